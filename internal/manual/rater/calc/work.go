package calc

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual/value"
)

// DayOffset is the number that a spreadsheet gives to the civil date 0.
const DayOffset = 25569

// ValueOf returns what a cell holds, or what its formula comes to.
func (b *Book) ValueOf(c *Cell) Value {
	if c.Formula == "" || c.round == b.round {
		return c.Value
	}
	c.round = b.round
	c.Value = Value{Kind: Error} // for a formula that comes back to itself
	if c.Work != nil {
		c.Value = c.Work()
		return c.Value
	}
	if c.parsed == nil {
		var err error
		c.parsed, err = b.parse(c.Formula)
		if err != nil {
			b.fail(c, err)
			c.parsed = &expr{value: c.Value}
		}
	}
	c.Value = b.work(c.parsed, 0)
	return c.Value
}

// Evaluate returns what a formula comes to.
func (b *Book) Evaluate(formula string) Value {
	e, err := b.parse(formula)
	if err != nil {
		return Value{Kind: Error}
	}
	return b.work(e, 0)
}

func isFunction(name string) bool {
	return overValues[name] != nil || slices.Contains([]string{"IF", "IFERROR", "ISNUMBER", "INDEX"}, name) || overRanges[name] != nil
}

// work returns an expression's value in one row of the ranges in it.
func (b *Book) work(e *expr, row int) Value {
	switch {
	case e.cells != nil:
		return b.ValueOf(e.cells[min(row, len(e.cells)-1)])
	case e.name == "":
		return e.value
	case e.each == nil && overRanges[e.name] != nil:
		return b.workRanges(e)
	}
	first := b.work(e.args[0], row)
	switch {
	case e.name == "ISNUMBER":
		return ofBool(first.Kind == Number)
	case e.name == "IFERROR" && first.Kind == Error:
		return b.work(e.args[1], row)
	case e.name == "IFERROR" || first.Kind == Error:
		return first
	case e.name == "IF" && first.Kind == Text:
		return Value{Kind: Error}
	case e.name == "IF" && first.isTrue():
		return b.work(e.args[1], row)
	case e.name == "IF":
		return b.work(e.args[2], row)
	case e.name == "INDEX":
		wanted := b.work(e.args[1], row).int()
		if wanted < 1 || wanted > e.args[0].rows {
			return Value{Kind: Error}
		}
		return b.work(e.args[0], wanted-1)
	case e.name == "*" && e.rows > 1 && first.Kind != Text && !first.isTrue():
		return OfInt(0) // most rows of a look-up fail on their first key
	}
	args := arguments{first}
	for i, arg := range e.args[1:] {
		args[i+1] = b.work(arg, row)
		if args[i+1].Kind == Error {
			return args[i+1]
		}
	}
	return e.each(args)
}

func (b *Book) workRanges(e *expr) Value {
	var values []Value
	for _, arg := range e.args {
		for row := range max(arg.rows, 1) {
			v := b.work(arg, row)
			if v.Kind == Error {
				return v
			}
			values = append(values, v)
		}
	}
	return overRanges[e.name](values)
}

func (v Value) isTrue() bool { return !v.Num.IsZero() }

func (v Value) int() int {
	n, _ := v.Num.Int64()
	return int(n)
}

// overRanges are the functions that give one value for whole ranges. They are given all of their arguments' values in turn.
var overRanges = map[string]func(all []Value) Value{
	"AND": func(all []Value) Value {
		return ofBool(!slices.ContainsFunc(all, func(v Value) bool { return !v.isTrue() }))
	},
	"OR":  func(all []Value) Value { return ofBool(slices.ContainsFunc(all, Value.isTrue)) },
	"MAX": func(all []Value) Value { return slices.MaxFunc(all, compare) },
	"MIN": func(all []Value) Value { return slices.MinFunc(all, compare) },
	"SUMPRODUCT": func(all []Value) Value {
		var c decimal.Calculator
		var sum decimal.Decimal
		for _, v := range all {
			sum = c.Add(sum, v.Num)
		}
		return checked(sum, !c.Overflow)
	},
	"COUNTIF": func(all []Value) Value {
		sought := all[len(all)-1]
		return OfInt(len(slices.DeleteFunc(all, func(v Value) bool { return compare(v, sought) != 0 })) - 1)
	},
	"MATCH": func(all []Value) Value { // the last is the 0 that asks for an exact match
		i := slices.IndexFunc(all[1:len(all)-1], func(v Value) bool { return compare(v, all[0]) == 0 })
		return checked(decimal.Int(int64(i+1)), i >= 0)
	},
}

// arguments are those of one of overValues.
type arguments [3]Value

