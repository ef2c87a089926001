package plan

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/table"
)

// Samples has a value of each kind that a Pick can tell apart.
var Samples = [...]value.Value{value.No, value.Yes, value.Null, {Num: value.Null.Num, State: value.Empty, Question: true}, value.Failure}

// An Outlook is what can be said of a node when only some of its operands are fixed.
type Outlook struct {
	// Value is the node's value, whatever the other operands are. It is Unset if it depends on them, or if it would be flagged.
	Value value.Value
	// Works is the operands that may be worked.
	Works []*Node
	// Gives is, for a Pick, the operands that may be the outcome.
	Gives []*Node
}

// Foresee works a node that has operands as far as it can be. fixed returns an operand's value, or an Unset one if it may be anything.
func (n *Node) Foresee(fixed func(*Node) value.Value) Outlook {
	if n.Op.Definition().Pick != nil {
		f := forecast{node: n, fixed: fixed, seen: map[pickState]bool{}}
		f.follow(pickState{from: -1})
		if f.varies {
			f.Value = value.Value{}
		}
		return f.Outlook
	}
	if n.Over != nil {
		return Outlook{Works: n.Args}
	}
	e := partial{fixed: fixed}
	v := n.Work(&e)
	if e.open {
		v = value.Value{}
	}
	return Outlook{Value: v, Works: n.Args}
}

// A partial is an Evaluator that knows only some values.
type partial struct {
	Elements // never used, since no function over a list is foreseen
	fixed    func(*Node) value.Value
	open     bool // the outcome is not to be relied on
}

func (p *partial) Eval(n *Node) value.Value {
	v := p.fixed(n)
	if v.State == value.Unset {
		p.open = true
		return value.Failure
	}
	return v
}

func (p *partial) Flag(*Node, table.Match) { p.open = true }

// A pickState is a place on one of the ways through a Pick.
type pickState struct {
	next   int
	from   int // the operand that is held
	held   value.Value
	sample bool // held stands for any value of its kind
}

// A forecast follows every way through a Pick.
type forecast struct {
	Outlook
	node   *Node
	fixed  func(*Node) value.Value
	seen   map[pickState]bool
	varies bool
}

func (f *forecast) follow(at pickState) {
	if f.seen[at] {
		return
	}
	f.seen[at] = true
	if at.next >= len(f.node.Args) {
		f.end(at)
		return
	}
	arg := f.node.Args[at.next]
	f.Works = appendNew(f.Works, arg)
	values := Samples[:]
	if v := f.fixed(arg); v.State != value.Unset {
		values = []value.Value{v}
	}
	for _, v := range values {
		then := at
		take, next := f.node.Op.Definition().Pick(at.next, at.held, v)
		if take {
			then = pickState{from: at.next, held: v, sample: len(values) > 1}
		}
		then.next = next
		f.follow(then)
	}
}

func (f *forecast) end(at pickState) {
	f.Gives = appendNew(f.Gives, f.node.Args[at.from])
	isExact := !at.sample || at.held.State == value.Known && f.node.Type == value.YesNo
	if !isExact || f.Value.State != value.Unset && f.Value != at.held {
		f.varies = true
	}
	f.Value = at.held
}

func appendNew(nodes []*Node, n *Node) []*Node {
	if slices.Contains(nodes, n) {
		return nodes
	}
	return append(nodes, n)
}
