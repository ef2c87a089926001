package worksheet

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/eval"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/result"
)

// NewResult returns a result with that status and those errors, and with every other list empty.
func NewResult(status result.Status, errors []result.Error) *result.Result {
	return &result.Result{
		Status: status, Errors: errors,
		Items: []result.Item{}, FeeItems: []result.Fee{}, Inputs: []result.Fact{}, Facts: []result.Fact{}, Worksheet: []result.Step{},
		Assumptions: []result.Assumption{}, Forms: []result.Form{}, Notices: []result.Notice{}, Warnings: []result.Warning{},
		Underwriting: result.Underwriting{Reasons: []result.Reason{}},
	}
}

// Result returns the risk's result with its worksheet, but for its pay plans.
// The run must be on a general plan, with Tracing on.
func (w *Writer) Result() *result.Result {
	run, p := w.run, w.run.Plan
	errors, alternatives := w.Errors()
	res := NewResult(run.Status, errors)
	res.Program = p.Edition.Program.Name
	res.Edition = p.Edition.Name
	res.Alternatives = alternatives
	res.Warnings = w.Warnings()
	res.Inputs = w.inputs()
	if date := run.EffectiveDate(); date.State == value.Known {
		res.EffectiveDate = date.Date().String()
	}
	if run.Status != result.Rated {
		return res
	}

	if w.sources == nil {
		w.sources = newSources(w)
	}
	w.sources.reset()
	res.Premium = run.Premium.String()
	res.Fees = run.Fees.String()
	res.Total = run.Total.String()
	w.addItems(res)
	res.Facts = w.sources.facts
	for _, in := range w.sources.defaulted {
		res.Assumptions = append(res.Assumptions, w.defaultAssumption(in))
	}
	for _, a := range w.applying(p.Assumptions) {
		res.Assumptions = append(res.Assumptions, result.Assumption{Code: a.Code, Field: a.Field, Message: w.keep(w.appendRule(w.buffer[:0], a))})
	}
	for _, f := range w.applying(p.Forms) {
		res.Forms = append(res.Forms, result.Form{Code: f.Code, Title: w.Text(f.Title), Rule: f.Cite})
	}
	for _, n := range w.applying(p.Notices) {
		res.Notices = append(res.Notices, w.Notice(n))
	}
	res.Underwriting = w.underwriting()
	return res
}

// Reached returns the blocks of the steps and rules that applied to the risk. The run must be as for Result.
func (w *Writer) Reached() []*syntax.Block {
	run, p := w.run, w.run.Plan
	var blocks []*syntax.Block
	for _, e := range run.Trace {
		if e.Step != nil {
			blocks = append(blocks, e.Step.Block)
		}
	}
	for _, f := range run.Findings {
		if f.Kind == eval.Rejected {
			blocks = append(blocks, f.Rule.Block)
		}
	}
	if run.Status == result.Rated {
		for _, rule := range w.applying(slices.Concat(p.Warnings, p.Assumptions, p.Forms, p.Notices, p.Underwriting)) {
			blocks = append(blocks, rule.Block)
		}
	}
	return blocks
}

func (w *Writer) applying(rules []*plan.Rule) []*plan.Rule {
	var applying []*plan.Rule
	for _, rule := range rules {
		if w.run.Eval(rule.When).IsYes() {
			applying = append(applying, rule)
		}
	}
	return applying
}

// inputs returns the fields that the risk gave, after its effective date, as they were understood.
func (w *Writer) inputs() []result.Fact {
	facts := make([]result.Fact, 0, 16)
	for _, in := range w.run.Plan.Inputs[1:] {
		v := w.run.Eval(in.Field)
		if v.State != value.Known {
			continue
		}
		fact := w.fact(in.Caption, in.Type, v)
		if i := in.Domain.Index(v); i >= 0 && in.Values[i].IsName() {
			fact.Display = cmp.Or(in.Values[i].Label, strings.ReplaceAll(fact.Value, "_", " "))
		}
		facts = append(facts, fact)
	}
	return facts
}

// addItems lists the items and their steps coverage by coverage, as a printed worksheet does.
func (w *Writer) addItems(res *result.Result) {
	lines := w.lines()
	items := slices.Concat(w.run.Items, w.run.FeeItems)
	res.Items = make([]result.Item, 0, len(w.run.Items))
	res.Worksheet = make([]result.Step, 0, len(w.run.Trace)-len(items))
	for _, coverage := range w.run.Plan.Edition.Coverages.Values {
		for _, it := range items {
			if it.Coverage != coverage.Text {
				continue
			}
			res.Worksheet = append(res.Worksheet, lines[it.Item]...)
			if it.Kind == plan.Fee {
				res.FeeItems = append(res.FeeItems, result.Fee{Name: it.Name, Label: w.Text(it.Label), Amount: it.Amount.String(), Rule: it.Cite})
				continue
			}
			item := result.Item{Coverage: coverage.Text, CoverageLabel: coverage.Label, Name: it.Name, Label: w.Text(it.Label), Premium: it.Amount.String()}
			if it.Limit != nil {
				item.Limit = w.run.Eval(it.Limit).Num.Money().Short()
			}
			res.Items = append(res.Items, item)
		}
	}
}

func (w *Writer) defaultAssumption(in *plan.Input) result.Assumption {
	format, display := w.formats(in.Type, w.run.Eval(in.Value))
	message := w.Text(in.Assume)
	if message == "" {
		message = in.Name + " was not given, so it is taken as " + display
	}
	return result.Assumption{Code: "default", Field: in.Name, Value: format, Message: message}
}

// Notice words a notice or a deadline.
func (w *Writer) Notice(n *plan.Rule) result.Notice {
	return result.Notice{Code: n.Code, Kind: cmp.Or(n.Block.Text("kind"), "notice"), Title: w.Text(n.Title), Message: w.Text(n.Message), Rule: n.Cite}
}

// underwriting lists every rule that applied or is unanswered, the worst first.
func (w *Writer) underwriting() result.Underwriting {
	run := w.run
	u := result.Underwriting{Decision: run.Decision, Reasons: []result.Reason{}}
	for _, rule := range run.Plan.Underwriting {
		reason := result.Reason{Code: rule.Code, Rule: rule.Cite, Decision: run.Decide(rule)}
		switch reason.Decision {
		case result.Accept:
			continue
		case result.Incomplete:
			reason.Fields, reason.Message = describeUnanswered(w.sources.unanswered(rule.When))
			if a := run.Plan.Attestation; a != nil && !run.IsAttested() {
				u.Attestation = a.Name
			}
		default:
			reason.Message = w.Text(rule.Message)
		}
		u.Reasons = append(u.Reasons, reason)
	}
	slices.SortStableFunc(u.Reasons, func(a, b result.Reason) int { return eval.Severity(b.Decision) - eval.Severity(a.Decision) })
	return u
}

func describeUnanswered(inputs []*plan.Input) (fields []string, message string) {
	if len(inputs) == 0 {
		return nil, "this rule cannot be worked for this risk"
	}
	var labels []string
	for _, in := range inputs {
		fields = append(fields, in.Name)
		labels = append(labels, in.Label)
	}
	return fields, "unanswered: " + strings.Join(labels, "; ")
}
