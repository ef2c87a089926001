package scaffold

import (
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/phrase"
)

// isWord reports whether a cell is some spelling of one of the words.
func isWord(cell string, words ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return spelling.Fold(cell) == spelling.Fold(word) })
}

// Headings returns the headings that a pasted table needs, if it is long.
func Headings(t *manual.Table) []string {
	var headings []string
	for k, key := range t.Keys {
		if !isUnused(t, k) {
			headings = append(headings, key.Label)
		}
	}
	return append(headings, "Value")
}

// A pastedLayout says what the columns of a pasted table hold.
type pastedLayout struct {
	keys    []int // the column of each key, or -1
	across  int   // the key whose values head the figures' columns, or -1
	figures []int
}

// readPasted reads tab-separated cells. The table may be long, or wide across any key. A key on which no row depends may be left out.
func readPasted(t *manual.Table, text string) ([]Figure, error) {
	rows, err := pastedRows(text)
	if err != nil {
		return nil, err
	}
	isHeader := func(row []string) bool {
		return len(row) > 1 && slices.ContainsFunc(row, func(cell string) bool { return keyHeaded(t, cell) >= 0 })
	}
	first := max(0, slices.IndexFunc(rows, isHeader)) // titles may come before it
	if len(rows) < first+2 {
		return nil, fmt.Errorf("it needs a row of headings and then the figures; %s", headingsHint(t))
	}
	header := rows[first]
	layout, err := layOutPasted(t, header)
	if err != nil {
		return nil, err
	}
	var figures []Figure
	for i, row := range rows[first+1:] {
		found, err := layout.figuresIn(t, header, row)
		if err != nil {
			return nil, fmt.Errorf("row %d below the headings: %w", i+1, err)
		}
		figures = append(figures, found...)
	}
	if len(figures) == 0 {
		return nil, errors.New("it has no figures; fill some in, and copy it again")
	}
	return figures, nil
}

// pastedRows returns the rows that are not blank, each without its blank cells at the end.
func pastedRows(text string) ([][]string, error) {
	r := csv.NewReader(strings.NewReader(text))
	r.Comma = '\t'
	r.FieldsPerRecord = -1
	r.LazyQuotes = true
	records, err := r.ReadAll()
	var rows [][]string
	for _, cells := range records {
		for i := range cells {
			cells[i] = strings.Join(strings.Fields(cells[i]), " ")
		}
		for len(cells) > 0 && cells[len(cells)-1] == "" {
			cells = cells[:len(cells)-1]
		}
		if len(cells) > 0 {
			rows = append(rows, cells)
		}
	}
	return rows, err
}

func headingsHint(t *manual.Table) string {
	return "copy the cells from the spreadsheet with these headings: " + strings.Join(Headings(t), ", ")
}

func keyHeaded(t *manual.Table, heading string) int {
	for k, key := range t.Keys {
		if isWord(heading, key.Name, key.Label) {
			return k
		}
	}
	return -1
}

func layOutPasted(t *manual.Table, header []string) (*pastedLayout, error) {
	l := &pastedLayout{keys: slices.Repeat([]int{-1}, len(t.Keys)), across: -1}
	for column, heading := range header {
		k := keyHeaded(t, heading)
		switch {
		case k >= 0 && l.keys[k] < 0:
			l.keys[k] = column
		case !isWord(heading, manual.ColumnNote, "notes", manual.ColumnStanding, "line"):
			l.figures = append(l.figures, column)
		}
	}
	var needed, optional []int // the keys that have no column
	for k, column := range l.keys {
		switch {
		case column >= 0:
		case isUnused(t, k):
			optional = append(optional, k)
		default:
			needed = append(needed, k)
		}
	}
	headsFigures := func(k int) bool {
		return !slices.ContainsFunc(l.figures, func(column int) bool {
			_, err := t.Keys[k].ParsePattern(header[column])
			return err != nil || isWord(header[column], manual.ColumnValue)
		})
	}
	fitting := slices.DeleteFunc(slices.Clone(optional), func(k int) bool { return !headsFigures(k) })
	switch {
	case len(l.figures) == 0:
		return nil, fmt.Errorf("it has no column of figures; %s", headingsHint(t))
	case len(needed) == 1 && headsFigures(needed[0]):
		l.across = needed[0]
	case len(needed) > 0:
		return nil, fmt.Errorf("no column is headed %s, nor do its values head all the columns of figures; %s",
			phrase.Quote(t.Keys[needed[0]].Label), headingsHint(t))
	case len(fitting) == 1:
		l.across = fitting[0]
	case len(l.figures) > 1 || len(fitting) > 1:
		return nil, fmt.Errorf("it is not clear what the column %s holds; %s", phrase.Quote(header[l.figures[0]]), headingsHint(t))
	}
	return l, nil
}

// figuresIn passes over the cells that are blank, a dash, or marked as missing.
func (l *pastedLayout) figuresIn(t *manual.Table, header, row []string) ([]Figure, error) {
	if len(row) > len(header) {
		return nil, fmt.Errorf("it has %d cells, and there are %d headings", len(row), len(header))
	}
	row = append(row, make([]string, len(header)-len(row))...)
	var figures []Figure
	for _, column := range l.figures {
		f := Figure{Table: t.Name, Value: row[column]}
		if strings.Trim(f.Value, "-–—") == "" || isWord(f.Value, manual.Missing.String()) {
			continue
		}
		for k, keyColumn := range l.keys {
			switch {
			case k == l.across:
				f.Keys = append(f.Keys, header[column])
			case keyColumn < 0:
				f.Keys = append(f.Keys, "*")
			default:
				f.Keys = append(f.Keys, row[keyColumn])
			}
		}
		_, err := parseFigure(t, f)
		if err != nil {
			return nil, err
		}
		figures = append(figures, f)
	}
	return figures, nil
}
