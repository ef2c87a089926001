package ratepages

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual/diff"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/report"
	"github.com/ratebook-go/ratebook/internal/report/typeset"
)

const (
	numberWidth = 28
	citeWidth   = 120
)

// closingTypes are the blocks that are worked after the premiums, in that order.
var closingTypes = []string{"minimum_premium", "renewal_cap", "fee", "tax"}

// calculation prints the premiums in the order in which they are worked, and then what follows them.
func (p *pages) calculation() {
	p.part("Order of calculation", "Work each premium in turn, starting from 0. Round only where a step says so. T1, T2 and so on are tables.")
	for i, b := range p.edition.BlocksOf("premium") {
		p.steps(fmt.Sprintf("%d. %s", i+1, p.words.title(b)), b)
	}
	n := 0
	for _, blockType := range closingTypes {
		for _, b := range p.edition.BlocksOf(blockType) {
			if n == 0 {
				p.section("From the premiums to the total", "", "")
			}
			n++
			p.rule(fmt.Sprint(n), b)
		}
	}
	for i, b := range p.edition.BlocksOf("routine") {
		if i == 0 {
			p.part("Shared steps", "The order of calculation calls for these by their numbers.")
		}
		p.steps(p.words.title(b), b)
	}
}

// steps prints a premium or a routine.
func (p *pages) steps(title string, b *syntax.Block) {
	p.section(title, b.Text("cite"), p.changes.ofBlock(b))
	p.explanation(b, 1)
	p.Space(2)
	if len(b.Blocks) == 0 {
		p.Row(typeset.Text("There are no steps in this edition.", typeset.BodyStyle))
	}
	for i, step := range b.Blocks {
		p.rule(fmt.Sprint(i+1), step)
	}
	for _, step := range p.changes.blocks[b].Steps {
		if step.Change == diff.Removed {
			p.Note(numberWidth, "Removed: "+p.changes.words.title(step.Earlier)+". "+p.changes.words.sentences(step.Earlier))
		}
	}
}

// rule prints a block that has no steps of its own.
func (p *pages) rule(number string, b *syntax.Block) {
	p.Reserve(3 * typeset.BodyStyle.Leading())
	p.Row(typeset.Left(number, numberWidth, typeset.LabelStyle), typeset.Text(p.words.title(b), typeset.StrongStyle),
		typeset.Right(b.Text("cite"), citeWidth+30, typeset.NoteStyle), typeset.Right(p.changes.ofBlock(b), p.changes.width(), typeset.StrongStyle))
	p.explanation(b, numberWidth)
	p.Space(3)
}

// explanation prints what a block does, its note, and what it did in the earlier edition if that differs.
func (p *pages) explanation(b *syntax.Block, indent float64) {
	text := p.words.sentences(b)
	p.Row(typeset.Gap(indent), typeset.Text(text, typeset.BodyStyle), typeset.Gap(30))
	p.Note(indent, b.Text("note"))
	rule := p.changes.blocks[b]
	if rule.Change != diff.Changed && rule.Change != diff.Moved {
		return
	}
	earlier := p.changes.words.sentences(rule.Earlier)
	if earlier != text {
		p.Note(indent, "Was: "+cmp.Or(earlier, "no condition."))
	}
}

// definitions prints the coverages, and the named values and defaults that the calculation rests on.
func (p *pages) definitions() {
	used := p.used()
	isFirst := true
	for _, group := range []struct{ blockType, title string }{{"coverage", "Coverages"}, {"input", "When a value is not given"}, {"let", "Terms"}} {
		blocks := slices.DeleteFunc(slices.Clone(p.edition.BlocksOf(group.blockType)), func(b *syntax.Block) bool { return !used[b] || p.words.sentences(b) == "" })
		if group.blockType != "coverage" {
			slices.SortStableFunc(blocks, func(a, b *syntax.Block) int { return strings.Compare(p.words.title(a), p.words.title(b)) })
		}
		for i, b := range blocks {
			if isFirst {
				p.part("Definitions", "What the terms in the order of calculation mean. An option that is not chosen is 0, no or none.")
				isFirst = false
			}
			if i == 0 {
				p.section(group.title, "", "")
			}
			p.rule("", b)
		}
	}
}

// used returns the blocks that a premium, or what follows the premiums, can reach.
func (p *pages) used() map[*syntax.Block]bool {
	used := map[*syntax.Block]bool{}
	var visitBlock func(b *syntax.Block)
	var visit func(e *syntax.Expr)
	visit = func(e *syntax.Expr) {
		if e.Op == syntax.OpName || e.Op == syntax.OpCall {
			visitBlock(p.words.named[e.Text])
		}
		for _, arg := range e.Args {
			visit(arg)
		}
	}
	visitBlock = func(b *syntax.Block) {
		if b == nil || used[b] {
			return
		}
		used[b] = true
		for name, attr := range b.Attrs {
			if b.Type != "input" || name == "default" {
				visit(attr)
			}
		}
		for _, step := range b.Blocks {
			visitBlock(step)
		}
	}
	for _, blockType := range append([]string{"coverage", "premium", "routine"}, closingTypes...) {
		for _, b := range p.edition.BlocksOf(blockType) {
			visitBlock(b)
		}
	}
	return used
}

