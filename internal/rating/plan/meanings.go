package plan

import (
	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/value"
)

// This file holds the meanings that are too long to stand in the table of operations.

// pickFirst gives the first operand that is not empty. If all are, the last says which input is wanted.
func pickFirst(i int, _, v value.Value) (take bool, next int) {
	if v.State == value.Empty {
		return true, i + 1
	}
	return true, Done
}

// pickDefault is pickFirst, except that if the default too is empty, it is still the field that is wanted.
func pickDefault(i int, held, v value.Value) (take bool, next int) {
	if i == 0 {
		return pickFirst(i, held, v)
	}
	return v.State != value.Empty, Done
}

func pickBranch(i int, _, v value.Value) (take bool, next int) {
	switch {
	case i > 0 || v.State != value.Known:
		return true, Done
	case v.IsYes():
		return false, 1
	}
	return false, 2
}

// pickUntil is && or ||, whose outcome is settled when either side is the decisive value.
func pickUntil(decisive value.Value) func(int, value.Value, value.Value) (bool, int) {
	return func(i int, left, v value.Value) (take bool, next int) {
		switch {
		case v == decisive:
			return true, Done
		case i == 0:
			return true, 1
		case left.State == value.Known:
			return true, Done
		case left.State == value.Failed || v.State == value.Known:
			return false, Done
		case v.State == value.Failed:
			return true, Done
		}
		// Both sides are empty. An attestation answers a question with no, which
		// settles && if either side is a question, and || only if both are.
		return left.Question != v.Question && v.Question == decisive.IsNo(), Done
	}
}

func not(n *Node, e Evaluator) value.Value {
	v := e.Eval(n.Args[0])
	if v.State != value.Known {
		return v
	}
	return value.OfBool(v.IsNo())
}

func known(n *Node, e Evaluator) value.Value {
	v := e.Eval(n.Args[0])
	if v.State == value.Failed {
		return v
	}
	return value.OfBool(v.State == value.Known)
}

func given(n *Node, e Evaluator) value.Value {
	return value.OfBool(e.Eval(n.Args[0]).State != value.Empty)
}

// chosen is whether the field has a value other than those that decline it, which are the other operands.
func chosen(n *Node, e Evaluator) value.Value {
	switch declined := oneOf(n, e); declined.State {
	case value.Empty:
		return value.No
	case value.Failed:
		return declined
	default:
		return value.OfBool(declined.IsNo())
	}
}

func oneOf(n *Node, e Evaluator) value.Value {
	x := e.Eval(n.Args[0])
	if x.State != value.Known {
		return x
	}
	outcome := value.No
	for _, member := range n.Args[1:] {
		y := e.Eval(member)
		if y.State != value.Known {
			outcome = lacking(outcome, y)
		} else if x.Num.Cmp(y.Num) == 0 {
			return value.Yes
		}
	}
	return outcome
}

func listed(n *Node, e Evaluator) value.Value {
	var keys [manual.MaxKeys]value.Value
	for k, arg := range n.Args {
		keys[k] = e.Eval(arg)
		switch keys[k].State {
		case value.Empty:
			return value.No
		case value.Failed:
			return value.Failure
		}
	}
	return value.OfBool(n.Table.Find(keys[:len(n.Args)]).Entry != nil)
}

// lookUp gives a table's figure. With a key empty and no row for that, it waits for the key.
func lookUp(n *Node, e Evaluator) value.Value {
	t := n.Table
	var keys [manual.MaxKeys]value.Value
	wanted := value.Yes
	for k, arg := range n.Args {
		keys[k] = e.Eval(arg)
		if keys[k].State == value.Failed || keys[k].State == value.Empty && !t.TakesEmpty(k) {
			wanted = lacking(wanted, keys[k])
		}
	}
	if wanted.State == value.Failed {
		return wanted
	}
	match := t.Find(keys[:len(n.Args)])
	if match.Entry == nil && wanted.State == value.Empty {
		return wanted
	}
	standing := t.Standing(match)
	if standing >= manual.Doubtful || match.Value.State == value.Failed {
		e.Flag(n, match)
	}
	if !standing.HasFigure() {
		return value.Failure
	}
	return match.Value
}

func add(_ *Node, x, y dec) (dec, bool)      { return x.Add(y) }
func subtract(_ *Node, x, y dec) (dec, bool) { return x.Sub(y) }
func round(n *Node, x, _ dec) (dec, bool)    { return x.Round(n.Rounding.Places, n.Rounding.Mode) }

func roundTo(n *Node, x, multiple dec) (dec, bool) { return x.RoundTo(multiple, n.Op.MultipleMode()) }

func pow(_ *Node, x, y dec) (dec, bool) {
	n, whole := y.Int64()
	if !whole {
		return dec{}, false
	}
	return x.Pow(n)
}

// lesser and greater return x if the two are equal, with the places that it has.
func lesser(x, y dec) dec {
	if y.Cmp(x) < 0 {
		return y
	}
	return x
}

func greater(x, y dec) dec {
	if y.Cmp(x) > 0 {
		return y
	}
	return x
}

func inDollars(_ *Node, x, base dec) (dec, bool) {
	if !value.IsShare(x) {
		return x, true
	}
	dollars, ok := x.Mul(base)
	return dollars.Trim(), ok
}

func dateOf(d dec) civil.Date { return civil.Date(d.Coef()) }

func addDays(d civil.Date, n int) civil.Date { return d + civil.Date(n) }

// datePart gives the year, month or day, as part is 0, 1 or 2.
func datePart(part int) func(*Node, dec, dec) (dec, bool) {
	return func(_ *Node, d, _ dec) (dec, bool) {
		year, month, day := dateOf(d).Parts()
		return decimal.Int(int64([...]int{year, month, day}[part])), true
	}
}

// dateShift moves a date by a whole number, which must be smaller than limit.
func dateShift(limit int64, shift func(civil.Date, int) civil.Date) func(*Node, dec, dec) (dec, bool) {
	return func(_ *Node, d, by dec) (dec, bool) {
		n, whole := by.Int64()
		if !whole || n <= -limit || n >= limit {
			return dec{}, false
		}
		later := shift(dateOf(d), int(n))
		return decimal.Int(int64(later)), later >= civil.Min && later <= civil.Max
	}
}
