package plan

import (
	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual/value"
)

// The operations that other code refers to by name. A function that none does needs only its entry below.
const (
	Const    Op = iota
	Field       // what a risk gives for an input
	Variable    // a figure or an item's total, which the evaluator sets once
	Running     // one of the running sums, as it stands when the node is first needed
	Template    // a message, whose parts are the operands

	Default // the Field, or else the default if there is a second operand
	Let     // its operand, under a name
	Choose  // test ? a : b
	And
	Or
	First

	Not
	Known
	Given
	Chosen
	OneOf
	Lookup
	Listed

	Equal
	NotEqual
	Less
	LessOrEqual
	Greater
	GreaterOrEqual

	Add
	Sub
	Mul
	Div
	DivExact // by a constant whose reciprocal ends, as 1,000's does
	DivRound // a quotient that is rounded as it is worked
	Rem
	Round
	Floor
	Ceil
	RoundTo
	FloorTo
	CeilTo
	Pow
	Min
	Max

	SumOver
)

type dec = decimal.Decimal

var (
	twoNumbers = []Param{{Name: "a"}, {Name: "b"}}
	twoTests   = []Param{{Name: "a", Takes: Test}, {Name: "b", Takes: Test}}
	twoAlike   = []Param{{Name: "a", Takes: Comparable}, {Name: "b", Takes: Comparable}}
	twoOrdered = []Param{{Name: "a", Takes: NumberOrDate}, {Name: "b", Takes: NumberOrDate}}
	toPlaces   = []Param{{Name: "x"}, {Name: "places", Takes: Places, Optional: true}}
	toMultiple = []Param{{Name: "x"}, {Name: "multiple"}}
	oneDate    = []Param{{Name: "date", Takes: Date}}
	twoDates   = []Param{{Name: "from", Takes: Date}, {Name: "to", Takes: Date}}
	dateAndN   = []Param{{Name: "date", Takes: Date}, {Name: "n"}}

	aList       = Param{Name: "list", Takes: ListName}
	eachCounts  = Param{Name: "condition", Takes: YesNo, ForEach: true, Optional: true}
	eachNumber  = []Param{aList, {Name: "x", ForEach: true}, eachCounts}
	eachOrdered = []Param{aList, {Name: "x", Takes: Ordered, ForEach: true}, eachCounts}
	eachTest    = []Param{aList, {Name: "condition", Takes: YesNo, ForEach: true}}
	rankedBy    = Param{Name: "by", Takes: Ordered, ForEach: true}

	asCall     = Notation{AsCall: true}
	asQuotient = Notation{Sign: " ÷ ", Binds: AsProduct, Right: AsAtom}
	yesOrNo    = always(value.YesNo)
)

