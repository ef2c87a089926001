// Package decimal is exact arithmetic: on a scaled int64 while that is enough, and on big integers when it is not.
//
// Nothing here rounds unless it is asked to. A long product, or a quotient that never
// ends, is kept whole as a wide Decimal. An operation whose exact answer would pass
// MaxDigits reports that with a false second result, so a figure is either right or
// refused. Narrow operands take a few machine instructions, and allocate nothing.
package decimal

import (
	"cmp"
	"math"
	"math/bits"
)

// MaxScale is the most digits that a narrow Decimal holds after the point.
const MaxScale = 18

// A Decimal is an exact number. The zero value is 0. A narrow one is coef × 10^-scale, and keeps
// its trailing zeros, as a printed figure does. It is wide only if no narrow one has its value.
// Compare with Cmp: two that are == are equal, but two that are equal need not be ==.
type Decimal struct {
	coef  int64     // never math.MinInt64, so it can always be negated; if wide, the sign times math.MaxInt64
	scale int32     // 0 to MaxScale, or wideScale
	wide  *fraction // the magnitude, or nil if narrow
}

var pow10 = [MaxScale + 1]int64{
	1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18,
}

// New returns coef × 10^-scale. The scale must be from 0 to MaxScale.
func New(coef int64, scale int) Decimal { return Decimal{coef: coef, scale: int32(scale)} }

// Int returns n as a Decimal.
func Int(n int64) Decimal { return Decimal{coef: n} }

// Coef returns a narrow d's digits as an integer, without the point.
func (d Decimal) Coef() int64 { return d.coef }

// Scale returns the number of digits after the point. For a wide d it is just some number above MaxScale.
func (d Decimal) Scale() int { return int(d.scale) }

// Sign returns -1, 0 or 1.
func (d Decimal) Sign() int { return cmp.Compare(d.coef, 0) }

// IsZero reports whether d is 0.
func (d Decimal) IsZero() bool { return d.coef == 0 }

// Neg returns -d.
func (d Decimal) Neg() Decimal { return Decimal{-d.coef, d.scale, d.wide} }

// Abs returns d without its sign.
func (d Decimal) Abs() Decimal { return Decimal{int64(magnitude(d.coef)), d.scale, d.wide} }

// Trim drops the zeros at the end of the fraction. A wide Decimal has none.
func (d Decimal) Trim() Decimal {
	for d.scale > 0 && d.coef%10 == 0 {
		d.coef /= 10
		d.scale--
	}
	return d
}

// Int64 returns d as an integer, if it is one that fits.
func (d Decimal) Int64() (int64, bool) {
	d = d.Trim()
	return d.coef, d.scale == 0
}

// Cmp returns -1, 0 or 1 as d is less than, equal to or greater than e.
func (d Decimal) Cmp(e Decimal) int {
	a, b := d.coef, e.coef
	if d.scale != e.scale || d.wide != nil {
		var ok bool
		a, b, _, ok = align(d, e)
		if !ok {
			return d.fraction().cmp(e.fraction())
		}
	}
	if a < b {
		return -1
	}
	if a > b {
		return 1
	}
	return 0
}

// Add returns d + e.
func (d Decimal) Add(e Decimal) (Decimal, bool) {
	if d.scale == e.scale && uint64(d.coef|e.coef) < 1<<62 {
		return Decimal{coef: d.coef + e.coef, scale: d.scale}, true
	}
	return d.add(e)
}

func (d Decimal) add(e Decimal) (Decimal, bool) {
	sum, ok := d.addNarrow(e)
	if ok {
		return sum, true
	}
	return d.fraction().add(e.fraction()).decimal()
}

// addNarrow, mulNarrow and divNarrow fail where the answer takes more than int64 arithmetic to find.
func (d Decimal) addNarrow(e Decimal) (Decimal, bool) {
	a, b, scale, ok := align(d, e)
	sum := a + b
	return Decimal{coef: sum, scale: scale}, ok && (sum > a) == (b > 0) && sum != math.MinInt64
}

// Sub returns d - e.
func (d Decimal) Sub(e Decimal) (Decimal, bool) { return d.Add(e.Neg()) }

// Mul returns d × e.
func (d Decimal) Mul(e Decimal) (Decimal, bool) {
	if uint64(d.coef|e.coef) < 1<<31 && d.scale+e.scale <= MaxScale {
		return Decimal{coef: d.coef * e.coef, scale: d.scale + e.scale}, true
	}
	return d.mul(e)
}

func (d Decimal) mul(e Decimal) (Decimal, bool) {
	product, ok := d.mulNarrow(e)
	if ok {
		return product, true
	}
	return d.fraction().mul(e.fraction()).decimal()
}

func (d Decimal) mulNarrow(e Decimal) (Decimal, bool) {
	p, ok := mul64(d.coef, e.coef)
	if ok && d.scale+e.scale <= MaxScale {
		return Decimal{coef: p, scale: d.scale + e.scale}, true
	}
	// Factors such as 1.000 fill a product with zeros, which can go.
	d, e = d.Trim(), e.Trim()
	p, ok = mul64(d.coef, e.coef)
	if !ok || d.scale+e.scale > MaxScale {
		return Decimal{}, false
	}
	return Decimal{coef: p, scale: d.scale + e.scale}.Trim(), true
}

// Div returns d ÷ e, whether or not that Ends. It fails if e is 0.
func (d Decimal) Div(e Decimal) (Decimal, bool) {
	quotient, ok := d.divNarrow(e)
	if ok || e.coef == 0 {
		return quotient, ok
	}
	return d.fraction().mul(e.fraction().inverse()).decimal()
}

func (d Decimal) divNarrow(e Decimal) (Decimal, bool) {
	if e.coef == 0 || d.wide != nil || e.wide != nil {
		return Decimal{}, false
	}
	// The dividend times some power of ten is a multiple of the divisor when the quotient ends.
	for k := max(0, e.scale-d.scale); d.scale-e.scale+k <= MaxScale && k <= MaxScale; k++ {
		n, ok := mul64(d.coef, pow10[k])
		if !ok {
			break
		}
		if n%e.coef == 0 {
			return Decimal{coef: n / e.coef, scale: d.scale - e.scale + k}, true
		}
	}
	return Decimal{}, false
}

// Rem returns what is left of d after taking out whole multiples of e. It has d's sign.
func (d Decimal) Rem(e Decimal) (Decimal, bool) {
	if e.coef == 0 {
		return Decimal{}, false
	}
	a, b, scale, ok := align(d, e)
	if !ok {
		return d.fraction().rem(e.fraction()).decimal()
	}
	return Decimal{coef: a % b, scale: scale}, true
}

func magnitude(n int64) uint64 {
	if n < 0 {
		return uint64(-n)
	}
	return uint64(n)
}

func mul64(a, b int64) (int64, bool) {
	hi, lo := bits.Mul64(magnitude(a), magnitude(b))
	return a * b, hi == 0 && lo <= math.MaxInt64
}

// align returns both coefficients at the larger of the two scales.
func align(d, e Decimal) (a, b int64, scale int32, ok bool) {
	if d.wide != nil || e.wide != nil {
		return 0, 0, 0, false
	}
	if d.scale < e.scale {
		a, ok = mul64(d.coef, pow10[e.scale-d.scale])
		return a, e.coef, e.scale, ok
	}
	b, ok = mul64(e.coef, pow10[d.scale-e.scale])
	return d.coef, b, d.scale, ok
}
