package ratebook

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/book/fit"
	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/civil"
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
	Parquet   Format = "parquet"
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
	// Values gives, by field, the manual's value for each of the book's own codes. Messages call this option --value.
	Values map[string]map[string]string
	// Scale gives the number that a field's amounts are multiplied by, such as "1000". Messages call this option --scale.
	Scale map[string]string
	// DateFormat says how dates are written, such as "MDDYY" or "D/M/YYYY". Messages call this option --date-format.
	DateFormat string
	// Mapping is the text of a file that --save-mapping wrote. The options above are laid over it.
	Mapping string
	// Edition, if it is not empty, is a date. Every row is rated on the edition then in force, with its ages unchanged.
	Edition string
	// Items adds a column for the premium of each coverage and peril.
	Items bool
	// Format is that of the output; CSV if it is empty. The input's is known by its content.
	Format Format
}

// A BookSummary counts a book's rows and adds up their premiums. Amounts are decimal strings.
type BookSummary struct {
	// Rows counts the rows. It is the same as Policies, unless a program with lists has policies of several rows.
	Rows int `json:"rows"`
	// Policies is Rated plus Unrated plus Invalid.
	Policies int `json:"policies"`
	// Rated counts the policies that have a premium.
	Rated int `json:"rated"`
	// Unrated counts the policies for which the manual lacks a figure.
	Unrated int `json:"unrated"`
	// Invalid counts the policies that are wrong, or that the manual rules out.
	Invalid int `json:"invalid"`

	// Premium is the sum of the rated policies' premiums.
	Premium string `json:"premium"`
	// Fees is the sum of their fees.
	Fees string `json:"fees"`
	// Taxes is the sum of their taxes. It is empty unless a program in the book has any.
	Taxes string `json:"taxes,omitempty"`
	// Total is Premium plus Fees plus Taxes.
	Total string `json:"total"`

	// Reasons are the commonest reasons why rows have no premium, the commonest first.
	Reasons []BookReason `json:"reasons"`
	// Warnings counts the rated rows that have a warning. It is nil if none has.
	Warnings *BookReason `json:"warnings,omitempty"`
	// UnknownColumns are the columns that no program reads. They only pass through.
	UnknownColumns []UnknownColumn `json:"unknown_columns"`
	// Doubts are the unread columns that look like a field which the book lacks. Their rows may be mispriced.
	Doubts []BookDoubt `json:"doubts,omitempty"`
	// NullCells counts, by column, the cells such as NULL that were read as empty.
	NullCells map[string]int `json:"null_cells,omitempty"`
	// Notices say what to know of how the file was read.
	Notices []string `json:"notices"`
	// OtherLines counts the lines that are not rows, by their kind.
	OtherLines []OtherLines `json:"other_lines"`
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

// A BookDoubt is an unread column that looks like a field.
type BookDoubt struct {
	// Column is its heading.
	Column string `json:"column"`
	// Rows counts the rows that were warned of it.
	Rows int `json:"rows"`
	// Line is where the first is in the book, from 1.
	Line int `json:"line"`
	// Evidence says why it looks like a field.
	Evidence string `json:"evidence"`
	// Fix gives the options that settle it.
	Fix string `json:"fix"`
}

// OtherLines counts a book's lines of one kind that are not policies, and gives the first of them.
type OtherLines struct {
	// Kind is "title", "header", "rule", "footer" or "blank".
	Kind string `json:"kind"`
	// Lines counts them.
	Lines int `json:"lines"`
	// Line is where the first is in the book, from 1.
	Line int `json:"line"`
	// Text is the start of the first.
	Text string `json:"text,omitempty"`
}

// An UnknownColumn is a column of a book that no program reads.
type UnknownColumn struct {
	// Name is the column's heading.
	Name string `json:"name"`
	// Suggestion is the field that it can be mapped to, if its heading or its values point to one that the book lacks.
	Suggestion string `json:"suggestion,omitempty"`
}

// RateBook rates every risk in a book, as the command "ratebook rate" does. It
// reads CSV, TSV, xlsx, JSON, JSON Lines or Parquet from r, which may be in gzip or
// zip. To w it writes each row in order, followed by its edition, status, premium,
// fees, total, decision and message. For the summary alone, write to [io.Discard].
//
// If a program in the book has taxes, a column of them follows the fees. If it has lists,
// adjacent rows that share an id are one policy, whose outcome is on the first of them.
//
// A row that has no premium says why, and the run goes on. An error means that
// the book could not be read or written, or that ctx ended; w may then hold
// some of the rows. The end of ctx does not interrupt a Read or Write that blocks.
//
// The rows are streamed, and rated on several cores. Only CSV and TSV can be read
// in one pass. Any other book is first copied aside, to a temporary file if it is
// large, unless it is not compressed and r is an [io.ReaderAt] and an [io.Seeker].
// So is CSV, if the manuals have lists or taxes that the book may need.
func (m *Manuals) RateBook(ctx context.Context, r io.Reader, w io.Writer, opts BookOptions) (*BookSummary, error) {
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	options, err := opts.internal()
	if err != nil {
		return nil, err
	}
	b, err := book.Open(m.catalog, r, options)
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

func (o *BookOptions) internal() (book.Options, error) {
	saved, err := fit.Read(strings.NewReader(o.Mapping))
	if err != nil {
		return book.Options{}, fmt.Errorf("the mapping: %w", err)
	}
	given := fit.Mapping{Map: o.Map, Set: o.Set, Values: o.Values, Scale: o.Scale, DateFormat: o.DateFormat}
	options := book.Options{Name: o.Name, Sheet: o.Sheet, Mapping: saved.Overlay(given), Items: o.Items}
	if o.Edition != "" {
		date, err := civil.Parse(o.Edition)
		if err != nil {
			return options, fmt.Errorf("the edition %q %w", o.Edition, err)
		}
		options.Edition = &date
	}
	return options, nil
}

func newBookSummary(s *book.Summary) *BookSummary {
	summary := &BookSummary{
		Rows: s.Rows, Policies: s.Policies, Rated: s.Rated, Unrated: s.Unrated, Invalid: s.Invalid,
		Premium: s.Premium.String(), Fees: s.Fees.String(), Total: s.Total.String(),
		Reasons: []BookReason{}, UnknownColumns: []UnknownColumn{}, Notices: s.Notices, Unit: s.Unit,
	}
	if s.Taxes != nil {
		summary.Taxes = s.Taxes.String()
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
	for _, doubt := range s.Doubts {
		summary.Doubts = append(summary.Doubts, BookDoubt(doubt))
	}
	if s.NullCells != nil {
		summary.NullCells = map[string]int{}
	}
	for _, nulls := range s.NullCells {
		summary.NullCells[nulls.Column] += nulls.Cells
	}

	summary.OtherLines = []OtherLines{}
	for _, lines := range s.OtherLines {
		summary.OtherLines = append(summary.OtherLines, OtherLines(lines))
	}
	return summary
}
