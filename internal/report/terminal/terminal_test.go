package terminal

import (
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/result"
)

func TestColumnsLineUpByCharactersAndStayText(t *testing.T) {
	var out strings.Builder
	err := Columns(&out, [][]string{{"Zoë", "1"}, {"a\x1b[2J", "two\nlines"}})
	const want = "Zoë    1\na [2J  two lines\n"
	if err != nil || out.String() != want {
		t.Errorf("got %q, want %q: %v", out.String(), want, err)
	}
}

func TestWrapIndentsUnderThePrefix(t *testing.T) {
	var p page
	p.wrap("note: ", strings.Repeat("word ", 20))
	want := "note:" + strings.Repeat(" word", 19) + "\n      word\n"
	if p.String() != want {
		t.Errorf("got %q, want %q", p.String(), want)
	}
}

func TestSharedKeys(t *testing.T) {
	got := sharedKeys([]string{"territory 02; form DP1", "territory 02; form DP2", "territory 02; form DP3"})
	if got != "territory 02; form DP1 | DP2 | DP3" {
		t.Errorf("got %q", got)
	}
}

func TestWorksheetShowsEachStepAndANoteOnce(t *testing.T) {
	step := result.Step{Coverage: "a", Item: "fire", Label: "Key factor", Rule: "Rule 301", Working: "134 × 2.29", Unrounded: "306.86", Amount: "307", Note: "Rounded."}
	var out strings.Builder
	err := Worksheet(&out, &result.Result{
		Status: result.Rated, Premium: "1307", Total: "1332",
		Items:     []result.Item{{Coverage: "a", CoverageLabel: "Dwelling", Limit: "100000", Name: "fire", Label: "Fire", Premium: "1307"}},
		Worksheet: []result.Step{step, step},
	})
	if err != nil {
		t.Fatal(err)
	}
	text := strings.Join(strings.Fields(out.String()), " ")
	for part, times := range map[string]int{
		"Dwelling, $100,000 Fire":                       1,
		"Key factor (Rule 301) 134 × 2.29 = 306.86 307": 2,
		"Rounded.":                    1,
		"Premium $1,307 Total $1,332": 1,
	} {
		if strings.Count(text, part) != times {
			t.Errorf("%q is not %d times in:\n%s", part, times, out.String())
		}
	}
}
