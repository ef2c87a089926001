package book

import (
	"context"
	"io"
	"slices"
	"strconv"

	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/engine"
	"github.com/ratebook-go/ratebook/result"
)

// rateColumns are what Rate adds to each row.
var rateColumns = []string{"edition", "status", "premium", "fees", "total", "decision", "message"}

// Rate writes each row of the book to w with its premium, or with the reason why it has none.
func (b *Book) Rate(ctx context.Context, w io.Writer, format sheet.Format) (*Summary, error) {
	if err := b.needDate(); err != nil {
		return nil, err
	}
	out, err := b.create(w, format, rateColumns)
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

// A scribe is the part of a worker that lays out rows for rating, and writes what came of them.
type scribe struct {
	book *Book
	out  *sheet.Writer
	tally
	calculator

	laid   [][]string
	slab   []string // backs those of laid that have the fixed values after their cells
	column int      // the next to be written
}

// layOut returns each row's cells, one for each of the book's columns.
func (s *scribe) layOut(rows []sheet.Row) [][]string {
	s.laid, s.slab = s.laid[:0], s.slab[:0]
	for i := range rows {
		row := &rows[i]
		if row.Short {
			s.short.add(Reason{Rows: 1, Line: row.Line})
		}
		if row.Note != "" && row.Fault == "" {
			s.outside.add(Reason{Rows: 1, Line: row.Line})
		}
		cells := row.Cells
		if start := len(s.slab); len(s.book.fixed) > 0 {
			s.slab = append(append(s.slab, cells...), s.book.fixed...)
			cells = s.slab[start:]
		}
		s.laid = append(s.laid, cells)
	}
	return s.laid
}

func (s *scribe) begin(dst []byte, row *sheet.Row) []byte {
	s.column = len(row.Cells)
	return s.out.Begin(dst, row)
}

func (s *scribe) text(dst []byte, text string) []byte {
	s.column++
	return s.out.Text(dst, s.column-1, text)
}

// word writes one of our own names, which no format needs to escape.
func (s *scribe) word(dst []byte, word string) []byte {
	s.column++
	return s.out.Word(dst, s.column-1, word)
}

// amount writes d if it is there, and an empty cell if not.
func (s *scribe) amount(dst []byte, d decimal.Decimal, there bool) []byte {
	if !there {
		return s.word(dst, "")
	}
	s.column++
	return s.out.Number(dst, s.column-1, d)
}

// badRow stands for the rating of a row that has a fault, and so is not rated.
var badRow = &catalog.Row{Outcome: &engine.Outcome{Status: result.Invalid}}

func errorsOf(row *sheet.Row, rated *catalog.Row) []result.Error {
	if rated == badRow {
		return []result.Error{{Code: CodeBadRow, Message: row.Fault}}
	}
	if rated.Status == result.Invalid && isTotalLine(row.Cells) {
		return []result.Error{{Code: CodeBadRow, Message: "the row is a line of totals, not a risk; delete it"}}
	}
	return rated.Errors()
}

func isTotalLine(cells []string) bool {
	i := slices.IndexFunc(cells, func(cell string) bool { return cell != "" })
	return i >= 0 && slices.Contains([]string{"total", "totals", "subtotal", "grandtotal"}, spelling.Fold(cells[i]))
}

func editionOf(rated *catalog.Row) string {
	if rated.Edition == nil {
		return ""
	}
	return rated.Edition.Name
}

// appendLine starts a message with the place of its row.
func (s *scribe) appendLine(b []byte, line int) []byte {
	return append(strconv.AppendInt(append(append(b, s.book.in.Unit...), ' '), int64(line), 10), ": "...)
}

func appendPart(message []byte, part string) []byte {
	if len(message) > 0 && part != "" {
		message = append(message, engine.MessageSeparator...)
	}
	return append(message, part...)
}

// A rater is the worker for Rate.
type rater struct {
	scribe
	*catalog.Rater
	counts   Summary
	warnings Reason
	message  []byte
}

func (b *Book) newRater(out *sheet.Writer) *rater {
	return &rater{scribe: scribe{book: b, out: out}, Rater: b.catalog.NewRater(b.columns)}
}

func (r *rater) rows(dst []byte, rows []sheet.Row) []byte {
	r.Prepare(r.layOut(rows))
	for i := range rows {
		dst = r.out.End(r.write(dst, &rows[i], r.rate(&rows[i], i)))
	}
	return dst
}

// rate rates and counts the prepared row i, and leaves its message in r.message.
func (r *rater) rate(row *sheet.Row, i int) *catalog.Row {
	rated := r.Settled(i)
	if row.Fault != "" {
		rated = badRow
	} else if rated == nil {
		rated = r.Rate(r.laid[i])
	}
	if rated.Status == result.Rated {
		r.counts.Rated++
		r.add(&r.counts.Premium, rated.Premium)
		r.add(&r.counts.Fees, rated.Fees)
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
		r.message = engine.AppendErrors(r.appendLine(r.message[:0], row.Line), errs)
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
	r.column++
	return r.out.Bytes(dst, r.column-1, r.message)
}

func (r *rater) merge(other *rater) {
	r.tally.merge(&other.tally)
	r.warnings.add(other.warnings)
	r.counts.Rated += other.counts.Rated
	r.counts.Unrated += other.counts.Unrated
	r.counts.Invalid += other.counts.Invalid
	r.add(&r.counts.Premium, other.counts.Premium)
	r.add(&r.counts.Fees, other.counts.Fees)
	r.overflow = r.overflow || other.overflow
}

func (r *rater) summary() *Summary {
	s := r.counts
	s.Source, s.Reasons = r.book.source(&r.tally), r.commonest()
	s.Rows = s.Rated + s.Unrated + s.Invalid
	s.Total = r.keep(s.Premium.Add(s.Fees))
	if r.warnings.Rows > 0 {
		s.Warnings = &r.warnings
	}
	return &s
}
