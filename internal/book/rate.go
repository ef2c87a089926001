package book

import (
	"context"
	"io"

	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/worksheet"
	"github.com/ratebook-go/ratebook/result"
)

// rateColumns are what Rate adds to each row.
var rateColumns = []string{"edition", "status", "premium", "fees", "total", "decision", "message"}

// Rate writes each row of the book to w with its premium, or with the reason why it has none.
func (b *Book) Rate(ctx context.Context, w io.Writer, format sheet.Format) (*Summary, error) {
	err := b.needDate()
	if err != nil {
		return nil, err
	}
	out, err := b.newOutput(w, format, rateColumns)
	if err != nil {
		return nil, err
	}
	workers, err := stream(ctx, b, out, func() *rater { return b.newRater(out) })
	if err != nil {
		return nil, err
	}
	all := workers[0]
	for _, w := range workers[1:] {
		all.merge(w)
	}
	return all.summary(), b.named(all.err())
}

// A rater is the worker for Rate.
type rater struct {
	workerState
	*catalog.Rater
	counts   Summary
	warnings Reason
	message  []byte
}

func (b *Book) newRater(out *sheet.Writer) *rater {
	return &rater{workerState: b.newWorkerState(out), Rater: b.catalog.NewRater(b.columns)}
}

func (r *rater) rows(dst []byte, rows []sheet.Row) []byte {
	r.Prepare(r.riskCells(rows))
	for i := range rows {
		rated := r.rate(&rows[i], i)
		dst = r.write(dst, &rows[i], rated)
		dst = r.end(dst)
	}
	return dst
}

// rate rates and counts the prepared row i, and leaves its message in r.message.
func (r *rater) rate(row *sheet.Row, i int) *catalog.Row {
	rated := r.Settled(i)
	if row.Fault != "" {
		rated = badRow
	} else if rated == nil {
		rated = r.Rate(r.cells[i])
	}
	if rated.Status == result.Rated {
		r.counts.Rated++
		r.counts.Premium = r.calc.Add(r.counts.Premium, rated.Premium)
		r.counts.Fees = r.calc.Add(r.counts.Fees, rated.Fees)
		r.message = rated.AppendMessage(r.message[:0])
		r.warnings.addWarning(row.Line, r.message)
	} else {
		if rated.Status == result.Unrated {
			r.counts.Unrated++
		} else {
			r.counts.Invalid++
		}
		errs := errorsOf(row, rated)
		r.count(row.Line, rated.Status, errs)
		r.message = worksheet.AppendErrors(r.appendLine(r.message[:0], row.Line), errs)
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
	dst = r.amount(dst, rated.Total, priced)
	dst = r.word(dst, string(rated.Decision))
	return r.bytes(dst, r.message)
}

func (r *rater) merge(other *rater) {
	r.workerState.merge(&other.workerState)
	r.warnings.add(other.warnings)
	r.counts.Rated += other.counts.Rated
	r.counts.Unrated += other.counts.Unrated
	r.counts.Invalid += other.counts.Invalid
	r.counts.Premium = r.calc.Add(r.counts.Premium, other.counts.Premium)
	r.counts.Fees = r.calc.Add(r.counts.Fees, other.counts.Fees)
}

func (r *rater) summary() *Summary {
	s := r.counts
	s.Source = r.book.source(&r.tally)
	s.Reasons = r.commonest()
	s.Rows = s.Rated + s.Unrated + s.Invalid
	s.Total = r.calc.Add(s.Premium, s.Fees)
	if r.warnings.Rows > 0 {
		s.Warnings = &r.warnings
	}
	return &s
}
