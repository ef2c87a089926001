// Package check reads a manual without rating anything, and finds what is likely
// to be a slip although the manual loads: a gap, a figure out of order, a table
// that nothing uses. It must stay quiet about a sound manual, or its findings go unread.
package check

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/keyspace"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// A Review is what can be said of a program before any risk is rated.
type Review struct {
	Program  string    `json:"program"`
	Findings []Finding `json:"findings"`
	// Marked are the rows that own to being recovered, doubtful or missing. They are not findings.
	Marked []Marked `json:"marked"`
}

// A Finding is something to put right.
type Finding struct {
	Code    string `json:"code"`
	File    string `json:"file"`
	Line    int    `json:"line,omitempty"`
	Message string `json:"message"`

	Pos syntax.Pos `json:"-"`
}

// The codes of findings.
const (
	CodeFault      = "fault" // the manual cannot be loaded: duplicate keys, overlapping bands, an unknown name and so on
	CodeGap        = "gap"
	CodeNoRow      = "no_row"
	CodeOrder      = "order"
	CodeUnused     = "unused"
	CodeNoCitation = "no_citation"
)

// Marked is one row of a file, with those of its cells that have one standing.
type Marked struct {
	Standing string   `json:"standing"`
	Table    string   `json:"table"`
	File     string   `json:"file"`
	Line     int      `json:"line"`
	Cells    []string `json:"cells"` // the keys of each
	Note     string   `json:"note,omitempty"`
}

// Refusals returns a review of each program that these faults keep from loading.
func Refusals(faults syntax.Faults) []Review {
	var reviews []Review
	for _, f := range faults {
		name := programOf(f.Pos.File.Name)
		i := slices.IndexFunc(reviews, func(r Review) bool { return r.Program == name })
		if i < 0 {
			i, reviews = len(reviews), append(reviews, Review{Program: name, Marked: []Marked{}})
		}
		reviews[i].Findings = append(reviews[i].Findings, finding(CodeFault, f.Pos, f.Message))
	}
	return reviews
}

// programOf returns the name of the program's folder in a path.
func programOf(file string) string {
	for dir := file; dir != path.Dir(dir); dir = path.Dir(dir) {
		if _, isEdition := manual.EditionDate(path.Base(dir)); isEdition {
			return path.Base(path.Dir(dir))
		}
	}
	if path.Ext(file) != "" {
		file = path.Dir(file)
	}
	return path.Base(file)
}

func finding(code string, pos syntax.Pos, message string) Finding {
	return Finding{code, pos.File.Name, pos.Line, message, pos}
}

type reviewer struct {
	Review
	said    map[string]bool // so that what editions share is said once
	useful  map[string]bool // the facts that some edition uses
	demands *demands        // of the edition in hand
}

// Check reviews every edition of a program.
func Check(p *catalog.Program) (Review, error) {
	r := &reviewer{Review: Review{p.Name, []Finding{}, []Marked{}}, said: map[string]bool{}, useful: map[string]bool{}}
	editions := make([]*catalog.Edition, len(p.Editions))
	for i := range editions {
		e, err := p.Edition(i)
		if err != nil {
			return Review{}, err
		}
		for _, in := range e.Inputs {
			r.useful[in.Name] = r.useful[in.Name] || e.Rules.Uses(in.Block)
		}
		editions[i] = e
	}
	_, faults := p.Examples()
	for _, f := range faults {
		r.add(CodeFault, f.Pos, "%s", f.Message)
	}
	for _, e := range editions {
		r.demands = newDemands(e.Edition)
		for _, t := range e.Tables {
			r.table(e.Edition, t)
		}
		r.unused(e)
		r.citations(e.Edition)
	}
	slices.SortStableFunc(r.Findings, func(a, b Finding) int { return cmp.Or(strings.Compare(a.File, b.File), a.Line-b.Line) })
	slices.SortStableFunc(r.Marked, func(a, b Marked) int { return cmp.Or(strings.Compare(a.File, b.File), a.Line-b.Line) })
	return r.Review, nil
}

// first reports whether this is the first time that these things come together.
func (r *reviewer) first(things ...any) bool {
	key := fmt.Sprintln(things...)
	was := r.said[key]
	r.said[key] = true
	return !was
}

