package ratebook_test

import (
	"encoding/csv"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook"
)

// rateRows rates a book, and returns its header and rows.
func rateRows(t *testing.T, m *ratebook.Manuals, book io.Reader, opts ratebook.BookOptions) (header []string, rows [][]string) {
	t.Helper()
	var out strings.Builder
	_, err := m.RateBook(t.Context(), book, &out, opts)
	if err != nil {
		t.Fatal(err)
	}
	rows, err = csv.NewReader(strings.NewReader(out.String())).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows[0], rows[1:]
}

// The risks are made up, and their totals are model-computed. A star marks a rated row with a warning.
func TestExtractsAsSystemsWriteThem(t *testing.T) {
	m, err := ratebook.Load()
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		file string
		opts ratebook.BookOptions
		want string
	}{
		{"date-mmddyy", ratebook.BookOptions{}, "919 invalid invalid 896 invalid 896 invalid"},
		{"date-mmddyy", ratebook.BookOptions{DateFormat: "MDDYY"}, "919 919 919 896 896 896 896"},
		{"utc-edition-eve", ratebook.BookOptions{}, "896 900*"},
		{"utc-edition-eve", ratebook.BookOptions{Edition: "2020-07-01"}, "896 896"},
		{"two-row-header", ratebook.BookOptions{Mapping: "scale dwelling=1\nscale contents=1000", Scale: map[string]string{"Dwelling": "1000"}}, "939"},
		{"null-words", ratebook.BookOptions{}, "909 909 909 909"},
		{"extract-dates", ratebook.BookOptions{}, "909 909 909 invalid invalid"},
		{"extract-dates", ratebook.BookOptions{DateFormat: "M/D/YY"}, "909 909 909 909 909"},
		{"extract-dates", ratebook.BookOptions{DateFormat: "DD-MON-YY"}, "909 909 909 909 909"},
		{"extract-amounts", ratebook.BookOptions{}, "909 909"},
		{"coded-values", ratebook.BookOptions{}, "invalid 909 1032"},
		{"coded-values", ratebook.BookOptions{Values: map[string]map[string]string{"construction": {"1": "frame"}}}, "1032 909 1032"},
	} {
		file, err := os.ReadFile("testdata/extracts/" + c.file + ".csv")
		if err != nil {
			t.Fatal(err)
		}
		header, rows := rateRows(t, m, strings.NewReader(string(file)), c.opts)
		own := slices.Index(header, "edition")
		in, _ := csv.NewReader(strings.NewReader(string(file))).ReadAll()
		in = in[len(in)-len(rows):]
		var got []string
		for i, row := range rows {
			outcome := row[slices.Index(header, "total")]
			if outcome == "" {
				outcome = row[slices.Index(header, "status")]
			} else if row[slices.Index(header, "message")] != "" {
				outcome += "*"
			}
			got = append(got, outcome)
			if !slices.Equal(row[:own], in[i]) {
				t.Errorf("%s: %q came out as %q", c.file, in[i], row[:own])
			}
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%s with %+v: got %v, want %s", c.file, c.opts, got, c.want)
		}
	}
}

func TestItemsAddUpToThePremiumOfEveryProgram(t *testing.T) {
	m, err := ratebook.Load()
	if err != nil {
		t.Fatal(err)
	}
	// The second program comes long after the rows that are read to fit the book.
	book := "program,effective_date,county,form,protection_class,construction,occupancy,families,year_built,dwelling\n" +
		strings.Repeat("nc-ncrb,2022-03-31,Wake,DP3,3,masonry,owner,1,2015,250000\n", 600) +
		"tx-cypress,2022-05-31,Travis,TDP1_PLUS,3,brick,non_owner,1,2020,250000\n"
	for _, r := range []io.Reader{strings.NewReader(book), io.MultiReader(strings.NewReader(book))} {
		header, rows := rateRows(t, m, r, ratebook.BookOptions{Items: true})
		for _, row := range rows[599:] {
			sum := 0
			for _, cell := range row[slices.Index(header, "message")+1:] {
				amount, _ := strconv.Atoi(cell)
				sum += amount
			}
			if strconv.Itoa(sum) != row[slices.Index(header, "premium")] || row[slices.Index(header, "dwelling_fire")] == "" {
				t.Errorf("the items add up to %d in %q", sum, row)
			}
		}
	}
}
