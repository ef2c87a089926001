package book

import (
	"context"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/worksheet"
	"github.com/ratebook-go/ratebook/result"
)

// A comparer is the worker for Impact.
type comparer struct {
	workerState
	from, to side
	id       int // the column, or -1
	top      int

	onlyFrom, onlyTo, neither int
	premium, taxes, total     totals
	splits                    []split
	spread                    spread
	exhibit                   exhibit // before any cap
	capper                    capper
	subject                   subject
	lone                      catalog.Policy // the subject's row, if it has no lists
	oneSided                  []OneSided
	warnings                  Reason
	message                   []byte
}

func (c *comparer) rows(dst []byte, rows []sheet.Row) []byte {
	cells := c.riskCells(rows)
	c.from.rater.PrepareOn(cells, c.from.date)
	c.to.rater.PrepareOn(cells, c.to.date)
	for i := range cells {
		dst = c.row(dst, &rows[i], i)
	}
	return dst
}

func (c *comparer) row(dst []byte, row *sheet.Row, i int) []byte {
	risk := &c.risks[i]
	cells := risk.Cells
	from := c.from.rate(row, risk, i)
	to := c.to.rate(row, risk, i)
	id := ""
	if c.id >= 0 {
		id = cells[c.id]
	}
	c.message = c.message[:0]
	hasFrom := from.Status == result.Rated
	hasTo := to.Status == result.Rated
	switch {
	case hasFrom && hasTo:
		c.subject = subject{line: row.Line, id: id, policy: c.rowsOf(&c.lone, row, risk), from: from, to: to}
		c.compare(cells, from, to)
	case hasFrom:
		c.onlyFrom++
		c.noteOneSided(OneSided{Line: row.Line, ID: id, Side: "from", Total: from.Total}, to)
	case hasTo:
		c.onlyTo++
		c.noteOneSided(OneSided{Line: row.Line, ID: id, Side: "to", Total: to.Total}, from)
	default:
		c.neither++
		errs := errorsOf(row, risk, from)
		c.count(row.Line, from.Status, errs)
		c.message = worksheet.AppendErrors(c.appendLine(c.message, row.Line), errs)
	}
	c.message = appendDoubts(c.message, row, risk)
	if hasFrom && hasTo {
		c.warnings.addWarning(row.Line, c.message)
	}
	if c.out == nil {
		return dst
	}
	return c.endPolicy(c.writeDetails(dst, row, from, to), risk)
}

// writeDetails appends a row with detailColumns.
func (c *comparer) writeDetails(dst []byte, row *sheet.Row, from, to *catalog.Row) []byte {
	dst = c.begin(dst, row)
	for _, rated := range []*catalog.Row{from, to} {
		dst = c.word(dst, editionOf(rated))
		dst = c.word(dst, string(rated.Status))
		dst = c.amount(dst, rated.Total, rated.Status == result.Rated)
	}
	var change, percent decimal.Decimal
	compared := from.Status == result.Rated && to.Status == result.Rated
	if compared {
		change = c.calc.Sub(to.Total, from.Total)
		percent = percentOf(&c.calc, change, from.Total)
	}
	dst = c.amount(dst, change, compared)
	dst = c.amount(dst, percent, compared)
	return c.bytes(dst, appendPart(c.message, row.Note))
}

// compare counts the subject, which both sides rate.
func (c *comparer) compare(cells []string, from, to *catalog.Row) {
	t := totals{risks: 1, from: from.Total, to: to.Total}
	c.total.add(&c.calc, t)
	c.premium.add(&c.calc, totals{risks: 1, from: from.Premium, to: to.Premium})
	c.taxes.add(&c.calc, totals{risks: 1, from: from.Taxes, to: to.Taxes})
	for i := range c.splits {
		c.splits[i].add(&c.calc, c.total.risks, cells, from, to)
	}
	c.spread.add(&c.calc, c.top, &c.subject, t)
	full := uncapped(to)
	c.capper.add(&c.calc, &c.subject, full, &c.exhibit)
	c.exhibit.add(&c.calc, &c.subject, from.Premium, full)

	c.message = from.AppendMessage(c.message)
	if len(c.message) == 0 {
		c.message = to.AppendMessage(c.message)
	}
}

