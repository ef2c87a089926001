// Package diff compares two editions of a manual.
//
// It compares what the editions mean, and not their files. Tables are compared
// cell by cell as a risk would meet them, so that laying a table out afresh is
// no change, and splitting a band changes only the part whose figure differs.
// Rules are compared attribute by attribute, without their comments and spacing.
package diff

import (
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// A Diff is all that differs between two editions. What is the same is left out.
type Diff struct {
	From   Edition `json:"from"`
	To     Edition `json:"to"`
	Tables []Table `json:"tables"`
	Rules  []Rule  `json:"rules"`
}

// An Edition names one side of a Diff.
type Edition struct {
	Program string `json:"program"`
	Edition string `json:"edition"`
	Hash    string `json:"edition_hash"`
}

// A Change says how something differs.
type Change string

// The changes. Only a rule or a step can be Moved. Only a cell can be
// Annotated: its figure is the same, and its standing or note is not.
const (
	Added     Change = "added"
	Removed   Change = "removed"
	Changed   Change = "changed"
	Moved     Change = "moved"
	Annotated Change = "annotated"
)

// A Table is the cells that differ in one table. A table whose keys are not
// comparable comes twice: as removed, and as added.
type Table struct {
	Name      string   `json:"name"`
	Label     string   `json:"label"`
	Rule      string   `json:"rule,omitempty"`
	Change    Change   `json:"change"`
	Keys      []string `json:"keys"`
	Cells     []Cell   `json:"cells"`
	Unchanged int      `json:"unchanged"` // how many other cells it has
	// Lowest and Highest are the ends of the cells' percentages, if any has one.
	Lowest  string `json:"lowest_percent,omitempty"`
	Highest string `json:"highest_percent,omitempty"`
}

// A Cell is one figure that differs, in its value, its standing or its note.
type Cell struct {
	Keys   []string `json:"keys"` // in the order of the table's
	Change Change   `json:"change"`
	From   *Figure  `json:"from,omitempty"`
	To     *Figure  `json:"to,omitempty"`
	// Percent is the change as a percentage of From, to two places: "4.55", "-10.00".
	// It is empty unless the figures are different numbers of one kind, and From is not zero.
	Percent string `json:"percent,omitempty"`
	// Entry is the later edition's row for the cell, or nil.
	Entry *manual.Entry `json:"-"`
}

// A Figure is a cell as one edition has it.
type Figure struct {
	Value    string `json:"value,omitempty"` // empty if it is missing or not offered
	Standing string `json:"standing"`
	Note     string `json:"note,omitempty"`
}

// Same reports whether the editions do not differ.
func (d *Diff) Same() bool { return len(d.Tables) == 0 && len(d.Rules) == 0 }

// Editions compares two editions. It fails only for a table that is too large to go through.
func Editions(from, to *catalog.Edition) (*Diff, error) {
	d := &Diff{
		From: Edition{from.Program.Name, from.Name, from.Hash()}, To: Edition{to.Program.Name, to.Name, to.Hash()},
		Tables: []Table{}, Rules: rules(from.Edition, to.Edition),
	}
	for _, t := range to.Tables {
		err := d.laterTable(t.Name, from.Edition, to.Edition)
		if err != nil {
			return nil, err
		}
	}
	for _, t := range from.Tables {
		if to.Table(t.Name) == nil {
			if err := d.table(t.Name, Removed, from.Edition); err != nil {
				return nil, err
			}
		}
	}
	return d, nil
}
