package typeset

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/report/chart"
)

// A Listing is a table across the whole page, whose rows may each end with a bar of a chart.
type Listing struct {
	Title, Note string
	Header      []string
	Rows        [][]string
	Prose       int         // the column of running text, which wraps in what the others leave
	Chart       chart.Chart // with a bar for each row, or none
}

const barWidth = 96

// tones are dark for an increase and light for a decrease, so that they differ in grey too.
var tones = map[string][3]int{chart.Up: {180, 72, 15}, chart.Down: {92, 164, 214}, chart.Same: {150, 150, 150}}

// Listing sets a listing. A short one stays on one page, and a long one has its headings again on each.
func (d *Document) Listing(l Listing) {
	widths, shrink := d.listingWidths(l)
	row := func(cells []string, style Style, overBar string) {
		style.size *= shrink
		var line []Cell
		for i, text := range cells {
			switch {
			case i == l.Prose && i > 0:
				line = append(line, Gap(12), Text(text, style))
			case i == l.Prose:
				line = append(line, Text(text, style))
			case i == 0:
				line = append(line, Left(text, widths[i], style))
			default:
				line = append(line, Right(text, widths[i], style))
			}
		}
		if l.Chart.Bars != nil {
			line = append(line, Right(overBar, barWidth, style))
		}
		d.Row(line...)
	}
	leading := BodyStyle.Leading() * shrink
	d.Reserve(70 + leading*float64(min(len(l.Rows), 20)))
	d.Heading(l.Title)
	row(l.Header, LabelStyle, l.Chart.Measure)
	for i, cells := range l.Rows {
		if d.y+3*leading > bottom {
			d.newPage()
			d.Heading(l.Title + ", continued")
			row(l.Header, LabelStyle, l.Chart.Measure)
		}
		top := d.y
		row(cells, BodyStyle, "")
		if l.Chart.Bars != nil {
			d.bar(l.Chart.Bars[i], min(top, d.y-leading))
		}
	}
	if l.Note != "" {
		d.Space(3)
		d.Row(Text(l.Note, NoteStyle))
	}
}

// listingWidths gives each column of figures the room that its widest cell needs. If that is more than the
// page has, they all shrink by the share that it returns, and the type must too.
func (d *Document) listingWidths(l Listing) (widths []float64, shrink float64) {
	const gap, most = 11, 120
	d.use(BodyStyle)
	widths = make([]float64, len(l.Header))
	for _, cells := range slices.Concat([][]string{l.Header}, l.Rows) {
		for i, text := range cells {
			widths[i] = min(max(widths[i], d.pdf.GetStringWidth(settable(text))+gap), most)
		}
	}
	room := float64(Width)
	if l.Chart.Bars != nil {
		room -= barWidth
	}
	var needed float64
	for _, width := range widths {
		needed += width
	}
	shrink = min(1, room/needed)
	for i := range widths {
		widths[i] *= shrink
	}
	return widths, shrink
}

// bar draws a bar at the end of the row that was just set.
func (d *Document) bar(b chart.Bar, top float64) {
	const inset = 10
	along := func(length int) float64 { return float64(length) * (barWidth - inset) / chart.Length }
	const left = margin + Width - barWidth + inset
	tone := tones[b.Tone]
	if b.Width > 0 {
		d.pdf.SetFillColor(tone[0], tone[1], tone[2])
		d.pdf.Rect(left+along(b.Start), top+2.5, along(b.Width), 8, "F")
	}
	d.pdf.SetDrawColor(90, 90, 90)
	d.pdf.SetLineWidth(0.4)
	d.pdf.Line(left+along(b.Zero), top, left+along(b.Zero), d.y)
}
