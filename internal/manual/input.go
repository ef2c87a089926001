package manual

import (
	"maps"
	"slices"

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
	ChangeDate  Role = "change_date" // the day from which a mid-term change applies; a policy sets it

	MortgageeCount Role = "mortgagee_count" // how many of a policy's interests are mortgagees; a policy sets it
)

// An Input is a field of a risk. Its expressions, help and group are in its Block.
type Input struct {
	*value.Domain
	Block *syntax.Block
	Index int // its place in Edition.Inputs
	Role  Role
	List  *List // the list whose elements each have it; nil if it is the policy's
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
	if isEffectiveDate(in.Block) {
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

// effectiveDateBlock returns the built-in block, with the usual range that the manual gives it, if any.
func (b *builder) effectiveDateBlock() *syntax.Block {
	i := slices.IndexFunc(b.edition.Blocks, isEffectiveDate)
	if i < 0 {
		return effectiveDate
	}
	own := b.edition.Blocks[i]
	usual := own.Attrs["usual"]
	if own.Text("type") != value.Date.String() || usual == nil || len(own.Attrs) != 2 {
		b.faults.Add(own.Pos, `%q already names the field %s; a block for it can only give type = "date" and a usual range`, own.Name, own.Name)
		return effectiveDate
	}
	block := new(*own)
	block.Attrs = maps.Clone(effectiveDate.Attrs)
	block.Attrs["usual"] = usual
	return block
}

func isEffectiveDate(b *syntax.Block) bool { return b.ID() == effectiveDate.ID() }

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
	for _, list := range b.edition.Lists {
		claim(Field{Name: list.Name}, list.Block.Pos)
	}
	declared := slices.DeleteFunc(b.edition.BlocksOf("input"), isEffectiveDate)
	for _, block := range slices.Concat([]*syntax.Block{b.effectiveDateBlock()}, declared, b.edition.Program.builtIn) {
		field := fieldOf(block)
		if !isEffectiveDate(block) {
			claim(field, block.Pos)
		}
		in := &Input{Domain: b.domain(block), Block: block, Index: len(b.edition.Inputs), Role: field.Role}
		in.Exact = in.IsCapField() && in.Type == value.Number
		in.List = b.edition.ListNamedBy(block.Attrs["list"], b.faults)
		if in.Role == Attestation && in.List != nil {
			b.faults.Add(block.Pos, "an attestation speaks for the whole policy, so it belongs to no list")
		}
		if in.Type.IsNumber() && in.Min.State != value.Known {
			in.Min = value.OfInt(0)
		}
		if in.Role == Attestation && in.Type != value.YesNo {
			b.faults.Add(block.Pos, `an attestation has type = "yes_no"`)
		}
		if in.Role == ChangeDate && in.Type != value.Date {
			b.faults.Add(block.Pos, `a change date has type = "date"`)
		}
		if in.Role == MortgageeCount && (in.Type != value.Integer || in.List != nil) {
			b.faults.Add(block.Pos, `a count of mortgagees has type = "integer", and belongs to no list`)
		}
		b.checkUsual(in)
		if block.Attrs["otherwise"] != nil && block.Attrs["when"] == nil {
			b.faults.Add(block.Attrs["otherwise"].Pos, "otherwise needs a when to go with it")
		}
		b.edition.Inputs = append(b.edition.Inputs, in)
		b.domains[in.Name] = in.Domain
	}
}
