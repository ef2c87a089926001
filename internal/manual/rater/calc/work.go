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
	c.Value = b.work(c.parsed)[0]
	return c.Value
}

// Evaluate returns what a formula comes to.
func (b *Book) Evaluate(formula string) Value {
	e, err := b.parse(formula)
	if err != nil {
		return Value{Kind: Error}
	}
	return b.work(e)[0]
}

func isFunction(name string) bool {
	return name == "IF" || name == "IFERROR" || name == "ISNUMBER" || overRanges[name] != nil || overValues[name] != nil
}

// work returns an expression's value, or one for each row of the ranges in it.
func (b *Book) work(e *expr) []Value {
	switch {
	case e.cells != nil:
		values := make([]Value, len(e.cells))
		for i, c := range e.cells {
			values[i] = b.ValueOf(c)
		}
		return values
	case e.name == "":
		return []Value{e.value}
	case e.name == "IF" || e.name == "IFERROR":
		return b.choose(e)
	}
	args := make([][]Value, len(e.args))
	rows := 1
	for i, arg := range e.args {
		args[i] = b.work(arg)
		rows = max(rows, len(args[i]))
	}
	whole := overRanges[e.name]
	if whole != nil && slices.ContainsFunc(args, hasError) {
		return []Value{{Kind: Error}}
	}
	if whole != nil {
		return []Value{whole(args)}
	}
	each := overValues[e.name]
	values := make([]Value, rows)
	row := make([]Value, len(args))
	for r := range values {
		for i, arg := range args {
			row[i] = arg[min(r, len(arg)-1)]
		}
		switch {
		case e.name == "ISNUMBER":
			values[r] = ofBool(row[0].Kind == Number)
		case hasError(row):
			values[r].Kind = Error
		default:
			values[r] = each(row)
		}
	}
	return values
}

func hasError(values []Value) bool {
	return slices.ContainsFunc(values, func(v Value) bool { return v.Kind == Error })
}

// choose works IF or IFERROR, and only the argument that it needs.
func (b *Book) choose(e *expr) []Value {
	first := b.work(e.args[0])
	switch {
	case e.name == "IFERROR" && first[0].Kind == Error:
		return b.work(e.args[1])
	case e.name == "IFERROR":
		return first
	case first[0].Kind == Error || first[0].Kind == Text:
		return []Value{{Kind: Error}}
	case first[0].isTrue():
		return b.work(e.args[1])
	}
	return b.work(e.args[2])
}

func (v Value) isTrue() bool { return !v.Num.IsZero() }

func (v Value) int() int {
	n, _ := v.Num.Int64()
	return int(n)
}

// overRanges are the functions that give one value for whole ranges.
var overRanges = map[string]func(args [][]Value) Value{
	"AND": func(args [][]Value) Value {
		return ofBool(!slices.ContainsFunc(slices.Concat(args...), func(v Value) bool { return !v.isTrue() }))
	},
	"OR":  func(args [][]Value) Value { return ofBool(slices.ContainsFunc(slices.Concat(args...), Value.isTrue)) },
	"MAX": func(args [][]Value) Value { return slices.MaxFunc(slices.Concat(args...), compare) },
	"MIN": func(args [][]Value) Value { return slices.MinFunc(slices.Concat(args...), compare) },
	"SUMPRODUCT": func(args [][]Value) Value {
		var c decimal.Calculator
		var sum decimal.Decimal
		for _, v := range args[0] {
			sum = c.Add(sum, v.Num)
		}
		return checked(sum, !c.Overflow)
	},
	"COUNTIF": func(args [][]Value) Value {
		return OfInt(len(slices.DeleteFunc(args[0], func(v Value) bool { return compare(v, args[1][0]) != 0 })))
	},
	"MATCH": func(args [][]Value) Value {
		i := slices.IndexFunc(args[1], func(v Value) bool { return compare(v, args[0][0]) == 0 })
		return checked(decimal.Int(int64(i+1)), i >= 0)
	},
	"INDEX": func(args [][]Value) Value {
		row := args[1][0].int()
		if row < 1 || row > len(args[0]) {
			return Value{Kind: Error}
		}
		return args[0][row-1]
	},
}

// overValues are the operators and functions that are worked for each row of a range.
var overValues = map[string]func(a []Value) Value{
	"=":   func(a []Value) Value { return ofBool(compare(a[0], a[1]) == 0) },
	"<>":  func(a []Value) Value { return ofBool(compare(a[0], a[1]) != 0) },
	"<":   func(a []Value) Value { return ofBool(compare(a[0], a[1]) < 0) },
	"<=":  func(a []Value) Value { return ofBool(compare(a[0], a[1]) <= 0) },
	">":   func(a []Value) Value { return ofBool(compare(a[0], a[1]) > 0) },
	">=":  func(a []Value) Value { return ofBool(compare(a[0], a[1]) >= 0) },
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
	"NOT":   func(a []Value) Value { return ofBool(!a[0].isTrue()) },
	"&":     func(a []Value) Value { return OfText(a[0].String() + a[1].String()) },
	"EXACT": func(a []Value) Value { return ofBool(a[0].String() == a[1].String()) },
	"LEN":   func(a []Value) Value { return OfInt(utf8.RuneCountInString(a[0].String())) },
	"LOWER": func(a []Value) Value { return OfText(strings.ToLower(a[0].String())) },
	"UPPER": func(a []Value) Value { return OfText(strings.ToUpper(a[0].String())) },
	"TRIM":  func(a []Value) Value { return OfText(strings.Join(strings.Fields(a[0].String()), " ")) },
	"SUBSTITUTE": func(a []Value) Value {
		return OfText(strings.ReplaceAll(a[0].String(), a[1].String(), a[2].String()))
	},
	"LEFT": func(a []Value) Value {
		runes := []rune(a[0].String())
		return OfText(string(runes[:min(max(a[1].int(), 0), len(runes))]))
	},
	"RIGHT": func(a []Value) Value {
		runes := []rune(a[0].String())
		return OfText(string(runes[max(len(runes)-a[1].int(), 0):]))
	},
	"FIND": func(a []Value) Value {
		before, _, found := strings.Cut(a[1].String(), a[0].String())
		return checked(decimal.Int(int64(utf8.RuneCountInString(before)+1)), found)
	},
	"VALUE": func(a []Value) Value { return numberIn(a[0].String()) },
	"TEXT":  func(a []Value) Value { return formatted(a[0], a[1].Text) },
}

func arithmetic(op func(x, y decimal.Decimal) (decimal.Decimal, bool)) func([]Value) Value {
	return func(a []Value) Value {
		x, y := a[0], a[len(a)-1]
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
