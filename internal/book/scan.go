package book

import (
	"context"

	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/result"
)

// A Visitor is shown a rated policy, whose rows have a cell for each of the Fit's columns. What it is given is good until it returns.
type Visitor func(policy *catalog.Policy, rated *catalog.Row)

// Scan rates the book on another catalog than its own, writes nothing, and shows each rated risk to a visitor.
// Each goroutine makes one for itself. A book with no effective dates takes asOf.
func (b *Book) Scan(ctx context.Context, c *catalog.Catalog, asOf civil.Date, newVisitor func() Visitor) (*Summary, error) {
	b.dateBy(&asOf, "")
	workers, err := stream(ctx, b, nil, func() *scanner {
		r := &rater{workerState: b.newWorkerState(nil), Rater: c.NewRater(b.fit.Columns)}
		r.converter.OneEdition = true
		return &scanner{rater: r, visit: newVisitor()}
	})
	if err != nil {
		return nil, err
	}
	all := workers[0].rater
	for _, w := range workers[1:] {
		all.merge(w.rater)
	}
	return all.summary(), b.named(all.err())
}

// A scanner is the worker for Scan.
type scanner struct {
	*rater
	visit Visitor
	lone  catalog.Policy
}

func (s *scanner) rows(dst []byte, rows []sheet.Row) []byte {
	s.prepare(rows)
	for i := range rows {
		rated := s.rate(&rows[i], i)
		if rated.Status == result.Rated {
			s.visit(s.rowsOf(&s.lone, &rows[i], &s.risks[i]), rated)
		}
	}
	return dst
}

// rowsOf returns an entry's rows. For one that has no lists it fills lone, and so allocates nothing.
func (s *workerState) rowsOf(lone *catalog.Policy, row *sheet.Row, risk *entry) *catalog.Policy {
	if risk.policy != nil {
		return risk.policy
	}
	b := s.book
	*lone = catalog.Policy{Rows: append(lone.Rows[:0], risk.Cells), Lines: append(lone.Lines[:0], row.Line), Unit: b.in.Unit, Set: len(b.fit.Columns) - len(b.in.Header)}
	return lone
}

// Catalog returns the manuals that the book was opened with.
func (b *Book) Catalog() *catalog.Catalog { return b.catalog }

// Workers returns how many goroutines rate the book.
func (b *Book) Workers() int { return b.opts.workers() }

// FirstPrograms returns what the first rows give as their programs, in any spelling.
func (b *Book) FirstPrograms() map[string]bool {
	names := map[string]bool{}
	column := b.fit.Find(manual.FieldProgram)
	s := b.newWorkerState(nil)
	for i := range b.first.taken {
		names[s.riskCells(b.first.taken[i : i+1])[0][column]] = true
	}
	return names
}

// NewChange returns the change from one amount to another.
func NewChange(from, to decimal.Decimal) Change { return newChange(new(decimal.Calculator), from, to) }
