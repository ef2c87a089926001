package report

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/decimal"
)

// A notation writes an impact report's figures: for people, or plainly for a spreadsheet to take as numbers.
type notation struct{ plain bool }

func (n notation) count(i int) string {
	if n.plain {
		return strconv.Itoa(i)
	}
	return Grouped(i)
}

func (n notation) dollars(d decimal.Decimal) string {
	if n.plain {
		return d.String()
	}
	return d.Dollars()
}

func (n notation) signed(d decimal.Decimal, text string) string {
	if n.plain {
		return text
	}
	return signed(d, text)
}

func (n notation) percent(c book.Change) string {
	if c.Percent == nil {
		return "new"
	}
	return n.signed(*c.Percent, c.Percent.String()+"%")
}

func (n notation) row(c book.Change, first ...string) []string {
	if c.From.IsZero() && c.To.IsZero() {
		return append(first, "", "", "", "")
	}
	return append(first, n.dollars(c.From), n.dollars(c.To), n.signed(c.Change, n.dollars(c.Change)), n.percent(c))
}

func changeTable(name string, first ...string) sheet.Table {
	return sheet.Table{Name: name, Header: append(first, "From", "To", "Change", "Percent")}
}

func capital(s string) string {
	first := []rune(s + " ")[:1]
	return strings.ToUpper(string(first)) + strings.TrimPrefix(s, string(first))
}

func (n notation) overall(r *book.ImpactReport) sheet.Table {
	t := changeTable("Overall", "Amount", "Risks")
	t.Rows = append(t.Rows, n.row(r.Premium, "Premium", n.count(r.Compared)))
	if r.Total.From.Cmp(r.Premium.From) != 0 || r.Total.To.Cmp(r.Premium.To) != 0 {
		t.Rows = append(t.Rows, n.row(r.Total, "Total with fees", n.count(r.Compared)))
	}
	return t
}

