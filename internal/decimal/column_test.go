package decimal

import (
	"math/big"
	"math/bits"
	"math/rand/v2"
	"testing"
)

const allRows = 1<<Rows - 1

// A twin is a column beside the exact numbers that it stands for.
type twin struct {
	column Column
	exact  [Rows]Decimal
	rows   uint64 // those that have not failed
}

func drawTwin(r *rand.Rand) *twin {
	w := &twin{rows: allRows}
	kind := r.IntN(4)
	for i := range Rows {
		w.exact[i] = [...]Decimal{draw(r), New(r.Int64N(3e6), 6), New(r.Int64N(3e6), 6), Int(r.Int64N(40) - 8)}[kind]
		if r.IntN(20) == 0 {
			w.exact[i], _ = w.exact[i].Div(New(-7, 18))
		}
		w.column.Set(i, w.exact[i])
	}
	return w
}

// holds reports whether r lies within the bracket.
func (b bracket) holds(r *big.Rat) bool {
	unit := new(big.Rat).SetFrac(new(big.Int).Lsh(bigOne, uint(max(0, b.exp))), shifted(new(big.Int).Lsh(bigOne, uint(max(0, -b.exp))), int(b.scale)))
	off := new(big.Rat).Quo(r, unit)
	if b.negative {
		off.Neg(off)
	}
	off.Sub(off, new(big.Rat).SetUint64(b.mid))
	return off.Abs(off).Cmp(new(big.Rat).SetUint64(b.radius)) <= 0
}

func TestAColumnAgreesWithDecimalsOrFails(t *testing.T) {
	r := rand.New(rand.NewPCG(9, 10))
	var places int
	var mode Mode
	ops := []struct {
		many func(c, x, y *Column, rows uint64) uint64
		one  func(d, e Decimal) (Decimal, bool)
	}{
		{(*Column).Add, Decimal.Add}, {(*Column).Sub, Decimal.Sub}, {(*Column).Div, Decimal.Div},
		{(*Column).Mul, Decimal.Mul}, {(*Column).Mul, Decimal.Mul}, {(*Column).Mul, Decimal.Mul},
		{(*Column).Pow, func(d, e Decimal) (Decimal, bool) { n, _ := e.Int64(); return d.Pow(n) }},
		{
			func(c, x, _ *Column, rows uint64) uint64 { return c.Round(x, places, mode, rows) },
			func(d, _ Decimal) (Decimal, bool) { return d.Round(places, mode) },
		},
		{
			func(c, x, y *Column, rows uint64) uint64 { return c.DivRound(x, y, places, mode, rows) },
			func(d, e Decimal) (Decimal, bool) { return d.DivRound(e, places, mode) },
		},
		{
			func(c, x, y *Column, rows uint64) uint64 { return c.RoundTo(x, y, mode, rows) },
			func(d, e Decimal) (Decimal, bool) { return d.RoundTo(e, mode) },
		},
	}
	long := 0
	for range 120 {
		pool := []*twin{drawTwin(r), drawTwin(r), drawTwin(r)}
		for range 12 {
			x := pool[len(pool)-1-r.IntN(2)]
			y := pool[r.IntN(len(pool))]
			op := r.IntN(len(ops))
			places = r.IntN(4)
			mode = Mode(r.IntN(4))
			checkCompare(t, x, y)
			z := &twin{rows: x.rows & y.rows}
			from := &x.column
			if r.IntN(2) == 0 {
				z.column.Copy(from, z.rows)
				from = &z.column
			}
			z.rows &^= ops[op].many(&z.column, from, &y.column, z.rows)
			for rest := z.rows; rest != 0; rest &= rest - 1 {
				i := first(rest)
				want, ok := ops[op].one(x.exact[i], y.exact[i])
				agrees := z.column.At(i) == want
				if z.column.Bracketed(1<<i) != 0 {
					b := z.column.bracket(i)
					agrees = b.isLost() || b.holds(ratOf(t, want))
					long++
				}
				if !ok || !agrees {
					t.Fatalf("operation %d on %v and %v gives %+v, want %v, %v", op, x.exact[i], y.exact[i], z.column.bracket(i), want, ok)
				}
				z.exact[i] = want
			}
			pool = append(pool, z)
		}
	}
	if long < 5000 {
		t.Errorf("only %d outcomes were brackets", long)
	}
}

func checkCompare(t *testing.T, x, y *twin) {
	t.Helper()
	less, greater, failed := x.column.Compare(&y.column, x.rows&y.rows)
	for rest := x.rows & y.rows &^ failed; rest != 0; rest &= rest - 1 {
		i := first(rest)
		got := int(greater>>i&1) - int(less>>i&1)
		if got != x.exact[i].Cmp(y.exact[i]) {
			t.Fatalf("%v against %v gives %d", x.exact[i], y.exact[i], got)
		}
	}
}

func TestAHundredFactorsRoundInFixedWidth(t *testing.T) {
	r := rand.New(rand.NewPCG(11, 12))
	factors := make([]Column, 100)
	for k := range factors {
		for i := range Rows {
			factors[k].Set(i, New(800_000+r.Int64N(420_000), 6))
		}
	}
	var product Column
	var failed uint64
	allocations := testing.AllocsPerRun(3, func() {
		product.Fill(allRows, New(41237, 2))
		for k := range factors {
			failed |= product.Mul(&product, &factors[k], allRows)
		}
		failed |= product.Round(&product, 2, HalfUp, allRows)
	})
	if allocations > 0 || failed != 0 {
		t.Fatalf("%v allocations, and %d rows failed", allocations, bits.OnesCount64(failed))
	}
	for i := range Rows {
		want := big.NewRat(41237, 100)
		for k := range factors {
			want.Mul(want, ratOf(t, factors[k].At(i)))
		}
		if product.At(i).String() != want.FloatString(2) {
			t.Errorf("row %d is %v, want %s", i, product.At(i), want.FloatString(2))
		}
	}
}
