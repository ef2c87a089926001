// Package eval rates one risk at a time on a plan. It is the evaluator of record.
//
// Every value is known, empty or failed. An empty one remembers which input it
// waits for, so a field is required only where a rule needs it. A failed one has had its
// finding recorded and passes on silently, so one run finds every problem with no cascade.
//
// A Run words nothing. It keeps each node's value and each finding until the
// next risk, and package worksheet reads them from there. It allocates nothing once it is warm.
package eval

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/result"
)

// A Run rates risks on a plan, and holds all that is known of the last. It is for one goroutine.
type Run struct {
	Outcome
	Plan *plan.Plan

	// Cells and Refused are as they were given to Rate.
	Cells    []string
	Refused  []result.Error
	Findings []Finding // those that explain the status
	Warned   []Applied // the manual's warnings that apply

	// Tracing makes a run keep its Trace.
	Tracing bool
	Trace   []Event

	reader    *Reader
	values    []value.Value // by slot
	worked    []int         // the policy's slots whose values belong to this risk
	lists     []listState
	inFrame   []int         // by node of a list: its place in an element's frame
	sums      []value.Value // by plan.Sum
	recording bool          // whether what is met counts as a finding
	omit      string        // see Price
}

// An Applied is a rule that applies, to the policy or to one element.
type Applied struct {
	*plan.Rule
	Scope Scope
}

// An Event is an item that was considered or, if it has a Step, one of its steps that applied.
type Event struct {
	Item  *plan.Item
	Scope Scope
	Step  *plan.Step
	// Before is the running amount. Exact and Rounded are what the step came to.
	Before, Exact, Rounded decimal.Decimal
}

// NewRun returns a Run on the plan.
func NewRun(p *plan.Plan) *Run {
	r := &Run{Plan: p, reader: NewReader(p), values: make([]value.Value, len(p.Nodes)), sums: make([]value.Value, p.Sums)}
	for _, n := range p.Nodes {
		if n.Op == plan.Const {
			r.values[n.ID] = n.Value
		}
	}
	r.layOutLists()
	return r
}

// Eval returns a node's value for the risk in hand. Once that is rated, nothing that Eval meets is a finding.
func (r *Run) Eval(n *plan.Node) value.Value {
	if v := r.values[r.Slot(n)]; v.State != value.Unset {
		return v
	}
	var v value.Value
	switch {
	case n.Op == plan.Variable:
		v = n.Value
	case n.Op == plan.Running:
		v = r.sums[n.Sum]
	case n.IsMessage:
		v = value.Null
	default:
		v = n.Work(r)
	}
	r.set(n, v)
	return v
}

func (r *Run) set(n *plan.Node, v value.Value) {
	r.values[r.Slot(n)] = v
	if n.List == nil {
		r.worked = append(r.worked, n.ID)
	}
}

// Rate rates a risk. The caller may have refused it already, and then the run adds
// whatever else is wrong with it. lists has the elements of each of the edition's lists, in order of
// number. The slices must stay as they are while the risk is in hand.
func (r *Run) Rate(cells []string, refused []result.Error, lists ...[]Row) {
	r.start(cells, refused, lists)
	if r.check() {
		r.price()
	}
	if r.settle() != result.Rated {
		return
	}
	r.Warned = r.AppendApplying(r.Warned, r.Plan.Warnings)
	r.Decision = result.Accept
	for _, u := range r.Plan.Underwriting {
		for range r.Each(u.Each) {
			if d := r.Decide(u); d != result.Accept && Severity(d) > Severity(r.Decision) {
				r.Decision = d
			}
		}
	}
}

// AppendApplying appends each of the rules whose condition holds, once for each element that it holds of.
func (r *Run) AppendApplying(applying []Applied, rules []*plan.Rule) []Applied {
	for _, rule := range rules {
		for scope := range r.Each(rule.Each) {
			if r.Eval(rule.When).IsYes() {
				applying = append(applying, Applied{rule, scope})
			}
		}
	}
	return applying
}

// Price gives a risk the total that the premium steps come to, whether or not the manual
// would refuse it, and reports whether there is one. Steps with the label omit are left
// out. It is for finding how a wrong premium came about.
func (r *Run) Price(cells []string, omit string, lists ...[]Row) (decimal.Decimal, bool) {
	r.start(cells, nil, lists)
	r.omit = omit
	r.price()
	r.omit = ""
	status := r.settle()
	return r.Total, status == result.Rated
}

