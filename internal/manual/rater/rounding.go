package rater

import (
	"fmt"
	"strings"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

// In binary, 25 × 0.58 falls just short of 14.5, and would round down. So a number that was worked out is
// first rounded to a place that is past any that matters, and short of the noise.
const (
	trustedDigits  = 14 // one fewer than a spreadsheet keeps, for the noise of a long product
	leastGuard     = 8  // places, before any rounding
	guardPlaces    = 5  // past those of the rounding itself
	comparedPlaces = 9  // before a comparison or a look-up
)

// guarded is x without its noise, to at most so many places. A large number has fewer.
func guarded(x string, places int) string {
	return fmt.Sprintf("ROUND(%s,MIN(%d,%d-LEN(INT(ABS(%[1]s)))))", x, places, trustedDigits)
}

// settled returns a term that can be compared with others.
func (b *builder) settled(t term) term {
	if t.grain < worked || t.isText {
		return t
	}
	t.grain = typed
	return b.hold("The same without binary noise", strictly(guarded(t.text, comparedPlaces), t), t)
}

// rounded is x, a reference or a quotient, rounded as a step or a function says.
func rounded(x string, r plan.Rounding) string {
	switch {
	case !r.Multiple.IsZero():
		return roundedTo(x, r.Multiple.String(), r.Mode)
	case r.Mode == decimal.HalfUp:
		return fmt.Sprintf("ROUND(%s,%d)", guarded(x, max(leastGuard, r.Places+guardPlaces)), r.Places)
	case r.Places == 0:
		return roundedWhole(x, r.Mode)
	}
	scale := "1" + strings.Repeat("0", r.Places)
	return roundedWhole(x+"*"+scale, r.Mode) + "/" + scale
}

func roundedTo(x, multiple string, mode decimal.Mode) string {
	return roundedWhole(x+"/"+multiple, mode) + "*" + multiple
}

func roundedWhole(x string, mode decimal.Mode) string {
	x = guarded(x, leastGuard)
	switch mode {
	case decimal.Floor:
		return "INT(" + x + ")"
	case decimal.Ceiling:
		return "(0-INT(0-" + x + "))"
	case decimal.HalfEven:
		return fmt.Sprintf("IF(%s-INT(%[1]s)=0.5,2*ROUND(%[1]s/2,0),ROUND(%[1]s,0))", x)
	}
	return "ROUND(" + x + ",0)"
}

// grainAfter returns the grain of a rounded number.
func grainAfter(r plan.Rounding) grain {
	switch {
	case r.Multiple.Scale() > 0:
		return worked
	case r.Places > 0:
		return typed
	}
	return whole
}
