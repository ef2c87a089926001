package rater

import (
	"fmt"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

// far is beyond any number that a spreadsheet holds exactly.
const far = "100000000000000000"

// listWriterOf returns what writes the function over a list that has that name, or nil.
func listWriterOf(name string) func(*site) term {
	switch name {
	case "sum":
		return func(s *site) term { return s.fold("{x}+{y}", zero.text) }
	case "count":
		return (*site).count
	case "mean":
		return (*site).mean
	case "min":
		return func(s *site) term { return s.unlessNone(s.fold("MIN({x},{y})", far), "{x}") }
	case "max":
		return func(s *site) term { return s.unlessNone(s.fold("MAX({x},{y})", "-"+far), "{x}") }
	case "any":
		return func(s *site) term { return s.joinOver(one, zero) }
	case "all":
		return func(s *site) term { return s.joinOver(zero, one) }
	case "position":
		return func(s *site) term { return s.gives(s.countOf(s.elements(s.node.Over)[:s.place+1]), term{}) }
	case "rank":
		return (*site).rank
	case "at_rank":
		return (*site).atRank
	}
	return nil
}

// countOf is how many of those elements the risk has.
func (b *builder) countOf(elements []element) string {
	count := yesIf(b.presence[elements[0]])
	for _, e := range elements[1:] {
		count += "+" + yesIf(b.presence[e])
	}
	return count
}

// condition returns whether an element counts in a function that may have a condition.
func (s *site) condition(e element) term {
	if len(s.node.Args) < 2 {
		return one
	}
	return s.operandFor(1, e.place, s.presence[e])
}

// fold combines the values of the elements that count, a row for each. An element that does not count gives the neutral number.
func (s *site) fold(template, neutral string) term {
	held := term{text: neutral}
	for _, e := range s.elements(s.node.Over) {
		counts := s.condition(e)
		x := s.operandFor(0, e.place, allOf(s.presence[e], counts.is(one)))
		own := when(s.presence[e], strictly(when(counts.is(one), x.text, neutral), counts), neutral)
		x = s.hold(e.numbered().Says(s.label), own, like(counts, x))
		sort := like(held, x)
		if sort.grain != whole {
			sort.grain = worked
		}
		held = s.gives(strictly(filled(template, []term{held, x}), held, x), sort)
	}
	return held
}

// unlessNone works a formula of what a fold came to, x, and of how many elements counted, y. It is empty if none did.
func (s *site) unlessNone(folded term, template string) term {
	count := zero
	for _, e := range s.elements(s.node.Over) {
		count = s.hold("Counted for "+s.label, count.text+"+"+yesIf(allOf(s.presence[e], s.condition(e).is(one))), zero)
	}
	return s.gives(strictly(when(count.is(zero), nullMark, filled(template, []term{folded, count})), folded), like(folded, null))
}

func (s *site) count() term {
	if len(s.node.Args) == 0 {
		return s.gives(s.countOf(s.elements(s.node.Over)), term{})
	}
	return s.fold("{x}+{y}", zero.text)
}

func (s *site) mean() term {
	mean := s.unlessNone(s.fold("{x}+{y}", zero.text), "{x}/{y}")
	mean.grain = worked
	return mean
}

func (s *site) joinOver(decisive, neutral term) term {
	held := neutral
	for _, e := range s.elements(s.node.Over) {
		x := s.operandFor(0, e.place, allOf(s.presence[e], not(held.is(decisive))))
		held = s.joined(decisive, held, s.hold(e.numbered().Says(s.label), when(s.presence[e], x.text, neutral.text), x))
	}
	return held
}

// A ranking puts a list in order of some value.
type ranking struct {
	outcome term   // known if every element can be ranked
	ranks   []term // by place; 0 for an element that the risk does not have
	column  string // the range of the ranks
}

type rankingKey struct {
	list *manual.List
	by   *plan.Node
}

// ranking ranks the site's list by its first operand.
func (s *site) ranking() *ranking {
	key := rankingKey{s.node.Over, s.node.Args[0]}
	if s.rankings[key] == nil {
		s.rankings[key] = s.newRanking(key)
	}
	r := s.rankings[key]
	s.origin.use(r.outcome, always)
	return r
}

func (b *builder) newRanking(key rankingKey) *ranking {
	label := "Ranking by " + b.describe(key.by)
	r := &ranking{outcome: one}
	elements := b.elements(key.list)
	var uses origin
	var values []string
	for _, e := range elements {
		x := b.term(key.by, e.place)
		uses.use(x, b.presence[e])
		own := b.hold(e.numbered().Says(label), when(b.presence[e], x.text, zero.text), x)
		r.outcome = b.hold(label, strictly(one.text, r.outcome, own), like(r.outcome, own))
		x = b.settled(x)
		values = append(values, when(allOf(b.presence[e], x.known()), x.text, "-"+far))
	}
	r.outcome.origin = b.keep(label, uses)

	first := b.calculation.Rows() + 1
	column := b.gather(label, values)
	for _, e := range elements {
		own := fmt.Sprintf("INDEX(%s,%d)", column, e.place+1)
		upToIt := b.calculation.Range(1, first, first+e.place)
		rank := fmt.Sprintf("SUMPRODUCT((%s>%s)*1)+SUMPRODUCT((%s=%[2]s)*1)", column, own, upToIt)
		r.ranks = append(r.ranks, term{text: b.newCell(e.numbered().Says(label), when(b.presence[e], rank, zero.text)).Ref()})
	}
	r.column = b.calculation.Range(1, first+len(elements), b.calculation.Rows())
	return r
}

func (s *site) rank() term {
	r := s.ranking()
	return s.givesTest(strictly(r.ranks[s.place].text, r.outcome), r.outcome)
}

func (s *site) atRank() term {
	r := s.ranking()
	wanted := s.settled(s.operand(1, always))
	sort := like(r.outcome, wanted, null)
	var values []string
	for _, e := range s.elements(s.node.Over) {
		x := s.operandFor(2, e.place, allOf(r.outcome.known(), s.presence[e], equal(r.ranks[e.place], wanted)))
		sort = like(sort, x)
		values = append(values, x.text)
	}
	place := fmt.Sprintf("MATCH(%s,%s,0)", wanted, r.column)
	picked := fmt.Sprintf("INDEX(%s,%s)", s.gatherOnce(s.describe(s.node.Args[2]), values), place)
	return s.gives(strictly(when(allOf(wanted.text+">0", "ISNUMBER("+place+")"), picked, nullMark), r.outcome, wanted), sort)
}
