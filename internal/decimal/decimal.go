// Package decimal is exact decimal arithmetic on a scaled int64.
//
// Nothing here rounds unless it is asked to. An operation whose exact answer
// does not fit reports that with a false second result, so a figure is either
// right or refused. Common cases take a few machine instructions; only
// operands near the limits go through math/big.
package decimal

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
)

// MaxScale is the most digits that a Decimal holds after the point.
const MaxScale = 18

// A Decimal is coef × 10^-scale. The zero value is 0. It keeps its trailing
// zeros, as a printed figure does, so compare with Cmp and not with ==.
type Decimal struct {
	coef  int64 // never math.MinInt64, so it can always be negated
	scale int32 // 0 to MaxScale
}

var pow10 = [MaxScale + 1]int64{
	1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18,
}

// New returns coef × 10^-scale. The scale must be from 0 to MaxScale.
func New(coef int64, scale int) Decimal { return Decimal{coef, int32(scale)} }

// Int returns n as a Decimal.
func Int(n int64) Decimal { return Decimal{coef: n} }

// Coef returns d's digits as an integer, without the point.
func (d Decimal) Coef() int64 { return d.coef }

// Scale returns the number of digits after the point.
func (d Decimal) Scale() int { return int(d.scale) }

// Sign returns -1, 0 or 1.
func (d Decimal) Sign() int { return cmp.Compare(d.coef, 0) }

// IsZero reports whether d is 0.
func (d Decimal) IsZero() bool { return d.coef == 0 }

// Neg returns -d.
func (d Decimal) Neg() Decimal { return Decimal{-d.coef, d.scale} }

// Abs returns d without its sign.
func (d Decimal) Abs() Decimal { return Decimal{int64(magnitude(d.coef)), d.scale} }

// Trim drops the zeros at the end of the fraction.
func (d Decimal) Trim() Decimal {
	for d.scale > 0 && d.coef%10 == 0 {
		d.coef /= 10
		d.scale--
	}
	return d
}

// Int64 returns d as an integer, if it is one.
func (d Decimal) Int64() (int64, bool) {
	d = d.Trim()
	return d.coef, d.scale == 0
}

// Cmp returns -1, 0 or 1 as d is less than, equal to or greater than e.
func (d Decimal) Cmp(e Decimal) int {
	a, b := d.coef, e.coef
	if d.scale != e.scale {
		var ok bool
		a, b, _, ok = align(d, e)
		if !ok {
			return d.rat().Cmp(e.rat())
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
		return Decimal{d.coef + e.coef, d.scale}, true
	}
	return d.add(e)
}

func (d Decimal) add(e Decimal) (Decimal, bool) {
	a, b := d.coef, e.coef
	scale := d.scale
	ok := true
	if d.scale != e.scale {
		a, b, scale, ok = align(d, e)
	}
	sum := a + b
	if ok && (sum > a) == (b > 0) && sum != math.MinInt64 {
		return Decimal{sum, scale}, true
	}
	return exact(new(big.Rat).Add(d.rat(), e.rat()))
}

// Sub returns d - e.
func (d Decimal) Sub(e Decimal) (Decimal, bool) { return d.Add(e.Neg()) }

// Mul returns d × e.
func (d Decimal) Mul(e Decimal) (Decimal, bool) {
	if uint64(d.coef|e.coef) < 1<<31 && d.scale+e.scale <= MaxScale {
		return Decimal{d.coef * e.coef, d.scale + e.scale}, true
	}
	return d.mul(e)
}

func (d Decimal) mul(e Decimal) (Decimal, bool) {
	if p, ok := mul64(d.coef, e.coef); ok && d.scale+e.scale <= MaxScale {
		return Decimal{p, d.scale + e.scale}, true
	}
	return exact(new(big.Rat).Mul(d.rat(), e.rat()))
}

// Div returns d ÷ e if the quotient ends, as 1 ÷ 8 does and 1 ÷ 3 does not.
func (d Decimal) Div(e Decimal) (Decimal, bool) {
	if e.coef == 0 {
		return Decimal{}, false
	}
	// The divisor times some power of ten is a multiple of it when the quotient ends.
	for k := max(0, e.scale-d.scale); d.scale-e.scale+k <= MaxScale && k <= MaxScale; k++ {
		n, ok := mul64(d.coef, pow10[k])
		if !ok {
			break
		}
		if n%e.coef == 0 {
			return Decimal{n / e.coef, d.scale - e.scale + k}, true
		}
	}
	return exact(new(big.Rat).Quo(d.rat(), e.rat()))
}

// Rem returns what is left of d after taking out whole multiples of e. It has d's sign.
func (d Decimal) Rem(e Decimal) (Decimal, bool) {
	a, b, scale, ok := align(d, e)
	if !ok || b == 0 {
		return Decimal{}, false
	}
	return Decimal{a % b, scale}, true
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
	if d.scale < e.scale {
		a, ok = mul64(d.coef, pow10[e.scale-d.scale])
		return a, e.coef, e.scale, ok
	}
	b, ok = mul64(e.coef, pow10[d.scale-e.scale])
	return d.coef, b, d.scale, ok
}

func (d Decimal) rat() *big.Rat { return big.NewRat(d.coef, pow10[d.scale]) }

// exact returns r at the smallest scale that holds it, if any does.
func exact(r *big.Rat) (Decimal, bool) {
	for scale, p := range pow10 {
		n := new(big.Rat).Mul(r, big.NewRat(p, 1))
		if n.IsInt() {
			return fromBig(n.Num(), scale)
		}
	}
	return Decimal{}, false
}

func fromBig(n *big.Int, scale int) (Decimal, bool) {
	if !n.IsInt64() || n.Int64() == math.MinInt64 {
		return Decimal{}, false
	}
	return New(n.Int64(), scale), true
}
