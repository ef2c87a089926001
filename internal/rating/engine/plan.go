package engine

import (
	"slices"

	mv "github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/result"
)

// A Plan is Rules linked for one arrangement of cells. It does not change, and is safe for concurrent use.
type Plan struct {
	*Rules
	columns    []int // by input: its cell, or -1
	inputSlots []int // by input: its slot, or 0 if it has no cell
	fields     []field
	tests      []test
	notes      []note

	codes   []code  // by node; zero for one that this plan never works
	slots   []value // the constants, with every other slot unset
	perRisk []int   // the slots to unset between risks

	amountSlot, subtotalSlot int
	attested                 code
	// Each list leaves out what can never apply.
	checkCodes, warningCodes, decisionCodes []ruleCode
	itemCodes                               []itemCode
}

type ruleCode struct {
	*rule
	gate, holds code
	settledBy   int // the input that, if given, satisfies the rule; or -1
	decision    result.Decision
}

type itemCode struct {
	*item
	limit, holds     code
	steps            []stepCode
	totalSlot        int
	isFee, isPremium bool
}

type stepCode struct {
	*step
	holds, operand code
	variable       code

	// The step's own, kept here to spare a trip to memory.
	operation operation
	rounds    bool
	rounding  rounding
}

func (rules *Rules) link(columns []int, general bool) *Plan {
	p := &Plan{Rules: rules, columns: columns, inputSlots: make([]int, len(columns)), codes: make([]code, len(rules.nodes)), slots: make([]value, 1)}
	l := &linker{Plan: p, isGeneral: general, constants: map[value]int{}, shared: map[operands]code{}, quiet: make([]bool, len(rules.nodes)), scratch: Run{plan: p}}
	for i := range rules.inputs {
		if columns[i] >= 0 {
			p.inputSlots[i] = l.slot()
		}
	}
	p.perRisk = nil // reading a risk sets these slots
	for i, in := range rules.inputs {
		if l.link(in.node); columns[i] >= 0 {
			p.fields = append(p.fields, l.field(in))
		}
		l.link(in.needed)
	}
	p.amountSlot, p.subtotalSlot = l.link(rules.amount).slot, l.link(rules.subtotal).slot
	p.attested = l.constant(no)
	if rules.attestation != nil {
		p.attested = l.link(rules.attestation.node)
	}
	p.checkCodes, p.warningCodes = l.rules(rules.checks), l.rules(rules.warnings)
	p.decisionCodes = l.decisions()
	for _, it := range rules.items {
		l.item(it)
	}
	if general {
		// A worksheet or a form may ask for any node.
		for _, n := range rules.nodes {
			l.link(n)
		}
	}
	return p
}

func (l *linker) rules(rules []*rule) []ruleCode {
	var codes []ruleCode
	for _, r := range rules {
		if holds := l.link(r.when); !l.fixed(holds).IsNo() {
			l.link(r.message)
			settledBy := -1
			if r.requires != nil {
				settledBy = r.requires.Index
			}
			codes = append(codes, ruleCode{r, l.gate(r.when), holds, settledBy, result.Decision(r.block.Text("decision"))})
		}
	}
	return codes
}

// decisions links the underwriting rules. Of those that are always
// unanswered, one for a question and one for a fact decide as well as all.
func (l *linker) decisions() []ruleCode {
	seen := map[bool]bool{}
	return slices.DeleteFunc(l.rules(l.underwriting), func(r ruleCode) bool {
		v := l.fixed(r.holds)
		if v.State != mv.Empty {
			return false
		}
		repeat := seen[l.isQuestion(v)]
		seen[l.isQuestion(v)] = true
		return repeat
	})
}

func (l *linker) item(it *item) {
	c := itemCode{item: it, limit: l.constant(yes), isFee: it.isFee(), isPremium: it.block.Type == "premium"}
	if it.limit != nil {
		c.limit = l.link(it.limit)
	}
	if v := l.fixed(c.limit); c.limit.isConstant() && (v.State != mv.Known || v.Num.Sign() <= 0) {
		return
	}
	if c.holds = l.link(it.when); l.fixed(c.holds).IsNo() {
		return
	}
	for _, st := range it.steps {
		if holds := l.link(st.when); !l.fixed(holds).IsNo() {
			c.steps = append(c.steps, stepCode{st, holds, l.link(st.operand), l.link(st.variable), st.operation, st.rounds, st.rounding})
		}
	}
	c.totalSlot = l.link(it.total).slot
	l.itemCodes = append(l.itemCodes, c)
}
