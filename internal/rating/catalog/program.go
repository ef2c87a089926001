package catalog

import (
	"fmt"
	"sync"

	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/compile"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

// A Program is a manual whose editions are compiled as they are needed.
type Program struct {
	*manual.Program
	editions []func() (*Edition, error) // in the order of Editions
}

// An Edition is ready to rate.
type Edition struct {
	*manual.Edition
	Plan *plan.Plan
	// Hash identifies its rules and figures. It is worked out once.
	Hash func() string

	inputs map[string]*manual.Input // by name, and by folded name or alias

	quoters sync.Pool // of *quoter
}

func loadProgram(name string, layers []manual.Layer, companyDefaults map[string]*syntax.Expr) (*Program, error) {
	opened, faults := manual.Open(name, layers)
	if opened == nil {
		return nil, faults.Err()
	}
	opened.CompanyDefaults = companyDefaults
	p := &Program{Program: opened}
	for _, source := range p.Editions {
		p.editions = append(p.editions, sync.OnceValues(func() (*Edition, error) { return p.Compile(source, nil) }))
	}
	if !layers[len(layers)-1].Bundled {
		faults.Merge(p.compileAll(layers[len(layers)-1]))
	}
	if len(faults) > 0 {
		return nil, faults.Err()
	}
	return p, nil
}

// maxSize bounds all of a program's editions together, since each inherits a whole copy of the one before.
const maxSize = 4_000_000

// compileAll returns the editions' faults. It gives up after a few faulty ones, since each inherits the faults before it.
func (p *Program) compileAll(top manual.Layer) (faults syntax.Faults) {
	size := 0
	var ahead sync.WaitGroup
	defer ahead.Wait()
	for i, compile := range p.editions {
		if i+1 < len(p.editions) { // just one ahead, so that little is built past the limit
			ahead.Go(func() { _, _ = p.Edition(i + 1) }) // it keeps its outcome
		}
		e, err := compile()
		if err != nil {
			faults.Merge(faultsOf(err))
			size += maxSize / 8
			if size > maxSize {
				break
			}
			continue
		}
		size += e.Plan.Size()
		if size > maxSize {
			faults.Add(syntax.Pos{File: &syntax.File{Name: top.Path}},
				"by edition %s this program has more than %d figures and operations in all, which is the limit; leave out editions that are not needed", e.Name, maxSize)
			break
		}
	}
	return faults
}

// Compile builds an edition afresh, with any further supplements, by table name, laid over it.
func (p *Program) Compile(source *manual.Source, supplements map[string]*syntax.File) (*Edition, error) {
	built, faults := p.Build(source, supplements)
	if built == nil {
		return nil, faults.Err()
	}
	compiled, more := compile.Edition(built)
	faults.Merge(more)
	if len(faults) > 0 {
		return nil, faults.Err()
	}
	e := &Edition{Edition: built, Plan: compiled, Hash: sync.OnceValue(built.Hash), inputs: map[string]*manual.Input{}}
	e.quoters.New = func() any { return newQuoter(compiled) }
	for _, in := range built.Inputs {
		for _, name := range in.Field().Names() {
			e.inputs[spelling.Fold(name)] = in
		}
		e.inputs[in.Name] = in
	}
	return e, nil
}

// Edition returns Editions[i], compiled.
func (p *Program) Edition(i int) (*Edition, error) { return p.editions[i]() }

// On returns the edition in force on a date.
func (p *Program) On(date civil.Date) (*Edition, error) {
	i := p.InForce(date)
	if i < 0 {
		return nil, p.tooEarly(date)
	}
	return p.Edition(i)
}

func (p *Program) tooEarly(date civil.Date) error {
	return fmt.Errorf("no edition of %s in this copy is in force on %v; the first starts on %s", p.Name, date, p.Editions[0].Name)
}

// Named returns the edition of that name, or the one in force on that date. With no name it is the latest.
func (p *Program) Named(name string) (*Edition, error) {
	date, ok := manual.EditionDate(name)
	if name == "" {
		date = civil.Max
	} else if !ok {
		var err error
		if date, err = civil.Parse(name); err != nil {
			return nil, fmt.Errorf("the edition %s %w", phrase.Quote(name), err)
		}
	}
	return p.On(date)
}

// Field returns the input that has that name or alias in any spelling, or nil.
func (e *Edition) Field(name string) *manual.Input {
	if in := e.inputs[name]; in != nil {
		return in
	}
	return e.inputs[spelling.Fold(name)]
}
