package phrase

import (
	"strings"
	"testing"
)

func TestClosest(t *testing.T) {
	names := []string{"Mecklenburg", "year_built", "zip", "form", "forms"}
	for word, want := range map[string]string{
		"Mecklinburg":           "Mecklenburg",
		"YEAR-BUILT":            "year_built",
		"zap":                   "zip",
		"forms":                 "forms", // the nearest wins, and not the first that is near
		"zi":                    "",      // too short to guess from
		"territory":             "",
		"":                      "",
		strings.Repeat("z", 81): "",
	} {
		got := Closest(word, names)
		if got != want {
			t.Errorf("Closest(%q) = %q, want %q", word, got, want)
		}
	}
}

func TestWording(t *testing.T) {
	colors := []string{"red", "green", "blue"}
	many := strings.Split("abcdefghijklmnopqrstuvwxyzABCDE", "")
	for _, c := range []struct{ got, want string }{
		{Or(nil), ""},
		{Or(colors[:1]), "red"},
		{Or(colors[:2]), "red or green"},
		{Or(colors), "red, green or blue"},
		{Or(many), "a, b, c, d, e or one of 26 more"},
		{DidYouMean("grean", colors), `; did you mean "green"?`},
		{DidYouMean("purple", colors), ""},
		{Hint("grean", colors), `; did you mean "green"?`},
		{Hint("purple", colors), "; use red, green or blue"},
		{Hint("purple", nil), ""},
		{Cited("Base", "Rule 1"), "Base (Rule 1)"},
		{Cited("Base", ""), "Base"},
		{Quote("a\n\"b\""), `"a\n\"b\""`},
		{Quote(strings.Repeat("a", 59) + "éé"), `"` + strings.Repeat("a", 59) + `…"`}, // never half a character
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}
