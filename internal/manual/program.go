// Package manual reads a program's files into checked editions.
//
// Open parses every rule file of a program, across its layers. Build then
// folds the editions up to one of them into a single set of blocks, inputs and
// tables. This package checks everything that can be checked without working
// out an expression's type; the compiler in internal/rating does the rest. Both collect faults
// rather than stop at the first.
package manual

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
)

// Format is the latest version of the manual format that this package reads.
const Format = 1

// A Program is a manual in all of its editions. It does not change once opened.
type Program struct {
	Name, Title, Publisher string
	Editions               []*Source // oldest first
	State                  string    // the postal code of the state that it is filed in, or ""
	// CompanyDefaults holds values, by name, for inputs that are the insurer's to set. It is set before any edition is built.
	CompanyDefaults map[string]*syntax.Expr

	blocks  []*syntax.Block // those outside any edition
	builtIn []*syntax.Block // the inputs that it has without declaring them
	faults  syntax.Faults   // those that Open found
}

// A Source is an edition's own files, before it inherits anything.
type Source struct {
	Name string // its first day, or Undated
	From civil.Date
	// RenewalsFrom is its first day for renewals, which is From unless it has one of its own.
	RenewalsFrom civil.Date
	Bundled      bool   // whether it comes with the product
	Overlaid     bool   // whether a later layer adds to it
	Reference    string // the document that it was taken from

	renewalsPos syntax.Pos
	folders     []*folder // the one that starts it, then each that supplements it
}

// Open reads a program from its layers, lowest first. It returns nil if the
// faults leave it unclear what the program declares.
func Open(name string, layers []Layer) (*Program, syntax.Faults) {
	p := &Program{Name: name}
	var faults syntax.Faults
	r := &reader{faults: &faults}
	var beside [][]*ruleFile // by layer, the files outside any edition
	for _, layer := range layers {
		files, dirs := r.list(layer, ".")
		beside = append(beside, r.rules(layer, files))
		for _, dir := range dirs {
			if from, ok := EditionDate(dir); ok {
				p.add(dir, from, r.edition(layer, dir))
			} else {
				r.fail(layer, dir, "an edition's folder is named for its first day, as in 2025-01-01, or %q; start the name with _ to have it ignored", Undated)
			}
		}
	}
	slices.SortFunc(p.Editions, func(a, b *Source) int { return int(a.From - b.From) })
	r.parse(syntax.RuleFile)
	for _, files := range beside {
		p.blocks = append(p.blocks, r.blocks(files)...)
	}
	for _, s := range p.Editions {
		s.gather(r)
	}
	p.checkRenewalDays(&faults)
	p.builtIn = renewalInputs(p.allBlocks())

	for _, b := range p.blocks {
		switch b.Type {
		case "program":
			p.Title = b.Text("title")
			p.Publisher = b.Text("publisher")
			p.State = b.Text("state")
			if format, _ := b.Int("format"); format > Format {
				faults = nil // they come of reading it as an older format
				faults.Add(b.Attrs["format"].Pos, "this manual is in format %d, and this release reads up to format %d; use a later release", format, Format)
				return nil, faults
			}
		case "edition":
			faults.Add(b.Pos, "an edition block belongs in the edition's folder")
		}
	}
	top := layers[len(layers)-1]
	switch {
	case r.broken:
	case !slices.ContainsFunc(p.blocks, func(b *syntax.Block) bool { return b.Type == "program" }):
		r.fail(top, ".", "there is no program %q to lay this over, and no program.hcl with a program block to start one", name)
	case len(p.Editions) == 0:
		r.fail(top, ".", "this program has no edition; add a folder named for its first day, as in 2025-01-01")
	case len(p.Editions) > MaxEditions:
		r.fail(top, ".", "this program has more than %d editions, which is the limit", MaxEditions)
	}
	if r.broken {
		return nil, faults
	}
	p.faults = slices.Clone(faults)
	return p, faults
}

func (p *Program) add(name string, from civil.Date, f *folder) {
	s := p.Source(name)
	if s == nil {
		s = &Source{Name: name, From: from, RenewalsFrom: from, Bundled: f.layer.Bundled}
		p.Editions = append(p.Editions, s)
	}
	s.folders = append(s.folders, f)
	s.Overlaid = len(s.folders) > 1
}

// gather takes in the edition's rule files, once they are parsed.
func (s *Source) gather(r *reader) {
	for _, f := range s.folders {
		f.blocks = r.blocks(f.rules)
		for _, b := range f.blocks {
			if b.Type == "edition" && b.Text("source") != "" {
				s.Reference = b.Text("source")
			}
			if day, ok := civil.ParseISO(b.Text("renewals_from")); ok {
				s.RenewalsFrom = day
				s.renewalsPos = b.Attrs["renewals_from"].Pos
			}
		}
	}
}

// Source returns the edition of that name, or nil.
func (p *Program) Source(name string) *Source {
	for _, s := range p.Editions {
		if s.Name == name {
			return s
		}
	}
	return nil
}

// InForce returns the index of the edition in force on a date, or -1 before the first.
func (p *Program) InForce(date civil.Date) int {
	i := len(p.Editions) - 1
	for i >= 0 && p.Editions[i].From > date {
		i--
	}
	return i
}

// allBlocks returns the blocks of every edition, and those beside them.
func (p *Program) allBlocks() []*syntax.Block {
	blocks := slices.Clone(p.blocks)
	for _, s := range p.Editions {
		for _, f := range s.folders {
			blocks = append(blocks, f.blocks...)
		}
	}
	return blocks
}

// Fields returns the inputs that any edition has. A name may come more than once.
func (p *Program) Fields() []Field {
	var fields []Field
	for _, b := range append(p.allBlocks(), p.builtIn...) {
		if b.Type == "input" && !isEffectiveDate(b) || b.Type == "question" {
			fields = append(fields, fieldOf(b))
		}
	}
	return fields
}
