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
	slips = append(slips, t.vary(t.cells, manual.Element{}, filed)...)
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
	variants *whatif.Variants
	inputs   []*manual.Input // by the book's column; nil for one that is none
	suspects []suspect
	columns  []int // each input's place among the cells, or -1
	cells    []string
	lists    [][]eval.Row
	charged  decimal.Decimal
}

// A suspect is an input that the manual says to vary.
type suspect struct {
	*manual.Input
	values   []string // to try in its place
	isCredit bool
	// canBeOff is false for an input with a default: leaving that off would only pick another of its values.
	canBeOff bool
}

func suspectOf(in *manual.Input) suspect {
	if in.Block.Text("audit") == tryLeavingOff {
		return suspect{Input: in, isCredit: true, canBeOff: true}
	}
	return suspect{Input: in, values: in.Texts(), canBeOff: in.Role == manual.Option && in.Block.Attrs["default"] == nil}
}

// trial returns the trial for an edition, which it makes on first use.
func (s *causeSearch) trial(e *catalog.Edition) *trial {
	t := s.trials[e]
	if t != nil {
		return t
	}
	t = &trial{columns: slices.Repeat([]int{-1}, len(e.Inputs))}
	for _, name := range s.book.fit.Columns {
		t.inputs = append(t.inputs, e.Field(name))
	}
	// Each variant is a copy of the cells, so they are kept few. Elements and the general plan have a cell for every input.
	byInput := len(e.Lists) > 0 || s.book.contents.taxes
	for i, in := range e.Inputs {
		inBook := slices.Contains(t.inputs, in) || in.List != nil
		try := in.Block.Text("audit")
		if try == tryAlternatives || try == tryLeavingOff && inBook {
			t.suspects = append(t.suspects, suspectOf(in))
		}
		if inBook || try == tryAlternatives || byInput {
			t.columns[i] = len(t.cells)
			t.cells = append(t.cells, "")
		}
	}
	p := specialize.For(e.Plan, t.columns)
	t.variants = whatif.NewVariants(p, false)
	if s.book.contents.taxes {
		p = e.Plan // only the general plan can work a tax's rate by itself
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
	for i, cell := range laid {
		if t.columns[i] >= 0 {
			t.cells[t.columns[i]] = cell
		}
	}
	if laid != nil {
		return
	}
	for i, in := range t.inputs {
		if in != nil && strings.TrimSpace(cells[i]) != "" {
			t.cells[t.columns[in.Index]] = cells[i]
		}
	}
}

// fits reports whether the risk as it stands gives the charged amount, without the step named omit if there is one.
func (t *trial) fits(omit string) bool {
	total, ok := t.run.Price(t.cells, omit, t.lists...)
	return ok && total.Cmp(t.charged) == 0
}

// vary tries what the manual says to try in each suspect's place, among the cells of the policy or of an element.
func (t *trial) vary(cells []string, element manual.Element, filed *catalog.Row) (slips []slip) {
	for _, in := range t.suspects {
		if in.List != element.List {
			continue
		}
		cell := &cells[t.columns[in.Index]]
		given := *cell
		for _, text := range in.values {
			*cell = text
			t.variants.Add(t.cells, t.lists...)
		}
		if in.canBeOff && given != "" {
			*cell = ""
			t.variants.Add(t.cells, t.lists...)
		}
		*cell = given
	}
	totals := t.variants.Totals()
	nextFits := func() bool {
		total := totals[0]
		totals = totals[1:]
		return total.Rated && total.Amount.Cmp(t.charged) == 0
	}
	for _, in := range t.suspects {
		if in.List != element.List {
			continue
		}
		var values []string
		for _, text := range in.values {
			if nextFits() {
				values = append(values, text)
			}
		}
		leftOff := in.canBeOff && cells[t.columns[in.Index]] != "" && nextFits()
		if leftOff || values != nil {
			slips = append(slips, in.slip(values, leftOff, element, filed))
		}
	}
	return slips
}

// slip words the values of the suspect that give the charged amount, and whether leaving it off does.
func (in suspect) slip(values []string, leftOff bool, element manual.Element, filed *catalog.Row) slip {
	name := words(in.Name)
	switch {
	case in.isCredit:
		return slip{name + " credit left off", name + " credit left off"}
	case values == nil:
		return slip{"another " + name, name + " left off"}
	case leftOff:
		values = append(values, "none")
	}
	text := name + " " + strings.Join(values, " or ")
	right, ok := filed.Value(element.Field(in.Name))
	if ok {
		text += " instead of " + right
	}
	return slip{"another " + name, text}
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
