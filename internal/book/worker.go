package book

import (
	"errors"
	"slices"
	"strconv"

	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/eval"
	"github.com/ratebook-go/ratebook/internal/rating/worksheet"
	"github.com/ratebook-go/ratebook/result"
)

// workerState is what the workers for Rate, Audit and Impact all have.
type workerState struct {
	book *Book
	rowWriter
	tally
	calc decimal.Calculator

	cells [][]string // of the rows in hand, from riskCells
	slab  []string   // backs those that have the fixed values after the row's own
}

func (b *Book) newWorkerState(out *sheet.Writer) workerState {
	return workerState{book: b, rowWriter: rowWriter{out: out}}
}

// riskCells returns each row's cells, one for each of the book's columns, and
// counts the rows that did not fit the header. They are good until the next call.
func (s *workerState) riskCells(rows []sheet.Row) [][]string {
	s.cells = s.cells[:0]
	s.slab = s.slab[:0]
	for i := range rows {
		row := &rows[i]
		if row.Short {
			s.short.add(Reason{Rows: 1, Line: row.Line})
		}
		if row.Note != "" && row.Fault == "" {
			s.outside.add(Reason{Rows: 1, Line: row.Line})
		}
		cells := row.Cells
		if len(s.book.fixed) > 0 {
			start := len(s.slab)
			s.slab = append(s.slab, cells...)
			s.slab = append(s.slab, s.book.fixed...)
			cells = s.slab[start:]
		}
		s.cells = append(s.cells, cells)
	}
	return s.cells
}

func (s *workerState) merge(other *workerState) {
	s.tally.merge(&other.tally)
	s.calc.Overflow = s.calc.Overflow || other.calc.Overflow
}

// errOverflow ends a run whose totals cannot be held exactly.
var errOverflow = errors.New("the amounts are too large to add up exactly; check the book for a limit with too many digits")

// err returns errOverflow if any of the worker's arithmetic overflowed.
func (s *workerState) err() error {
	if s.calc.Overflow {
		return errOverflow
	}
	return nil
}

// badRow stands for the rating of a row that has a fault, and so is not rated.
var badRow = &catalog.Row{Outcome: &eval.Outcome{Status: result.Invalid}}

// errorsOf returns why a row has no premium.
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
func (s *workerState) appendLine(b []byte, line int) []byte {
	b = append(b, s.book.in.Unit...)
	b = append(b, ' ')
	b = strconv.AppendInt(b, int64(line), 10)
	return append(b, ": "...)
}

// appendPart adds a part to a message. Either may be empty.
func appendPart(message []byte, part string) []byte {
	if len(message) > 0 && part != "" {
		message = append(message, worksheet.MessageSeparator...)
	}
	return append(message, part...)
}
