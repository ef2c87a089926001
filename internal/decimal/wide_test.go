package decimal

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"
)

func ratOf(t testing.TB, d Decimal) *big.Rat {
	t.Helper()
	r, ok := new(big.Rat).SetString(d.String())
	if !ok {
		t.Fatalf("%q is not a number", d.String())
	}
	return r
}

func mustParse(t testing.TB, text string) Decimal {
	t.Helper()
	d, err := ParseExact(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return d
}

// roundRat rounds by way of the floor, which is not how the package does it.
func roundRat(r *big.Rat, places int, mode Mode) *big.Rat {
	unit := big.NewRat(1, pow10[places])
	units := new(big.Rat).Quo(r, unit)
	floor := new(big.Int).Div(units.Num(), units.Denom())
	half := new(big.Rat).Sub(units, new(big.Rat).SetInt(floor)).Cmp(big.NewRat(1, 2))
	up := [...]bool{
		HalfUp:   half > 0 || half == 0 && r.Sign() > 0,
		HalfEven: half > 0 || half == 0 && floor.Bit(0) == 1,
		Ceiling:  !units.IsInt(),
	}
	if up[mode] {
		floor.Add(floor, big.NewInt(1))
	}
	return unit.Mul(unit, new(big.Rat).SetInt(floor))
}

func TestChainsAgreeWithBigRat(t *testing.T) {
	ours := []func(a, b Decimal) (Decimal, bool){Decimal.Add, Decimal.Sub, Decimal.Mul, Decimal.Div}
	theirs := []func(z, a, b *big.Rat) *big.Rat{(*big.Rat).Add, (*big.Rat).Sub, (*big.Rat).Mul, (*big.Rat).Quo}
	r := rand.New(rand.NewPCG(7, 8))
	for range 1500 {
		pool := []Decimal{draw(r), draw(r), draw(r)}
		for range 8 {
			a := pool[r.IntN(len(pool))]
			b := pool[r.IntN(len(pool))]
			op := r.IntN(len(ours))
			if b.IsZero() {
				continue
			}
			want := theirs[op](new(big.Rat), ratOf(t, a), ratOf(t, b))
			got, ok := ours[op](a, b)
			_, ends := want.FloatPrec()
			if !ok || ratOf(t, got).Cmp(want) != 0 || got.Ends() != ends || got.Sign() != want.Sign() {
				t.Fatalf("operation %d on %v and %v = %v, %v; want %v", op, a, b, got, ok, want)
			}
			if a.Cmp(b) != ratOf(t, a).Cmp(ratOf(t, b)) {
				t.Fatalf("Cmp(%v, %v) = %d", a, b, a.Cmp(b))
			}
			back := mustParse(t, got.String())
			if back.String() != got.String() || back.IsWide() != got.IsWide() {
				t.Fatalf("%v is read back as %v", got, back)
			}
			places := r.IntN(4)
			mode := Mode(r.IntN(4))
			rounded, ok := got.Round(places, mode)
			if ok && ratOf(t, rounded).Cmp(roundRat(want, places, mode)) != 0 {
				t.Fatalf("%v to %d places in mode %d = %v", got, places, mode, rounded)
			}
			pool = append(pool, got)
		}
	}
}

func TestTiesAndNearTiesAtTheEndOfALongProduct(t *testing.T) {
	var calc Calculator
	tie := New(5025, 1)
	for _, factor := range []Decimal{New(1_048576, 6), mustParse(t, "1/1.048576"), New(1_234567, 6), mustParse(t, "1/1.234567")} {
		for range 50 {
			tie = calc.Mul(tie, factor)
		}
	}
	hair := calc.Keep(New(1, 1).Pow(600))
	for want, got := range map[string][]Decimal{
		"502": {calc.Round(tie, 0, HalfEven), calc.Round(calc.Sub(tie, hair), 0, HalfUp)},
		"503": {calc.Round(tie, 0, HalfUp), calc.Round(calc.Add(tie, hair), 0, HalfEven)},
	} {
		if calc.Overflow || got[0].String() != want || got[1].String() != want {
			t.Errorf("got %v, want %s; overflow: %v", got, want, calc.Overflow)
		}
	}
}

func TestTheLimit(t *testing.T) {
	for _, c := range []struct {
		base string
		n    int64
		fits bool
	}{
		{"9999.999999", 100, true}, {"10", MaxDigits - 1, true}, {"10", MaxDigits, false}, {"0.1", MaxDigits, true},
		{"0.1", MaxDigits + 1, false}, {"3", -11000, false}, {"1.03", 1 << 62, false}, {"1.00", 1 << 62, true}, {"0", -1, false},
	} {
		_, ok := mustParse(t, c.base).Pow(c.n)
		if ok != c.fits {
			t.Errorf("%s to the power %d: ok = %v", c.base, c.n, ok)
		}
	}
}

func TestWideText(t *testing.T) {
	for _, c := range []struct{ text, exact, short, dollars string }{
		{"1100/1234", "550/617", "0.891410048622…", "$0.891410048622…"},
		{"-20000/3", "-20000/3", "-6666.666666666666…", "-$6,666.666666666666…"},
		{"1/8", "0.125", "0.125", "$0.125"},
		{"1.50", "1.50", "1.50", "$1.50"},
		{"1/3000", "1/3000", "0.000333333333333…", "$0.000333333333333…"},
		{"0.00000000000000000001", "0.00000000000000000001", "0.00000000000000000001", "$0.00000000000000000001"},
		{"1.9999999999999999999990", "1.999999999999999999999", "1.999999999999…", "$1.999999999999…"},
	} {
		d := mustParse(t, c.text)
		if d.String() != c.exact || d.Short() != c.short || d.Dollars() != c.dollars {
			t.Errorf("%s is written %s, %s and %s", c.text, d, d.Short(), d.Dollars())
		}
	}
	for text, want := range map[string]error{"1/0": ErrSyntax, "1/": ErrSyntax, "1/2/3": ErrSyntax, "x": ErrSyntax, strings.Repeat("7", MaxDigits+1): ErrRange} {
		_, err := ParseExact(text)
		if !errors.Is(err, want) {
			t.Errorf("ParseExact(%.20q): %v, want %v", text, err, want)
		}
	}
}
