// Package check reads a manual without rating anything, and finds what is likely
// to be a slip although the manual loads: a gap, a figure out of order, a table
// that nothing uses. It must stay quiet about a sound manual, or its findings go unread.
package check

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/keyspace"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// A Review is what can be reported of a program before any risk is rated.
type Review struct {
	Program  string    `json:"program"`
	Findings []Finding `json:"findings"`
	// Marked are the rows that are marked as recovered, doubtful or missing. They are not findings.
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
	CodeUnrounded  = "unrounded"
	CodeNameCase   = "name_case"
	CodeLostRow    = "lost_row"
	CodeOutlier    = "outlier"
	CodeNegative   = "negative"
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

func finding(code string, pos syntax.Pos, message string) Finding {
	return Finding{code, pos.File.Name, pos.Line, message, pos}
}

type reviewer struct {
	Review
	reported map[string]bool // so that what editions share is reported once
	useful   map[string]bool // the facts that some edition uses
	blamed   map[figure]bool // so that one slip has one finding
	demands  *demands        // of the edition in hand
	roles    roles           // likewise
}

// Check reviews every edition of a program.
func Check(p *catalog.Program) (Review, error) {
	r := &reviewer{Review: Review{p.Name, []Finding{}, []Marked{}}, reported: map[string]bool{}, useful: map[string]bool{}, blamed: map[figure]bool{}}
	editions := make([]*catalog.Edition, len(p.Editions))
	for i := range editions {
		e, err := p.Edition(i)
		if err != nil {
			return Review{}, err
		}
		for _, in := range e.Inputs {
			r.useful[in.Name] = r.useful[in.Name] || e.Plan.Used[in.Block.ID()]
		}
		editions[i] = e
	}
	_, faults := p.Examples()
	for _, f := range faults {
		r.add(CodeFault, f.Pos, "%s", f.Message)
	}
	var previous *manual.Edition
	for _, e := range editions {
		r.demands = newDemands(e.Plan)
		r.roles = rolesOf(e.Plan)
		for _, t := range e.Tables {
			r.table(e.Edition, previous, t)
		}
		r.unused(e)
		r.citations(e.Edition)
		r.names(e.Edition)
		r.unrounded(e.Plan)
		previous = e.Edition
	}
	slices.SortStableFunc(r.Findings, func(a, b Finding) int { return cmp.Or(strings.Compare(a.File, b.File), a.Line-b.Line) })
	slices.SortStableFunc(r.Marked, func(a, b Marked) int { return cmp.Or(strings.Compare(a.File, b.File), a.Line-b.Line) })
	return r.Review, nil
}

// Refusal returns the review of a program that these faults keep from loading.
func Refusal(program string, faults syntax.Faults) Review {
	review := Review{Program: program, Marked: []Marked{}}
	for _, f := range faults {
		review.Findings = append(review.Findings, finding(CodeFault, f.Pos, f.Message))
	}
	return review
}

// isNew reports whether these things have not been reported together yet, and notes that they have.
func (r *reviewer) isNew(things ...any) bool {
	key := fmt.Sprintln(things...)
	was := r.reported[key]
	r.reported[key] = true
	return !was
}

// A figure names an entry in every edition that inherits it.
type figure struct {
	syntax.Pos
	text string
}

func (r *reviewer) blame(e *manual.Entry) { r.blamed[figure{e.Pos, e.Value.Num.String()}] = true }

func (r *reviewer) isBlamed(e *manual.Entry) bool {
	return r.blamed[figure{e.Pos, e.Value.Num.String()}]
}

func (r *reviewer) add(code string, pos syntax.Pos, format string, args ...any) {
	message := fmt.Sprintf(format, args...)
	if r.isNew(pos, message) {
		r.Findings = append(r.Findings, finding(code, pos, message))
	}
}

func (r *reviewer) table(e, previous *manual.Edition, t *manual.Table) {
	space, err := keyspace.Of(t.Name, e)
	if err != nil {
		r.add(CodeFault, t.Block.Pos, "%v", err)
		return
	}
	r.mark(space)
	hasGaps, err := r.gaps(space)
	if !hasGaps && err == nil {
		err = r.lostRows(space)
	}
	err = cmp.Or(err, r.order(space, e.Symbols))
	r.negatives(space, e.Symbols)
	err = cmp.Or(err, r.outliers(space, e, previous))
	if err != nil {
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
		if !r.isNew(e.Pos, e.Standing, keys) {
			continue
		}
		i, ok := index[row{e.Pos, e.Standing}]
		if !ok {
			i = len(r.Marked)
			index[row{e.Pos, e.Standing}] = len(r.Marked)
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
