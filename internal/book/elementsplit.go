package book

import (
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/eval"
)

// WholePolicy is the group, in a breakdown by an element's field, of what is charged for no element of that list.
const WholePolicy = "(whole policy)"

// elementPart returns what names each item's group, if each element of a list has its own value of that name, and otherwise nil.
func elementPart(from *catalog.Row, name string) func(eval.Item) string {
	if len(from.Edition.Lists) == 0 {
		return nil
	}
	n := from.Edition.Plan.Named(name)
	if n == nil || n.List == nil {
		return nil
	}
	return func(it eval.Item) string {
		if it.Scope.List == nil || it.Scope.List.Name != n.List.Name {
			return WholePolicy
		}
		text, _ := from.Value(manual.Element{List: n.List, Number: it.Scope.Number}.Field(name))
		return text
	}
}

// addParts adds each item of both sides to the group that part names.
func (s *split) addParts(calc *decimal.Calculator, n int, key groupKey, part func(eval.Item) string, from, to *catalog.Row) {
	s.addItems(calc, n, key, part, from, func(t *totals) *decimal.Decimal { return &t.from })
	s.addItems(calc, n, key, part, to, func(t *totals) *decimal.Decimal { return &t.to })
}
