package typeset

import (
	"slices"
	"strings"
)

// A Grid is a table of figures that is fitted to the page. Its headings are repeated on each page.
// One that is too wide is cut into panels, and one that is narrow and long runs in several columns.
type Grid struct {
	Title string   // set again, as "continued", on each further page
	Heads []string // one for each column
	Keys  int      // how many of the first columns name the row; each panel repeats them
	Over  string   // a heading over the other columns
	Words bool     // whether those hold words, which are set to the left
	Rows  [][]Figure
}

// A Figure is one cell of a Grid.
type Figure struct {
	Text   string
	Mark   string // raised after the text, as a footnote's number is
	Under  string // small print below the text
	Shaded bool
}

var (
	figureStyle = Style{size: 8}
	headStyle   = Style{size: 8, bold: true}
	markStyle   = Style{size: 5.5}
	underStyle  = Style{size: 6.5, grey: 70}
)

const (
	padding    = 4   // on each side of a cell's text
	widestCell = 190 // longer text wraps
	widestHead = 64  // a heading makes its column no wider than this, unless one word does
	panelGap   = 16
	shortGrid  = 16 // a grid of so few rows is never set in several columns
)

// A panel is some of a grid's columns, which fit across the page.
type panel struct {
	*Document
	grid    Grid
	columns []int
	widths  []float64 // of all the grid's columns
	marks   []float64 // the room at the right of each for its marks
}

// Grid sets a grid.
func (d *Document) Grid(g Grid) {
	p := panel{Document: d, grid: g}
	p.measure()
	for column := range g.Keys {
		p.columns = append(p.columns, column)
	}
	for column := g.Keys; column < len(g.Heads); column++ {
		if len(p.columns) > g.Keys && p.width()+p.widths[column] > Width {
			p.set()
			p.columns = p.columns[:g.Keys]
		}
		p.columns = append(p.columns, column)
	}
	p.set()
}

func (d *Document) widthOf(text string, st Style) float64 {
	d.use(st)
	return d.pdf.GetStringWidth(settable(text)) + 0.01
}

// measure finds each column's width. The keys leave room for at least one figure.
func (p *panel) measure() {
	var keys, widestFigure float64
	for column, head := range p.grid.Heads {
		width := min(p.widthOf(head, headStyle), widestHead)
		for word := range strings.FieldsSeq(head) {
			width = max(width, p.widthOf(word, headStyle))
		}
		mark := 0.0
		for _, row := range p.grid.Rows {
			f := row[column]
			width = max(width, p.widthOf(f.Text, f.style()), p.widthOf(f.Under, underStyle))
			mark = max(mark, p.widthOf(f.Mark, markStyle))
		}
		width = min(width, widestCell) + mark + 2*padding
		p.widths = append(p.widths, width)
		p.marks = append(p.marks, mark)
		if column < p.grid.Keys {
			keys += width
		} else {
			widestFigure = max(widestFigure, width)
		}
	}
	room := min(Width-widestFigure, max(Width-(p.sum()-keys), 0.55*Width))
	if keys > room {
		for column := range p.grid.Keys {
			p.widths[column] *= room / keys
		}
	}
}

func (p *panel) sum() (width float64) {
	for _, w := range p.widths {
		width += w
	}
	return width
}

func (p *panel) width() (width float64) {
	for _, column := range p.columns {
		width += p.widths[column]
	}
	return width
}

func (f Figure) style() Style {
	if f.Shaded {
		return headStyle
	}
	return figureStyle
}

// set runs the panel's rows down as many columns as fit side by side, and on to further pages.
func (p *panel) set() {
	rows := slices.DeleteFunc(slices.Clone(p.grid.Rows), p.isBlank)
	across := max(1, min(int((Width+panelGap)/(p.width()+panelGap)), len(rows)/shortGrid+1))
	head := p.head(0, 0, false)
	for len(rows) > 0 {
		if p.y+head+min(p.height(rows), 5*figureStyle.Leading()) > bottom {
			p.newPage()
			p.Row(Text(p.grid.Title+", continued", StrongStyle))
		}
		top := p.y + 3
		perColumn := (len(rows) + across - 1) / across
		for i := 0; i < across && len(rows) > 0; i++ {
			x := margin + float64(i)*(p.width()+panelGap)
			y := top + p.head(x, top, true)
			var above []Figure
			for n := 0; n < perColumn && len(rows) > 0 && (n == 0 || y+p.height(rows[:1]) <= bottom); n++ {
				y += p.row(x, y, rows[0], above, true)
				above = rows[0]
				rows = rows[1:]
			}
			p.line(x, y, p.width(), 0)
			p.y = max(p.y, y+4)
		}
		if len(rows) > 0 {
			p.y = bottom
		}
	}
}

