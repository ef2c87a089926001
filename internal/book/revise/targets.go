package revise

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/charset"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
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
		data, err = charset.Decode(data)
	}
	if err != nil {
		return t, fmt.Errorf("%s: %w", name, err)
	}
	in := csv.NewReader(bytes.NewReader(data))
	header, _ := in.Read() // a fault leaves it without the column
	column := slices.IndexFunc(header, func(cell string) bool { return spelling.Fold(cell) == "target" })
	if column < 0 || len(header) < 2 {
		return t, fmt.Errorf(`%s:1: the header needs the column "target" and what it differs by, with commas between, as in "territory,target" or "%s,target"`, name, book.ByPeril)
	}
	t.By = trimmedWithout(header, column)
	for {
		cells, err := in.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return t, fmt.Errorf("%s: %w", name, err)
		}
		if strings.TrimSpace(strings.Join(cells, "")) == "" {
			continue
		}
		line, _ := in.FieldPos(0)
		part := Target{Values: trimmedWithout(cells, column), Where: fmt.Sprintf("%s:%d", name, line)}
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

func trimmedWithout(cells []string, column int) (rest []string) {
	for i, cell := range cells {
		if i != column {
			rest = append(rest, strings.TrimSpace(cell))
		}
	}
	return rest
}
