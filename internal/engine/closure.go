package engine

import (
	"github.com/ratebook-go/ratebook/internal/manual"
)

// closure returns the evaluator of a node that works all of its arguments.
func closure(n *node, args []code) func(*Run) value {
	switch n.op {
	case opLookup:
		return lookup(n, args)
	case opListed:
		return listed(n.table, args)
	case opOneOf:
		return oneOf(args[0], args[1:])
	}
	a, b := args[0], args[len(args)-1]
	switch n.op {
	case opKnown:
		return func(r *Run) value {
			if v := r.get(a); v.State != manual.Failed {
				return manual.BoolValue(v.State == manual.Known)
			}
			return failed
		}
	case opNot:
		return func(r *Run) value {
			v := r.get(a)
			if v.State == manual.Known {
				return manual.BoolValue(v.Num.IsZero())
			}
			return v
		}
	case opCompare:
		return compare(n.name, a, b)
	case opRound:
		return func(r *Run) value {
			v := r.get(a)
			if v.State != manual.Known {
				return v
			}
			if d, ok := v.Num.Round(n.rounding.places, n.rounding.mode); ok {
				return manual.NumberValue(d)
			}
			return r.overflow(n.pos)
		}
	}
	return arithmetic(n, a, b, len(args) == 1)
}

// unknown returns the outcome of an operation on two values that are not both Known.
func unknown(x, y value) value {
	if x.State == manual.Known || y.State == manual.Failed {
		return y
	}
	return x
}

func arithmetic(n *node, a, b code, unary bool) func(*Run) value {
	apply := n.apply
	if n.op == opDivRound {
		apply = n.rounding.divide
	}
	return func(r *Run) value {
		x := r.get(a)
		y := x
		if !unary {
			y = r.get(b)
		}
		if x.State != manual.Known || y.State != manual.Known {
			return unknown(x, y)
		}
		if d, ok := apply(x.Num, y.Num); ok {
			return manual.NumberValue(d)
		}
		r.record(finding{kind: badArithmetic, pos: n.pos, node: n, keys: [manual.MaxKeys]value{x, y}})
		return failed
	}
}

func compare(operator string, a, b code) func(*Run) value {
	// The outcomes when the left is less than, equal to and greater than the right.
	outcomes := map[string][3]value{
		"==": {no, yes, no}, "!=": {yes, no, yes}, "<": {yes, no, no}, "<=": {yes, yes, no}, ">": {no, no, yes}, ">=": {no, yes, yes},
	}[operator]
	return func(r *Run) value {
		x, y := r.get(a), r.get(b)
		if x.State != manual.Known || y.State != manual.Known {
			return unknown(x, y)
		}
		if x.Num.Scale() != y.Num.Scale() {
			return outcomes[x.Num.Cmp(y.Num)+1]
		}
		return outcomes[(1 + bit(x.Num.Coef() > y.Num.Coef()) - bit(x.Num.Coef() < y.Num.Coef()))]
	}
}

// bit compiles to no branch.
func bit(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

func oneOf(a code, list []code) func(*Run) value {
	return func(r *Run) value {
		x := r.get(a)
		if x.State != manual.Known {
			return x
		}
		outcome := no
		for _, element := range list {
			if y := r.get(element); y.State != manual.Known {
				outcome = unknown(outcome, y)
			} else if x.Num.Cmp(y.Num) == 0 {
				return yes
			}
		}
		return outcome
	}
}

func listed(t *table, args []code) func(*Run) value {
	return func(r *Run) value {
		var keys [manual.MaxKeys]value
		for i, arg := range args {
			if keys[i] = r.get(arg); keys[i].State == manual.Empty {
				return no
			} else if keys[i].State == manual.Failed {
				return failed
			}
		}
		return manual.BoolValue(t.find(keys[:len(args)]).entry != nil)
	}
}

// lookup handles the usual case, a sound figure for known keys, and leaves the rest to lookupFully.
func lookup(n *node, args []code) func(*Run) value {
	t := n.table
	axes, isCurve := t.axes, t.IsCurve()
	return func(r *Run) value {
		at := t.root
		for k := range axes {
			key := r.get(args[k])
			if key.State != manual.Known {
				return r.lookupFully(n, args)
			}
			at = t.tree[at+axes[k].class(key.Num)]
		}
		if !isCurve {
			if v := t.figures[at]; v.State == manual.Known {
				return v
			}
		} else if x := r.get(args[len(axes)]); x.State == manual.Known && at != 0 {
			if v := t.curves[at].sound(x.Num); v.State == manual.Known {
				return v
			}
		}
		return r.lookupFully(n, args)
	}
}

func (r *Run) lookupFully(n *node, args []code) value {
	t := n.table
	var keys [manual.MaxKeys]value
	outcome := yes
	for k, arg := range args {
		keys[k] = r.get(arg)
		if keys[k].State == manual.Failed || keys[k].State == manual.Empty && (k == len(t.axes) || !t.axes[k].takesEmpty) {
			outcome = unknown(outcome, keys[k])
		}
	}
	if outcome.State == manual.Failed {
		return failed
	}
	m := t.find(keys[:len(args)])
	if m.entry == nil && outcome.State == manual.Empty {
		return outcome
	}
	standing := t.standing(m)
	if standing >= manual.Doubtful {
		r.record(finding{kind: findingOf[standing], table: t, entry: m.entry, keys: keys})
	}
	switch {
	case !standing.HasFigure():
		return failed
	case m.value.State == manual.Failed:
		return r.overflow(t.Block.Pos)
	}
	return m.value
}
