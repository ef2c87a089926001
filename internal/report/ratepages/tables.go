package ratepages

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/diff"
	"github.com/ratebook-go/ratebook/internal/manual/keyspace"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/report"
	"github.com/ratebook-go/ratebook/internal/report/typeset"
)

// standings says how each standing is shown. One with no figure has its text in the figure's place.
var standings = [...]struct{ mark, text, sign, meaning string }{
	manual.Printed:    {sign: "No mark", meaning: "Printed: legible in the source."},
	manual.Recovered:  {mark: "r", sign: "r", meaning: "Recovered: damaged or absent in the source, and fixed by the evidence in its note."},
	manual.Supplied:   {mark: "s", sign: "s", meaning: "Supplied: from a supplement to this copy of the manual."},
	manual.Doubtful:   {mark: "d", sign: "d", meaning: "Doubtful: at odds with its neighbours, or inferred. It rates, with a warning."},
	manual.Missing:    {text: "missing", sign: "missing", meaning: "The manual has the figure and this copy does not. A risk that needs it gets no premium."},
	manual.NotOffered: {text: "n/a", sign: "n/a", meaning: "Not offered: the manual rules it out."},
}

// A table is one that is ready to set.
type table struct {
	*manual.Table
	grid      typeset.Grid
	notes     []string // numbered from 1
	standings map[manual.Standing]int
}

// layOut gives a table a row for each combination of its keys, but for the one that heads the columns.
func (p *pages) layOut(t *manual.Table) (table, error) {
	pieces, err := keyspace.Pieces(p.edition.Edition, t)
	if err != nil {
		return table{}, err
	}
	out := table{Table: t, standings: map[manual.Standing]int{}}
	g := &out.grid
	g.Title = p.words.numbers[t.Name] + " " + p.words.title(t.Block)
	g.Words = !t.Figures.Type.IsNumber()
	across := acrossKey(t, pieces)
	columns := []string{""}
	heads := []string{"Figure"}
	if g.Words {
		heads = []string{p.words.labels.Key(t.Block.Text("type"))}
	}
	if across >= 0 {
		g.Over = t.Keys[across].Label
		columns = cellsOf(pieces, across)
		header := t.Grids[0].Header.Cells
		if !slices.ContainsFunc(columns, func(cell string) bool { return !slices.Contains(header, cell) }) {
			slices.SortFunc(columns, func(a, b string) int { return slices.Index(header, a) - slices.Index(header, b) })
		}
		heads = nil
		for _, cell := range columns {
			heads = append(heads, p.words.keyCell(t.Keys[across], cell, len(columns) > 1))
		}
	}
	isNamed := make([]bool, len(t.Keys))
	for k, key := range t.Keys {
		isNamed[k] = len(cellsOf(pieces, k)) > 1
		if k != across {
			g.Heads = append(g.Heads, key.Label)
		}
	}
	g.Keys = len(g.Heads)
	g.Heads = append(g.Heads, heads...)

	rows := map[string]int{}
	for _, piece := range pieces {
		var keys []typeset.Figure
		var cells []string
		column := 0
		for k, cell := range piece.KeyCells {
			if k == across {
				column = slices.Index(columns, cell)
				continue
			}
			cells = append(cells, cell)
			keys = append(keys, typeset.Figure{Text: p.words.keyCell(t.Keys[k], cell, piece.GivesWay && isNamed[k])})
		}
		name := fmt.Sprintf("%q", cells)
		_, seen := rows[name]
		if !seen {
			rows[name] = len(g.Rows)
			g.Rows = append(g.Rows, append(keys, make([]typeset.Figure, len(columns))...))
		}
		g.Rows[rows[name]][g.Keys+column] = p.figure(&out, piece.Entry)
	}
	return out, nil
}

// acrossKey returns the key that heads the columns, or -1. Unless the manual names one, it is the key with
// the fewest values, if that makes a grid with few holes.
func acrossKey(t *manual.Table, pieces []keyspace.Piece) int {
	const mostColumns = 10
	if t.Across >= 0 || len(t.Keys) < 2 {
		return t.Across
	}
	best := -1
	fewest := mostColumns + 1
	for k := range slices.Backward(t.Keys) {
		rows := map[string]bool{}
		for _, piece := range pieces {
			rows[fmt.Sprintf("%q", slices.Delete(slices.Clone(piece.KeyCells), k, k+1))] = true
		}
		n := len(cellsOf(pieces, k))
		if n > 1 && n < fewest && 4*len(pieces) >= 3*n*len(rows) {
			best = k
			fewest = n
		}
	}
	return best
}

// cellsOf returns the different cells that a key has, in the order in which they come.
func cellsOf(pieces []keyspace.Piece, k int) []string {
	var cells []string
	seen := map[string]bool{}
	for _, piece := range pieces {
		cell := piece.KeyCells[k]
		if !seen[cell] {
			seen[cell] = true
			cells = append(cells, cell)
		}
	}
	return cells
}

