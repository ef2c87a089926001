package digits

import "testing"

func TestAppendPlain(t *testing.T) {
	for _, c := range []struct {
		text               string
		significant, shift int
		want               string
	}{
		{"1.1000000000000001", 15, 0, "1.1"},
		{"99.96", 3, 0, "100"},
		{"0.0995", 2, 0, "0.1"},
		{"-1.6E-2", 15, 0, "-0.016"},
		{"2.5e5", 15, 0, "250000"},
		{"7.5", 15, -2, "0.075"},
		{"-0.00", 15, 0, "0"},
		{"1E+300", 15, 0, "1E+300"},
		{"1.2.3", 15, 0, "1.2.3"},
	} {
		got := string(AppendPlain(nil, c.text, c.significant, c.shift))
		if got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}
