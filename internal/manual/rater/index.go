package rater

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book/sheet/xlsx"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/rater/calc"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

// What the Index has in place of a figure.
const (
	missingMark    = `"‹missing›"`
	notOfferedMark = `"‹not offered›"`
	noRowMark      = `"‹no row›"`
)

// What stands in the Index for keys that are no value. A number is a band, so these lie beyond every other.
const (
	anyText  = "‹any›"
	noneText = "‹none›"
)

var (
	highest    = decimal.Int(1e17)
	lowest     = highest.Neg()
	noneNumber = decimal.Int(-2e17)
)

// A block is a table's rows on the Index sheet, in rising order of precedence. A row has its number, what it
// gives, and its keys: a text key's values between bars, and the ends of a number's band.
type block struct {
	sheet       *calc.Sheet
	first, last int
	keys        []blockKey
}

type blockKey struct {
	*value.Domain
	column  int
	hasStar bool
	hasOpen bool // some band leaves out an end, so there are two more columns for such ends
}

// An indexRow is a row of a block, before a key with several bands makes several of it.
type indexRow struct {
	keys  []key
	gives []string // formulas
	only  string   // the condition under which it counts
}

func (k *block) column(i int) string { return k.sheet.Range(i, k.first, k.last) }

// gives is the formula for part i of what a row gives.
func (k *block) gives(i int, row string) string {
	return fmt.Sprintf("INDEX(%s,%s)", k.column(1+i), row)
}

// writeBlock adds a block to the Index. parts are the headings of what its rows give.
func (b *builder) writeBlock(name string, domains []*value.Domain, parts []string, rows []indexRow) *block {
	s := b.index
	s.Add()
	s.Add(text(name, strong))
	headings := append([]string{"Row"}, parts...)
	k := &block{sheet: s}
	for i, d := range domains {
		bk := blockKey{Domain: d, column: len(headings)}
		for _, row := range rows {
			if p := row.keys[i].pattern; p != nil {
				bk.hasStar = bk.hasStar || p.Any
				bk.hasOpen = bk.hasOpen || slices.ContainsFunc(p.Spans, func(s value.Span) bool { return s.LowOpen || s.HighOpen })
			}
		}
		k.keys = append(k.keys, bk)
		switch {
		case d.Type.IsText():
			headings = append(headings, d.Label)
		case bk.hasOpen:
			headings = append(headings, d.Label+" from", "to", "but not", "nor")
		default:
			headings = append(headings, d.Label+" from", "to")
		}
	}
	for len(s.Columns) < len(headings) {
		s.Columns = append(s.Columns, xlsx.Column{Width: 16})
	}
	k.first = s.Add(texts(header, headings...)...) + 1
	for _, row := range rows {
		b.writeIndexRows(k, row, nil, 0)
	}
	k.last = s.Rows()
	return k
}

// writeIndexRows writes a row for each combination of the bands of the keys from i on.
func (b *builder) writeIndexRows(k *block, row indexRow, before []calc.Cell, i int) {
	if i < len(k.keys) {
		for _, cells := range b.keyCells(k.keys[i], row.keys[i]) {
			b.writeIndexRows(k, row, slices.Concat(before, cells), i+1)
		}
		return
	}
	k.sheet.Add(indexCell(when(row.only, fmt.Sprint(k.sheet.Rows()+2-k.first), zero.text)))
	for _, f := range row.gives {
		k.sheet.Extend(indexCell(f))
	}
	for _, c := range before {
		k.sheet.Extend(&c)
	}
}

// indexCell returns a cell for a formula, or for the number that it is.
func indexCell(f string) *calc.Cell {
	n, err := decimal.Parse(f)
	if err == nil {
		return &calc.Cell{Value: calc.Of(n)}
	}
	return &calc.Cell{Formula: f}
}

// keyCells returns the cells of a key, once for each of its bands.
func (b *builder) keyCells(k blockKey, own key) [][]calc.Cell {
	p := own.pattern
	if k.Type.IsText() {
		c := calc.Cell{Value: calc.OfText(anyText)}
		if p == nil {
			c.Formula = `"|"&TRIM(` + own.cell.Ref() + `&"")&"|"`
		} else if !p.Any {
			var members []string
			for _, span := range p.Spans {
				members = append(members, b.textOf(span.Low))
			}
			if p.Empty {
				members = append(members, noneText)
			}
			c.Value.Text = "|" + strings.Join(members, "|") + "|"
		}
		return [][]calc.Cell{{c}}
	}

	var bands [][]calc.Cell
	band := func(low, high calc.Cell, span value.Span) {
		cells := []calc.Cell{low, high}
		if k.hasOpen {
			cells = append(cells, leftOut(low, span.LowOpen), leftOut(high, span.HighOpen))
		}
		bands = append(bands, cells)
	}
	number := func(n decimal.Decimal) calc.Cell { return calc.Cell{Value: calc.Of(n)} }
	end := func(v value.Value, otherwise decimal.Decimal) calc.Cell {
		if v.State != value.Known {
			return number(otherwise)
		}
		return number(inCell(k.Type, v.Num))
	}
	switch {
	case p == nil:
		c := calc.Cell{Formula: typedNumber(k.Type, own.cell.Ref(), far)}
		band(c, c, value.Span{})
		return bands
	case p.Any:
		band(number(noneNumber), number(highest), value.Span{})
	case p.Empty:
		band(number(noneNumber), number(noneNumber), value.Span{})
	}
	for _, span := range p.Spans {
		band(end(span.Low, lowest), end(span.High, highest), span)
	}
	return bands
}

