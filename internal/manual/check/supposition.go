package check

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

// A supposition is that one look-up is made with certain leading keys. An Unset key may be anything.
type supposition struct {
	*demands
	*tableUses
	lookup *plan.Node
	keys   []value.Value

	assumed  map[*plan.Node]value.Value // what those keys imply
	worked   map[*plan.Node]value.Value // what follows from that; Unset if it is left open
	visited  map[*plan.Node]bool        // the nodes that reaches has been through
	positive *plan.Node                 // a limit that is taken to be above zero, or nil
}

func (d *demands) suppose(uses *tableUses, lookup *plan.Node, keys []value.Value) *supposition {
	s := &supposition{
		demands: d, tableUses: uses, lookup: lookup, keys: keys,
		assumed: map[*plan.Node]value.Value{}, worked: map[*plan.Node]value.Value{}, visited: map[*plan.Node]bool{},
	}
	for k, key := range keys {
		if key.State == value.Known {
			s.assume(lookup.Args[k], key)
		}
	}
	return s
}

// isPossible reports whether some rule could come to the look-up with those keys, in a risk that is not refused.
func (s *supposition) isPossible() bool {
	for k, key := range s.keys {
		if key.State == value.Known && !s.mayBe(s.lookup.Args[k], key) {
			return false
		}
	}
	for _, r := range s.roots {
		if !s.rootReaches(r) {
			continue
		}
		if !s.isRefused(r.limit) {
			return true
		}
		clear(s.visited) // another coverage may come to it, and not be refused
	}
	return false
}

func (s *supposition) rootReaches(r root) bool {
	leads := func(n *plan.Node) bool { return n != nil && s.leadsTo[n.ID] }
	if !slices.ContainsFunc(r.guards, leads) && !slices.ContainsFunc(r.nodes, leads) {
		return false
	}
	if limit := s.value(r.limit); limit.State != value.Unset && !plan.Insures(limit) {
		return false
	}
	for _, guard := range r.guards {
		if s.reaches(guard) {
			return true
		}
		if s.value(guard).IsNo() {
			return false
		}
	}
	return slices.ContainsFunc(r.nodes, s.reaches)
}

// reaches reports whether working n, which may be nil, could come to the look-up.
func (s *supposition) reaches(n *plan.Node) bool {
	if n == nil || !s.leadsTo[n.ID] || s.visited[n] {
		return false
	}
	s.visited[n] = true
	s.work++
	if n == s.lookup || s.work > maxDemandWork {
		return true
	}
	if n.Op.Definition().Pick == nil {
		return slices.ContainsFunc(n.Args, s.reaches)
	}
	return slices.ContainsFunc(n.Foresee(s.value).Works, s.reaches)
}

// isRefused reports whether a refusal must apply, when a coverage with that limit is rated.
func (s *supposition) isRefused(limit *plan.Node) bool {
	insuring := *s
	insuring.positive = limit
	insuring.worked = map[*plan.Node]value.Value{}
	return slices.ContainsFunc(s.plan.Checks, func(r *plan.Rule) bool { return r.Requires == nil && insuring.value(r.When).IsYes() })
}

// assume gives n a value, and follows that back as far as it can have come only one way.
func (s *supposition) assume(n *plan.Node, v value.Value) {
	if n.Op.Definition().Pick != nil {
		if ways := s.waysTo(n, v); len(ways) == 1 {
			s.assume(ways[0], v)
		}
	}
	if n.Op != plan.Const {
		s.assumed[n] = v
		clear(s.worked)
	}
}

// waysTo returns the operands from which a Pick could have a value, which is Known.
func (s *supposition) waysTo(pick *plan.Node, want value.Value) []*plan.Node {
	return slices.DeleteFunc(pick.Foresee(s.value).Gives, func(way *plan.Node) bool {
		isOnlyTest := way.Type == value.YesNo && pick.Type != value.YesNo
		return isOnlyTest || !s.mayBe(way, want)
	})
}

