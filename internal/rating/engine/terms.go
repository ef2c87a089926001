package engine

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	mv "github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/result"
)

// Terms are what a manual says about the life of a policy, worked out for one
// risk. Only the general plan links their nodes, so a book pays nothing for them.
type Terms struct {
	Minimum decimal.Decimal
	// Waiver is the largest amount of a change that is waived, and Kept the least premium that a cancellation keeps.
	Waiver, Kept Figure
	ProRata      Figure            // it has no Amount
	FullTerm     map[string]string // the rule for each item that is never pro rata, by the item's name
	NoTransfer   *syntax.Block     // nil if the named insured may change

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

// Terms returns the terms for the last risk, which must have been rated on the general plan.
func (r *Run) Terms() (*Terms, error) {
	rules := r.plan.terms
	t := &Terms{NoTransfer: rules.noTransfer, FullTerm: rules.fullTerm, StormAreas: map[string]string{}}
	var err error
	figure := func(c charge) Figure {
		if c.block == nil {
			return Figure{}
		}
		f := Figure{Rule: c.block.Text("cite"), Note: c.block.Text("note")}
		if c.amount != nil {
			v := r.peek(c.amount)
			if f.Amount = v.Num.Money(); v.State != mv.Known || v.Num.Sign() < 0 {
				err = noValue(c.block)
			}
		}
		return f
	}
	t.Minimum, t.Waiver, t.Kept, t.ProRata = figure(rules.minimum).Amount, figure(rules.waiver), figure(rules.kept), figure(rules.proRata)
	if rules.kept.amount == nil {
		t.Kept.Amount = t.Minimum
	}
	for _, w := range rules.midTerm {
		t.MidTerm = append(t.MidTerm, r.watch(w))
	}
	t.Suspension = r.watch(rules.suspension)
	for _, area := range rules.stormAreas {
		if v := r.peek(area.when); v.IsYes() {
			t.StormAreas[area.code] = r.text(area.message)
		} else if !v.IsNo() {
			t.StormAreas[area.code] = "the risk does not say enough to place it outside the area"
		}
	}
	for _, s := range rules.renewal {
		if !r.peek(s.when).IsYes() {
			continue
		}
		setting := Setting{Field: s.field, Message: r.text(s.message), Rule: s.cite}
		switch v := r.peek(s.value); v.State {
		case mv.Known:
			setting.Value = r.format(s.typ, tidy(s.value, v))
		case mv.Failed:
			err = noValue(s.block)
		}
		t.Renewal = append(t.Renewal, setting)
	}
	t.Deadlines = r.deadlines()
	return t, err
}

func noValue(b *syntax.Block) error {
	return fmt.Errorf("the %s block at %v has no usable value for this risk; correct the manual, or supply the figure that it looks up", b.Type, b.Pos)
}

func (r *Run) watch(w watch) Watch {
	if w.block == nil {
		return Watch{}
	}
	values := func(nodes []*node) []decimal.Decimal {
		numbers := make([]decimal.Decimal, len(nodes))
		for i, n := range nodes {
			if v := r.peek(n); v.State == mv.Known {
				numbers[i] = v.Num
			}
		}
		return numbers
	}
	return Watch{w.block.Name, w.block.Text("cite"), r.text(w.message), values(w.rises), values(w.falls), w.fields}
}

// deadlines returns those that apply. One with no title dates the notice of its name.
func (r *Run) deadlines() []Deadline {
	var deadlines []Deadline
	for _, d := range r.plan.terms.deadlines {
		says := d
		if d.title == nil {
			says = r.plan.notices[slices.IndexFunc(r.plan.notices, func(n *rule) bool { return n.code == d.code })]
		}
		if r.peek(d.when).IsYes() && r.peek(says.when).IsYes() {
			notice := r.notice(says)
			notice.Rule = cmp.Or(d.cite, notice.Rule)
			deadlines = append(deadlines, Deadline{notice, d.block})
		}
	}
	return deadlines
}

func (r *Run) notice(n *rule) result.Notice {
	return result.Notice{
		Code: n.code, Kind: cmp.Or(n.block.Text("kind"), "notice"), Title: r.text(n.title), Message: r.text(n.message), Rule: n.cite,
	}
}
