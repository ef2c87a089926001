package ledger

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"sort"

	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/extract"
	"github.com/ratebook-go/ratebook/internal/policy/premium"
	"github.com/ratebook-go/ratebook/internal/policy/store"
)

// A View says which transactions a report or an export sees. The zero View sees all that are there when it starts.
type View struct {
	// AsOf leaves out what was entered after that day.
	AsOf string
	// Cursor leaves out what came after an earlier run, which it so reproduces.
	Cursor string
	// Progress, unless nil, is told how many of the policies have been read.
	Progress func(done, all int)
}

// A Period runs from one day to another, both included.
type Period struct{ From, To string }

func (p Period) parse() (from, to civil.Date, err error) {
	from, fromErr := parseDate("from", p.From)
	to, err = parseDate("to", p.To)
	err = cmp.Or(fromErr, err)
	if err == nil && to < from {
		err = policy.Errorf(policy.BadInput, "bad_date", "the period ends on %v, which is before it starts on %v; swap from and to", to, from)
	}
	return from, to, err
}

// parseDate reads a date that is required. The name is that of its flag or parameter.
func parseDate(name, text string) (civil.Date, error) {
	if text == "" {
		return 0, policy.Errorf(policy.BadInput, "required", "the date %q is required; give it as YYYY-MM-DD", name)
	}
	date, err := civil.Parse(text)
	if err != nil {
		return 0, policy.Errorf(policy.BadInput, "bad_date", "%s %s %v", name, phrase.Quote(text), err)
	}
	return date, nil
}

// ownerOf returns the agent to whose policies an actor is kept, or "".
func ownerOf(by policy.Actor) string {
	if by.Role == policy.Underwriter {
		return ""
	}
	return by.Name
}

// scan visits each policy that an actor may see, as a view sees it. It returns the view that reproduces the scan.
func (l *Ledger) scan(ctx context.Context, by policy.Actor, v View, visit func(*policy.Policy) error) (View, error) {
	err := checkActor(by)
	if err != nil {
		return v, err
	}
	if v.AsOf != "" {
		v.AsOf, err = l.dayOf(v.AsOf)
		if err != nil {
			return v, err
		}
	}
	pick := store.Selection{Agent: ownerOf(by), Progress: v.Progress}
	if v.Cursor == "" {
		pick.Through, err = l.store.End(ctx)
	} else {
		pick.Through = new(store.Cursor)
		*pick.Through, err = l.store.Cursor(ctx, v.Cursor)
	}
	if err != nil {
		return v, err
	}
	if pick.Through != nil {
		v.Cursor = pick.Through.String()
	}
	return v, l.store.Scan(ctx, pick, func(policies []*policy.Policy) error {
		for _, p := range policies {
			then, err := l.asOf(p, v.AsOf)
			if err == nil && then != nil {
				err = visit(then)
			}
			if err != nil {
				return fmt.Errorf("policy %s: %w", p.Number, err)
			}
		}
		return nil
	})
}

// asOf returns a policy as it stood at the end of a day, or nil if it had not been entered. With no day it returns the policy.
func (l *Ledger) asOf(p *policy.Policy, day string) (*policy.Policy, error) {
	if day == "" {
		return p, nil
	}
	entered := premium.EntryDays(p, l.now().Location())
	n := sort.Search(len(entered), func(i int) bool { return entered[i] > day })
	if n == 0 {
		return nil, nil
	}
	return policy.Restore(p.History[:n])
}

// Report returns the written, earned and unearned premium of a period. An agent's has only their own policies.
func (l *Ledger) Report(ctx context.Context, by policy.Actor, period Period, v View) (*premium.Report, error) {
	from, to, err := period.parse()
	if err != nil {
		return nil, err
	}
	tally := premium.NewTally(from, to, l.now().Location())
	v, err = l.scan(ctx, by, v, tally.Add)
	if err != nil {
		return nil, err
	}
	r, err := tally.Report()
	r.AsOf = v.AsOf
	r.Cursor = v.Cursor
	return r, err
}

// Exported says what an export holds.
type Exported struct {
	Policies int `json:"policies"`
	Rows     int `json:"rows"`
	// Cursor reproduces it, and is where the feed goes on from.
	Cursor string `json:"cursor,omitempty"`
}

// Export writes the policies in force on a date as a book. An empty date is today. Nothing is written until all have been read.
func (l *Ledger) Export(ctx context.Context, by policy.Actor, date string, v View, w io.Writer, format sheet.Format) (*Exported, error) {
	day, err := l.dayOf(date)
	if err != nil {
		return nil, err
	}
	return l.export(ctx, by, v, w, format, extract.Book, func(p *policy.Policy) ([]extract.Row, error) {
		return extract.BookRows(l.manuals, p, day)
	})
}

// Bordereau writes what was written in a period, transaction by transaction. It adds up to the period's [Ledger.Report].
func (l *Ledger) Bordereau(ctx context.Context, by policy.Actor, period Period, v View, w io.Writer, format sheet.Format) (*Exported, error) {
	from, to, err := period.parse()
	if err != nil {
		return nil, err
	}
	return l.export(ctx, by, v, w, format, extract.Bordereau, func(p *policy.Policy) ([]extract.Row, error) {
		return extract.BordereauRows(p, from.String(), to.String(), l.now().Location())
	})
}

func (l *Ledger) export(ctx context.Context, by policy.Actor, v View, w io.Writer, format sheet.Format,
	layout extract.Layout, rowsOf func(*policy.Policy) ([]extract.Row, error),
) (*Exported, error) {
	table, err := extract.NewTable(layout)
	if err != nil {
		return nil, err
	}
	defer table.Close()
	x := &Exported{}
	v, err = l.scan(ctx, by, v, func(p *policy.Policy) error {
		rows, err := rowsOf(p)
		if err != nil || len(rows) == 0 {
			return err
		}
		x.Policies++
		x.Rows += len(rows)
		return table.Add(rows)
	})
	if err != nil {
		return nil, err
	}
	x.Cursor = v.Cursor
	return x, table.Write(ctx, w, format)
}

// Backup copies a SQLite database to a file, for an underwriter.
func (l *Ledger) Backup(ctx context.Context, by policy.Actor, path string) (*store.Backup, error) {
	err := cmp.Or(checkActor(by), by.Must("back the database up"))
	if err != nil {
		return nil, err
	}
	return l.store.Backup(ctx, path)
}