// leftOut returns the cell that has a band's end if the band leaves it out.
func leftOut(end calc.Cell, isOpen bool) calc.Cell {
	if isOpen {
		return end
	}
	return calc.Cell{Value: calc.OfText("-")}
}

// typedNumber is the number in a cell of a table's sheet, or else the other formula.
func typedNumber(t value.Type, cell, otherwise string) string {
	if t == value.YesNo {
		return when(cell+"="+yesText, one.text, when(cell+"="+noText, zero.text, otherwise))
	}
	return when("ISNUMBER("+cell+")", cell, fmt.Sprintf(`IFERROR(VALUE(%s&""),%s)`, cell, otherwise))
}

// figureIn is the figure in a cell of a table's sheet. A cell that is empty, or holds anything else, is missing.
func figureIn(t value.Type, c *calc.Cell) string {
	cell := c.Ref()
	otherwise := when(cell+"="+calc.Quote(manual.NotOffered.String()), notOfferedMark, missingMark)
	if t.IsNumber() || t == value.Date {
		return when("ISNUMBER("+cell+")", cell, otherwise)
	}
	if t == value.YesNo {
		return typedNumber(t, cell, otherwise)
	}
	isWord := anyOf(cell+"="+nothing, cell+"="+calc.Quote(manual.Missing.String()), cell+"="+calc.Quote(manual.NotOffered.String()))
	return when(isWord, otherwise, cell+"&"+nothing)
}

// indexOf returns a table's sheet, with its blocks written.
func (b *builder) indexOf(t *plan.Table) *tableSheet {
	s := b.tables[t]
	if s.block != nil {
		return s
	}
	if t.IsCurve() {
		b.indexCurves(t)
		return s
	}
	var rows []indexRow
	for _, e := range slices.SortedStableFunc(slices.Values(t.Entries), manual.Precedence) {
		rows = append(rows, indexRow{keysOf(e.Keys), []string{figureIn(t.Figures.Type, s.figures[e])}, always})
	}
	for _, g := range s.gaps { // as in a supplement, what is typed there wins
		rows = append(rows, indexRow{g.keys, []string{figureIn(t.Figures.Type, g.figure)}, g.figure.Ref() + "<>" + nothing})
	}
	s.block = b.writeBlock(t.Name, t.Keys, []string{"Figure"}, rows)
	return s
}

// find returns the cell that has the last of a block's rows to fit the keys, or 0.
func (b *builder) find(label string, k *block, keys []term) string {
	if k.last < k.first {
		return zero.text
	}
	var factors []string
	for i, bk := range k.keys {
		x := keys[i]
		own := k.column(bk.column)
		if bk.Type.IsText() {
			sought := b.cell(label+": the key "+bk.Name, when(x.known(), `"|"&`+x.text+`&"|"`, `"|`+noneText+`|"`))
			fits := fmt.Sprintf("ISNUMBER(FIND(%s,%s))", sought, own)
			if bk.hasStar {
				fits = fmt.Sprintf(`(%s+(%s="%s"))`, fits, own, anyText)
			}
			factors = append(factors, fits)
			continue
		}
		sought := b.cell(label+": the key "+bk.Name, when(x.known(), x.text, noneNumber.String()))
		factors = append(factors, fmt.Sprintf("(%s<=%s)*(%s>=%[2]s)", own, sought, k.column(bk.column+1)))
		if bk.hasOpen {
			factors = append(factors, fmt.Sprintf("(%s<>%s)*(%s<>%[2]s)", k.column(bk.column+2), sought, k.column(bk.column+3)))
		}
	}
	return b.cell(label+": its row in the index", "SUMPRODUCT(MAX("+strings.Join(append(factors, k.column(0)), "*")+"))")
}

// figureAt is what a row gives first, which find may not have found.
func (k *block) figureAt(row string) string {
	if row == zero.text {
		return noRowMark
	}
	return when(row+"=0", noRowMark, k.gives(0, row))
}
