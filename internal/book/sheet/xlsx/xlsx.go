// Package xlsx reads and writes Excel workbooks as streams, so that a sheet is
// never held in memory. It knows the file format and nothing of what a cell
// means, and no number passes through floating point.
//
// A [Reader] opens a workbook, and a [SheetReader] cuts one sheet into chunks of
// whole rows that any goroutine can parse. A [Writer] mirrors that: any
// goroutine can encode rows with the Append functions, and one writes them in
// order. Only [AppendFormula] writes a formula, so text stays text.
package xlsx

// Excel's limits.
const (
	MaxRows       = 1 << 20
	MaxCellText   = 32767
	maxNameLength = 31

	// Precision is how many significant digits a spreadsheet shows and keeps.
	// The file holds up to 17, so that 1.1 may be stored as 1.1000000000000001.
	Precision = 15
)
