package ratebook_test

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/ratebook-go/ratebook"
)

// The first risk is the first worksheet printed in the Massachusetts manual.
const smallBook = `id,form,Bldg Amt,contents,territory,protection_class,construction,occupancy,families,vandalism
a,DP1,100000,25000,02,1,frame,owner,2,yes
b,DP9,100000,25000,02,1,frame,owner,2,yes
`

// A book is rated for its totals alone. Give a file in place of io.Discard to keep the rows.
func ExampleManuals_RateBook() {
	manuals := must(ratebook.Load())
	summary := must(manuals.RateBook(context.Background(), strings.NewReader(smallBook), io.Discard, ratebook.BookOptions{
		Map: map[string]string{"Bldg Amt": "dwelling"},
		Set: ratebook.Risk{"program": "ma-mpiua", "effective_date": "2010-03-31"},
	}))
	fmt.Println(summary.Rated, "of", summary.Rows, "rated, for", summary.Total)
	for _, reason := range summary.Reasons {
		fmt.Println(summary.Unit, reason.Line, reason.Status, reason.Field)
	}
	// Output:
	// 1 of 2 rated, for 521
	// line 3 invalid form
}
