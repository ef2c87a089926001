package book

import (
	"fmt"
	"runtime"
	"strings"

	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
)

// Options fit a file to the manuals.
type Options struct {
	Name  string // what messages and reports call the file
	Sheet string // the worksheet to read, if not the likeliest

	// Map gives the field that a column holds, by the column's name in any
	// spelling. A column that is mapped to "" only passes through.
	Map map[string]string
	// Set gives a field the same value in every row, whatever the book has.
	Set map[string]string

	MaxUnzipped int64          // lowers [sheet.MaxUnzipped], if above zero
	Workers     int            // one for each core, if zero
	Progress    func(Progress) // called after each run of rows is written, by one goroutine at a time
}

// ParseOptions reads mappings of the form "Their Column=field" and settings of
// the form field=value. An error starts with the word "map" or "set".
func ParseOptions(sheetName string, mappings, settings []string) (opts Options, err error) {
	opts = Options{Sheet: sheetName, Map: map[string]string{}}
	for _, pair := range mappings {
		i := strings.LastIndexByte(pair, '=')
		if i <= 0 {
			return opts, fmt.Errorf(`map %s is not of the form "Their Column=field"`, phrase.Quote(pair))
		}
		opts.Map[strings.TrimSpace(pair[:i])] = strings.TrimSpace(pair[i+1:])
	}
	opts.Set, err = risk.FromPairs(settings)
	if err != nil {
		return opts, fmt.Errorf("set %w", err)
	}
	return opts, nil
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
