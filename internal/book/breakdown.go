package book

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/eval"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

// The breakdowns that split each risk's total, where the others sort whole risks.
const (
	ByPeril    = "peril"
	ByCoverage = "coverage"
)

// MaxGroups is the most lines that a breakdown may have.
const MaxGroups = 10_000

// A split gathers one breakdown.
type split struct {
	by       string
	part     func(eval.Item) string // names an item's group, if the split is of items
	column   int                    // the column to group by, or -1 for the manual's value named by
	optional bool                   // nobody asked for it, so it is left out if the manual has no such value
	groups   map[groupKey]*totals
	byItem   map[*plan.Item]*totals // the same groups, if part names them; this is the quicker way to one
}

type groupKey struct{ program, name string }

// splits returns a split for each name, or the usual ones if there are no names.
func (b *Book) splits(names []string) ([]split, error) {
	optional := len(names) == 0
	if optional {
		names = []string{ByPeril, "territory", "form"}
	}
	var splits []split
	for _, name := range names {
		s := split{by: spelling.Fold(name), column: -1, optional: optional}
		column := slices.IndexFunc(b.in.Header, func(header string) bool { return spelling.Fold(header) == s.by })
		if column >= 0 && b.fit.Columns[column] != "" {
			name = b.fit.Columns[column]
		}
		switch {
		case s.by == ByPeril:
			s.part = func(it eval.Item) string { return it.Name }
		case s.by == ByCoverage:
			s.part = func(it eval.Item) string { return it.Coverage }
		case column >= 0 && (b.fit.Columns[column] == "" || !b.catalog.Knows(name)):
			s.by = b.in.Header[column]
			s.column = column
		case b.fit.Field(name) == manual.FieldID:
			s.by = manual.FieldID
			s.column = b.idColumn()
		case b.catalog.Knows(name):
			s.by = b.fit.Field(name)
		case optional || slices.Contains(b.namedValues(), name):
			s.by = name
		default:
			choices := slices.Concat([]string{ByPeril, ByCoverage}, b.in.Header, b.catalog.FieldNames())
			return nil, fmt.Errorf("there is no column or field %s to break the change down by%s", phrase.Quote(name), phrase.DidYouMean(name, choices))
		}
		splits = append(splits, s)
	}
	return splits, nil
}

// namedValues returns the lets of every program's latest edition.
func (b *Book) namedValues() (names []string) {
	programs, _ := b.catalog.Programs() // a fault is reported on the rows that need the program
	for _, p := range programs {
		e, err := p.Named("")
		if err == nil {
			for _, let := range e.BlocksOf("let") {
				names = append(names, let.Name)
			}
		}
	}
	return names
}

// group returns a group's totals. Past MaxGroups they go nowhere, and report fails.
func (s *split) group(key groupKey) *totals {
	t := s.groups[key]
	if t == nil {
		t = new(totals)
		if len(s.groups) <= MaxGroups {
			s.groups[groupKey{key.program, strings.Clone(key.name)}] = t
		}
	}
	return t
}

// add adds the nth risk that this worker has compared.
func (s *split) add(calc *decimal.Calculator, n int, cells []string, from, to *catalog.Row) {
	key := groupKey{program: from.Edition.Program.Name}
	switch {
	case s.part != nil:
		s.addParts(calc, n, key, s.part, from, to)
		return
	case s.column >= 0:
		key = groupKey{name: strings.TrimSpace(cells[s.column])}
	case s.by == manual.FieldProgram:
		key = groupKey{name: key.program}
	default:
		name := s.by
		in := from.Edition.Field(name)
		if in != nil {
			name = in.Name
		}
		part := elementPart(from, name)
		if part != nil {
			s.addParts(calc, n, key, part, from, to)
			return
		}
		key.name, _ = from.Value(name)
	}
	s.group(key).add(calc, totals{risks: 1, from: from.Total, to: to.Total})
}

// addItems adds each of a row's items to one side of its group's totals.
func (s *split) addItems(calc *decimal.Calculator, n int, key groupKey, part func(eval.Item) string, row *catalog.Row, side func(*totals) *decimal.Decimal) {
	for _, items := range [][]eval.Item{row.Items, row.FeeItems, row.TaxItems} {
		for _, it := range items {
			t := s.byItem[it.Item]
			if t == nil {
				key.name = part(it)
				t = s.group(key)
				if s.part != nil {
					s.byItem[it.Item] = t
				}
			}
			sum := side(t)
			*sum = calc.Add(*sum, it.Amount)
			if t.last != n {
				t.risks++
				t.last = n
			}
		}
	}
}

func (s *split) merge(calc *decimal.Calculator, other *split) {
	for key, t := range other.groups {
		s.group(key).add(calc, *t)
	}
}

// report lists the groups: parts of the premium largest first, and others by name.
// With mixed, the book has several programs.
func (s *split) report(calc *decimal.Calculator, mixed bool) (Breakdown, error) {
	b := Breakdown{By: s.by, Groups: []Group{}}
	if len(s.groups) > MaxGroups {
		return b, fmt.Errorf("%s has more than %d different values, too many for a breakdown; write each risk's change with --details instead", s.by, MaxGroups)
	}
	for key, t := range s.groups {
		if !mixed {
			key.program = ""
		}
		b.Groups = append(b.Groups, Group{Name: key.name, Program: key.program, Risks: t.risks, Change: newChange(calc, t.from, t.to)})
	}
	slices.SortFunc(b.Groups, func(x, y Group) int {
		size := 0
		if s.part != nil {
			size = y.From.Cmp(x.From)
		}
		return cmp.Or(strings.Compare(x.Program, y.Program), size, compareNames(x.Name, y.Name))
	})
	return b, nil
}

// compareNames puts "9" before "10A", and names that start with a number before the rest.
func compareNames(a, b string) int {
	x, aIsNumbered := leadingNumber(a)
	y, bIsNumbered := leadingNumber(b)
	switch {
	case aIsNumbered && !bIsNumbered:
		return -1
	case bIsNumbered && !aIsNumbered:
		return 1
	}
	return cmp.Or(len(x)-len(y), strings.Compare(x, y), strings.Compare(a, b))
}

// leadingNumber returns the number that s starts with, without its leading zeros.
func leadingNumber(s string) (digits string, ok bool) {
	rest := strings.TrimLeft(s, "0123456789")
	digits = s[:len(s)-len(rest)]
	return strings.TrimLeft(digits, "0"), digits != ""
}
