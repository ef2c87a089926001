package manual

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/manual/value"
)

// An Edition is a program as it stands on a date, with all that it inherits.
type Edition struct {
	*Source
	Program *Program
	// Blocks are in working order. A question is there as an input and an underwriting rule.
	Blocks    []*syntax.Block
	Inputs    []*Input // the first is the effective date
	Lists     []*List
	Tables    []*Table
	Coverages *value.Domain
	Symbols   *value.Symbols

	StaleFrom    civil.Date // beyond civil.Max if the edition is not known to be superseded
	StaleMessage string
}

// PolicyCoverage is the coverage of an item that belongs to the policy as a whole.
const PolicyCoverage = "policy"

// BlocksOf returns the blocks of one type, in order.
func (e *Edition) BlocksOf(blockType string) []*syntax.Block {
	var blocks []*syntax.Block
	for _, b := range e.Blocks {
		if b.Type == blockType {
			blocks = append(blocks, b)
		}
	}
	return blocks
}

// Input returns the input of that name, or nil.
func (e *Edition) Input(name string) *Input {
	i := slices.IndexFunc(e.Inputs, func(in *Input) bool { return in.Name == name })
	if i >= 0 {
		return e.Inputs[i]
	}
	return nil
}

// Table returns the table of that name, or nil.
func (e *Edition) Table(name string) *Table {
	i := slices.IndexFunc(e.Tables, func(t *Table) bool { return t.Name == name })
	if i >= 0 {
		return e.Tables[i]
	}
	return nil
}
