// Package calc applies decimal and civil arithmetic to amounts and dates in the form that a policy's history has them: text.
package calc

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/decimal"
)

// A Calculator remembers its first failure, so that its user need check [Calculator.Err]
// only once, at the end. The zero value is ready to use.
type Calculator struct {
	exact decimal.Calculator
	err   error // the first text that could not be used
}

// Err returns the first failure, or nil.
func (c *Calculator) Err() error {
	if c.err == nil && c.exact.Overflow {
		return errors.New("an amount is too large to work exactly")
	}
	return c.err
}

func (c *Calculator) fail(format string, args ...any) {
	if c.Err() == nil {
		c.err = fmt.Errorf(format, args...)
	}
}

// Decimal reads an amount. An empty one is 0.
func (c *Calculator) Decimal(amount string) decimal.Decimal {
	if amount == "" {
		return decimal.Decimal{}
	}
	d, err := decimal.Parse(amount)
	if err != nil {
		c.fail("%q is not an amount", amount)
	}
	return d
}

// format writes an amount, in whole dollars if it has no cents. A wide one fails, since it could not be read back.
func (c *Calculator) format(d decimal.Decimal) string {
	return c.exact.Keep(d, !d.IsWide()).Trim().Money().String()
}

// Sum adds amounts. Given just one, it writes it in the usual form.
func (c *Calculator) Sum(amounts ...string) string {
	var total decimal.Decimal
	for _, amount := range amounts {
		total = c.exact.Add(total, c.Decimal(amount))
	}
	return c.format(total)
}

// Sub returns a - b.
func (c *Calculator) Sub(a, b string) string {
	return c.format(c.exact.Sub(c.Decimal(a), c.Decimal(b)))
}

// Cmp returns -1, 0 or 1 as a is less than, equal to or greater than b.
func (c *Calculator) Cmp(a, b string) int { return c.Decimal(a).Cmp(c.Decimal(b)) }

// Max returns the greater amount.
func (c *Calculator) Max(a, b string) string {
	if c.Cmp(a, b) >= 0 {
		return c.Sum(a)
	}
	return c.Sum(b)
}

// Min returns the lesser amount.
func (c *Calculator) Min(a, b string) string {
	if c.Cmp(a, b) <= 0 {
		return c.Sum(a)
	}
	return c.Sum(b)
}

// Dollars writes an amount for people: "$1,250".
func (c *Calculator) Dollars(amount string) string { return c.Decimal(amount).Dollars() }

// Ratio returns amount × times ÷ over with that many places, rounded half away from zero.
func (c *Calculator) Ratio(amount string, times int, over decimal.Decimal, places int) string {
	product := c.exact.Mul(c.Decimal(amount), decimal.Int(int64(times)))
	return c.exact.DivRound(product, over, places, decimal.HalfUp).String()
}

// Prorate returns the part of an annual amount that falls from a date to the end of a term, to the dollar, and its working.
func (c *Calculator) Prorate(annual, date, termStart, termEnd string) (amount, working string) {
	end := c.Date(termEnd)
	daysLeft := int(end - c.Date(date))
	termDays := decimal.Int(int64(end - c.Date(termStart)))
	amount = c.Ratio(annual, daysLeft, termDays, 0)
	return amount, fmt.Sprintf("%s × %d / %v days", c.Dollars(annual), daysLeft, termDays)
}

// A Rise is a change in an annual amount, from a date to the end of a term.
type Rise struct {
	Annual, Date string
}

// ProrateTogether returns the sum of what Prorate would for each rise, but rounded only once.
func (c *Calculator) ProrateTogether(rises []Rise, termStart, termEnd string) string {
	end := c.Date(termEnd)
	var dollarDays decimal.Decimal
	for _, r := range rises {
		daysLeft := decimal.Int(int64(end - c.Date(r.Date)))
		dollarDays = c.exact.Add(dollarDays, c.exact.Mul(c.Decimal(r.Annual), daysLeft))
	}
	return c.format(c.exact.DivRound(dollarDays, decimal.Int(int64(end-c.Date(termStart))), 0, decimal.HalfUp))
}

// Date reads YYYY-MM-DD.
func (c *Calculator) Date(text string) civil.Date {
	d, ok := civil.ParseISO(text)
	if !ok {
		c.fail("%q is not a date", text)
	}
	return d
}

// TermEnd returns the day on which the cover of a term stops. A term of 0 months is a year.
// One that would end on a day which its month lacks ends on that month's last day.
func (c *Calculator) TermEnd(start string, months int) string {
	months = cmp.Or(months, 12)
	first := c.Date(start)
	if first > civil.Max.AddMonths(-months) {
		c.fail("a term from %s would end after the year 9999", start)
	}
	return first.AddMonths(months).String()
}

// OrEmpty returns an amount, or "" if it is 0.
func (c *Calculator) OrEmpty(amount string) string {
	if c.Decimal(amount).IsZero() {
		return ""
	}
	return amount
}

// Times returns amount × rate, rounded half away from zero to that many places.
func (c *Calculator) Times(amount, rate string, places int) string {
	return c.format(c.exact.Round(c.exact.Mul(c.Decimal(amount), c.Decimal(rate)), places, decimal.HalfUp))
}
