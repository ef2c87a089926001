package worksheet

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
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
	for _, choice := range alternatives {
		res.Alternatives = append(res.Alternatives, choice.Alternative())
	}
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
	res.Taxes = run.Taxes.String()
	res.TermMonths = run.TermMonths()
	res.CapFactor = w.capFactor()
	res.Total = run.Total.String()
	w.addItems(res)
	res.Facts = w.sources.facts
	for _, in := range w.sources.defaulted {
		res.Assumptions = append(res.Assumptions, w.defaultAssumption(in))
	}
	for a := range w.applying(p.Assumptions) {
		res.Assumptions = append(res.Assumptions, result.Assumption{
			Code: a.Code, Element: a.Scope.String(), Field: w.flatName(a.Field, a.Scope), Message: a.Scope.Says(w.says(a.Rule)),
		})
	}
	for f := range w.applying(p.Forms) {
		// The policy carries a form once, however many elements call for it.
		if last := len(res.Forms) - 1; last < 0 || res.Forms[last].Code != f.Code {
			res.Forms = append(res.Forms, result.Form{Code: f.Code, Title: w.Text(f.Title), Rule: f.Cite})
		}
	}
	for n := range w.applying(p.Notices) {
		res.Notices = append(res.Notices, w.Notice(n))
	}
	res.Deductibles = w.deductibles()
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
		for rule := range w.applying(slices.Concat(p.Warnings, p.Assumptions, p.Forms, p.Notices, p.Underwriting)) {
			blocks = append(blocks, rule.Block)
		}
	}
	return blocks
}

// applying yields each of the rules whose condition holds, with its element in hand.
func (w *Writer) applying(rules []*plan.Rule) iter.Seq[eval.Applied] {
	return func(yield func(eval.Applied) bool) {
		for _, a := range w.run.AppendApplying(nil, rules) {
			w.run.Enter(a.Scope)
			if !yield(a) {
				return
			}
		}
	}
}

// inputs returns the fields that the risk gave, after its effective date, as they were understood: the policy's, then each element's.
func (w *Writer) inputs() []result.Fact {
	facts := w.appendInputs(make([]result.Fact, 0, 16), eval.Scope{})
	for _, list := range w.run.Plan.Edition.Lists {
		for scope := range w.run.Each(list) {
			facts = w.appendInputs(facts, scope)
		}
	}
	return facts
}

func (w *Writer) appendInputs(facts []result.Fact, scope eval.Scope) []result.Fact {
	for _, in := range w.run.Plan.Inputs[1:] {
		if in.List != scope.List {
			continue
		}
		v := w.run.Eval(in.Field)
		if v.State != value.Known {
			continue
		}
		fact := w.fact(in.Caption, scope, in.Type, v)
		if in.Exact {
			fact.Value = v.Num.String()
		}
		if i := in.Domain.Index(v); i >= 0 && in.Values[i].IsName() {
			fact.Display = cmp.Or(in.Values[i].Label, strings.ReplaceAll(fact.Value, "_", " "))
		}
		facts = append(facts, fact)
	}
	return facts
}

// addItems lists the items and their steps as a printed worksheet does: element by element and then the policy's, each coverage by coverage.
func (w *Writer) addItems(res *result.Result) {
	lines := w.lines()
	edition := w.run.Plan.Edition
	coverageOf := func(it eval.Item) int {
		return slices.IndexFunc(edition.Coverages.Values, func(m value.Member) bool { return m.Text == it.Coverage })
	}
	listOf := func(it eval.Item) int {
		if it.Each == nil {
			return len(edition.Lists)
		}
		return it.Each.Index
	}
	items := slices.Concat(w.run.Items, w.run.FeeItems, w.run.TaxItems)
	slices.SortStableFunc(items, func(a, b eval.Item) int {
		return cmp.Or(listOf(a)-listOf(b), a.Scope.Place-b.Scope.Place, coverageOf(a)-coverageOf(b))
	})
	res.Items = make([]result.Item, 0, len(w.run.Items))
	res.Worksheet = make([]result.Step, 0, len(w.run.Trace)-len(items))
	for _, it := range items {
		w.run.Enter(it.Scope)
		res.Worksheet = append(res.Worksheet, lines[itemKey{it.Item, it.Scope.Place}]...)
		element, elementLabel := it.Scope.String(), it.Scope.Label()
		if tax := it.Tax; tax != nil {
			res.TaxItems = append(res.TaxItems, result.Tax{
				Name: it.Name, Label: w.Text(it.Label), Amount: it.Amount.String(), Rule: it.Cite,
				Rate: w.run.Eval(tax.Rate).Num.String(), OnPremium: tax.OnPremium, OnFees: tax.OnFees, Places: tax.Places,
			})
			continue
		}
		if it.Kind == plan.Fee {
			res.FeeItems = append(res.FeeItems, result.Fee{
				Element: element, ElementLabel: elementLabel, Name: it.Name, Label: w.Text(it.Label), Amount: it.Amount.String(), Rule: it.Cite,
			})
			continue
		}
		item := result.Item{
			Element: element, ElementLabel: elementLabel, Coverage: it.Coverage, CoverageLabel: edition.Coverages.Values[coverageOf(it)].Label,
			Name: it.Name, Label: w.Text(it.Label), Premium: it.Amount.String(),
		}
		if it.Limit != nil {
			item.Limit = w.run.Eval(it.Limit).Num.Money().Short()
		}
		res.Items = append(res.Items, item)
	}
}

// capFactor returns the capped premium over the uncapped, or the factor that the risk holds. It is "" if there is no cap.
func (w *Writer) capFactor() string {
	if held := w.run.Plan.Edition.Input(manual.FieldCapFactor); held != nil && held.IsCapField() && w.run.Given(held) {
		return w.run.Eval(w.run.Plan.Inputs[held.Index].Value).Num.String()
	}
	last := w.run.Items[len(w.run.Items)-1]
	if last.Kind != plan.RenewalCap {
		return ""
	}
	var calc decimal.Calculator
	return calc.Keep(w.run.Premium.Div(calc.Sub(w.run.Premium, last.Amount))).Trim().String()
}

func (w *Writer) defaultAssumption(in field) result.Assumption {
	w.run.Enter(in.scope)
	format, display := w.formats(in.Type, w.run.Eval(in.Value))
	message := w.Text(in.Assume)
	if message == "" {
		message = in.Name + " was not given, so it is taken as " + display
	}
	return result.Assumption{Code: "default", Element: in.scope.String(), Field: in.scope.Field(in.Name), Value: format, Message: in.scope.Says(message)}
}

// Notice words a notice or a deadline, whose element must be in hand.
func (w *Writer) Notice(n eval.Applied) result.Notice {
	return result.Notice{
		Code: n.Code, Element: n.Scope.String(), Kind: cmp.Or(n.Block.Text("kind"), "notice"),
		Title: n.Scope.Says(w.Text(n.Title)), Message: w.Text(n.Message), Rule: n.Cite,
	}
}
