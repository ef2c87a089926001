package book

import (
	"runtime"

	"github.com/ratebook-go/ratebook/internal/book/fit"
	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/manual"
)

// Options fit a file to the manuals.
type Options struct {
	Name  string // what messages and reports call the file
	Sheet string // the worksheet to read, if not the likeliest

	fit.Mapping

	// Own are the caller's fields that are no part of a risk, such as the named insured. A column may be mapped to one.
	Own []manual.Field
	// ID names the one of Own that a policy's rows share, in place of id, if the book has it.
	ID string

	// For [Book.Rate] alone.
	Edition *civil.Date // rates every row on the edition in force on this day, if it is not nil
	Items   bool        // adds a column for each coverage and peril

	// List is how many policies of each outcome [Book.Rate] and [Book.Audit] keep in their summary.
	List int
	// Preview opens a book that cannot be rated as it stands, to try mappings with [Book.Refit]. Mapping only helps to find its header.
	Preview bool

	MaxUnzipped int64          // lowers [sheet.MaxUnzipped], if above zero
	MaxUnpacked int64          // bounds what a gzip, zip or Parquet file may hold, if above zero
	Workers     int            // one for each core, if zero
	Progress    func(Progress) // called after each run of rows is written, by one goroutine at a time
}

// Progress says how far a run has come. Size is 0 if it is not known.
type Progress struct {
	Rows       int
	Read, Size int64 // bytes
}

// mostWorkers keeps memory bounded on a large machine.
const mostWorkers = 8

func (o *Options) workers() int {
	if o.Workers > 0 {
		return min(o.Workers, mostWorkers)
	}
	return min(runtime.GOMAXPROCS(0), mostWorkers)
}
