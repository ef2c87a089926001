package scaffold

import (
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/keyspace"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/result"
)

// A Figure is one that a user gives for a table, as its file would have it.
type Figure struct {
	Table string
	Keys  []string // a cell for each of the table's
	Value string
}

// A Supply is figures to lay over an edition's tables.
type Supply struct {
	Edition string
	Figures []Figure
	Pasted  map[string]string // by table, cells that were copied from a spreadsheet
	Note    string            // for each row: its source, and who gave it and when
}

// KeysOf returns the key cells of the row that would fill a look-up's gap: those of the row that
// marks it as missing, if there is one. A star stays only for a key on which no row depends.
func KeysOf(t *manual.Table, gap result.Lookup) []string {
	keys := make([]string, len(t.Keys))
	for k, key := range gap.Keys {
		keys[k] = key.Value
		if key.Value == "" {
			keys[k] = "(none)"
		}
		if isUnused(t, k) {
			keys[k] = "*"
		}
	}
	for _, entry := range t.Entries {
		if entry.Standing != manual.Missing || entry.Pos.Line != gap.Line || entry.Pos.File.Name != gap.File {
			continue
		}
		if t.Across >= 0 && !takes(t.Keys[t.Across], entry.Keys[t.Across], gap.Keys[t.Across].Value) {
			continue // another column of the row
		}
		for k, pattern := range entry.Keys {
			if !pattern.Any {
				keys[k] = pattern.Text
			}
		}
	}
	return keys
}

func takes(d *value.Domain, p *value.Pattern, text string) bool {
	if d.Type == value.Text {
		return d.Same(p.Text, text)
	}
	v, err := d.Parse(text)
	return err == nil && p.Matches(v)
}

// isUnused reports whether a table has rows, and each of those in its own file has a star for that key.
func isUnused(t *manual.Table, k int) bool {
	return len(t.Entries) > 0 && !slices.ContainsFunc(t.Entries, func(e *manual.Entry) bool { return e.Layer == 0 && !e.Keys[k].Any })
}

// Supply writes figures into the draft: in a supplement, as [Folder.Supplement] lays one out,
// or in the table itself if that is the folder's own. The rows that a file has already are kept.
// It returns the manuals as they then are.
func (d *Draft) Supply(s Supply) (*catalog.Catalog, error) {
	_, e, err := d.Before.Edition(d.program, s.Edition)
	if err != nil {
		return nil, err
	}
	home, err := d.home(d.program)
	if err != nil {
		return nil, err
	}
	byTable := map[string][]Figure{}
	for _, f := range s.Figures {
		byTable[f.Table] = append(byTable[f.Table], f)
	}
	for name, text := range s.Pasted {
		t, err := tableNamed(e, name)
		if err != nil {
			return nil, err
		}
		pasted, err := readPasted(t, text)
		if err != nil {
			return nil, fmt.Errorf("%s, as pasted: %w", t.Label, err)
		}
		byTable[name] = append(byTable[name], pasted...)
	}
	for name, figures := range byTable {
		t, err := tableNamed(e, name)
		if err != nil {
			return nil, err
		}
		err = supplyTable(home, e.Edition, t, figures, s.Note)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", t.Label, err)
		}
	}
	after, err := d.After()
	faults, isFaulty := errors.AsType[syntax.Faults](err)
	if isFaulty {
		first := faults[0]
		return nil, fmt.Errorf("the figures do not fit the table: %s: %s (the row is %s)",
			d.Reword(first.Pos.String()), d.Reword(first.Message), phrase.Quote(first.Pos.File.Line(first.Pos.Line)))
	}
	return after, err
}

// A parsedFigure is a Figure that its table can take.
type parsedFigure struct {
	Figure
	manual.Entry
}

