package catalog

import (
	"fmt"
	"slices"

	"github.com/ratebook-go/ratebook/internal/manual"
)

// A FaultyError is why a program that a user's folder touches cannot be used.
type FaultyError struct {
	Program string
	Err     error // syntax.Faults, unless the trouble is with the folder as a whole
}

func (e *FaultyError) Error() string { return fmt.Sprintf("%s cannot be used: %v", e.Program, e.Err) }
func (e *FaultyError) Unwrap() error { return e.Err }

// Brief gives the first fault with its file and line, in one line that suits a row or a listing.
func (e *FaultyError) Brief() string {
	faults := faultsOf(e.Err)
	if len(faults) == 0 {
		return e.Error()
	}
	text := fmt.Sprintf("%s cannot be used until its manual is corrected: %v: %s", e.Program, faults[0].Pos, faults[0].Message)
	if len(faults) > 1 {
		text += fmt.Sprintf(" (and %d more, which ratebook manual check lists)", len(faults)-1)
	}
	return text
}

// Faulty returns the programs that cannot be used, in order of name.
func (c *Catalog) Faulty() []*FaultyError { return slices.Clone(c.faulty) }

// A Listing is a program's line in a list of them. A faulty program has the title "(faulty)" and no editions.
type Listing struct {
	ProgramInfo
	Fault string `json:"fault,omitempty" doc:"Why the program cannot be used, if it cannot."`
}

// Listings describes every program, the faulty ones included, in order of name.
func (c *Catalog) Listings() ([]Listing, error) {
	var listings []Listing
	for _, name := range c.names {
		p, err := c.Program(name)
		faulty := asFaulty(err)
		switch {
		case faulty != nil:
			listings = append(listings, Listing{ProgramInfo{Name: name, Title: "(faulty)", Editions: []EditionInfo{}}, faulty.Brief()})
		case err != nil:
			return nil, err
		default:
			listings = append(listings, Listing{ProgramInfo: p.Info()})
		}
	}
	return listings, nil
}

// fields returns a program's fields. A faulty one has those of as many layers as can be
// read, so that another program still refuses a risk that asks for one of its options.
func (s *source) fields() []manual.Field {
	p, err := s.load()
	if err == nil {
		return p.Fields()
	}
	for n := len(s.layers); n > 0; n-- {
		opened, _ := manual.Open(s.name, s.layers[:n])
		if opened != nil {
			return opened.Fields()
		}
	}
	return nil
}

// FirstSound returns the name of the first program that is not faulty, or of the first program if all are.
func (c *Catalog) FirstSound() string {
	for _, name := range c.names {
		if !slices.ContainsFunc(c.faulty, func(f *FaultyError) bool { return f.Program == name }) {
			return name
		}
	}
	return c.names[0]
}
