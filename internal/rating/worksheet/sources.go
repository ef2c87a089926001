package worksheet

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/result"
)

// sources finds what a value rested on: table rows, defaults, and lets that have a label.
// It follows the operands that the evaluator worked.
type sources struct {
	*Writer
	facts     []result.Fact
	defaulted []*plan.Input
	lookups   []result.Lookup // of the step or fact in hand

	// By node: whether a default or a fact, and whether a look-up, lies under it. Most conditions have neither.
	hasFacts, hasLookups []bool
	// Risks and walks are numbered, so that what marks a node need not be cleared.
	risk, walk     int
	noted, visited []int // by node: the last risk, and the last walk, to reach it
}

func newSources(w *Writer) *sources {
	p := w.run.Plan
	size := len(p.Nodes)
	s := &sources{Writer: w, hasFacts: make([]bool, size), hasLookups: make([]bool, size), noted: make([]int, size), visited: make([]int, size)}
	for _, n := range p.Nodes {
		s.hasFacts[n.ID] = n.Caption != nil || n.Op == plan.Default && len(n.Args) > 1
		s.hasLookups[n.ID] = n.Op == plan.Lookup
		for _, arg := range n.Args {
			s.hasFacts[n.ID] = s.hasFacts[n.ID] || s.hasFacts[arg.ID]
			s.hasLookups[n.ID] = s.hasLookups[n.ID] || s.hasLookups[arg.ID]
		}
	}
	return s
}

// reset starts on a new risk.
func (s *sources) reset() {
	s.facts = []result.Fact{}
	s.defaulted = s.defaulted[:0]
	s.risk++
}

// note notes the defaults and facts that n, which may be nil, rested on.
func (s *sources) note(n *plan.Node) {
	if n != nil {
		s.visit(n, false)
	}
}

// lookupsOf does as note does, and returns the look-ups that n's value came from.
func (s *sources) lookupsOf(n *plan.Node) []result.Lookup {
	outer := s.lookups
	s.lookups = nil
	s.walk++
	s.visit(n, true)
	s.walk++
	found := s.lookups
	s.lookups = outer
	return found
}

// visit notes defaults and facts once for the risk. It collects look-ups, if asked to, once for the walk.
func (s *sources) visit(n *plan.Node, collect bool) {
	collect = collect && s.hasLookups[n.ID]
	if !collect && !s.hasFacts[n.ID] {
		return
	}
	mark, now := &s.noted[n.ID], s.risk
	if collect && n.Op != plan.Default && n.Caption == nil {
		mark, now = &s.visited[n.ID], s.walk
	}
	if *mark == now {
		return
	}
	*mark = now
	switch {
	case n.Op == plan.Default:
		s.visitDefault(n)
	case n.Caption != nil:
		s.addFact(n, n.Args[0], n.Caption)
	default:
		for i, arg := range n.Worked(s.run) {
			isTest := n.Op.Definition().Pick != nil && n.Op.Definition().Param(i).Takes == plan.Test
			s.visit(arg, collect && !isTest)
		}
		if n.Op == plan.Lookup && collect {
			s.addLookup(n)
		}
	}
}

func (s *sources) addLookup(n *plan.Node) {
	if s.run.Eval(n).State != value.Known {
		return
	}
	row := s.lookup(n)
	isSame := func(other result.Lookup) bool { return other.Table == row.Table && slices.Equal(other.Keys, row.Keys) }
	if !slices.ContainsFunc(s.lookups, isSame) {
		s.lookups = append(s.lookups, row)
	}
}

// visitDefault notes a default that was used: as an assumption, or as a fact if it was worked out and has no assume.
func (s *sources) visitDefault(n *plan.Node) {
	if s.run.Given(n.Input) || s.run.Eval(n).State != value.Known {
		return
	}
	in, fallback := s.run.Plan.Inputs[n.Input.Index], n.Args[1]
	if fallback.Op != plan.Const && in.Assume == nil {
		s.addFact(n, fallback, in.Caption)
		return
	}
	s.note(fallback)
	if !in.SilentDefault || in.Assume != nil {
		s.defaulted = append(s.defaulted, in)
	}
}

// addFact adds a let or a worked default, whose value comes from the node from.
func (s *sources) addFact(n, from *plan.Node, caption *plan.Caption) {
	lookups := s.lookupsOf(from)
	if v := s.run.Eval(n); v.State == value.Known {
		fact := s.fact(caption, n.Type, n.Tidy(v))
		fact.Lookups = lookups
		s.facts = append(s.facts, fact)
	}
}

func (w *Writer) fact(c *plan.Caption, t value.Type, v value.Value) result.Fact {
	f := result.Fact{Name: c.Name, Label: c.Label, Rule: c.Cite, Note: c.Note}
	f.Value, f.Display = w.formats(t, v)
	return f
}

// unanswered returns the inputs for want of which n is empty.
func (s *sources) unanswered(n *plan.Node) []*plan.Input {
	s.walk++
	return s.appendUnanswered(nil, n)
}

func (s *sources) appendUnanswered(inputs []*plan.Input, n *plan.Node) []*plan.Input {
	if s.visited[n.ID] == s.walk || s.run.Eval(n).State != value.Empty {
		return inputs
	}
	s.visited[n.ID] = s.walk
	if n.Op == plan.Default {
		return append(inputs, s.run.Plan.Inputs[n.Input.Index])
	}
	for _, arg := range n.Worked(s.run) {
		inputs = s.appendUnanswered(inputs, arg)
	}
	return inputs
}
