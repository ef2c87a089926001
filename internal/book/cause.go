package book

import (
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/eval"
	"github.com/ratebook-go/ratebook/internal/rating/specialize"
	"github.com/ratebook-go/ratebook/internal/rating/whatif"
	"github.com/ratebook-go/ratebook/result"
)

// The values of an input's audit attribute, which says what to try in its place.
const (
	tryAlternatives = "alternatives"
	tryLeavingOff   = "credit"
)

// A slip is one thing that, done wrong, gives the charged amount.
type slip struct {
	kind string // the same for every row: "another territory"
	text string // "territory 150 instead of 140"
}

// A causeSearch looks for slips by rating a risk again with one thing changed.
type causeSearch struct {
	book   *Book
	rater  *catalog.Rater // for other editions
	trials map[*catalog.Edition]*trial
}

// slips returns each slip that turns a rated row's total into the charged amount.
func (s *causeSearch) slips(risk *entry, filed *catalog.Row, charged decimal.Decimal) []slip {
	var slips []slip
	var editions []string
	for _, other := range filed.Edition.Program.Editions {
		if other.Name == filed.Edition.Name {
			continue
		}
		row := risk.rate(s.rater, &other.From)
		if row.Status == result.Rated && row.Total.Cmp(charged) == 0 {
			editions = append(editions, other.Name)
		}
	}
	if editions != nil {
		slips = append(slips, slip{"another edition", "edition " + strings.Join(editions, " or ")})
	}

	t := s.trial(filed.Edition)
	t.load(risk.Cells, filed, charged)
	for _, in := range t.suspects {
		if in.List == nil {
			slips = append(slips, t.vary(t.cells, manual.Element{}, in, filed)...)
		}
	}
	slips = append(slips, t.varyElements(filed)...)
	slips = append(slips, t.omitCharges(filed)...)
	if slips == nil && charged.Cmp(filed.Total) > 0 {
		slips = t.omitCredits()
	}
	return slips
}

func words(name string) string { return strings.ReplaceAll(name, "_", " ") }

// A trial prices variants of one risk on one edition. It does not apply the
// manual's refusals: a territory that contradicts the county is just the sort of
// slip that is being looked for.
type trial struct {
	run      *eval.Run
	inputs   []*manual.Input // by the book's column; nil for one that is none
	suspects []*manual.Input
	cells    []string // by input
	lists    [][]eval.Row
	charged  decimal.Decimal
}

// trial returns the trial for an edition, which it makes on first use.
func (s *causeSearch) trial(e *catalog.Edition) *trial {
	t := s.trials[e]
	if t != nil {
		return t
	}
	t = &trial{cells: make([]string, len(e.Inputs))}
	for _, name := range s.book.fit.Columns {
		t.inputs = append(t.inputs, e.Field(name))
	}
	columns := slices.Repeat([]int{-1}, len(e.Inputs))
	for i, in := range e.Inputs {
		inBook := slices.Contains(t.inputs, in) || in.List != nil
		try := in.Block.Text("audit")
		if try == tryAlternatives || try == tryLeavingOff && inBook {
			t.suspects = append(t.suspects, in)
		}
		if inBook || try == tryAlternatives {
			columns[i] = i
		}
	}
	p := e.Plan // only the general plan can work a tax's rate by itself
	if !s.book.contents.taxes {
		p = specialize.For(p, columns)
	}
	t.run = eval.NewRun(p)
	if s.trials == nil {
		s.trials = map[*catalog.Edition]*trial{}
	}
	s.trials[e] = t
	return t
}

// load takes up a risk, by the book's columns, and the amount that was charged for it.
func (t *trial) load(cells []string, filed *catalog.Row, charged decimal.Decimal) {
	clear(t.cells)
	t.charged = charged
	laid, lists := filed.Inputs()
	t.lists = lists
	if laid != nil {
		copy(t.cells, laid)
		return
	}
	for i, in := range t.inputs {
		if in != nil && strings.TrimSpace(cells[i]) != "" {
			t.cells[in.Index] = cells[i]
		}
	}
}

// fits reports whether the risk as it stands gives the charged amount, without the step named omit if there is one.
func (t *trial) fits(omit string) bool {
	total, ok := t.run.Price(t.cells, omit, t.lists...)
	return ok && total.Cmp(t.charged) == 0
}

// vary tries what the manual says to try in an input's place, among the cells of the policy or of an element.
func (t *trial) vary(cells []string, element manual.Element, in *manual.Input, filed *catalog.Row) []slip {
	given := cells[in.Index]
	defer func() { cells[in.Index] = given }()
	name := words(in.Name)
	isCredit := in.Block.Text("audit") == tryLeavingOff

	var values []string
	for _, m := range in.Values {
		cells[in.Index] = m.Text
		if !isCredit && t.fits("") {
			values = append(values, m.Text)
		}
	}
	// An input with a default cannot be left off: that would only pick another of its values.
	canBeOff := isCredit || in.Role == manual.Option && in.Block.Attrs["default"] == nil
	cells[in.Index] = ""
	leftOff := canBeOff && given != "" && t.fits("")

	switch {
	case isCredit && leftOff:
		return []slip{{name + " credit left off", name + " credit left off"}}
	case values == nil && leftOff:
		return []slip{{"another " + name, name + " left off"}}
	case values == nil:
		return nil
	case leftOff:
		values = append(values, "none")
	}
	text := name + " " + strings.Join(values, " or ")
	right, ok := filed.Value(element.Field(in.Name))
	if ok {
		text += " instead of " + right
	}
	return []slip{{"another " + name, text}}
}

// omitCredits tries leaving out each step that lowered a premium. That finds
// the credits that no field asks for, such as one for a dwelling's age.
func (t *trial) omitCredits() (slips []slip) {
	for _, step := range whatif.Credits(t.run, t.cells, t.lists...) {
		if t.fits(step) {
			text := "credit left off: " + step
			slips = append(slips, slip{text, text})
		}
	}
	return slips
}
