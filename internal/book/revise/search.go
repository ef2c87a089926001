package revise

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ratebook-go/ratebook/internal/decimal"
)

// A factor is a count of millionths. The bounds keep each figure
// short of the eightfold change that manual check takes for a slip.
const (
	factorPlaces = 6
	unit         = 1_000_000
	leastFactor  = 150_000
	mostFactor   = 7 * unit
)

func factorOf(millionths int64) decimal.Decimal { return decimal.New(millionths, factorPlaces) }

var (
	// tolerance is how near a target must be met: 0.05 of a point.
	tolerance = decimal.New(5, 4)
	// exactly is near enough to print as the target does.
	exactly = decimal.New(4, 5)
)

// polishTrials is how many trials a search may spend in all before it is content with the tolerance.
const polishTrials = 3

// A plateau is a run of factors that all round to the same figures, and so give the same premium.
type plateau struct{ first, last int64 }

func (p plateau) middle() int64 { return (p.first + p.last) / 2 }

// simplest returns the factor with the fewest places, which is the one to print.
func (p plateau) simplest() int64 {
	step := int64(unit)
	for {
		factor := (p.middle() + step/2) / step * step
		if p.first <= factor && factor <= p.last {
			return factor
		}
		step /= 10
	}
}

// A point is a plateau that has been tried.
type point struct {
	plateau
	change decimal.Decimal
}

// A search seeks one segment's factor. The premium is a staircase in the factor, and close
// to a line, so it interpolates between the nearest trials and never tries one step twice.
type search struct {
	calc    decimal.Calculator
	target  decimal.Decimal
	figures []printed // the different sizes, without zero
	points  []point   // in order of factor
	tried   int
	streak  int // how many trials in a row fell short of the target, or if negative went past it
}

// plateauOf returns the plateau that a factor is on.
func (s *search) plateauOf(factor int64) plateau {
	factor = min(max(factor, leastFactor), mostFactor)
	p := plateau{leastFactor, mostFactor}
	for _, f := range s.figures {
		rounded := f.times(factor)
		half := decimal.New(5, f.places+1)
		reaching := func(edge decimal.Decimal) int64 {
			return s.calc.DivRound(edge, f.number, factorPlaces, decimal.Ceiling).Coef()
		}
		p.first = max(p.first, reaching(s.calc.Sub(rounded, half)))
		p.last = min(p.last, reaching(s.calc.Add(rounded, half))-1)
	}
	return p
}

func (s *search) miss(change decimal.Decimal) decimal.Decimal { return s.calc.Sub(change, s.target) }

func (s *search) meets(change, within decimal.Decimal) bool {
	return s.miss(change).Abs().Cmp(within) <= 0
}

// record takes in what a factor came to.
func (s *search) record(factor int64, change decimal.Decimal) {
	p := point{s.plateauOf(factor), change}
	i, found := slices.BinarySearchFunc(s.points, p, func(a, b point) int { return cmp.Compare(a.first, b.first) })
	if found {
		s.points[i] = p
		return
	}
	s.points = slices.Insert(s.points, i, p)
	side := -s.miss(change).Sign()
	if side*s.streak <= 0 {
		s.streak = 0
	}
	s.streak += side
}

// best returns the point nearest to the target, and of equals that whose factor is nearest to 1.
func (s *search) best() point {
	away := func(p point) int64 { return max(p.first-unit, unit-p.last) }
	return slices.MinFunc(s.points, func(a, b point) int {
		return cmp.Or(s.miss(a.change).Abs().Cmp(s.miss(b.change).Abs()), cmp.Compare(away(a), away(b)))
	})
}

// bracket returns two neighbouring points with the target between them.
func (s *search) bracket() (low, high point, ok bool) {
	for i := 1; i < len(s.points); i++ {
		if s.miss(s.points[i-1].change).Sign() != s.miss(s.points[i].change).Sign() {
			return s.points[i-1], s.points[i], true
		}
	}
	return low, high, false
}

