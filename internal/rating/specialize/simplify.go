package specialize

import (
	"encoding/binary"
	"slices"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

// A simplifier copies a general plan's nodes into a new plan, each in its simplest form.
type simplifier struct {
	plan    *plan.Plan
	columns []int
	copies  []*plan.Node // by the general node's ID
	mayFlag []bool       // by the copy's ID: whether working it can leave a finding
	alike   map[shape]*plan.Node
}

// A shape is all that decides a node's value and findings.
type shape struct {
	op         plan.Op
	typ        value.Type
	value      value.Value
	table      *plan.Table
	list, over *manual.List
	rounding   plan.Rounding
	pos        syntax.Pos // only where a finding would name it
	args       string     // their IDs
}

func newSimplifier(p *plan.Plan, columns []int) *simplifier {
	return &simplifier{plan: p, columns: columns, copies: make([]*plan.Node, len(p.General.Nodes)), alike: map[shape]*plan.Node{}}
}

// fixed returns a node's value if it is a constant, and an Unset one otherwise.
func fixed(n *plan.Node) value.Value {
	if n.Op == plan.Const {
		return n.Value
	}
	return value.Value{}
}

// node returns a node of the new plan that has the same value as a general one, which may be nil.
func (s *simplifier) node(general *plan.Node) *plan.Node {
	if general == nil {
		return nil
	}
	if s.copies[general.ID] == nil {
		s.copies[general.ID] = s.simplify(*general)
	}
	return s.copies[general.ID]
}

// shown is node for one that is written out, which must also keep its look.
func (s *simplifier) shown(general *plan.Node) *plan.Node {
	n := s.node(general)
	if n == nil || n.Type == general.Type && n.Computed == general.Computed {
		return n
	}
	return s.add(plan.Node{Op: plan.Let, Args: []*plan.Node{n}, List: n.List, Type: general.Type, Computed: general.Computed})
}

// neverSet makes a Variable, if there is one, the constant that it starts as.
func (s *simplifier) neverSet(variable *plan.Node) {
	if variable != nil {
		s.copies[variable.ID] = s.constant(variable.Type, variable.Value)
	}
}

func (s *simplifier) simplify(n plan.Node) *plan.Node {
	switch {
	case n.Op == plan.Const:
		return s.constant(n.Type, n.Value)
	case n.Op == plan.Field && n.List == nil && s.columns[n.Input.Index] < 0:
		return s.constant(n.Type, plan.Absent(n.Input))
	case n.Op == plan.Field || n.Op == plan.Variable || n.Op == plan.Running:
		return s.add(n)
	}
	n.Args = slices.Clone(n.Args)
	if n.IsMessage {
		for i, part := range n.Args {
			n.Args[i] = s.shown(part)
		}
		return s.add(n)
	}
	for i, arg := range n.Args {
		n.Args[i] = s.node(arg)
	}
	outlook := n.Foresee(fixed)
	if outlook.Value.State != value.Unset && outlook.Value.State != value.Failed && !slices.ContainsFunc(outlook.Works, s.flags) {
		return s.constant(n.Type, outlook.Value)
	}
	if only := onlyOperand(&n, outlook); only != nil {
		return only
	}
	return s.shared(n)
}

// onlyOperand returns the operand that n always comes to, if there is one and it works no other.
func onlyOperand(n *plan.Node, outlook plan.Outlook) *plan.Node {
	if n.Op == plan.Add && fixed(n.Args[1]) == value.Zero {
		return n.Args[0]
	}
	open := slices.DeleteFunc(slices.Clone(outlook.Works), func(arg *plan.Node) bool { return arg.Op == plan.Const })
	if n.Op.Definition().Pick == nil || len(open) != 1 {
		return nil
	}
	if len(outlook.Gives) == 1 && outlook.Gives[0] == open[0] {
		return open[0]
	}
	if n.Type != value.YesNo {
		return nil
	}
	// A condition may come to the same as its operand by way of a constant, as x && true does.
	for _, sample := range plan.Samples {
		withSample := func(arg *plan.Node) value.Value {
			if arg == open[0] {
				return sample
			}
			return fixed(arg)
		}
		if n.Foresee(withSample).Value != sample {
			return nil
		}
	}
	return open[0]
}

func (s *simplifier) flags(n *plan.Node) bool { return s.mayFlag[n.ID] }

func (s *simplifier) constant(t value.Type, v value.Value) *plan.Node {
	return s.shared(plan.Node{Op: plan.Const, Type: t, Value: v})
}

// shared adds a node, unless the plan has one of the same shape.
func (s *simplifier) shared(n plan.Node) *plan.Node {
	var ids []byte
	for _, arg := range n.Args {
		ids = binary.AppendUvarint(ids, uint64(arg.ID))
	}
	key := shape{op: n.Op, typ: n.Type, value: n.Value, table: n.Table, list: n.List, over: n.Over, rounding: n.Rounding, args: string(ids)}
	if n.MayFlag() && n.Op != plan.Lookup {
		key.pos = n.Pos
	}
	if s.alike[key] == nil {
		s.alike[key] = s.add(n)
	}
	return s.alike[key]
}

func (s *simplifier) add(n plan.Node) *plan.Node {
	n.ID = len(s.plan.Nodes)
	s.plan.Nodes = append(s.plan.Nodes, &n)
	s.mayFlag = append(s.mayFlag, n.MayFlag() || slices.ContainsFunc(n.Args, s.flags))
	return &n
}
