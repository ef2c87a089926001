// Package terms works out, for one rated risk, what its manual says about the life of a
// policy: how it may be paid for, changed, cancelled and renewed. Package policy acts on that.
package terms

import (
	"cmp"
	"fmt"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/eval"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/internal/rating/worksheet"
	"github.com/ratebook-go/ratebook/result"
)

// Terms are a plan's terms as they stand for one risk.
type Terms struct {
	Minimum    decimal.Decimal
	Waiver     Figure            // the largest amount of a change that is waived
	Kept       Figure            // the least premium that a cancellation keeps
	ProRata    Figure            // it has no Amount
	FullTerm   map[string]string // the rule for each item that is never pro rata, by the item's name
	NoTransfer *syntax.Block     // nil if the named insured may change

	// The Watches of two risks on one edition line up, to be compared.
	MidTerm    []Watch
	Suspension Watch
	StormAreas map[string]string // why the risk is in each area that it is, or may be, in
	Renewal    []Setting
	Deadlines  []Deadline
}

// A Figure is an amount with its authority.
type Figure struct {
	Amount     decimal.Decimal
	Rule, Note string
}

// A Watch holds the values whose movement a block forbids. An empty value is 0, as is no.
type Watch struct {
	Code, Rule, Message string
	Rises, Falls        []decimal.Decimal
	Fields              []string // the inputs that a mid_term block fixes, or that a suspension allows
}

// Moved reports whether a value has moved the forbidden way since before.
func (w Watch) Moved(before Watch) bool {
	for i, now := range w.Rises {
		if now.Cmp(before.Rises[i]) > 0 {
			return true
		}
	}
	for i, now := range w.Falls {
		if now.Cmp(before.Falls[i]) < 0 {
			return true
		}
	}
	return false
}

// A Setting is a field's value in the next term. An empty Value clears it.
type Setting struct {
	Field, Value, Message, Rule string
}

// A Deadline is a notice with the block that says when it is due.
type Deadline struct {
	result.Notice
	Block *syntax.Block
}

// A reader reads the terms off a run, and remembers a block that has no usable value.
type reader struct {
	run   *eval.Run
	words *worksheet.Writer
	err   error
}

// Of returns the terms for a run's last risk, which must have been rated on a general plan.
func Of(run *eval.Run, words *worksheet.Writer) (*Terms, error) {
	r := &reader{run: run, words: words}
	rules := &run.Plan.Terms
	t := &Terms{
		Minimum:    r.figure(rules.Minimum).Amount,
		Waiver:     r.figure(rules.Waiver),
		Kept:       r.figure(rules.Kept),
		ProRata:    r.figure(rules.ProRata),
		FullTerm:   rules.FullTerm,
		NoTransfer: rules.NoTransfer,
		Suspension: r.watch(rules.Suspension),
		StormAreas: r.stormAreas(rules.StormAreas),
		Renewal:    r.settings(rules.Renewal),
		Deadlines:  r.deadlines(rules.Deadlines),
	}
	if rules.Kept.Amount == nil {
		t.Kept.Amount = t.Minimum
	}
	for _, w := range rules.MidTerm {
		t.MidTerm = append(t.MidTerm, r.watch(w))
	}
	return t, r.err
}

func (r *reader) hasNoValue(b *syntax.Block) {
	r.err = fmt.Errorf("the %s block at %v has no usable value for this risk; correct the manual, or supply the figure that it looks up", b.Type, b.Pos)
}

func (r *reader) figure(c plan.Charge) Figure {
	if c.Block == nil {
		return Figure{}
	}
	f := Figure{Rule: c.Block.Text("cite"), Note: c.Block.Text("note")}
	if c.Amount != nil {
		v := r.run.Eval(c.Amount)
		f.Amount = v.Num.Money()
		if v.State != value.Known || v.Num.Sign() < 0 || v.Num.IsWide() {
			r.hasNoValue(c.Block)
		}
	}
	return f
}

func (r *reader) watch(w plan.Watch) Watch {
	if w.Block == nil {
		return Watch{}
	}
	return Watch{
		Code: w.Block.Name, Rule: w.Block.Text("cite"), Message: r.words.Text(w.Message),
		Rises: r.numbers(w.Rises), Falls: r.numbers(w.Falls), Fields: w.Fields,
	}
}

func (r *reader) numbers(nodes []*plan.Node) []decimal.Decimal {
	numbers := make([]decimal.Decimal, len(nodes))
	for i, n := range nodes {
		if v := r.run.Eval(n); v.State == value.Known {
			numbers[i] = v.Num
		}
	}
	return numbers
}

func (r *reader) stormAreas(rules []*plan.Rule) map[string]string {
	areas := map[string]string{}
	for _, area := range rules {
		for scope := range r.run.Each(area.Each) {
			v := r.run.Eval(area.When)
			if v.IsYes() {
				areas[area.Code] = scope.Says(r.words.Text(area.Message))
				break
			}
			if !v.IsNo() {
				areas[area.Code] = scope.Says("the risk does not say enough to place it outside the area")
			}
		}
	}
	return areas
}

func (r *reader) settings(rules []plan.Setting) []Setting {
	var settings []Setting
	for _, s := range rules {
		for scope := range r.run.Each(s.Each) {
			if r.run.Eval(s.When).IsYes() {
				settings = append(settings, r.setting(s, scope))
			}
		}
	}
	return settings
}

func (r *reader) setting(s plan.Setting, scope eval.Scope) Setting {
	setting := Setting{Field: scope.Field(s.Field), Message: scope.Says(r.words.Text(s.Message)), Rule: s.Cite}
	switch v := r.run.Eval(s.Value); v.State {
	case value.Known:
		setting.Value = r.words.Format(s.Type, s.Value.Tidy(v))
	case value.Failed:
		r.hasNoValue(s.Block)
	}
	return setting
}

// deadlines returns those that apply. One with no title dates the notice of its name.
func (r *reader) deadlines(rules []*plan.Rule) []Deadline {
	var deadlines []Deadline
	for _, d := range rules {
		says := d
		if d.Title == nil {
			says = r.run.Plan.Notice(d.Code)
		}
		for scope := range r.run.Each(d.Each) {
			if r.run.Eval(d.When).IsYes() && r.run.Eval(says.When).IsYes() {
				notice := r.words.Notice(eval.Applied{Rule: says, Scope: scope})
				notice.Rule = cmp.Or(d.Cite, notice.Rule)
				deadlines = append(deadlines, Deadline{notice, d.Block})
			}
		}
	}
	return deadlines
}
