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

// parseColumn returns the column, from 0, of a reference such as "B7" or "b7".
func parseColumn(ref string) int {
	column := 0
	for i := 0; i < len(ref) && i < 4 && (ref[i]|0x20)-'a' < 26; i++ {
		column = column*26 + int((ref[i]|0x20)-'a') + 1
	}
	return column - 1
}

// parseRow returns the row of a reference such as "B7" or "7", and 0 if it has none.
func parseRow(ref string) int {
	i := len(ref)
	for i > 0 && digits.Is(ref[i-1]) {
		i--
	}
	row, ok := smallNumber(ref[i:])
	if !ok {
		return 0
	}
	return row
}
