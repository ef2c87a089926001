package terminal

import (
	"io"
	"maps"
	"slices"

	"github.com/ratebook-go/ratebook/internal/report"
)

// A Rater is a rater workbook that was written.
type Rater struct {
	File    string         `json:"file"`
	Program string         `json:"program"`
	Edition string         `json:"edition"`
	Hash    string         `json:"edition_hash"`
	Rows    map[string]int `json:"rows"` // by list
}

// RaterWritten writes where a rater went, and how many rows its lists have.
func RaterWritten(w io.Writer, r Rater) error {
	var p page
	p.line("written %s: a rater for %s, edition %s", r.File, r.Program, r.Edition)
	for _, list := range slices.Sorted(maps.Keys(r.Rows)) {
		p.line("  %s for %s", report.Count(r.Rows[list], "row"), list)
	}
	return p.flush(w)
}
