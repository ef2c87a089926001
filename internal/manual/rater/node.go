package rater

import (
	"strings"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual/rater/calc"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/internal/rating/table"
	"github.com/ratebook-go/ratebook/result"
)

// A slot is a node, for one element if it belongs to a list.
type slot struct {
	node  *plan.Node
	place int
}

func slotOf(n *plan.Node, place int) slot {
	if n.List == nil {
		place = 0
	}
	return slot{n, place}
}

// A site is a slot whose formula is being written.
type site struct {
	*builder
	slot
	label  string
	origin origin
}

// term returns a node's term, and writes its formulas if it is new. A running sum is read as it stands then.
func (b *builder) term(n *plan.Node, place int) term {
	at := slotOf(n, place)
	t, written := b.terms[at]
	if written {
		return t
	}
	c := b.constantOf(n)
	if c.holds {
		t = b.literal(n.Type, c.value)
	} else {
		s := &site{builder: b, slot: at, label: element{n.List, at.place}.numbered().Says(b.describe(n))}
		t = writerOf(n.Op)(s)
		t.isText = n.Type.IsText()
		s.origin.isTest = n.Type == value.YesNo
		t.origin = b.keep(s.label, s.origin)
	}
	b.terms[at] = t
	return t
}

// operand returns operand i, which the evaluator comes to only if the condition holds.
func (s *site) operand(i int, condition string) term { return s.operandFor(i, s.place, condition) }

func (s *site) operandFor(i, place int, condition string) term {
	t := s.term(s.node.Args[i], place)
	s.origin.use(t, condition)
	return t
}

func (s *site) operands() []term {
	terms := make([]term, len(s.node.Args))
	for i := range terms {
		terms[i] = s.operand(i, always)
	}
	return terms
}

// gives returns the site's term: a formula whose outcome is of that sort.
func (s *site) gives(f string, sort term) term { return s.hold(s.label, f, sort) }

// givesTest is gives for a yes or no that may lack as those terms do.
func (s *site) givesTest(f string, terms ...term) term {
	sort := like(terms...)
	sort.grain = whole
	return s.gives(f, sort)
}

func canWrite(op plan.Op) bool { return op == plan.Const || op == plan.Template || writerOf(op) != nil }

// writerOf returns what writes an operation's formula, or nil. Arithmetic has its formula in its definition.
func writerOf(op plan.Op) func(*site) term {
	switch op {
	case plan.Field:
		return func(s *site) term { return s.terms[s.slot] } // checkEntries has read them all
	case plan.Variable:
		return func(s *site) term { return s.literal(s.node.Type, s.node.Value) } // no step has set it
	case plan.Running:
		return func(s *site) term { return s.sums[s.node.Sum] }
	case plan.Default, plan.Let, plan.First:
		return (*site).first
	case plan.Choose:
		return (*site).choose
	case plan.And, plan.Or:
		return (*site).andOr
	case plan.Not:
		return (*site).not
	case plan.Known, plan.Given:
		return (*site).known
	case plan.OneOf, plan.Chosen:
		return (*site).oneOf
	case plan.Lookup:
		return (*site).lookUp
	case plan.Listed:
		return (*site).listed
	case plan.Round, plan.Floor, plan.Ceil, plan.DivRound, plan.RoundTo, plan.FloorTo, plan.CeilTo:
		return (*site).round
	}
	d := op.Definition()
	switch {
	case d.IsOverList():
		return listWriterOf(d.Name)
	case d.Holds != 0:
		return (*site).compare
	case d.Apply != nil && d.Formula != "":
		return (*site).apply
	}
	return nil
}

func (s *site) first() term {
	held := s.operand(0, always)
	for i := 1; i < len(s.node.Args) && held.empty; i++ {
		next := s.operand(i, held.isEmpty())
		instead := next.text
		if s.node.Op == plan.Default {
			instead = when(next.isEmpty(), held.text, next.text)
		}
		sort := like(held, next)
		sort.isText = s.node.Type.IsText()
		sort.empty = next.empty
		held = s.gives(when(held.isEmpty(), instead, held.text), sort)
	}
	return held
}

func (s *site) choose() term {
	test := s.operand(0, always)
	yes := s.operand(1, test.is(one))
	no := s.operand(2, test.is(zero))
	return s.gives(strictly(when(test.is(one), yes.text, no.text), test), like(test, yes, no))
}

func (s *site) andOr() term {
	decisive := zero
	if s.node.Op == plan.Or {
		decisive = one
	}
	left := s.operand(0, always)
	return s.joined(decisive, left, s.operand(1, not(left.is(decisive))))
}

// joined is && or ||, whose outcome is settled when either side is the decisive value.
func (s *site) joined(decisive, a, b term) term {
	other := yesIf(decisive.is(zero))
	return s.givesTest(when(anyOf(a.is(decisive), b.is(decisive)), decisive.text, strictly(other, a, b)), a, b)
}

func (s *site) not() term {
	x := s.operand(0, always)
	return s.givesTest(strictly(yesIf(x.is(zero)), x), x)
}

func (s *site) known() term {
	x := s.operand(0, always)
	if s.node.Op == plan.Given {
		return s.givesTest(yesIf(not(x.isEmpty())))
	}
	return s.givesTest(when(x.failed(), failedMark, yesIf(x.known())), term{fails: x.fails})
}

func equal(x, y term) string {
	if x.isText {
		return "EXACT(" + x.text + "," + y.text + ")"
	}
	return x.text + "=" + y.text
}

