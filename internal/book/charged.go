package book

import (
	"cmp"
	"errors"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/value"
)

const fieldCharged = "charged"

// chargedField is the amount that was charged, which only an audit reads.
var chargedField = manual.Field{
	Name:    fieldCharged,
	Aliases: []string{"charged premium", "premium charged", "charged amount", "amount charged", "charged total", "total charged"},
}

// moneyDomain reads amounts. Its bounds keep a stray account number from overflowing a total.
func moneyDomain(name string, least int64) *value.Domain {
	return &value.Domain{Name: name, Type: value.Money, Min: value.OfInt(least), Max: value.OfInt(mostCharged)}
}

const mostCharged = 1_000_000_000

// ParseTolerance reads an amount such as "1" or "$0.50". Empty text is zero.
func ParseTolerance(text string) (decimal.Decimal, error) {
	domain := moneyDomain("the tolerance", 0)
	v, err := domain.Parse(cmp.Or(text, "0"))
	if err != nil {
		return decimal.Decimal{}, errors.New(domain.Explain(text, err))
	}
	return v.Num, nil
}
