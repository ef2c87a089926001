package rater

import (
	"maps"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/rater/calc"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/result"
	"github.com/ratebook-go/ratebook/risk"
)

// enterExample types in the first of the manual's examples that the workbook rates: the edition's own before
// others, and a sample before the rest. With none, it makes one up.
func (b *builder) enterExample() {
	const mostTried = 50
	e := b.plan.Edition
	examples, _ := e.Program.Examples() // one with a fault is manual test's to report, and at worst does not rate
	rank := func(x *manual.Example) (rank int) {
		if x.Source != e.Source {
			rank += 2
		}
		if x.Block.Text("sample") != "true" {
			rank++
		}
		return rank
	}
	slices.SortStableFunc(examples, func(x, y *manual.Example) int { return rank(x) - rank(y) })
	start := risk.Risk{}
	if e.From > civil.Min {
		start[manual.FieldEffectiveDate] = max(e.From, e.RenewalsFrom).String()
	}
	status := b.book.Named(OutputPrefix + "status")
	for _, x := range examples[:min(len(examples), mostTried)] {
		r := maps.Clone(x.Risk)
		if x.Source != e.Source {
			maps.Copy(r, start)
		}
		if b.enter(r) && b.book.ValueOf(status).Text == string(result.Rated) {
			return
		}
	}
	b.enter(start)
	b.makeUpRisk()
}

// makeUpRisk gives each list its fewest elements, and each field that is then needed a likely value.
func (b *builder) makeUpRisk() {
	for e, name := range b.elementNames {
		if e.place < max(e.list.Least, 1) {
			name.Value = calc.OfText(e.numbered().Label())
		}
	}
	for again := true; again; { // one value may call for another
		again = false
		b.book.Changed()
		for _, f := range b.fields() {
			c := b.entries[f]
			if c.Value.Kind == calc.Blank && b.isWanted[f] != "" && !b.book.Evaluate(b.isWanted[f]).Num.IsZero() {
				c.Value = asEntered(f.input, b.likelyValue(f.input))
				again = true
			}
		}
	}
	// A name that is left behind would keep its element in the next risk, so it stays only where nothing else is typed.
	for f, c := range b.entries {
		if f.input.List != nil && c.Value.Kind != calc.Blank {
			b.elementNames[f.element()].Value = calc.OfText("")
		}
	}
	b.book.Changed()
}

// likelyValue returns the first value that a table has a figure for, or else the first that the input takes.
func (b *builder) likelyValue(in *manual.Input) string {
	const anyDate = "2025-01-01"
	e := b.plan.Edition
	for _, t := range e.Tables {
		k := slices.Index(t.Keys, in.Domain)
		for _, row := range t.Entries {
			if k < 0 || !row.Standing.HasFigure() || len(row.Keys[k].Spans) == 0 {
				continue
			}
			span := row.Keys[k].Spans[0]
			if span.Low.IsYes() && !span.LowOpen || span.Low.State == value.Known && !in.Type.IsNumber() {
				return e.Symbols.Format(in.Type, span.Low)
			}
		}
	}
	switch {
	case len(in.Values) > 0:
		return in.Values[0].Text
	case in.Min.IsYes(): // known, and not zero
		return e.Symbols.Format(in.Type, in.Min)
	case in.Max.State == value.Known:
		return e.Symbols.Format(in.Type, in.Max)
	case in.Type == value.Date:
		return anyDate
	case in.Type == value.YesNo:
		return "no"
	case plan.IsMoney(in.Type):
		return "100000"
	}
	return strings.Repeat("1", max(in.Digits, 1))
}

// enter types in a risk in place of the last, and reports whether all of its fields have cells.
func (b *builder) enter(r risk.Risk) bool {
	for _, c := range b.entries {
		c.Value = calc.Value{}
	}
	b.book.Changed()
	fits := true
	for name, text := range r {
		f, found := b.fieldNamed(name)
		if found && text != "" {
			b.entries[f].Value = asEntered(f.input, text)
		}
		fits = fits && (found || text == "" || name == manual.FieldProgram || name == manual.FieldID)
	}
	return fits
}

// fieldNamed returns the field that has a flat name or an alias, and whether there is a cell for it.
func (b *builder) fieldNamed(name string) (field, bool) {
	e := b.plan.Edition
	numbered, name := e.CutElement(name)
	isIt := func(other string) bool { return spelling.Fold(other) == spelling.Fold(name) }
	i := slices.IndexFunc(e.Inputs, func(in *manual.Input) bool { return slices.ContainsFunc(in.Field().Names(), isIt) })
	if i < 0 {
		return field{}, false
	}
	f := field{e.Inputs[i], max(numbered.Number-1, 0)}
	return f, b.entries[f] != nil
}

// asEntered returns what a field's cell holds for a text of a risk.
func asEntered(in *manual.Input, text string) calc.Value {
	v, err := in.Parse(text)
	switch {
	case err != nil:
		return calc.OfText(text)
	case in.Type == value.YesNo:
		return calc.OfText(string(in.Type.AppendFormat(nil, v)))
	case entryFormat(in.Domain) == asText:
		return calc.OfText(text)
	}
	return calc.Of(inCell(in.Type, v.Num))
}
