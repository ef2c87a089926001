package diff

import (
	"errors"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/keyspace"
	"github.com/ratebook-go/ratebook/internal/manual/value"
)

// laterTable compares a table that the later edition has.
func (d *Diff) laterTable(name string, from, to *manual.Edition) error {
	if from.Table(name) == nil {
		return d.table(name, Added, to)
	}
	err := d.table(name, Changed, from, to)
	if errors.Is(err, keyspace.ErrUnlike) {
		return errors.Join(d.table(name, Removed, from), d.table(name, Added, to))
	}
	return err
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
		last := len(editions) - 1
		if change != Removed {
			to = side{c.InForce[last], latest.Figures.Type, editions[last].Symbols}
		}
		cell := Cell{Change: Changed, From: from.figure(), To: to.figure(), Entry: to.Entry}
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
				lowest = percent
				t.Lowest = cell.Percent
			}
			if t.Highest == "" || percent.Cmp(highest) > 0 {
				highest = percent
				t.Highest = cell.Percent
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
