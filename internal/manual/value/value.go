// Package value is the values that a risk or a table may hold: their types, the
// ways in which people spell them, and the sets of them that a key cell stands for.
package value

import (
	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
)

// A Value is a value of any Type, which is known from where the value stands.
// Num is the number itself, 0 or 1 for no or yes, a date's day, or a text's symbol.
type Value struct {
	Num   decimal.Decimal
	State State
	// Question means that an Empty value waits for the answer to an underwriting question, which an attestation can give.
	Question bool
}

// State says whether a Value is there.
type State uint8

// The states.
const (
	Unset  State = iota // not worked out yet
	Known               // Num holds the value
	Empty               // nothing was given; Num is the index of the input that was wanted, or -1
	Failed              // it cannot be worked out, and the reason is already recorded
)

// Of returns a known number.
func Of(d decimal.Decimal) Value { return Value{Num: d, State: Known} }

// OfInt returns a known whole number, day or symbol.
func OfInt(n int64) Value { return Value{Num: decimal.Int(n), State: Known} }

// OfBool returns a known yes or no.
func OfBool(b bool) Value {
	if b {
		return OfInt(1)
	}
	return OfInt(0)
}

// Absent returns the absence of the input with that index, or -1 for no input.
func Absent(input int) Value { return Value{Num: decimal.Int(int64(input)), State: Empty} }

// Values that stand for themselves wherever they are met.
var (
	Yes     = OfBool(true)
	No      = OfBool(false)
	Zero    = OfInt(0)
	Null    = Absent(-1)
	Failure = Value{State: Failed}
)

// IsYes reports whether v is known to be yes.
func (v Value) IsYes() bool { return v.State == Known && !v.Num.IsZero() }

// IsNo reports whether v is known to be no.
func (v Value) IsNo() bool { return v.State == Known && v.Num.IsZero() }

// Same is == for values that may be wide.
func (v Value) Same(w Value) bool {
	return v == w || v.Num.IsWide() && w.Num.IsWide() && v.Num.Cmp(w.Num) == 0
}

// Date returns a date's value.
func (v Value) Date() civil.Date { return civil.Date(v.Num.Coef()) }

// A Type says how a value is read and written.
type Type uint8

// The types, in the order of typeNames.
const (
	Number Type = iota
	Integer
	Dollars
	Money
	Percent
	DollarsOrPercent
	Choice
	Text
	YesNo
	Date
)

var typeNames = [...]string{"number", "integer", "dollars", "money", "percent", "dollars_or_percent", "choice", "text", "yes_no", "date"}

func (t Type) String() string { return typeNames[t] }

// TypeNames returns what a manual calls each type.
func TypeNames() []string { return typeNames[:] }

// TypeNamed returns the type that a manual calls by that name.
func TypeNamed(name string) (Type, bool) {
	for t, n := range typeNames {
		if n == name {
			return Type(t), true
		}
	}
	return Number, false
}

// IsNumber reports whether values of the type take part in arithmetic.
func (t Type) IsNumber() bool { return t <= DollarsOrPercent }

// IsText reports whether values of the type are symbols.
func (t Type) IsText() bool { return t == Choice || t == Text }

// IsShare reports whether a DollarsOrPercent value is a percentage.
func IsShare(d decimal.Decimal) bool { return d.Sign() > 0 && d.Cmp(decimal.Int(1)) < 0 }

// Symbols number the texts of an edition, so that rating compares and indexes
// integers. They do not change once the edition is compiled.
type Symbols struct {
	texts []string
	exact map[string]int64
	loose map[string]int64 // by folded spelling, for the type Text
}

// UnknownText is the symbol of a text that the edition never mentions.
const UnknownText = -1

// NewSymbols returns a table with no texts in it.
func NewSymbols() *Symbols { return &Symbols{exact: map[string]int64{}, loose: map[string]int64{}} }

// Intern returns the symbol of exactly that text.
func (s *Symbols) Intern(text string) Value {
	id, ok := s.exact[text]
	if !ok {
		id = int64(len(s.texts))
		s.texts, s.exact[text] = append(s.texts, text), id
	}
	return OfInt(id)
}

// InternLoose returns the symbol that a Text input gets for any spelling of that text.
func (s *Symbols) InternLoose(text string) Value {
	key := spelling.Fold(text)
	if _, ok := s.loose[key]; !ok {
		s.loose[key] = s.Intern(text).Num.Coef()
	}
	return OfInt(s.loose[key])
}

// Format writes a known value as a risk would give it: "1000", "2%", "yes".
func (s *Symbols) Format(t Type, v Value) string {
	if !t.IsText() {
		return string(t.AppendFormat(nil, v))
	}
	if id := v.Num.Coef(); id >= 0 {
		return s.texts[id]
	}
	return ""
}

// Display writes a known value as a person would: "$1,000", "2%", "yes".
func (s *Symbols) Display(t Type, v Value) string {
	if t.InDollars(v) {
		return v.Num.Dollars()
	}
	return s.Format(t, v)
}

// InDollars reports whether a known value of the type is an amount of money.
func (t Type) InDollars(v Value) bool {
	return t == Dollars || t == Money || t == DollarsOrPercent && !IsShare(v.Num)
}

// AppendFormat appends a known value, which is not text, as a risk would give it. A wide number is cut short.
func (t Type) AppendFormat(b []byte, v Value) []byte {
	switch {
	case t == YesNo && v.IsYes():
		return append(b, "yes"...)
	case t == YesNo:
		return append(b, "no"...)
	case t == Date:
		return append(b, v.Date().String()...)
	case t.InDollars(v):
		return v.Num.Money().AppendShort(b)
	case t == Percent || t == DollarsOrPercent:
		if percent, ok := v.Num.Mul(decimal.Int(100)); ok {
			return append(percent.Trim().AppendShort(b), '%')
		}
	}
	return v.Num.AppendShort(b)
}
