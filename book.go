package ratebook

import (
	"cmp"
	"context"
	"io"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/book/sheet"
)

// A Format is a kind of file that [Manuals.RateBook] writes.
type Format string

// The formats.
const (
	CSV       Format = "csv"
	TSV       Format = "tsv"
	XLSX      Format = "xlsx"
	JSONLines Format = "jsonl" // one object a line
	JSON      Format = "json"  // one array of objects
)

// BookOptions say how to read a book and what to write. The zero value reads
// a book whose columns are named for fields, and writes CSV.
type BookOptions struct {
	// Name is what errors call the book, such as its file's name.
	Name string
	// Sheet names the worksheet of an xlsx file. If it is empty, the one whose header fits best is read.
	Sheet string
	// Map gives the field that a column holds, by the column's name in any spelling.
	// A column that is mapped to "" is not rated. Messages call this option --map.
	Map map[string]string
	// Set gives fields the same value in every row, whatever the book has. Messages call this option --set.
	Set Risk
	// Format is that of the output; CSV if it is empty. The input's is known by its content.
	Format Format
}

// A BookSummary counts a book's rows and adds up their premiums. Amounts are decimal strings.
type BookSummary struct {
	// Rows is Rated plus Unrated plus Invalid.
	Rows int `json:"rows"`
	// Rated counts the rows that have a premium.
	Rated int `json:"rated"`
	// Unrated counts the rows for which the manual lacks a figure.
	Unrated int `json:"unrated"`
	// Invalid counts the rows that are wrong, or that the manual rules out.
	Invalid int `json:"invalid"`

	// Premium is the sum of the rated rows' premiums.
	Premium string `json:"premium"`
	// Fees is the sum of their fees.
	Fees string `json:"fees"`
	// Total is Premium plus Fees.
	Total string `json:"total"`

	// Reasons are the commonest reasons why rows have no premium, the commonest first.
	Reasons []BookReason `json:"reasons"`
	// Warnings counts the rated rows that have a warning. It is nil if none has.
	Warnings *BookReason `json:"warnings,omitempty"`
	// UnknownColumns are the columns that no program reads. They only pass through.
	UnknownColumns []UnknownColumn `json:"unknown_columns"`
	// Notices say what to know of how the file was read.
	Notices []string `json:"notices"`
	// Unit is what a reason's Line counts: "line", "row" or "record".
	Unit string `json:"unit"`
}

// A BookReason counts the rows that have one kind of error or warning, and gives the first of them.
type BookReason struct {
	// Status is that of the rows.
	Status Status `json:"status"`
	// Code is that of their [Error].
	Code string `json:"code,omitempty"`
	// Field names the field at fault, if one is.
	Field string `json:"field,omitempty"`
	// Rows counts them.
	Rows int `json:"rows"`
	// Line is where the first is in the book, from 1.
	Line int `json:"line"`
	// Message is that of the first.
	Message string `json:"message"`
}

// An UnknownColumn is a column of a book that no program reads.
type UnknownColumn struct {
	// Name is the column's heading.
	Name string `json:"name"`
	// Suggestion is the field that it may be a slip for.
	Suggestion string `json:"suggestion,omitempty"`
}

// RateBook rates every risk in a book, as the command "ratebook rate" does. It
// reads CSV, TSV, xlsx, JSON Lines or a JSON array from r. To w it writes each
// row in order, followed by its edition, status, premium, fees, total, decision
// and message. For the summary alone, write to [io.Discard].
//
// A row that has no premium says why, and the run goes on. An error means that
// the book could not be read or written, or that ctx ended; w may then hold
// some of the rows. The end of ctx does not interrupt a Read or Write that blocks.
//
// The rows are streamed, and rated on several cores. An xlsx or JSON book cannot
// be read in one pass: unless r is an [io.ReaderAt] and an [io.Seeker], as a file
// is, it is first copied aside, to a temporary file if it is large.
func (m *Manuals) RateBook(ctx context.Context, r io.Reader, w io.Writer, opts BookOptions) (*BookSummary, error) {
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	b, err := book.Open(m.catalog, r, book.Options{Name: opts.Name, Sheet: opts.Sheet, Map: opts.Map, Set: opts.Set})
	if err != nil {
		return nil, err
	}
	defer b.Close()
	summary, err := b.Rate(ctx, w, sheet.Format(cmp.Or(opts.Format, CSV)))
	if err != nil {
		return nil, err
	}
	return newBookSummary(summary), nil
}

func newBookSummary(s *book.Summary) *BookSummary {
	summary := &BookSummary{
		Rows: s.Rows, Rated: s.Rated, Unrated: s.Unrated, Invalid: s.Invalid,
		Premium: s.Premium.String(), Fees: s.Fees.String(), Total: s.Total.String(),
		Reasons: []BookReason{}, UnknownColumns: []UnknownColumn{}, Notices: s.Notices, Unit: s.Unit,
	}
	for _, reason := range s.Reasons {
		summary.Reasons = append(summary.Reasons, BookReason(reason))
	}
	if s.Warnings != nil {
		summary.Warnings = new(BookReason(*s.Warnings))
	}
	for _, column := range s.UnknownColumns {
		summary.UnknownColumns = append(summary.UnknownColumns, UnknownColumn(column))
	}
	return summary
}
