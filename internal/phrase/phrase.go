// Package phrase words the parts that many messages share: quoted text, lists, citations and "did you mean".
package phrase

import (
	"fmt"
	"strings"

	"github.com/agext/levenshtein"
)

var separators = strings.NewReplacer(" ", "", "_", "", "-", "")

// Closest returns the name that word is most likely a slip for, or "".
func Closest(word string, names []string) string {
	const longest = 80
	if len(word) > longest {
		return ""
	}
	word = separators.Replace(strings.ToLower(word))
	best := ""
	limit := min(len(word)/3, 3)
	if len(word) > 3 {
		limit = max(limit, 2)
	}
	for _, name := range names {
		plain := separators.Replace(strings.ToLower(name))
		if len(plain) > len(word)+limit || len(word) > len(plain)+limit {
			continue
		}
		d := levenshtein.Distance(word, plain, nil)
		if d <= limit {
			best = name
			limit = d - 1
		}
	}
	return best
}

// DidYouMean returns `; did you mean "name"?`, or "" if no name is close.
func DidYouMean(word string, names []string) string {
	name := Closest(word, names)
	if name != "" {
		return fmt.Sprintf("; did you mean %q?", name)
	}
	return ""
}

// Or joins names as "a, b or c", and cuts a long list short.
func Or(names []string) string {
	const most = 30
	n := len(names)
	switch {
	case n <= 1:
		return strings.Join(names, "")
	case n > most:
		return fmt.Sprintf("%s or one of %d more", strings.Join(names[:5], ", "), n-5)
	default:
		return strings.Join(names[:n-1], ", ") + " or " + names[n-1]
	}
}

// Hint returns DidYouMean if a name is close, and otherwise lists the names.
func Hint(word string, names []string) string {
	s := DidYouMean(word, names)
	if s != "" || len(names) == 0 {
		return s
	}
	return "; use " + Or(names)
}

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
