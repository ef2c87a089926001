package book

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/engine"
	"github.com/ratebook-go/ratebook/result"
)

// ImpactOptions say which two sets of rates to compare, and what to report.
type ImpactOptions struct {
	// From and To pick the editions in force on those dates. Nil picks each risk's own.
	From, To *civil.Date
	// Proposed rates the To side, if it is not the book's own catalog.
	Proposed *catalog.Catalog

	// By names the breakdowns: "peril", "coverage", a field, a named value of the
	// manual's, or a column. If it is empty they are peril, territory and form.
	By []string
	// Top is how many of the largest movers to list each way; 10 if zero.
	Top int

	// Details, if not nil, gets every row with its outcome on both sides.
	Details       io.Writer
	DetailsFormat sheet.Format
}

// MaxTop is the most movers that are listed each way.
const MaxTop = 1000

var detailColumns = []string{"from_edition", "from_status", "from_total", "to_edition", "to_status", "to_total", "change", "percent", "message"}

// Impact rates each risk under two sets of rates. Only the edition changes: a
// risk keeps its effective date on both sides, and so its age.
func (b *Book) Impact(ctx context.Context, opts ImpactOptions) (*ImpactReport, error) {
	if b.find(manual.FieldEffectiveDate) < 0 && opts.From != nil {
		b.set(manual.FieldEffectiveDate, opts.From.String())
		b.notices = append(b.notices, fmt.Sprintf("there is no effective_date column, so ages are as of %v on both sides", *opts.From))
	}
	if err := b.needDate(); err != nil {
		return nil, err
	}
	splits, err := b.splits(opts.By)
	if err != nil {
		return nil, b.named(err)
	}
	opts.Top = min(cmp.Or(max(opts.Top, 0), 10), MaxTop)
	var out *sheet.Writer
	if opts.Details != nil {
		if out, err = b.create(opts.Details, opts.DetailsFormat, detailColumns); err != nil {
			return nil, err
		}
	}
	id := b.idColumn()
	workers, err := stream(ctx, b, out, func() *comparer {
		c := &comparer{scribe: scribe{book: b, out: out}, id: id, top: opts.Top}
		c.from = side{b.catalog.NewRater(b.columns), opts.From, nil}
		c.to = side{cmp.Or(opts.Proposed, b.catalog).NewRater(b.columns), opts.To, nil}
		for _, s := range splits {
			s.groups = map[groupKey]*totals{}
			c.splits = append(c.splits, s)
		}
		return c
	})
	if err != nil {
		return nil, err
	}
	all := workers[0]
	for _, w := range workers[1:] {
		all.merge(w)
	}
	report, err := all.report()
	report.To.Proposed = opts.Proposed != nil
	return report, b.named(cmp.Or(err, all.err()))
}

func (b *Book) idColumn() int {
	if i := slices.IndexFunc(b.columns, func(name string) bool { return spelling.Fold(name) == manual.FieldID }); i >= 0 {
		return i
	}
	return b.find(manual.FieldID)
}

// A side rates rows on one of the two sets of rates.
type side struct {
	rater    *catalog.Rater
	date     *civil.Date
	editions []*catalog.Edition // those that have rated a row
}

func (s *side) rate(row *sheet.Row, cells []string) (rated *catalog.Row) {
	switch {
	case row.Fault != "":
		return badRow
	case s.date == nil:
		rated = s.rater.Rate(cells)
	default:
		rated = s.rater.RateOn(cells, *s.date)
	}
	if rated.Status == result.Rated {
		s.used(rated.Edition)
	}
	return rated
}

func (s *side) used(editions ...*catalog.Edition) {
	for _, e := range editions {
		if !slices.Contains(s.editions, e) {
			s.editions = append(s.editions, e)
		}
	}
}

func (s *side) describe() Side {
	d := Side{Editions: []Edition{}}
	if s.date != nil {
		d.Date = s.date.String()
	}
	slices.SortFunc(s.editions, func(a, b *catalog.Edition) int {
		return cmp.Or(strings.Compare(a.Program.Name, b.Program.Name), cmp.Compare(a.From, b.From))
	})
	for _, e := range s.editions {
		d.Editions = append(d.Editions, Edition{e.Program.Name, e.Name, e.Hash()})
	}
	return d
}

// A comparer is the worker for Impact.
type comparer struct {
	scribe
	from, to side
	id       int // the column, or -1
	top      int

	onlyFrom, onlyTo, neither int
	premium, total            totals
	splits                    []split
	spread                    spread
	oneSided                  []OneSided
	warnings                  Reason
	message                   []byte
}

// totals are a group's amounts on both sides.
type totals struct {
	risks    int
	from, to decimal.Decimal
	last     int // the last risk counted, so that one with several items counts once
}

func (k *calculator) addTotals(sum *totals, t totals) {
	sum.risks += t.risks
	k.add(&sum.from, t.from)
	k.add(&sum.to, t.to)
}

func (k *calculator) change(from, to decimal.Decimal) Change {
	c := Change{From: from, To: to, Change: k.keep(to.Sub(from))}
	if !from.IsZero() {
		c.Percent = new(k.percent(c.Change, from.Abs()))
	}
	return c
}

func (k *calculator) percent(part, whole decimal.Decimal) decimal.Decimal {
	return decimal.New(k.keep(part.DivRound(whole, 4, decimal.HalfUp)).Coef(), 2)
}

