package fit

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/phrase"
)

// A count is a number of rows, and the line of the first.
type count struct{ rows, line int }

func (c *count) add(line int) { c.merge(count{1, line}) }

func (c *count) merge(other count) {
	if other.rows > 0 && (c.rows == 0 || other.line < c.line) {
		c.line = other.line
	}
	c.rows += other.rows
}

// Counts are what a Converter has met.
type Counts struct {
	nulls, doubts []count // by column
	dayFirst      count
}

// Merge adds the counts of another Converter of the same Fit.
func (c *Counts) Merge(other *Counts) {
	for i := range c.nulls {
		c.nulls[i].merge(other.nulls[i])
		c.doubts[i].merge(other.doubts[i])
	}
	c.dayFirst.merge(other.dayFirst)
}

// A Report is what there is to say of a Fit once its rows have been converted.
type Report struct {
	// Doubts are the unread columns that may bear on the premium.
	Doubts []Doubt `json:"doubts,omitempty"`
	// UnknownColumns are all the unread columns.
	UnknownColumns []UnknownColumn `json:"unknown_columns"`
	// NullCells counts, by column, the cells such as NULL that were read as empty.
	NullCells []NullCells `json:"null_cells,omitempty"`
	Notices   []string    `json:"notices"`
}

// A Doubt is an unread column that looks like a field which the book lacks.
type Doubt struct {
	Column   string `json:"column"`
	Rows     int    `json:"rows"`     // that were warned
	Line     int    `json:"line"`     // of the first
	Evidence string `json:"evidence"` // why it looks so
	Fix      string `json:"fix"`      // the options that settle it
}

// An UnknownColumn is one that no program reads, and that only passes through.
type UnknownColumn struct {
	Name       string `json:"name"`
	Suggestion string `json:"suggestion,omitempty"` // the field that it can be mapped to as it stands
}

// NullCells counts a column's null words.
type NullCells struct {
	Column string `json:"column"`
	Cells  int    `json:"cells"`
}

// Report sums up the counts of all of a Fit's Converters, which must have finished. The unit is what a line is called.
func (f *Fit) Report(c *Counts, unit string) Report {
	r := Report{UnknownColumns: []UnknownColumn{}, Notices: slices.Clone(f.Notices)}
	guesses := f.Guesses()
	for column, name := range f.header {
		if c.nulls[column].rows > 0 {
			r.NullCells = append(r.NullCells, NullCells{name, c.nulls[column].rows})
		}
		unknown := UnknownColumn{Name: name}
		for _, g := range guesses {
			if g.Column != column {
				continue
			}
			if g.Scale == "" {
				unknown.Suggestion = g.Field
			}
			if c.doubts[column].rows > 0 {
				r.Doubts = append(r.Doubts, Doubt{name, c.doubts[column].rows, c.doubts[column].line, g.Evidence, g.Fix})
			}
		}
		if f.isUnread(column) {
			unknown.Suggestion = cmp.Or(unknown.Suggestion, f.misspeltTwin(column))
			r.UnknownColumns = append(r.UnknownColumns, unknown)
		}
	}
	if c.dayFirst.rows > 0 {
		r.Notices = append(r.Notices, fmt.Sprintf("some dates have the day first (%d, from %s %d), so others such as 03/04/2021 may have been misread as month first; use --date-format D/M/YYYY",
			c.dayFirst.rows, unit, c.dayFirst.line))
	}
	r.Notices = append(r.Notices, f.codeNotices()...)
	return r
}

// misspeltTwin returns the field that an unread column is a misspelt second column for, or "".
// That map is safe to advise, since a row whose two cells disagree is refused.
func (f *Fit) misspeltTwin(column int) string {
	const shortest = 5 // a shorter heading is as likely to be an abbreviation of something else
	heading := spelling.Fold(f.header[column])
	if len(heading) < shortest || strings.ContainsAny(heading, "0123456789") {
		return ""
	}
	for _, p := range f.metProfiles() {
		for _, in := range p.inputs {
			if in == nil || phrase.Closest(heading, []string{spelling.Fold(in.Name)}) == "" {
				continue
			}
			isRefused := func(cells []string) bool {
				_, err := in.Parse(cells[column])
				return err != nil && !IsEmpty(cells[column])
			}
			if in.Type != value.Text && !slices.ContainsFunc(p.rows, isRefused) {
				return in.Name
			}
		}
	}
	return ""
}

// codeNotices advise --value for each field whose unknown values look like a system's codes, and not like slips.
func (f *Fit) codeNotices() []string {
	const longestCode, mostShown = 3, 8
	codes := map[string][]string{}
	for _, u := range f.UnknownValues() {
		isCode := len(u.Value) <= longestCode || u.Rows > 1
		if isCode && u.Value[0] != '#' && !slices.Contains(codes[u.Field], u.Value) {
			codes[u.Field] = append(codes[u.Field], u.Value)
		}
	}
	var notices []string
	for _, field := range sortedKeys(codes) {
		var quoted []string
		for _, code := range codes[field][:min(len(codes[field]), mostShown)] {
			quoted = append(quoted, phrase.Quote(code))
		}
		notices = append(notices, fmt.Sprintf("%s has values that the manual does not list, such as %s; if they are the book's own codes, map each as in --value %s",
			field, strings.Join(quoted, ", "), phrase.Quote(field+":"+codes[field][0]+"=VALUE")))
	}
	return notices
}
