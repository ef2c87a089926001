package revise

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/result"
)

// mostTrials ends a search whose segments pull at one another. Halving alone would take 23.
const mostTrials = 40

var errOverflow = errors.New("the amounts are too large to add up exactly; check the book for a limit with too many digits")

// amounts is some premium on the current edition and on a trial.
type amounts struct{ from, to decimal.Decimal }

// change returns the change as a share. It is -100% if no premium is left to compare.
func (a amounts) change() decimal.Decimal {
	var calc decimal.Calculator
	if a.from.IsZero() {
		return decimal.Int(-1)
	}
	return calc.DivRound(calc.Sub(a.to, a.from), a.from, 9, decimal.HalfUp)
}

// A trial is the book rated with one factor for each segment.
type trial struct {
	factors  []int64
	searches []*search
	edition  *catalog.Edition
	whole    amounts
	parts    []amounts
	losses
}

// losses are the risks that a trial cannot rate.
type losses struct {
	lost     *sums // on the current edition
	lostLine int   // of the first
	lostWhy  string
}

// readBook rates the book on the current edition, and sets aside the risks that it rates.
func (s *solver) readBook(ctx context.Context, b *book.Book) (*book.Summary, error) {
	var err error
	var current *catalog.Edition
	s.before, current, err = b.Catalog().Draft(s.current, nil)
	if err != nil {
		return nil, err
	}
	var mu sync.Mutex
	var blocks []*block
	var totals []*sums
	// Scan may add a column of dates, so the columns are picked once it has begun.
	fieldColumns := sync.OnceValue(func() (columns []int) {
		for i, name := range b.Fit().Columns {
			if name == "" || !s.hasLists() && !s.manuals.Knows(name) {
				continue
			}
			columns = append(columns, i)
			s.columns = append(s.columns, name)
			if i >= len(b.Header()) {
				s.set++
			}
		}
		return columns
	})
	summary, err := b.Scan(ctx, s.before, s.Edition-1, func() book.Visitor {
		mu.Lock()
		defer mu.Unlock()
		columns := fieldColumns()
		pending := new(block)
		total := s.segments.newSums()
		blocks = append(blocks, pending)
		totals = append(totals, total)
		var classes []int
		return func(policy *catalog.Policy, rated *catalog.Row) {
			if rated.Edition != current {
				return
			}
			classes = s.segments.appendClasses(classes[:0], rated)
			s.segments.count(total, classes, rated)
			pending.add(policy, classes, columns)
			if pending.isFull() {
				s.spool.write(pending)
			}
		}
	})
	if err != nil {
		return nil, err
	}
	s.baseline = s.segments.newSums()
	for i, total := range totals {
		s.baseline.merge(total)
		s.spool.write(blocks[i])
	}
	s.unit = summary.Unit
	return summary, s.spool.err
}

func (s *solver) hasLists() bool { return len(s.current.Lists)+len(s.base.Lists) > 0 }

// newSearches returns a search for each segment.
func (s *solver) newSearches() ([]*search, error) {
	var searches []*search
	for _, target := range s.segments.targets {
		searches = append(searches, &search{target: target})
	}
	for _, t := range s.tables {
		for _, f := range t.figures {
			if f.segment != noSegment && !f.number.IsZero() {
				searches[f.segment].figures = append(searches[f.segment].figures, printed{f.number.Abs(), f.places})
			}
		}
	}
	for i, search := range searches {
		if len(search.figures) == 0 && !s.baseline.parts[i].IsZero() && !search.target.IsZero() {
			return nil, fmt.Errorf("the tables have no figure to multiply%s; name one that has with --table, or drop that target", forPart(s.segments.name(i)))
		}
		slices.SortFunc(search.figures, func(a, b printed) int { return cmp.Or(a.number.Cmp(b.number), a.places-b.places) })
		search.figures = slices.Compact(search.figures)
		if s.Proposed == nil && !s.baseline.parts[i].IsZero() {
			search.record(unit, decimal.Decimal{})
		}
	}
	return searches, nil
}

