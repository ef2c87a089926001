package book

import (
	"context"
	"slices"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

// itemColumns names the columns that split a premium by coverage and peril: one for each item of each edition of the book's programs.
func (b *Book) itemColumns(ctx context.Context) ([]string, error) {
	programs, err := b.programs(ctx)
	if err != nil {
		return nil, err
	}
	var names []string
	for _, p := range programs {
		for i := range p.Editions {
			e, err := p.Edition(i)
			if err != nil {
				continue // its rows will say so
			}
			for _, it := range e.Plan.Items {
				if it.Kind != plan.Fee && it.Kind != plan.Tax && !slices.Contains(names, itemName(it)) {
					names = append(names, itemName(it))
				}
			}
		}
	}
	return names, nil
}

// itemName returns the heading of an item's column, such as dwelling_fire.
func itemName(it *plan.Item) string {
	if it.Coverage == "" {
		return "policy_" + it.Name
	}
	return it.Coverage + "_" + it.Name
}

// An itemWriter writes the item columns of one worker's rows.
type itemWriter struct {
	names   []string
	places  map[*plan.Item]int
	amounts []decimal.Decimal
	charged []bool
}

func newItemWriter(names []string) *itemWriter {
	return &itemWriter{names: names, places: map[*plan.Item]int{}, amounts: make([]decimal.Decimal, len(names)), charged: make([]bool, len(names))}
}

// writeItems appends a row's items. A cell is empty where the row has no such item.
func (r *rater) writeItems(dst []byte, rated *catalog.Row, priced bool) []byte {
	w := r.items
	clear(w.amounts)
	clear(w.charged)
	for i := 0; priced && i < len(rated.Items); i++ {
		it := rated.Items[i]
		place, known := w.places[it.Item]
		if !known {
			place = slices.Index(w.names, itemName(it.Item))
			w.places[it.Item] = place
		}
		w.amounts[place] = r.calc.Add(w.amounts[place], it.Amount)
		w.charged[place] = true
	}
	for i, amount := range w.amounts {
		dst = r.amount(dst, amount.Money(), w.charged[i])
	}
	return dst
}
