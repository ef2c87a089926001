package check

import (
	"regexp"
	"slices"
	"strings"
)

var meantCodes = regexp.MustCompile(`(?i)\bmeant:\s*(\w+(?:\s*,\s*\w+)*)`)

// isMeant reports whether one of the texts, each a block as written or a row's note, says "meant: CODE".
func isMeant(code string, texts ...string) bool {
	for _, text := range texts {
		for _, match := range meantCodes.FindAllStringSubmatch(text, -1) {
			if slices.Contains(strings.Fields(strings.ReplaceAll(strings.ToLower(match[1]), ",", " ")), code) {
				return true
			}
		}
	}
	return false
}
