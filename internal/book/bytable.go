package book

import (
	"context"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/keyspace"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/result"
)

// A Part is what one cause adds to a risk's change. A risk's parts add up to its change.
type Part struct {
	Label  string          `json:"label"`
	Tables []string        `json:"tables"` // one as a rule, and none for changed rules or a cap
	Change decimal.Decimal `json:"change"`
	After  decimal.Decimal `json:"after"` // the amount with this part and those before it
}

// A subject is the compared risk in hand.
type subject struct {
	line     int
	id       string
	policy   *catalog.Policy
	from, to *catalog.Row
	kept     *keptRisk
}

// A keptRisk is a mover that has outlived its row, so that it can be rated again.
type keptRisk struct {
	id         string
	policy     catalog.Policy
	from, to   *catalog.Edition
	start, end decimal.Decimal // its premium on each side, before any cap
}

// keep copies the risk, once.
func (s *subject) keep() *keptRisk {
	if s.kept != nil {
		return s.kept
	}
	s.kept = &keptRisk{id: strings.Clone(s.id), policy: *s.policy, from: s.from.Edition, to: s.to.Edition, start: uncapped(s.from), end: uncapped(s.to)}
	p := &s.kept.policy
	p.Lines = slices.Clone(p.Lines)
	p.Rows = nil
	for _, row := range s.policy.Rows {
		cells := make([]string, len(row))
		for i, cell := range row {
			cells[i] = strings.Clone(cell)
		}
		p.Rows = append(p.Rows, cells)
	}
	return s.kept
}

// A splitter splits movers' changes by table. It starts from the old edition, takes in the
// changed tables one at a time in the manual's order, and rates the movers again after each.
type splitter struct {
	book    *Book
	calc    *decimal.Calculator
	pending []*splitting
}

// A splitting is one mover on its way from one edition to the other.
type splitting struct {
	*Mover
	risk      *keptRisk
	ofPremium bool            // its amounts are premium, with any cap as a part of its own; otherwise they are totals
	reached   decimal.Decimal // with the parts so far
	// The tables that were taken in since it could last be rated.
	tables, labels []string
}

func (s *splitter) add(m *Mover, risk *keptRisk, ofPremium bool) {
	s.pending = append(s.pending, &splitting{Mover: m, risk: risk, ofPremium: ofPremium, reached: m.From})
}

// reach adds the part that takes the mover to an amount, unless that is nothing.
func (m *splitting) reach(calc *decimal.Calculator, amount decimal.Decimal, label string) {
	if label != "" {
		m.labels = append(m.labels, label)
	}
	change := calc.Sub(amount, m.reached)
	if !change.IsZero() {
		m.Parts = append(m.Parts, Part{Label: strings.Join(m.labels, "; "), Tables: append([]string{}, m.tables...), Change: change, After: amount})
	}
	m.reached = amount
	m.tables = nil
	m.labels = nil
}

// split gives every mover its parts.
func (s *splitter) split(ctx context.Context) error {
	for len(s.pending) > 0 && ctx.Err() == nil {
		first := s.pending[0].risk
		var alike, others []*splitting
		for _, m := range s.pending {
			if m.risk.from == first.from && m.risk.to == first.to {
				alike = append(alike, m)
			} else {
				others = append(others, m)
			}
		}
		s.pending = others
		s.splitAlike(ctx, alike, first.from, first.to)
	}
	return ctx.Err()
}

func (s *splitter) splitAlike(ctx context.Context, movers []*splitting, from, to *catalog.Edition) {
	for _, m := range movers {
		if m.ofPremium {
			m.reach(s.calc, m.risk.start, "End of the expiring term's cap")
		}
	}
	files := map[string][]byte{}
	var apart []string // the tables that only the new rules can take
	for _, t := range to.Tables {
		file, isChanged := changedTable(from, to, t.Name)
		if !isChanged || ctx.Err() != nil {
			continue
		}
		files[t.Name] = file
		draft, _, err := s.book.catalog.Draft(from, files)
		if err != nil {
			delete(files, t.Name)
			apart = append(apart, tableLabel(to, t))
			continue
		}
		rater := draft.NewRater(s.book.fit.Columns)
		for _, m := range movers {
			m.tables = append(m.tables, t.Name)
			m.labels = append(m.labels, tableLabel(to, t))
			rated := rater.RatePolicy(&m.risk.policy, nil)
			switch {
			case rated.Status != result.Rated:
			case m.ofPremium:
				m.reach(s.calc, uncapped(rated), "")
			default:
				m.reach(s.calc, rated.Total, "")
			}
		}
	}
	rules := "Changed rules"
	if apart != nil {
		rules += ", with " + strings.Join(apart, ", ")
	}
	for _, m := range movers {
		if m.ofPremium {
			m.reach(s.calc, m.risk.end, rules)
			m.reach(s.calc, m.To, "Renewal cap")
		} else {
			m.reach(s.calc, m.To, rules)
		}
	}
}

// tableLabel returns a table's label, with the rest of its name if another table has that label too: "Key premium (dwelling fire)".
func tableLabel(e *catalog.Edition, t *manual.Table) string {
	if !slices.ContainsFunc(e.Tables, func(other *manual.Table) bool { return other != t && other.Label == t.Label }) {
		return t.Label
	}
	name := strings.ReplaceAll(t.Name, "_", " ")
	return t.Label + " (" + strings.TrimSuffix(name, " "+strings.ToLower(t.Label)) + ")"
}

// changedTable returns one of to's tables as a file, and whether from lacks it or has other figures.
func changedTable(from, to *catalog.Edition, name string) ([]byte, bool) {
	rows, err := keyspace.Flatten(to.Edition, to.Table(name))
	if err != nil || from.Table(name) == nil {
		return nil, true
	}
	old, _ := keyspace.Flatten(from.Edition, from.Table(name)) // if it fails, the table counts as changed
	if slices.EqualFunc(rows, old, slices.Equal) {
		return nil, false
	}
	return keyspace.Encode(rows), true
}
