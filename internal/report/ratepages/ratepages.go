// Package ratepages prints an edition as the pages of a rate manual: its contents, the order of
// calculation in words, and the tables. Against an earlier edition, it marks what changed.
package ratepages

import (
	"io"
	"strconv"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/report"
	"github.com/ratebook-go/ratebook/internal/report/typeset"
)

// pages is an edition as it is being set.
type pages struct {
	*typeset.Document
	edition *catalog.Edition
	words   *wording
	changes *changes
	tables  []table

	contents []entry // those of the sections that have been set so far
}

// An entry is a line of the contents.
type entry struct {
	level       int
	title, cite string
	change      string
	page        int
}

// Write writes an edition's rate pages as a PDF. If from is not nil, what has changed since that edition is marked.
func Write(w io.Writer, e, from *catalog.Edition) error {
	p := pages{edition: e, words: newWording(e)}
	var err error
	p.changes, err = changesSince(from, e)
	if err != nil {
		return err
	}
	for _, t := range e.Tables {
		laidOut, err := p.layOut(t)
		if err != nil {
			return err
		}
		p.tables = append(p.tables, laidOut)
	}
	// The first setting finds the sections. The second finds their pages, once the contents have taken their room.
	for range 3 {
		p.set()
	}
	return p.Output(w)
}

func (p *pages) set() {
	contents := p.contents
	p.contents = nil
	p.Document = typeset.New(p.edition.Program.Title + ", " + editionName(p.edition))
	p.cover(contents)
	p.summaryOfChanges()
	p.calculation()
	p.definitions()
	for i, t := range p.tables {
		if i == 0 {
			p.part("Tables", "Each is cited in the order of calculation by its number.")
		}
		p.table(t)
	}
}

func editionName(e *catalog.Edition) string {
	if e.Name == manual.Undated {
		return "undated edition"
	}
	return "edition of " + e.Name
}

func (p *pages) cover(contents []entry) {
	e := p.edition
	p.Part(e.Program.Title, "Rate pages")
	p.Space(6)
	p.pair("Publisher", e.Program.Publisher)
	if e.Name == manual.Undated {
		p.pair("Effective", "The source gives no date")
	} else {
		p.pair("Effective", e.Name)
	}
	if e.RenewalsFrom != e.From {
		p.pair("For renewals", e.RenewalsFrom.String())
	}
	p.pair("Source", e.Reference)
	p.pair("Superseded", e.StaleMessage)
	p.pair("Edition hash", e.Hash())
	if p.changes.from != nil {
		p.pair("Compared with", "The "+editionName(p.changes.from)+". A shaded figure is new or changed, and has the earlier one below it.")
	}
	p.legend()
	p.Heading("Contents")
	for _, c := range contents {
		style := typeset.BodyStyle
		if c.level == 0 {
			style = typeset.StrongStyle
			p.Space(4)
		}
		p.LinkedRow(c.page, typeset.Gap(float64(1+10*c.level)), typeset.Text(c.title, style), typeset.Left(c.cite, 150, typeset.NoteStyle),
			typeset.Right(c.change, 50, typeset.StrongStyle), typeset.Right(strconv.Itoa(c.page), 30, style))
	}
}

// legend explains the standings that the tables have, with how many figures have each.
func (p *pages) legend() {
	counts := map[manual.Standing]int{}
	for _, t := range p.tables {
		for standing, n := range t.standings {
			counts[standing] += n
		}
	}
	if len(counts) > 0 {
		p.Heading("Standing of the figures")
	}
	for standing, s := range standings {
		n := counts[manual.Standing(standing)]
		if n > 0 {
			p.Row(typeset.Left(s.sign, 96, typeset.LabelStyle), typeset.Text(s.meaning, typeset.BodyStyle), typeset.Amount(report.Grouped(n), typeset.BodyStyle))
		}
	}
}

func (p *pages) pair(label, value string) {
	if value != "" {
		p.Pair(label, value)
	}
}

// part starts a page that the contents list.
func (p *pages) part(title, subtitle string) {
	p.Part(title, subtitle)
	p.contents = append(p.contents, entry{title: title, page: p.Bookmark(title, 0)})
}

// section starts a section that the contents list.
func (p *pages) section(title, cite, change string) {
	p.Space(6)
	p.Reserve(110)
	p.contents = append(p.contents, entry{1, title, cite, change, p.Bookmark(title, 1)})
	p.Heading(title, typeset.Right(cite, citeWidth+80, typeset.LabelStyle), typeset.Right(change, p.changes.width(), typeset.StrongStyle))
}
