package book

import (
	"cmp"
	"fmt"

	"github.com/ratebook-go/ratebook/internal/decimal"
)

// Filing holds the figures of SERFF's Company Rate Information. They are of premium, without fees or taxes.
type Filing struct {
	// IndicatedChange is the percentage that the user gave, if any.
	IndicatedChange       *decimal.Decimal `json:"indicated_change,omitempty"`
	OverallRateImpact     decimal.Decimal  `json:"overall_rate_impact"` // a percentage, to SERFF's three places
	WrittenPremiumChange  decimal.Decimal  `json:"written_premium_change"`
	PolicyholdersAffected int              `json:"policyholders_affected"` // those whose premium changes
	WrittenPremium        decimal.Decimal  `json:"written_premium"`        // on the from side
	MaximumChange         decimal.Decimal  `json:"maximum_change"`         // percentages, of any one risk
	MinimumChange         decimal.Decimal  `json:"minimum_change"`
}

// A Dislocation says how a change in premium is spread over the risks. Its bands run from the first that has a risk to the last.
type Dislocation struct {
	ByPercent []Band `json:"by_percent"` // of 5 points each
	ByDollars []Band `json:"by_dollars"`
	// Largest has the largest increase and decrease, in percent and in dollars, where there are any.
	Largest []Extreme `json:"largest"`
}

// An Extreme is the risk whose premium moves furthest in one way.
type Extreme struct {
	Name string `json:"name"` // such as "largest increase in percent"
	Mover
}

// A band of percentages is 5 points wide, as far as 100%. One of dollars ends at one of
// dollarEdges. A change that is exactly on an edge is in the band nearer to zero.
const (
	bandPoints   = 5
	percentBands = 100/bandPoints + 1 // each way
	dollarBands  = len(dollarEdges) + 1
)

var dollarEdges = [...]int64{25, 50, 100, 250, 500, 1000, 2500, 5000}

// An exhibit gathers a Filing and a Dislocation. It may be copied.
type exhibit struct {
	whole     totals
	byPercent [2*percentBands + 1]totals
	byDollars [2*dollarBands + 1]totals
	extremes  [len(extremeNames)]move
}

var extremeNames = [...]string{"largest increase in percent", "largest increase in dollars", "largest decrease in percent", "largest decrease in dollars"}

// add adds one risk's premiums.
func (e *exhibit) add(calc *decimal.Calculator, risk *subject, from, to decimal.Decimal) {
	t := totals{risks: 1, from: from, to: to}
	change := calc.Sub(to, from)
	size := change.Abs()
	// Rounded away from zero, a share is past an edge only if the change itself is.
	share := calc.DivRound(size, from, sharePlaces, decimal.Ceiling)
	away := min((share.Coef()+shareOfBand-1)/shareOfBand, percentBands)
	e.byPercent[percentBands+int(away)*change.Sign()].add(calc, t)
	edge := 0
	for edge < len(dollarEdges) && size.Cmp(decimal.Int(dollarEdges[edge])) > 0 {
		edge++
	}
	e.byDollars[dollarBands+(edge+1)*change.Sign()].add(calc, t)

	if change.Sign() < 0 {
		share = share.Neg()
	}
	for i, size := range [...]decimal.Decimal{share, change, share.Neg(), change.Neg()} {
		if e.whole.risks == 0 || size.Cmp(e.extremes[i].size) > 0 { // a worker meets its rows in order
			e.extremes[i] = move{line: risk.line, from: from, to: to, size: size, risk: risk.keep()}
		}
	}
	e.whole.add(calc, t)
}

const (
	sharePlaces = 8
	shareOfBand = bandPoints * 1_000_000 // in units of the last of those places
)

func (e *exhibit) merge(calc *decimal.Calculator, other *exhibit) {
	for i, m := range other.extremes {
		if other.whole.risks > 0 && (e.whole.risks == 0 || byRank(m, e.extremes[i]) < 0) {
			e.extremes[i] = m
		}
	}
	e.whole.add(calc, other.whole)
	for i, t := range other.byPercent {
		e.byPercent[i].add(calc, t)
	}
	for i, t := range other.byDollars {
		e.byDollars[i].add(calc, t)
	}
}

// report is for an exhibit that has some risk. It leaves the largest movers with the splitter.
func (e *exhibit) report(calc *decimal.Calculator, s *splitter) (*Filing, *Dislocation) {
	percent := func(from, to decimal.Decimal) decimal.Decimal {
		return filingPercent(calc, calc.Sub(to, from), from)
	}
	highest := e.extremes[0]
	lowest := e.extremes[2]
	f := &Filing{
		OverallRateImpact:     percent(e.whole.from, e.whole.to),
		WrittenPremiumChange:  calc.Sub(e.whole.to, e.whole.from),
		PolicyholdersAffected: e.whole.risks - e.byPercent[percentBands].risks,
		WrittenPremium:        e.whole.from,
		MaximumChange:         percent(highest.from, highest.to),
		MinimumChange:         percent(lowest.from, lowest.to),
	}
	d := &Dislocation{
		ByPercent: FilledBands(bandsOf(calc, e.byPercent[:], e.whole.risks, percentRange)),
		ByDollars: FilledBands(bandsOf(calc, e.byDollars[:], e.whole.risks, dollarRange)),
		Largest:   make([]Extreme, 0, len(e.extremes)), // never moved, since the splitter points into it
	}
	for i, m := range e.extremes {
		if m.size.Sign() > 0 {
			d.Largest = append(d.Largest, Extreme{extremeNames[i], m.mover(calc)})
			s.add(&d.Largest[len(d.Largest)-1].Mover, m.risk, true)
		}
	}
	return f, d
}

// filingPercent returns part as a percentage of whole, to three places.
func filingPercent(calc *decimal.Calculator, part, whole decimal.Decimal) decimal.Decimal {
	return decimal.New(calc.DivRound(part, whole, 5, decimal.HalfUp).Coef(), 3)
}

// bandsOf reports some bands, the middle one of which is no change. span words the range of the band that is so many away from that.
func bandsOf(calc *decimal.Calculator, sums []totals, risks int, span func(away int) string) []Band {
	middle := len(sums) / 2
	var bands []Band
	for i, t := range sums {
		band := Band{Name: "no change", Sign: cmp.Compare(i, middle), Risks: t.risks, Change: newChange(calc, t.from, t.to)}
		if i < middle {
			band.Name = "down " + span(middle-i)
		} else if i > middle {
			band.Name = "up " + span(i-middle)
		}
		band.Share = percentOf(calc, decimal.Int(int64(t.risks)), decimal.Int(int64(max(risks, 1))))
		bands = append(bands, band)
	}
	return bands
}

func percentRange(away int) string {
	if away == percentBands {
		return "over 100%"
	}
	return fmt.Sprintf("%d to %d%%", (away-1)*bandPoints, away*bandPoints)
}

func dollarRange(away int) string {
	low := decimal.Int(0)
	if away > 1 {
		low = decimal.Int(dollarEdges[away-2])
	}
	if away == dollarBands {
		return "over " + low.Dollars()
	}
	return low.Dollars() + " to " + decimal.Int(dollarEdges[away-1]).Dollars()
}

// FilledBands leaves out the empty bands at each end.
func FilledBands(bands []Band) []Band {
	for len(bands) > 0 && bands[0].Risks == 0 {
		bands = bands[1:]
	}
	for len(bands) > 0 && bands[len(bands)-1].Risks == 0 {
		bands = bands[:len(bands)-1]
	}
	return bands
}
