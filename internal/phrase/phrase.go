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
	best, limit := "", min(len(word)/3, 3)
	if len(word) > 3 {
		limit = max(limit, 2)
	}
	for _, name := range names {
		plain := separators.Replace(strings.ToLower(name))
		if len(plain) > len(word)+limit || len(word) > len(plain)+limit {
			continue
		}
		if d := levenshtein.Distance(word, plain, nil); d <= limit {
			best, limit = name, d-1
		}
	}
	return best
}

// DidYouMean returns `; did you mean "name"?`, or "" if no name is close.
func DidYouMean(word string, names []string) string {
	if name := Closest(word, names); name != "" {
		return fmt.Sprintf("; did you mean %q?", name)
	}
	return ""
}

// Or joins names as "a, b or c", and cuts a long list short.
func Or(names []string) string {
	const most = 30
	switch n := len(names); {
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
	if s := DidYouMean(word, names); s != "" || len(names) == 0 {
		return s
	}
	return "; use " + Or(names)
}