// noteOneSided lists a risk that one side rates, with what the other made of it.
func (c *comparer) noteOneSided(risk OneSided, other *catalog.Row) {
	if len(c.oneSided) == MaxOneSided && c.out == nil {
		return
	}
	risk.ID = strings.Clone(risk.ID)
	risk.Status = other.Status
	risk.Message = string(other.AppendMessage(nil))
	c.message = append(c.appendLine(c.message, risk.Line), risk.Message...)
	if len(c.oneSided) < MaxOneSided {
		c.oneSided = append(c.oneSided, risk)
	}
}

func (c *comparer) merge(other *comparer) {
	c.workerState.merge(&other.workerState)
	c.warnings.add(other.warnings)
	c.from.used(other.from.editions...)
	c.to.used(other.to.editions...)
	c.onlyFrom += other.onlyFrom
	c.onlyTo += other.onlyTo
	c.neither += other.neither
	c.premium.add(&c.calc, other.premium)
	c.taxes.add(&c.calc, other.taxes)
	c.total.add(&c.calc, other.total)
	for i := range c.splits {
		c.splits[i].merge(&c.calc, &other.splits[i])
	}
	c.spread.merge(&c.calc, c.top, &other.spread)
	c.capper.merge(&c.calc, &other.capper, &c.exhibit, &other.exhibit)
	c.exhibit.merge(&c.calc, &other.exhibit)
	c.oneSided = append(c.oneSided, other.oneSided...)
}

func (c *comparer) report(ctx context.Context) (*ImpactReport, error) {
	r := &ImpactReport{
		Source:   c.book.source(&c.workerState),
		From:     c.from.describe(),
		To:       c.to.describe(),
		Rows:     c.book.rows,
		Policies: c.total.risks + c.onlyFrom + c.onlyTo + c.neither,
		Compared: c.total.risks,
		OnlyFrom: c.onlyFrom,
		OnlyTo:   c.onlyTo,
		Neither:  c.neither,
		Premium:  newChange(&c.calc, c.premium.from, c.premium.to),
		Total:    newChange(&c.calc, c.total.from, c.total.to),
		By:       []Breakdown{},
		Reasons:  c.commonest(),
	}
	if !c.taxes.from.IsZero() || !c.taxes.to.IsZero() {
		r.Taxes = new(newChange(&c.calc, c.taxes.from, c.taxes.to))
	}
	if c.warnings.Rows > 0 {
		r.Warnings = &c.warnings
	}
	movers := &splitter{book: c.book, calc: &c.calc}
	c.spread.report(&c.calc, movers, r)
	if r.Compared > 0 {
		r.Filing, r.Dislocation = c.exhibit.report(&c.calc, movers)
		r.Capped = c.capper.report(&c.calc, movers, c.exhibit.whole.to, c.to.editions)
	}
	err := movers.split(ctx)
	if err != nil {
		return r, err
	}
	slices.SortFunc(c.oneSided, func(a, b OneSided) int { return a.Line - b.Line })
	r.OneSided = append([]OneSided{}, c.oneSided[:min(len(c.oneSided), MaxOneSided)]...)
	if r.Compared > 0 && slices.Equal(r.From.Editions, r.To.Editions) {
		r.Notices = append(r.Notices, "both sides have the same editions, so nothing changes; to try a supplement or other change to an edition, give its folder with --proposed")
	}
	mixed := slices.ContainsFunc(r.From.Editions, func(e Edition) bool { return e.Program != r.From.Editions[0].Program })
	for i := range c.splits {
		breakdown, err := c.splits[i].report(&c.calc, mixed)
		if err != nil {
			return r, err
		}
		if !c.splits[i].optional || slices.ContainsFunc(breakdown.Groups, func(g Group) bool { return g.Name != "" }) {
			r.By = append(r.By, breakdown)
		}
	}
	return r, nil
}
