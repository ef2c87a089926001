package rater

import (
	"fmt"
	"slices"

	"github.com/ratebook-go/ratebook/internal/book/sheet/xlsx"
	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/rater/calc"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/result"
)

// A problem is something that can keep a risk from being rated.
type problem struct {
	subject string
	status  string // a formula for the status that it gives, or for an empty text
	reason  string // a formula
	needs   []string
}

// An origin is a node that can find a problem, or that leads to one that can.
type origin struct {
	label   string
	problem *problem
	source  string // for a look-up, the formula that says what it found
	isTest  bool   // it is a yes or no, so it steers a figure and is no source of one
	uses    []use
	needs   []string // the conditions under which the evaluator comes to it
}

// A use is an operand, and the condition under which it is worked when its node is.
type use struct {
	*origin
	condition string
}

func (o *origin) use(t term, condition string) {
	if t.origin != nil && condition != never {
		o.uses = append(o.uses, use{t.origin, condition})
	}
}

// keep returns the origin of a node whose formula is written, or nil if it can find no problem.
func (b *builder) keep(label string, o origin) *origin {
	if o.problem == nil && len(o.uses) == 0 {
		return nil
	}
	o.label = label
	b.origins = append(b.origins, &o)
	return &o
}

// problem returns the problem with that formula for its status, which it adds if it is new.
func (b *builder) problem(p problem) *problem {
	i := slices.IndexFunc(b.problems, func(other *problem) bool { return other.status == p.status })
	if i >= 0 {
		return b.problems[i]
	}
	b.problems = append(b.problems, &p)
	return &p
}

// need returns the term of a node that a rule or a step works when the condition holds.
func (b *builder) need(n *plan.Node, e element, condition string) term {
	t := b.term(n, e.place)
	if t.origin != nil {
		t.origin.needs = append(t.origin.needs, condition)
	}
	return t
}

// passOnNeeds works out when each problem counts, from the rules and steps down to the look-ups.
func (b *builder) passOnNeeds() {
	for _, o := range slices.Backward(b.origins) {
		label := "Whether the risk needs " + o.label
		needed := b.anyOfMany(label, o.needs)
		if len(o.needs) > 1 {
			needed = b.cell(label, needed)
		}
		for _, u := range o.uses {
			condition := allOf(needed, u.condition)
			if u.condition != always {
				condition = b.cell("Whether the risk needs "+u.label, condition)
			}
			u.needs = append(u.needs, condition)
		}
		if o.problem != nil {
			o.problem.needs = append(o.problem.needs, needed)
		}
	}
}

func quoted(status result.Status) string { return calc.Quote(string(status)) }

// The columns of the Checks sheet.
const (
	statusColumn = 0
	reasonColumn = 2
)

// check adds a row to the Checks sheet, and returns the condition that the risk fails it.
func (b *builder) check(subject, status, reason string) string {
	if status == nothing {
		return never
	}
	outcome := formula(status, strong)
	b.checks.Add(outcome, text(subject, wrapped))
	fails := outcome.Ref() + "<>" + nothing
	b.checks.Extend(formula(when(fails, reason, nothing), wrapped))
	return fails
}

func invalidIf(condition string) string { return when(condition, quoted(result.Invalid), nothing) }

// checksSoFar is a column of the rows that the Checks sheet has.
func (b *builder) checksSoFar(column int) string {
	return b.checks.Range(column, b.checks.Header+1, b.checks.Rows())
}

func (b *builder) countOfChecks(status result.Status) string {
	return fmt.Sprintf("COUNTIF(%s,%s)", b.checksSoFar(statusColumn), quoted(status))
}

// checkEntries reads what is typed, and checks that it is a risk for this rater. If it is not, no other check counts.
func (b *builder) checkEntries() {
	b.checks.Add(text("Checks", title))
	b.checks.Add(text("Whatever can keep a risk from being rated. One that is invalid outweighs any that are unrated.", remark))
	b.checks.Header = b.checks.Add(texts(header, "Result", "Check", "Reason")...)

	program := b.plan.Edition.Program.Name
	named := b.loosened("The program", b.asTyped("The program", b.book.Named(InputPrefix+manual.FieldProgram)))
	b.check("The program is this rater's", invalidIf(allOf(named+"<>"+nothing, named+"<>"+calc.Quote(loose(program)))), calc.Quote("this rater is for the program "+program))
	for _, f := range b.fields() {
		b.read(f)
	}
	b.checkEdition()
	b.readable = b.cell("Whether what is typed can be read", b.countOfChecks(result.Invalid)+"=0")
}

