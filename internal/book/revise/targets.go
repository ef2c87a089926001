package revise

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/charset"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/phrase"
)

// Targets are the changes in premium to reach, as shares: 0.05 is 5% up.
type Targets struct {
	// By names what tells the parts of the book apart: fields, or "peril".
	By    []string
	Parts []Target
	// Rest is for whatever is in none of the parts, which is left alone if it is nil.
	Rest *decimal.Decimal
}

// A Target is the change for one part of a book.
type Target struct {
	Values []string // one for each of By
	Change decimal.Decimal
	Where  string // its file and line, for messages
}

// ReadTargets reads a CSV file with a column "target", and one for each field, or the peril, that the targets differ by.
func ReadTargets(name string, r io.Reader) (Targets, error) {
	const mostBytes = 1 << 20
	var t Targets
	data, err := io.ReadAll(io.LimitReader(r, mostBytes+1))
	if err == nil && len(data) > mostBytes {
		err = errors.New("it is larger than 1 MiB, which no list of targets needs")
	}
	if err == nil {
		data, err = charset.DecodeLines(data)
	}
	if err != nil {
		return t, fmt.Errorf("%s: %w", name, err)
	}
	var faults syntax.Faults
	grid := manual.ReadGrid(&syntax.File{Name: name, Data: data}, false, &faults)
	if len(faults) > 0 {
		return t, faults[0]
	}
	column := grid.Column("target")
	if column < 0 || len(grid.Header.Cells) < 2 {
		return t, fmt.Errorf(`%s:%d: the header needs the column "target" and what it differs by, as in "territory,target" or "%s,target"`, name, grid.Header.Line, book.ByPeril)
	}
	t.By = without(grid.Header.Cells, column)
	for _, row := range grid.Rows {
		cells := row.Cells
		part := Target{Values: without(cells, column), Where: fmt.Sprintf("%s:%d", name, row.Line)}
		part.Change, err = book.ParsePercent(cells[column])
		if err != nil {
			return t, fmt.Errorf("%s: the target %s %w", part.Where, phrase.Quote(cells[column]), err)
		}
		t.Parts = append(t.Parts, part)
	}
	if len(t.Parts) == 0 {
		return t, fmt.Errorf("%s has a header and no targets; add a row for each", name)
	}
	return t, nil
}

func without(cells []string, column int) []string {
	return slices.Concat(cells[:column], cells[column+1:])
}
