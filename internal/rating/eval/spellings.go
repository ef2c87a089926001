package eval

import "github.com/ratebook-go/ratebook/internal/manual/value"

// A spellingCache remembers how short cells were read, since a book spells the values
// of most fields in the same few ways. An entry gives way to any that collides with it.
type spellingCache [1 << spellingBits]struct {
	key   spelling
	value value.Value
}

const (
	spellingBits    = 10
	longestSpelling = 16
)

// valueOf returns the value of a text that is not empty, and no longer than longestSpelling.
func (c *spellingCache) valueOf(f *Field, text string) *value.Value {
	key := spellingOf(f.Index, text)
	entry := &c[key.hash()]
	if entry.key.head != key.head || entry.key.tail != key.tail || entry.key.tag != key.tag {
		entry.key = key
		entry.value = f.parse(text)
	}
	return &entry.value
}

// A spelling is a field's index and a short text, packed so that two compare in a few instructions.
type spelling struct {
	head, tail uint64 // the first and last bytes, which between them are all of the text
	tag        uint64 // the field and the length; never 0
}

func spellingOf(field int, s string) spelling {
	key := spelling{tag: uint64(field<<5 | len(s))}
	switch n := len(s); {
	case n >= 8:
		key.head = fourBytes(s) | fourBytes(s[4:])<<32
		key.tail = fourBytes(s[n-8:]) | fourBytes(s[n-4:])<<32
	case n >= 4:
		key.head = fourBytes(s) | fourBytes(s[n-4:])<<32
	default:
		key.head = uint64(s[0]) | uint64(s[n/2])<<8 | uint64(s[n-1])<<16
	}
	return key
}

func fourBytes(s string) uint64 {
	return uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24
}

func (key spelling) hash() uint64 {
	const mix = 0x9e3779b97f4a7c15
	return (key.head*mix + key.tail + key.tag<<24 + key.tail>>32) * mix >> (64 - spellingBits)
}