// solve runs trials until every search has ended, and returns one with each segment's best factor.
func (s *solver) solve(ctx context.Context) (*trial, error) {
	searches, err := s.newSearches()
	if err != nil {
		return nil, err
	}
	var last *trial
	for s.trials < mostTrials {
		factors := make([]int64, len(searches))
		isOver := true
		for i, search := range searches {
			factors[i] = search.naive()
			if !s.baseline.parts[i].IsZero() {
				var isNew bool
				factors[i], isNew = search.next()
				isOver = isOver && !isNew
			}
		}
		if isOver {
			err = s.refuse(searches)
			if err != nil || last != nil && slices.Equal(factors, last.factors) {
				return last, err
			}
		}
		last, err = s.try(ctx, factors)
		if err != nil {
			return nil, err
		}
		last.searches = searches
		for i, search := range searches {
			if !s.baseline.parts[i].IsZero() {
				search.record(factors[i], last.parts[i].change())
			}
		}
	}
	return last, nil
}

// refuse returns an error if any target is out of reach.
func (s *solver) refuse(searches []*search) error {
	var reasons []string
	for i, search := range searches {
		reason := search.unreachable(s.segments.name(i))
		if reason != "" {
			reasons = append(reasons, reason)
		}
	}
	if reasons == nil {
		return nil
	}
	return outOfReach(reasons, s.Tables)
}

// try rates the book with each segment's figures multiplied by its factor.
func (s *solver) try(ctx context.Context, factors []int64) (*trial, error) {
	s.trials++
	files := map[string][]byte{}
	for _, t := range s.tables {
		files[t.Name] = t.file(factors)
	}
	draft, edition, err := s.manuals.Draft(s.base, files)
	if err != nil {
		return nil, fmt.Errorf("nothing was written, since the tables do not load once they are multiplied; if rows with * stand for several targets, give each its own row:\n%w", err)
	}
	s.spool.rewind()
	workers := make([]*worker, s.workers)
	errs := make([]error, s.workers)
	var running sync.WaitGroup
	for i := range workers {
		workers[i] = &worker{solver: s, rater: draft.NewRater(s.columns), current: s.before.NewRater(s.columns), rated: s.segments.newSums()}
		workers[i].lost = s.segments.newSums()
		running.Go(func() { errs[i] = workers[i].work(ctx) })
	}
	running.Wait()
	all := workers[0]
	for _, w := range workers[1:] {
		all.merge(w)
	}
	calc := &all.rated.calc
	t := &trial{factors: factors, edition: edition, losses: all.losses}
	t.whole = amounts{calc.Sub(s.baseline.whole, t.lost.whole), all.rated.whole}
	for i, to := range all.rated.parts {
		t.parts = append(t.parts, amounts{calc.Sub(s.baseline.parts[i], t.lost.parts[i]), to})
	}
	if calc.Overflow {
		return nil, errOverflow
	}
	return t, cmp.Or(errs...)
}

// A worker rates some of a trial's blocks.
type worker struct {
	*solver
	rater, current *catalog.Rater
	policy         catalog.Policy // the one in hand
	rated          *sums
	losses
}

func (w *worker) work(ctx context.Context) (err error) {
	// No caller could recover a panic on this goroutine, and a server must outlive it.
	defer func() {
		problem := recover()
		if problem != nil {
			err = fmt.Errorf("internal error, please report it: %v", problem)
		}
	}()
	var block risks
	for ctx.Err() == nil {
		more, err := w.spool.read(&block, len(w.columns))
		if !more {
			return err
		}
		w.rate(&block)
	}
	return ctx.Err()
}

func (w *worker) rate(block *risks) {
	if !w.hasLists() {
		w.rater.Prepare(block.rows)
	}
	start := 0
	for i, end := range block.ends {
		policy := &w.policy
		*policy = catalog.Policy{Rows: block.rows[start:end], Lines: block.lines[start:end], Unit: w.unit, Set: w.set}
		start = end
		var rated *catalog.Row
		if !w.hasLists() {
			rated = w.rater.Settled(i)
		}
		if rated == nil {
			rated = w.rater.RatePolicy(policy, nil)
		}
		if rated.Status == result.Rated {
			w.segments.count(w.rated, block.classes[i], rated)
			continue
		}
		if w.lostLine == 0 || policy.Lines[0] < w.lostLine {
			w.lostLine = policy.Lines[0]
			w.lostWhy = string(rated.AppendMessage(nil))
		}
		w.segments.count(w.lost, block.classes[i], w.current.RatePolicy(policy, nil))
	}
}

func (w *worker) merge(other *worker) {
	w.rated.merge(other.rated)
	w.lost.merge(other.lost)
	if other.lostLine != 0 && (w.lostLine == 0 || other.lostLine < w.lostLine) {
		w.lostLine = other.lostLine
		w.lostWhy = other.lostWhy
	}
}
