package book

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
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
	// Cap is tried in place of the manuals' own renewal caps, if it has a limit.
	Cap Cap
	// Indicated is the actuary's indicated change, as a share. It is only reported.
	Indicated *decimal.Decimal

	// Details, if not nil, gets every row with its outcome on both sides.
	Details       io.Writer
	DetailsFormat sheet.Format
}

// MaxTop is the most movers that are listed each way.
const MaxTop = 1000

const defaultTop = 10

var detailColumns = []string{"from_edition", "from_status", "from_total", "to_edition", "to_status", "to_total", "change", "percent", "message"}

// Impact rates each risk under two sets of rates. Only the edition changes: a
// risk keeps its effective date on both sides, and so its age.
func (b *Book) Impact(ctx context.Context, opts ImpactOptions) (*ImpactReport, error) {
	b.dateBy(opts.From, " on both sides")
	err := b.need(manual.FieldEffectiveDate)
	if err != nil {
		return nil, err
	}
	splits, err := b.splits(opts.By)
	if err != nil {
		return nil, b.named(err)
	}
	if opts.Top <= 0 {
		opts.Top = defaultTop
	}
	opts.Top = min(opts.Top, MaxTop)
	var out *sheet.Writer
	if opts.Details != nil {
		out, err = b.newOutput(opts.Details, opts.DetailsFormat, detailColumns)
		if err != nil {
			return nil, err
		}
	}
	id := b.idColumn()
	workers, err := stream(ctx, b, out, func() *comparer {
		c := &comparer{workerState: b.newWorkerState(out), id: id, top: opts.Top}
		c.converter.OneEdition = opts.From != nil && opts.To != nil
		c.from = side{rater: b.catalog.NewRater(b.fit.Columns), date: opts.From}
		c.to = side{rater: cmp.Or(opts.Proposed, b.catalog).NewRater(b.fit.Columns), date: opts.To}
		c.capper = newCapper(b, opts)
		for _, s := range splits {
			s.groups = map[groupKey]*totals{}
			s.byItem = map[*plan.Item]*totals{}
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
	report, err := all.report(ctx)
	report.indicate(opts.Indicated)
	report.To.Proposed = opts.Proposed != nil
	return report, b.named(cmp.Or(err, all.err()))
}

// SetFigures reads those of the percentages that are given: the limits of a cap to try, and the indicated change.
// text returns what was given for an option's name. An error starts with that name.
func (o *ImpactOptions) SetFigures(text func(name string) string) error {
	for _, option := range []struct {
		name    string
		share   **decimal.Decimal
		isLimit bool
	}{{OptionCap, &o.Cap.Increase, true}, {OptionCapDecrease, &o.Cap.Decrease, true}, {OptionIndicated, &o.Indicated, false}} {
		given := text(option.name)
		if given == "" {
			continue
		}
		share, err := ParsePercent(given)
		if err == nil && option.isLimit && (share.Sign() < 0 || share.Cmp(decimal.Int(1)) > 0) {
			err = errors.New("is not a cap's limit; give its size, from 0 to 100%")
		}
		if err != nil {
			return fmt.Errorf("%s %s %w", option.name, phrase.Quote(given), err)
		}
		*option.share = &share
	}
	return nil
}

// The names of the options that SetFigures reads.
const (
	OptionCap         = "cap"
	OptionCapDecrease = "cap-decrease"
	OptionIndicated   = "indicated"
)

// indicate puts the indicated change, which may be nil, among the filing's figures.
func (r *ImpactReport) indicate(share *decimal.Decimal) {
	if share == nil || r.Filing == nil {
		return
	}
	percent := filingPercent(new(decimal.Calculator), *share, decimal.Int(1))
	r.Filing.IndicatedChange = &percent
	if r.Capped != nil {
		r.Capped.Filing.IndicatedChange = &percent
	}
}

// A side rates rows on one of the two sets of rates.
type side struct {
	rater    *catalog.Rater
	date     *civil.Date
	editions []*catalog.Edition // those that have rated a row
}

// rate returns the outcome of the prepared row i, with its items.
func (s *side) rate(row *sheet.Row, risk *entry, i int) *catalog.Row {
	rated := risk.outcome(row, s.rater, i, s.date)
	if rated.Status == result.Rated {
		rated.Itemize()
		s.used(rated.Edition)
	}
	return rated
}

// used notes editions that have rated a row.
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
