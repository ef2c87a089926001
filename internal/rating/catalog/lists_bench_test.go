package catalog

import (
	"fmt"
	"strconv"
	"testing"

	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/result"
)

// BenchmarkElements quotes the sample programs with lists of several lengths. The time for each element should stay level.
func BenchmarkElements(b *testing.B) {
	c, err := Open("../../../samples/manuals")
	if err != nil {
		b.Fatal(err)
	}
	for _, program := range []string{"sample-landlord", "sample-auto"} {
		for _, count := range []int{100, 1000, 10_000} {
			r := risk.Risk{"program": program, "effective_date": "2027-01-01"}
			for i := 1; i <= count; i++ {
				set := func(list, field, text string) { r[fmt.Sprintf("%s.%d.%s", list, i, field)] = text }
				amount := strconv.Itoa(10_000 + i*7919%90_000)
				if program == "sample-auto" {
					set("drivers", "age", strconv.Itoa(16+i%70))
					set("drivers", "points", strconv.Itoa(i%5))
					set("vehicles", "value", amount)
					set("vehicles", "use", "commute")
					continue
				}
				set("locations", "territory", strconv.Itoa(1+i%3))
				set("locations", "construction", "frame")
				set("locations", "year_built", strconv.Itoa(1950+i%70))
				set("locations", "dwelling", amount)
			}
			b.Run(fmt.Sprintf("%s/%d", program, count), func(b *testing.B) {
				for b.Loop() {
					if res := c.Quote(r); res.Status != result.Rated {
						b.Fatal(res.Errors)
					}
				}
				b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*count), "µs/element")
			})
		}
	}
}
