package fit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// A Guess says what an unread column may hold. It is always a field that the table otherwise lacks.
type Guess struct {
	Column int
	// Field is the one to map it to, or "" if the evidence does not settle that.
	Field string
	// Scale is what Field must then be scaled by, or "".
	Scale string
	// Candidates are the fields that it may be.
	Candidates []string
	// Evidence says why, and Fix gives the options that settle it.
	Evidence, Fix string

	warning    string // for a row, or "" if the field is only free text
	declinable bool   // zero or "no" is the same as leaving the field out
}

// bearsOn reports whether a row might be priced otherwise if its cell were read.
func (g *Guess) bearsOn(cell string) bool {
	return g.warning != "" && !IsEmpty(cell) && (!g.declinable || !value.IsNothing(cell))
}

// Guesses returns a guess for each unread column that looks like a field, in the order of the columns.
// No Converter may be running.
func (f *Fit) Guesses() []Guess {
	var guesses []Guess
	for _, p := range f.metProfiles() {
		for _, g := range p.guesses {
			i := slices.IndexFunc(guesses, func(other Guess) bool { return other.Column == g.Column })
			switch {
			case i < 0:
				guesses = append(guesses, g)
			case guesses[i].Field != g.Field || guesses[i].Scale != g.Scale:
				// One map serves every program, and they disagree.
				guesses[i].Candidates = slices.Compact(slices.Sorted(slices.Values(slices.Concat(guesses[i].Candidates, g.Candidates))))
				guesses[i].Field = ""
				f.word(&guesses[i])
			}
		}
	}
	slices.SortFunc(guesses, func(a, b Guess) int { return a.Column - b.Column })
	return guesses
}

func (f *Fit) isUnread(column int) bool {
	return f.Columns[column] != "" && !f.Knows(f.Columns[column])
}

// The weights of evidence that a column holds a field.
const (
	noEvidence = iota
	possible   // worth a warning, but not advice
	byValues   // its values are the field's own words
	byHeading  // its heading is the field's, and its values do not say otherwise
)

// A match is the evidence that a column holds an input.
type match struct {
	in          *manual.Input
	weight      int
	inThousands bool
	evidence    string
}

// guess weighs each unread column against each of a program's fields that the table lacks.
func (f *Fit) guess(p *profile) []Guess {
	best := map[int][]match{}
	claims := map[*manual.Input][]int{} // the columns that may be advised for a field
	for column := range f.header {
		name := f.Columns[column]
		if name == "" || p.inputs[column] != nil || catalog.CommonField(name) != "" || f.OwnField(name) != "" || p.edition() == nil || f.Catalog.ReadsForLists(name) {
			continue
		}
		best[column] = f.bestMatches(p, column)
		if f.Knows(name) {
			// It is another program's field, so only its heading can say that it is one of this program's too.
			best[column] = slices.DeleteFunc(best[column], func(m match) bool { return m.weight < byHeading })
		}
		if len(best[column]) == 1 && best[column][0].weight > possible {
			claims[best[column][0].in] = append(claims[best[column][0].in], column)
		}
	}
	var guesses []Guess
	for column := range f.header {
		// A weak match for a field is no longer a doubt once another column plainly holds it.
		matches := slices.DeleteFunc(best[column], func(m match) bool { return m.weight == possible && len(claims[m.in]) > 0 })
		if len(matches) == 0 {
			continue
		}
		first := matches[0]
		g := Guess{Column: column, Evidence: first.evidence, declinable: first.in.Role == manual.Option && first.in.Block.Attrs["default"] == nil}
		for _, m := range matches {
			g.Candidates = append(g.Candidates, m.in.Name)
		}
		if slices.Equal(claims[first.in], []int{column}) {
			g.Field = first.in.Name
		}
		if first.inThousands {
			g.Scale = "1000"
		}
		f.word(&g)
		if first.in.Type == value.Text {
			g.warning = ""
		}
		guesses = append(guesses, g)
	}
	return guesses
}

// word fills in a guess's Fix and warning.
func (f *Fit) word(g *Guess) {
	heading := f.header[g.Column]
	field := g.Field
	if field == "" {
		field = "FIELD"
	}
	g.Fix = fmt.Sprintf("--map %q", heading+"="+field)
	if g.Scale != "" {
		g.Fix += fmt.Sprintf(" --scale %s=%s", field, g.Scale)
	}
	if g.Field == "" {
		g.Fix += fmt.Sprintf(" (perhaps %s), or --map %q to leave it unread", phrase.Or(g.Candidates), heading+"=")
		g.warning = fmt.Sprintf("the column %s was not read, and may be a field; use %s", phrase.Quote(heading), g.Fix)
		return
	}
	g.warning = fmt.Sprintf("the column %s was not read, and looks like %s; use %s", phrase.Quote(heading), field, g.Fix)
}

