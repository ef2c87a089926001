package sheet

import (
	"strings"
	"unicode"
)

// trim removes white space and the invisible marks that pasting and old
// exports leave behind.
func trim(s string) string {
	return strings.TrimFunc(s, func(r rune) bool {
		return r <= ' ' || unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b'
	})
}

// fence stands around text that was pasted from Markdown.
const fence = "```"

// blank reports whether a row has nothing to read.
func blank(cells []string) bool {
	if len(cells) == 1 && cells[0] == fence {
		return true
	}
	for _, s := range cells {
		if s != "" && (s[0] > ' ' && s[0] < 0x80 || trim(s) != "") {
			return false
		}
	}
	return true
}

// excerpt quotes s for a message.
func excerpt(s string) string { return `"` + shorten(s, 200) + `"` }

// shorten cuts s if it has more than so many bytes.
func shorten(s string, most int) string {
	if len(s) > most {
		return strings.ToValidUTF8(s[:most], "") + "..."
	}
	return s
}
