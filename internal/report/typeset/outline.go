package typeset

// Bookmark adds this place to the outline that a PDF reader shows, at a level from 0. It returns the page's number.
func (d *Document) Bookmark(title string, level int) int {
	d.use(BodyStyle) // the library encodes a title as it would text in the current font
	d.pdf.Bookmark(settable(title), level, d.y)
	return d.pdf.PageNo()
}

// LinkedRow is Row, and a click on it turns to a page. That may be 0 for none.
func (d *Document) LinkedRow(page int, cells ...Cell) {
	d.Row(cells...)
	if page == 0 {
		return
	}
	link := d.pdf.AddLink()
	d.pdf.SetLink(link, 0, page)
	d.pdf.Link(margin, d.y-BodyStyle.Leading(), Width, BodyStyle.Leading(), link)
}
