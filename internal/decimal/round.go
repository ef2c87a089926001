package decimal

import "cmp"

// A Mode says which way to round.
type Mode uint8

// The modes. HalfUp takes a tie away from zero; Floor and Ceiling go toward
// minus and plus infinity.
const (
	HalfUp Mode = iota
	HalfEven
	Floor
	Ceiling
)

// away reports whether an inexact quotient moves away from zero. half compares
// the part dropped with one half.
func (m Mode) away(half int, odd, negative bool) bool {
	switch m {
	case HalfUp:
		return half >= 0
	case HalfEven:
		return half > 0 || half == 0 && odd
	case Floor:
		return negative
	default:
		return !negative
	}
}

// Round returns d with exactly that many places, from 0 to MaxScale. It fails
// only if its digits would then not fit in an int64.
func (d Decimal) Round(places int, mode Mode) (Decimal, bool) {
	if d.wide != nil {
		return d.fraction().round(places, mode)
	}
	drop := int(d.scale) - places
	if drop == 0 {
		return d, true
	}
	if drop < 0 {
		n, ok := mul64(d.coef, pow10[-drop])
		return New(n, places), ok
	}
	if mode == HalfUp && d.coef >= 0 {
		return New(halfUp(d.coef, drop), places), true
	}
	return New(divide(d.coef, pow10[drop], mode), places), true
}

// halfUp drops digits from an n that is not negative.
func halfUp(n int64, drop int) int64 {
	p := uint64(pow10[drop])
	return int64((uint64(n) + p/2) / p)
}

// DivRound returns d ÷ e rounded once, to exactly that many places.
func (d Decimal) DivRound(e Decimal, places int, mode Mode) (Decimal, bool) {
	quotient, ok := d.divRoundNarrow(e, places, mode)
	if ok || e.coef == 0 {
		return quotient, ok
	}
	return d.fraction().mul(e.fraction().inverse()).round(places, mode)
}

func (d Decimal) divRoundNarrow(e Decimal, places int, mode Mode) (Decimal, bool) {
	if e.coef == 0 || d.wide != nil || e.wide != nil {
		return Decimal{}, false
	}
	num, den := d.coef, e.coef
	ok := false
	shift := places + int(e.scale) - int(d.scale)
	switch {
	case shift < 0:
		den, ok = mul64(den, pow10[-shift])
	case shift <= MaxScale:
		num, ok = mul64(num, pow10[shift])
	}
	if !ok {
		return Decimal{}, false
	}
	return New(divide(num, den, mode), places), true
}

// RoundTo returns the multiple of unit that d rounds to. It fails unless unit is above zero.
func (d Decimal) RoundTo(unit Decimal, mode Mode) (Decimal, bool) {
	count, ok := d.DivRound(unit, 0, mode)
	if !ok || unit.Sign() < 0 {
		return Decimal{}, false
	}
	return count.Mul(unit)
}

func divide(num, den int64, mode Mode) int64 {
	n, d := magnitude(num), magnitude(den)
	q, rem := n/d, n%d
	negative := (num < 0) != (den < 0)
	if rem != 0 && mode.away(cmp.Compare(2*rem, d), q&1 == 1, negative) {
		q++
	}
	if negative {
		return -int64(q)
	}
	return int64(q)
}
