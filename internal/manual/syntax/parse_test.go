package syntax

import (
	"slices"
	"strings"
	"testing"
)

func parse(source string) ([]*Block, Faults) {
	var faults Faults
	blocks, _ := Parse(&File{Name: "rules.hcl", Data: []byte(source)}, RuleFile, true, &faults)
	return blocks, faults
}

// tree writes an expression with its operator first: (+ 1 2).
func tree(e *Expr) string {
	if len(e.Args) == 0 {
		return e.Text
	}
	parts := []string{e.Text}
	for _, arg := range e.Args {
		parts = append(parts, tree(arg))
	}
	return "(" + strings.TrimSpace(strings.Join(parts, " ")) + ")"
}

func TestExpressions(t *testing.T) {
	for _, c := range []struct {
		source string
		op     Op
		tree   string
	}{
		{"1.10", OpNumber, "1.10"},
		{"0.123456789012345678", OpNumber, "0.123456789012345678"},
		{"-5", OpNumber, "-5"},
		{"- -5", OpUnary, "(- -5)"},
		{"1 + 2 * a", OpBinary, "(+ 1 (* 2 a))"},
		{"(1 + 2) * a", OpBinary, "(* (+ 1 2) a)"},
		{"!a ? f(b, 1) : c", OpConditional, "((! a) (f b 1) c)"},
		{`"a$${b}"`, OpString, "a${b}"},
		{`"a${b}"`, OpTemplate, "(a b)"},
		{"{ a = [1, 2] }", OpObject, "(a (1 2))"},
		{"null", OpNull, ""},
	} {
		blocks, faults := parse(`let "x" { value = ` + c.source + " }")
		if len(faults) > 0 {
			t.Fatal(faults)
		}
		e := blocks[0].Attrs["value"]
		if e.Op != c.op || tree(e) != c.tree {
			t.Errorf("%s: got op %d and %s, want op %d and %s", c.source, e.Op, tree(e), c.op, c.tree)
		}
	}
}

func TestABlocksAccessors(t *testing.T) {
	const source = "table \"base_rate\" {\n keys = [a, \"b\"]\n round = 2\n}"
	blocks, faults := parse("# A comment\n" + source + "\n")
	if len(faults) > 0 {
		t.Fatal(faults)
	}
	b := blocks[0]
	got := []string{b.ID(), b.Title(), b.Label(), b.Pos.String(), b.Source, b.Text("cite"), strings.Join(b.Texts("keys"), " ")}
	want := []string{"table.base_rate", `table "base_rate"`, "Base rate", "rules.hcl:2", source, "", "a b"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if n, ok := b.Int("round"); n != 2 || !ok {
		t.Errorf("round is %d, %v", n, ok)
	}
	if _, ok := b.Int("per"); ok {
		t.Error("an absent attribute has a number")
	}
}

func TestFaults(t *testing.T) {
	for source, want := range map[string]string{
		`x = 1`:                           `"x" stands outside any block`,
		`tabel "a" {}`:                    `did you mean "table"?`,
		`table {}`:                        "each table block takes one name",
		`table "1a" {}`:                   "starting with a letter",
		`edition "a" {}`:                  "takes no name",
		`table "a" { lable = "A" }`:       `did you mean "label"?`,
		`table "a" { round = 10 }`:        "round must be a whole number from 0 to 9",
		`input "a" {}`:                    `needs the attribute "type"`,
		`input "a" { type = text }`:       "type must be one of these, in quotes",
		`input "a" { type = "currency" }`: `type cannot be "currency"`,
		`let "a" { value = 1e3 }`:         "write 1e3 as a plain decimal",
		`let "a" { value = b.c }`:         "no loops, indexes or dotted names",
		`table "a" {`:                     "unclosed configuration block",
		strings.Repeat("(", MaxDepth+1):   "brackets nest more than 100 deep",
	} {
		_, faults := parse("\n" + source)
		if len(faults) != 1 || faults[0].Pos.Line != 2 || !strings.Contains(faults[0].Message, want) {
			t.Errorf("%s: got %v, want %q on line 2", source, faults, want)
		}
	}
}

func TestFaultsComeOnceInOrderWithTheirSource(t *testing.T) {
	file := &File{Name: "a.hcl", Data: []byte("one\r\n\ttwo words\r\n")}
	var faults Faults
	if faults.Err() != nil {
		t.Error("no faults are an error")
	}
	faults.Add(Pos{File: file, Line: 2, Column: 6, Width: 5}, "later")
	faults.Add(Pos{File: file, Line: 1}, "earlier")
	faults.Merge(faults)
	const want = `the manual has 2 faults:
a.hcl:1: earlier
    1 | one
a.hcl:2: later
    2 |  two words
      |      ^^^^^`
	if faults.Err().Error() != want {
		t.Errorf("got\n%v", faults.Err())
	}
	for i := range 2 * maxFaults {
		faults.Add(WholeFile("b.csv"), "fault %d", i)
	}
	if len(faults) != maxFaults {
		t.Errorf("%d faults were kept", len(faults))
	}
}
