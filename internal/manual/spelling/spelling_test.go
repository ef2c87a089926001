package spelling

import "testing"

func TestFoldJoinsSpellingsAndKeepsMeaningsApart(t *testing.T) {
	groups := [][]string{
		{"DP1", "DP 00 01", "dp-1", " Dp_1 "},
		{"2", "02", "2.0", "002.00"},
		{"year_built", "Year Built", "YEAR-BUILT"},
		{"École", "ÉCOLE"},
		{"0", "00"},
		{"1"}, {"-1"}, {"10"}, {"15"}, {"1.5"}, {"1.05"}, {"1%"}, {"1+"}, {"<1"}, {">1"}, {"A"}, {"A-"}, {"A+"},
	}
	seen := map[string]string{}
	for _, group := range groups {
		folded := Fold(group[0])
		if other, ok := seen[folded]; ok {
			t.Errorf("%q and %q both fold to %q", other, group[0], folded)
		}
		seen[folded] = group[0]
		for _, text := range group[1:] {
			if Fold(text) != folded {
				t.Errorf("%q folds to %q, and %q to %q", text, Fold(text), group[0], folded)
			}
		}
	}
}

func TestIsNameAndIsDigits(t *testing.T) {
	for _, c := range []struct {
		text         string
		name, digits bool
	}{
		{"a", true, false},
		{"Year_2", true, false},
		{"007", false, true},
		{"", false, false},
		{"_a", false, false},
		{"2a", false, false},
		{"a-b", false, false},
		{"é", false, false},
		{"-1", false, false},
		{"٣", false, false},
	} {
		if IsName(c.text) != c.name || IsDigits(c.text) != c.digits {
			t.Errorf("%q: IsName is %v and IsDigits is %v", c.text, IsName(c.text), IsDigits(c.text))
		}
	}
}