// definitions is the one table of operations and functions. docs/manual-format.md describes those that have names.
var definitions = [...]Definition{
	Const:    {},
	Field:    {},
	Variable: {Computes: true},
	Running:  {Computes: true},
	Template: {},

	Default: {Params: []Param{{Takes: Alternative}}, Pick: pickDefault},
	Let:     {Params: []Param{{Takes: Alternative}}, Pick: pickFirst},
	Choose:  {Params: []Param{{Takes: Test}, {Takes: Alternative}, {Takes: Alternative}}, Pick: pickBranch},
	And:     {Name: "&&", Params: twoTests, Gives: yesOrNo, Pick: pickUntil(value.No)},
	Or:      {Name: "||", Params: twoTests, Gives: yesOrNo, Pick: pickUntil(value.Yes)},
	First:   {Name: "first", Params: []Param{{Name: "a", Takes: Alternative}, {Name: "b", Takes: Alternative}}, Repeats: true, Pick: pickFirst},

	Not:    {Name: "!", Params: []Param{{Takes: YesNo}}, Gives: yesOrNo, Inspect: not, Sorts: true},
	Known:  {Name: "known", Params: []Param{{Name: "x", Takes: Anything}}, Gives: yesOrNo, Inspect: known, Sorts: true},
	Given:  {Name: "given", Params: []Param{{Name: "input", Takes: InputName}}, Gives: yesOrNo, Inspect: given, Sorts: true},
	Chosen: {Name: "chosen", Params: []Param{{Name: "input", Takes: OptionName}}, Gives: yesOrNo, Inspect: chosen, Sorts: true},
	OneOf:  {Name: "one_of", Params: []Param{{Name: "x", Takes: Anything}, {Name: "[a, b]", Takes: Members}}, Gives: yesOrNo, Inspect: oneOf, Sorts: true},
	Lookup: {Params: []Param{{Takes: TableCall}}, Inspect: lookUp},
	Listed: {Name: "listed", Params: []Param{{Name: "table(keys)", Takes: TableCall}}, Gives: yesOrNo, Inspect: listed},

	Equal:          {Name: "==", Params: twoAlike, Gives: yesOrNo, Holds: IfEqual},
	NotEqual:       {Name: "!=", Params: twoAlike, Gives: yesOrNo, Holds: IfLess | IfGreater},
	Less:           {Name: "<", Params: twoAlike, Gives: yesOrNo, Holds: IfLess},
	LessOrEqual:    {Name: "<=", Params: twoAlike, Gives: yesOrNo, Holds: IfLess | IfEqual},
	Greater:        {Name: ">", Params: twoAlike, Gives: yesOrNo, Holds: IfGreater},
	GreaterOrEqual: {Name: ">=", Params: twoAlike, Gives: yesOrNo, Holds: IfGreater | IfEqual},

	Add: {Name: "+", Params: twoNumbers, Gives: sumType, Apply: add, Shown: Notation{Sign: " + "}, Formula: "{x}+{y}"},
	Sub: {Name: "-", Params: twoNumbers, Gives: sumType, Apply: subtract, Shown: Notation{Sign: " − ", Right: AsProduct}, Formula: "{x}-{y}"},
	Mul: {
		Name: "*", Params: twoNumbers, Gives: productType, Computes: true, Shown: Notation{Sign: " × ", Binds: AsProduct, Right: AsProduct},
		Apply:   func(_ *Node, x, y dec) (dec, bool) { return x.Mul(y) },
		Formula: "{x}*{y}",
	},
	Div: {
		Name: "/", Params: twoNumbers, Gives: quotientType, Computes: true, Shown: asQuotient,
		Apply:   func(_ *Node, x, y dec) (dec, bool) { return x.Div(y) },
		Formula: "{x}/{y}", FailsIf: "{y}=0",
	},
	DivExact: {
		Params: twoNumbers, Gives: quotientType, Computes: true, Shown: asQuotient,
		Apply:   func(n *Node, x, _ dec) (dec, bool) { return x.Mul(n.Value.Num) },
		Formula: "{x}/{y}",
	},
	DivRound: {
		Params: twoNumbers, Gives: quotientType, Shown: asQuotient,
		Apply:   func(n *Node, x, y dec) (dec, bool) { return x.DivRound(y, n.Rounding.Places, n.Rounding.Mode) },
		FailsIf: "{y}=0",
	},
	Rem: {
		Name: "%", Params: twoNumbers, Gives: sumType, Shown: Notation{Sign: " mod ", Binds: AsProduct, Right: AsAtom},
		Apply:   func(_ *Node, x, y dec) (dec, bool) { return x.Rem(y) },
		Formula: "{x}-{y}*TRUNC(ROUND({x}/{y},9))", FailsIf: "{y}=0",
	},
	Round:   {Name: "round", Params: toPlaces, Gives: firstType, Apply: round, Shown: asCall},
	Floor:   {Name: "floor", Params: toPlaces, Gives: firstType, Apply: round, Shown: asCall},
	Ceil:    {Name: "ceil", Params: toPlaces, Gives: firstType, Apply: round, Shown: asCall},
	RoundTo: {Name: "round_to", Params: toMultiple, Gives: firstType, Apply: roundTo, Shown: asCall, FailsIf: "{y}<=0"},
	FloorTo: {Name: "floor_to", Params: toMultiple, Gives: firstType, Apply: roundTo, Shown: asCall, FailsIf: "{y}<=0"},
	CeilTo:  {Name: "ceil_to", Params: toMultiple, Gives: firstType, Apply: roundTo, Shown: asCall, FailsIf: "{y}<=0"},
	Pow: {
		Name: "pow", Params: []Param{{Name: "x"}, {Name: "n"}}, Gives: always(value.Number), Apply: pow, Shown: asCall,
		Formula: "IF({y}=0,1,POWER({x},{y}))", FailsIf: "OR({y}<>INT({y}),ISERROR(IF({y}=0,1,POWER({x},{y}))))",
	},
	Min: {
		Name: "min", Params: twoOrdered, Repeats: true, Gives: CommonType, Shown: asCall,
		Apply:   func(_ *Node, x, y dec) (dec, bool) { return lesser(x, y), true },
		Formula: "MIN({x},{y})",
	},
	Max: {
		Name: "max", Params: twoOrdered, Repeats: true, Gives: CommonType, Shown: asCall,
		Apply:   func(_ *Node, x, y dec) (dec, bool) { return greater(x, y), true },
		Formula: "MAX({x},{y})",
	},

	SumOver: {Name: "sum", Params: eachNumber, Gives: firstType, Inspect: sumOver},
	{Name: "count", Params: []Param{aList, eachCounts}, Gives: always(value.Integer), Inspect: countOver},
	{Name: "mean", Params: eachNumber, Gives: meanType, Inspect: meanOver, Computes: true},
	{Name: "min", Params: eachOrdered, Gives: firstType, Inspect: extremeOver(lesser)},
	{Name: "max", Params: eachOrdered, Gives: firstType, Inspect: extremeOver(greater)},
	{Name: "any", Params: eachTest, Gives: yesOrNo, Inspect: joinOver(value.Yes)},
	{Name: "all", Params: eachTest, Gives: yesOrNo, Inspect: joinOver(value.No)},
	{Name: "position", Params: []Param{aList}, Gives: always(value.Integer), Inspect: position, OfElement: true},
	{Name: "rank", Params: []Param{aList, rankedBy}, Gives: always(value.Integer), Inspect: rank, OfElement: true},
	{Name: "at_rank", Params: []Param{aList, rankedBy, {Name: "n"}, {Name: "x", Takes: Anything, ForEach: true}}, Inspect: atRank},

	{
		Name: "abs", Params: []Param{{Name: "x"}}, Gives: always(value.Number),
		Apply:   func(_ *Node, x, _ dec) (dec, bool) { return x.Abs(), true },
		Formula: "ABS({x})",
	},
	{
		Name: "is_percent", Params: []Param{{Name: "x"}}, Gives: yesOrNo,
		Apply:   func(_ *Node, x, _ dec) (dec, bool) { return value.OfBool(value.IsShare(x)).Num, true },
		Formula: "IF(AND({x}>0,{x}<1),1,0)",
	},
	{
		Name: "in_dollars", Params: []Param{{Name: "x"}, {Name: "base"}}, Gives: always(value.Money), Apply: inDollars,
		Formula: "IF(AND({x}>0,{x}<1),{x}*{y},{x})",
	},
	{Name: "sum_of", Params: []Param{{Name: `"premium"`, Takes: ItemName}}, Repeats: true, Gives: always(value.Money), Apply: add, Formula: "{x}+{y}"},
	{Name: "tally", Params: []Param{{Name: `"name"`, Takes: TallyName}}, Gives: always(value.Money), Apply: add, Formula: "{x}+{y}"},

	{Name: "year", Params: oneDate, Gives: always(value.Integer), Apply: datePart(0), Formula: "YEAR({x})"},
	{Name: "month", Params: oneDate, Gives: always(value.Integer), Apply: datePart(1), Formula: "MONTH({x})"},
	{Name: "day", Params: oneDate, Gives: always(value.Integer), Apply: datePart(2), Formula: "DAY({x})"},
	{
		Name: "days_between", Params: twoDates, Gives: always(value.Integer),
		Apply:   func(_ *Node, from, to dec) (dec, bool) { return to.Sub(from) },
		Formula: "{y}-{x}",
	},
	{
		Name: "years_between", Params: twoDates, Gives: always(value.Integer),
		Apply: func(_ *Node, from, to dec) (dec, bool) {
			return decimal.Int(int64(dateOf(from).YearsTo(dateOf(to)))), true
		},
		Formula: "YEAR({y})-YEAR({x})-SIGN({y}-{x})*IF(EDATE(MIN({x},{y}),12*ABS(YEAR({y})-YEAR({x})))>MAX({x},{y}),1,0)",
	},
	{
		Name: "add_days", Params: dateAndN, Gives: always(value.Date), Apply: dateShift(int64(civil.Max), addDays),
		Formula: "{x}+{y}", FailsIf: "OR({y}<>INT({y}),{x}+{y}<1,{x}+{y}>DATE(9999,12,31))",
	},
	{
		Name: "add_years", Params: dateAndN, Gives: always(value.Date), Apply: dateShift(9999, civil.Date.AddYears),
		Formula: "EDATE({x},12*{y})", FailsIf: "OR({y}<>INT({y}),YEAR({x})+{y}<1900,YEAR({x})+{y}>9999)",
	},
}
