package manual

import (
	"io/fs"

	"github.com/ratebook-go/ratebook/internal/civil"
)

// The limits on a manual, which may come from someone else.
const (
	MaxRuleFileSize = 1 << 20
	MaxRulesSize    = 4 << 20 // all of a program's rule files
	MaxTableSize    = 16 << 20
	MaxProgramSize  = 64 << 20
	MaxFiles        = 2000
	MaxEditions     = 200
	MaxKeys         = 8
	MaxColumns      = 1000
	MaxCells        = 2_000_000
)

// The names in a program's folder.
const (
	Undated     = "undated"
	TablesDir   = "tables"
	ExamplesDir = "examples"
)

// A Layer is one folder's part of a program.
type Layer struct {
	FS      fs.FS  // rooted at the program's folder, and unable to leave it
	Path    string // that folder as messages show it
	Bundled bool
}

// EditionDate returns the first day of the edition whose folder has that name.
func EditionDate(name string) (civil.Date, bool) {
	if name == Undated {
		return civil.Min, true
	}
	return civil.ParseISO(name)
}
