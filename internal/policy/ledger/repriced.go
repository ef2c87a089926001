package ledger

import (
	"cmp"
	"context"
	"slices"

	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/store"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/result"
)

// Repriced returns the numbers of a program's bound policies, past terms included, that were priced by a figure which other manuals change.
func (l *Ledger) Repriced(ctx context.Context, by policy.Actor, program string, other *catalog.Catalog) ([]string, error) {
	err := cmp.Or(checkActor(by), by.Must("see which policies a figure priced"))
	if err != nil {
		return nil, err
	}
	differs := func(p policy.Period) bool {
		figures := figuresFor(l.manuals, p)
		return figures != nil && !slices.Equal(figures, figuresFor(other, p))
	}
	var numbers []string
	err = l.store.Scan(ctx, store.Selection{}, func(policies []*policy.Policy) error {
		for _, p := range policies {
			if p.Program == program && slices.ContainsFunc(p.Terms, func(t policy.Term) bool { return slices.ContainsFunc(t.Periods, differs) }) {
				numbers = append(numbers, p.Number)
			}
		}
		return nil
	})
	return numbers, err
}

// figuresFor returns what a period's edition has, in some manuals, for each look-up that priced it. The
// risk's total comes first, since a result does not list the look-ups of its fees and its minimum premium.
func figuresFor(manuals *catalog.Catalog, p policy.Period) []string {
	_, e, err := manuals.Edition(p.Result.Program, p.Result.Edition)
	if err != nil {
		return nil
	}
	figures := []string{manuals.Examine(policy.WithoutOwnFields(manuals, p.Risk), e, nil).Total}
	for _, fact := range p.Result.Facts {
		for _, lookup := range fact.Lookups {
			figures = append(figures, lookUpAgain(e, lookup))
		}
	}
	for _, step := range p.Result.Worksheet {
		for _, lookup := range step.Lookups {
			figures = append(figures, lookUpAgain(e, lookup))
		}
	}
	return figures
}

// lookUpAgain returns "" if the edition has no figure for the look-up's keys.
func lookUpAgain(e *catalog.Edition, lookup result.Lookup) string {
	t := e.Plan.Tables[lookup.Table]
	if t == nil || len(t.Keys) != len(lookup.Keys) {
		return ""
	}
	keys := make([]value.Value, len(t.Keys))
	for k, key := range lookup.Keys {
		keys[k] = value.Absent(0)
		if key.Value == "" {
			continue
		}
		var err error
		keys[k], err = t.Keys[k].Parse(key.Value)
		if err != nil {
			keys[k], err = t.Keys[k].ParseAny(key.Value) // a rule may look up what an input does not allow
		}
		if err != nil {
			return ""
		}
	}
	found := t.Find(keys).Value
	if found.State != value.Known {
		return ""
	}
	return e.Symbols.Format(t.Figures.Type, found)
}
