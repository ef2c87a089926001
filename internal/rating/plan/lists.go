package plan

import (
	"cmp"
	"slices"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/table"
)

// This file holds the meanings of the functions over a list.

// Elements is the part of an Evaluator that knows a risk's lists. An element is given by its place in its list, from 0.
type Elements interface {
	// Len returns how many elements the list has.
	Len(list *manual.List) int
	// InHand returns the place of the element for which the list's nodes are being worked.
	InHand(list *manual.List) int
	// EvalFor returns a node's value for one of the list's elements.
	EvalFor(list *manual.List, place int, n *Node) value.Value
	// Ranking ranks the list by a node's value. It is worked once for a risk, and belongs to the Evaluator.
	Ranking(list *manual.List, by *Node) *Ranking
}

// A Ranking puts a list in order of some value, highest first, with ties in the order given.
type Ranking struct {
	// Outcome is Known, or else is the value of an element that cannot be ranked.
	Outcome value.Value
	Places  []int // of the elements, by rank from 0
	Ranks   []int // from 0, by place
}

// NewRanking ranks elements that have these values.
func NewRanking(values []value.Value) *Ranking {
	r := &Ranking{Outcome: value.Yes, Places: make([]int, len(values)), Ranks: make([]int, len(values))}
	for place, v := range values {
		r.Places[place] = place
		if v.State != value.Known {
			r.Outcome = lacking(r.Outcome, v)
		}
	}
	slices.SortFunc(r.Places, func(a, b int) int { return cmp.Or(values[b].Num.Cmp(values[a].Num), a-b) })
	for rank, place := range r.Places {
		r.Ranks[place] = rank
	}
	return r
}

// fold gives add the value of operand x for each element that meets the condition in the
// operand after it, if there is one. It returns Yes, or else a value that was lacking.
func fold(n *Node, e Evaluator, add func(x dec) bool) value.Value {
	outcome := value.Yes
	for place := range e.Len(n.Over) {
		v := value.Yes
		if len(n.Args) > 1 {
			v = e.EvalFor(n.Over, place, n.Args[1])
		}
		if v.IsNo() {
			continue
		}
		if v.State == value.Known {
			v = e.EvalFor(n.Over, place, n.Args[0])
		}
		if v.State != value.Known {
			outcome = lacking(outcome, v)
		} else if !add(v.Num) {
			e.Flag(n, table.Match{})
			return value.Failure
		}
	}
	return outcome
}

// orLacking returns what a fold came to, unless a value was lacking.
func orLacking(folded, outcome value.Value) value.Value {
	if folded.State != value.Known {
		return folded
	}
	return outcome
}

// sumAndCount returns the sum of the elements' values, and how many there were.
func sumAndCount(n *Node, e Evaluator) (value.Value, int64) {
	var sum dec
	var count int64
	folded := fold(n, e, func(x dec) (ok bool) {
		count++
		sum, ok = sum.Add(x)
		return ok
	})
	return orLacking(folded, value.Of(sum)), count
}

func sumOver(n *Node, e Evaluator) value.Value {
	sum, _ := sumAndCount(n, e)
	return sum
}

// countOver counts the elements, or those that meet a condition: a yes is 1.
func countOver(n *Node, e Evaluator) value.Value {
	if len(n.Args) == 0 {
		return value.OfInt(int64(e.Len(n.Over)))
	}
	return sumOver(n, e)
}

func meanOver(n *Node, e Evaluator) value.Value {
	sum, count := sumAndCount(n, e)
	if sum.State != value.Known || count == 0 {
		return orLacking(sum, value.Null)
	}
	mean, ok := sum.Num.Div(decimal.Int(count))
	if !ok {
		e.Flag(n, table.Match{})
		return value.Failure
	}
	return value.Of(mean)
}

// extremeOver keeps the least or the greatest of the elements' values. It is empty if there are none.
func extremeOver(keep func(x, y dec) dec) func(*Node, Evaluator) value.Value {
	return func(n *Node, e Evaluator) value.Value {
		extreme := value.Null
		folded := fold(n, e, func(x dec) bool {
			if extreme.State == value.Known {
				x = keep(extreme.Num, x)
			}
			extreme = value.Of(x)
			return true
		})
		return orLacking(folded, extreme)
	}
}

// joinOver is && or || of a condition's value for every element.
func joinOver(decisive value.Value) func(*Node, Evaluator) value.Value {
	pick := pickUntil(decisive)
	return func(n *Node, e Evaluator) value.Value {
		held := value.OfBool(decisive.IsNo())
		for place := 0; place < e.Len(n.Over) && held != decisive; place++ {
			v := e.EvalFor(n.Over, place, n.Args[0])
			if take, _ := pick(1, held, v); take {
				held = v
			}
		}
		return held
	}
}

func position(n *Node, e Evaluator) value.Value { return value.OfInt(int64(e.InHand(n.Over) + 1)) }

func rank(n *Node, e Evaluator) value.Value {
	ranking := e.Ranking(n.Over, n.Args[0])
	if ranking.Outcome.State != value.Known {
		return ranking.Outcome
	}
	return value.OfInt(int64(ranking.Ranks[e.InHand(n.Over)] + 1))
}

// atRank gives a value of the element that has some rank. It is empty if none has.
func atRank(n *Node, e Evaluator) value.Value {
	ranking := e.Ranking(n.Over, n.Args[0])
	wanted := e.Eval(n.Args[1])
	if ranking.Outcome.State != value.Known || wanted.State != value.Known {
		return lacking(ranking.Outcome, wanted)
	}
	rank, whole := wanted.Num.Int64()
	if !whole || rank < 1 || rank > int64(len(ranking.Places)) {
		return value.Null
	}
	return e.EvalFor(n.Over, ranking.Places[rank-1], n.Args[2])
}
