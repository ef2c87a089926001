package decimal

import (
	"bytes"
	"encoding/binary"
	"errors"
	"math"
	"math/bits"
	"strconv"
)

// The errors that Parse returns.
var (
	ErrSyntax = errors.New("not a number")
	ErrRange  = errors.New("too many digits")
)

// Parse reads a narrow, plain decimal such as "12", "-0.50" or ".9".
func Parse(s string) (Decimal, error) {
	negative := false
	if s != "" && (s[0] == '-' || s[0] == '+') {
		negative = s[0] == '-'
		s = s[1:]
	}
	var d Decimal
	var digits, point, overflow bool
	for i := range len(s) {
		c := s[i]
		switch {
		case c >= '0' && c <= '9':
			digits = true
			if point {
				d.scale++
			}
			if d.coef >= math.MaxInt64/10 && (d.coef > math.MaxInt64/10 || c > '7') {
				overflow = true
			}
			d.coef = d.coef*10 + int64(c-'0')
		case c == '.' && !point:
			point = true
		default:
			return Decimal{}, ErrSyntax
		}
	}
	if !digits {
		return Decimal{}, ErrSyntax
	}
	if overflow || d.scale > MaxScale {
		return Decimal{}, ErrRange
	}
	if negative {
		d.coef = -d.coef
	}
	return d, nil
}

// Append appends d in plain notation, with all of its places. One that never ends is a ratio in lowest terms, such as "550/617".
func (d Decimal) Append(b []byte) []byte {
	if d.scale == 0 && uint64(d.coef) < 10000 {
		// Most premiums. All four digits are appended, with the leading zeros shifted out.
		n := uint32(d.coef)
		digits := n/1000 | n/100%10<<8 | n/10%10<<16 | n%10<<24
		zeros := bits.TrailingZeros32(digits|1<<24) / 8
		return binary.LittleEndian.AppendUint32(b, (digits|0x30303030)>>(8*zeros))[:len(b)+4-zeros]
	}
	if d.scale == 0 {
		return strconv.AppendInt(b, d.coef, 10)
	}
	if d.wide != nil {
		return d.appendWide(b)
	}
	if d.coef < 0 {
		b = append(b, '-')
	}
	n := magnitude(d.coef)
	p := uint64(pow10[d.scale])
	b = strconv.AppendUint(b, n/p, 10)
	// Adding p pads the fraction with zeros; its leading 1 then makes way for the point.
	point := len(b)
	b = strconv.AppendUint(b, n%p+p, 10)
	b[point] = '.'
	return b
}

// String writes d exactly, as Append does.
func (d Decimal) String() string { return string(d.Append(nil)) }

// MarshalText makes d a decimal string in JSON.
func (d Decimal) MarshalText() ([]byte, error) { return d.Append(nil), nil }

// UnmarshalText reads what MarshalText wrote.
func (d *Decimal) UnmarshalText(text []byte) (err error) {
	*d, err = ParseExact(string(text))
	return err
}

// Money returns d with no places or with cents, and with more only if they are not zeros.
func (d Decimal) Money() Decimal {
	if d.scale == 0 || d.scale == 2 {
		return d
	}
	return d.cents()
}

func (d Decimal) cents() Decimal {
	d = d.Trim()
	if d.scale == 1 {
		if cents, ok := d.Round(2, HalfUp); ok {
			return cents
		}
	}
	return d
}

// Dollars writes d for people: "$1,250", "-$0.50".
func (d Decimal) Dollars() string { return string(d.AppendDollars(nil)) }

// AppendDollars appends what Dollars writes.
func (d Decimal) AppendDollars(b []byte) []byte {
	var buf [24]byte
	plain := d.Abs().Money().AppendShort(buf[:0])
	whole := bytes.IndexByte(plain, '.')
	if whole < 0 {
		whole = len(plain)
	}
	if d.coef < 0 {
		b = append(b, '-')
	}
	b = append(b, '$')
	for i, c := range plain {
		if i > 0 && i < whole && (whole-i)%3 == 0 {
			b = append(b, ',')
		}
		b = append(b, c)
	}
	return b
}
