package worksheet

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/eval"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/result"
)

// sources finds what a value rested on: table rows, defaults, and lets that have a label.
// It follows the operands that the evaluator worked.
type sources struct {
	*Writer
	facts     []result.Fact
	defaulted []field
	lookups   []result.Lookup // of the step or fact in hand

	// By node: whether a default or a fact, and whether a look-up, lies under it. Most conditions have neither.
	hasFacts, hasLookups []bool
	// Risks and walks are numbered, so that what marks a node need not be cleared.
	risk, walk     int
	noted, visited []int // by slot: the last risk, and the last walk, to reach it
}

// A field is an input of the policy, or of one element.
type field struct {
	*plan.Input
	scope eval.Scope
}

func newSources(w *Writer) *sources {
	p := w.run.Plan
	size := len(p.Nodes)
	s := &sources{Writer: w, hasFacts: make([]bool, size), hasLookups: make([]bool, size)}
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
	if more := s.run.Slots() - len(s.noted); more > 0 {
		s.noted = append(s.noted, make([]int, more)...)
		s.visited = append(s.visited, make([]int, more)...)
	}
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
	mark, now := &s.noted[s.run.Slot(n)], s.risk
	if collect && n.Op != plan.Default && n.Caption == nil {
		mark, now = &s.visited[s.run.Slot(n)], s.walk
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
	case n.Over != nil:
		s.retrace(n, func(arg *plan.Node) { s.visit(arg, collect) }, s.noteRanking)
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

// mostLookups bounds those of one step or fact, which may be a sum over thousands of elements.
const mostLookups = 200

func (s *sources) addLookup(n *plan.Node) {
	if s.run.Eval(n).State != value.Known || len(s.lookups) >= mostLookups {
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
		s.defaulted = append(s.defaulted, field{in, s.run.ScopeOf(in.List)})
	}
}

// addFact adds a let or a worked default, whose value comes from the node from.
func (s *sources) addFact(n, from *plan.Node, caption *plan.Caption) {
	lookups := s.lookupsOf(from)
	if v := s.run.Eval(n); v.State == value.Known {
		fact := s.fact(caption, s.run.ScopeOf(n.List), n.Type, n.Tidy(v))
		fact.Lookups = lookups
		s.facts = append(s.facts, fact)
	}
}

func (w *Writer) fact(c *plan.Caption, scope eval.Scope, t value.Type, v value.Value) result.Fact {
	f := result.Fact{Element: scope.String(), ElementLabel: scope.Label(), Name: scope.Field(c.Name), Label: c.Label, Rule: c.Cite, Note: c.Note}
	f.Value, f.Display = w.formats(t, v)
	return f
}

// unanswered returns the inputs for want of which n is empty.
func (s *sources) unanswered(n *plan.Node) []field {
	s.walk++
	return s.appendUnanswered(nil, n)
}

func (s *sources) appendUnanswered(inputs []field, n *plan.Node) []field {
	if s.visited[s.run.Slot(n)] == s.walk || s.run.Eval(n).State != value.Empty {
		return inputs
	}
	s.visited[s.run.Slot(n)] = s.walk
	if n.Op == plan.Default {
		return append(inputs, field{s.run.Plan.Inputs[n.Input.Index], s.run.ScopeOf(n.List)})
	}
	if n.Over != nil {
		visit := func(arg *plan.Node) { inputs = s.appendUnanswered(inputs, arg) }
		s.retrace(n, visit, func(list *manual.List, by *plan.Node) {
			for range s.run.Each(list) {
				visit(by)
			}
		})
		return inputs
	}
	for _, arg := range n.Worked(s.run) {
		inputs = s.appendUnanswered(inputs, arg)
	}
	return inputs
}

// noteRanking notes what a ranking rested on, once however many elements ask for it.
func (s *sources) noteRanking(list *manual.List, by *plan.Node) {
	if by.List != nil && s.noted[by.ID] == s.risk { // a list's node has no other use for the policy's slot
		return
	}
	for range s.run.Each(list) {
		s.note(by)
	}
	s.noted[by.ID] = s.risk
}

// retrace goes through a function over a list again, and visits each operand that it asks for with that element in hand.
func (s *sources) retrace(n *plan.Node, visit func(*plan.Node), visitRanking func(*manual.List, *plan.Node)) {
	n.Work(&retracer{s.run, visit, visitRanking})
}

// A retracer is a plan.Evaluator that tells of what it is asked for.
type retracer struct {
	*eval.Run
	visit        func(*plan.Node)
	visitRanking func(*manual.List, *plan.Node)
}

func (r *retracer) Eval(n *plan.Node) value.Value {
	r.visit(n)
	return r.Run.Eval(n)
}

func (r *retracer) EvalFor(list *manual.List, place int, n *plan.Node) value.Value {
	was := eval.Scope{Element: manual.Element{List: list}, Place: r.InHand(list)}
	defer r.Enter(was)
	r.Enter(eval.Scope{Element: was.Element, Place: place})
	return r.Eval(n)
}

func (r *retracer) Ranking(list *manual.List, by *plan.Node) *plan.Ranking {
	r.visitRanking(list, by)
	return r.Run.Ranking(list, by)
}
