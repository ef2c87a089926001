package value

import "testing"

func TestAmountsAsExportsWriteThem(t *testing.T) {
	for text, want := range map[string]string{
		"250K": "250000", "$2.5k": "2500", "1,250 K": "1250000",
		"250000.00000000003": "250000", "249999.99999999997": "250000", "250000.000000000029103830457": "250000",
		"1.2M": "", "K": "", "5%K": "", "0.0005K": "", "250000.001": "", "250000.49999999997": "", "250000.00010000001": "",
	} {
		got := ""
		d, err := parseAs(Dollars, text)
		if err == nil {
			got = d.String()
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
	_, err := parseAs(Integer, "2K")
	if err == nil {
		t.Error("2K was taken for a count or a year")
	}
}
