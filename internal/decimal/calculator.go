package decimal

// A Calculator does a run of arithmetic and remembers whether any of it
// overflowed, so that its user need check only once, at the end. The zero value is ready to use.
type Calculator struct {
	Overflow bool
}

// Keep returns the result of any operation, and remembers if it failed.
func (c *Calculator) Keep(d Decimal, ok bool) Decimal {
	if !ok {
		c.Overflow = true
	}
	return d
}

// Add returns a + b.
func (c *Calculator) Add(a, b Decimal) Decimal { return c.Keep(a.Add(b)) }

// Sub returns a - b.
func (c *Calculator) Sub(a, b Decimal) Decimal { return c.Keep(a.Sub(b)) }

// Mul returns a × b.
func (c *Calculator) Mul(a, b Decimal) Decimal { return c.Keep(a.Mul(b)) }

// Div returns a ÷ b.
func (c *Calculator) Div(a, b Decimal) Decimal { return c.Keep(a.Div(b)) }

// Round returns d with exactly that many places.
func (c *Calculator) Round(d Decimal, places int, mode Mode) Decimal {
	return c.Keep(d.Round(places, mode))
}

// DivRound returns a ÷ b rounded once, to exactly that many places.
func (c *Calculator) DivRound(a, b Decimal, places int, mode Mode) Decimal {
	return c.Keep(a.DivRound(b, places, mode))
}
