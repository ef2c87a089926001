package release

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
)

// A hold says which values of an answer must stay as the release gave them. The status always must, and fields may always be added.
type hold string

const (
	holdAll     hold = "all"     // every value: for what was stored
	holdFigures hold = "figures" // all but the wording: for what is worked from a user's own manual
	holdAmounts hold = "amounts" // outcomes and money: for new transactions, and for bundled manuals
	holdFields  hold = "fields"  // no value, though the fields' names and types are in surface.txt
	holdStatus  hold = "status"  // the body is not read
)

var holds = []hold{holdAll, holdFigures, holdAmounts, holdFields, holdStatus}

var (
	// wording lists the fields that are sentences or labels for people.
	wording = []string{"message", "detail", "working", "display", "label", "coverage_label", "note", "cause"}
	// money lists the fields that are, or lead to, outcomes and amounts. None depends on the clock or on an edition's hash.
	money = []string{"status", "number", "seq", "kind", "amount", "premium", "fees", "total", "edition", "effective", "result", "policies", "error", "class", "code"}
)

// covers reports whether a field of an object is held.
func (h hold) covers(name string, value any) bool {
	_, isText := value.(string)
	switch h {
	case holdFigures:
		return !isText || !slices.Contains(wording, name)
	case holdAmounts:
		return slices.Contains(money, name)
	}
	return true
}

// differences lists how an answer departs from the released one.
func differences(h hold, released, got answer) []string {
	if got.Status != released.Status || got.MediaType != released.MediaType {
		return []string{fmt.Sprintf("status %d %s, but the release gave %d %s: %.400s", got.Status, got.MediaType, released.Status, released.MediaType, got.messages)}
	}
	if h == holdFields {
		return nil
	}
	return append(h.compare("", released.JSON, got.JSON), h.compare("rows", released.Rows, got.Rows)...)
}

func (h hold) compare(path string, released, got any) []string {
	var found []string
	switch released := released.(type) {
	case nil:
	case map[string]any:
		object, _ := got.(map[string]any)
		for _, name := range slices.Sorted(maps.Keys(released)) {
			if h.covers(name, released[name]) {
				found = append(found, h.compare(path+"."+name, released[name], object[name])...)
			}
		}
	case []any:
		list, isList := got.([]any)
		if !isList || len(list) != len(released) {
			return []string{fmt.Sprintf("%s is %.300s, but the release gave a list of %d", path, fmt.Sprint(got), len(released))}
		}
		for i := range released {
			found = append(found, h.compare(fmt.Sprintf("%s[%d]", path, i), released[i], list[i])...)
		}
	default:
		if got != released {
			found = append(found, fmt.Sprintf("%s is %#v, but the release gave %#v", path, got, released))
		}
	}
	return found
}

func TestHolds(t *testing.T) {
	const released = `{"total": "10", "edition_hash": "a", "errors": [{"code": "x", "message": "old"}], "warnings": []}`
	for _, c := range []struct{ hold, from, to, want string }{
		{"all", `"total"`, `"taxes": "0", "total"`, ""},
		{"all", `"old"`, `"new"`, ".errors[0].message"},
		{"all", `, "warnings": []`, ``, ".warnings"},
		{"figures", `"old"`, `"new"`, ""},
		{"figures", `"a"`, `"b"`, ".edition_hash"},
		{"figures", `"x"`, `"y"`, ".errors[0].code"},
		{"figures", `[]`, `[{}]`, ".warnings"},
		{"amounts", `"a"`, `"b"`, ""},
		{"amounts", `"10"`, `"10.00"`, ".total"},
		{"amounts", `"10"`, `10`, ".total"},
		{"amounts", `"total"`, `"sum"`, ".total"},
	} {
		values, err := decodeAll[any]([]byte(released + strings.Replace(released, c.from, c.to, 1)))
		must(t, err)
		found := differences(hold(c.hold), answer{JSON: values[0]}, answer{JSON: values[1]})
		path, _, _ := strings.Cut(strings.Join(found, ""), " ")
		if path != c.want {
			t.Errorf("holding %s, %s for %s: got %q, want a difference at %q", c.hold, c.to, c.from, found, c.want)
		}
	}
	for _, h := range holds {
		if differences(h, answer{Status: 200}, answer{Status: 404}) == nil {
			t.Errorf("holding %s lets the status change", h)
		}
	}
}
