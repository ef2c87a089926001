package book

import (
	"cmp"
	"fmt"
	"slices"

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
	risk     *keptRisk
	from, to decimal.Decimal
	size     decimal.Decimal
}

func (m move) mover(calc *decimal.Calculator) Mover {
	return Mover{Line: m.line, ID: m.risk.id, Change: newChange(calc, m.from, m.to), Parts: []Part{}}
}

// byRank puts the larger move first, and the earlier of two equals.
func byRank(a, b move) int { return cmp.Or(b.size.Cmp(a.size), a.line-b.line) }

// rank puts m among the top moves, if it belongs there. A move of the risk in hand comes with that risk, to be kept.
func rank(moves []move, top int, m move, inHand *subject) []move {
	if len(moves) >= top && byRank(m, moves[top-1]) >= 0 {
		return moves
	}
	i, _ := slices.BinarySearchFunc(moves, m, byRank)
	if inHand != nil {
		m.risk = inHand.keep()
	}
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
func (s *spread) add(calc *decimal.Calculator, top int, risk *subject, t totals) {
	change := calc.Sub(t.to, t.from)
	s.bands[bandOf(calc, t.from, change)].add(calc, t)

	sized := func(size decimal.Decimal) move { return move{line: risk.line, from: t.from, to: t.to, size: size} }
	switch change.Sign() {
	case 1:
		s.increases = rank(s.increases, top, sized(change), risk)
	case -1:
		s.decreases = rank(s.decreases, top, sized(change.Neg()), risk)
	}
	share := calc.DivRound(change, t.from, 6, decimal.HalfUp)
	s.highest = rank(s.highest, 1, sized(share), risk)
	s.lowest = rank(s.lowest, 1, sized(share.Neg()), risk)
}

func (s *spread) merge(calc *decimal.Calculator, top int, other *spread) {
	for i, t := range other.bands {
		s.bands[i].add(calc, t)
	}
	merged := func(moves []move, top int, more []move) []move {
		for _, m := range more {
			moves = rank(moves, top, m, nil)
		}
		return moves
	}
	s.increases = merged(s.increases, top, other.increases)
	s.decreases = merged(s.decreases, top, other.decreases)
	s.highest = merged(s.highest, 1, other.highest)
	s.lowest = merged(s.lowest, 1, other.lowest)
}

func (s *spread) report(calc *decimal.Calculator, splitter *splitter, r *ImpactReport) {
	r.Bands = bandsOf(calc, s.bands[:], r.Compared, bandRange)
	movers := func(moves []move) []Mover {
		list := make([]Mover, len(moves))
		for i, m := range moves {
			list[i] = m.mover(calc)
			splitter.add(&list[i], m.risk, false)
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

// bandRange words the range of the band that is so many away from no change.
func bandRange(away int) string {
	switch away {
	case 1:
		return fmt.Sprintf("0 to %d%%", bandEdges[0])
	case unchanged:
		return fmt.Sprintf("over %d%%", bandEdges[away-2])
	}
	return fmt.Sprintf("%d to %d%%", bandEdges[away-2], bandEdges[away-1])
}