func (c *comparer) rows(dst []byte, rows []sheet.Row) []byte {
	for i, cells := range c.layOut(rows) {
		dst = c.row(dst, &rows[i], cells)
	}
	return dst
}

func (c *comparer) row(dst []byte, row *sheet.Row, cells []string) []byte {
	from, to := c.from.rate(row, cells), c.to.rate(row, cells)
	id := ""
	if c.id >= 0 {
		id = cells[c.id]
	}
	c.message = c.message[:0]
	hasFrom, hasTo := from.Status == result.Rated, to.Status == result.Rated
	switch {
	case hasFrom && hasTo:
		c.compare(row, cells, id, from, to)
	case hasFrom:
		c.onlyFrom++
		c.noteOneSided(OneSided{Line: row.Line, ID: id, Side: "from", Total: from.Total}, to)
	case hasTo:
		c.onlyTo++
		c.noteOneSided(OneSided{Line: row.Line, ID: id, Side: "to", Total: to.Total}, from)
	default:
		c.neither++
		errs := errorsOf(row, from)
		c.count(row.Line, from.Status, errs)
		c.message = engine.AppendErrors(c.appendLine(c.message, row.Line), errs)
	}
	if c.out == nil {
		return dst
	}

	dst = c.begin(dst, row)
	for _, rated := range []*catalog.Row{from, to} {
		dst = c.amount(c.word(c.word(dst, editionOf(rated)), string(rated.Status)), rated.Total, rated.Status == result.Rated)
	}
	var change, percent decimal.Decimal
	if hasFrom && hasTo {
		change = c.keep(to.Total.Sub(from.Total))
		percent = c.percent(change, from.Total)
	}
	dst = c.amount(c.amount(dst, change, hasFrom && hasTo), percent, hasFrom && hasTo)
	return c.out.End(c.out.Bytes(dst, c.column, appendPart(c.message, row.Note)))
}

func (c *comparer) compare(row *sheet.Row, cells []string, id string, from, to *catalog.Row) {
	t := totals{risks: 1, from: from.Total, to: to.Total}
	c.addTotals(&c.total, t)
	c.addTotals(&c.premium, totals{risks: 1, from: from.Premium, to: to.Premium})
	for i := range c.splits {
		c.splits[i].add(&c.calculator, c.total.risks, cells, from, to)
	}
	c.spread.add(&c.calculator, c.top, row.Line, id, t)

	if c.message = from.AppendMessage(c.message); len(c.message) == 0 {
		c.message = to.AppendMessage(c.message)
	}
	c.warnings.addWarning(row.Line, c.message)
}

func (c *comparer) noteOneSided(risk OneSided, other *catalog.Row) {
	if len(c.oneSided) == MaxOneSided && c.out == nil {
		return
	}
	risk.ID, risk.Status, risk.Message = strings.Clone(risk.ID), other.Status, string(other.AppendMessage(nil))
	c.message = append(c.appendLine(c.message, risk.Line), risk.Message...)
	if len(c.oneSided) < MaxOneSided {
		c.oneSided = append(c.oneSided, risk)
	}
}

func (c *comparer) merge(other *comparer) {
	c.tally.merge(&other.tally)
	c.warnings.add(other.warnings)
	c.from.used(other.from.editions...)
	c.to.used(other.to.editions...)
	c.onlyFrom += other.onlyFrom
	c.onlyTo += other.onlyTo
	c.neither += other.neither
	c.addTotals(&c.premium, other.premium)
	c.addTotals(&c.total, other.total)
	for i := range c.splits {
		c.splits[i].merge(&c.calculator, &other.splits[i])
	}
	c.spread.merge(&c.calculator, c.top, &other.spread)
	c.oneSided = append(c.oneSided, other.oneSided...)
	c.overflow = c.overflow || other.overflow
}

func (c *comparer) report() (*ImpactReport, error) {
	r := &ImpactReport{
		Source: c.book.source(&c.tally), From: c.from.describe(), To: c.to.describe(),
		Rows:     c.total.risks + c.onlyFrom + c.onlyTo + c.neither,
		Compared: c.total.risks, OnlyFrom: c.onlyFrom, OnlyTo: c.onlyTo, Neither: c.neither,
		Premium: c.change(c.premium.from, c.premium.to), Total: c.change(c.total.from, c.total.to),
		By: []Breakdown{}, Reasons: c.commonest(),
	}
	if c.warnings.Rows > 0 {
		r.Warnings = &c.warnings
	}
	c.spread.report(&c.calculator, r)
	slices.SortFunc(c.oneSided, func(a, b OneSided) int { return a.Line - b.Line })
	r.OneSided = append([]OneSided{}, c.oneSided[:min(len(c.oneSided), MaxOneSided)]...)
	if r.Compared > 0 && slices.Equal(r.From.Editions, r.To.Editions) {
		r.Notices = append(r.Notices, "both sides have the same editions, so nothing changes; to try a supplement or other change to an edition, give its folder with --proposed")
	}
	mixed := slices.ContainsFunc(r.From.Editions, func(e Edition) bool { return e.Program != r.From.Editions[0].Program })
	for i := range c.splits {
		breakdown, err := c.splits[i].report(&c.calculator, mixed)
		if err != nil {
			return r, err
		}
		if !c.splits[i].optional || slices.ContainsFunc(breakdown.Groups, func(g Group) bool { return g.Name != "" }) {
			r.By = append(r.By, breakdown)
		}
	}
	return r, nil
}
