package diff

import (
	"fmt"
	"maps"
	"slices"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
)

// A Rule is a block that differs: an input, a premium, a table's declaration and so on.
type Rule struct {
	Type   string `json:"type"`
	Name   string `json:"name,omitempty"`
	Rule   string `json:"rule,omitempty"`
	Change Change `json:"change"`
	Place  string `json:"place"` // its file and line, in the later edition unless it is removed
	// Attributes are those that differ, or all of them if the block is added or removed.
	Attributes []Attribute `json:"attributes,omitempty"`
	// Steps are the blocks inside it that differ.
	Steps []Rule `json:"steps,omitempty"`
	// Earlier and Later are the block in each edition. One is empty if that edition lacks it.
	Earlier *syntax.Block `json:"-"`
	Later   *syntax.Block `json:"-"`
}

// An Attribute is an expression in each edition. It is empty where the edition lacks it.
type Attribute struct {
	Name string `json:"name"`
	From string `json:"from,omitempty"`
	To   string `json:"to,omitempty"`
}

func rules(from, to *manual.Edition) []Rule {
	isPremium := func(b *syntax.Block) bool { return b.Type == "premium" }
	return append([]Rule{}, compare(asWritten(from), asWritten(to), isPremium)...)
}

// asWritten returns an edition's blocks with each question as one block again.
func asWritten(e *manual.Edition) []*syntax.Block {
	var blocks []*syntax.Block
	for i, b := range e.Blocks {
		if i == 0 || e.Blocks[i-1].Pos != b.Pos {
			blocks = append(blocks, b)
			continue
		}
		question := *e.Blocks[i-1]
		question.Type = "question"
		question.Attrs = maps.Clone(question.Attrs)
		delete(question.Attrs, "type")
		delete(question.Attrs, "role")
		blocks[len(blocks)-1] = &question
	}
	return blocks
}

// compare pairs blocks by type and name. ordered says whose order matters.
func compare(from, to []*syntax.Block, ordered func(*syntax.Block) bool) []Rule {
	fromIDs := ids(from)
	toIDs := ids(to)
	before := map[string]int{}
	for i, id := range fromIDs {
		before[id] = i
	}
	var places []int
	for i, id := range toIDs {
		if place, ok := before[id]; ok && ordered(to[i]) {
			places = append(places, place)
		}
	}
	inPlace := longestRise(places)

	var changes []Rule
	for i, b := range to {
		place, kept := before[toIDs[i]]
		if !kept {
			changes = append(changes, describe(Added, b, &syntax.Block{}, b))
			continue
		}
		delete(before, toIDs[i])
		r := describe(Changed, b, from[place], b)
		if ordered(b) && !inPlace[place] {
			r.Change = Moved
		}
		if r.Change == Moved || len(r.Attributes) > 0 || len(r.Steps) > 0 {
			changes = append(changes, r)
		}
	}
	for _, place := range slices.Sorted(maps.Values(before)) {
		changes = append(changes, describe(Removed, from[place], from[place], &syntax.Block{}))
	}
	return changes
}

// ids tells apart steps of the same name by the order in which they come.
func ids(blocks []*syntax.Block) []string {
	seen := map[string]int{}
	ids := make([]string, len(blocks))
	for i, b := range blocks {
		seen[b.ID()]++
		ids[i] = fmt.Sprint(b.ID(), " ", seen[b.ID()])
	}
	return ids
}

// longestRise returns the most of the distinct numbers that are already in rising order.
func longestRise(numbers []int) map[int]bool {
	var ends []int // the least number that ends a rise of each length
	previous := map[int]int{}
	for _, n := range numbers {
		length, _ := slices.BinarySearch(ends, n)
		if length > 0 {
			previous[n] = ends[length-1]
		}
		if length == len(ends) {
			ends = append(ends, n)
		}
		ends[length] = n
	}
	rise := map[int]bool{}
	if len(ends) > 0 {
		for n, ok := ends[len(ends)-1], true; ok; n, ok = previous[n] {
			rise[n] = true
		}
	}
	return rise
}

func describe(change Change, b, from, to *syntax.Block) Rule {
	r := Rule{Type: b.Type, Name: b.Name, Rule: b.Text("cite"), Change: change, Place: b.Pos.String(), Earlier: from, Later: to}
	names := slices.AppendSeq(slices.Collect(maps.Keys(from.Attrs)), maps.Keys(to.Attrs))
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		a := (Attribute{name, source(from.Attrs[name]), source(to.Attrs[name])})
		if a.From != a.To {
			r.Attributes = append(r.Attributes, a)
		}
	}
	r.Steps = compare(from.Blocks, to.Blocks, func(*syntax.Block) bool { return true })
	return r
}
