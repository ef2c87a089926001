package report_test

import (
	"reflect"
	"testing"

	"github.com/ratebook-go/ratebook/internal/manual/diff"
	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/report"
	"github.com/ratebook-go/ratebook/result"
)

func TestWording(t *testing.T) {
	referral := &policy.Transaction{Kind: policy.Referral, Request: policy.Request{Kind: policy.Renew}, Quoted: "-12"}
	lookup := result.Lookup{Label: "Key factor", Value: "2.29", Rule: "Rule 301", Standing: "doubtful", Note: "smudged"}
	for _, c := range []struct{ got, want string }{
		{report.Dollars("1250"), "$1,250"},
		{report.Dollars(""), ""},
		{report.Count(1, "rule"), "1 rule"},
		{report.Count(0, "rule"), "0 rules"},
		{report.GroupedCount(1250, "row"), "1,250 rows"},
		{report.Printable("a\x1b[2J\u202eb\n"), "a [2J b "},
		{report.Words("extended_coverage"), "Extended coverage"},
		{report.Arithmetic(result.Step{Working: "134 × 2.29", Unrounded: "306.86"}), "134 × 2.29 = 306.86"},
		{report.Arithmetic(result.Step{Operation: "figure", Working: "1 ÷ 8", Unrounded: "0.125", Figure: "0.13"}), "1 ÷ 8 = 0.125 → 0.13"},
		{report.Source(lookup), "Key factor 2.29 (Rule 301) [doubtful: smudged]"},
		{report.Action(referral), "renewal referred"},
		{report.Due(referral), "Returned to the insured, once an underwriter agrees"},
		{report.Status(policy.Summary{Status: policy.Bound, Waiting: policy.Change}), "bound; a change waits for an underwriter"},
		{report.Changed(policy.Difference{Label: "Contents", To: "$5,000"}), "Contents: none → $5,000"},
		{report.PlanTitle(result.PayPlan{Label: "In full", Charges: "0.00"}), "In full"},
		{report.PlanTitle(result.PayPlan{Label: "Monthly", Charges: "30"}), "Monthly, with $30 in charges"},
		{report.CellChange(diff.Cell{Percent: "4.55"}), "+4.55%"},
		{report.Figure(nil), "-"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

func TestRecapGathersWhatTheFirstCoverageLacksUnderOther(t *testing.T) {
	res := &result.Result{Items: []result.Item{
		{Coverage: "a", CoverageLabel: "Dwelling", Name: "fire", Premium: "100"},
		{Coverage: "a", CoverageLabel: "Dwelling", Name: "wind", Premium: "20.50"},
		{Coverage: "c", CoverageLabel: "Contents", Name: "fire", Premium: "7"},
		{Coverage: "c", CoverageLabel: "Contents", Name: "theft", Premium: "3"},
		{Coverage: "c", CoverageLabel: "Contents", Name: "glass", Premium: "2"},
	}}
	want := [][]string{
		{"", "Fire", "Wind", "Other", "Total"},
		{"Dwelling", "100", "20.50", "", "120.50"},
		{"Contents", "7", "", "5", "12"},
	}
	got := report.Recap(res)
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
