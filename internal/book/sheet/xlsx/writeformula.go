package xlsx

import (
	"fmt"
	"slices"
)

// MaxFormula is how many characters Excel takes in a formula.
const MaxFormula = 8192

// A Saved is the kind of value that is saved with a formula.
type Saved string

// The kinds. A number is given as plain digits, and a logical value as 0 or 1.
const (
	SavedNumber  Saved = "n"
	SavedText    Saved = "str"
	SavedLogical Saved = "b"
)

// AppendFormula appends a cell that holds a formula, given with no equals sign, and the value that a viewer shows until it recalculates.
func AppendFormula(dst []byte, formula string, kind Saved, value string, style int) []byte {
	dst = appendOpening(dst, style)
	dst = fmt.Appendf(dst, ` t="%s"><f>`, kind)
	dst = appendEscaped(dst, formula)
	dst = append(dst, "</f><v>"...)
	dst = appendEscaped(dst, value)
	return append(dst, "</v></c>"...)
}

// AppendRowStart is RowStart for a row whose number is known, with its height in points.
func AppendRowStart(dst []byte, row, points int) []byte {
	return fmt.Appendf(dst, `<row r="%d" ht="%d" customHeight="1">`, row, points)
}

// Locate gives a reference such as "B7" to the cell that starts at that offset, for programs that edit a workbook by references.
func Locate(encoded []byte, offset int, cell string) []byte {
	if encoded[offset] == cellTooLong {
		return encoded
	}
	return slices.Insert(encoded, offset+len("<c"), []byte(` r="`+cell+`"`)...)
}

// DefineName gives a name to a reference such as 'Risk'!$B$7.
func (w *Writer) DefineName(name, reference string) {
	w.definedNames = fmt.Appendf(w.definedNames, `<definedName name="%s">%s</definedName>`, appendEscaped(nil, name), appendEscaped(nil, reference))
}

// A DropDown offers a list of values in some cells. A person may still type another, and is asked to confirm it.
type DropDown struct {
	Cells  string // such as "B7" or "B7:B16"
	Source string // a reference to the values
}

// A Fade shows cells in grey while a condition holds.
type Fade struct {
	Cells string
	When  string // a formula, as for the first of the cells
}

// fadeStyles is the one style that a Fade uses.
const fadeStyles = `<dxfs count="1"><dxf><font><color rgb="FFA6A6A6"/></font></dxf></dxfs>`

// writeControls writes what follows a sheet's rows and comes before its links.
func (w *Writer) writeControls(s Sheet) {
	if s.Protected {
		w.printf(`<sheetProtection sheet="1" formatColumns="0" formatRows="0" autoFilter="0"/>`)
	}
	if s.Filter != "" {
		w.printf(`<autoFilter ref="%s"/>`, s.Filter)
	}
	if len(s.Merged) > 0 {
		w.printf("<mergeCells>")
		for _, cells := range s.Merged {
			w.printf(`<mergeCell ref="%s"/>`, cells)
		}
		w.printf("</mergeCells>")
	}
	for i, f := range s.Fades {
		w.printf(`<conditionalFormatting sqref="%s"><cfRule type="expression" dxfId="0" priority="%d"><formula>%s</formula></cfRule></conditionalFormatting>`,
			f.Cells, i+1, appendEscaped(nil, f.When))
	}
	if len(s.DropDowns) == 0 {
		return
	}
	w.printf(`<dataValidations count="%d">`, len(s.DropDowns))
	for _, d := range s.DropDowns {
		w.printf(`<dataValidation type="list" errorStyle="warning" allowBlank="1" showErrorMessage="1" error="This value is not in the list." sqref="%s">`, d.Cells)
		w.printf("<formula1>%s</formula1></dataValidation>", appendEscaped(nil, d.Source))
	}
	w.printf("</dataValidations>")
}
