package value

import (
	"errors"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
)

// IsNothing reports whether text is a way to decline something: empty, zero, no or none.
func IsNothing(text string) bool {
	if n, _, err := parseNumber(text); err == nil {
		return n.IsZero()
	}
	var buf [16]byte
	switch string(spelling.AppendFold(buf[:0], text)) {
	case "", "-", "no", "n", "false", "none":
		return true
	}
	return false
}

// These errors read on from the value that caused them.
var (
	errYesNo     = errors.New("is not yes or no")
	errNumber    = errors.New("is not a number")
	errTooLong   = errors.New("has more than 18 digits")
	errGrouping  = errors.New("has a comma that does not mark thousands; write decimals with a point")
	errPoint     = errors.New("has a point that could mark thousands or decimals; write it with neither")
	errWhole     = errors.New("is not a whole number")
	errDollars   = errors.New("is not an amount in whole dollars")
	errCents     = errors.New("is not an amount in dollars and cents")
	errPercent   = errors.New("is not a percentage; write it as 25% or 0.25")
	errEither    = errors.New("is neither whole dollars nor a percentage below 100%")
	errNotListed = errors.New("is not an allowed value")
	errRange     = errors.New("is out of range")
	errDigits    = errors.New("is not a code of the right length")
)

func parseYesNo(text string) (Value, error) {
	var buf [16]byte
	switch string(spelling.AppendFold(buf[:0], text)) {
	case "yes", "y", "true", "t", "1", "x":
		return OfBool(true), nil
	case "no", "n", "false", "f", "0", "none":
		return OfBool(false), nil
	}
	return Value{}, errYesNo
}

// A mark is the sign that stood with a number.
type mark uint8

const (
	plain mark = iota
	dollarSign
	percentSign
)

// parseNumber reads "1250", "$1,250.00", "(5)", "2.5E+05" or "7.5%", which is 0.075.
func parseNumber(s string) (decimal.Decimal, mark, error) {
	if d, err := decimal.Parse(s); err == nil {
		return d, plain, nil
	}
	s = strings.TrimSpace(s)
	m := plain
	shift := 0
	negative := false
	if len(s) > 2 && s[0] == '(' && s[len(s)-1] == ')' {
		s = s[1 : len(s)-1]
		negative = true
	} else {
		s, negative = strings.CutPrefix(s, "-")
	}
	if rest, ok := strings.CutPrefix(s, "$"); ok {
		s = strings.TrimSpace(rest)
		m = dollarSign
		if s == "-" {
			return decimal.Decimal{}, m, nil // zero in a spreadsheet's accounting format
		}
	} else if rest, ok := strings.CutSuffix(s, "%"); ok {
		s = strings.TrimSpace(rest)
		m = percentSign
		shift = -2
	}
	i := strings.IndexAny(s, "eE")
	if i > 0 && len(s)-i <= 4 && spelling.IsDigits(strings.TrimLeft(s[i+1:], "+-")) {
		exponent, err := strconv.Atoi(s[i+1:])
		if err != nil {
			return decimal.Decimal{}, m, errNumber
		}
		s = s[:i]
		shift += exponent
	}
	d, err := parseGrouped(s)
	if err != nil {
		return d, m, err
	}
	if negative {
		if d.Sign() < 0 {
			return d, m, errNumber
		}
		d = d.Neg()
	}
	factor := decimal.Int(10)
	ok := true
	if shift < 0 {
		factor = decimal.New(1, 1)
		shift = -shift
	}
	for ; shift > 0 && ok; shift-- {
		d, ok = d.Mul(factor)
	}
	if !ok || d.IsWide() {
		return d, m, errTooLong
	}
	return d, m, nil
}

