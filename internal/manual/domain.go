package manual

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/phrase"
)

func (b *builder) newDomain(name, label string, t value.Type) *value.Domain {
	return value.NewDomain(name, label, t, b.edition.Symbols)
}

// domain reads the type, values and bounds of an input or key block.
func (b *builder) domain(block *syntax.Block) *value.Domain {
	t, typed := value.TypeNamed(block.Text("type"))
	if !typed {
		b.unsound = true
	}
	d := b.newDomain(block.Name, block.Label(), t)
	d.Digits, _ = block.Int("digits")
	for _, suffix := range block.Texts("suffixes") {
		d.AddSuffix(suffix)
	}
	d.Min = b.bound(d, block.Attrs["min"])
	d.Max = b.bound(d, block.Attrs["max"])

	listed := block.Attrs["values"] != nil || block.Attrs["values_from"] != nil
	switch {
	case listed && (t == value.Text || t == value.YesNo):
		b.faults.Add(block.Pos, `a list of values needs type = "choice", or a type of number`)
	case listed:
		b.members(d, block)
	case t == value.Choice:
		b.faults.Add(block.Pos, "a choice needs values or values_from")
		b.unsound = true
	}
	for _, pair := range block.Attrs["value_aliases"].Pairs() {
		v, err := d.Parse(pair.Key.Text)
		if err != nil {
			b.faults.Add(pair.Key.Pos, "%s", d.Explain(pair.Key.Text, err))
			continue
		}
		for _, alias := range pair.Value.Elements() {
			if !d.AddAlias(alias.Text, v) {
				b.faults.Add(alias.Pos, "%q already stands for another value of %s", alias.Text, d.Name)
			}
		}
	}
	return d
}

func (b *builder) bound(d *value.Domain, e *syntax.Expr) value.Value {
	if e == nil {
		return value.Value{}
	}
	if !d.Type.IsNumber() && d.Type != value.Date {
		b.faults.Add(e.Pos, "only numbers and dates have a min or max")
		return value.Value{}
	}
	v, err := d.ParseAny(e.Text)
	if err != nil {
		b.faults.Add(e.Pos, "%q %v", e.Text, err)
		return value.Value{}
	}
	return v
}

func (b *builder) members(d *value.Domain, block *syntax.Block) {
	add := func(text, label string, pos syntax.Pos) {
		if err := d.Add(text, label); err != nil {
			b.faults.Add(pos, "%q %v", text, err)
		}
	}
	values := block.Attrs["values"]
	if values != nil && values.Op == syntax.OpObject {
		for _, pair := range values.Pairs() {
			add(pair.Key.Text, pair.Value.Text, pair.Key.Pos)
		}
	} else {
		for _, e := range values.Elements() {
			add(e.Text, "", e.Pos)
		}
	}
	from := block.Attrs["values_from"]
	if from == nil {
		return
	}
	table, named, _ := strings.Cut(from.Text, ".")
	if len(b.grids[table]) == 0 {
		b.faults.Add(from.Pos, "there is no table %q with a file%s", table, phrase.DidYouMean(table, slices.Sorted(maps.Keys(b.grids))))
		b.unsound = true
	}
	for _, grid := range b.grids[table] {
		column := grid.Column(cmp.Or(named, d.Name))
		if column < 0 {
			b.faults.Add(from.Pos, `%s has no column %q to take the values from; name another as "%s.COLUMN"`, grid.File.Name, cmp.Or(named, d.Name), table)
			b.unsound = true
			continue
		}
		for _, row := range grid.Rows {
			for _, cell := range value.Members(row.Cells[column]) {
				// A supplement may spell a value loosely, and that adds no new one.
				if !d.Lists(cell) {
					add(cell, "", syntax.Pos{File: grid.File, Line: row.Line})
				}
			}
		}
	}
}

// keys declares the table keys that are not inputs.
func (b *builder) keys() {
	coverages := b.newDomain("coverage", "Coverage", value.Choice)
	for _, block := range b.edition.BlocksOf("coverage") {
		_ = coverages.Add(block.Name, block.Label()) // a choice takes any text
	}
	_ = coverages.Add(PolicyCoverage, "Policy")
	b.edition.Coverages = coverages
	if b.domains[coverages.Name] == nil {
		b.domains[coverages.Name] = coverages
	}
	for _, block := range b.edition.BlocksOf("key") {
		if b.edition.Input(block.Name) != nil {
			b.faults.Add(block.Pos, "%s is an input, so it is a key already", block.Name)
			continue
		}
		b.domains[block.Name] = b.domain(block)
	}
}