// figure returns an entry's cell, and counts its standing and its note.
func (p *pages) figure(t *table, e *manual.Entry) typeset.Figure {
	t.standings[e.Standing]++
	f := typeset.Figure{Text: standings[e.Standing].text, Mark: standings[e.Standing].mark, Under: p.changes.earlier(t.Table, e)}
	f.Shaded = f.Under != ""
	if p.changes.ofBlock(t.Block) == changeMarks[diff.Added] {
		f.Under = ""
	}
	if e.Standing.HasFigure() {
		f.Text = p.words.figure(t.Table, keyspace.Written(t.Table, e))
	}
	if e.Note != "" {
		if !slices.Contains(t.notes, e.Note) {
			t.notes = append(t.notes, e.Note)
		}
		f.Mark += fmt.Sprint(slices.Index(t.notes, e.Note) + 1)
	}
	return f
}

// figure keeps a number's digits as its file has them, and gives a listed value its label.
func (w *wording) figure(t *manual.Table, written string) string {
	if t.Figures.Type.IsNumber() {
		return written
	}
	return strings.ReplaceAll(w.labels.Value(t.Block.Text("type"), written), "_", " ")
}

// earlierFigure is figure for a table of this edition, which is the earlier one.
func (w *wording) earlierFigure(table, text string) string {
	return w.figure(w.edition.Table(table), text)
}

var (
	wholeNumber = regexp.MustCompile(`[$\d][\d,.]*\d%?|\d%?`)
	openEnds    = strings.NewReplacer("<=", "up to ", ">=", "at least ", "<", "under ", ">", "over ", "+", " and over")
)

// keyCell words a key's cell as a printed table would have it. A star is "All others" if other rows are named beside it.
func (w *wording) keyCell(key *value.Domain, cell string, hasOthers bool) string {
	switch {
	case cell == "*" && hasOthers:
		return "All others"
	case cell == "*":
		return "All"
	case cell == "(none)":
		return "None"
	case key.Type == value.Text:
		return cell
	case key.Type == value.Date:
		return openEnds.Replace(cell)
	case key.Type.IsNumber():
		display := func(number string) string {
			v, err := key.ParseAny(number)
			if err != nil || !key.Type.InDollars(v) {
				return number
			}
			return w.edition.Symbols.Display(key.Type, v)
		}
		return openEnds.Replace(wholeNumber.ReplaceAllStringFunc(cell, display))
	}
	members := []string{cell}
	if !key.Lists(cell) {
		members = strings.Split(strings.ReplaceAll(cell, " or ", ", "), ", ")
	}
	for i, member := range members {
		v, err := key.Parse(member)
		// A code, such as a territory's or a form's, is what a manual prints.
		if err == nil && key.Index(v) >= 0 && key.Values[key.Index(v)].IsName() {
			m := key.Values[key.Index(v)]
			member = cmp.Or(m.Label, report.Words(m.Text))
		}
		members[i] = strings.ReplaceAll(member, "_", " ")
	}
	return strings.Join(members, ", ")
}

func (p *pages) table(t table) {
	p.section(t.grid.Title, t.Cite, p.changes.ofTable(t.Table))
	p.Row(typeset.Text(reading(t.Table), typeset.BodyStyle))
	if len(t.grid.Rows) == 0 {
		p.Row(typeset.Text("This table has no rows.", typeset.BodyStyle))
	}
	p.Grid(t.grid)
	for standing, s := range standings {
		if standing != int(manual.Printed) && t.standings[manual.Standing(standing)] > 0 {
			p.footnote(s.sign, s.meaning)
		}
	}
	for i, note := range t.notes {
		p.footnote(fmt.Sprint(i+1), p.words.labels.Message(note))
	}
	for _, d := range p.changes.Tables {
		for _, cell := range d.Cells {
			if d.Name == t.Name && d.Change == diff.Changed && cell.Change == diff.Removed {
				p.footnote("Removed", strings.ReplaceAll(strings.Join(cell.Keys, "; ")+": was "+report.Figure(cell.From), "_", " "))
			}
		}
	}
}

func (p *pages) footnote(sign, text string) {
	p.Row(typeset.Left(sign, 42, typeset.NoteStyle), typeset.Text(text, typeset.NoteStyle))
}

// reading says how to read a table between, below and beyond its rows.
func reading(t *manual.Table) string {
	b := t.Block
	var said []string
	switch b.Text("between") {
	case "interpolate":
		said = append(said, "Between two values, take the straight line between their figures.")
		if t.CurveKeys() == 2 {
			said = append(said, "Do so both down and across.")
		}
		said = append(said, rounding(b))
	case "lower", "higher":
		said = append(said, "Between two values, take the figure of the "+b.Text("between")+" one.")
	case "tiers":
		said = append(said, "Each figure is a rate for each "+cmp.Or(b.Text("per"), "1")+" of the amount from its own value up to the next. Add them up.", rounding(b))
	}
	if b.Text("below") != "" {
		said = append(said, "Below the first value, take its figure.")
	}
	if b.Text("beyond") != "" {
		said = append(said, "Above the last value, take its figure.")
	}
	if slices.ContainsFunc(t.Entries, func(e *manual.Entry) bool { return len(e.Keys) > 0 && e.Keys[len(e.Keys)-1].Each }) {
		said = append(said, "Above the last value, add the figure for “each” further amount.")
	}
	if t.Otherwise == manual.NotOffered {
		said = append(said, "What is not shown is not offered.")
	}
	return strings.Join(said, " ")
}
