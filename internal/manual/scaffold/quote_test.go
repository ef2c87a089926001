package scaffold

import "testing"

func TestAnEditionsSourceStaysAsItWasTyped(t *testing.T) {
	for _, source := range []string{
		`Circular "25-1", page 3 \ 4`,
		`${total} $${total} $$${total} %{if x} %%{if x} {$} 5% $`,
		"two\r\nlines\tand \x00\x1b\u00a0\u2028\ufeff\U000e0001",
		`é § 火 🏠 \n \u0041 " }`,
	} {
		t.Chdir(t.TempDir())
		folder := In("mine", nil)
		_, err := folder.New(Start{Program: "odd", Source: source})
		must(t, err)
		p, _, err := folder.program("odd")
		must(t, err)
		got := p.Editions[0].Reference
		if got != source {
			t.Errorf("%q came back as %q", source, got)
		}
	}
}