// title returns what a block is called on the pages. A label that several share gives way to the name.
func (w *wording) title(b *syntax.Block) string {
	label := b.Attrs["label"]
	switch {
	case b.Type == "step" || b.Type == "form":
		return b.Name
	case b.Type == "routine" || b.Type == "use":
		return strings.TrimSpace(w.numbers["routine."+b.Name] + " " + report.Words(b.Name))
	case label != nil && label.Op == syntax.OpString && w.uses[[2]string{b.Type, label.Text}] < 2:
		return label.Text
	}
	return report.Words(cmp.Or(b.Name, b.Type))
}

// operations words what a step may do to the running amount.
var operations = []struct{ attr, words string }{
	{"value", "Take %s."}, {"times", "Multiply by %s."}, {"plus", "Add %s."}, {"minus", "Subtract %s."},
	{"at_least", "Raise it, if it is less, to %s."}, {"at_most", "Lower it, if it is more, to %s."},
}

// sentences says what a block does, leaving out any steps inside it.
func (w *wording) sentences(b *syntax.Block) string {
	var said []string
	say := func(format, attr string) {
		if b.Attrs[attr] != nil {
			said = append(said, fmt.Sprintf(format, w.expr(b.Attrs[attr])))
		}
	}
	if b.Type != "input" {
		say("Only if %s.", "when")
	}
	list := w.edition.List(b.Text("each"))
	if list != nil {
		said = append(said, "For each "+strings.ToLower(list.Label)+".")
	}
	switch b.Type {
	case "premium":
		if b.Attrs["coverage"] != nil {
			said = append(said, "For each of these that has a limit: "+w.join(b.Attrs["coverage"].Elements(), "; ", w.item)+".")
		}
	case "step":
		for _, op := range operations {
			say(op.words, op.attr)
		}
	case "use":
		said = append(said, "Work the shared steps "+w.numbers["routine."+b.Name]+".")
		for _, param := range slices.Sorted(maps.Keys(b.Attrs)) {
			if param != "when" {
				say("In them, "+report.Words(param)+" is %s.", param)
			}
		}
	case "figure", "let":
		if b.Attrs["params"] != nil {
			said = append(said, "Of a given "+w.join(b.Attrs["params"].Elements(), " and ", w.expr)+".")
		}
		say("This is %s.", "value")
	case "input":
		given := b.Attrs["default"]
		if given != nil && (!given.IsLiteral() || !value.IsNothing(given.Text)) {
			said = append(said, "Take "+w.valueOf(&syntax.Expr{Op: syntax.OpName, Text: b.Name}, given)+".")
		}
	case "coverage":
		if b.Attrs["limit"] != nil && b.Attrs["limit"].Op != syntax.OpName {
			say("Its limit is %s.", "limit")
		}
	case "minimum_premium":
		say("Raise the sum of the premiums, if it is less, to %s.", "amount")
	case "renewal_cap":
		said = append(said, "At renewal, compare the premium with that of the same risk at the expiring rates.")
		say("Hold an increase to %s.", "increase")
		say("Hold a decrease to %s.", "decrease")
	case "fee":
		say("Add %s, outside the premium.", "amount")
	case "tax":
		say("Add %s of the "+cmp.Or(strings.Join(b.Texts("on"), " and "), "premium")+".", "rate")
	}
	said = append(said, rounding(b))
	if b.Text("tally") != "" {
		said = append(said, "Count the change toward "+w.tally(b.Text("tally"))+".")
	}
	return strings.TrimSpace(strings.Join(said, " "))
}

// rounding says how a block rounds, if it does.
func rounding(b *syntax.Block) string {
	places := cmp.Or(b.Text("round"), map[string]string{"tax": "2", "renewal_cap": "0"}[b.Type])
	to := toPlaces(places)
	switch {
	case b.Attrs["round_to"] != nil:
		to = "a multiple of " + b.Text("round_to")
	case places == "":
		return ""
	}
	switch b.Text("rounding") {
	case "up", "down":
		return "Round " + b.Text("rounding") + " to " + to + "."
	case "half_even":
		return "Round to " + to + ", with a half going to the even figure."
	}
	return "Round to " + to + "."
}

func toPlaces(places string) string {
	switch places {
	case "0":
		return "a whole number"
	case "1":
		return "1 decimal place"
	}
	return places + " decimal places"
}