// start forgets the last risk, and reads the next.
func (r *Run) start(cells []string, refused []result.Error, lists [][]Row) {
	r.clear()
	r.Cells = cells
	r.Refused = refused
	r.Findings = r.Findings[:0]
	r.Warned = r.Warned[:0]
	r.Trace = r.Trace[:0]
	r.recording = true
	for _, id := range r.worked {
		r.values[id].State = value.Unset
	}
	r.worked = r.worked[:0]
	for i := range r.sums {
		r.sums[i] = value.Zero
	}
	r.read(Scope{}, cells)
	if len(r.lists) > 0 {
		r.startLists(lists)
	}
}

// read reads the fields of the policy, or of the element in hand.
func (r *Run) read(scope Scope, cells []string) {
	for i := range r.reader.Fields {
		f := &r.reader.Fields[i]
		if f.List != scope.List {
			continue
		}
		v := f.absent
		if f.Column >= 0 {
			v = r.reader.Read(f, cells[f.Column])
		}
		switch {
		case v.State == value.Failed:
			r.record(Finding{Kind: BadValue, Scope: scope, Input: f.Input.Input})
		case v.State == value.Empty:
			v.Num = decimal.Int(r.fieldNumber(f.Input.Input, scope.Place))
		case f.Type == value.Text && v.Num.Sign() < 0:
			v.Num = decimal.Int(-1 - r.fieldNumber(f.Input.Input, scope.Place))
		}
		r.values[r.Slot(f.Field)] = v
	}
}

// check applies the refusals, and reports whether pricing is still worth trying.
func (r *Run) check() bool {
	passed := !slices.ContainsFunc(r.Findings, func(f Finding) bool { return f.List != nil })
	for _, c := range r.Plan.Checks {
		for scope := range r.Each(c.Each) {
			passed = r.passes(c, scope) && passed
		}
	}
	return passed
}

// passes applies one check, and reports false if it rejects the risk.
func (r *Run) passes(c *plan.Rule, scope Scope) bool {
	if c.Requires != nil && r.Given(c.Requires) {
		return true
	}
	switch v := r.Eval(c.When); {
	case v.IsNo():
	case v.State != value.Known:
		r.want(v, c.Block)
	case c.Requires != nil:
		r.record(Finding{Kind: Required, Scope: scope, Input: c.Requires})
	default:
		r.record(Finding{Kind: Rejected, Scope: scope, Rule: c})
		return false
	}
	return true
}

// Given reports whether the risk has an input, defaults aside.
func (r *Run) Given(in *manual.Input) bool {
	return r.values[r.Slot(r.Plan.Inputs[in.Index].Field)].State != value.Empty
}

// Decide returns what an underwriting rule comes to.
func (r *Run) Decide(rule *plan.Rule) result.Decision {
	switch holds := r.Eval(rule.When); {
	case holds.IsYes():
		return rule.Decision
	case holds.IsNo(), holds.Question && r.IsAttested():
		return result.Accept
	}
	return result.Incomplete
}

// IsAttested reports whether the risk says that no open question applies.
func (r *Run) IsAttested() bool {
	return r.Plan.Attestation != nil && r.Eval(r.Plan.Attestation.Value).IsYes()
}

// Decisions are the underwriting decisions, from best to worst.
var Decisions = [...]result.Decision{result.Accept, result.Incomplete, result.Refer, result.Decline}

// Severity returns a decision's place in Decisions.
func Severity(d result.Decision) int { return slices.Index(Decisions[:], d) }

// EffectiveDate returns the risk's effective date, which is every edition's first input.
func (r *Run) EffectiveDate() value.Value { return r.Eval(r.Plan.Inputs[0].Value) }

// TermMonths returns how long the term of a rated risk lasts. It needs a general plan.
func (r *Run) TermMonths() int {
	months, _ := r.Eval(r.Plan.Terms.Months).Num.Int64() // a check has refused any other number
	return int(months)
}

// Cell returns the text that the policy or an element gave for one of its inputs.
func (r *Run) Cell(in *manual.Input, scope Scope) string {
	cells, column := r.Cells, r.Plan.Inputs[in.Index].Column
	if scope.List != nil {
		cells = r.Rows(scope.List)[scope.Place].Cells
	}
	if column < 0 {
		return ""
	}
	return cells[column]
}

// Keys appends the values of a look-up's keys.
func (r *Run) Keys(keys []value.Value, lookup *plan.Node) []value.Value {
	for _, arg := range lookup.Args {
		keys = append(keys, r.Eval(arg))
	}
	return keys
}
