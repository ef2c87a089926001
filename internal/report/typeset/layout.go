package typeset

// Sized returns the style at another size, in points.
func (s Style) Sized(points float64) Style {
	s.size = points
	return s
}

// Page starts a page with nothing on it.
func (d *Document) Page() { d.newPage() }

// Section is Heading in less room, for a crowded page.
func (d *Document) Section(text string, more ...Cell) {
	d.y += 8
	d.Reserve(32)
	d.Row(append([]Cell{Text(text, HeadingStyle.Sized(10))}, more...)...)
	d.Rule(120)
}

// Continue starts a page with a small title, unless the rows have already run on past the page that has a Foot.
func (d *Document) Continue(title, right string) {
	if d.footPage != 0 && d.footPage < d.pdf.PageNo() {
		return
	}
	d.newPage()
	d.Row(Text(title, HeadingStyle.Sized(13)), Right(right, Width/2, BodyStyle))
}

// Beside sets blocks of rows from the same height, and goes on below the longest. They must keep to their own columns, and fit the page.
func (d *Document) Beside(blocks ...func()) {
	top := d.y
	lowest := d.y
	for _, set := range blocks {
		d.y = top
		set()
		lowest = max(lowest, d.y)
	}
	d.y = lowest
}

// Foot sets a block of some height at the foot of the page in hand. Other rows run on to the next page before they reach it.
func (d *Document) Foot(height float64, set func()) {
	y := d.y
	d.y = bottom - height
	set()
	d.y = y
	d.footPage = d.pdf.PageNo()
	d.footHeight = height
}

// floor returns how far down rows may go on the page in hand.
func (d *Document) floor() float64 {
	if d.footPage == d.pdf.PageNo() {
		return bottom - d.footHeight
	}
	return bottom
}
