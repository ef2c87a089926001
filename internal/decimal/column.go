package decimal

import (
	"encoding/binary"
	"math/bits"
)

// Rows is how many numbers a Column holds.
const Rows = 64

// A Column is one number for each of some rows that are worked together. Its users
// say which rows they mean with a mask, in which bit i stands for row i. The zero value is all zeros.
//
// A column is of fixed width, and allocates nothing once it is warm. It keeps a wide number as a
// bracket: two close bounds. That serves for more arithmetic, and to round or compare the number
// unless the boundary lies between the bounds. An operation returns the rows that it failed for, which
// must then be worked as Decimals. In every other row it agrees with the method of Decimal of the same name.
type Column struct {
	coef  [Rows]int64
	scale [Rows]uint8
	// A row whose scale has the bit bracketed is its narrow number times its bracket.
	// So a long product gathers several factors in an int64 for each that the bracket takes.
	brackets *[Rows]bracket
}

const bracketed = wideScale

func first(rows uint64) int { return bits.TrailingZeros64(rows) % Rows }

// bit compiles without a branch.
func bit(b bool) uint64 {
	if b {
		return 1
	}
	return 0
}

// Bracketed returns those of the rows whose numbers are not held exactly.
func (c *Column) Bracketed(rows uint64) uint64 {
	if c.brackets == nil {
		return 0
	}
	var found uint64
	for i := 0; i < Rows; i += 8 {
		found |= lowBits(c.eightScales(i)/bracketed) << i
	}
	return found & rows
}

func (c *Column) eightScales(i int) uint64 { return binary.LittleEndian.Uint64(c.scale[i:]) }

// lowBits gathers the lowest bit of each of eight bytes. The product puts them all in its top byte.
func lowBits(bytes uint64) uint64 {
	return bytes & 0x0101_0101_0101_0101 * 0x0102_0408_1020_4080 >> 56
}

// At returns the number of a row that is not Bracketed.
func (c *Column) At(i int) Decimal {
	return Decimal{coef: c.coef[i&(Rows-1)], scale: int32(c.scale[i&(Rows-1)])}
}

// SetNarrow is Set for a number that is known not to be wide.
func (c *Column) SetNarrow(i int, d Decimal) {
	c.coef[i&(Rows-1)] = d.coef
	c.scale[i&(Rows-1)] = uint8(d.scale)
}

// Set gives a row a number.
func (c *Column) Set(i int, d Decimal) {
	if d.wide != nil {
		c.Fill(1<<i, d)
		return
	}
	c.SetNarrow(i, d)
}

// Fill gives the rows one number.
func (c *Column) Fill(rows uint64, d Decimal) {
	if d.wide != nil {
		b := wideBracket(d)
		for ; rows != 0; rows &= rows - 1 {
			c.setBracket(first(rows), b)
		}
	}
	for ; rows != 0; rows &= rows - 1 {
		c.SetNarrow(first(rows), d)
	}
}

// Clear makes every row 0.
func (c *Column) Clear() { *c = Column{brackets: c.brackets} }

// Copy gives the rows the numbers that they have in another column.
func (c *Column) Copy(from *Column, rows uint64) {
	c.copyBrackets(from, rows)
	if rows == 1<<Rows-1 {
		c.coef = from.coef
		c.scale = from.scale
		return
	}
	for ; rows != 0; rows &= rows - 1 {
		i := first(rows)
		c.coef[i] = from.coef[i]
		c.scale[i] = from.scale[i]
	}
}

func (c *Column) copyBrackets(from *Column, rows uint64) {
	if c == from {
		return
	}
	for rest := from.Bracketed(rows); rest != 0; rest &= rest - 1 {
		*c.slot(first(rest)) = from.brackets[first(rest)]
	}
}

func (c *Column) slot(i int) *bracket {
	if c.brackets == nil {
		c.brackets = new([Rows]bracket)
	}
	return &c.brackets[i]
}

func (c *Column) setBracket(i int, b bracket) {
	*c.slot(i) = b
	c.coef[i] = 1
	c.scale[i] = bracketed
}

// bracket returns one for any row's number.
func (c *Column) bracket(i int) bracket {
	if c.scale[i] < bracketed {
		return narrowBracket(c.coef[i], int32(c.scale[i]))
	}
	b := c.brackets[i]
	if b.isLost() {
		return lost
	}
	b.times(c.coef[i], int32(c.scale[i]-bracketed))
	return b
}

// Compare returns those of the rows in which c is less than other, and those in which it is greater.
func (c *Column) Compare(other *Column, rows uint64) (less, greater, failed uint64) {
	if rows == 0 {
		return 0, 0, 0
	}
	// Going through every row costs less than picking out those that are wanted.
	for i := Rows - 1; i >= 0; i-- {
		x, y := c.coef[i], other.coef[i]
		less = 2*less + bit(x < y)
		greater = 2*greater + bit(x > y)
	}
	long := c.Bracketed(rows) | other.Bracketed(rows)
	unlike := long
	for i := 0; i < Rows; i += 8 {
		differ := c.eightScales(i) ^ other.eightScales(i)
		differ |= differ >> 4
		differ |= differ >> 2
		unlike |= lowBits(differ|differ>>1) << i
	}
	less &= rows &^ unlike
	greater &= rows &^ unlike
	for rest := rows & unlike; rest != 0; rest &= rest - 1 {
		i := first(rest)
		var order int
		if long>>i&1 == 0 {
			order = c.At(i).Cmp(other.At(i))
		} else {
			var ok bool
			order, ok = c.bracket(i).sub(other.bracket(i)).sign()
			failed |= bit(!ok) << i
		}
		less |= bit(order < 0) << i
		greater |= bit(order > 0) << i
	}
	return less, greater, failed
}
