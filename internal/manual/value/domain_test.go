package value

import (
	"errors"
	"testing"
)

func domainOf(t *testing.T, typ Type, listed ...string) *Domain {
	t.Helper()
	d := NewDomain("field", "Field", typ, NewSymbols())
	for _, text := range listed {
		if err := d.Add(text, ""); err != nil {
			t.Fatal(err)
		}
	}
	return d
}

// reading returns text as the domain would write it, or the domain's explanation of why it is refused.
func reading(d *Domain, text string) string {
	v, err := d.Parse(text)
	if err != nil {
		return d.Explain(text, err)
	}
	return d.symbols.Format(d.Type, v)
}

func TestParseReadsWhatPeopleWrite(t *testing.T) {
	for _, c := range []struct {
		typ        Type
		text, want string
	}{
		{Number, "1,250.5", "1250.5"},
		{Number, "(5)", "-5"},
		{Number, "7.5%", "0.075"},
		{Integer, "1 000", "1000"},
		{Integer, "3.0", "3"},
		{Dollars, "$250,000.00", "250000"},
		{Dollars, "2.5E+05", "250000"},
		{Dollars, "$ -", "0"},
		{Money, "$12.5", "12.50"},
		{Percent, "0.25", "25%"},
		{Percent, "25 %", "25%"},
		{DollarsOrPercent, "0.02", "2%"},
		{DollarsOrPercent, "$2,000", "2000"},
		{YesNo, " X ", "yes"},
		{YesNo, "FALSE", "no"},
		{Date, "3/31/2024", "2024-03-31"},
	} {
		got := reading(domainOf(t, c.typ), c.text)
		if got != c.want {
			t.Errorf("%v %q: got %q, want %q", c.typ, c.text, got, c.want)
		}
	}
}

func TestParseRefusesToGuess(t *testing.T) {
	for _, c := range []struct {
		typ  Type
		text string
		want error
	}{
		{Number, "1,5", errGrouping},
		{Number, "12,34,567", errGrouping},
		{Number, "1O", errNumber},
		{Number, "--1", errNumber},
		{Number, "1e99", errTooLong},
		{Number, "12345678901234567890", errTooLong},
		{Integer, "1.5", errWhole},
		{Integer, "$1", errWhole},
		{Dollars, "250.000", errPoint},
		{Dollars, "1.50", errDollars},
		{Money, "0.001", errCents},
		{Percent, "25", errPercent},
		{Percent, "$1", errPercent},
		{DollarsOrPercent, "150%", errEither},
		{YesNo, "maybe", errYesNo},
	} {
		_, err := domainOf(t, c.typ).Parse(c.text)
		if !errors.Is(err, c.want) {
			t.Errorf("%v %q: got %v, want %v", c.typ, c.text, err, c.want)
		}
	}
}

func TestListsAndBounds(t *testing.T) {
	county := domainOf(t, Choice, "Wake", "Mecklenburg")
	county.AddSuffix("County")
	if !county.AddAlias("Raleigh", county.Values[0].Value) {
		t.Error("a new alias was refused")
	}
	alike := domainOf(t, Choice, "A1", "a-1")
	shares := domainOf(t, Percent, "10%", "25%")
	families := domainOf(t, Integer)
	families.Min = OfInt(1)
	families.Max = OfInt(4)
	for _, c := range []struct {
		domain     *Domain
		text, want string
	}{
		{county, "WAKE county", "Wake"},
		{county, "raleigh", "Wake"},
		{county, "Mecklinburg", `field "Mecklinburg" is not an allowed value; use Wake or Mecklenburg (did you mean "Mecklenburg"?)`},
		{alike, "a-1", "a-1"},
		{alike, "a 1", `field "a 1" is not an allowed value; use A1 or a-1`},
		{shares, "10", "10%"},
		{shares, "15%", `field "15%" is not an allowed value; use 10% or 25%`},
		{families, "1", "1"},
		{families, "4", "4"},
		{families, "0", `field "0" is out of range; use a whole number from 1 to 4`},
		{families, "5", `field "5" is out of range; use a whole number from 1 to 4`},
	} {
		got := reading(c.domain, c.text)
		if got != c.want {
			t.Errorf("%q: got %q, want %q", c.text, got, c.want)
		}
	}
	if county.AddAlias("wake", county.Values[1].Value) {
		t.Error("one value's spelling became an alias of another")
	}
}

func TestCodesSurviveASpreadsheet(t *testing.T) {
	zip := domainOf(t, Text)
	zip.Digits = 5
	for _, text := range []string{"02134", "2134", "2134.0", "02134-1234", "021341234"} {
		if zip.Tidy(text) != "02134" || !zip.Same(text, "02134") {
			t.Errorf("%q is tidied to %q", text, zip.Tidy(text))
		}
	}
	if zip.Same("02134", "02135") {
		t.Error("two codes that no table mentions are the same")
	}
	for _, text := range []string{"21", "021345", "ABCDE"} {
		if _, err := zip.Parse(text); !errors.Is(err, errDigits) {
			t.Errorf("%q: got %v", text, err)
		}
	}
}

func TestIsNothing(t *testing.T) {
	for text, want := range map[string]bool{"": true, "$0.00": true, "None": true, "N": true, "0.01": false, "yes": false} {
		if IsNothing(text) != want {
			t.Errorf("IsNothing(%q) is not %v", text, want)
		}
	}
}
