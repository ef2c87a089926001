package engine

import (
	"github.com/ratebook-go/ratebook/internal/manual"
	mv "github.com/ratebook-go/ratebook/internal/manual/value"
)

// The functions that return closures, here and for columns, are marked noinline. Where one is inlined,
// the compiler makes a copy of its closure in which it inlines nothing.

// closure returns the evaluator of a node that works all of its arguments.
func closure(n *node, args []code) func(*Run) value {
	switch n.op {
	case opLookup:
		return lookup(n, args, 0)
	case opListed:
		return listed(n.table, args)
	case opOneOf:
		return oneOf(args[0], args[1:])
	}
	a, b := args[0], args[len(args)-1]
	switch n.op {
	case opKnown:
		return func(r *Run) value {
			if v := r.get(a); v.State != mv.Failed {
				return mv.OfBool(v.State == mv.Known)
			}
			return failed
		}
	case opNot:
		return func(r *Run) value {
			v := r.get(a)
			if v.State == mv.Known {
				return mv.OfBool(v.Num.IsZero())
			}
			return v
		}
	case opCompare:
		return compare(n.name, a, b)
	case opRound:
		return func(r *Run) value {
			v := r.get(a)
			if v.State != mv.Known {
				return v
			}
			if d, ok := v.Num.Round(n.rounding.places, n.rounding.mode); ok {
				return mv.Of(d)
			}
			return r.overflow(n.pos)
		}
	}
	return arithmetic(n, a, b, len(args) == 1)
}

// unknown returns the outcome of an operation on two values that are not both Known.
func unknown(x, y value) value {
	if x.State == mv.Known || y.State == mv.Failed {
		return y
	}
	return x
}

//go:noinline
func arithmetic(n *node, a, b code, unary bool) func(*Run) value {
	apply := n.apply
	if n.op == opApply && n.name == "*" {
		return product(n, a, b)
	}
	if n.op == opDivRound {
		apply = n.rounding.divide
	}
	return func(r *Run) value {
		x := r.get(a)
		y := x
		if !unary {
			y = r.get(b)
		}
		if x.State != mv.Known || y.State != mv.Known {
			return unknown(x, y)
		}
		if d, ok := apply(x.Num, y.Num); ok {
			return mv.Of(d)
		}
		return r.badArithmetic(n, x, y)
	}
}

// product is arithmetic for the commonest operation.
//
//go:noinline
func product(n *node, a, b code) func(*Run) value {
	return func(r *Run) value {
		x, y := r.get(a), r.get(b)
		if x.State != mv.Known || y.State != mv.Known {
			return unknown(x, y)
		}
		if d, ok := x.Num.Mul(y.Num); ok {
			return mv.Of(d)
		}
		return r.badArithmetic(n, x, y)
	}
}

//go:noinline
func (r *Run) badArithmetic(n *node, x, y value) value {
	r.record(finding{kind: badArithmetic, pos: n.pos, node: n, keys: [manual.MaxKeys]value{x, y}})
	return failed
}

//go:noinline
func compare(operator string, a, b code) func(*Run) value {
	outcomes := outcomesOf[operator]
	return func(r *Run) value {
		x, y := r.get(a), r.get(b)
		if x.State != mv.Known || y.State != mv.Known {
			return unknown(x, y)
		}
		if x.Num.Scale() != y.Num.Scale() {
			return mv.OfInt(outcomes >> (1 + x.Num.Cmp(y.Num)) & 1)
		}
		return compareDigits(outcomes, x.Num.Coef(), y.Num.Coef())
	}
}

//go:noinline
func oneOf(a code, list []code) func(*Run) value {
	return func(r *Run) value {
		x := r.get(a)
		if x.State != mv.Known {
			return x
		}
		outcome := no
		for _, element := range list {
			if y := r.get(element); y.State != mv.Known {
				outcome = unknown(outcome, y)
			} else if x.Num.Cmp(y.Num) == 0 {
				return yes
			}
		}
		return outcome
	}
}

//go:noinline
func listed(t *table, args []code) func(*Run) value {
	return func(r *Run) value {
		var keys [manual.MaxKeys]value
		for i, arg := range args {
			if keys[i] = r.get(arg); keys[i].State == mv.Empty {
				return no
			} else if keys[i].State == mv.Failed {
				return failed
			}
		}
		return mv.OfBool(t.find(keys[:len(args)]).entry != nil)
	}
}

// lookup handles the usual case, a sound figure for known keys, and leaves the rest to lookupFully.
// It keeps such a figure in the slot, if that is not 0.
//
//go:noinline
func lookup(n *node, args []code, slot int) func(*Run) value {
	g, curves, isCurve := n.table.grid, n.table.curves, n.table.IsCurve()
	if g == nil {
		return func(r *Run) value { return r.lookupFully(n, args) }
	}
	if len(g.dimensions) == 0 && isCurve && g.cells[0] != 0 {
		return onCurve(n, args, curves[g.cells[0]])
	}
	dimensions, cells, figures, keys := g.dimensions, g.cells, g.figures, args[:len(g.dimensions)]
	return func(r *Run) value {
		var cell int32
		for k, arg := range keys {
			key := r.get(arg)
			if key.State != mv.Known {
				return r.lookupFully(n, args)
			}
			cell += dimensions[k].part(key.Num)
		}
		switch {
		case uint(cell) >= uint(len(cells)) || cells[cell] == 0:
		case !isCurve:
			v := figures[cells[cell]]
			if slot != 0 {
				r.slots[slot] = v
			}
			return v
		default:
			if x := r.get(args[len(args)-1]); x.State == mv.Known {
				if v := curves[cells[cell]].sound(x.Num); v.State == mv.Known {
					return v
				}
			}
		}
		return r.lookupFully(n, args)
	}
}

// onCurve is lookup for a table that is one curve.
//
//go:noinline
func onCurve(n *node, args []code, c *curve) func(*Run) value {
	key := args[0]
	return func(r *Run) value {
		if x := r.get(key); x.State == mv.Known {
			if v := c.sound(x.Num); v.State == mv.Known {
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
		if keys[k].State == mv.Failed || keys[k].State == mv.Empty && (k == len(t.axes) || !t.axes[k].takesEmpty) {
			outcome = unknown(outcome, keys[k])
		}
	}
	if outcome.State == mv.Failed {
		return failed
	}
	m := t.find(keys[:len(args)])
	if m.entry == nil && outcome.State == mv.Empty {
		return outcome
	}
	standing := t.standing(m)
	if standing >= manual.Doubtful {
		r.record(finding{kind: findingOf[standing], table: t, entry: m.entry, keys: keys})
	}
	switch {
	case !standing.HasFigure():
		return failed
	case m.value.State == mv.Failed:
		return r.overflow(t.Block.Pos)
	}
	return m.value
}
