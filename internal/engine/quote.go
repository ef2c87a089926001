package engine

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/result"
)

// Quote rates a risk with the trace on, and returns the result with its
// worksheet. The run must be on the general plan. refused is as for Rate.
// It also returns the steps and rules that applied.
func (r *Run) Quote(cells []string, refused []result.Error) (*result.Result, []*manual.Block) {
	t := &tracer{run: r, visited: make([]int, len(r.plan.nodes))}
	r.trace = t
	r.Rate(cells, refused)
	r.trace = nil

	edition := r.plan.Edition
	res := result.New()
	res.Program, res.Edition, res.Status = edition.Program.Name, edition.Name, r.Status
	res.Errors, res.Alternatives = r.errors()
	res.Warnings = r.Warnings()
	for _, f := range r.plan.fields {
		switch v := r.slots[f.slot]; {
		case !r.given[f.Index] || v.State != manual.Known:
		case f.Name == manual.FieldEffectiveDate:
			res.EffectiveDate = v.Date().String()
		default:
			res.Inputs = append(res.Inputs, r.factOf(f.Block, f.Type, v))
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

	res.Premium, res.Fees, res.Total = r.Premium.String(), r.Fees.String(), r.Total.String()
	res.Facts = append(res.Facts, t.facts...)
	r.addItems(res, t.steps)
	for _, in := range t.defaulted {
		res.Assumptions = append(res.Assumptions, r.assumption(in))
	}
	t.applying(r.plan.warnings, func(*rule) {})
	t.applying(r.plan.assumptions, func(a *rule) {
		res.Assumptions = append(res.Assumptions, result.Assumption{Code: a.code, Field: a.field, Message: string(r.appendRule(nil, a))})
	})
	t.applying(r.plan.forms, func(f *rule) {
		res.Forms = append(res.Forms, result.Form{Code: f.code, Title: r.text(f.title), Rule: f.block.Text("cite")})
	})
	t.applying(r.plan.notices, func(n *rule) {
		res.Notices = append(res.Notices, result.Notice{
			Code: n.code, Kind: cmp.Or(n.block.Text("kind"), "notice"), Title: r.text(n.title), Message: r.text(n.message), Rule: n.block.Text("cite"),
		})
	})
	res.Underwriting = result.Underwriting{Decision: r.Decision, Reasons: t.reasons()}
	isOpen := func(reason result.Reason) bool { return reason.Decision == result.Incomplete }
	if a := r.plan.attestation; a != nil && !r.peek(a.node).IsYes() && slices.ContainsFunc(res.Underwriting.Reasons, isOpen) {
		res.Underwriting.Attestation = a.Name
	}
	return res, t.reached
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
	for _, coverage := range r.plan.Edition.Coverages.Values {
		for _, it := range slices.Concat(r.Items, r.FeeItems) {
			if it.Coverage() != coverage.Text {
				continue
			}
			label := r.text(it.item.label)
			if it.item.isFee() {
				res.FeeItems = append(res.FeeItems, result.Fee{Name: it.Name(), Label: label, Amount: it.Amount.String(), Rule: it.item.block.Text("cite")})
			} else {
				res.Items = append(res.Items, result.Item{
					Coverage: coverage.Text, CoverageLabel: coverage.Label, Name: it.Name(), Label: label, Premium: it.Amount.String(), Limit: r.limit(it.item),
				})
			}
			for _, s := range steps {
				if s.Coverage == coverage.Text && s.Item == it.Name() {
					res.Worksheet = append(res.Worksheet, s)
				}
			}
		}
	}
}

func (r *Run) limit(it *item) string {
	if it.limit == nil {
		return ""
	}
	return r.peek(it.limit).Num.Money().String()
}

func (r *Run) assumption(in *input) result.Assumption {
	v := r.peek(in.node)
	a := result.Assumption{Code: "default", Field: in.Name, Value: r.format(in.Type, v), Message: r.text(in.assume)}
	if a.Message == "" {
		a.Message = fmt.Sprintf("%s was not given, so it is taken as %s", in.Name, r.display(in.Type, v))
	}
	return a
}

// reasons lists every underwriting rule that applied or is unanswered, the worst first.
func (t *tracer) reasons() []result.Reason {
	r := t.run
	reasons := []result.Reason{}
	for _, u := range r.plan.underwriting {
		holds := r.peek(u.when)
		reason := result.Reason{Code: u.code, Rule: u.block.Text("cite"), Decision: r.decide(holds, result.Decision(u.block.Text("decision")))}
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
	if t.visited[n.id] == t.walk || t.run.peek(n).State != manual.Empty {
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
