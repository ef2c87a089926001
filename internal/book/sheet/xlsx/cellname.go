package xlsx

import (
	"strconv"

	"github.com/ratebook-go/ratebook/internal/book/sheet/digits"
)

// ColumnName returns the letters of a column, counted from 0.
func ColumnName(i int) string {
	name := string(rune('A' + i%26))
	if i >= 26 {
		return ColumnName(i/26-1) + name
	}
	return name
}

// CellName returns a reference such as "B7", for a column counted from 0 and a row counted from 1.
func CellName(column, row int) string { return ColumnName(column) + strconv.Itoa(row) }

// parseCellName returns the column, from 0, and the row of a reference such as "B7".
func parseCellName(ref string) (column, row int) {
	i := 0
	for ; i < len(ref) && i < 4 && 'A' <= ref[i] && ref[i] <= 'Z'; i++ {
		column = column*26 + int(ref[i]-'A') + 1
	}
	for ; i < len(ref) && i < 12 && digits.Is(ref[i]); i++ {
		row = row*10 + int(ref[i]-'0')
	}
	return column - 1, row
}
