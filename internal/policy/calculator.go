package policy

import (
	"errors"
	"fmt"

	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/decimal"
)

// A calculator works on amounts and dates as a history writes them, and remembers the first thing that it could not work.
type calculator struct{ err error }

var errTooLarge = errors.New("an amount is too large to work exactly")

func (k *calculator) fail(err error) {
	if k.err == nil {
		k.err = err
	}
}

// number reads an amount. An absent one is 0.
func (k *calculator) number(amount string) decimal.Decimal {
	d, err := decimal.Parse(amount)
	if err != nil && amount != "" {
		k.fail(fmt.Errorf("%q is not an amount", amount))
	}
	return d
}

// exact writes the outcome of an operation, in whole dollars if it has no cents.
func (k *calculator) exact(d decimal.Decimal, ok bool) string {
	if !ok {
		k.fail(errTooLarge)
	}
	return d.Trim().Money().String()
}

func (k *calculator) sum(amounts ...string) string {
	total := "0"
	for _, amount := range amounts {
		total = k.exact(k.number(total).Add(k.number(amount)))
	}
	return total
}

func (k *calculator) less(a, b string) string { return k.exact(k.number(a).Sub(k.number(b))) }

func (k *calculator) compare(a, b string) int { return k.number(a).Cmp(k.number(b)) }

func (k *calculator) greater(a, b string) string {
	if k.compare(a, b) >= 0 {
		return k.sum(a)
	}
	return k.sum(b)
}

func (k *calculator) lesser(a, b string) string { return k.less(k.sum(a, b), k.greater(a, b)) }

func (k *calculator) dollars(amount string) string { return k.number(amount).Dollars() }

// ratio returns amount × times ÷ over, rounded half away from zero.
func (k *calculator) ratio(amount string, times int, over decimal.Decimal, places int) decimal.Decimal {
	product, fits := k.number(amount).Mul(decimal.Int(int64(times)))
	rounded, ok := product.DivRound(over, places, decimal.HalfUp)
	if !fits || !ok {
		k.fail(errTooLarge)
	}
	return rounded
}

// prorate returns the part of an annual amount that falls between a date and the end of a term, to the dollar, and its working.
func (k *calculator) prorate(annual, date string, term *Term) (amount, working string) {
	end := k.date(term.End)
	left, days := int(end-k.date(date)), decimal.Int(int64(end-k.date(term.Start)))
	return k.ratio(annual, left, days, 0).String(), fmt.Sprintf("%s × %d / %v days", k.dollars(annual), left, days)
}

func (k *calculator) date(text string) civil.Date {
	d, ok := civil.ParseISO(text)
	if !ok {
		k.fail(fmt.Errorf("%q is not a date", text))
	}
	return d
}

// endOf returns the day on which a term's cover stops.
func (k *calculator) endOf(start string) string {
	first := k.date(start)
	end := first.AddYears(1)
	if end-first < 365 {
		k.fail(fmt.Errorf("a term from %s would end after the year 9999", start))
	}
	return end.String()
}
