package examples

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/result"
)

// A comparison gathers the ways in which a result differs from what a block expects.
type comparison struct {
	*syntax.Block
	problems []string
}

func (k *comparison) differs(what, want, got string) {
	if got == "" {
		got = "nothing"
	}
	k.problems = append(k.problems, fmt.Sprintf("%s: expected %s, got %s", what, want, got))
}

// equal compares numbers by value and anything else by spelling.
func equal(a, b string) bool {
	x, errX := decimal.ParseExact(a)
	y, errY := decimal.ParseExact(b)
	return a == b || errX == nil && errY == nil && x.Cmp(y) == 0
}

func (k *comparison) value(what string, want *syntax.Expr, got string) {
	switch {
	case want == nil:
	case want.Op == syntax.OpNull && got != "":
		k.differs(what, "nothing", got)
	case want.Op == syntax.OpBool:
		word := map[string]string{"true": "yes", "false": "no"}[want.Text]
		if word != got {
			k.differs(what, word, got)
		}
	case !equal(want.Text, got):
		k.differs(what, want.Text, got)
	}
}

func (k *comparison) facts(r catalog.Rating) {
	for _, pair := range k.Attrs["facts"].Pairs() {
		name := pair.Key.Text
		if _, field := r.Edition.CutElement(name); r.Plan.Named(field) == nil {
			k.problems = append(k.problems, fmt.Sprintf("facts: there is no input or let named %q", name))
			continue
		}
		got, _ := r.Value(name)
		k.value(name, pair.Value, got)
	}
}

func (k *comparison) compare(res *result.Result) {
	messages := messagesOf(res)
	status := result.Status(k.Text("status"))
	if status == "" {
		status = result.Rated
	}
	if res.Status != status {
		got := string(res.Status)
		if len(res.Errors) > 0 {
			got += " (" + strings.Join(messages[:len(res.Errors)], "; ") + ")"
		}
		k.differs("status", string(status), got)
		return
	}
	for _, field := range [][2]string{
		{"edition", res.Edition}, {"premium", res.Premium}, {"fees", res.Fees}, {"taxes", res.Taxes}, {"total", res.Total}, {"decision", string(res.Underwriting.Decision)},
	} {
		k.value(field[0], k.Attrs[field[0]], field[1])
	}
	k.amounts(res)
	codes := codesOf(res)
	for _, name := range []string{"errors", "warnings", "reasons"} {
		want := slices.Sorted(slices.Values(k.Texts(name)))
		got := slices.Sorted(slices.Values(codes[name]))
		if k.Attrs[name] != nil && !slices.Equal(slices.Compact(want), slices.Compact(slices.Clone(got))) {
			k.differs(name, list(k.Texts(name)), list(got))
		}
	}
	for _, name := range []string{"forms", "notices", "assumptions", "unanswered"} {
		for _, want := range k.Texts(name) {
			if code, absent := strings.CutPrefix(want, "!"); slices.Contains(codes[name], code) == absent {
				k.differs(name, want, list(codes[name]))
			}
		}
	}
	k.says(messages)
}

func (k *comparison) says(messages []string) {
	for _, phrase := range k.Texts("says") {
		if !slices.ContainsFunc(messages, func(m string) bool { return strings.Contains(m, phrase) }) {
			k.differs("says", fmt.Sprintf("%q", phrase), list(messages))
		}
	}
}

func list(texts []string) string { return "[" + strings.Join(texts, ", ") + "]" }

// itemKey names an item in an example: "dwelling.fire", "locations.2.dwelling.fire", or with no coverage "vehicles.1.liability".
func itemKey(element, coverage, name string) string {
	switch {
	case element == "":
		return coverage + "." + name
	case coverage == manual.PolicyCoverage:
		return element + "." + name
	}
	return element + "." + coverage + "." + name
}

func (k *comparison) amounts(res *result.Result) {
	items := map[string]string{}
	steps := map[string][]string{}
	for _, it := range res.Items {
		items[itemKey(it.Element, it.Coverage, it.Name)] = it.Premium
	}
	for _, fee := range res.FeeItems {
		items[itemKey(fee.Element, manual.PolicyCoverage, fee.Name)] = fee.Amount
	}
	for _, tax := range res.TaxItems {
		items[itemKey("", manual.PolicyCoverage, tax.Name)] = tax.Amount
	}
	for _, s := range res.Worksheet {
		if s.Operation != "figure" {
			key := itemKey(s.Element, s.Coverage, s.Item)
			steps[key] = append(steps[key], s.Amount)
		}
	}
	for _, pair := range k.Attrs["items"].Pairs() {
		k.value("item "+pair.Key.Text, pair.Value, items[pair.Key.Text])
	}
	for _, pair := range k.Attrs["steps"].Pairs() {
		var want []string
		for _, e := range pair.Value.Elements() {
			want = append(want, e.Text)
		}
		got := steps[pair.Key.Text]
		if !slices.EqualFunc(want, got, equal) {
			k.differs("steps of "+pair.Key.Text, list(want), list(got))
		}
	}
}

// codesOf returns a result's codes, by the attribute that states them in an example.
func codesOf(res *result.Result) map[string][]string {
	codes := map[string][]string{}
	add := func(name string, more ...string) { codes[name] = append(codes[name], more...) }
	for _, e := range res.Errors {
		add("errors", e.Code)
	}
	for _, w := range res.Warnings {
		add("warnings", w.Code)
	}
	for _, f := range res.Forms {
		add("forms", f.Code)
	}
	for _, n := range res.Notices {
		add("notices", n.Code)
	}
	for _, a := range res.Assumptions {
		add("assumptions", a.Code, a.Field)
	}
	for _, r := range res.Underwriting.Reasons {
		if r.Decision == result.Incomplete {
			add("unanswered", append([]string{r.Code}, r.Fields...)...)
		} else {
			add("reasons", r.Code)
		}
	}
	return codes
}

// messagesOf returns everything that a result says in words, its errors first.
func messagesOf(res *result.Result) []string {
	var messages []string
	for _, e := range res.Errors {
		messages = append(messages, e.Message)
	}
	for _, w := range res.Warnings {
		messages = append(messages, w.Message)
	}
	for _, a := range res.Assumptions {
		messages = append(messages, a.Message)
	}
	for _, f := range res.Forms {
		messages = append(messages, f.Title)
	}
	for _, n := range res.Notices {
		messages = append(messages, n.Title, n.Message)
	}
	for _, r := range res.Underwriting.Reasons {
		messages = append(messages, r.Message)
	}
	for _, s := range res.Worksheet {
		for _, l := range s.Lookups {
			if l.Standing != manual.Printed.String() {
				messages = append(messages, l.Standing+" "+l.Note)
			}
		}
	}
	return messages
}
