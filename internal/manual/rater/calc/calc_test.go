package calc_test

import (
	"io"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/manual/rater/calc"
)

func TestEvaluate(t *testing.T) {
	book := calc.NewBook(io.Discard)
	s := book.AddSheet("S", 10, 10)
	for i, word := range []string{"one", "Two", "three"} {
		s.Add(&calc.Cell{Value: calc.OfInt(i + 1)}, &calc.Cell{Value: calc.OfText(word)})
	}
	long := strings.Repeat(`é"`, 200)
	for formula, want := range map[string]string{
		`1+2*-3`:                       "-5",
		`ROUND(25*0.58,0)`:             "15",
		`2/3`:                          "0.666666666666667",
		`IF(1>2,1/0,"a"&1.50)`:         "a1.5",
		`IFERROR("a"+1,"no")`:          "no",
		`AND("a"="A",NOT("1"=1))`:      "TRUE",
		`'S'!C1&"|"&('S'!C1=0)`:        "|TRUE",
		`MATCH("two",'S'!$B$1:$B$3,0)`: "2",
		`COUNTIF('S'!$B$1:$B$3,"one")`: "1",
		`INDEX('S'!$B$1:$B$3,SUMPRODUCT(MAX(ISNUMBER(FIND("o",'S'!$B$1:$B$3))*'S'!$A$1:$A$3)))`: "Two",
		`TEXT(VALUE("2024-03-01"),"yyyy-mm-dd")&TEXT(1234.5,"$#,##0.00")&TEXT(7,"000")`:         "2024-03-01$1,234.50007",
		calc.Quote(long): long,
	} {
		got := book.Evaluate(formula)
		if got.Kind == calc.Error || got.String() != want {
			t.Errorf("%s is %v, not %s", formula, got, want)
		}
	}
}

func TestCloseRefusesAFormulaThatItCannotSave(t *testing.T) {
	for formula, want := range map[string]string{
		"SIGN(1)":                        `cannot be read from "SIGN(1)" on`,
		"'S'!A9":                         "cannot be read",
		"'S'!A1+1":                       "has no value",
		strings.Repeat("1+", 5000) + "1": "longer than the 8192 characters",
	} {
		book := calc.NewBook(io.Discard)
		book.AddSheet("S", 10).Add(&calc.Cell{Formula: formula})
		err := book.Close()
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20s: %v", formula, err)
		}
	}
}
