package report

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/result"
)

// Labels gives what people call the things that an edition names. Pages and PDFs show these, and never the names.
// A name that the edition lacks comes back as words, so a policy can be shown after its manual has gone.
type Labels struct {
	program string
	edition *catalog.Edition         // nil if the manuals do not have it
	domains map[string]*value.Domain // of the inputs and the tables' keys
	names   map[string]string        // the label of each block and listed value
}

// LabelsOf returns the labels of a program's edition, which is named or dated. They are those of
// the latest edition if that is "" or unknown.
func LabelsOf(c *catalog.Catalog, program, edition string) Labels {
	p, err := c.Program(program)
	if err != nil {
		return Labels{program: program}
	}
	e, err := p.Named(edition)
	if err != nil {
		e, err = p.Named("")
	}
	if err != nil {
		return Labels{program: program}
	}
	return EditionLabels(e)
}

// ResultLabels returns the labels of the edition that gave a result.
func ResultLabels(c *catalog.Catalog, res *result.Result) Labels {
	return LabelsOf(c, res.Program, res.Edition)
}

// EditionLabels returns an edition's labels.
func EditionLabels(e *catalog.Edition) Labels {
	l := Labels{program: e.Program.Name, edition: e, domains: map[string]*value.Domain{}, names: map[string]string{}}
	for _, t := range e.Tables {
		for _, key := range t.Keys {
			l.domains[key.Name] = key
		}
	}
	for _, in := range e.Inputs {
		l.domains[in.Name] = in.Domain
	}
	for _, kind := range []string{"let", "table", "key"} {
		for _, b := range e.BlocksOf(kind) {
			l.names[b.Name] = b.Label()
		}
	}
	for _, in := range e.Inputs {
		for _, m := range in.Values {
			l.names[m.Text] = memberLabel(m, m.Text)
		}
	}
	for _, in := range e.Inputs {
		l.names[in.Name] = in.Label
	}
	return l
}

// Program returns the program's title.
func (l Labels) Program() string {
	if l.edition == nil {
		return Words(strings.ReplaceAll(l.program, "-", " "))
	}
	return l.edition.Program.Title
}

// Field returns the label of an input or a let. That of a flat name starts with its element: "Location 2: Dwelling limit".
func (l Labels) Field(name string) string {
	element, field := l.cut(name)
	if field == "" {
		return element.Label()
	}
	return element.Says(l.Key(field))
}

func (l Labels) cut(name string) (manual.Element, string) {
	if l.edition == nil {
		return manual.Element{}, name
	}
	return l.edition.CutElement(name)
}

// Key returns the label of a table's key.
func (l Labels) Key(name string) string {
	d := l.domains[name]
	if d != nil {
		return d.Label
	}
	return cmp.Or(l.names[name], Words(strings.ReplaceAll(name, ".", " ")))
}

// Table returns a table's label.
func (l Labels) Table(name string) string {
	if l.edition == nil || l.edition.Table(name) == nil {
		return Words(name)
	}
	return l.edition.Table(name).Label
}

// Value writes a value of a field or key as a person would: "Tenant", "$1,000", "02 (Boston, District A)".
// Text that is no value of that field, such as a table's range, comes back as it is.
func (l Labels) Value(name, text string) string {
	_, field := l.cut(name)
	d := l.domains[field]
	if d == nil || d.Type == value.Text {
		return text
	}
	v, err := d.Parse(text)
	if err != nil {
		return text
	}
	display := l.edition.Symbols.Display(d.Type, v)
	i := d.Index(v)
	if i < 0 {
		return display
	}
	return memberLabel(d.Values[i], display)
}

// memberLabel keeps a code that starts with a digit, as a territory's does, since people know the value by it.
func memberLabel(m value.Member, display string) string {
	isCode := strings.IndexAny(display, "$0123456789") == 0
	switch {
	case m.Label == "" && m.IsName():
		return Words(display)
	case m.Label == "":
		return strings.ReplaceAll(display, "_", " ")
	case isCode && !strings.Contains(m.Label, display):
		return phrase.Cited(display, m.Label)
	}
	return m.Label
}

// Fact writes the value of a result's input or fact.
func (l Labels) Fact(f result.Fact) string { return l.shown(f.Name, f.Value, f.Display) }

// shown prefers the label of a listed value to the way that a result displays it.
func (l Labels) shown(name, text, display string) string {
	_, field := l.cut(name)
	d := l.domains[field]
	if d != nil && len(d.Values) > 0 && text != "" {
		return l.Value(field, text)
	}
	if d != nil && d.Type == value.Text {
		return display
	}
	return l.Message(display)
}

// Keys writes a look-up's keys: "Policy form: Dwelling Policy Plus; Families: 2".
func (l Labels) Keys(lookup result.Lookup) string {
	var keys []string
	for _, key := range lookup.Keys {
		keys = append(keys, l.Key(key.Name)+": "+l.shown(key.Name, key.Value, key.Display))
	}
	if lookup.Method != "" {
		keys = append(keys, lookup.Method)
	}
	return strings.Join(keys, "; ")
}

// Source writes a look-up in full, as the function Source does, but with labels.
func (l Labels) Source(lookup result.Lookup) string {
	lookup.Value = l.Message(lookup.Value)
	return source(lookup, l.Keys(lookup))
}

// rawName matches what may be a name of several words, or an element's flat name.
var rawName = regexp.MustCompile(`\b[A-Za-z][A-Za-z0-9]*(?:(?:[_-]|\.\d+\.)[A-Za-z0-9]+)+(?:\.csv)?\b`)

// Message puts labels in place of the names in a message. A name of one word reads well enough, and stays, as does a file's.
func (l Labels) Message(text string) string {
	return rawName.ReplaceAllStringFunc(text, func(name string) string {
		element, _ := l.cut(name)
		switch {
		case name == l.program:
			return l.Program()
		case element.List != nil:
			return l.Field(name)
		case !strings.Contains(name, "_") || strings.Contains(name, "."):
			return name
		}
		return cmp.Or(l.names[name], strings.ReplaceAll(name, "_", " "))
	})
}
