// Package charset turns text files into UTF-8, however they were saved.
//
// A byte-order mark settles the encoding and is dropped. Without one, UTF-16
// is known by the zero bytes that it puts beside ASCII letters. Anything else
// is read as UTF-8, and each byte that cannot be UTF-8 as Windows-1252. That
// choice is made byte by byte, so it needs no look at the rest of the file and
// also reads a file that was pasted together from both.
package charset

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// ErrBinary reports a file that starts with something other than text.
var ErrBinary = errors.New("this is not a text file; save it as text in UTF-8")

// sniffLen is how much of a file's start decides its encoding.
const sniffLen = 512

// Decode returns data as UTF-8 with no byte-order mark.
func Decode(data []byte) ([]byte, error) {
	if len(data) > 0 && data[0] < utf8.RuneSelf && utf8.Valid(data) && bytes.IndexByte(data, 0) < 0 {
		return data, nil
	}
	r, err := NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	return io.ReadAll(r)
}

// DecodeLines is [Decode] for a file that is read by its lines. Where they end in carriage returns alone,
// it makes those line feeds, or else one comment would take in the whole file.
func DecodeLines(data []byte) ([]byte, error) {
	data, err := Decode(data)
	if err != nil || bytes.Contains(data, []byte("\n")) {
		return data, err
	}
	return bytes.ReplaceAll(data, []byte("\r"), []byte("\n")), nil
}

// NewReader returns the text of r as UTF-8 with no byte-order mark. It reads
// the start of r at once.
func NewReader(r io.Reader) (io.Reader, error) {
	br := bufio.NewReaderSize(r, sniffLen)
	head, err := br.Peek(sniffLen)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	enc, mark := detect(head)
	if enc == nil && isBinary(head) {
		return nil, ErrBinary
	}
	if _, err := br.Discard(mark); err != nil {
		return nil, err
	}
	if enc != nil {
		return enc.NewDecoder().Reader(br), nil
	}
	return &repairingReader{src: br}, nil
}

// isBinary lets a stray zero byte pass, and the zeros that pad the end of some exports.
func isBinary(head []byte) bool {
	return bytes.Count(bytes.TrimRight(head, "\x00"), []byte{0}) > 1
}

// detect returns the wide encoding that head is in, if any, and the length of
// its byte-order mark.
func detect(head []byte) (encoding.Encoding, int) {
	little := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	big := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	for _, m := range []struct {
		mark string
		enc  encoding.Encoding
	}{
		{"\xef\xbb\xbf\xef\xbb\xbf", nil}, // saved twice by tools that each add a mark
		{"\xef\xbb\xbf", nil},
		{"\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
		{"\x00\x00\xfe\xff", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
		{"\xff\xfe", little},
		{"\xfe\xff", big},
	} {
		if bytes.HasPrefix(head, []byte(m.mark)) {
			return m.enc, len(m.mark)
		}
	}
	var low, high int
	for i := 0; i+1 < len(head); i += 2 {
		switch {
		case head[i] != 0 && head[i+1] == 0:
			low++
		case head[i] == 0 && head[i+1] != 0:
			high++
		}
	}
	half := len(head) / 4
	switch {
	case low > half:
		return little, 0
	case high > half:
		return big, 0
	}
	return nil, 0
}

// A repairingReader reads each byte that cannot be UTF-8 as Windows-1252. Valid UTF-8 passes through without a copy.
type repairingReader struct {
	src   io.Reader
	tail  []byte // the start of a character that the last read cut short
	ready []byte // repaired text not yet handed out
	buf   []byte // backs ready
	err   error

	example string // the word around the first byte that was repaired
}

// Guessed returns the first word that a reader from [NewReader] has had to read
// as Windows-1252, or "". No file says which code page it is in, so the word may be misspelt.
func Guessed(r io.Reader) string {
	m, ok := r.(*repairingReader)
	if !ok {
		return ""
	}
	return m.example
}

// firstInvalidWord returns the word around the first byte of text that is not UTF-8, or nil.
func firstInvalidWord(text []byte) []byte {
	isBreak := func(r rune) bool { return r <= ' ' || strings.ContainsRune(`,;|"`, r) }
	for word := range bytes.FieldsFuncSeq(text, isBreak) {
		if !utf8.Valid(word) {
			return word
		}
	}
	return nil
}

func (m *repairingReader) Read(p []byte) (int, error) {
	for len(m.ready) == 0 {
		if m.err != nil || len(p) == 0 {
			return 0, m.err
		}
		raw := p
		direct := len(p) > utf8.UTFMax
		if !direct {
			raw = make([]byte, 2*utf8.UTFMax)
		}
		held := copy(raw, m.tail)
		var n int
		n, m.err = m.src.Read(raw[held:])
		raw = raw[:held+n]
		whole := len(raw)
		if m.err == nil {
			whole = wholeLen(raw)
		}
		m.tail = append(m.tail[:0], raw[whole:]...)
		if direct && whole > 0 && utf8.Valid(raw[:whole]) {
			return whole, nil
		}
		if m.example == "" {
			m.example = string(repair(nil, firstInvalidWord(raw[:whole])))
		}
		m.buf = repair(m.buf[:0], raw[:whole])
		m.ready = m.buf
	}
	n := copy(p, m.ready)
	m.ready = m.ready[n:]
	return n, nil
}

// wholeLen returns the length of b without an unfinished last character.
func wholeLen(b []byte) int {
	for i := len(b) - 1; i >= 0 && i > len(b)-utf8.UTFMax; i-- {
		if utf8.RuneStart(b[i]) {
			if !utf8.FullRune(b[i:]) {
				return i
			}
			break
		}
	}
	return len(b)
}

func repair(dst, src []byte) []byte {
	done := 0
	for i := 0; i < len(src); {
		if src[i] < utf8.RuneSelf {
			i++
			continue
		}
		r, size := utf8.DecodeRune(src[i:])
		if r == utf8.RuneError && size == 1 {
			dst = append(dst, src[done:i]...)
			dst = utf8.AppendRune(dst, charmap.Windows1252.DecodeByte(src[i]))
			done = i + 1
		}
		i += size
	}
	return append(dst, src[done:]...)
}
