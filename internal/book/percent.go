package book

import (
	"errors"
	"strings"

	"github.com/ratebook-go/ratebook/internal/decimal"
)

// ParsePercent reads a percentage such as "+5%" or "-2.5%" as a share. Its error reads on from the text.
func ParsePercent(text string) (decimal.Decimal, error) {
	number, isPercent := strings.CutSuffix(strings.TrimSpace(text), "%")
	number = strings.TrimPrefix(strings.TrimSpace(number), "+")
	d, err := decimal.Parse(strings.Replace(number, "−", "-", 1))
	switch {
	case err != nil || d.Scale() > 6 || d.Abs().Cmp(decimal.Int(1_000_000)) > 0:
		return d, errors.New("is not a percentage; write it as 5% or -2.5%")
	case !isPercent && !d.IsZero():
		return d, errors.New("could be read two ways; write it with a percent sign, as in 5%")
	}
	return decimal.New(d.Coef(), d.Scale()+2), nil
}
