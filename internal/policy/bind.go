package policy

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/result"
)

// bind starts a policy's first term.
func (j *job) bind(r Request) error {
	var e *catalog.Edition
	quote := j.manuals.Examine(WithoutOwnFields(j.manuals, r.Set), nil, func(run catalog.Rating) { e = run.Edition })
	if quote.Status != result.Rated {
		return notRated("the risk", quote)
	}
	fields, err := canonical(e, r.Set)
	if err != nil {
		return err
	}
	if err := j.checkCapFields(e, fields); err != nil {
		return err
	}
	numberFields(e, nil, fields)
	plan := takePlan(e, fields)
	fields[manual.FieldProgram] = quote.Program
	fields[manual.FieldEffectiveDate] = quote.EffectiveDate
	rated, err := j.rate(e, withFields(nil, fields), "the risk")
	if err != nil {
		return err
	}
	if err := j.checkCoverage(rated); err != nil {
		return err
	}
	if r.MovedIn != nil {
		return j.moveIn(rated, r.MovedIn, plan)
	}
	if err := j.checkSuspensions("bind new business", rated); err != nil {
		return err
	}
	j.priced = []*rating{rated}
	j.revisions = []revision{{after: rated}}
	j.record(j.openTerm(rated, j.t.Seq, 1))
	j.t.Notices = j.notices(rated, Bind, nil)
	j.t.PayPlan, err = j.payPlan(rated, rated.PayPlans, plan)
	return err
}

// takePlan takes the pay plan out of some fields, unless the edition rates by it, and returns it.
func takePlan(e *catalog.Edition, fields risk.Risk) string {
	plan := fields[FieldPayPlan]
	if e.Input(FieldPayPlan) == nil {
		delete(fields, FieldPayPlan)
	}
	return plan
}

// checkInsured refuses a risk with no named insured or no address.
func checkInsured(r risk.Risk) error {
	missing := slices.DeleteFunc([]string{FieldNamedInsured, FieldAddress}, func(field string) bool { return r[field] != "" })
	switch len(missing) {
	case 1:
		return fieldErrorf(missing[0], BadInput, "required", "a policy needs a named insured and an address; give the field %s", missing[0])
	case 2:
		return fieldErrorf(missing[0], BadInput, "required", "a policy needs a named insured and an address; give the fields %s and %s", missing[0], missing[1])
	}
	return nil
}

// openTerm returns the first period of a term, and its working.
func (j *job) openTerm(rated *rating, seq, term int) (Period, []Line) {
	p := Period{
		Seq: seq, Term: term, Date: rated.EffectiveDate, Risk: rated.risk, Result: rated.Result,
		Premium: j.Sum(rated.Premium), Fees: j.Sum(rated.Fees), Taxes: j.OrEmpty(j.Sum(rated.Taxes)), Basis: j.basis(rated),
	}
	label := "Annual premium"
	if !isAnnual(rated.Result) {
		label = "Premium for the term"
	}
	working := []Line{{Label: label, Working: p.Date + " to " + j.TermEnd(p.Date, rated.TermMonths), Amount: p.Premium}}
	for _, fee := range rated.FeeItems {
		working = append(working, Line{Label: labelled(fee.ElementLabel, fee.Label), Amount: j.Sum(fee.Amount), Rule: fee.Rule})
	}
	for _, tax := range rated.TaxItems {
		working = append(working, Line{Label: tax.Label, Amount: j.Sum(tax.Amount), Rule: tax.Rule})
	}
	return p, working
}

func isAnnual(res *result.Result) bool { return res.TermMonths == 0 || res.TermMonths == 12 }

// perTerm returns the words that follow a whole term's premium.
func perTerm(res *result.Result) string {
	if isAnnual(res) {
		return "a year"
	}
	return "a term"
}

// basis returns the Basis of a coverage that runs for the whole term.
func (j *job) basis(rated *rating) Basis {
	b := Basis{
		ProRata: j.Sum(rated.Premium), Balance: j.Sum(rated.Premium), Minimum: rated.Minimum.String(),
		Kept: rated.Kept.Amount.String(), Rule: rated.Kept.Rule, Note: rated.Kept.Note,
	}
	for _, it := range rated.Items {
		if _, ok := rated.FullTerm[it.Name]; ok {
			if b.FullTerm == nil {
				b.FullTerm = map[string]string{}
			}
			b.FullTerm[itemKey(it)] = it.Premium
			b.ProRata = j.Sub(b.ProRata, it.Premium)
		}
	}
	return b
}

// payPlan returns the plan of that name, or with no name the first. A manual with none is paid in full.
func (j *job) payPlan(rated *rating, plans []result.PayPlan, name string) (*result.PayPlan, error) {
	if len(plans) == 0 {
		total := j.cents(rated.Total)
		plans = []result.PayPlan{{
			Name: "full", Label: "Full payment", Charges: "0.00", Total: total,
			Payments: []result.Payment{{Due: rated.EffectiveDate, Amount: total, Share: total, Charge: "0.00"}},
		}}
	}
	var names []string
	for _, plan := range plans {
		if name == "" || spelling.Fold(name) == spelling.Fold(plan.Name) || spelling.Fold(name) == spelling.Fold(plan.Label) {
			return &plan, nil
		}
		names = append(names, plan.Name)
	}
	return nil, fieldErrorf(FieldPayPlan, Refused, "no_pay_plan", "%s has no pay plan %s for this risk; set pay_plan to %s", rated.Program, phrase.Quote(name), phrase.Or(names))
}

// notices returns what is due at a bind, a renewal or a non-renewal, the earliest first. happened holds the renewal's kinds of change.
func (j *job) notices(rated *rating, at Kind, happened map[string]bool) []Notice {
	start := j.Date(rated.EffectiveDate)
	today := start
	known := !j.At.IsZero()
	if known {
		today = j.Date(j.Today())
	}
	if at == NonRenew {
		start = j.Date(j.t.NonRenewal.Date)
		today = j.Date(j.t.NonRenewal.NoticeDate)
		known = true
	}
	var notices []Notice
	for _, d := range rated.Deadlines {
		upon := d.Block.Texts("upon")
		triggered := len(upon) == 0 || slices.ContainsFunc(upon, func(event string) bool { return happened[event] })
		if !triggered || !slices.Contains(d.Block.Texts("at"), string(at)) {
			continue
		}
		before, _ := d.Block.Int("days_before")
		due := start - civil.Date(before)
		if after, ok := d.Block.Int("days_after"); ok {
			due = today + civil.Date(after)
		}
		notices = append(notices, Notice{Notice: d.Notice, Due: due.String(), Late: known && due < today})
	}
	slices.SortStableFunc(notices, func(a, b Notice) int { return cmp.Compare(a.Due, b.Due) })
	return notices
}

func (j *job) warn(code, format string, args ...any) {
	j.t.Warnings = append(j.t.Warnings, result.Warning{Code: code, Message: fmt.Sprintf(format, args...)})
}

// sortedKeys returns the keys that are in either map, in order.
func sortedKeys(a, b map[string]string) []string {
	keys := slices.Collect(maps.Keys(a))
	keys = slices.AppendSeq(keys, maps.Keys(b))
	slices.Sort(keys)
	return slices.Compact(keys)
}
