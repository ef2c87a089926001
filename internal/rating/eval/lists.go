package eval

import (
	"iter"
	"slices"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

// A Row is one element of a list, as it is given to a Run. Its cells are laid out as the policy's are.
type Row struct {
	Number int // what the risk calls it, from 1
	Cells  []string
}

// A Scope is what something is worked for: one element, or the policy. The zero Scope is the policy.
type Scope struct {
	manual.Element
	Place int // of the element in its list, from 0
}

// A listState holds one list's elements for the risk in hand. Each has a frame of slots, one for each of the list's nodes.
type listState struct {
	rows     []Row
	width    int // of a frame
	first    int // the slot at which the first frame starts
	inHand   int // the place of the element whose nodes are being worked
	findings [][]Finding
	rankings map[*plan.Node]*plan.Ranking
}

// mostSlots bounds the memory of one list's frames.
const mostSlots = 4 << 20

// layOutLists gives each node of a list its place in a frame.
func (r *Run) layOutLists() {
	r.lists = make([]listState, len(r.Plan.Edition.Lists))
	if len(r.lists) == 0 {
		return
	}
	r.inFrame = make([]int, len(r.Plan.Nodes))
	for _, n := range r.Plan.Nodes {
		if n.List != nil {
			r.inFrame[n.ID] = r.lists[n.List.Index].width
			r.lists[n.List.Index].width++
		}
	}
}

// Most returns how many elements a list may have.
func (r *Run) Most(list *manual.List) int {
	return min(list.Most, mostSlots/max(r.lists[list.Index].width, 1))
}

// startLists makes empty frames for the elements, and reads their cells. given has the rows of each list in turn, and may be short.
func (r *Run) startLists(given [][]Row) {
	r.values = r.values[:len(r.Plan.Nodes)]
	for _, list := range r.Plan.Edition.Lists {
		state := &r.lists[list.Index]
		state.rows = nil
		if list.Index < len(given) {
			state.rows = given[list.Index]
		}
		if len(state.rows) > r.Most(list) {
			state.rows = nil
			r.record(Finding{Kind: TooMany, List: list})
		} else if len(state.rows) < list.Least {
			r.record(Finding{Kind: TooFew, List: list})
		}
		state.first = len(r.values)
		r.values = append(r.values, make([]value.Value, len(state.rows)*state.width)...)
		state.findings = append(state.findings[:0], make([][]Finding, len(state.rows))...)
		clear(state.rankings)
		for scope := range r.Each(list) {
			r.read(scope, state.rows[scope.Place].Cells)
		}
	}
}

// Slot returns where the run keeps a node's value: for a node of a list, that of the element in hand.
func (r *Run) Slot(n *plan.Node) int {
	if n.List == nil {
		return n.ID
	}
	state := &r.lists[n.List.Index]
	return state.first + state.inHand*state.width + r.inFrame[n.ID]
}

// Slots returns how many the risk in hand takes.
func (r *Run) Slots() int { return len(r.values) }

// Rows returns a list's elements.
func (r *Run) Rows(list *manual.List) []Row { return r.lists[list.Index].rows }

// Each yields each element of a list, with that element in hand. For a nil list it yields the policy.
func (r *Run) Each(list *manual.List) iter.Seq[Scope] {
	return func(yield func(Scope) bool) {
		if list == nil {
			yield(Scope{})
			return
		}
		state := &r.lists[list.Index]
		was := state.inHand
		for place := range state.rows {
			state.inHand = place
			if !yield(r.ScopeOf(list)) {
				break
			}
		}
		state.inHand = was
	}
}

// Enter takes an element in hand. It does nothing for the policy.
func (r *Run) Enter(scope Scope) {
	if scope.List != nil {
		r.lists[scope.List.Index].inHand = scope.Place
	}
}

// ScopeOf returns a list's element in hand, or for a nil list the policy.
func (r *Run) ScopeOf(list *manual.List) Scope {
	if list == nil {
		return Scope{}
	}
	return r.scopeAt(list, r.InHand(list))
}

func (r *Run) scopeAt(list *manual.List, place int) Scope {
	return Scope{manual.Element{List: list, Number: r.Rows(list)[place].Number}, place}
}

// Find returns the scope of an element, and whether the risk has it.
func (r *Run) Find(element manual.Element) (Scope, bool) {
	if element.List == nil {
		return Scope{}, true
	}
	place, found := slices.BinarySearchFunc(r.Rows(element.List), element.Number, func(row Row, number int) int { return row.Number - number })
	return Scope{element, place}, found
}

// Len is for plan.Node.Work.
func (r *Run) Len(list *manual.List) int { return len(r.Rows(list)) }

// InHand is for plan.Node.Work.
func (r *Run) InHand(list *manual.List) int { return r.lists[list.Index].inHand }

// EvalFor is for plan.Node.Work.
func (r *Run) EvalFor(list *manual.List, place int, n *plan.Node) value.Value {
	state := &r.lists[list.Index]
	was := state.inHand
	state.inHand = place
	v := r.Eval(n)
	state.inHand = was
	return v
}

// Ranking is for plan.Node.Work.
func (r *Run) Ranking(list *manual.List, by *plan.Node) *plan.Ranking {
	state := &r.lists[list.Index]
	if ranking := state.rankings[by]; ranking != nil {
		return ranking
	}
	values := make([]value.Value, len(state.rows))
	for place := range values {
		values[place] = r.EvalFor(list, place, by)
	}
	if state.rankings == nil {
		state.rankings = map[*plan.Node]*plan.Ranking{}
	}
	state.rankings[by] = plan.NewRanking(values)
	return state.rankings[by]
}

// fieldNumber tells one input of one element from any other. An empty value holds that of the field
// that it waits for, and so does a text that the edition never mentions, to be found again.
func (r *Run) fieldNumber(in *manual.Input, place int) int64 {
	return int64(in.Index + place*len(r.Plan.Inputs))
}

func (r *Run) fieldNumbered(number int64) (*manual.Input, Scope) {
	count := int64(len(r.Plan.Inputs))
	in := r.Plan.Edition.Inputs[number%count]
	if in.List == nil {
		return in, Scope{}
	}
	return in, r.scopeAt(in.List, int(number/count))
}
