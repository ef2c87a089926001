package engine

import (
	"cmp"
	"slices"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	mv "github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/result"
)

// Quote rates a risk with the trace on, and returns the result with its
// worksheet. The run must be on the general plan. refused is as for Rate.
// It also returns the steps and rules that applied, in a list that the next quote uses again.
func (r *Run) Quote(cells []string, refused []result.Error) (*result.Result, []*syntax.Block) {
	if r.spareTrace == nil {
		r.spareTrace = &tracer{run: r, noted: make([]int, len(r.plan.nodes)), visited: make([]int, len(r.plan.nodes))}
	}
	t := r.spareTrace
	t.reset()
	res, old := result.New(), result.Result{}
	if r.lent != nil {
		old, r.lent = *r.lent, res
		t.lookups.rewind()
		r.keys.rewind()
		r.payments.rewind()
	}
	r.trace = t
	r.Rate(cells, refused)
	r.trace = nil

	edition := r.plan.Edition
	res.Program, res.Edition, res.Status = edition.Program.Name, edition.Name, r.Status
	res.Errors, res.Alternatives = r.errors()
	res.Warnings = r.Warnings()
	res.Inputs = room(old.Inputs, countTrue(r.given))
	for _, f := range r.plan.fields {
		switch v := r.slots[f.slot]; {
		case !r.given[f.Index] || v.State != mv.Known:
		case f.Name == manual.FieldEffectiveDate:
			res.EffectiveDate = v.Date().String()
		default:
			fact := r.factOf(&f.caption, f.Type, v)
			fact.Display = cmp.Or(f.wording[fact.Value], fact.Display)
			res.Inputs = append(res.Inputs, fact)
		}
	}
	for _, f := range r.findings {
		if f.kind == rejected {
			t.reached = append(t.reached, f.rule.block)
		}
	}
	if r.Status != result.Rated {
		return res, t.reached
	}

	res.Premium, res.Fees, res.Total = r.number(r.Premium), r.number(r.Fees), r.number(r.Total)
	res.Facts = append(room(old.Facts, len(t.facts)), t.facts...)
	res.Items, res.Worksheet = room(old.Items, len(r.Items)), room(old.Worksheet, len(t.steps))
	r.addItems(res, t.steps)
	res.Assumptions, res.Forms = room(old.Assumptions, len(t.defaulted)+1), room(old.Forms, 8)
	res.Notices = room(old.Notices, 0)
	for _, in := range t.defaulted {
		res.Assumptions = append(res.Assumptions, r.assumption(in))
	}
	t.applying(r.plan.warnings, func(*rule) {})
	t.applying(r.plan.assumptions, func(a *rule) {
		res.Assumptions = append(res.Assumptions, result.Assumption{Code: a.code, Field: a.field, Message: r.words.keep(r.appendRule(r.words.scratch[:0], a))})
	})
	t.applying(r.plan.forms, func(f *rule) {
		res.Forms = append(res.Forms, result.Form{Code: f.code, Title: r.text(f.title), Rule: f.cite})
	})
	t.applying(r.plan.notices, func(n *rule) { res.Notices = append(res.Notices, r.notice(n)) })
	res.PayPlans = r.PayPlans(false)
	res.Underwriting = result.Underwriting{Decision: r.Decision, Reasons: t.reasons()}
	isOpen := func(reason result.Reason) bool { return reason.Decision == result.Incomplete }
	if a := r.plan.attestation; a != nil && !r.peek(a.node).IsYes() && slices.ContainsFunc(res.Underwriting.Reasons, isOpen) {
		res.Underwriting.Attestation = a.Name
	}
	return res, t.reached
}

func countTrue(flags []bool) (n int) {
	for _, flag := range flags {
		if flag {
			n++
		}
	}
	return n
}

func (t *tracer) applying(rules []*rule, add func(*rule)) {
	for _, rule := range rules {
		if t.run.peek(rule.when).IsYes() {
			add(rule)
			t.reached = append(t.reached, rule.block)
		}
	}
}

// addItems lists the items and their steps coverage by coverage, as a printed worksheet does.
func (r *Run) addItems(res *result.Result, steps []result.Step) {
	items := slices.Concat(r.Items, r.FeeItems)
	for _, coverage := range r.plan.Edition.Coverages.Values {
		for _, it := range items {
			if it.Coverage() != coverage.Text {
				continue
			}
			label := r.text(it.item.label)
			if it.item.isFee() {
				res.FeeItems = append(res.FeeItems, result.Fee{Name: it.Name(), Label: label, Amount: r.number(it.Amount), Rule: it.item.cite})
			} else {
				res.Items = append(res.Items, result.Item{
					Coverage: coverage.Text, CoverageLabel: coverage.Label, Name: it.Name(), Label: label, Premium: r.number(it.Amount), Limit: r.limit(it.item),
				})
			}
			for i := range steps {
				if steps[i].Item == it.Name() && steps[i].Coverage == coverage.Text {
					res.Worksheet = append(res.Worksheet, steps[i])
				}
			}
		}
	}
}

func (r *Run) limit(it *item) string {
	if it.limit == nil {
		return ""
	}
	return r.number(r.peek(it.limit).Num.Money())
}

func (r *Run) assumption(in *input) result.Assumption {
	v := r.peek(in.node)
	format, display := r.formats(in.Type, v)
	a := result.Assumption{Code: "default", Field: in.Name, Value: format, Message: r.text(in.assume)}
	if a.Message == "" {
		a.Message = in.Name + " was not given, so it is taken as " + display
	}
	return a
}

// reasons lists every underwriting rule that applied or is unanswered, the worst first.
func (t *tracer) reasons() []result.Reason {
	r := t.run
	reasons := []result.Reason{}
	if r.Decision == result.Accept {
		return reasons
	}
	for _, u := range r.plan.underwriting {
		holds := r.peek(u.when)
		reason := result.Reason{Code: u.code, Rule: u.cite, Decision: r.decide(holds, result.Decision(u.block.Text("decision")))}
		switch reason.Decision {
		case result.Accept:
			continue
		case result.Incomplete:
			t.walk++
			waiting := t.unanswered(u.when, nil)
			reason.Message = "this rule cannot be worked for this risk"
			for i, in := range waiting {
				if reason.Fields = append(reason.Fields, in.Name); i == 0 {
					reason.Message = "unanswered: " + in.Label
				} else {
					reason.Message += "; " + in.Label
				}
			}
		default:
			reason.Message = r.text(u.message)
			t.reached = append(t.reached, u.block)
		}
		reasons = append(reasons, reason)
	}
	slices.SortStableFunc(reasons, func(a, b result.Reason) int { return severity(b.Decision) - severity(a.Decision) })
	return reasons
}

// unanswered adds the inputs for want of which n is empty.
func (t *tracer) unanswered(n *node, inputs []*input) []*input {
	if t.visited[n.id] == t.walk || t.run.peek(n).State != mv.Empty {
		return inputs
	}
	t.visited[n.id] = t.walk
	args := n.args
	switch {
	case n.op == opInput:
		return append(inputs, n.input)
	case n.op == opChoose && t.run.branch(n) != nil:
		args = []*node{t.run.branch(n)}
	case n.op == opChoose:
		args = args[:1]
	}
	for _, arg := range args {
		inputs = t.unanswered(arg, inputs)
	}
	return inputs
}
