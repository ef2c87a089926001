package web

import (
	"fmt"
	"maps"
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/internal/server/problem"
)

// An interestRow is the fields of one mortgagee or other interest on a form.
type interestRow struct {
	policy.Interest
	Element string // "interests.1"
}

// interestRows returns a risk's interests and some blank ones, for the template "interests". It
// returns none for an edition that rates interests of its own, whose form has them already.
func interestRows(e *catalog.Edition, r risk.Risk) []interestRow {
	const fewest = 4
	if e.List(policy.FieldInterests) != nil || e.Field(policy.FieldInterests) != nil {
		return nil
	}
	interests := policy.Period{Risk: r}.Interests()
	for range max(1, fewest-len(interests)) {
		number := 1
		if len(interests) > 0 {
			number = interests[len(interests)-1].Number + 1
		}
		interests = append(interests, policy.Interest{Number: number, Kind: policy.Mortgagee})
	}
	var rows []interestRow
	for _, interest := range interests {
		rows = append(rows, interestRow{interest, policy.FieldInterests + "." + strconv.Itoa(interest.Number)})
	}
	return rows
}

// withoutBlankInterests returns a form's fields less each interest that has only a kind, as a row that was left alone does.
func withoutBlankInterests(entered risk.Risk) risk.Risk {
	out := maps.Clone(entered)
	for _, interest := range (policy.Period{Risk: entered}).Interests() {
		if interest.Name == "" && interest.Address == "" && interest.LoanNumber == "" {
			delete(out, fmt.Sprintf("%s.%d.kind", policy.FieldInterests, interest.Number))
		}
	}
	return out
}

// rewordForInterests puts the refusal of an interest with no name in the form's own words.
func rewordForInterests(refused *problem.Problem) {
	element, isName := strings.CutSuffix(refused.Field, ".name")
	number, isInterest := strings.CutPrefix(element, policy.FieldInterests+".")
	if isName && isInterest && refused.Code == plan.CodeRequired {
		refused.Detail = "mortgagee or other interest " + number + " has no name; give it one, or clear its address and loan number"
	}
}
