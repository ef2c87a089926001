package sheet

import (
	"fmt"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book/sheet/xlsx"
)

// distinctNames gives every column a name of its own, even if names repeat or lack.
func distinctNames(header []string) []string {
	names := make([]string, len(header))
	taken := map[string]bool{}
	for i, name := range header {
		for name == "" || taken[name] {
			name = strings.TrimPrefix(name+"_column_"+xlsx.ColumnName(i), "_")
		}
		taken[name] = true
		names[i] = name
	}
	return names
}

// jsonKeys returns what comes before each column's value.
func jsonKeys(header []string) []string {
	keys := distinctNames(header)
	for i, name := range keys {
		keys[i] = "," + string(appendJSONString(nil, name)) + ":"
	}
	if len(keys) > 0 {
		keys[0] = keys[0][1:]
	}
	return keys
}

func appendJSONString(dst []byte, s string) []byte {
	dst = append(dst, '"')
	done := 0
	for i := range len(s) {
		c := s[i]
		switch {
		case c == '"' || c == '\\':
			dst = append(dst, s[done:i]...)
			dst = append(dst, '\\', c)
			done = i + 1
		case c < ' ':
			dst = append(dst, s[done:i]...)
			dst = fmt.Appendf(dst, `\u%04x`, c)
			done = i + 1
		}
	}
	dst = append(dst, s[done:]...)
	return append(dst, '"')
}
