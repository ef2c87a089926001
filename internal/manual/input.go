package manual

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/phrase"
)

// The fields that every risk has, whatever its program.
const (
	FieldID            = "id"
	FieldProgram       = "program"
	FieldEffectiveDate = "effective_date"
)

// CommonFields are those fields with their usual other names.
var CommonFields = []Field{
	{Name: FieldID, Aliases: []string{"risk id", "policy id", "policy number", "policy no"}},
	{Name: FieldProgram, Aliases: []string{"program name", "rating program"}},
	{Name: FieldEffectiveDate, Aliases: []string{"effective", "eff date", "policy effective date", "inception date", "inception"}},
}

// A Role says what an input is for.
type Role string

// The roles.
const (
	Fact        Role = "fact"        // describes the risk
	Option      Role = "option"      // asks for something, so it may never be dropped
	Question    Role = "question"    // serves underwriting
	Attestation Role = "attestation" // answers every open question in the risk's favour
)

// An Input is a field of a risk. Its expressions, help and group are in its Block.
type Input struct {
	*value.Domain
	Block *syntax.Block
	Index int // its place in Edition.Inputs
	Role  Role
}

// A Field is an input's names and role, which are known without building its edition.
type Field struct {
	Name    string
	Aliases []string
	Role    Role
}

// Names returns the field's name and then its aliases.
func (f Field) Names() []string { return append([]string{f.Name}, f.Aliases...) }

func fieldOf(b *syntax.Block) Field {
	role := Role(b.Text("role"))
	if b.Type == "question" {
		role = Question
	} else if role == "" {
		role = Fact
	}
	return Field{b.Name, b.Texts("aliases"), role}
}

// Field returns the input's names and role.
func (in *Input) Field() Field {
	if in.Block == effectiveDate {
		return CommonFields[2]
	}
	return fieldOf(in.Block)
}

// effectiveDate is the first input of every edition.
var effectiveDate = &syntax.Block{Type: "input", Name: FieldEffectiveDate, Pos: syntax.WholeFile("built in"), Attrs: map[string]*syntax.Expr{
	"type":     {Op: syntax.OpString, Text: "date"},
	"label":    {Op: syntax.OpString, Text: "Effective date"},
	"help":     {Op: syntax.OpString, Text: "The first day of the policy term. It picks the edition."},
	"required": {Op: syntax.OpBool, Text: "true"},
}}

// expandQuestion returns the input and the underwriting rule that a question block stands for.
func expandQuestion(q *syntax.Block) (input, rule *syntax.Block) {
	input, rule = new(*q), new(*q)
	input.Type, input.Attrs = "input", maps.Clone(q.Attrs)
	input.Attrs["type"] = &syntax.Expr{Op: syntax.OpString, Text: value.YesNo.String()}
	input.Attrs["role"] = &syntax.Expr{Op: syntax.OpString, Text: string(Question)}

	answer := &syntax.Expr{Op: syntax.OpName, Text: q.Name, Pos: q.Pos}
	if when := q.Attrs["when"]; when != nil {
		answer = &syntax.Expr{Op: syntax.OpBinary, Text: "&&", Args: []*syntax.Expr{when, answer}, Pos: when.Pos}
	}
	rule.Type, rule.Attrs = "underwriting", maps.Clone(q.Attrs)
	rule.Attrs["when"] = answer
	return input, rule
}

func (b *builder) inputs() {
	names := map[string]string{}
	claim := func(field Field, pos syntax.Pos) {
		for i, name := range field.Names() {
			if other, taken := names[spelling.Fold(name)]; taken && (i == 0 || other != field.Name) {
				b.faults.Add(pos, "%q already names the field %s", name, other)
			}
			names[spelling.Fold(name)] = field.Name
		}
	}
	for _, field := range CommonFields {
		claim(field, effectiveDate.Pos)
	}
	for _, block := range append([]*syntax.Block{effectiveDate}, b.edition.BlocksOf("input")...) {
		field := fieldOf(block)
		if block != effectiveDate {
			claim(field, block.Pos)
		}
		in := &Input{Domain: b.domain(block), Block: block, Index: len(b.edition.Inputs), Role: field.Role}
		if in.Type.IsNumber() && in.Min.State != value.Known {
			in.Min = value.OfInt(0)
		}
		if in.Role == Attestation && in.Type != value.YesNo {
			b.faults.Add(block.Pos, `an attestation has type = "yes_no"`)
		}
		if block.Attrs["otherwise"] != nil && block.Attrs["when"] == nil {
			b.faults.Add(block.Attrs["otherwise"].Pos, "otherwise needs a when to go with it")
		}
		b.edition.Inputs = append(b.edition.Inputs, in)
		b.domains[in.Name] = in.Domain
	}
}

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
	d.Min, d.Max = b.bound(d, block.Attrs["min"]), b.bound(d, block.Attrs["max"])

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
	v, err := d.ParseAny(e.Text)
	if !d.Type.IsNumber() && d.Type != value.Date {
		b.faults.Add(e.Pos, "only numbers and dates have a min or max")
	} else if err != nil {
		b.faults.Add(e.Pos, "%q %v", e.Text, err)
	} else {
		return v
	}
	return value.Value{}
}

func (b *builder) members(d *value.Domain, block *syntax.Block) {
	add := func(text, label string, pos syntax.Pos) {
		if err := d.Add(text, label); err != nil {
			b.faults.Add(pos, "%q %v", text, err)
		}
	}
	if values := block.Attrs["values"]; values != nil && values.Op == syntax.OpObject {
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