func (s *site) oneOf() term {
	x := s.settled(s.operand(0, always))
	var members []term
	var matches []string
	for i := 1; i < len(s.node.Args); i++ {
		reached := always
		if s.term(s.node.Args[i], s.place).origin != nil {
			reached = allOf(x.known(), not(s.anyOfMany(s.label, matches)))
		}
		member := s.settled(s.operand(i, reached))
		members = append(members, member)
		matches = append(matches, equal(x, member))
	}
	isMember := s.anyOfMany(s.label, matches)
	if s.node.Op == plan.Chosen {
		return s.givesTest(when(x.failed(), failedMark, yesIf(allOf(x.known(), not(isMember)))), term{fails: x.fails})
	}
	return s.givesTest(strictly(when(isMember, one.text, strictly(zero.text, members...)), x), append(members, x)...)
}

var signs = map[plan.Orders]string{
	plan.IfLess: "<", plan.IfLess | plan.IfEqual: "<=", plan.IfGreater: ">", plan.IfGreater | plan.IfEqual: ">=",
}

func (s *site) compare() term {
	x := s.settled(s.operand(0, always))
	y := s.settled(s.operand(1, always))
	orders := s.node.Op.Definition().Holds
	holds := x.text + signs[orders] + y.text
	switch orders {
	case plan.IfEqual:
		holds = equal(x, y)
	case plan.IfLess | plan.IfGreater:
		holds = not(equal(x, y))
	}
	return s.givesTest(strictly(yesIf(holds), x, y), x, y)
}

// filled returns a definition's formula with the operands in place.
func filled(template string, operands []term) string {
	return strings.NewReplacer("{x}", operands[0].text, "{y}", operands[len(operands)-1].text).Replace(template)
}

// arithmetic returns the term of an Apply whose formula is body, and notes that it can fail if it can.
func (s *site) arithmetic(body string, operands []term, g grain) term {
	sort := like(operands...)
	sort.grain = g
	failsIf := s.node.Op.Definition().FailsIf
	divisor := s.constantOf(s.node.Args[len(operands)-1])
	if failsIf == "" || divisor.holds && divisor.value.Num.Sign() > 0 && !strings.Contains(failsIf, "{x}") {
		return s.gives(strictly(body, operands...), sort)
	}
	sort.fails = true
	t := s.gives(strictly(when(filled(failsIf, operands), failedMark, body), operands...), sort)
	s.origin.problem = s.problem(problem{
		subject: s.label,
		status:  when(allOf(allKnown(operands...), t.failed()), quoted(result.Invalid), nothing),
		reason:  calc.Quote(s.label + " cannot be worked out for this risk, as when it divides by zero"),
	})
	return t
}

func (s *site) round() term {
	operands := s.operands()
	x := operands[0].text
	switch op := s.node.Op; op {
	case plan.RoundTo, plan.FloorTo, plan.CeilTo:
		operands[1] = s.settled(operands[1])
		return s.arithmetic(roundedTo(x, operands[1].text, op.MultipleMode()), operands, worked)
	case plan.DivRound:
		operands[1] = s.settled(operands[1])
		x += "/" + operands[1].text
	}
	return s.arithmetic(rounded(x, s.node.Rounding), operands, grainAfter(s.node.Rounding))
}

func (s *site) apply() term {
	n := s.node
	d := n.Op.Definition()
	operands := s.operands()
	g := worked
	switch d.Formula {
	case "{x}+{y}", "{x}-{y}", "{x}*{y}": // noise in these stays small
		if like(operands...).grain == whole {
			g = whole
		}
	case "{x}/{y}":
	default:
		for i := range operands {
			operands[i] = s.settled(operands[i])
		}
		if !n.Type.IsNumber() || n.Args[0].Type == value.Date {
			g = whole
		}
	}
	rows := s.calculation.Rows()
	t := s.arithmetic(filled(d.Formula, operands), operands, g)
	if s.calculation.Rows() > rows {
		s.calculation.Last().Work = func() calc.Value { return s.applied(operands) }
	}
	return t
}

// applied gives the saved value of an Apply by its own meaning, so that its formula may use any function.
func (s *site) applied(operands []term) calc.Value {
	var numbers []decimal.Decimal
	for i, t := range operands {
		v := s.book.Evaluate(t.text)
		if v.Kind != calc.Number {
			return s.book.Evaluate(lacking(operands...))
		}
		if s.node.Args[i].Type == value.Date {
			v.Num = decimal.Int(v.Num.Trim().Coef() - calc.DayOffset)
		}
		numbers = append(numbers, v.Num)
	}
	outcome, ok := s.node.Op.Definition().Apply(s.node, numbers[0], numbers[len(numbers)-1])
	if !ok {
		return s.book.Evaluate(failedMark)
	}
	return calc.Of(inCell(s.node.Type, outcome))
}

// A constant is a node's value, if that is the same for every risk and rests on no table.
type constant struct {
	value value.Value
	holds bool
}

func (b *builder) constantOf(n *plan.Node) constant {
	c, seen := b.constants[n]
	if seen {
		return c
	}
	switch {
	case n.Op == plan.Const:
		c = constant{n.Value, true}
	case len(n.Args) > 0 && n.Table == nil && n.Over == nil && !n.IsMessage:
		f := &folder{builder: b}
		v := n.Work(f)
		c = constant{v, !f.varies && !v.Num.IsWide()}
	}
	b.constants[n] = c
	return c
}

// A folder works a node from those of its operands that are constant.
type folder struct {
	plan.Elements // no function over a list is folded
	builder       *builder
	varies        bool
}

func (f *folder) Eval(n *plan.Node) value.Value {
	c := f.builder.constantOf(n)
	if !c.holds {
		f.varies = true
		return value.Failure
	}
	return c.value
}

func (f *folder) Flag(*plan.Node, table.Match) { f.varies = true }
