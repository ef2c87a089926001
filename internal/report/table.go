package report

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// Standings counts a table's figures by standing: "12 printed, 2 missing".
func Standings(t catalog.TableInfo) string {
	var counts []string
	for s := manual.Printed; s <= manual.NotOffered; s++ {
		n := t.Standings[s.String()]
		if n > 0 {
			counts = append(counts, fmt.Sprintf("%d %s", n, strings.ReplaceAll(s.String(), "_", " ")))
		}
	}
	return cmp.Or(strings.Join(counts, ", "), "no rows")
}