// checkEdition refuses a date on which another edition is in force, or none.
func (b *builder) checkEdition() {
	e := b.plan.Edition
	date := b.term(b.plan.Inputs[0].Field, 0)
	isRenewal := never
	if in := e.Input(manual.FieldBusiness); in != nil && in.List == nil {
		for _, m := range in.Values {
			if manual.IsRenewal(m.Text) {
				isRenewal = anyOf(isRenewal, equal(b.term(b.plan.Inputs[in.Index].Field, 0), b.literal(in.Type, m.Value)))
			}
		}
	}
	outside := func(days span) string {
		day := func(d civil.Date) string { return b.literal(value.Date, value.OfInt(int64(d))).text }
		early := never
		late := never
		if days.from > civil.Min {
			early = date.text + "<" + day(days.from)
		}
		if days.to < civil.Max {
			late = date.text + ">" + day(days.to)
		}
		return anyOf(early, late)
	}
	reason := func(days span) string {
		return calc.Quote(fmt.Sprintf("the effective date is outside edition %s, which is in force %s; use the rater of the edition for that date", e.Name, days))
	}
	business, renewals := daysOf(e)
	b.check("The edition is in force on the effective date",
		invalidIf(allOf(date.known(), when(isRenewal, outside(renewals), outside(business)))), when(isRenewal, reason(renewals), reason(business)))
}

// A span is the days on which an edition is in force, both ends included.
type span struct{ from, to civil.Date }

func daysOf(e *manual.Edition) (business, renewals span) {
	business = span{e.From, civil.Max}
	renewals = span{e.RenewalsFrom, civil.Max}
	next := e.Program.InForce(e.From) + 1
	if next < len(e.Program.Editions) {
		business.to = e.Program.Editions[next].From - 1
		renewals.to = e.Program.Editions[next].RenewalsFrom - 1
	}
	return business, renewals
}

func (s span) String() string {
	switch {
	case s.from <= civil.Min && s.to == civil.Max:
		return "on any date"
	case s.from <= civil.Min:
		return "until " + s.to.String()
	case s.to == civil.Max:
		return "from " + s.from.String()
	}
	return fmt.Sprintf("from %v to %v", s.from, s.to)
}

// refusals is what the checks that come before pricing have found.
type refusals struct {
	passed   string              // whether pricing is worth trying
	wants    []string            // formulas that give the mark of an empty value that a check needed
	explains map[string][]string // by a field's flat name, the conditions that a refusal names it
}

func (b *builder) applyRefusals() refusals {
	r := refusals{explains: map[string][]string{}}
	refused := []string{not(b.readable)}
	for _, list := range b.plan.Edition.Lists {
		if list.Least > 0 {
			tooFew := b.cell("count("+list.Name+")", b.countOf(b.elements(list))) + fmt.Sprint("<", list.Least)
			reason := cited(calc.Quote(fmt.Sprintf("a risk needs %d or more %s", list.Least, list.Name)), list.Block.Text("cite"))
			refused = append(refused, b.check("There are enough "+list.Name, invalidIf(tooFew), reason))
		}
	}
	for _, rule := range b.plan.Checks {
		for _, e := range b.elements(rule.Each) {
			tested := b.presence[e]
			wanted := nothing
			if rule.Requires != nil {
				f := field{rule.Requires, e.place}
				tested = allOf(tested, b.term(b.plan.Inputs[f.input.Index].Field, e.place).isEmpty())
				wanted = absentMark(f)
			}
			holds := b.need(rule.When, e, tested)
			want := when(tested, strictly(when(holds.is(one), wanted, nothing), holds), nothing)
			if holds.empty || wanted != nothing {
				r.wants = append(r.wants, want)
			}
			if rule.Requires == nil {
				fails := b.refuse(rule, e, allOf(b.readable, tested, holds.is(one)))
				refused = append(refused, fails)
				name := e.numbered().Field(rule.Field)
				r.explains[name] = append(r.explains[name], fails)
			}
		}
	}
	const label = "Whether the risk is worth pricing"
	r.passed = b.cell(label, not(b.anyOfMany(label, refused)))
	return r
}

func (b *builder) refuse(rule *plan.Rule, e element, applies string) string {
	status := result.Invalid
	if rule.Unrated {
		status = result.Unrated
	}
	subject := e.numbered().Says("Refusal: " + sentenceCase(rule.Block.Name))
	if rule.Block.Name == "" {
		subject = "Refusal: " + sentenceCase(rule.Block.Type)
	}
	return b.check(subject, when(applies, quoted(status), nothing), about(e, cited(b.message(rule.Message, e.place), rule.Cite)))
}

