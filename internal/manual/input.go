package manual

import (
	"maps"

	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/manual/value"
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
	input = new(*q)
	rule = new(*q)
	input.Type = "input"
	input.Attrs = maps.Clone(q.Attrs)
	input.Attrs["type"] = &syntax.Expr{Op: syntax.OpString, Text: value.YesNo.String()}
	input.Attrs["role"] = &syntax.Expr{Op: syntax.OpString, Text: string(Question)}

	answer := &syntax.Expr{Op: syntax.OpName, Text: q.Name, Pos: q.Pos}
	when := q.Attrs["when"]
	if when != nil {
		answer = &syntax.Expr{Op: syntax.OpBinary, Text: "&&", Args: []*syntax.Expr{when, answer}, Pos: when.Pos}
	}
	rule.Type = "underwriting"
	rule.Attrs = maps.Clone(q.Attrs)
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
