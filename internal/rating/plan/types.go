package plan

import "github.com/ratebook-go/ratebook/internal/manual/value"

// The type of a number says only how it is written: as dollars, as a percentage or plainly.

func always(t value.Type) func(_, _ value.Type) value.Type {
	return func(_, _ value.Type) value.Type { return t }
}

func firstType(a, _ value.Type) value.Type { return a }

// CommonType says how to write a number that may be of either type.
func CommonType(a, b value.Type) value.Type {
	if IsMoney(min(a, b)) && max(a, b) == value.Percent {
		return value.DollarsOrPercent
	}
	return max(a, b)
}

// IsMoney reports whether every value of the type is an amount of money.
func IsMoney(t value.Type) bool { return t == value.Dollars || t == value.Money }

func sumType(a, b value.Type) value.Type {
	if IsMoney(a) || IsMoney(b) {
		return value.Money
	}
	return CommonType(a, b)
}

func productType(a, b value.Type) value.Type {
	if IsMoney(a) || IsMoney(b) {
		return value.Money
	}
	return value.Number
}

func quotientType(a, b value.Type) value.Type {
	if IsMoney(a) && !IsMoney(b) {
		return value.Money
	}
	return value.Number
}

func meanType(a, _ value.Type) value.Type { return quotientType(a, value.Number) }