// writeChecks adds the checks of what pricing needed. stepWants is the range in which the worksheet shows the empty values that it met.
func (b *builder) writeChecks(r refusals, stepWants string) {
	ruleWants := b.gather("What a refusal or a required field waits for", append(r.wants, nothing))
	isWanted := func(mark string) string {
		return anyOf(fmt.Sprintf("ISNUMBER(MATCH(%s,%s,0))", mark, ruleWants), fmt.Sprintf("ISNUMBER(MATCH(%s,%s,0))", mark, stepWants))
	}
	for _, f := range b.fields() {
		in := b.plan.Inputs[f.input.Index]
		v, isRead := b.terms[slot{in.Value, f.place}]
		if !isRead || !v.empty {
			continue
		}
		reason := calc.Quote(in.Label + " is required; use " + in.Allowed())
		if in.Needed != nil {
			reason = b.message(in.Needed, f.place)
		}
		subject := f.element().numbered().Says(in.Label + " is given if it is needed")
		isExplained := b.anyOfMany(subject, r.explains[f.name()])
		b.isWanted[f] = b.check(subject, invalidIf(allOf(b.readable, isWanted(absentMark(f)), not(isExplained))), about(f.element(), reason))
	}
	b.passOnNeeds()
	for _, p := range b.problems {
		b.check(p.subject, when(allOf(b.readable, b.anyOfMany("Whether the risk needs "+p.subject, p.needs)), p.status, nothing), p.reason)
	}
	b.check("Every rule has a value", when(allOf(b.readable, isWanted(nullMark)), quoted(result.Unrated), nothing),
		calc.Quote("a rule has no value for this risk, which is a fault in the manual"))

	isSound := b.countOfChecks(result.Invalid) + "+" + b.countOfChecks(result.Unrated) + "=0"
	premium := b.settled(b.sums[plan.SubtotalSum])
	reason := "the manual gives this risk no premium"
	if len(b.plan.Edition.Coverages.Values) > 1 {
		reason += "; check that it has a coverage with a limit"
	}
	b.check("There is a premium", invalidIf(allOf(isSound, not(allOf(premium.known(), premium.text+">0")))), calc.Quote(reason))

	all := fmt.Sprintf("A%d:C%d", b.checks.Header+1, b.checks.Rows())
	b.checks.Fades = []xlsx.Fade{{Cells: all, When: fmt.Sprintf(`$A%d=""`, b.checks.Header+1)}}
	b.checks.Filter = fmt.Sprintf("A%d:C%d", b.checks.Header, b.checks.Rows())
}

// writeOutcome gives the results on the first sheet their formulas.
func (b *builder) writeOutcome(o outputs) {
	o.status.Formula = when(b.countOfChecks(result.Invalid)+">0", quoted(result.Invalid),
		when(b.countOfChecks(result.Unrated)+">0", quoted(result.Unrated), quoted(result.Rated)))
	status := o.status.Ref()
	isRated := status + "=" + quoted(result.Rated)
	others := b.cell("How many other checks give that status", fmt.Sprintf("COUNTIF(%s,%s)-1", b.checksSoFar(statusColumn), status))
	o.reason.Formula = when(isRated, nothing, concatenated(
		fmt.Sprintf("INDEX(%s,MATCH(%s,%s,0))", b.checksSoFar(reasonColumn), status, b.checksSoFar(statusColumn)),
		when(others+">0", concatenated(`"; and "`, others, calc.Quote(" more on the sheet "+b.checks.Name)), nothing)))

	amount := func(sum string) string { return when(isRated, guarded(sum, leastGuard), nothing) }
	o.premium.Formula = amount(b.sums[plan.SubtotalSum].text)
	o.fees.Formula = amount(b.sums[plan.FeeSum].text)
	o.taxes.Formula = amount(b.sums[plan.TaxSum].text)
	o.total.Formula = amount(o.premium.Ref() + "+" + o.fees.Ref() + "+" + o.taxes.Ref())

	b.worksheet.Add()
	for _, line := range []struct {
		label  string
		amount *calc.Cell
	}{{"Premium", o.premium}, {"Fees", o.fees}, {"Taxes", o.taxes}, {"Total", o.total}} {
		b.worksheet.Add(text(line.label, strong), blank(), blank(), blank(), blank(), blank(), formula(line.amount.Ref(), charged))
	}
	b.writeFacts()
}
