package xlsx

import (
	"bytes"
	"strings"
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

const (
	cdataOpen  = "<![CDATA["
	cdataClose = "]]>"
)

// next moves to the next tag. If there is none, it moves to the end.
func (x *scanner) next() bool {
	s := x.s
	from := x.pos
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
		x.text = s[from:i]
		x.pos = i + n + 1
		tag, x.closing = strings.CutPrefix(tag, "/")
		tag, x.empty = strings.CutSuffix(tag, "/")
		var start, end int
		for ; end < len(tag) && tag[end] > ' '; end++ {
			if tag[end] == ':' {
				start = end + 1
			}
		}
		x.name = tag[start:end]
		x.attrs = tag[end:]
		return true
	}
	x.pos = len(s)
	return false
}

// opens reports whether x is at the start of an element of that name.
func (x *scanner) opens(name string) bool { return x.name == name && !x.closing }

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
	if x.empty {
		return dst
	}
	element := x.name
	phonetic := false
	for x.inside(element) {
		if x.name == "rPh" {
			phonetic = !x.closing && !x.empty
		} else if x.name == "t" && !phonetic {
			dst = appendUnescaped(dst, x.content())
		}
	}
	return dst
}

// lastEnd returns where the last element of that name in data ends, or 0.
func lastEnd(data []byte, name string) int {
	tail := []byte(name + ">")
	for {
		i := bytes.LastIndex(data, tail)
		if i < 0 {
			return 0
		}
		data = data[:i]
		before := data[max(0, i-32):]
		j := bytes.LastIndex(before, []byte("</"))
		if j >= 0 {
			prefix := before[j+2:]
			if len(prefix) == 0 || prefix[len(prefix)-1] == ':' && !bytes.ContainsAny(prefix, "<>") {
				return i + len(tail)
			}
		}
	}
}
