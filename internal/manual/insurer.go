package manual

import (
	"io/fs"
	"maps"

	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/manual/value"
)

// SetByInsurer reports whether the input is the insurer's to set, and not an agent's.
func (in *Input) SetByInsurer() bool { return setByInsurer(in.Block) }

func setByInsurer(b *syntax.Block) bool { return b.Type == "input" && b.Text("set_by") == "insurer" }

// KeepsZero reports whether 0 is a value like any other, even for an option. That is so
// of a factor that the insurer sets: a premium times 0 is not the premium with no factor.
func (in *Input) KeepsZero() bool { return in.Type == value.Number && in.SetByInsurer() }

// HasCompanyDefault reports whether an input's default is the company's.
func (e *Edition) HasCompanyDefault(in *Input) bool {
	return in.SetByInsurer() && e.Program.CompanyDefaults[in.Name] != nil
}

// withCompanyDefault returns an input's block with the company's default in place of the manual's, and any other block as it is.
func (p *Program) withCompanyDefault(b *syntax.Block) *syntax.Block {
	fallback := p.CompanyDefaults[b.Name]
	if fallback == nil || !setByInsurer(b) {
		return b
	}
	changed := *b
	changed.Attrs = maps.Clone(b.Attrs)
	changed.Attrs["default"] = fallback
	changed.Attrs["assume"] = &syntax.Expr{Op: syntax.OpString, Pos: fallback.Pos, Text: b.Name + " is the company's default, " + fallback.Text}
	changed.Source += "\n# The company's default is " + fallback.Text // so that the edition's hash covers it
	return &changed
}

// ReadBlocks reads one file that stands beside the programs, within the limits of a rule file.
func ReadBlocks(layer Layer, name string, grammar syntax.Grammar) ([]*syntax.Block, syntax.Faults) {
	var faults syntax.Faults
	r := &reader{faults: &faults}
	info, err := fs.Stat(layer.FS, name)
	if err == nil && !info.Mode().IsRegular() {
		r.fail(layer, name, "is not an ordinary file")
		return nil, faults
	}
	file := r.read(layer, name, MaxRuleFileSize)
	if file == nil {
		return nil, faults
	}
	blocks, _ := syntax.Parse(file, grammar, true, &faults)
	return blocks, faults
}
