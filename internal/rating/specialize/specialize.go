// Package specialize cuts a plan down for the columns of one book.
//
// A field that the book has no column for is a constant. So is whatever follows
// from constants alone, and a rule whose condition is then always no is dropped. What
// is written in several places, as a look-up for each coverage is, becomes one node.
// The smaller plan gives every risk the outcome and the messages that the general one does.
package specialize

import (
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

// For returns a plan for rows in which input i is the cell columns[i], or is absent if that is -1.
func For(general *plan.Plan, columns []int) *plan.Plan {
	p := &plan.Plan{
		Edition: general.Edition,
		General: general,
		Tables:  general.Tables,
		Lets:    map[string]*plan.Node{},
		Used:    general.Used,
		Sums:    general.Sums,
	}
	s := newSimplifier(p, columns)
	for _, in := range general.Inputs {
		p.Inputs = append(p.Inputs, s.input(in))
	}
	if general.Attestation != nil {
		p.Attestation = p.Inputs[general.Attestation.Index]
	}
	for name, let := range general.Lets {
		p.Lets[name] = s.shown(let)
	}
	p.Checks = s.rules(general.Checks)
	for _, it := range general.Items {
		if kept := s.item(it); kept != nil {
			p.Items = append(p.Items, kept)
		}
	}
	p.Warnings = s.rules(general.Warnings)
	p.Underwriting = withoutRepeats(s.rules(general.Underwriting))
	return p
}

func (s *simplifier) input(general *plan.Input) *plan.Input {
	in := *general
	in.Column = s.columns[in.Index]
	in.Field = s.node(in.Field)
	in.Value = s.shown(in.Value)
	in.Needed = s.shown(in.Needed)
	in.When, in.Assume = nil, nil
	return &in
}

// rules leaves out those that never apply.
func (s *simplifier) rules(general []*plan.Rule) []*plan.Rule {
	var rules []*plan.Rule
	for _, r := range general {
		rule := *r
		rule.When = s.node(r.When)
		if !fixed(rule.When).IsNo() {
			rule.Message = s.shown(r.Message)
			rules = append(rules, &rule)
		}
	}
	return rules
}

// withoutRepeats thins out the underwriting rules that are always unanswered:
// one that waits for a question and one that waits for a fact decide as well as all.
func withoutRepeats(rules []*plan.Rule) []*plan.Rule {
	var kept []*plan.Rule
	seen := map[bool]bool{}
	for _, r := range rules {
		if v := fixed(r.When); v.State == value.Empty && r.Each == nil {
			if seen[v.Question] {
				continue
			}
			seen[v.Question] = true
		}
		kept = append(kept, r)
	}
	return kept
}

// item returns nil for one that never applies.
func (s *simplifier) item(general *plan.Item) *plan.Item {
	it := *general
	it.Limit = s.node(it.Limit)
	it.When = s.node(it.When)
	hasNoLimit := it.Limit != nil && it.Limit.Op == plan.Const && !plan.Insures(it.Limit.Value)
	if hasNoLimit || fixed(it.When).IsNo() {
		s.neverSet(it.Total)
		return nil
	}
	it.Label, it.Steps = nil, nil
	for _, st := range general.Steps {
		step := *st
		step.When = s.node(st.When)
		if fixed(step.When).IsNo() {
			s.neverSet(st.Figure)
			continue
		}
		step.Operand = s.node(st.Operand)
		step.Figure = s.node(st.Figure)
		it.Steps = append(it.Steps, &step)
	}
	it.Total = s.node(it.Total)
	return &it
}
