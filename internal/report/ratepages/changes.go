package ratepages

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/diff"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/report"
	"github.com/ratebook-go/ratebook/internal/report/typeset"
)

// changes is what differs from an earlier edition, by where it is printed. It is empty if there is none to compare with.
type changes struct {
	diff.Diff
	from   *catalog.Edition
	words  *wording // of the earlier edition
	blocks map[*syntax.Block]diff.Rule
	cells  map[*manual.Entry][]diff.Cell
}

func changesSince(from, e *catalog.Edition) (*changes, error) {
	c := &changes{from: from, blocks: map[*syntax.Block]diff.Rule{}, cells: map[*manual.Entry][]diff.Cell{}}
	if from == nil {
		return c, nil
	}
	d, err := diff.Editions(from, e)
	if err != nil {
		return nil, err
	}
	c.Diff = *d
	c.words = newWording(from)
	c.words.numbers = newWording(e).numbers
	for _, rule := range d.Rules {
		c.blocks[rule.Later] = rule
		for _, step := range rule.Steps {
			c.blocks[step.Later] = step
		}
	}
	for _, t := range d.Tables {
		for _, cell := range t.Cells {
			c.cells[cell.Entry] = append(c.cells[cell.Entry], cell)
		}
	}
	return c, nil
}

// width returns the room that the marks take at the right of a line.
func (c *changes) width() float64 {
	if c.from == nil {
		return 1
	}
	return 52
}

var changeMarks = map[diff.Change]string{diff.Added: "New", diff.Changed: "Changed", diff.Moved: "Moved", diff.Removed: "Removed"}

func (c *changes) ofBlock(b *syntax.Block) string { return changeMarks[c.blocks[b].Change] }

func (c *changes) ofTable(t *manual.Table) string {
	mark := c.ofBlock(t.Block)
	if slices.ContainsFunc(c.Tables, func(d diff.Table) bool { return d.Name == t.Name }) {
		return cmp.Or(mark, changeMarks[diff.Changed])
	}
	return mark
}

// earlier says what stood in the place of a row's figure, or returns "" if the figure is as it was.
func (c *changes) earlier(t *manual.Table, e *manual.Entry) string {
	var figures []string
	for _, cell := range c.cells[e] {
		switch {
		case cell.Change == diff.Annotated:
		case cell.From == nil:
			figures = append(figures, "none")
		case cell.From.Value == "":
			figures = append(figures, strings.ReplaceAll(cell.From.Standing, "_", " "))
		default:
			figures = append(figures, c.words.earlierFigure(t.Name, cell.From.Value))
		}
	}
	slices.Sort(figures)
	figures = slices.Compact(figures)
	switch {
	case len(figures) == 0:
		return ""
	case len(figures) > 3:
		return "was various"
	case len(figures) == 1 && figures[0] == "none":
		return "new"
	}
	return "was " + strings.Join(figures, " or ")
}

// kinds has the trade's words for the types of block whose own names are not.
var kinds = map[string]string{"let": "Term", "routine": "Shared steps", "reject": "Eligibility", "input": "Field", "key": "Table key"}

// changedTable returns the title of a table that either edition has.
func (p *pages) changedTable(name string) string {
	if p.edition.Table(name) == nil {
		return p.changes.words.title(p.changes.from.Table(name).Block)
	}
	return p.words.title(p.edition.Table(name).Block)
}

// summaryOfChanges lists all that differs, including the rules that these pages do not print.
func (p *pages) summaryOfChanges() {
	c := p.changes
	if c.from == nil {
		return
	}
	p.part("Summary of changes", "Since the "+editionName(c.from))
	if c.Same() {
		p.Row(typeset.Text("No figure or rule differs.", typeset.BodyStyle))
	}
	for i, t := range c.Tables {
		if i == 0 {
			p.Heading("Tables")
		}
		p.Row(typeset.Left(p.words.numbers[t.Name], numberWidth, typeset.LabelStyle), typeset.Left(p.changedTable(t.Name), 200, typeset.BodyStyle),
			typeset.Text(report.TableSummary(t), typeset.BodyStyle))
	}
	for i, rule := range c.Rules {
		if i == 0 {
			p.Heading("Rules")
		}
		name := p.words.title(rule.Later)
		if rule.Change == diff.Removed {
			name = c.words.title(rule.Earlier)
		}
		p.Row(typeset.Left(changeMarks[rule.Change], 52, typeset.LabelStyle), typeset.Left(cmp.Or(kinds[rule.Type], report.Words(rule.Type)), 80, typeset.LabelStyle),
			typeset.Text(name, typeset.BodyStyle), typeset.Right(rule.Rule, citeWidth, typeset.NoteStyle))
	}
}
