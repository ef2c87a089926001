// Package diff compares two editions of a manual.
//
// It compares what the editions mean, and not their files. Tables are compared
// cell by cell as a risk would meet them, so that laying a table out afresh is
// no change, and splitting a band changes only the part whose figure differs.
// Rules are compared attribute by attribute, without their comments and spacing.
package diff

import (
	"errors"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/keyspace"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// A Diff is all that differs between two editions. What is the same is left out.
type Diff struct {
	From   Edition `json:"from"`
	To     Edition `json:"to"`
	Tables []Table `json:"tables"`
	Rules  []Rule  `json:"rules"`
}

// An Edition names one side of a Diff.
type Edition struct {
	Program string `json:"program"`
	Edition string `json:"edition"`
	Hash    string `json:"edition_hash"`
}

// A Change says how something differs.
type Change string

// The changes. Only a rule or a step can be Moved. Only a cell can be
// Annotated: its figure is the same, and its standing or note is not.
const (
	Added     Change = "added"
	Removed   Change = "removed"
	Changed   Change = "changed"
	Moved     Change = "moved"
	Annotated Change = "annotated"
)

// A Table is the cells that differ in one table. A table whose keys are no
// longer comparable comes twice: as removed, and as added.
type Table struct {
	Name      string   `json:"name"`
	Label     string   `json:"label"`
	Rule      string   `json:"rule,omitempty"`
	Change    Change   `json:"change"`
	Keys      []string `json:"keys"`
	Cells     []Cell   `json:"cells"`
	Unchanged int      `json:"unchanged"` // how many other cells it has
	// Lowest and Highest are the ends of the cells' percentages, if any has one.
	Lowest  string `json:"lowest_percent,omitempty"`
	Highest string `json:"highest_percent,omitempty"`
}

// A Cell is one figure that differs, in its value, its standing or its note.
type Cell struct {
	Keys   []string `json:"keys"` // in the order of the table's
	Change Change   `json:"change"`
	From   *Figure  `json:"from,omitempty"`
	To     *Figure  `json:"to,omitempty"`
	// Percent is the change as a percentage of From, to two places: "4.55", "-10.00".
	// It is empty unless the figures are different numbers of one kind, and From is not zero.
	Percent string `json:"percent,omitempty"`
}

// A Figure is a cell as one edition has it.
type Figure struct {
	Value    string `json:"value,omitempty"` // empty if it is missing or not offered
	Standing string `json:"standing"`
	Note     string `json:"note,omitempty"`
}

// Same reports whether the editions do not differ.
func (d *Diff) Same() bool { return len(d.Tables) == 0 && len(d.Rules) == 0 }

// Editions compares two editions. It fails only for a table that is too large to go through.
func Editions(from, to *catalog.Edition) (*Diff, error) {
	d := &Diff{
		From: Edition{from.Program.Name, from.Name, from.Hash()}, To: Edition{to.Program.Name, to.Name, to.Hash()},
		Tables: []Table{}, Rules: rules(from.Edition, to.Edition),
	}
	for _, t := range to.Tables {
		var err error
		if from.Table(t.Name) == nil {
			err = d.table(t.Name, Added, to.Edition)
		} else if err = d.table(t.Name, Changed, from.Edition, to.Edition); errors.Is(err, keyspace.ErrUnlike) {
			err = errors.Join(d.table(t.Name, Removed, from.Edition), d.table(t.Name, Added, to.Edition))
		}
		if err != nil {
			return nil, err
		}
	}
	for _, t := range from.Tables {
		if to.Table(t.Name) == nil {
			if err := d.table(t.Name, Removed, from.Edition); err != nil {
				return nil, err
			}
		}
	}
	return d, nil
}

// table takes both editions for a table that is Changed, and otherwise the one that has it.
func (d *Diff) table(name string, change Change, editions ...*manual.Edition) error {
	space, err := keyspace.Of(name, editions...)
	if err != nil {
		return err
	}
	latest := space.Tables[len(editions)-1]
	t := Table{Name: name, Label: latest.Label, Rule: latest.Cite, Change: change, Keys: []string{}, Cells: []Cell{}}
	for _, axis := range space.Axes {
		t.Keys = append(t.Keys, axis.Name)
	}
	var lowest, highest decimal.Decimal
	for _, c := range space.Cells {
		var from, to side
		if change != Added {
			from = side{c.InForce[0], space.Tables[0].Figures.Type, editions[0].Symbols}
		}
		if last := len(editions) - 1; change != Removed {
			to = side{c.InForce[last], latest.Figures.Type, editions[last].Symbols}
		}
		cell := Cell{Change: Changed, From: from.figure(), To: to.figure()}
		switch {
		case cell.From == nil:
			cell.Change = Added
		case cell.To == nil:
			cell.Change = Removed
		case from.sameValue(to) && from.Standing == to.Standing && from.Note == to.Note:
			t.Unchanged++
			continue
		case from.sameValue(to) && (from.Standing == to.Standing || to.Standing.HasFigure()):
			cell.Change = Annotated
		}
		if percent, ok := from.percentTo(to); ok {
			cell.Percent = percent.String()
			if t.Lowest == "" || percent.Cmp(lowest) < 0 {
				lowest, t.Lowest = percent, cell.Percent
			}
			if t.Highest == "" || percent.Cmp(highest) > 0 {
				highest, t.Highest = percent, cell.Percent
			}
		}
		cell.Keys = space.Keys(c)
		t.Cells = append(t.Cells, cell)
	}
	if len(t.Cells) > 0 || change != Changed {
		d.Tables = append(d.Tables, t)
	}
	return nil
}

// A side is the row that one edition has for a cell, or no row.
type side struct {
	*manual.Entry
	typ     value.Type
	symbols *value.Symbols
}

func (s side) figure() *Figure {
	if s.Entry == nil {
		return nil
	}
	f := &Figure{Standing: s.Standing.String(), Note: s.Note}
	if s.Standing.HasFigure() {
		f.Value = s.symbols.Format(s.typ, s.Value)
	}
	return f
}

func (s side) isNumber() bool { return s.Entry != nil && s.Standing.HasFigure() && s.typ.IsNumber() }

func (s side) isShare() bool { return s.typ == value.DollarsOrPercent && value.IsShare(s.Value.Num) }

func (s side) sameValue(other side) bool {
	if s.isNumber() && other.isNumber() {
		return s.Value.Num.Cmp(other.Value.Num) == 0
	}
	return s.figure().Value == other.figure().Value
}

func (s side) percentTo(to side) (decimal.Decimal, bool) {
	if !s.isNumber() || !to.isNumber() || s.isShare() != to.isShare() || s.Value.Num.IsZero() || s.sameValue(to) {
		return decimal.Decimal{}, false
	}
	rise, fits := to.Value.Num.Sub(s.Value.Num)
	share, divides := rise.DivRound(s.Value.Num.Abs(), 4, decimal.HalfUp)
	return decimal.New(share.Coef(), 2), fits && divides
}
