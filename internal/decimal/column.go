package decimal

import "math/bits"

// A Column is one number for each of up to 64 rows that are worked together.
// Its users say which rows they mean with a mask, in which bit i stands for row i.
type Column [64]Decimal

// Compare returns those of the rows in which c is less than other, and those in which it is greater.
func (c *Column) Compare(other *Column, rows uint64) (less, greater uint64) {
	// Going through every row costs less than picking out those that are wanted.
	var unlike uint64
	for i := len(c) - 1; i >= 0; i-- {
		x, y := &c[i], &other[i]
		less = 2*less + bit(x.coef < y.coef)
		greater = 2*greater + bit(x.coef > y.coef)
		unlike = 2*unlike + bit(x.scale != y.scale) | bit(x.wide != nil)
	}
	less &= rows &^ unlike
	greater &= rows &^ unlike
	for rest := rows & unlike; rest != 0; rest &= rest - 1 {
		i := bits.TrailingZeros64(rest)
		order := c[i].Cmp(other[i])
		less |= bit(order < 0) << i
		greater |= bit(order > 0) << i
	}
	return less, greater
}

// bit compiles without a branch.
func bit(b bool) uint64 {
	if b {
		return 1
	}
	return 0
}