// value returns what n must be, or an Unset value if that is left open or n is nil.
func (s *supposition) value(n *plan.Node) value.Value {
	if v, ok := s.assumed[n]; ok || n == nil {
		return v
	}
	if n.Op == plan.Const {
		return n.Value
	}
	v, ok := s.worked[n]
	if !ok {
		v = s.workOut(n)
		s.worked[n] = v
	}
	return v
}

func (s *supposition) workOut(n *plan.Node) value.Value {
	s.work++
	holds := n.Op.Definition().Holds
	switch {
	case len(n.Args) == 0 || n.IsMessage || s.work > maxDemandWork:
		return value.Value{}
	case n.Op == plan.Listed && n.Table == s.lookup.Table && slices.EqualFunc(n.Args, s.lookup.Args, sameNode):
		return value.No // the supposed keys have no row
	case n.Op == plan.Chosen && s.isDeclined(n):
		return value.No
	case holds != 0 && n.Args[0] == s.positive:
		if other := s.value(n.Args[1]); other.State == value.Known && other.Num.Sign() <= 0 {
			return value.OfBool(holds&plan.IfGreater != 0)
		}
	}
	return n.Foresee(s.value).Value
}

// isDeclined reports whether the input that a Chosen asks about has a value that declines it, whether given or by default.
func (s *supposition) isDeclined(chosen *plan.Node) bool {
	v := s.assumed[s.plan.Inputs[chosen.Args[0].Input.Index].Value]
	return slices.ContainsFunc(chosen.Args[1:], func(refusal *plan.Node) bool { return equal(v, refusal.Value) })
}

// sameNode reports whether two nodes are the same expression, written twice.
func sameNode(a, b *plan.Node) bool {
	return a == b || a.Op == b.Op && a.Value == b.Value && a.Table == b.Table && a.Rounding == b.Rounding &&
		(a.Op == plan.Const || len(a.Args) > 0) && slices.EqualFunc(a.Args, b.Args, sameNode)
}

func equal(a, b value.Value) bool {
	return a.State == value.Known && b.State == value.Known && a.Num.Cmp(b.Num) == 0
}

// mayBe reports whether n could have a value, which is Known.
func (s *supposition) mayBe(n *plan.Node, want value.Value) bool {
	s.work++
	switch {
	case s.work > maxDemandWork:
		return true
	case n.Op == plan.Field:
		if s.plan.Inputs[n.Input.Index].Declinable && n.Type.IsNumber() && want.Num.IsZero() {
			return false
		}
		_, err := n.Input.Parse(s.plan.Edition.Symbols.Format(n.Type, want))
		return err == nil
	case n.Op.Definition().Pick != nil:
		return len(s.waysTo(n, want)) > 0
	case n.Op == plan.Min || n.Op == plan.Max:
		return !slices.ContainsFunc(n.Args, func(arg *plan.Node) bool { return s.rulesOut(n, arg, want) })
	case n.Op == plan.Lookup && !n.Table.IsCurve():
		s.work += len(n.Table.Entries)
		return slices.ContainsFunc(n.Table.Entries, func(e *manual.Entry) bool { return e.Standing.HasFigure() && equal(want, e.Value) })
	case n.Op == plan.Const:
		return equal(want, n.Value)
	}
	v := s.workOut(n)
	return v.State == value.Unset || equal(want, v)
}

// rulesOut reports whether an operand of a min or a max keeps it from ever being want.
func (s *supposition) rulesOut(extreme, arg *plan.Node, want value.Value) bool {
	if arg.Op == extreme.Op {
		return slices.ContainsFunc(arg.Args, func(inner *plan.Node) bool { return s.rulesOut(arg, inner, want) })
	}
	v := s.value(arg)
	if v.State != value.Known {
		return false
	}
	kept, _ := extreme.Op.Definition().Apply(extreme, want.Num, v.Num)
	return kept.Cmp(want.Num) != 0
}
