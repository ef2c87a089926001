package decimal

import (
	"cmp"
	"math/big"
	"math/bits"
)

// A bracket stands in for a wide number, in fixed width. The number lies within (mid ± radius) × 2^exp × 10^-scale.
//
// Each operation widens the radius by all that it drops, so the number never leaves its bracket. If both
// ends round alike, that is how the number rounds. After 100 factors the ends still share about 16 digits.
type bracket struct {
	mid, radius uint64 // mid's top bit is set, unless a subtraction has left too little of it
	exp, scale  int32
	// size bounds the exact number's length: it is a ratio of two integers below 4^size. Unless it
	// is a quotient, it is also below 2^size, and so is ten to the power of its places.
	size               int32
	negative, quotient bool
}

const (
	// mostSize is a size below which the exact number is surely within MaxDigits, even times a narrow one.
	mostSize = MaxDigits/2 - 64
	// radiusRoom is how many of a radius's top bits stay clear, so that sums of radii cannot overflow.
	radiusRoom = 4
)

// lost is the bracket of a number that cannot be followed. Whatever is worked from it is lost too.
var lost = bracket{size: mostSize}

func (b bracket) isLost() bool { return b.size >= mostSize || b.radius>>(64-radiusRoom) != 0 }
func (b bracket) isZero() bool { return b.mid|b.radius == 0 }

// sizeOfScale is at least the number of bits in 10^scale.
func sizeOfScale(scale int32) int32 { return 7*scale/2 + 1 }

func narrowBracket(coef int64, scale int32) bracket {
	zeros := int32(bits.LeadingZeros64(magnitude(coef)))
	return bracket{mid: magnitude(coef) << (zeros & 63), exp: -zeros, scale: scale, size: max(64-zeros, sizeOfScale(scale)), negative: coef < 0}
}

func wideBracket(d Decimal) bracket {
	b := integerBracket(d.wide.num)
	if !d.Ends() {
		b = b.div(integerBracket(d.wide.den))
	}
	b.scale += int32(d.wide.scale)
	b.size = max(int32(d.wide.num.BitLen()), int32(d.wide.den.BitLen())+sizeOfScale(b.scale))
	b.negative = d.coef < 0
	return b
}

// integerBracket takes an n above zero, and leaves the size to its caller.
func integerBracket(n *big.Int) bracket {
	top := new(big.Int).Lsh(n, 64)
	top.Rsh(top, uint(n.BitLen()))
	return bracket{mid: top.Uint64(), radius: 1, exp: int32(n.BitLen() - 64)}
}

// normalized moves mid up as far as it will go, or as the radius allows.
func (b bracket) normalized() bracket {
	shift := max(0, min(bits.LeadingZeros64(b.mid), bits.LeadingZeros64(b.radius)-radiusRoom))
	b.mid <<= shift
	b.radius <<= shift
	b.exp -= int32(shift)
	return b
}

func high(a, b uint64) uint64 {
	hi, _ := bits.Mul64(a, b)
	return hi
}

// times multiplies b, in place, by the narrow number coef × 10^-scale. It is the inner step of a long product.
func (b *bracket) times(coef int64, scale int32) {
	zeros := int32(bits.LeadingZeros64(magnitude(coef)))
	b.size += max(64-zeros, sizeOfScale(scale))
	if coef == 0 || b.mid|b.radius == 0 {
		b.mid, b.radius = 0, 0
		return
	}
	factor := magnitude(coef) << (zeros & 63)
	mid := high(b.mid, factor)
	shift := ^mid >> 63
	b.mid = mid << shift
	b.radius = (high(b.radius, factor) + 2) << shift
	b.exp += 64 - zeros - int32(shift)
	b.scale += scale
	b.negative = b.negative != (coef < 0)
}

func (b bracket) mul(c bracket) bracket {
	if b.isLost() || c.isLost() {
		return lost
	}
	p := bracket{size: b.size + c.size, quotient: b.quotient || c.quotient}
	if b.isZero() || c.isZero() {
		return p
	}
	p.mid = high(b.mid, c.mid)
	// Each of the four products drops less than 1.
	p.radius = high(b.mid, c.radius) + high(c.mid, b.radius) + high(b.radius, c.radius) + 4
	p.exp = b.exp + c.exp + 64
	p.scale = b.scale + c.scale
	p.negative = b.negative != c.negative
	return p.normalized()
}