func (n notation) breakdown(b book.Breakdown) sheet.Table {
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

// filledBands leaves out the empty bands at each end.
func filledBands(bands []book.Band) []book.Band {
	for len(bands) > 0 && bands[0].Risks == 0 {
		bands = bands[1:]
	}
	for len(bands) > 0 && bands[len(bands)-1].Risks == 0 {
		bands = bands[:len(bands)-1]
	}
	return bands
}

func (n notation) spread(r *book.ImpactReport) sheet.Table {
	t := changeTable("Spread of changes", "Band", "Risks", "Share")
	for _, b := range filledBands(r.Bands) {
		t.Rows = append(t.Rows, n.row(b.Change, b.Name, n.count(b.Risks), b.Share.String()+"%"))
	}
	return t
}

func (n notation) movers(r *book.ImpactReport) []sheet.Table {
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

func (n notation) oneSided(r *book.ImpactReport) sheet.Table {
	t := sheet.Table{Name: "Rated on one side only", Header: []string{"Risk", capital(r.Unit), "Rated on", "Total", "Why not on the other"}}
	for _, o := range r.OneSided {
		t.Rows = append(t.Rows, []string{o.ID, strconv.Itoa(o.Line), o.Side, n.dollars(o.Total), string(o.Status) + ": " + o.Message})
	}
	return t
}

func (n notation) neither(r *book.ImpactReport) sheet.Table {
	t := sheet.Table{Name: "Rated on neither side", Header: []string{"Status", "Rows", "First " + r.Unit, "Reason"}}
	for _, reason := range r.Reasons {
		t.Rows = append(t.Rows, []string{string(reason.Status), n.count(reason.Rows), strconv.Itoa(reason.Line), reason.Message})
	}
	return t
}

func describeSide(s book.Side) string {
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

func describeRows(r *book.ImpactReport) string {
	return fmt.Sprintf("%s read: %s compared, %s rated only on the from side, %s only on the to side, %s on neither",
		many(r.Rows, "row"), Grouped(r.Compared), Grouped(r.OnlyFrom), Grouped(r.OnlyTo), Grouped(r.Neither))
}

// impactNotes returns what qualifies the figures, apart from how the book was read.
func impactNotes(r *book.ImpactReport) []string {
	if w := r.Warnings; w != nil {
		return []string{fmt.Sprintf("warnings came with %s; the first, on %s %d: %s", many(w.Rows, "compared risk"), r.Unit, w.Line, w.Message)}
	}
	return nil
}

// leftOff says how many of the one-sided risks a list lacks, or is "".
func leftOff(r *book.ImpactReport, shown int) string {
	if more := r.OnlyFrom + r.OnlyTo - shown; more > 0 {
		return fmt.Sprintf("and %s more, which --details lists", Grouped(more))
	}
	return ""
}

// ImpactHeadline writes the two sides and the overall change.
func ImpactHeadline(w io.Writer, r *book.ImpactReport) error {
	var p page
	p.impactHeadline(r)
	return p.flush(w)
}

func (p *page) impactHeadline(r *book.ImpactReport) {
	p.line("Rate impact on %s", r.Book)
	p.wrap("  From  ", describeSide(r.From))
	p.wrap("  To    ", describeSide(r.To))
	p.wrap("  Book  ", describeRows(r))
	for _, note := range impactNotes(r) {
		p.wrap("  Note  ", note)
	}
	if r.Compared > 0 {
		p.table(notation{}.overall(r))
	}
}

func (p *page) table(t sheet.Table) {
	if len(t.Rows) > 0 {
		p.heading(t.Name)
		p.figures(append([][]string{t.Header}, t.Rows...))
	}
}

// ImpactText writes an impact report for a terminal.
func ImpactText(w io.Writer, r *book.ImpactReport) error {
	var p page
	var n notation
	p.impactHeadline(r)
	for _, b := range r.By {
		p.table(n.breakdown(b))
	}
	p.table(n.spread(r))
	for _, t := range n.movers(r) {
		p.table(t)
	}
	const most = 10
	for i, o := range r.OneSided[:min(most, len(r.OneSided))] {
		if i == 0 {
			p.heading(n.oneSided(r).Name)
		}
		p.line("  %s", strings.TrimSpace(fmt.Sprintf("%s (%s %d) is %s on the %s side, and %s on the other:", o.ID, r.Unit, o.Line, o.Total.Dollars(), o.Side, o.Status)))
		p.wrap("    ", o.Message)
	}
	if more := leftOff(r, most); more != "" {
		p.line("  %s", more)
	}
	if len(r.Reasons) > 0 {
		p.heading(n.neither(r).Name)
		p.reasons(r.Source, r.Reasons)
	}
	return p.flush(w)
}

// ImpactWorkbook writes an impact report as an xlsx file, with a sheet for each table.
func ImpactWorkbook(w io.Writer, r *book.ImpactReport) error {
	n := notation{plain: true}
	about := sheet.Table{Name: "About", Header: []string{"Rate impact", r.Book}, Rows: [][]string{
		{"From", describeSide(r.From)}, {"To", describeSide(r.To)}, {"Book", describeRows(r)},
	}}
	for _, note := range append(BookNotes(r.Source), impactNotes(r)...) {
		about.Rows = append(about.Rows, []string{"Note", note})
	}
	tables := []sheet.Table{n.overall(r)}
	for _, b := range r.By {
		tables = append(tables, n.breakdown(b))
	}
	oneSided := n.oneSided(r)
	if more := leftOff(r, len(r.OneSided)); more != "" {
		oneSided.Rows = append(oneSided.Rows, []string{more})
	}
	tables = slices.Concat(tables, []sheet.Table{n.spread(r)}, n.movers(r), []sheet.Table{oneSided, n.neither(r), about})
	return sheet.WriteWorkbook(w, slices.DeleteFunc(tables, func(t sheet.Table) bool { return len(t.Rows) == 0 }))
}
