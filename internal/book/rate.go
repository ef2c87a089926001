package book

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/worksheet"
	"github.com/ratebook-go/ratebook/result"
)

// rateColumns returns what Rate adds to each row, once the book has been surveyed.
func (b *Book) rateColumns() []string {
	if b.contents.taxes {
		return []string{"edition", "status", "premium", "fees", "taxes", "total", "decision", "message"}
	}
	return []string{"edition", "status", "premium", "fees", "total", "decision", "message"}
}

// Rate writes each row of the book to w with its premium, or with the reason why it has none.
func (b *Book) Rate(ctx context.Context, w io.Writer, format sheet.Format) (*Summary, error) {
	edition := b.opts.Edition
	b.dateBy(edition, "")
	err := b.need(manual.FieldEffectiveDate)
	if err != nil {
		return nil, err
	}
	err = b.survey(ctx)
	if err != nil {
		return nil, err
	}
	var items []string
	if b.opts.Items {
		items, err = b.itemColumns(ctx)
		if err != nil {
			return nil, err
		}
	}
	out, err := b.newOutput(w, format, slices.Concat(b.rateColumns(), items))
	if err != nil {
		return nil, err
	}
	workers, err := stream(ctx, b, out, func() *rater {
		r := b.newRater(out)
		r.edition = edition
		r.converter.OneEdition = edition != nil
		if b.opts.Items {
			r.items = newItemWriter(items)
		}
		return r
	})
	if err != nil {
		return nil, err
	}
	all := workers[0]
	for _, w := range workers[1:] {
		all.merge(w)
	}
	return all.summary(), b.named(all.err())
}

// dateBy gives a book that has no effective dates the one that picks its edition, if there is one.
func (b *Book) dateBy(date *civil.Date, where string) {
	if date != nil && b.fit.Find(manual.FieldEffectiveDate) < 0 {
		b.fit.Set(manual.FieldEffectiveDate, date.String())
		b.fit.Notices = append(b.fit.Notices, fmt.Sprintf("there is no effective_date column, so ages are as of %v%s", *date, where))
	}
}

// A rater is the worker for Rate.
type rater struct {
	workerState
	*catalog.Rater
	edition  *civil.Date // picks every row's edition, if it is not nil
	items    *itemWriter // nil unless they are wanted
	counts   Summary
	taxes    decimal.Decimal
	warnings Reason
	message  []byte
}

func (b *Book) newRater(out *sheet.Writer) *rater {
	return &rater{workerState: b.newWorkerState(out), Rater: b.catalog.NewRater(b.fit.Columns)}
}

func (r *rater) rows(dst []byte, rows []sheet.Row) []byte {
	r.prepare(rows)
	for i := range rows {
		rated := r.rate(&rows[i], i)
		r.list(&rows[i], &r.risks[i], rated, decimal.Decimal{}, "")
		dst = r.write(dst, &rows[i], rated)
		if r.items != nil {
			rated.Itemize()
			dst = r.writeItems(dst, rated, rated.Status == result.Rated)
		}
		dst = r.endPolicy(dst, &r.risks[i])
	}
	return dst
}

func (r *rater) prepare(rows []sheet.Row) { r.PrepareOn(r.riskCells(rows), r.edition) }

// outcome returns that of a row which was the ith that a rater prepared, on the same date.
func (e *entry) outcome(row *sheet.Row, r *catalog.Rater, i int, on *civil.Date) *catalog.Row {
	if isBad(row, e) {
		return badRow
	}
	if e.policy == nil {
		rated := r.Settled(i)
		if rated != nil {
			return rated
		}
	}
	return e.rate(r, on)
}

// rate rates and counts the prepared row i, and leaves its message in r.message.
func (r *rater) rate(row *sheet.Row, i int) *catalog.Row {
	risk := &r.risks[i]
	rated := risk.outcome(row, r.Rater, i, r.edition)
	if rated.Status == result.Rated {
		r.counts.Rated++
		r.counts.Premium = r.calc.Add(r.counts.Premium, rated.Premium)
		r.counts.Fees = r.calc.Add(r.counts.Fees, rated.Fees)
		if r.book.contents.taxes {
			r.taxes = r.calc.Add(r.taxes, rated.Taxes)
		}
		r.message = appendDoubts(rated.AppendMessage(r.message[:0]), row, risk)
		r.warnings.addWarning(row.Line, r.message)
	} else {
		if rated.Status == result.Unrated {
			r.counts.Unrated++
		} else {
			r.counts.Invalid++
		}
		errs := errorsOf(row, risk, rated)
		r.count(row.Line, rated.Status, errs)
		r.message = worksheet.AppendErrors(r.appendLine(r.message[:0], row.Line), errs)
		r.message = appendDoubts(r.message, row, risk)
	}
	r.message = appendPart(r.message, row.Note)
	return rated
}

// write appends a row as far as the last of rateColumns.
func (r *rater) write(dst []byte, row *sheet.Row, rated *catalog.Row) []byte {
	priced := rated.Status == result.Rated
	dst = r.begin(dst, row)
	dst = r.word(dst, editionOf(rated))
	dst = r.word(dst, string(rated.Status))
	dst = r.amount(dst, rated.Premium, priced)
	dst = r.amount(dst, rated.Fees, priced)
	if r.book.contents.taxes {
		dst = r.amount(dst, rated.Taxes, priced)
	}
	dst = r.amount(dst, rated.Total, priced)
	dst = r.word(dst, string(rated.Decision))
	return r.bytes(dst, r.message)
}

func (r *rater) merge(other *rater) {
	r.workerState.merge(&other.workerState)
	r.warnings.add(other.warnings)
	r.counts.Listed.merge(&other.counts.Listed, r.book.opts.List)
	r.counts.Rated += other.counts.Rated
	r.counts.Unrated += other.counts.Unrated
	r.counts.Invalid += other.counts.Invalid
	r.counts.Premium = r.calc.Add(r.counts.Premium, other.counts.Premium)
	r.counts.Fees = r.calc.Add(r.counts.Fees, other.counts.Fees)
	r.taxes = r.calc.Add(r.taxes, other.taxes)
}

func (r *rater) summary() *Summary {
	s := r.counts
	s.Source = r.book.source(&r.workerState)
	s.Reasons = r.commonest()
	s.Rows = r.book.rows
	s.Policies = s.Rated + s.Unrated + s.Invalid
	s.Total = r.calc.Add(s.Premium, s.Fees)
	if r.book.contents.taxes {
		s.Taxes = new(r.taxes)
		s.Total = r.calc.Add(s.Total, r.taxes)
	}
	if r.warnings.Rows > 0 {
		s.Warnings = &r.warnings
	}
	return &s
}
