package workbook

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ratebook-go/ratebook/internal/book/sheet/xlsx"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/keyspace"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// Write writes an edition's tables, with their supplements, as an xlsx file.
func Write(out io.Writer, e *catalog.Edition) error {
	book := xlsx.NewWriter(out)
	first := newPage(book, book.Name(aboutSheet))
	names := make([]string, len(e.Tables))
	for i, t := range e.Tables {
		names[i] = book.Name(t.Name)
	}
	if err := first.about(e, names); err != nil {
		return err
	}
	for i, t := range e.Tables {
		rows, err := keyspace.Flatten(e.Edition, t)
		if err != nil {
			return err
		}
		err = newPage(book, names[i]).table(t, rows)
		if errors.Is(err, xlsx.ErrCellTooLong) {
			return fmt.Errorf("the table %s cannot be put in a workbook: %w; shorten it", t.Name, err)
		}
		if err != nil {
			return fmt.Errorf("the table %s cannot be put in a workbook: %w", t.Name, err)
		}
	}
	return book.Close()
}

// Standings are those that a workbook marks, each with its colour as RRGGBB.
var Standings = []struct {
	manual.Standing
	Fill, Meaning string
}{
	{manual.Recovered, "DDEBF7", "damaged or absent in the source, and fixed by the evidence in the note"},
	{manual.Doubtful, "FFF2CC", "at odds with its neighbours, or inferred; rated with a warning"},
	{manual.Supplied, "E2EFDA", "from a supplement"},
	{manual.Missing, "F8CBAD", "the manual has it and this copy does not; type the figure over the word"},
	{manual.NotOffered, "EDEDED", "the manual rules it out"},
}

func fillOf(words ...string) string {
	for _, s := range slices.Backward(Standings) {
		if slices.Contains(words, s.String()) {
			return s.Fill
		}
	}
	return ""
}

func (p *page) about(e *catalog.Edition, names []string) error {
	p.Columns = []xlsx.Column{{Width: 34}, {Width: 46}, {Width: 56}}
	p.line(title, e.Program.Title)
	p.line(plain, e.Program.Publisher)
	p.line(plain)
	for _, fact := range [][]string{{programLabel, e.Program.Name}, {editionLabel, e.Name}, {"Source", e.Reference}, {hashLabel, e.Hash()}} {
		p.line(typed, fact...)
	}
	p.line(plain)
	p.line(plain, "Change figures, keys and rows on the sheets. Formulas are read by their results. Then make an edition of the changed tables:")
	p.line(plain, "ratebook manual import THIS-FILE.xlsx my-manuals --edition YYYY-MM-DD")
	p.line(plain)
	p.line(header, "Standing", "Meaning", "")
	for _, s := range Standings {
		filled := plain
		filled.Fill = s.Fill
		p.line(filled, s.String())
		p.text(plain, s.Meaning)
	}
	p.line(plain)
	p.line(header, "Sheet", "Table", "Rule")
	for i, t := range e.Tables {
		p.line(link, names[i])
		p.text(plain, t.Label)
		p.text(plain, t.Cite)
		p.Links = append(p.Links, xlsx.Link{Cell: xlsx.CellName(0, p.row), Sheet: names[i]})
	}
	return p.write()
}

func (p *page) table(t *manual.Table, rows [][]string) error {
	layout := layoutOf(t, rows)
	p.line(title, t.Label)
	p.line(plain, t.Cite)
	p.line(plain, Reading(t, t.Across >= 0 && layout.Keys[t.Across] < 0))
	p.line(faint, tableMark+t.Name)
	p.line(plain)
	p.line(plain)
	p.Header = p.row
	numeric := t.Figures.Type.IsNumber()
	styles := make([]xlsx.Style, len(rows[0]))
	for column, heading := range rows[0] {
		s := typed
		top := header
		width := 11
		s.Wrap = true
		if numeric && slices.Contains(layout.Figures, column) {
			s.Format = ""
			s.Align = "right"
		} else if column == layout.Standing {
			s.Align = "center"
		}
		for _, row := range rows {
			width = max(width, utf8.RuneCountInString(row[column])+3)
		}
		styles[column] = s
		top.Align = s.Align
		p.Columns = append(p.Columns, xlsx.Column{Width: min(width, 70), Style: p.book.Style(s)})
		p.text(top, heading)
	}
	for _, row := range rows[1:] {
		p.line(plain)
		standing := ""
		if layout.Standing >= 0 {
			standing = row[layout.Standing]
		}
		for column, text := range row {
			s := styles[column]
			isFigure := text != "" && slices.Contains(layout.Figures, column)
			if isFigure {
				s.Fill = fillOf(text, standing)
			}
			if isFigure && numeric {
				p.figure(s, text)
			} else {
				p.text(s, text)
			}
		}
	}
	return p.write()
}

// Reading says how a table is read, where its columns do not. A wide one has its across key's values as headings.
func Reading(t *manual.Table, wide bool) string {
	var sentences []string
	if wide {
		sentences = append(sentences, fmt.Sprintf("The figures' columns are by %s.", strings.ReplaceAll(t.Keys[t.Across].Name, "_", " ")))
	}
	if t.IsCurve() {
		sentences = append(sentences, map[string]string{
			"interpolate": "Values between rows are interpolated.",
			"lower":       "A value between rows takes the lower row.",
			"higher":      "A value between rows takes the higher row.",
			"tiers":       "Each rate is per " + cmp.Or(t.Block.Text("per"), "1") + " of the amount from its row up to the next.",
		}[t.Block.Text("between")])
	}
	if t.CurveKeys() == 2 {
		sentences = append(sentences, "That holds for each of the last two keys.")
	}
	if t.Otherwise == manual.NotOffered {
		sentences = append(sentences, "What has no row is not offered.")
	}
	return strings.Join(sentences, " ")
}