// naive returns the factor that would meet the target if the tables made the whole premium.
func (s *search) naive() int64 {
	return min(max(unit+s.calc.DivRound(s.target, decimal.Int(1), factorPlaces, decimal.HalfUp).Coef(), leastFactor), mostFactor)
}

// next returns the factor to try, or else the best that there is.
func (s *search) next() (factor int64, isNew bool) {
	if len(s.points) > 0 {
		best := s.best()
		if s.meets(best.change, exactly) || s.meets(best.change, tolerance) && s.tried >= polishTrials {
			return best.simplest(), false
		}
	}
	factor, isNew = s.guess()
	if !isNew {
		return s.best().simplest(), false
	}
	s.tried++
	return s.plateauOf(factor).simplest(), true
}

// guess returns a factor on a plateau that has not been tried, unless none is worth trying.
func (s *search) guess() (int64, bool) {
	const patience = 4 // trials in a row on one side of the target, after which a line is a poor guide
	if len(s.points) == 0 {
		return s.naive(), true
	}
	isSlow := max(s.streak, -s.streak) >= patience
	low, high, ok := s.bracket()
	if ok {
		factor := s.along(low, high)
		if isSlow {
			factor = (low.last + high.first) / 2
		}
		return min(max(factor, low.last+1), high.first-1), low.last+1 < high.first
	}
	low = s.points[0]
	high = s.points[len(s.points)-1]
	canFall := low.first > leastFactor
	canRise := high.last < mostFactor
	slope := high.change.Cmp(low.change)
	rises := (s.miss(low.change).Sign() < 0) == (slope >= 0)
	factor := int64(leastFactor)
	if rises {
		factor = mostFactor
	}
	switch {
	case len(s.points) == 1:
		factor = s.along(point{change: decimal.Int(-1)}, low)
	case slope != 0 && !isSlow:
		factor = s.along(low, high)
	}
	switch {
	case rises && canRise:
		return max(factor, high.last+1), true
	case !rises && canFall:
		return min(factor, low.first-1), true
	case s.meets(s.best().change, tolerance):
		return 0, false
	case canRise: // the target is out of reach, and the far end gives the range
		return mostFactor, true
	}
	return leastFactor, canFall
}

// along returns the factor at which the line through two points meets the target.
func (s *search) along(a, b point) int64 {
	rise := s.calc.Sub(b.change, a.change)
	if rise.IsZero() {
		return mostFactor
	}
	run := decimal.Int(b.middle() - a.middle())
	return a.middle() - s.calc.DivRound(s.calc.Mul(s.miss(a.change), run), rise, 0, decimal.HalfUp).Coef()
}

// unreachable says what range can be reached, if the search has ended with the target outside it. Otherwise it is "".
func (s *search) unreachable(name string) string {
	_, _, isBetween := s.bracket()
	if isBetween || len(s.points) == 0 || s.meets(s.best().change, tolerance) {
		return ""
	}
	byChange := func(a, b point) int { return a.change.Cmp(b.change) }
	return fmt.Sprintf("the target of %s%%%s is out of reach, and the range that can be reached is %s%% to %s%%", signed(exactPercent(s.target)), forPart(name),
		signed(percent(slices.MinFunc(s.points, byChange).change)), signed(percent(slices.MaxFunc(s.points, byChange).change)))
}

// whyMissed explains a change that is not within the tolerance.
func (s *search) whyMissed(name string, reached decimal.Decimal) string {
	low, high, ok := s.bracket()
	if !ok || low.last+1 < high.first {
		return fmt.Sprintf("the trials came no nearer to the target%s than %s%%; revise the parts that move together one at a time", forPart(name), signed(percent(reached)))
	}
	return fmt.Sprintf("the tables' rounding does not allow the target%s within 0.05 of a point: the change steps from %s%% to %s%% at the factor %v, and the nearer was taken",
		forPart(name), signed(percent(low.change)), signed(percent(high.change)), factorOf(high.first).Trim())
}

func forPart(name string) string {
	if name == "all" {
		return ""
	}
	return " for " + name
}