// parseGrouped reads a decimal whose thousands may be set off by commas or spaces.
func parseGrouped(s string) (decimal.Decimal, error) {
	var buf [32]byte
	digits := buf[:0]
	whole, _, _ := strings.Cut(s, ".")
	group := 0
	grouped := false
	for _, r := range whole {
		switch {
		case r != ',' && r != ' ' && r != '\u00a0' && r != '\u202f':
			digits = utf8.AppendRune(digits, r)
			group++
		case group == 3 || !grouped && group > 0 && group < 3 && digits[0] != '0':
			group = 0
			grouped = true
		default:
			group = -len(s) // never comes back to 3
			grouped = true
		}
	}
	misplaced := grouped && group != 3 || strings.Contains(s[len(whole):], ",")
	d, err := decimal.Parse(string(append(digits, s[len(whole):]...)))
	switch {
	case errors.Is(err, decimal.ErrRange):
		return d, errTooLong
	case misplaced && strings.Contains(s, ",") && strings.Trim(s, "0123456789,.") == "":
		return d, errGrouping
	case err != nil || misplaced:
		return d, errNumber
	}
	return d, nil
}

// parseThousands reads "250K" or "$2.5k". It leaves M alone, which is a thousand to some insurers and a million to others.
func parseThousands(s string) (decimal.Decimal, bool) {
	s = strings.TrimSpace(s)
	if !strings.HasSuffix(s, "K") && !strings.HasSuffix(s, "k") {
		return decimal.Decimal{}, false
	}
	d, m, err := parseNumber(s[:len(s)-1])
	if err != nil || m == percentSign {
		return d, false
	}
	d, ok := d.Mul(decimal.Int(1000))
	return d.Trim(), ok
}

// floatDigits is how many digits of a binary floating-point number can be trusted.
const floatDigits = 15

// withoutNoise reads a number that has been through binary floating point, such
// as 250000.00000000003 or 249999.99999999997. It is one that is written with
// more digits than can be trusted, and is within a millionth of a figure of four places.
func withoutNoise(s string) (decimal.Decimal, bool) {
	const places = 6
	s = strings.TrimSpace(s)
	whole, fraction, _ := strings.Cut(s, ".")
	if len(whole)+len(fraction) < floatDigits || len(fraction) <= places || !spelling.IsDigits(fraction) {
		return decimal.Decimal{}, false
	}
	d, err := decimal.Parse(s[:len(whole)+1+places])
	if err != nil {
		return d, false
	}
	millionths := d.Abs().Coef()
	if millionths%100 == 99 {
		millionths++
	}
	return decimal.New(millionths*int64(d.Sign()), places).Trim(), millionths%100 == 0
}

// ParseAmount reads a plain number or an amount of money, with any number of places. It reports false for a percentage.
func ParseAmount(text string) (decimal.Decimal, bool) {
	d, ok := withoutNoise(text)
	if ok {
		return d, true
	}
	d, m, err := parseNumber(text)
	return d, err == nil && m != percentSign
}

// parseAs reads a number of the given type, without regard to bounds or listed values.
func parseAs(t Type, text string) (decimal.Decimal, error) {
	d, m, err := parseNumber(text)
	if err != nil && (t == Dollars || t == Money || t == DollarsOrPercent) {
		thousands, ok := parseThousands(text)
		if ok {
			d = thousands
			m = dollarSign
			err = nil
		}
	}
	if t != Number && len(text) > floatDigits {
		meant, ok := withoutNoise(text)
		if ok {
			d = meant
			err = nil
		}
	}
	if err != nil {
		if t == Percent && errors.Is(err, errNumber) {
			err = errPercent
		}
		return d, err
	}
	trimmed := d.Trim()
	switch {
	case t == Number:
		return d, nil
	case t == Percent:
		if m == dollarSign {
			return d, errPercent
		}
		return trimmed, nil
	case t == DollarsOrPercent && m != dollarSign && IsShare(d):
		return trimmed, nil
	case d.Scale() == 3 && m != percentSign && d.Coef() >= 1000 && d.Coef() < 1000*1000 && t != Integer:
		return d, errPoint // "250.000"
	case t == DollarsOrPercent && (trimmed.Scale() > 0 || m == percentSign && !d.IsZero()):
		return d, errEither
	case t == Money && (trimmed.Scale() > 2 || m == percentSign):
		return d, errCents
	case t == Money:
		return d.Money(), nil
	case t == Dollars && (trimmed.Scale() > 0 || m == percentSign):
		return d, errDollars
	case t == Integer && (trimmed.Scale() > 0 || m != plain):
		return d, errWhole
	}
	return trimmed, nil
}
