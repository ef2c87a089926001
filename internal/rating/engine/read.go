package engine

import (
	"strings"
	"time"

	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/decimal"
	mv "github.com/ratebook-go/ratebook/internal/manual/value"
)

// A field is an input that a plan has a cell for.
type field struct {
	*input
	index, column, slot int
	absent              value // what an empty cell gives; Unset if a default has to be worked out
	// Plain digits from least to most are the number itself. For most fields the range is empty.
	least, most int64
	anyDate     bool // it takes every date
}

func (l *linker) field(in *input) field {
	f := field{input: in, index: in.Index, column: l.columns[in.Index], slot: l.inputSlots[in.Index], absent: mv.Absent(in.Index), most: -1}
	if args := in.node.args; len(args) > 0 {
		if fallback := l.fixed(l.link(args[0])); fallback.State != mv.Empty {
			f.absent = fallback
		}
	}
	f.anyDate = in.Type == mv.Date && len(in.Values) == 0 && in.Min.State != mv.Known && in.Max.State != mv.Known
	if least, most, ok := in.WholeRange(); ok {
		f.least, f.most = least, most
	}
	return f
}

// spellings remembers how short cells were read, since a book spells the values
// of most fields in the same few ways. An entry gives way to any that collides with it.
type spellings [1 << spellingBits]spelled

// A spelled is a spelling and its value, laid out to take half a line of the processor's cache.
type spelled struct {
	head, tail uint64
	coef       int64
	tag        uint32
	scale      uint8
	state      mv.State // Unset for a cell that declines an option
}

const spellingBits = 10

// A spelling is a field's index and a text of at most 16 bytes, from which the text could be put together again.
type spelling struct {
	head, tail uint64
	tag        uint32 // the field and the length; never 0
}

func spellingOf(field int, s string) (key spelling, place uint64) {
	word := func(s string) uint64 { return uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 }
	switch n := len(s); {
	case n >= 8:
		key.head, key.tail = word(s)|word(s[4:])<<32, word(s[n-8:])|word(s[n-4:])<<32
	case n >= 4:
		key.head = word(s) | word(s[n-4:])<<32
	default:
		key.head = uint64(s[0]) | uint64(s[n/2])<<8 | uint64(s[n-1])<<16
	}
	key.tag = uint32(field<<5 | len(s))
	const mix = 0x9e3779b97f4a7c15
	return key, (key.head*mix + key.tail + uint64(key.tag)<<24 + key.tail>>32) * mix >> (64 - spellingBits)
}

// read parses the cells into the inputs' slots.
func (r *Run) read() {
	fields, cells, slots, given := r.plan.fields, r.cells, r.slots, r.given
	for i := range fields {
		f := &fields[i]
		text := cells[f.column]
		var v value
		switch {
		case text == "":
		case f.most >= 0:
			if n := plainDigits(text); n < f.least || n > f.most {
				v = r.parse(f, text)
			} else if n > 0 || !f.declinable {
				v = mv.OfInt(n)
			}
		case f.anyDate && len(text) == len(time.DateOnly) && text[4] == '-':
			if day, ok := civil.ParseISO(text); ok {
				v = mv.OfInt(int64(day))
			} else {
				v = r.parse(f, text)
			}
		case len(text) > 16 || r.spellings == nil:
			v = r.parse(f, text)
		default:
			key, place := spellingOf(i, text)
			if known := &r.spellings[place]; known.head == key.head && known.tail == key.tail && known.tag == key.tag {
				v = value{Num: decimal.New(known.coef, int(known.scale)), State: known.state}
			} else if v = r.parse(f, text); v.State != mv.Failed {
				*known = spelled{key.head, key.tail, v.Num.Coef(), key.tag, uint8(v.Num.Scale()), v.State}
			}
		}
		if given[f.index] = v.State != mv.Unset; v.State == mv.Unset {
			v = f.absent
		}
		slots[f.slot] = v
	}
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

// parse reads a cell in any spelling. The value is Unset if the cell gives nothing.
func (r *Run) parse(f *field, text string) value {
	if strings.TrimSpace(text) == "" {
		return value{}
	}
	v, err := f.Parse(text)
	switch {
	case f.declinable && (err != nil || f.Type == mv.Text) && mv.IsNothing(text):
		return value{}
	case err != nil:
		r.record(finding{kind: badValue, input: f.input, err: err})
		return failed
	case f.Type == mv.Text && v.Num.Coef() == mv.UnknownText:
		return mv.OfInt(int64(-1 - f.Index)) // so that a message can find the text again
	case f.declinable && v.Num.IsZero() && f.Type.IsNumber():
		return value{}
	}
	return v
}
