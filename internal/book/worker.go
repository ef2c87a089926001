package book

import (
	"errors"
	"slices"
	"strconv"

	"github.com/ratebook-go/ratebook/internal/book/fit"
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

	converter *fit.Converter
	risks     [catalog.BatchSize]entry // the policies in hand, from riskCells
	cells     [][]string               // their cells
	groups    []*group                 // their rows, in a book with lists
}

func (b *Book) newWorkerState(out *sheet.Writer) workerState {
	return workerState{book: b, rowWriter: rowWriter{out: out}, converter: b.fit.NewConverter()}
}

// riskCells returns the cells of each policy, given its first row, one for each of the book's columns, and
// counts the rows that did not fit the header. They are good until the next call.
func (s *workerState) riskCells(rows []sheet.Row) [][]string {
	s.cells = s.cells[:0]
	s.converter.Reset()
	for i := range rows {
		s.convert(&s.risks[i].Row, &rows[i])
		if s.groups != nil {
			s.complete(&s.risks[i], s.groups[i])
		}
		s.cells = append(s.cells, s.risks[i].Cells)
	}
	return s.cells
}

func (s *workerState) convert(risk *fit.Row, row *sheet.Row) {
	if row.Short {
		s.short.add(Reason{Rows: 1, Line: row.Line})
	}
	if row.Outside && row.Fault == "" {
		s.outside.add(Reason{Rows: 1, Line: row.Line})
	}
	s.converter.Convert(risk, row.Cells, row.Line)
}

func (s *workerState) merge(other *workerState) {
	s.tally.merge(&other.tally)
	s.converter.Counts().Merge(other.converter.Counts())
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

// isBad reports whether a row is known to be invalid before it is rated.
func isBad(row *sheet.Row, risk *entry) bool { return row.Fault != "" || risk.Errors != nil }

// appendDoubts adds to a row's message what is in doubt about its values, unless its cells are out of place.
func appendDoubts(message []byte, row *sheet.Row, risk *entry) []byte {
	if row.Fault != "" {
		return message
	}
	return appendPart(message, risk.Warning)
}

// errorsOf returns why a row has no premium.
func errorsOf(row *sheet.Row, risk *entry, rated *catalog.Row) []result.Error {
	if row.Fault != "" {
		return []result.Error{{Code: CodeBadRow, Message: row.Fault}}
	}
	if rated.Status == result.Invalid && isTotalLine(row.Cells) {
		return []result.Error{{Code: CodeBadRow, Message: "the row is a line of totals, not a risk; delete it"}}
	}
	if rated == badRow {
		return risk.Errors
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
