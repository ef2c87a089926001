package book

import (
	"context"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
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
				if it.Kind != plan.Fee && !slices.Contains(names, itemName(it)) {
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

// programs returns those that the book's rows name. That takes a pass of its own
// through the file, so for one that cannot be read twice it returns every program.
func (b *Book) programs(ctx context.Context) ([]*catalog.Program, error) {
	names := b.catalog.Names()
	column := b.fit.Find(manual.FieldProgram)
	isProgram := func(name string) bool { return catalog.CommonField(name) == manual.FieldProgram }
	var err error
	switch {
	case column >= len(b.in.Header):
		names = []string{b.fit.Cell(nil, column)}
	case b.whole != nil && !slices.ContainsFunc(b.fit.Columns[column+1:], isProgram):
		names, err = b.distinct(ctx, column)
	}
	var programs []*catalog.Program
	for _, name := range names {
		p, unknown := b.catalog.Program(name)
		if unknown == nil && !slices.Contains(programs, p) {
			programs = append(programs, p)
		}
	}
	slices.SortFunc(programs, func(p, q *catalog.Program) int { return strings.Compare(p.Name, q.Name) })
	return programs, err
}

// distinct reads the book afresh for the values of its program column. If there are too many to be that, it returns every program's name.
func (b *Book) distinct(ctx context.Context, column int) ([]string, error) {
	const most = 1000
	in, err := b.openSheet(io.NewSectionReader(b.whole, 0, b.whole.Size()))
	if err != nil {
		return nil, err
	}
	defer in.Close()
	met := map[string]bool{}
	var chunk sheet.Chunk
	for ctx.Err() == nil && in.Next(&chunk) == nil { // the pass that rates will report any error
		for rows := chunk.Take(catalog.BatchSize); len(rows) > 0; rows = chunk.Take(catalog.BatchSize) {
			for i := range rows {
				name := b.fit.Cell(rows[i].Cells, column)
				if !met[name] {
					met[strings.Clone(name)] = true
				}
			}
		}
		if len(met) > most {
			return b.catalog.Names(), nil
		}
	}
	return slices.Collect(maps.Keys(met)), context.Cause(ctx)
}
