package check

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual"
)

// names finds the blocks that would replace another but for the case of their names, and so stand beside it.
func (r *reviewer) names(e *manual.Edition) {
	origins := e.Origins()
	slices.SortFunc(origins, func(a, b *manual.Origin) int { return a.Order - b.Order })
	blocks := map[string]*manual.Origin{}
	items := map[string]*manual.Origin{}
	itemOf := func(o *manual.Origin) string { return cmp.Or(o.Text("item"), o.Name) }
	for _, o := range origins {
		block := strings.ToLower(o.ID())
		item := strings.ToLower(itemOf(o))
		twin := blocks[block]
		switch {
		case isMeant(CodeNameCase, o.Block.Source):
		case twin != nil:
			effect := "both are in force"
			if o.Type == "premium" || o.Type == "fee" {
				effect = "both are charged"
			}
			r.add(CodeNameCase, o.Pos, `%s differs only in case from %s (%v), so it does not replace it and %s; spell it %q, or write "# meant: %s" in it`,
				o.Title(), twin.Title(), twin.Pos, effect, twin.Name, CodeNameCase)
		case o.Type == "premium" && items[item] != nil && itemOf(items[item]) != itemOf(o):
			twin = items[item]
			r.add(CodeNameCase, o.Pos, `the item %q differs only in case from the item %q of %s (%v), so both are charged; spell them alike, or write "# meant: %s" in this premium`,
				itemOf(o), itemOf(twin), twin.Title(), twin.Pos, CodeNameCase)
		}
		blocks[block] = cmp.Or(blocks[block], o)
		if o.Type == "premium" {
			items[item] = cmp.Or(items[item], o)
		}
	}
}