// inverse is lost if b may be zero.
func (b bracket) inverse() bracket {
	b = b.binary()
	if b.isLost() || b.mid>>63 == 0 {
		return lost
	}
	b.mid, _ = bits.Div64(1<<62, 0, b.mid)
	// The quotient is at most 2^63, and the divisor's low end is above half of that.
	b.radius = 2*b.radius + 1
	b.exp = -126 - b.exp
	b.quotient = true
	return b.normalized()
}

func (b bracket) div(c bracket) bracket { return b.mul(c.inverse()) }

// tenths are the first powers of 0.1, with no scale and no size.
var tenths = func() (powers [256]bracket) {
	tenth := bracket{mid: 0xCCCC_CCCC_CCCC_CCCD, radius: 1, exp: -67}
	powers[0] = bracket{mid: 1 << 63, exp: -63}
	for i := 1; i < len(powers); i++ {
		powers[i] = powers[i-1].mul(tenth)
	}
	return powers
}()

// binary returns b with a scale of 0.
func (b bracket) binary() bracket {
	for b.scale > 0 {
		places := min(b.scale, int32(len(tenths)-1))
		b.scale -= places
		b = b.mul(tenths[places])
	}
	return b
}

// coarser returns b's mid and radius in units of 2^exp, which must be above its own.
func (b bracket) coarser(exp int32) (mid, radius uint64) {
	return b.mid >> (exp - b.exp), b.radius>>(exp-b.exp) + 2
}

func (b bracket) add(c bracket) bracket {
	b, c = b.binary(), c.binary()
	if b.isLost() || c.isLost() {
		return lost
	}
	sum := b
	if b.isZero() {
		sum = c
	} else if !c.isZero() {
		sum.exp = max(b.exp, c.exp) + 1
		x, xRadius := b.coarser(sum.exp)
		y, yRadius := c.coarser(sum.exp)
		sum.radius = xRadius + yRadius
		switch {
		case b.negative == c.negative:
			sum.mid = x + y
		case x >= y:
			sum.mid = x - y
		default:
			sum.mid = y - x
			sum.negative = c.negative
		}
		sum = sum.normalized()
	}
	sum.quotient = b.quotient || c.quotient
	sum.size = max(b.size, c.size) + 1
	if sum.quotient {
		sum.size = b.size + c.size + 1
	}
	return sum
}

func (b bracket) sub(c bracket) bracket {
	c.negative = !c.negative
	return b.add(c)
}

func (b bracket) pow(n int64) bracket {
	if n < 0 {
		b = b.inverse()
	}
	result := tenths[0]
	for bit := bits.Len64(magnitude(n)) - 1; bit >= 0; bit-- {
		result = result.mul(result)
		if magnitude(n)>>bit&1 == 1 {
			result = result.mul(b)
		}
	}
	if b.isLost() {
		return lost
	}
	return result
}

// sign fails if the bracket does not settle it.
func (b bracket) sign() (int, bool) {
	switch {
	case b.isLost() || b.mid <= b.radius:
		return 0, !b.isLost() && b.isZero()
	case b.negative:
		return -1, true
	}
	return 1, true
}

// round fails if the two ends round differently.
func (b bracket) round(places int, mode Mode) (Decimal, bool) {
	if places > 0 && !b.isLost() {
		b.times(pow10[places], 0)
	}
	b = b.binary()
	if b.isLost() || b.isZero() {
		return New(0, places), !b.isLost()
	}
	exp := b.exp + 2 // which makes room for the radius and the sign
	if exp >= 0 {
		return Decimal{}, false
	}
	mid, radius := b.coarser(exp)
	center := int64(mid)
	if b.negative {
		center = -center
	}
	low := roundBinary(center-int64(radius), -exp, mode)
	return New(low, places), low == roundBinary(center+int64(radius), -exp, mode)
}

// roundBinary returns n ÷ 2^shift as a whole number.
func roundBinary(n int64, shift int32, mode Mode) int64 {
	shift = min(shift, 64)
	q := magnitude(n) >> shift
	rem := magnitude(n) - q<<shift
	if rem != 0 && mode.away(cmp.Compare(rem, 1<<(shift-1)), q&1 == 1, n < 0) {
		q++
	}
	if n < 0 {
		return -int64(q)
	}
	return int64(q)
}
