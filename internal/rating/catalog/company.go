package catalog

import (
	"maps"
	"os"
	"slices"

	"github.com/ratebook-go/ratebook/internal/company"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/phrase"
)

// Company returns the insurer of the last folder that has a company.hcl, or nil.
func (c *Catalog) Company() *company.Company { return c.company }

// findCompany reads the last of the folders' companies. In one program's own folder, a file of that name holds rules.
func findCompany(dirs []string) (*company.Company, error) {
	for _, dir := range slices.Backward(dirs) {
		entries, err := os.ReadDir(dir)
		if err != nil || IsProgramFolder(entries) {
			continue // a folder that cannot be read is reported with its programs
		}
		found, err := company.Read(dir)
		if found != nil || err != nil {
			return found, err
		}
	}
	return nil, nil
}

// companyDefaults returns the company's defaults for a program's inputs.
func (c *Catalog) companyDefaults(program string) map[string]*syntax.Expr {
	if c.company == nil {
		return nil
	}
	defaults := map[string]*syntax.Expr{}
	for _, b := range c.company.Defaults {
		if spelling.Fold(b.Name) == spelling.Fold(program) {
			maps.Copy(defaults, b.Attrs)
		}
	}
	return defaults
}

// checkCompany returns the faults in what the company's file says of the programs.
func (c *Catalog) checkCompany() (faults syntax.Faults) {
	if c.company == nil {
		return nil
	}
	for _, b := range c.company.Defaults {
		if len(b.Attrs) > 0 {
			faults.Merge(c.checkDefaults(b))
		}
	}
	for _, limit := range c.company.Authority.MaxLimits {
		if !c.isOption(limit.Field) {
			faults.Add(limit.Pos, "no program has a coverage or option %s%s", phrase.Quote(limit.Field), phrase.DidYouMean(limit.Field, c.FieldNames()))
		}
	}
	return faults
}

func (c *Catalog) checkDefaults(b *syntax.Block) (faults syntax.Faults) {
	p, err := c.Program(b.Name)
	if err != nil {
		faults = faultsOf(err)
		if len(faults) == 0 {
			faults.Add(b.Pos, "%v", err)
		}
		return faults
	}
	names, err := p.InsurerInputs()
	if err != nil {
		return faultsOf(err)
	}
	for name, e := range b.Attrs {
		if !slices.Contains(names, name) {
			faults.Add(e.Pos, `%s has no input %s that is marked set_by = "insurer"%s`, p.Name, phrase.Quote(name), phrase.DidYouMean(name, names))
		}
	}
	return faults
}

// InsurerInputs names the inputs that are the insurer's to set in any of the program's editions.
func (p *Program) InsurerInputs() ([]string, error) {
	var names []string
	for i := range p.Editions {
		e, err := p.Edition(i)
		if err != nil {
			return nil, err
		}
		for _, in := range e.InsurerInputs() {
			if !slices.Contains(names, in.Name) {
				names = append(names, in.Name)
			}
		}
	}
	return names, nil
}

// InsurerInputs returns the inputs that are the insurer's to set.
func (e *Edition) InsurerInputs() []*manual.Input {
	return slices.DeleteFunc(slices.Clone(e.Inputs), func(in *manual.Input) bool { return !in.SetByInsurer() })
}
