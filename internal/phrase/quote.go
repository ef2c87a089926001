package phrase

import (
	"fmt"
	"strings"
)

// Quote puts a user's text in quotes for a message, cut short if it is long.
func Quote(text string) string {
	const longest = 60
	if len(text) > longest {
		text = strings.ToValidUTF8(text[:longest], "") + "…"
	}
	return fmt.Sprintf("%q", text)
}

// Cited puts a rule's citation in brackets after text, if there is one.
func Cited(text, rule string) string {
	if rule == "" {
		return text
	}
	return text + " (" + rule + ")"
}
