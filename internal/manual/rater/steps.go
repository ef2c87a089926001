package rater

import (
	"fmt"
	"slices"

	"github.com/ratebook-go/ratebook/internal/book/sheet/xlsx"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/rater/calc"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

// The columns of the worksheet that are read as ranges.
const (
	appliesColumn = 2
	figureColumn  = 4
)

// actions has the words for each action, and its formula of the running amount, x, and the step's figure, y.
var actions = [...]struct{ words, template string }{
	plan.SetValue:  {"is", "{y}"},
	plan.Times:     {"times", "{x}*{y}"},
	plan.Plus:      {"plus", "{x}+{y}"},
	plan.Minus:     {"minus", "{x}-{y}"},
	plan.AtLeast:   {"at least", "MAX({x},{y})"},
	plan.AtMost:    {"at most", "MIN({x},{y})"},
	plan.RoundOnly: {"is", "{y}"},
	plan.SetFigure: {"on the side", "{y}"},
}

// writeWorksheet writes the items in order, to be worked if the risk passed. It returns the range of the steps' figures.
func (b *builder) writeWorksheet(passed string) string {
	w := b.worksheet
	w.Add(text("Worksheet", title))
	w.Add(text("Every step of the manual, in order. Those in grey do not apply to this risk; filter the column Applies to hide them.", remark))
	w.Header = w.Add(texts(header, "Step", "Rule", "Applies", "Operation")...)
	w.Extend(texts(aligned(header, "right"), "Figure", "Before rounding", "Amount")...)
	w.Extend(texts(header, "", "From the tables")...)

	b.sums = make([]term, b.plan.Sums)
	for i := range b.sums {
		b.sums[i] = zero
	}
	var premiums []string // for each, whether it is charged
	for _, it := range b.plan.Items {
		reached := passed
		if it.Kind != plan.Premium { // only a premium can stand alone
			const label = "Whether any premium is charged"
			reached = b.cell(label, b.anyOfMany(label, premiums))
		}
		for _, e := range b.elements(it.Each) {
			isCharged := b.writeItem(it, e, allOf(reached, b.presence[e]))
			if it.Kind == plan.Premium {
				premiums = append(premiums, isCharged)
			}
		}
	}
	w.Add()
	w.Fades = []xlsx.Fade{{Cells: fmt.Sprintf("A%d:I%d", w.Header+1, w.Rows()), When: fmt.Sprintf(`$C%d="no"`, w.Header+1)}}
	w.Filter = fmt.Sprintf("A%d:G%d", w.Header, w.Rows())
	return w.Range(figureColumn, w.Header+1, w.Rows())
}

// applies is the formula that says yes or no, or else gives the mark of a condition that is lacking.
func applies(reached string, condition term) string {
	return when(reached, strictly(when(condition.is(one), yesText, noText), condition), noText)
}

// isRuledOut reports whether a condition is no for every risk.
func (b *builder) isRuledOut(condition *plan.Node) bool {
	c := b.constantOf(condition)
	return c.holds && c.value.IsNo()
}

// writeItem writes an item's rows, and returns the condition that it is charged.
func (b *builder) writeItem(it *plan.Item, e element, reached string) string {
	w := b.worksheet
	if it.Limit != nil {
		limit := b.settled(b.need(it.Limit, e, reached))
		reached = allOf(reached, limit.known(), limit.text+">0")
	}
	if b.isRuledOut(it.When) {
		return never
	}
	b.names[it.Total] = it.Coverage + "." + it.Name
	reached = b.cell(e.numbered().Says("Whether "+b.names[it.Total]+" is considered"), reached)
	holds := b.need(it.When, e, reached)
	heading := formula(applies(reached, holds), section)
	w.Add(b.itemLabel(it, e), text(it.Cite, section), heading, text("", section))
	isLive := heading.Ref() + "=" + yesText
	isLacking := never
	want := text("", section)
	if holds.lacks() {
		isLacking = not(anyOf(isLive, heading.Ref()+"="+noText))
		want = formula(when(isLacking, heading.Ref(), nothing), aligned(section, "right"))
	}
	w.Extend(want)
	w.Extend(texts(section, "", "", "", "")...)

	b.sums[plan.AmountSum] = zero
	var touches []string
	for _, step := range it.Steps {
		if b.isRuledOut(step.When) {
			continue
		}
		touched := b.writeStep(step, e, isLive)
		if step.Action != plan.SetFigure {
			touches = append(touches, touched)
		}
	}

	total := b.sums[plan.AmountSum]
	isCharged := formula(when(b.anyOfMany("Whether any step applies", touches), yesText, noText), strong)
	amount := formula(when(isLacking, failedMark, total.text), charged)
	w.Add(text("Charged", strong), blank(), isCharged, blank(), blank(), blank(), amount)
	total.text = amount.Ref()
	total.fails = total.fails || holds.lacks()
	b.terms[slotOf(it.Total, e.place)] = total

	sum := b.sums[it.Kind.Sum()]
	b.sums[it.Kind.Sum()] = b.hold(e.numbered().Says("The sum after "+b.names[it.Total]), strictly(sum.text+"+"+total.text, sum, total), like(sum, total))
	return allOf(isCharged.Ref()+"="+yesText, total.known())
}

func (b *builder) itemLabel(it *plan.Item, e element) *calc.Cell {
	start := ""
	if e.list != nil {
		start = e.numbered().Label() + ": "
	}
	for _, m := range b.plan.Edition.Coverages.Values {
		if m.Text == it.Coverage && m.Text != manual.PolicyCoverage {
			start += m.Label + ": "
		}
	}
	style := section
	style.Wrap = true
	label := b.constantOf(it.Label)
	if label.holds && label.value.State == value.Known {
		return text(start+b.plan.Edition.Symbols.Format(it.Label.Type, label.value), style)
	}
	return formula(concatenated(calc.Quote(start), b.message(it.Label, e.place)), style)
}

// writeStep writes a step's row, and returns the condition that it applies.
func (b *builder) writeStep(step *plan.Step, e element, isLive string) string {
	w := b.worksheet
	label := step.Label
	if label == "" {
		label = sentenceCase(step.Block.Name)
	}
	holds := b.need(step.When, e, isLive)
	state := formula(applies(isLive, holds), plain)
	w.Add(text(label, wrapped), text(step.Cite, wrapped), state, text(operation(step), wrapped))
	isYes := state.Ref() + "=" + yesText
	isNo := state.Ref() + "=" + noText

	operand := b.need(step.Operand, e, isYes)
	otherwise := nothing
	if holds.lacks() {
		otherwise = when(isNo, nothing, state.Ref())
	}
	shown := formula(when(isYes, operand.text, otherwise), withFormat(right, formatOf(step.Operand.Type)))
	w.Extend(shown)
	figure := like(holds, operand)
	figure.text = shown.Ref()
	figure.isText = operand.isText

	before := b.sums[plan.AmountSum]
	isSound := allKnown(before, figure)
	outcome := filled(actions[step.Action].template, []term{before, figure})
	exact := blank()
	w.Extend(exact)
	g := worked
	if step.Rounding != nil {
		exact.Formula = when(allOf(isYes, isSound), outcome, nothing)
		exact.Style = running
		outcome = rounded(exact.Ref(), *step.Rounding)
		g = grainAfter(*step.Rounding)
	} else if step.Action == plan.SetFigure {
		g = operand.grain
	}
	after := term{fails: before.fails || figure.lacks(), grain: max(before.grain, g)}
	if step.Action == plan.SetFigure {
		b.names[step.Figure] = step.Block.Name
		sort := term{isText: operand.isText, empty: true, fails: after.fails, grain: g}
		b.terms[slotOf(step.Figure, e.place)] = b.hold(e.numbered().Says(step.Block.Name), when(isNo, nullMark, when(isSound, outcome, failedMark)), sort)
		outcome = before.text
		after.grain = before.grain
	}
	amount := formula(when(isNo, before.text, when(isSound, outcome, failedMark)), running)
	w.Extend(amount, blank(), sourcesCell(operand, isYes))
	after.text = amount.Ref()
	b.sums[plan.AmountSum] = after

	if step.Tally != plan.AmountSum {
		tally := b.sums[step.Tally]
		added := when(allKnown(tally, after), fmt.Sprintf("%s+%s-%s", tally, after, before), failedMark)
		b.sums[step.Tally] = b.hold("The tally "+step.Block.Text("tally"), when(isNo, tally.text, added), term{fails: tally.fails || after.fails, grain: worked})
	}
	return isYes
}

// sourcesCell returns the cell that names the first few figures that a step's operand rests on.
func sourcesCell(operand term, applies string) *calc.Cell {
	const mostSources, mostVisits = 6, 200
	var lines []string
	visits := 0
	var visit func(o *origin, conditions []string)
	visit = func(o *origin, conditions []string) {
		visits++
		if o == nil || o.isTest || visits > mostVisits || len(lines) == mostSources {
			return
		}
		if o.source == "" {
			for _, u := range o.uses {
				visit(u.origin, append(slices.Clip(conditions), u.condition))
			}
			return
		}
		line := when(allOf(conditions...), o.source+`&" "`, nothing)
		if !slices.Contains(lines, line) && len(line) < xlsx.MaxFormula/(mostSources+1) {
			lines = append(lines, line)
		}
	}
	visit(operand.origin, nil)
	if len(lines) == 0 {
		return blank()
	}
	c := formula(when(applies, "TRIM("+concatenated(lines...)+")", nothing), help)
	c.Lines = min(len(lines), 2)
	return c
}

// operation says what a step does with its figure.
func operation(step *plan.Step) string {
	words := actions[step.Action].words
	r := step.Rounding
	if r == nil {
		return words
	}
	words += ", rounded"
	if step.Action == plan.RoundOnly {
		words = "rounded"
	}
	if mode := step.Block.Text("rounding"); mode != "" {
		words += " " + lowerWords(mode)
	}
	switch {
	case !r.Multiple.IsZero():
		return words + " to " + r.Multiple.String()
	case r.Places > 0:
		return fmt.Sprintf("%s to 0.%0*d", words, r.Places, 1)
	}
	return words
}

// formatOf returns the format that shows a number of that type with all of its usual places.
func formatOf(t value.Type) string {
	switch t {
	case value.Dollars, value.Money:
		return running.Format
	case value.Date:
		return calc.DateFormat
	}
	return ""
}

// writeFacts lists the values that the manual gives a label.
func (b *builder) writeFacts() {
	w := b.worksheet
	isStarted := false
	for _, n := range b.plan.Nodes {
		if n.Caption == nil || n.IsMessage {
			continue
		}
		for _, e := range b.elements(n.List) {
			if _, isUsed := b.terms[slot{n, e.place}]; !isUsed {
				continue
			}
			if !isStarted {
				w.Add()
				w.Add(texts(section, "Values that the steps may use", "", "", "", "", "", "")...)
				isStarted = true
			}
			shown := when(b.presence[e], b.shown(n, n.Type, e.place, ""), nothing)
			w.Add(text(e.numbered().Says(n.Caption.Label), wrapped), text(n.Caption.Cite, wrapped), blank(), blank(), formula(shown, right))
		}
	}
}
