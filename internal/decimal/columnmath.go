package decimal

import "math/bits"

// This file is a Column's arithmetic. Each method puts its outcome in c, which may be x but not y.

// each works an operation row by row: exactly where narrow can, and otherwise on brackets.
func (c *Column) each(x, y *Column, rows uint64, narrow func(d, e Decimal) (Decimal, bool), long func(a, b bracket) bracket) (failed uint64) {
	for ; rows != 0; rows &= rows - 1 {
		i := first(rows)
		if x.scale[i]|y.scale[i] < bracketed {
			d, ok := narrow(x.At(i), y.At(i))
			if ok {
				c.SetNarrow(i, d)
				continue
			}
		}
		b := long(x.bracket(i), y.bracket(i))
		c.setBracket(i, b)
		failed |= bit(b.isLost()) << i
	}
	return failed
}

// Add works x + y.
func (c *Column) Add(x, y *Column, rows uint64) (failed uint64) {
	var others uint64
	for ; rows != 0; rows &= rows - 1 {
		i := first(rows)
		a, b, scale := x.coef[i], y.coef[i], x.scale[i]
		if scale != y.scale[i] || scale >= bracketed || uint64(a|b) >= 1<<62 {
			others |= 1 << i
			continue
		}
		c.coef[i] = a + b
		c.scale[i] = scale
	}
	return c.each(x, y, others, Decimal.addNarrow, bracket.add)
}

// Sub works x - y.
func (c *Column) Sub(x, y *Column, rows uint64) (failed uint64) {
	return c.each(x, y, rows, func(d, e Decimal) (Decimal, bool) { return d.addNarrow(e.Neg()) }, bracket.sub)
}

// Mul works x × y.
func (c *Column) Mul(x, y *Column, rows uint64) (failed uint64) {
	others := y.Bracketed(rows)
	c.copyBrackets(x, rows&^others)
	for full := c.gather(x, y, rows&^others); full != 0; full &= full - 1 {
		i := first(full)
		if c.scale[i] < bracketed {
			others |= 1 << i
			continue
		}
		b := &c.brackets[i]
		if !b.isLost() {
			b.times(c.coef[i], int32(c.scale[i]-bracketed))
		}
		failed |= bit(b.isLost()) << i
		c.coef[i] = y.coef[i]
		c.scale[i] = y.scale[i] + bracketed
	}
	return failed | c.each(x, y, others, Decimal.mulNarrow, bracket.mul)
}

// gather multiplies the rows' narrow numbers. It returns the rows in which that overflows or is negative, and gives those x's.
func (c *Column) gather(x, y *Column, rows uint64) (full uint64) {
	_, _, _ = c.coef[0], x.coef[0], y.coef[0] // this keeps the checks for nil out of the loop
	for ; rows != 0; rows &= rows - 1 {
		i := first(rows)
		coef, scale := x.coef[i], uint64(x.scale[i])
		hi, lo := bits.Mul64(uint64(coef), uint64(y.coef[i]))
		sum := scale + uint64(y.scale[i])
		var row uint64
		// Rows fill up in no order that a processor could guess, so this is one test, which compiles without a branch.
		if hi|(lo|(MaxScale-sum%bracketed))>>63 == 0 {
			coef = int64(lo)
			scale = sum
		} else {
			row = rows & -rows
		}
		c.coef[i] = coef
		c.scale[i] = uint8(scale)
		full |= row
	}
	return full
}

// Div works x ÷ y.
func (c *Column) Div(x, y *Column, rows uint64) (failed uint64) {
	return c.each(x, y, rows, Decimal.divNarrow, bracket.div)
}

// Pow works x to the power y. It fails where y is not a whole number.
func (c *Column) Pow(x, y *Column, rows uint64) (failed uint64) {
	failed = y.Bracketed(rows)
	for rest := rows &^ failed; rest != 0; rest &= rest - 1 {
		row := rest & -rest
		n, whole := y.At(first(row)).Int64()
		if !whole {
			failed |= row
			continue
		}
		narrow := func(d, _ Decimal) (Decimal, bool) { return d.pow(n, Decimal.mulNarrow, Decimal.divNarrow) }
		failed |= c.each(x, y, row, narrow, func(a, _ bracket) bracket { return a.pow(n) })
	}
	return failed
}

// Round gives x exactly that many places.
func (c *Column) Round(x *Column, places int, mode Mode, rows uint64) (failed uint64) {
	for ; rows != 0; rows &= rows - 1 {
		i := first(rows)
		drop := int(x.scale[i]) - places
		var d Decimal
		ok := true
		switch {
		case x.scale[i] >= bracketed:
			d, ok = x.bracket(i).round(places, mode)
		case drop > 0 && mode == HalfUp && x.coef[i] >= 0:
			d = New(halfUp(x.coef[i], drop), places)
		default:
			d, ok = x.At(i).Round(places, mode)
		}
		c.SetNarrow(i, d)
		failed |= bit(!ok) << i
	}
	return failed
}

// DivRound works x ÷ y, rounded once to exactly that many places.
func (c *Column) DivRound(x, y *Column, places int, mode Mode, rows uint64) (failed uint64) {
	narrow := func(d, e Decimal) (Decimal, bool) { return d.divRoundNarrow(e, places, mode) }
	failed = c.each(x, y, rows, narrow, bracket.div)
	return failed | c.Round(c, places, mode, c.Bracketed(rows))
}

// RoundTo rounds x to a multiple of unit.
func (c *Column) RoundTo(x, unit *Column, mode Mode, rows uint64) (failed uint64) {
	failed = unit.Bracketed(rows)
	for rest := rows; rest != 0; rest &= rest - 1 {
		failed |= bit(unit.coef[first(rest)] <= 0) << first(rest)
	}
	failed |= c.DivRound(x, unit, 0, mode, rows&^failed)
	return failed | c.Mul(c, unit, rows&^failed)
}
