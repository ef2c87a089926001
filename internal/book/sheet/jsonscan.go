package sheet

import (
	"encoding/json"
	"iter"
	"strings"
)

// jsonText returns what a valid JSON value says. Null says nothing.
func jsonText(value string) string {
	switch {
	case value == "null":
		return ""
	case value[0] != '"':
		return value
	case strings.IndexByte(value, '\\') < 0:
		return value[1 : len(value)-1]
	}
	var s string
	_ = json.Unmarshal([]byte(value), &s) // it is valid
	return s
}

// members yields the keys and values of an object as they are written. What it
// yields for text that is not valid JSON has no meaning.
func members(object string) iter.Seq2[string, string] {
	return func(yield func(key, value string) bool) {
		s, ok := strings.CutPrefix(object, "{")
		for ok {
			var key, value string
			key, s = cutValue(s)
			if key == "" {
				return
			}
			value, s = cutValue(s)
			ok = value != "" && yield(key, value)
		}
	}
}

// cutValue returns the first JSON value in s, past any separators.
func cutValue(s string) (value, rest string) {
	for s != "" && (s[0] <= ' ' || s[0] == ',' || s[0] == ':') {
		s = s[1:]
	}
	depth := 0
	for i := 0; i < len(s); i++ {
		switch s[i] {
		case '"':
			for i++; i < len(s) && s[i] != '"'; i++ {
				if s[i] == '\\' {
					i++
				}
			}
			if depth == 0 && i < len(s) {
				return s[:i+1], s[i+1:]
			}
		case '{', '[':
			depth++
		case '}', ']':
			if depth == 0 {
				return s[:i], s[i:]
			}
			depth--
			if depth == 0 {
				return s[:i+1], s[i+1:]
			}
		case ',', ' ', '\t':
			if depth == 0 {
				return s[:i], s[i:]
			}
		}
	}
	return "", ""
}
