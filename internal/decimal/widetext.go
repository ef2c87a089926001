package decimal

import (
	"errors"
	"math/big"
	"strings"
)

// Ellipsis ends a figure that has been cut short.
const Ellipsis = "…"

// shortDigits is how many places a shortened figure keeps, not counting the zeros that lead a figure below 1.
const shortDigits = 12

// ParseExact reads whatever String writes: a plain decimal of any length up to MaxDigits, or a ratio such as "1100/1234".
func ParseExact(s string) (Decimal, error) {
	above, below, isRatio := strings.Cut(s, "/")
	d, err := Parse(s)
	if err == nil || !isRatio && errors.Is(err, ErrSyntax) {
		return d, err
	}
	f, err := parseFraction(above)
	if err != nil {
		return Decimal{}, err
	}
	if isRatio {
		divisor, err := parseFraction(below)
		if err != nil {
			return Decimal{}, err
		}
		if divisor.num.Sign() == 0 {
			return Decimal{}, ErrSyntax
		}
		f = f.mul(divisor.inverse())
	}
	d, ok := f.decimal()
	if !ok {
		return Decimal{}, ErrRange
	}
	return d, nil
}

func parseFraction(s string) (fraction, error) {
	_, err := Parse(s)
	if errors.Is(err, ErrSyntax) {
		return fraction{}, err
	}
	// A ratio's divisor holds both the fraction's divisor and its scale.
	if len(s) > 2*MaxDigits+len("-0.") {
		return fraction{}, ErrRange
	}
	whole, places, _ := strings.Cut(s, ".")
	num, _ := new(big.Int).SetString(whole+places, 10) // Parse has checked it
	return fraction{num, bigOne, len(places)}, nil
}

func (d Decimal) appendWide(b []byte) []byte {
	if !d.Ends() {
		f := d.fraction()
		return append(b, new(big.Rat).SetFrac(f.num, shifted(f.den, f.scale)).String()...)
	}
	return appendDigits(b, d.coef < 0, d.wide.num, d.wide.scale)
}

// appendDigits appends n × 10^-scale, where n has no sign.
func appendDigits(b []byte, negative bool, n *big.Int, scale int) []byte {
	if negative {
		b = append(b, '-')
	}
	digits := n.String()
	digits = strings.Repeat("0", max(0, scale+1-len(digits))) + digits
	point := len(digits) - scale
	b = append(b, digits[:point]...)
	if scale > 0 {
		b = append(b, '.')
	}
	return append(b, digits[point:]...)
}

// Short writes d for people. It is String, except that a wide figure's places are cut short, and not rounded: "0.666666666666…".
func (d Decimal) Short() string { return string(d.AppendShort(nil)) }

// AppendShort appends what Short writes.
func (d Decimal) AppendShort(b []byte) []byte {
	if d.wide == nil {
		return d.Append(b)
	}
	places := shortDigits
	digits := d.wide.scaled(places, Floor)
	for {
		lacking := shortDigits - len(digits.String())
		if lacking <= 0 {
			break
		}
		places += lacking
		digits = d.wide.scaled(places, Floor)
	}
	if d.Ends() && d.wide.scale <= places {
		return d.Append(b)
	}
	return append(appendDigits(b, d.coef < 0, digits, places), Ellipsis...)
}