func (r *reviewer) add(code string, pos syntax.Pos, format string, args ...any) {
	if message := fmt.Sprintf(format, args...); r.first(pos, message) {
		r.Findings = append(r.Findings, finding(code, pos, message))
	}
}

func (r *reviewer) table(e *manual.Edition, t *manual.Table) {
	space, err := keyspace.Of(t.Name, e)
	if err != nil {
		r.add(CodeFault, t.Block.Pos, "%v", err)
		return
	}
	r.mark(space)
	if err := cmp.Or(r.gaps(space), r.order(space, e.Symbols)); err != nil {
		r.add(CodeFault, t.Block.Pos, "the table %s %v", t.Name, err)
	}
}

// mark lists the marked rows that are in force: one that a supplement has filled is missing no longer.
func (r *reviewer) mark(space *keyspace.Space) {
	type row struct {
		syntax.Pos
		manual.Standing
	}
	index := map[row]int{}
	for _, c := range space.Cells {
		e := c.InForce[0]
		if e.Standing != manual.Recovered && e.Standing != manual.Doubtful && e.Standing != manual.Missing {
			continue
		}
		keys := named(space, space.Keys(c))
		if !r.first(e.Pos, e.Standing, keys) {
			continue
		}
		i, ok := index[row{e.Pos, e.Standing}]
		if !ok {
			i, index[row{e.Pos, e.Standing}] = len(r.Marked), len(r.Marked)
			r.Marked = append(r.Marked, Marked{Standing: e.Standing.String(), Table: space.Tables[0].Name, File: e.Pos.File.Name, Line: e.Pos.Line, Note: e.Note})
		}
		r.Marked[i].Cells = append(r.Marked[i].Cells, keys)
	}
}

// named writes key cells with their names, and leaves out those that take any value: "territory 02; families 3 to 4".
func named(space *keyspace.Space, keys []string) string {
	var parts []string
	for axis, key := range keys {
		if key != "" && key != "*" {
			parts = append(parts, space.Axes[axis].Name+" "+key)
		}
	}
	return strings.Join(parts, "; ")
}

func (r *reviewer) unused(e *catalog.Edition) {
	listing := map[string]bool{} // the tables that give an input or key its values
	for _, b := range e.Blocks {
		table, _, _ := strings.Cut(b.Text("values_from"), ".")
		listing[table] = true
	}
	for _, b := range e.Blocks {
		switch when := b.Attrs["when"]; {
		case e.Rules.Uses(b):
		case b.Type == "table" && !listing[b.Name], b.Type == "let", b.Type == "routine":
			r.add(CodeUnused, b.Pos, "no rule uses the %s %s; use it, or take it out (an edition drops what it inherits with remove = [%q])", b.Type, b.Name, b.ID())
		case b.Type != "input":
		case e.Input(b.Name).Role == manual.Option:
			r.add(CodeUnused, b.Pos, "no rule uses the option %s, so a risk that asks for it is not charged; use it, or take it out", b.Name)
		case b.Attrs["cite"] != nil && b.Attrs["max"] != nil: // its bound is a rule of the manual
		case !r.useful[b.Name] && (when == nil || when.Op != syntax.OpBool || when.Text != "false"):
			r.add(CodeUnused, b.Pos, "no rule uses the input %s; use it, take it out, or give it when = false to accept it and never ask", b.Name)
		}
	}
}

// citations finds the lines of a worksheet that would name no rule. A step takes its premium's cite if it has none.
func (r *reviewer) citations(e *manual.Edition) {
	seen := map[*syntax.Block]bool{}
	var visit func(b *syntax.Block)
	visit = func(b *syntax.Block) {
		if seen[b] || strings.TrimSpace(b.Text("cite")) != "" {
			return
		}
		switch seen[b] = true; b.Type {
		case "use":
			visit(r.demands.routines[b.Name])
		case "premium", "routine":
			for _, inner := range b.Blocks {
				visit(inner)
			}
		case "step", "fee", "minimum_premium", "figure":
			if b.Type != "figure" || b.Text("label") != "" {
				r.add(CodeNoCitation, b.Pos, `%s has no citation; name its rule, as in cite = "Rule 301"`, b.Title())
			}
		}
	}
	for _, b := range e.Blocks {
		if b.Type != "routine" {
			visit(b)
		}
	}
}
