package decimal

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/cockroachdb/apd/v3"
)

const trials = 20000

var wide = apd.BaseContext.WithPrecision(120)

// draw favours what goes wrong: ties, negatives, zeros and the ends of the range.
func draw(r *rand.Rand) Decimal {
	var coef int64
	switch r.IntN(6) {
	case 0:
		coef = r.Int64N(20)
	case 1:
		coef = (r.Int64N(1000)*10 + 5) * pow10[r.IntN(4)]
	case 2:
		coef = math.MaxInt64 - r.Int64N(3)
	case 3:
		coef = r.Int64N(100) * pow10[r.IntN(17)]
	default:
		coef = r.Int64N(pow10[1+r.IntN(MaxScale)])
	}
	if r.IntN(2) == 0 {
		coef = -coef
	}
	return New(coef, r.IntN(1+r.IntN(MaxScale+1)))
}

func peer(d Decimal) *apd.Decimal { return apd.New(d.coef, -d.scale) }

// fits reports whether a Decimal can hold x at that scale.
func fits(x *apd.Decimal, scale int32) bool {
	var q apd.Decimal
	cond, err := wide.Quantize(&q, x, -scale)
	return err == nil && !cond.Inexact() && q.Coeff.IsInt64()
}

func fitsAnyScale(x *apd.Decimal) bool {
	var r apd.Decimal
	r.Reduce(x)
	return -r.Exponent <= MaxScale && fits(x, max(0, -r.Exponent))
}

func TestArithmeticIsNarrowWheneverItFits(t *testing.T) {
	ops := []struct {
		name string
		ours func(a, b Decimal) (Decimal, bool)
		peer func(d, x, y *apd.Decimal) (apd.Condition, error)
	}{
		{"+", Decimal.Add, wide.Add}, {"-", Decimal.Sub, wide.Sub}, {"*", Decimal.Mul, wide.Mul}, {"/", Decimal.Div, wide.Quo},
	}
	r := rand.New(rand.NewPCG(1, 2))
	for range trials {
		a := draw(r)
		b := draw(r)
		if got, want := a.Cmp(b), peer(a).Cmp(peer(b)); got != want {
			t.Fatalf("Cmp(%v, %v) = %d, want %d", a, b, got, want)
		}
		for _, op := range ops {
			var want apd.Decimal
			cond, err := op.peer(&want, peer(a), peer(b))
			possible := err == nil && !cond.Inexact() && fitsAnyScale(&want)
			got, ok := op.ours(a, b)
			if (ok && !got.IsWide()) != possible || possible && peer(got).Cmp(&want) != 0 {
				t.Fatalf("%v %s %v = %v, %v; want %v, %v", a, op.name, b, got, ok, &want, possible)
			}
		}
	}
}

func TestRoundingAgreesWithAPD(t *testing.T) {
	modes := []apd.Rounder{HalfUp: apd.RoundHalfUp, HalfEven: apd.RoundHalfEven, Floor: apd.RoundFloor, Ceiling: apd.RoundCeiling}
	r := rand.New(rand.NewPCG(3, 4))
	for range trials {
		a := draw(r)
		b := draw(r)
		places := r.IntN(6)
		mode := Mode(r.IntN(len(modes)))
		ctx := *wide
		ctx.Rounding = modes[mode]
		check := func(what string, exact *apd.Decimal, got Decimal, ok bool) {
			var want apd.Decimal
			// Quantize ignores the direction when every digit is dropped, so round a scaled integer.
			exact.Exponent += int32(places)
			if _, err := ctx.RoundToIntegralValue(&want, offset(t, exact, 1, exact.Negative)); err != nil {
				t.Fatal(err)
			}
			want.Set(offset(t, &want, -1, exact.Negative))
			want.Exponent -= int32(places)
			if ok != fits(&want, int32(places)) || ok && (peer(got).Cmp(&want) != 0 || got.Scale() != places) {
				t.Fatalf("%s of %v, %v to %d places, %s = %v, %v; want %v", what, a, b, places, modes[mode], got, ok, &want)
			}
		}
		got, ok := a.Round(places, mode)
		check("Round", peer(a), got, ok)
		if !b.IsZero() {
			var q apd.Decimal
			if _, err := wide.Quo(&q, peer(a), peer(b)); err != nil {
				t.Fatal(err)
			}
			got, ok = a.DivRound(b, places, mode)
			check("DivRound", &q, got, ok)
		}
	}
}

// offset moves x ten further from zero, or back, which changes no rounding.
func offset(t *testing.T, x *apd.Decimal, direction int64, negative bool) *apd.Decimal {
	if negative {
		direction = -direction
	}
	var sum apd.Decimal
	if _, err := wide.Add(&sum, x, apd.New(10*direction, 0)); err != nil {
		t.Fatal(err)
	}
	return &sum
}

func TestTextRoundTrips(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	for range trials {
		d := draw(r)
		if back, err := Parse(d.String()); err != nil || back != d || d.String() != peer(d).Text('f') {
			t.Fatalf("%#v is written %q and read as %#v, %v", d, d.String(), back, err)
		}
	}
}

func TestParseRefuses(t *testing.T) {
	for text, want := range map[string]error{
		"": ErrSyntax, ".": ErrSyntax, "-": ErrSyntax, "1.2.3": ErrSyntax, "1e3": ErrSyntax, "1 ": ErrSyntax,
		"9223372036854775808": ErrRange, "99999999999999999999999": ErrRange, "0.0000000000000000001": ErrRange,
	} {
		if _, err := Parse(text); !errors.Is(err, want) {
			t.Errorf("Parse(%q): %v, want %v", text, err, want)
		}
	}
}

func TestATieThatBinaryFloatsGetWrong(t *testing.T) {
	product, _ := Int(90).Mul(New(115, 2))
	if got, _ := product.Round(0, HalfUp); got != Int(104) {
		t.Errorf("90 × 1.15 rounds to %v, want 104", got)
	}
}

func TestDollars(t *testing.T) {
	for want, d := range map[string]Decimal{
		"$0": {}, "$999": Int(999), "$1,234,567": Int(1234567), "-$1,000.50": New(-10005, 1), "$12": New(12000, 3), "$0.125": New(125, 3),
	} {
		got := d.Dollars()
		if got != want {
			t.Errorf("%v is written %q, want %q", d, got, want)
		}
	}
}

// BenchmarkStep is a worksheet's usual step: multiply by a factor and round to a dollar.
func BenchmarkStep(b *testing.B) {
	premium := Int(134)
	factor := New(2290, 3)
	b.Run("decimal", func(b *testing.B) {
		for b.Loop() {
			product, _ := premium.Mul(factor)
			product.Round(0, HalfUp)
		}
	})
	b.Run("apd", func(b *testing.B) {
		ctx := apd.BaseContext.WithPrecision(19)
		x := peer(premium)
		y := peer(factor)
		var product apd.Decimal
		for b.Loop() {
			_, _ = ctx.Mul(&product, x, y)
			_, _ = ctx.Quantize(&product, &product, 0)
		}
	})
}
