package decimal

import (
	"math"
	"math/big"
	"math/bits"
)

// MaxDigits is the most digits that a wide Decimal has: in all, after the point, and in a fraction's divisor.
const MaxDigits = 5000

// wideScale is the scale of every wide Decimal. It is beyond MaxScale, so no shortcut takes one for narrow.
const wideScale = 64

// A fraction is num ÷ (den × 10^scale). Keeping the tens apart spares a long product any search for common factors.
// Its integers never change once it is in a Decimal, so fractions can share them.
type fraction struct {
	num, den *big.Int
	scale    int
}

var (
	bigOne  = big.NewInt(1)
	bigFive = big.NewInt(5)
	bigTen  = big.NewInt(10)
)

// IsWide reports whether d is beyond an int64 and MaxScale places, so that Coef and Scale do not describe it.
func (d Decimal) IsWide() bool { return d.wide != nil }

// Ends reports whether d can be written out in decimals, as 1 ÷ 8 can and 1 ÷ 3 cannot.
func (d Decimal) Ends() bool { return d.wide == nil || isOne(d.wide.den) }

// IsAmount reports whether d can be charged: it ends, and its whole part fits in an int64.
func (d Decimal) IsAmount() bool {
	return d.wide == nil || d.Ends() && d.Abs().Cmp(Int(math.MaxInt64)) < 0
}

func (d Decimal) fraction() fraction {
	if d.wide == nil {
		return fraction{big.NewInt(d.coef), bigOne, int(d.scale)}
	}
	f := *d.wide
	if d.coef < 0 {
		f.num = new(big.Int).Neg(f.num)
	}
	return f
}

func isOne(n *big.Int) bool { return n.IsInt64() && n.Int64() == 1 }

// times returns a × b, which may be a itself.
func times(a, b *big.Int) *big.Int {
	if isOne(b) {
		return a
	}
	return new(big.Int).Mul(a, b)
}

func power(base *big.Int, n int) *big.Int { return new(big.Int).Exp(base, big.NewInt(int64(n)), nil) }

// shifted returns n × 10^places, which may be n itself.
func shifted(n *big.Int, places int) *big.Int {
	if places == 0 {
		return n
	}
	return times(n, power(bigTen, places))
}

// over returns the numerators of f and g over one denominator, which is f.den × g.den × 10^scale.
func (f fraction) over(g fraction) (a, b *big.Int, scale int) {
	scale = max(f.scale, g.scale)
	return shifted(times(f.num, g.den), scale-f.scale), shifted(times(g.num, f.den), scale-g.scale), scale
}

func (f fraction) cmp(g fraction) int {
	a, b, _ := f.over(g)
	return a.Cmp(b)
}

func (f fraction) add(g fraction) fraction {
	a, b, scale := f.over(g)
	return fraction{new(big.Int).Add(a, b), times(f.den, g.den), scale}
}

func (f fraction) mul(g fraction) fraction {
	return fraction{times(f.num, g.num), times(f.den, g.den), f.scale + g.scale}
}

func (f fraction) rem(g fraction) fraction {
	a, b, scale := f.over(g)
	return fraction{new(big.Int).Rem(a, b), times(f.den, g.den), scale}
}

// inverse returns 1 ÷ f, which must not be zero. The divisor's twos and fives go to the scale.
func (f fraction) inverse() fraction {
	twos := int(f.num.TrailingZeroBits())
	den := new(big.Int).Abs(f.num)
	den.Rsh(den, uint(twos))
	fives := 0
	for isMultipleOfFive(den) {
		den.Quo(den, bigFive)
		fives++
	}
	scale := max(twos, fives)
	num := new(big.Int).Mul(shifted(f.den, f.scale), power(bigFive, scale-fives))
	num.Lsh(num, uint(scale-twos))
	if f.num.Sign() < 0 {
		num.Neg(num)
	}
	return fraction{num, den, scale}
}

// isMultipleOfFive needs no division of n, since each word's place value leaves 1 when divided by five.
func isMultipleOfFive(n *big.Int) bool {
	var sum big.Word
	for _, word := range n.Bits() {
		sum += word % 5
	}
	return sum%5 == 0
}

// decimal returns f in its one form: in lowest terms, at the smallest scale, and narrow if it fits. It fails past MaxDigits.
func (f fraction) decimal() (Decimal, bool) {
	if f.num.Sign() == 0 {
		return Decimal{}, true
	}
	if !isOne(f.den) {
		common := new(big.Int).GCD(nil, nil, f.num, f.den)
		f.num = new(big.Int).Quo(f.num, common)
		f.den = new(big.Int).Quo(f.den, common)
	}
	for f.scale > 0 && f.num.Bit(0) == 0 && isMultipleOfFive(f.num) {
		f.num = new(big.Int).Quo(f.num, bigTen)
		f.scale--
	}
	if isOne(f.den) && f.scale <= MaxScale && f.num.BitLen() < 64 {
		return New(f.num.Int64(), f.scale), true
	}
	if f.scale > MaxDigits || isTooLong(f.num) || isTooLong(f.den) {
		return Decimal{}, false
	}
	sign := int64(f.num.Sign())
	if sign < 0 {
		f.num = new(big.Int).Neg(f.num)
	}
	return Decimal{coef: sign * math.MaxInt64, scale: wideScale, wide: &f}, true
}

func isTooLong(n *big.Int) bool {
	return n.BitLen() > 3*MaxDigits && n.CmpAbs(power(bigTen, MaxDigits)) >= 0
}

// scaled returns f × 10^places, rounded to a whole number.
func (f fraction) scaled(places int, mode Mode) *big.Int {
	den := shifted(f.den, max(0, f.scale-places))
	q, rem := new(big.Int).QuoRem(shifted(f.num, max(0, places-f.scale)), den, new(big.Int))
	if rem.Sign() != 0 && mode.away(rem.Lsh(rem, 1).CmpAbs(den), q.Bit(0) == 1, f.num.Sign() < 0) {
		q.Add(q, big.NewInt(int64(f.num.Sign())))
	}
	return q
}

// round fails if the outcome is not narrow.
func (f fraction) round(places int, mode Mode) (Decimal, bool) {
	n := f.scaled(places, mode)
	if n.BitLen() >= 64 {
		return Decimal{}, false
	}
	return New(n.Int64(), places), true
}

// Pow returns d to the power n, with no zeros at its end. It fails for 0 to a negative power. 0 to the power 0 is 1.
func (d Decimal) Pow(n int64) (Decimal, bool) { return d.pow(n, Decimal.Mul, Decimal.Div) }

func (d Decimal) pow(n int64, mul, div func(a, b Decimal) (Decimal, bool)) (Decimal, bool) {
	var calc Calculator
	if n < 0 {
		d = calc.Keep(div(Int(1), d))
	}
	result := Int(1)
	for bit := bits.Len64(magnitude(n)) - 1; bit >= 0 && !calc.Overflow; bit-- {
		result = calc.Keep(mul(result, result))
		if magnitude(n)>>bit&1 == 1 {
			result = calc.Keep(mul(result, d))
		}
	}
	return result.Trim(), !calc.Overflow
}
