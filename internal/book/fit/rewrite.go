package fit

import (
	"errors"
	"fmt"
	"slices"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/phrase"
)

// A rewrite is what a Mapping's Values and Scale say of one column.
type rewrite struct {
	column int
	values map[string]string // by the key of the book's value
	scale  decimal.Decimal   // zero for none
}

// mapped returns the manual's value for a cell, or else the cell and false.
func (r *rewrite) mapped(cell string) (string, bool) {
	if r.values == nil {
		return cell, false
	}
	var buf [48]byte
	ours, ok := r.values[string(appendKey(buf[:0], cell))]
	if !ok && nullWord(cell) > noneWord {
		ours, ok = r.values[""]
	}
	if !ok {
		return cell, false
	}
	return ours, true
}

func (f *Fit) applyRewrites(m Mapping) error {
	for _, name := range sortedKeys(m.Values) {
		err := f.eachRewrite(OptionValue, name, func(r *rewrite) error {
			if r.values == nil {
				r.values = map[string]string{}
			}
			for _, theirs := range sortedKeys(m.Values[name]) {
				r.values[keyOf(theirs)] = m.Values[name][theirs]
			}
			return nil
		})
		if err != nil {
			return err
		}
	}
	for _, name := range sortedKeys(m.Scale) {
		factor, ok := value.ParseAmount(m.Scale[name])
		if !ok || factor.Sign() <= 0 {
			return fmt.Errorf("the scale of %s, %s, is not a number above zero; use 1000 for a column in thousands", name, phrase.Quote(m.Scale[name]))
		}
		err := f.eachRewrite(OptionScale, name, func(r *rewrite) error {
			r.scale = factor
			return f.checkField(r.column, func(in *manual.Input) error {
				if !in.Type.IsNumber() {
					return fmt.Errorf("%s is not a number, so it cannot be scaled", in.Name)
				}
				return nil
			})
		})
		if err != nil {
			return err
		}
	}
	return f.checkValues()
}

// eachRewrite calls change for each column that holds a field. The name may be the column's own.
func (f *Fit) eachRewrite(option, name string, change func(*rewrite) error) error {
	found := false
	for column, field := range f.Columns[:len(f.header)] {
		if field == "" || !f.Knows(field) || spelling.Fold(name) != spelling.Fold(f.header[column]) && !f.holds(column, name) {
			continue
		}
		found = true
		i := slices.IndexFunc(f.rewrites, func(r rewrite) bool { return r.column == column })
		if i < 0 {
			i = len(f.rewrites)
			f.rewrites = append(f.rewrites, rewrite{column: column})
		}
		err := change(&f.rewrites[i])
		if err != nil {
			return err
		}
	}
	if !found && !f.Knows(name) {
		return f.noSuchField(name)
	}
	if !found {
		f.Notices = append(f.Notices, fmt.Sprintf("--%s for %s was not used, since no column holds that field", option, name))
	}
	return nil
}

// holds reports whether a column holds the field of that name, to any program of the sample.
func (f *Fit) holds(column int, name string) bool {
	held := f.Columns[column]
	if spelling.Fold(held) == spelling.Fold(name) || f.Field(held) == f.Field(name) {
		return true
	}
	return slices.ContainsFunc(f.samplePrograms(), func(p *program) bool { return p.input(name) != nil && p.input(name) == p.input(held) })
}

// checkValues checks that some program takes each value that a cell is to become.
func (f *Fit) checkValues() error {
	for _, r := range f.rewrites {
		for _, theirs := range sortedKeys(r.values) {
			ours := r.values[theirs]
			err := f.checkField(r.column, func(in *manual.Input) error {
				_, err := in.Parse(ours)
				if err != nil && !value.IsNothing(ours) {
					return errors.New("--value: " + in.Explain(ours, err))
				}
				return nil
			})
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// checkField returns the first error from check, unless it passes a column's field in some program.
// Those of the sample come first, so that the others seldom have to be loaded.
func (f *Fit) checkField(column int, check func(*manual.Input) error) error {
	var first error
	for _, programs := range []func() []*program{f.samplePrograms, f.allPrograms} {
		for _, p := range programs() {
			in := p.input(f.Columns[column])
			if in == nil {
				continue
			}
			err := check(in)
			if err == nil {
				return nil
			}
			if first == nil {
				first = err
			}
		}
	}
	return first
}
