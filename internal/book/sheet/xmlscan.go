package sheet

import (
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// A scanner walks the tags of a worksheet's XML. It stands in for encoding/xml,
// which cannot start in the middle of a document and allocates for every token.
// It ignores namespaces and does not check that tags nest.
type scanner struct {
	s   string
	pos int

	text    string // before the tag, still escaped
	name    string // without any prefix
	attrs   string
	closing bool // </name>
	empty   bool // <name/>
}

const cdataOpen, cdataClose = "<![CDATA[", "]]>"

// next moves to the next tag. If there is none, it moves to the end.
func (x *scanner) next() bool {
	s, from := x.s, x.pos
	for i := from; i < len(s); {
		if s[i] != '<' {
			n := strings.IndexByte(s[i:], '<')
			if n < 0 {
				break
			}
			i += n
		}
		if strings.HasPrefix(s[i:], "<!") {
			closer := "-->"
			if strings.HasPrefix(s[i:], cdataOpen) {
				closer = cdataClose
			}
			n := strings.Index(s[i:], closer)
			if n < 0 {
				break
			}
			i += n
			continue
		}
		n := strings.IndexByte(s[i:], '>')
		if n < 0 {
			break
		}
		tag := s[i+1 : i+n]
		x.text, x.pos = s[from:i], i+n+1
		tag, x.closing = strings.CutPrefix(tag, "/")
		tag, x.empty = strings.CutSuffix(tag, "/")
		start, end := 0, 0
		for ; end < len(tag) && tag[end] > ' '; end++ {
			if tag[end] == ':' {
				start = end + 1
			}
		}
		x.name, x.attrs = tag[start:end], tag[end:]
		return true
	}
	x.pos = len(s)
	return false
}

// inside moves to the next tag, and reports false at the one that closes name.
func (x *scanner) inside(name string) bool { return x.next() && (!x.closing || x.name != name) }

// content returns the escaped text of the element whose start x is at.
func (x *scanner) content() string {
	if x.empty || x.closing || !x.next() {
		return ""
	}
	return x.text
}

// cutAttr returns the first attribute of a tag, and an empty name if none is left.
func cutAttr(attrs string) (name, value, rest string) {
	i := 0
	for i < len(attrs) && attrs[i] <= ' ' {
		i++
	}
	start := i
	for i < len(attrs) && attrs[i] != '=' && attrs[i] > ' ' {
		i++
	}
	name = attrs[start:i]
	for i < len(attrs) && attrs[i] != '"' && attrs[i] != '\'' {
		i++
	}
	for end := i + 1; end < len(attrs); end++ {
		if attrs[end] == attrs[i] {
			return name, attrs[i+1 : end], attrs[end+1:]
		}
	}
	return "", "", ""
}

func (x *scanner) attr(want string) string {
	for name, value, rest := cutAttr(x.attrs); name != ""; name, value, rest = cutAttr(rest) {
		if name == want {
			return value
		}
	}
	return ""
}

// appendRuns appends the text of the element whose start x is at: its runs
// joined, without their phonetic guides.
func (x *scanner) appendRuns(dst []byte) []byte {
	phonetic := false
	for name, empty := x.name, x.empty; !empty && x.inside(name); {
		if x.name == "rPh" {
			phonetic = !x.closing && !x.empty
		} else if x.name == "t" && !phonetic {
			dst = appendUnescaped(dst, x.content())
		}
	}
	return dst
}

var entities = map[string]rune{"amp": '&', "lt": '<', "gt": '>', "quot": '"', "apos": '\''}

// appendUnescaped undoes XML's escapes, and the _x000D_ kind that xlsx adds.
func appendUnescaped(dst []byte, s string) []byte {
	start := len(dst)
	for {
		i := strings.IndexAny(s, "&_<")
		if i < 0 {
			break
		}
		dst, s = append(dst, s[:i]...), s[i:]
		if inner, ok := strings.CutPrefix(s, cdataOpen); ok {
			inner, s, _ = strings.Cut(inner, cdataClose)
			dst = append(dst, inner...)
			continue
		}
		r, n := escaped(s)
		if low, m := escapedUnit(s[n:]); utf16.IsSurrogate(r) && m > 0 {
			r, n = utf16.DecodeRune(r, low), n+m
		}
		dst, s = utf8.AppendRune(dst, r), s[n:]
	}
	if dst = append(dst, s...); !utf8.Valid(dst[start:]) {
		dst = append(dst[:start], strings.ToValidUTF8(string(dst[start:]), "\ufffd")...)
	}
	return dst
}

// escaped returns the character that starts s, and the length of its escape.
func escaped(s string) (rune, int) {
	if r, n := escapedUnit(s); n > 0 {
		return r, n
	}
	if name, _, ok := strings.Cut(s[1:min(len(s), 12)], ";"); ok && s[0] == '&' {
		if r, ok := entities[name]; ok {
			return r, len(name) + 2
		}
		digits, numeric := strings.CutPrefix(name, "#")
		base := 10
		if hex, ok := strings.CutPrefix(digits, "x"); ok {
			digits, base = hex, 16
		}
		if n, err := strconv.ParseUint(digits, base, 21); numeric && err == nil {
			return rune(n), len(name) + 2
		}
	}
	return rune(s[0]), 1
}

// escapedUnit reads the _x000D_ that starts s, or returns a length of 0.
func escapedUnit(s string) (rune, int) {
	const size = len("_x000D_")
	if len(s) >= size && s[:2] == "_x" && s[size-1] == '_' {
		if n, err := strconv.ParseUint(s[2:size-1], 16, 16); err == nil {
			return rune(n), size
		}
	}
	return 0, 0
}
