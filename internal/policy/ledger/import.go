package ledger

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/book/fit"
	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/calc"
	"github.com/ratebook-go/ratebook/internal/policy/extract"
	"github.com/ratebook-go/ratebook/internal/policy/parallel"
	"github.com/ratebook-go/ratebook/internal/policy/store"
)

// An Arrival is what became of one policy of an imported book.
type Arrival struct {
	Line       int     `json:"line" doc:"Where it starts in the book."`
	Number     string  `json:"number"`
	Outcome    Outcome `json:"outcome" enum:"imported,present,failed"`
	Charged    string  `json:"charged,omitempty" doc:"The total that is kept."`
	Filed      string  `json:"filed,omitempty" doc:"The manual's total."`
	Difference string  `json:"difference,omitempty" doc:"Charged less filed."`
	Message    string  `json:"message,omitempty"`
}

// Differs reports whether the policy was charged other than the filed total.
func (a Arrival) Differs() bool { return a.Difference != "" && a.Difference != "0" }

// An ImportSummary counts the Arrivals of a book.
type ImportSummary struct {
	book.Source
	DryRun   bool `json:"dry_run,omitempty"`
	Imported int  `json:"imported"`
	Present  int  `json:"present"`
	Failed   int  `json:"failed"`
	// The rest is of what was imported.
	Differing  int    `json:"differing" doc:"How many were charged other than the filed total."`
	Charged    string `json:"charged"`
	Difference string `json:"difference"`
}

// ImportOptions say how [Ledger.Import] goes, and who is told.
type ImportOptions struct {
	DryRun bool
	// Each is given every Arrival in the book's order, once it has been kept.
	Each func(Arrival) error
	// Progress, unless nil, is told how many policies and bytes have been read.
	Progress func(book.Progress)
}

// MayImport returns an error unless the actor may call [Ledger.Import].
func MayImport(by policy.Actor) error { return cmp.Or(checkActor(by), by.Must("import policies")) }

// Import moves in the policies of a book, which was opened with [ForImport]. Each keeps its number and what it was
// charged, and is not underwritten. A row that was imported before adds nothing, so a run that was stopped can be repeated.
func (l *Ledger) Import(ctx context.Context, by policy.Actor, b *book.Book, o ImportOptions) (*ImportSummary, error) {
	err := cmp.Or(MayImport(by), CheckImportColumns(b))
	if err != nil {
		return nil, err
	}
	run := &importRun{Ledger: l, ImportOptions: o, by: by, previewed: map[string]string{}}
	run.summary = ImportSummary{DryRun: o.DryRun, Charged: "0", Difference: "0"}
	var batch []*candidate
	for p, err := range b.Policies(ctx) {
		if err != nil {
			return nil, err
		}
		c := newCandidate(l.manuals, p)
		// A number that comes twice waits for the next batch, which finds the first one kept.
		isRepeat := c.Number != "" && slices.ContainsFunc(batch, func(other *candidate) bool { return other.Number == c.Number })
		if len(batch) == store.BatchSize || isRepeat {
			err = run.batch(ctx, batch)
			if err != nil {
				return nil, err
			}
			batch = nil
			run.tellProgress(b)
		}
		batch = append(batch, c)
	}
	err = run.batch(ctx, batch)
	run.summary.Source = b.Source()
	run.summary.UnknownColumns = slices.DeleteFunc(run.summary.UnknownColumns, func(c fit.UnknownColumn) bool { return extract.IsOfInterests(c.Name) })
	return &run.summary, cmp.Or(err, run.sums.Err())
}

type importRun struct {
	*Ledger
	ImportOptions
	by        policy.Actor
	previewed map[string]string // what a dry run would have kept, as store.Origins would give it
	analyzed  int               // how many had been imported when the store was last analyzed
	summary   ImportSummary
	sums      calc.Calculator
}

func (r *importRun) tellProgress(b *book.Book) {
	if r.Progress != nil {
		at := book.Progress{Rows: r.summary.Imported + r.summary.Present + r.summary.Failed}
		at.Read, at.Size = b.Progress()
		r.Progress(at)
	}
}

// batch moves in policies of different numbers.
func (r *importRun) batch(ctx context.Context, all []*candidate) error {
	open := slices.DeleteFunc(slices.Clone(all), func(c *candidate) bool { return c.Outcome != "" })
	for len(open) > 0 {
		stale, err := r.try(ctx, open)
		if err != nil {
			return err
		}
		open = slices.DeleteFunc(open, func(c *candidate) bool { return !slices.Contains(stale, c.Number) })
	}
	for _, c := range all {
		r.count(c.Arrival)
		err := r.Each(c.Arrival)
		if err != nil {
			return err
		}
	}
	if r.DryRun || r.summary.Imported < max(2*r.analyzed, store.BatchSize) {
		return nil
	}
	r.analyzed = r.summary.Imported
	return r.store.Analyze(ctx)
}

// try settles the candidates' outcomes, apart from those whose numbers someone else took meanwhile, which it returns.
func (r *importRun) try(ctx context.Context, all []*candidate) (stale []string, err error) {
	var numbers []string
	for _, c := range all {
		numbers = append(numbers, c.Number)
	}
	origins, err := r.store.Origins(ctx, numbers)
	if err != nil {
		return nil, err
	}
	setting := policy.Setting{By: r.by, At: r.now()}
	extensions := make([]store.Extension, len(all))
	err = parallel.Each(len(all), func(i int) (err error) {
		c := all[i]
		origin, isTaken := origins[c.Number]
		if !isTaken {
			origin, isTaken = r.previewed[c.Number]
		}
		switch {
		case !isTaken:
			extensions[i].Digest = c.digest
			extensions[i].Policy, err = r.moveIn(c, setting)
		case origin == c.digest:
			c.settle(Present, "")
		case origin == "":
			c.settle(Failed, "a policy that was bound here has this number; give this one another")
		default:
			c.settle(Failed, "a policy with this number was imported from a row that differs, and is left as it is; change that one, or give this one another number")
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	extensions = slices.DeleteFunc(extensions, func(e store.Extension) bool { return e.Policy == nil })
	if !r.DryRun {
		return r.store.Extend(ctx, r.by.Name, extensions)
	}
	for _, e := range extensions {
		r.previewed[e.Policy.Number] = e.Digest
	}
	return nil, nil
}

// moveIn settles a candidate whose number is free. It returns its policy, or nil if it has failed.
func (r *importRun) moveIn(c *candidate, setting policy.Setting) (*policy.Policy, error) {
	t, err := policy.Transact(r.manuals, nil, c.request, setting)
	if errors.As(err, new(*policy.Error)) {
		c.settle(Failed, err.Error())
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	var sums calc.Calculator
	c.settle(Imported, "")
	c.Charged = t.Amount
	c.Filed = sums.Sum(t.Result.Total)
	c.Difference = sums.Sub(c.Charged, c.Filed)
	return policy.Restore([]policy.Transaction{*t})
}

func (r *importRun) count(a Arrival) {
	s := &r.summary
	switch a.Outcome {
	case Imported:
		s.Imported++
		s.Charged = r.sums.Sum(s.Charged, a.Charged)
		s.Difference = r.sums.Sum(s.Difference, a.Difference)
	case Present:
		s.Present++
	default:
		s.Failed++
	}
	if a.Differs() {
		s.Differing++
	}
}
