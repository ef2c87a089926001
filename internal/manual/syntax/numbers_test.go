package syntax

import (
	"strings"
	"testing"
)

// prefixForm writes an expression with each operator before its operands.
func prefixForm(e *Expr) string {
	if len(e.Args) == 0 {
		return e.Text
	}
	parts := []string{e.Text}
	for _, arg := range e.Args {
		parts = append(parts, prefixForm(arg))
	}
	return "(" + strings.TrimSpace(strings.Join(parts, " ")) + ")"
}

func TestPercentagesAndBarePoints(t *testing.T) {
	for source, want := range map[string]string{
		"50%": "50%", ".95": "0.95", "-.5%": "-0.5%", "12.5% # a note": "12.5%", "a * .95": "(* a 0.95)", "a ? 5% : .1": "(a 5% 0.1)",
		"a % b": "(% a b)", "7 %2": "(% 7 2)", "7%2": "(% 7 2)", "7% (a)": "(% 7 a)", "7%-2": "(% 7 -2)", "7 % -a": "(% 7 (- a))",
		"(7%\n2)": "(% 7 2)", "(7%\n)": "7%", "7%.5": "(% 7 0.5)", "50% % 7": "(% 50% 7)",
		"100% - a": "(- 100% a)", "100%-a": "(- 100% a)", "100%-2%": "(- 100% 2%)", "100%-0.2": "(- 100% 0.2)",
		"max(5%, .5)": "(max 5% 0.5)", `"é 5% - .5 ${5%}"`: "(é 5% - .5  5%)",
	} {
		text := "let \"x\" {\n  value = " + source + "\n  label = \"5% or .5\"\n}"
		var faults Faults
		blocks, ok := Parse(&File{Name: "rules.hcl", Data: []byte(text)}, RuleFile, true, &faults)
		if !ok || len(faults) > 0 {
			t.Errorf("%s: %v", source, faults)
			continue
		}
		got := prefixForm(blocks[0].Attrs["value"])
		if got != want || blocks[0].Source != text || blocks[0].Label() != "5% or .5" {
			t.Errorf("%s is read as %s, want %s; its block is %s", source, got, want, blocks[0].Source)
		}
	}
}

func TestAFaultAfterSuchNumbersKeepsItsPlace(t *testing.T) {
	var faults Faults
	Parse(&File{Name: "rules.hcl", Data: []byte(`let "x" { value = .5 * 50% * a.0 }`)}, RuleFile, true, &faults)
	if len(faults) != 1 || faults[0].Pos.Column != 30 || faults[0].Pos.Width != 3 {
		t.Errorf("got %v", faults)
	}
}