// isBlank reports whether a row has no figure in this panel.
func (p *panel) isBlank(row []Figure) bool {
	return !slices.ContainsFunc(p.columns[p.grid.Keys:], func(column int) bool { return row[column].Text != "" })
}

func (p *panel) height(rows [][]Figure) (height float64) {
	for _, row := range rows[:min(len(rows), 5)] {
		height += p.row(0, 0, row, nil, false)
	}
	return height
}

// head returns the height of the headings, and sets them if told to draw.
func (p *panel) head(x, y float64, draw bool) float64 {
	var keys, over float64
	for _, width := range p.widths[:p.grid.Keys] {
		keys += width
	}
	if p.grid.Over != "" {
		over = p.text(p.grid.Over, x+keys, y+1, max(p.width()-keys, widestHead), headStyle, false, draw) + 1
	}
	heights := make([]float64, len(p.widths))
	for _, column := range p.columns {
		heights[column] = p.text(p.grid.Heads[column], 0, 0, p.widths[column]-p.marks[column], headStyle, false, false)
	}
	height := over + slices.Max(heights) + 3
	if !draw {
		return height
	}
	p.line(x, y, p.width(), 0)
	p.line(x, y+height, p.width(), 0)
	if over > 0 {
		p.line(x+keys+padding, y+over, p.width()-keys-padding, 170)
	}
	for _, column := range p.columns {
		p.text(p.grid.Heads[column], x, y+height-1-heights[column], p.widths[column]-p.marks[column], headStyle, p.isRight(column), true)
		x += p.widths[column]
	}
	return height
}

func (p *panel) isRight(column int) bool { return column >= p.grid.Keys && !p.grid.Words }

// row returns a row's height, and sets it if told to draw. The first keys are left out where they repeat the row above.
func (p *panel) row(x, y float64, row, above []Figure, draw bool) float64 {
	repeated := 0
	for above != nil && repeated < p.grid.Keys-1 && row[repeated] == above[repeated] {
		repeated++
	}
	if draw && above != nil {
		indent := 0.0
		for _, width := range p.widths[:repeated] {
			indent += width
		}
		p.line(x+indent, y, p.width()-indent, 215)
	}
	height := 0.0
	for _, column := range p.columns {
		if column >= repeated {
			height = max(height, p.cell(x, y, row[column], column, draw))
		}
		x += p.widths[column]
	}
	return height
}

func (p *panel) cell(x, y float64, f Figure, column int, draw bool) float64 {
	if draw && f.Shaded {
		p.pdf.SetFillColor(255, 240, 190)
		p.pdf.Rect(x+1, y+0.5, p.widths[column]-2, p.cell(x, y, f, column, false)-1, "F")
	}
	width := p.widths[column] - p.marks[column]
	height := 1 + p.text(f.Text, x, y+0.5, width, f.style(), p.isRight(column), draw)
	if draw && f.Mark != "" {
		end := width - padding
		if !p.isRight(column) {
			end = min(end, padding+p.widthOf(f.Text, f.style()))
		}
		p.use(markStyle)
		p.pdf.Text(x+end+0.5, y+6, settable(f.Mark))
	}
	if f.Under != "" {
		height += p.text(f.Under, x, y+height-1, width, underStyle, p.isRight(column), draw)
	}
	return height
}

// text returns the height of text that is wrapped within a cell's width, and sets it if told to draw.
func (p *panel) text(text string, x, y, width float64, st Style, right, draw bool) float64 {
	p.use(st)
	lines := p.lines(text, width-2*padding)
	for n, line := range lines {
		at := x + padding
		if right {
			at = x + width - padding - p.pdf.GetStringWidth(line)
		}
		if draw && line != "" {
			p.pdf.Text(at, y+st.Leading()*(float64(n)+0.75), line)
		}
	}
	return st.Leading() * float64(len(lines))
}

func (p *panel) line(x, y, width float64, grey int) {
	p.pdf.SetDrawColor(grey, grey, grey)
	p.pdf.SetLineWidth(0.5)
	p.pdf.Line(x, y, x+width, y)
}
