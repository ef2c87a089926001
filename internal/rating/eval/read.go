package eval

import (
	"strings"
	"time"

	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

// A Reader turns the text of a row's cells into values. It is for one goroutine.
type Reader struct {
	Fields    []Field
	spellings *spellingCache // nil on a general plan, whose risks come one by one
}

// A Field is an input that a plan has a cell for, or any input of a list.
type Field struct {
	*plan.Input
	absent value.Value
	// Plain digits from least to most are the number itself. For most fields the range is empty.
	least, most int64
	anyDate     bool // it takes every date
}

// NewReader returns a Reader for the plan's columns.
func NewReader(p *plan.Plan) *Reader {
	r := &Reader{}
	if p != p.General {
		r.spellings = new(spellingCache)
	}
	for _, in := range p.Inputs {
		if in.Column < 0 && in.List == nil {
			continue
		}
		f := Field{Input: in, absent: plan.Absent(in.Input), most: -1}
		f.anyDate = in.Type == value.Date && len(in.Values) == 0 && in.Min.State != value.Known && in.Max.State != value.Known
		if least, most, ok := in.WholeRange(); ok {
			f.least, f.most = least, most
		}
		if in.Declinable {
			f.least = max(f.least, 1) // 0 is no number, but a way to decline it
		}
		r.Fields = append(r.Fields, f)
	}
	return r
}

// Read returns a cell's value. It is Empty if the cell gives nothing, and Failed if the field does not take it.
func (r *Reader) Read(f *Field, text string) value.Value {
	switch {
	case text == "":
		return f.absent
	case f.most >= 0:
		if n := plainDigits(text); n >= f.least && n <= f.most {
			return value.OfInt(n)
		}
	case f.anyDate && len(text) == len(time.DateOnly) && text[4] == '-':
		if day, ok := civil.ParseISO(text); ok {
			return value.OfInt(int64(day))
		}
	}
	if len(text) > longestSpelling || r.spellings == nil {
		return f.parse(text)
	}
	return *r.spellings.valueOf(f, text)
}

// ReadColumn is Read for one field of many rows. It returns which of them are Known, and which Failed.
func (r *Reader) ReadColumn(f *Field, rows [][]string, numbers *decimal.Column) (known, failed uint64) {
	column := f.Column
	isSpelled := f.most < 0 && !f.anyDate && r.spellings != nil
	var read value.Value
	for i, cells := range rows {
		text := cells[column]
		if text == "" {
			continue
		}
		v := &read
		if isSpelled && len(text) <= longestSpelling {
			v = r.spellings.valueOf(f, text)
		} else {
			read = r.Read(f, text)
		}
		switch {
		case v.State == value.Failed:
			failed |= 1 << (i & 63)
		case v.State != value.Known:
		case v.Num.IsWide():
			numbers.Set(i, v.Num)
			known |= 1 << (i & 63)
		default:
			numbers.SetNarrow(i, v.Num)
			known |= 1 << (i & 63)
		}
	}
	return known, failed
}

// plainDigits returns the number that s spells with digits alone, or -1.
func plainDigits(s string) (n int64) {
	if len(s) > 18 {
		return -1
	}
	for i := range len(s) {
		digit := s[i] - '0'
		if digit > 9 {
			return -1
		}
		n = n*10 + int64(digit)
	}
	return n
}

// parse reads a cell in any spelling.
func (f *Field) parse(text string) value.Value {
	if strings.TrimSpace(text) == "" {
		return f.absent
	}
	v, err := f.Parse(text)
	switch {
	case f.Declinable && (err != nil || f.Type == value.Text) && value.IsNothing(text):
		return f.absent
	case err != nil:
		return value.Failure
	case f.Type == value.Text && v.Num.Coef() == value.UnknownText:
		return value.OfInt(int64(-1 - f.Index)) // so that Text can find it again
	case f.Declinable && v.Num.IsZero() && f.Type.IsNumber() && !f.KeepsZero():
		return f.absent
	}
	return v
}

// Text returns the text of a known value, which for one that the edition never mentions is in the risk's own cell.
func (r *Run) Text(v value.Value) string {
	if id := v.Num.Coef(); id < 0 {
		in, scope := r.fieldNumbered(-1 - id)
		return in.Tidy(r.Cell(in, scope))
	}
	return r.Plan.Edition.Symbols.Format(value.Text, v)
}