// overValues are the operators and functions that are worked for each row of a range.
var overValues = map[string]func(a arguments) Value{
	"=":   func(a arguments) Value { return ofBool(compare(a[0], a[1]) == 0) },
	"<>":  func(a arguments) Value { return ofBool(compare(a[0], a[1]) != 0) },
	"<":   func(a arguments) Value { return ofBool(compare(a[0], a[1]) < 0) },
	"<=":  func(a arguments) Value { return ofBool(compare(a[0], a[1]) <= 0) },
	">":   func(a arguments) Value { return ofBool(compare(a[0], a[1]) > 0) },
	">=":  func(a arguments) Value { return ofBool(compare(a[0], a[1]) >= 0) },
	"+":   arithmetic(decimal.Decimal.Add),
	"-":   arithmetic(decimal.Decimal.Sub),
	"*":   arithmetic(decimal.Decimal.Mul),
	"/":   arithmetic(decimal.Decimal.Div),
	"ABS": arithmetic(func(x, _ decimal.Decimal) (decimal.Decimal, bool) { return x.Abs(), true }),
	"INT": arithmetic(func(x, _ decimal.Decimal) (decimal.Decimal, bool) { return x.Round(0, decimal.Floor) }),
	"ROUND": arithmetic(func(x, places decimal.Decimal) (decimal.Decimal, bool) {
		rounded, ok := x.Round(max(Of(places).int(), 0), decimal.HalfUp)
		return rounded.Trim(), ok
	}),
	"NOT":   func(a arguments) Value { return ofBool(!a[0].isTrue()) },
	"&":     func(a arguments) Value { return OfText(a[0].String() + a[1].String()) },
	"EXACT": func(a arguments) Value { return ofBool(a[0].String() == a[1].String()) },
	"LEN":   func(a arguments) Value { return OfInt(utf8.RuneCountInString(a[0].String())) },
	"LOWER": func(a arguments) Value { return OfText(strings.ToLower(a[0].String())) },
	"UPPER": func(a arguments) Value { return OfText(strings.ToUpper(a[0].String())) },
	"TRIM":  func(a arguments) Value { return OfText(strings.Join(strings.Fields(a[0].String()), " ")) },
	"SUBSTITUTE": func(a arguments) Value {
		return OfText(strings.ReplaceAll(a[0].String(), a[1].String(), a[2].String()))
	},
	"LEFT": func(a arguments) Value {
		runes := []rune(a[0].String())
		return OfText(string(runes[:min(max(a[1].int(), 0), len(runes))]))
	},
	"RIGHT": func(a arguments) Value {
		runes := []rune(a[0].String())
		return OfText(string(runes[max(len(runes)-a[1].int(), 0):]))
	},
	"FIND": func(a arguments) Value {
		before, _, found := strings.Cut(a[1].String(), a[0].String())
		return checked(decimal.Int(int64(utf8.RuneCountInString(before)+1)), found)
	},
	"VALUE": func(a arguments) Value { return numberIn(a[0].String()) },
	"TEXT":  func(a arguments) Value { return formatted(a[0], a[1].Text) },
}

func arithmetic(op func(x, y decimal.Decimal) (decimal.Decimal, bool)) func(arguments) Value {
	return func(a arguments) Value {
		x, y := a[0], a[1]
		if x.Kind == Text || y.Kind == Text {
			return Value{Kind: Error}
		}
		return checked(op(x.Num, y.Num))
	}
}

// compare orders two values as a spreadsheet does. A blank is 0 to a number and "" to a text, and case does not matter.
func compare(x, y Value) int {
	if x.Kind == Blank {
		x.Kind = y.Kind
	}
	if y.Kind == Blank {
		y.Kind = x.Kind
	}
	switch {
	case x.Kind != y.Kind:
		return cmp.Compare(x.Kind, y.Kind)
	case x.Kind != Text:
		return x.Num.Cmp(y.Num)
	case strings.EqualFold(x.Text, y.Text):
		return 0
	}
	return strings.Compare(x.Text, y.Text)
}

// numberIn reads a text as a number, or else as a date.
func numberIn(text string) Value {
	v, err := (&value.Domain{Type: value.Number}).ParseAny(text)
	if err == nil {
		return Of(v.Num)
	}
	day, err := civil.Parse(text)
	return checked(decimal.Int(int64(day)+DayOffset), err == nil)
}

// The formats that TEXT takes, besides a run of zeros.
const (
	DateFormat    = "yyyy-mm-dd"
	DollarsFormat = "$#,##0"
	CentsFormat   = "$#,##0.00"
)

func formatted(v Value, format string) Value {
	places := 0
	if format == CentsFormat {
		places = 2
	}
	rounded, ok := v.Num.Round(places, decimal.HalfUp)
	switch {
	case v.Kind == Text:
		return v
	case !ok:
		return Value{Kind: Error}
	case format == DateFormat:
		return OfText(civil.Date(Of(rounded).int() - DayOffset).String())
	case format == DollarsFormat || format == CentsFormat:
		return OfText(rounded.Dollars())
	}
	digits := rounded.Abs().String()
	digits = strings.Repeat("0", max(len(format)-len(digits), 0)) + digits
	if rounded.Sign() < 0 {
		digits = "-" + digits
	}
	return OfText(digits)
}
