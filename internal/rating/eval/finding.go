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
		r.record(Finding{Kind: BadArithmetic, Node: n, Pos: n.Pos})
	case match.Value.State == value.Failed && n.Table.Standing(match).HasFigure():
		r.overflow(n.Table.Block.Pos)
	default:
		r.record(Finding{Kind: kindOfStanding[n.Table.Standing(match)], Node: n, Entry: match.Entry})
	}
}

// record adds a finding, unless the run has one that says the same.
func (r *Run) record(f Finding) {
	if !r.recording {
		return
	}
	for i := range r.Findings {
		if r.saySame(&r.Findings[i], &f) {
			return
		}
	}
	r.Findings = append(r.Findings, f)
}

func (r *Run) saySame(a, b *Finding) bool {
	switch {
	case a.Kind != b.Kind || a.Input != b.Input || a.Rule != b.Rule || a.Entry != b.Entry:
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
	if i := v.Num.Coef(); i >= 0 {
		r.record(Finding{Kind: Required, Input: r.Plan.Edition.Inputs[i], Block: b})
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
	// A refusal that names a field says more than that the field is empty.
	for i := len(r.Findings) - 1; i >= 0; i-- {
		if f := &r.Findings[i]; f.Kind == Required && r.rejects(f.Input) {
			r.Findings = slices.Delete(r.Findings, i, i+1)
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
		r.Outcome = Outcome{Items: r.Items[:0], FeeItems: r.FeeItems[:0]}
	}
	r.Status = status
	return status
}

func (r *Run) rejects(in *manual.Input) bool {
	return slices.ContainsFunc(r.Findings, func(f Finding) bool { return f.Kind == Rejected && f.Rule.Field == in.Name })
}
