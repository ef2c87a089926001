package book

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/decimal"
)

// bandEdges are the percentages at which bands end, each way from no change. A
// change of exactly that size is in the band nearer to zero.
var bandEdges = [...]int64{5, 10, 15, 20, 30, 50}

const unchanged = len(bandEdges) + 1 // the index of the middle band

// A spread gathers how changes are spread over the risks.
type spread struct {
	bands                [2*unchanged + 1]totals
	increases, decreases []move // the largest in dollars
	highest, lowest      []move // the one at each end, in percent
}

// A move is one risk's change, with what it is ranked by.
type move struct {
	line     int
	id       string
	from, to decimal.Decimal
	size     decimal.Decimal
}

// rank puts m among the top moves, if it belongs there. The earlier of two equals comes first.
func rank(moves []move, top int, m move) []move {
	order := func(a, b move) int { return cmp.Or(b.size.Cmp(a.size), a.line-b.line) }
	if len(moves) >= top && order(m, moves[top-1]) >= 0 {
		return moves
	}
	i, _ := slices.BinarySearchFunc(moves, m, order)
	m.id = strings.Clone(m.id)
	return slices.Insert(moves[:min(len(moves), top-1)], i, m)
}

// bandOf returns the index of the band that a change from an amount is in.
func bandOf(calc *decimal.Calculator, from, change decimal.Decimal) int {
	hundredfold := calc.Mul(change.Abs(), decimal.Int(100))
	away := 1
	for _, edge := range bandEdges {
		if hundredfold.Cmp(calc.Mul(from, decimal.Int(edge))) <= 0 {
			break
		}
		away++
	}
	return unchanged + away*change.Sign()
}

// add adds one risk, and keeps the top so many movers each way.
func (s *spread) add(calc *decimal.Calculator, top, line int, id string, t totals) {
	change := calc.Sub(t.to, t.from)
	s.bands[bandOf(calc, t.from, change)].add(calc, t)

	sized := func(size decimal.Decimal) move { return move{line, id, t.from, t.to, size} }
	switch change.Sign() {
	case 1:
		s.increases = rank(s.increases, top, sized(change))
	case -1:
		s.decreases = rank(s.decreases, top, sized(change.Neg()))
	}
	share := calc.DivRound(change, t.from, 6, decimal.HalfUp)
	s.highest = rank(s.highest, 1, sized(share))
	s.lowest = rank(s.lowest, 1, sized(share.Neg()))
}

func (s *spread) merge(calc *decimal.Calculator, top int, other *spread) {
	for i, t := range other.bands {
		s.bands[i].add(calc, t)
	}
	merged := func(moves []move, top int, more []move) []move {
		for _, m := range more {
			moves = rank(moves, top, m)
		}
		return moves
	}
	s.increases = merged(s.increases, top, other.increases)
	s.decreases = merged(s.decreases, top, other.decreases)
	s.highest = merged(s.highest, 1, other.highest)
	s.lowest = merged(s.lowest, 1, other.lowest)
}

func (s *spread) report(calc *decimal.Calculator, r *ImpactReport) {
	for i, t := range s.bands {
		band := Band{Name: bandName(i - unchanged), Sign: cmp.Compare(i, unchanged), Risks: t.risks, Change: newChange(calc, t.from, t.to)}
		band.Share = percentOf(calc, decimal.Int(int64(t.risks)), decimal.Int(int64(max(r.Compared, 1))))
		r.Bands = append(r.Bands, band)
	}
	movers := func(moves []move) []Mover {
		list := []Mover{}
		for _, m := range moves {
			list = append(list, Mover{m.line, m.id, newChange(calc, m.from, m.to)})
		}
		return list
	}
	r.Increases = movers(s.increases)
	r.Decreases = movers(s.decreases)
	if r.Compared > 0 {
		r.Highest = &movers(s.highest)[0]
		r.Lowest = &movers(s.lowest)[0]
	}
}

// bandName names the band that is so many away from no change.
func bandName(away int) string {
	way := "up"
	if away < 0 {
		way = "down"
		away = -away
	}
	switch away {
	case 0:
		return "no change"
	case 1:
		return fmt.Sprintf("%s 0 to %d%%", way, bandEdges[0])
	case unchanged:
		return fmt.Sprintf("%s over %d%%", way, bandEdges[away-2])
	}
	return fmt.Sprintf("%s %d to %d%%", way, bandEdges[away-2], bandEdges[away-1])
}
