// Package impact presents a rate impact study: as tables that any medium can show, as an HTML page, a PDF and a workbook.
package impact

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/report"
)

// A Notation makes the report's tables. The zero value writes figures for people;
// the workbook's writes them plainly, for a spreadsheet to take as numbers.
type Notation struct{ plain bool }

func (n Notation) count(i int) string {
	if n.plain {
		return strconv.Itoa(i)
	}
	return report.Grouped(i)
}

func (n Notation) dollars(d decimal.Decimal) string {
	if n.plain {
		return d.String()
	}
	return d.Dollars()
}

func (n Notation) signed(d decimal.Decimal, text string) string {
	if n.plain {
		return text
	}
	return report.Signed(d, text)
}

func (n Notation) percent(c book.Change) string {
	if c.Percent == nil {
		return "new"
	}
	return n.signed(*c.Percent, c.Percent.String()+"%")
}

func (n Notation) row(c book.Change, first ...string) []string {
	if c.From.IsZero() && c.To.IsZero() {
		return append(first, "", "", "", "")
	}
	return append(first, n.dollars(c.From), n.dollars(c.To), n.change(c.Change), n.percent(c))
}

func changeTable(name string, first ...string) sheet.Table {
	return sheet.Table{Name: name, Header: append(first, "From", "To", "Change", "Percent")}
}

func capital(s string) string {
	first := []rune(s + " ")[:1]
	return strings.ToUpper(string(first)) + strings.TrimPrefix(s, string(first))
}

// Overall has the change in premium, and in the total with fees if that differs.
func (n Notation) Overall(r *book.ImpactReport) sheet.Table {
	t := changeTable("Overall", "Amount", "Risks")
	t.Rows = append(t.Rows, n.row(r.Premium, "Premium", n.count(r.Compared)))
	if r.Total.From.Cmp(r.Premium.From) != 0 || r.Total.To.Cmp(r.Premium.To) != 0 {
		label := "Total with fees"
		if r.Taxes != nil {
			label += " and taxes"
		}
		t.Rows = append(t.Rows, n.row(r.Total, label, n.count(r.Compared)))
	}
	return t
}

// Breakdown has the change for each value of one field.
func (n Notation) Breakdown(b book.Breakdown) sheet.Table {
	by := strings.ReplaceAll(b.By, "_", " ")
	t := changeTable("By "+by, capital(by), "Risks")
	for _, g := range b.Groups {
		name := cmp.Or(g.Name, "(none)")
		if b.By == book.ByPeril || b.By == book.ByCoverage {
			name = strings.ReplaceAll(name, "_", " ")
		}
		t.Rows = append(t.Rows, n.row(g.Change, strings.TrimSpace(g.Program+" "+name), n.count(g.Risks)))
	}
	return t
}

const spreadName = "Spread of changes"

// Spread has the number of risks in each band of change.
func (n Notation) Spread(r *book.ImpactReport) sheet.Table {
	return n.bands(spreadName, book.FilledBands(r.Bands))
}

func (n Notation) bands(name string, bands []book.Band) sheet.Table {
	t := changeTable(name, "Band", "Risks", "Share")
	for _, b := range bands {
		t.Rows = append(t.Rows, n.row(b.Change, b.Name, n.count(b.Risks), b.Share.String()+"%"))
	}
	return t
}

// Movers lists the risks that change most.
func (n Notation) Movers(r *book.ImpactReport) []sheet.Table {
	table := func(name string, movers ...book.Mover) sheet.Table {
		t := changeTable(name, "Risk", capital(r.Unit))
		for _, m := range movers {
			t.Rows = append(t.Rows, n.row(m.Change, m.ID, strconv.Itoa(m.Line)))
		}
		return t
	}
	tables := []sheet.Table{table("Largest increases", r.Increases...), table("Largest decreases", r.Decreases...)}
	if len(r.Increases)+len(r.Decreases) > 0 {
		tables = append(tables, table("Highest and lowest percent", *r.Highest, *r.Lowest))
	}
	return tables
}

// OneSided lists the risks that only one side can rate.
func (n Notation) OneSided(r *book.ImpactReport) sheet.Table {
	t := sheet.Table{Name: "Rated on one side only", Header: []string{"Risk", capital(r.Unit), "Rated on", "Total", "Why not on the other"}}
	for _, o := range r.OneSided {
		t.Rows = append(t.Rows, []string{o.ID, strconv.Itoa(o.Line), o.Side, n.dollars(o.Total), string(o.Status) + ": " + o.Message})
	}
	return t
}

// Neither counts the risks that neither side can rate, by reason.
func (n Notation) Neither(r *book.ImpactReport) sheet.Table {
	t := sheet.Table{Name: "Rated on neither side", Header: []string{"Status", "Rows", "First " + r.Unit, "Reason"}}
	for _, reason := range r.Reasons {
		t.Rows = append(t.Rows, []string{string(reason.Status), n.count(reason.Rows), strconv.Itoa(reason.Line), reason.Message})
	}
	return t
}

// DescribeSide names the editions on one side, and says how they were chosen.
func DescribeSide(s book.Side) string {
	var editions []string
	for _, e := range s.Editions {
		editions = append(editions, e.Program+" edition "+e.Edition)
	}
	text := "in force on each risk's own date"
	if s.Date != "" {
		text = "in force on " + s.Date
	}
	if s.Proposed {
		text += ", with the proposed manuals"
	}
	return cmp.Or(strings.Join(editions, ", "), "no edition rated a risk") + " (" + text + ")"
}

// DescribeRows says how many rows were read, and how many could be compared.
func DescribeRows(r *book.ImpactReport) string {
	return fmt.Sprintf("%s read: %s compared, %s rated only on the from side, %s only on the to side, %s on neither",
		report.BookSize(r.Policies, r.Rows), report.Grouped(r.Compared), report.Grouped(r.OnlyFrom), report.Grouped(r.OnlyTo), report.Grouped(r.Neither))
}

// Notes returns what qualifies the figures, apart from how the book was read.
func Notes(r *book.ImpactReport) []string {
	w := r.Warnings
	if w != nil {
		return []string{fmt.Sprintf("warnings came with %s; the first, on %s %d: %s", report.GroupedCount(w.Rows, "compared risk"), r.Unit, w.Line, w.Message)}
	}
	return nil
}

// LeftOff says how many of the one-sided risks a list lacks, or is "".
func LeftOff(r *book.ImpactReport, shown int) string {
	more := r.OnlyFrom + r.OnlyTo - shown
	if more > 0 {
		return fmt.Sprintf("and %s more, which --details lists", report.Grouped(more))
	}
	return ""
}