func supplyTable(home string, e *manual.Edition, t *manual.Table, figures []Figure, note string) error {
	parsed, err := parseFigures(t, figures)
	if err != nil {
		return err
	}
	parsed, err = withoutKnown(e, t, parsed)
	if err != nil || len(parsed) == 0 {
		return err
	}
	// The figures go in the edition of the table's topmost file, so that they win over it and later editions inherit them.
	top := t.Grids[len(t.Grids)-1]
	name := tableFile(home, path.Base(path.Dir(path.Dir(top.File.Name))), t.Name)
	if !isFile(top.File, name) {
		header := append(t.Block.Texts("keys"), manual.ColumnValue, manual.ColumnNote)
		top = &manual.Grid{Header: manual.Row{Cells: header}, Supplement: true}
	}
	editor := newGridEditor(t, top)
	for _, f := range parsed {
		editor.set(f, note)
	}
	return write(file{name, keyspace.Encode(editor.lines())})
}

// parseFigures leaves out a figure that is given twice alike.
func parseFigures(t *manual.Table, figures []Figure) ([]parsedFigure, error) {
	var parsed []parsedFigure
	seen := map[string]int{}
	for _, f := range figures {
		p, err := parseFigure(t, f)
		if err != nil {
			return nil, err
		}
		id := identity(p.Entry.Keys...)
		i, isRepeat := seen[id]
		switch {
		case !isRepeat:
			seen[id] = len(parsed)
			parsed = append(parsed, p)
		case !sameFigure(&parsed[i].Entry, &p.Entry):
			return nil, fmt.Errorf("both %s and %s are given for %s; keep one", parsed[i].Figure.Value, f.Value, strings.Join(f.Keys, ", "))
		}
	}
	return parsed, nil
}

func parseFigure(t *manual.Table, f Figure) (parsedFigure, error) {
	p := parsedFigure{Figure: f}
	if len(f.Keys) != len(t.Keys) {
		return p, fmt.Errorf("it has %d keys, and %d were given; load the page again", len(t.Keys), len(f.Keys))
	}
	for k, cell := range f.Keys {
		pattern, err := t.Keys[k].ParsePattern(cell)
		if err != nil {
			return p, err
		}
		p.Entry.Keys = append(p.Entry.Keys, pattern)
	}
	if isWord(f.Value, manual.NotOffered.String()) {
		p.Standing = manual.NotOffered
		p.Figure.Value = manual.NotOffered.String()
		return p, nil
	}
	var err error
	p.Entry.Value, err = t.Figures.ParseCell(f.Value)
	return p, err
}

func sameFigure(a, b *manual.Entry) bool {
	if a.Standing.HasFigure() && b.Standing.HasFigure() {
		return a.Value.Num.Cmp(b.Value.Num) == 0
	}
	return a.Standing == b.Standing
}

// identity is the same for key cells that take the same values, however they are written.
func identity(patterns ...*value.Pattern) string {
	var b strings.Builder
	for _, p := range patterns {
		fmt.Fprintln(&b, p.Any, p.Empty, p.Each)
		for _, s := range p.Spans {
			fmt.Fprintln(&b, s.Low.State, s.Low.Num.Trim(), s.LowOpen, s.High.State, s.High.Num.Trim(), s.HighOpen)
		}
	}
	return b.String()
}

// withoutKnown leaves out the figures that are in force already, which so keep their standing and their source.
func withoutKnown(e *manual.Edition, t *manual.Table, figures []parsedFigure) ([]parsedFigure, error) {
	space, err := keyspace.Of(t.Name, e)
	if err != nil {
		return nil, err
	}
	inForce := map[string]*manual.Entry{}
	for _, entry := range t.Entries {
		inForce[identity(entry.Keys...)] = entry // of two, the later layer's
	}
	overlaid := map[*manual.Entry]bool{}
	for _, c := range space.Cells {
		for _, beaten := range c.Beaten {
			overlaid[beaten] = overlaid[beaten] || beaten.Layer < c.InForce[0].Layer
		}
	}
	isKnown := func(f parsedFigure) bool {
		known := inForce[identity(f.Entry.Keys...)]
		return known != nil && !overlaid[known] && sameFigure(known, &f.Entry)
	}
	// A new row with more stars would hide a known figure unless that is repeated beside it.
	mostStars := 0
	for _, f := range figures {
		if !isKnown(f) {
			mostStars = max(mostStars, f.Stars())
		}
	}
	return slices.DeleteFunc(figures, func(f parsedFigure) bool { return isKnown(f) && f.Stars() >= mostStars }), nil
}