// bestMatches returns the fields that have the weightiest evidence for a column.
func (f *Fit) bestMatches(p *profile, column int) []match {
	const mostWeighed = 200
	var values []string
	for _, cells := range p.rows {
		if !IsEmpty(cells[column]) && len(values) < mostWeighed {
			values = append(values, strings.TrimSpace(cells[column]))
		}
	}
	heading := f.header[column]
	inputs := p.edition().Inputs
	mainLimit := slices.IndexFunc(inputs, isLimit)
	var best []match
	for i, in := range inputs {
		likeness := resembles(heading, in, i == mainLimit)
		held := slices.ContainsFunc(p.inputs, func(other *manual.Input) bool { return other != nil && other.Name == in.Name })
		if held && likeness == alike {
			return nil // it is a second column for a field that the table has
		}
		m := weigh(heading, values, in, likeness, i == mainLimit)
		switch {
		case held || m.weight == noEvidence:
		case len(best) == 0 || m.weight > best[0].weight:
			best = []match{m}
		case m.weight == best[0].weight:
			best = append(best, m)
		}
	}
	return best
}

func isDeductible(in *manual.Input) bool { return strings.Contains(in.Name, "deductible") }

// isLimit reports whether a field is an amount of insurance.
func isLimit(in *manual.Input) bool {
	return in.Type == value.Dollars && len(in.Values) == 0 && !isDeductible(in) && (in.Role == manual.Option || in.Block.Attrs["required"] != nil)
}

// Bounds on amounts, in dollars.
var (
	leastLimit     = decimal.Int(2_000)  // a column of limits that never reaches this is in thousands
	leastMainLimit = decimal.Int(20_000) // a column that does may be the main limit, whatever it is called
)

// weigh weighs a column's heading and values as evidence that it holds a field.
func weigh(heading string, values []string, in *manual.Input, likeness resemblance, isMainLimit bool) match {
	m := match{in: in}
	s := surveyValues(values, in)
	words := wordsOf(heading)
	isElsewhere := hasAny(words, elsewhere)
	small := isLimit(in) && s.most(s.numbers) && s.largest.Sign() > 0 && s.largest.Cmp(leastLimit) < 0
	fits := s.most(s.taken)
	switch {
	case likeness == alike && len(values) == 0:
		m.weight = possible
		m.evidence = "its heading is like " + in.Name
	case likeness == alike && (small || isLimit(in) && hasAny(words, thousands) && s.most(s.numbers) && s.largest.Cmp(leastMainLimit) < 0):
		m.inThousands = true
		m.weight = possible // small amounts may as well be premiums
		if hasAny(words, thousands) || isMainLimit && hasAny(words, fillers) {
			m.weight = byHeading
		}
		m.evidence = fmt.Sprintf("its heading is like %s, and its amounts, up to %v, seem to be in thousands", in.Name, s.largest)
	case likeness == alike && fits:
		m.weight = byHeading
		m.evidence = fmt.Sprintf("its heading is like %s, and values such as %s fit", in.Name, phrase.Quote(s.example))
	case likeness == alike && (len(in.Values) > 0 || in.Type == value.YesNo):
		m.weight = possible
		m.evidence = fmt.Sprintf("its heading is like %s, though its values would need --value", in.Name)
	case fits && s.most(s.spelled) && !isElsewhere:
		m.weight = byValues
		if len(in.Values) > mostTelling && likeness == unlike {
			m.weight = possible // places share their names with each other, and with people
		}
		m.evidence = fmt.Sprintf("values such as %s are those of %s", phrase.Quote(s.example), in.Name)
	case likeness == akin && fits && !small && (isLimit(in) || isDeductible(in) || len(in.Values) > 0 && s.spelled > 0):
		m.weight = possible
		m.evidence = fmt.Sprintf("its heading is partly like %s, and values such as %s fit", in.Name, phrase.Quote(s.example))
	case isMainLimit && fits && s.most(s.round) && s.largest.Cmp(leastMainLimit) >= 0 && !isElsewhere:
		m.weight = possible
		m.evidence = fmt.Sprintf("amounts such as %s look like limits, and no column holds %s", phrase.Quote(s.example), in.Name)
	}
	return m
}

// mostTelling is the longest list whose values identify their field with no help from the heading.
const mostTelling = 30

// A survey counts how a column's values suit a field.
type survey struct {
	all     int
	taken   int // the field takes them
	spelled int // they are words that it lists, and not numbers, letters, or yes and no
	numbers int
	round   int // whole hundreds
	largest decimal.Decimal
	example string // the first that is taken
}

// most reports whether n is four fifths of the values, of which there are some.
func (s *survey) most(n int) bool { return n > 0 && 5*n >= 4*s.all }

func surveyValues(values []string, in *manual.Input) survey {
	s := survey{all: len(values)}
	yesNo := value.Domain{Type: value.YesNo}
	for _, text := range values {
		amount, isNumber := value.ParseAmount(text)
		if isNumber {
			s.numbers++
			whole, isWhole := amount.Int64()
			if isWhole && whole%100 == 0 {
				s.round++
			}
			if amount.Cmp(s.largest) > 0 {
				s.largest = amount
			}
		}
		if !takes(in, text) && (in.Role != manual.Option || !value.IsNothing(text)) {
			continue
		}
		s.taken++
		if s.example == "" {
			s.example = text
		}
		_, err := yesNo.ParseAny(text)
		if in.Type == value.Choice && !isNumber && len(text) > 2 && err != nil {
			s.spelled++
		}
	}
	return s
}
