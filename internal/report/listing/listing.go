// Package listing writes what became of each policy of a long run as it goes, so that the list takes no memory.
package listing

import (
	"encoding/json"
	"io"
	"strconv"

	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/policy/ledger"
)

// A JSON is one object: the array "policies", and then the fields of a summary. It writes nothing before its first policy.
type JSON[T any] struct {
	w     io.Writer
	begun bool
}

// NewJSON returns a JSON that writes to w.
func NewJSON[T any](w io.Writer) *JSON[T] { return &JSON[T]{w: w} }

const opening = `{"policies": [`

// Add writes one policy.
func (j *JSON[T]) Add(item T) error {
	text, err := json.Marshal(item)
	if err != nil {
		return err
	}
	before := ","
	if !j.begun {
		before = opening
	}
	j.begun = true
	_, err = io.WriteString(j.w, before+"\n  "+string(text))
	return err
}

// End ends the object with a summary, which must be a struct with a field.
func (j *JSON[T]) End(summary any) error {
	text, err := json.MarshalIndent(summary, "", "  ")
	if err != nil {
		return err
	}
	before := "\n],"
	if !j.begun {
		before = opening + "],"
	}
	_, err = io.WriteString(j.w, before+string(text[len("{"):])+"\n")
	return err
}

// Columns say how a kind of item is a row of a table.
type Columns[T any] struct {
	Header  []string
	Amounts []string
	Cells   func(T) []string
}

// Table calls run with a function that adds an item to a table, and then ends the table.
func (c Columns[T]) Table(w io.Writer, format sheet.Format, run func(add func(T) error) error) error {
	table, err := sheet.NewRowWriter(w, format, c.Header, c.Amounts...)
	if err == nil {
		err = run(func(item T) error { return table.Write(c.Cells(item)) })
	}
	if err != nil {
		return err
	}
	return table.Close()
}

// Arrivals are the columns of an import's list.
var Arrivals = Columns[ledger.Arrival]{
	Header:  []string{"line", "number", "outcome", "charged", "filed", "difference", "message"},
	Amounts: []string{"charged", "filed", "difference"},
	Cells: func(a ledger.Arrival) []string {
		return []string{strconv.Itoa(a.Line), a.Number, string(a.Outcome), a.Charged, a.Filed, a.Difference, a.Message}
	},
}

// Renewals are the columns of a renewal run's list.
var Renewals = Columns[ledger.Renewal]{
	Header:  []string{"number", "named_insured", "program", "agent", "due", "outcome", "old_premium", "new_premium", "difference", "percent", "message"},
	Amounts: []string{"old_premium", "new_premium", "difference", "percent"},
	Cells: func(r ledger.Renewal) []string {
		return []string{r.Number, r.NamedInsured, r.Program, r.Agent, r.Due, string(r.Outcome), r.OldPremium, r.NewPremium, r.Difference, r.Percent, r.Message}
	},
}
