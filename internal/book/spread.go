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
	bands                                 [2*unchanged + 1]totals
	increases, decreases, highest, lowest []move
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

func (s *spread) add(k *calculator, top, line int, id string, t totals) {
	change := k.keep(t.to.Sub(t.from))
	away, hundredfold := 1, k.keep(change.Abs().Mul(decimal.Int(100)))
	for away <= len(bandEdges) && hundredfold.Cmp(k.keep(t.from.Mul(decimal.Int(bandEdges[away-1])))) > 0 {
		away++
	}
	k.addTotals(&s.bands[unchanged+away*change.Sign()], t)

	sized := func(size decimal.Decimal) move { return move{line, id, t.from, t.to, size} }
	switch change.Sign() {
	case 1:
		s.increases = rank(s.increases, top, sized(change))
	case -1:
		s.decreases = rank(s.decreases, top, sized(change.Neg()))
	}
	share := k.keep(change.DivRound(t.from, 6, decimal.HalfUp))
	s.highest, s.lowest = rank(s.highest, 1, sized(share)), rank(s.lowest, 1, sized(share.Neg()))
}

func (s *spread) merge(k *calculator, top int, other *spread) {
	for i, t := range other.bands {
		k.addTotals(&s.bands[i], t)
	}
	merged := func(moves []move, top int, more []move) []move {
		for _, m := range more {
			moves = rank(moves, top, m)
		}
		return moves
	}
	s.increases, s.decreases = merged(s.increases, top, other.increases), merged(s.decreases, top, other.decreases)
	s.highest, s.lowest = merged(s.highest, 1, other.highest), merged(s.lowest, 1, other.lowest)
}

func (s *spread) report(k *calculator, r *ImpactReport) {
	for i, t := range s.bands {
		band := Band{Name: bandName(i - unchanged), Sign: cmp.Compare(i, unchanged), Risks: t.risks, Change: k.change(t.from, t.to)}
		band.Share = k.percent(decimal.Int(int64(t.risks)), decimal.Int(int64(max(r.Compared, 1))))
		r.Bands = append(r.Bands, band)
	}
	movers := func(moves []move) []Mover {
		list := []Mover{}
		for _, m := range moves {
			list = append(list, Mover{m.line, m.id, k.change(m.from, m.to)})
		}
		return list
	}
	r.Increases, r.Decreases = movers(s.increases), movers(s.decreases)
	if r.Compared > 0 {
		r.Highest, r.Lowest = &movers(s.highest)[0], &movers(s.lowest)[0]
	}
}

// bandName names the band that is so many away from no change.
func bandName(away int) string {
	way := "up"
	if away < 0 {
		way, away = "down", -away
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
