// Package engine rates risks on an edition of a manual.
//
// It works in three stages. Compile resolves an edition's names and types into
// a graph of nodes, writes out each premium for each of its coverages, and
// indexes the tables; every fault that a manual can have is found here.
// Linking turns that graph into a Plan of closures over numbered slots, and
// works out whatever is constant. Since a field that a book lacks is a
// constant, a plan linked for that book's columns sheds the rules that cannot
// apply to it. A Run holds the slots for one goroutine and rates one risk after
// another, with no allocation and no look-up by name.
//
// A Run is the evaluator of record. With the trace on, it also tells a tracer of
// each step, and the tracer walks that step's nodes to say where the figures came
// from. A Batch is a shortcut for books: it works the same plan for many risks at
// once, and leaves to a Run any risk about which there is something to say.
package engine

import (
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
)

// Rules are an edition, compiled. They do not change, and are safe for concurrent use.
type Rules struct {
	Edition *manual.Edition

	nodes  []*node
	inputs []*input
	tables map[string]*table
	lets   map[string]*node // those without params
	used   map[string]bool  // by block ID

	amount, subtotal *node

	checks                                              []*rule // required inputs, then the refusals
	items                                               []*item // premiums, the minimum, then fees
	warnings, assumptions, forms, notices, underwriting []*rule
	attestation                                         *input
	terms                                               termRules

	general *Plan
}

// Compile checks an edition's expressions and tables. The Rules are nil if there are faults.
func Compile(edition *manual.Edition) (*Rules, syntax.Faults) {
	c := newChecker(edition)
	c.compile()
	if len(c.faults) > 0 {
		return nil, c.faults
	}
	columns := make([]int, len(edition.Inputs))
	for i := range columns {
		columns[i] = i
	}
	markForTracing(c.nodes)
	c.general = c.link(columns, true)
	return c.Rules, nil
}

// Plan returns the plan whose cells are the edition's inputs, in order. Only it can be traced.
func (rules *Rules) Plan() *Plan { return rules.general }

// Specialize returns a plan for rows in which input i is the cell columns[i], or is absent if that is -1.
func (rules *Rules) Specialize(columns []int) *Plan { return rules.link(columns, false) }

// Size is roughly how many objects the rules hold, for bounding what a manual may cost.
func (rules *Rules) Size() int {
	size := len(rules.nodes) + len(rules.Edition.Blocks)
	for _, t := range rules.tables {
		size += len(t.Entries) + len(t.tree)/16
	}
	return size
}

// Uses reports whether any expression refers to an input, table or let, or any premium to a routine.
func (rules *Rules) Uses(b *syntax.Block) bool { return rules.used[b.ID()] }
