package book

import (
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/result"
)

// Listed are the first policies with each outcome, in the book's order. [Options.List] says how many.
type Listed struct {
	NotRated, Mismatched, Warned, Plain []Outcome
}

// An Outcome is what became of one policy.
type Outcome struct {
	Line             int
	ID               string
	Program, Edition string // empty if the row led to none
	Status           result.Status
	Total            decimal.Decimal
	Message          string
	// BadValues has, by field, the values that the manual does not take.
	BadValues map[string]string

	// Of a mismatch.
	Difference decimal.Decimal
	Cause      string
}

func (l *Listed) lists() [4]*[]Outcome {
	return [...]*[]Outcome{&l.NotRated, &l.Mismatched, &l.Warned, &l.Plain}
}

// merge keeps the first of both. A worker meets its rows in order, so its own first hold all that count.
func (l *Listed) merge(other *Listed, most int) {
	for i, list := range l.lists() {
		all := append(*list, *other.lists()[i]...)
		slices.SortFunc(all, func(a, b Outcome) int { return a.Line - b.Line })
		*list = all[:min(len(all), most)]
	}
}

// list notes the policy that was just rated, if there is room. The cause is empty unless it is a mismatch.
func (r *rater) list(row *sheet.Row, risk *entry, rated *catalog.Row, difference decimal.Decimal, cause string) {
	list := &r.counts.Listed.Plain
	switch {
	case rated.Status != result.Rated:
		list = &r.counts.Listed.NotRated
	case cause != "":
		list = &r.counts.Listed.Mismatched
	case len(r.message) > 0:
		list = &r.counts.Listed.Warned
	}
	if len(*list) >= r.book.opts.List {
		return
	}
	o := Outcome{Line: row.Line, Status: rated.Status, Total: rated.Total, Difference: difference, Cause: cause}
	o.Message = strings.TrimPrefix(string(r.message), string(r.appendLine(nil, row.Line)))
	if rated.Edition != nil {
		o.Program = rated.Edition.Program.Name
		o.Edition = rated.Edition.Name
	}
	id := r.book.idColumn()
	if id >= 0 {
		o.ID = strings.Clone(risk.Cells[id])
	}
	if rated.Status == result.Invalid {
		o.BadValues = r.badValues(risk, errorsOf(row, risk, rated))
	}
	*list = append(*list, o)
}

func (r *rater) badValues(risk *entry, errs []result.Error) map[string]string {
	values := map[string]string{}
	f := r.book.fit
	for _, e := range errs {
		column := slices.IndexFunc(f.Columns, func(name string) bool { return name != "" && f.Field(name) == f.Field(e.Field) })
		if e.Code == plan.CodeBadValue && column >= 0 {
			values[e.Field] = strings.Clone(strings.TrimSpace(risk.Cells[column]))
		}
	}
	return values
}
