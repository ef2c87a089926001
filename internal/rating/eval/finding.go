package eval

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/internal/rating/table"
	"github.com/ratebook-go/ratebook/result"
)

// A Finding is something wrong or doubtful that a run met. It holds just enough to word it later.
type Finding struct {
	Kind  Kind
	Scope Scope        // what it is about
	List  *manual.List // that has too few or too many elements
	Input *manual.Input
	Rule  *plan.Rule
	Block *syntax.Block // what wanted a value
	Node  *plan.Node    // a look-up, or arithmetic that failed
	Entry *manual.Entry // the look-up's row, if it has one
	Pos   syntax.Pos    // of arithmetic that failed
	// Amount is what an item came to, if that cannot be charged.
	Amount decimal.Decimal
}

// A Kind is a kind of finding.
type Kind uint8

// The kinds, with the fields that each has.
const (
	BadValue       Kind = iota // Input
	Required                   // Input, and Block unless the input's own rule requires it
	Rejected                   // Rule
	BadArithmetic              // Pos, and Node unless it was a step or a sum
	TooFew                     // List
	TooMany                    // List
	NoPremium                  // none
	NoValue                    // Block, which came out empty with no input to blame
	NotOffered                 // Node, Entry
	MissingFigure              // Node, Entry
	DoubtfulFigure             // Node, Entry
)

var kindOfStanding = [...]Kind{manual.Doubtful: DoubtfulFigure, manual.Missing: MissingFigure, manual.NotOffered: NotOffered}

// status returns the status that the finding gives a risk.
func (f *Finding) status() result.Status {
	switch {
	case f.Kind == DoubtfulFigure:
		return result.Rated
	case f.Kind == MissingFigure, f.Kind == NoValue, f.Kind == Rejected && f.Rule.Unrated:
		return result.Unrated
	}
	return result.Invalid
}

// Flag records a node's trouble. It is for plan.Node.Work to call.
func (r *Run) Flag(n *plan.Node, match table.Match) {
	switch {
	case n.Op != plan.Lookup:
		r.record(Finding{Kind: BadArithmetic, Scope: r.ScopeOf(n.List), Node: n, Pos: n.Pos})
	case match.Value.State == value.Failed && n.Table.Standing(match).HasFigure():
		r.overflow(n.Table.Block.Pos)
	default:
		r.record(Finding{Kind: kindOfStanding[n.Table.Standing(match)], Scope: r.ScopeOf(n.List), Node: n, Entry: match.Entry})
	}
}

// record adds a finding, unless the run has one that says the same.
func (r *Run) record(f Finding) {
	if !r.recording {
		return
	}
	findings := &r.Findings
	if list := f.Scope.List; list != nil {
		findings = &r.lists[list.Index].findings[f.Scope.Place] // kept apart, so that the search grows with one element only
	}
	for i := range *findings {
		if r.saySame(&(*findings)[i], &f) {
			return
		}
	}
	*findings = append(*findings, f)
}

func (r *Run) saySame(a, b *Finding) bool {
	switch {
	case a.Kind != b.Kind || a.List != b.List || a.Input != b.Input || a.Rule != b.Rule || a.Entry != b.Entry:
		return false
	case a.Kind == NotOffered || a.Kind == MissingFigure:
		sameKey := func(x, y *plan.Node) bool { return r.Eval(x).Same(r.Eval(y)) }
		return a.Node.Table == b.Node.Table && slices.EqualFunc(a.Node.Args, b.Node.Args, sameKey)
	}
	return true
}

// want records that a block needed a value that was not Known. A Failed one has its finding already.
func (r *Run) want(v value.Value, b *syntax.Block) {
	if v.State != value.Empty {
		return
	}
	if number := v.Num.Coef(); number >= 0 {
		in, scope := r.fieldNumbered(number)
		r.record(Finding{Kind: Required, Scope: scope, Input: in, Block: b})
	} else {
		r.record(Finding{Kind: NoValue, Block: b})
	}
}

func (r *Run) overflow(pos syntax.Pos) value.Value {
	r.record(Finding{Kind: BadArithmetic, Pos: pos})
	return value.Failure
}

// settle sets and returns the status, and keeps only the findings that explain it.
// Nothing after it may withhold the price or add to what was found.
func (r *Run) settle() result.Status {
	r.Findings = withoutExplained(r.Findings)
	for i := range r.lists {
		for _, findings := range r.lists[i].findings {
			r.Findings = append(r.Findings, withoutExplained(findings)...)
		}
	}
	status := result.Rated
	if len(r.Refused) > 0 {
		status = result.Invalid
	}
	for i := range r.Findings {
		if s := r.Findings[i].status(); s != result.Rated && status != result.Invalid {
			status = s
		}
	}
	if status == result.Rated && r.Premium.Sign() <= 0 {
		r.record(Finding{Kind: NoPremium})
		status = result.Invalid
	}
	r.Findings = slices.DeleteFunc(r.Findings, func(f Finding) bool { return f.status() != status })
	r.recording = false
	if status != result.Rated {
		r.clear()
	}
	r.Status = status
	return status
}

// withoutExplained drops the findings that a field is empty, where a refusal names that field and so says more.
func withoutExplained(findings []Finding) []Finding {
	for i := len(findings) - 1; i >= 0; i-- {
		f := &findings[i]
		explains := func(other Finding) bool { return other.Kind == Rejected && other.Rule.Field == f.Input.Name }
		if f.Kind == Required && slices.ContainsFunc(findings, explains) {
			findings = slices.Delete(findings, i, i+1)
		}
	}
	return findings
}
