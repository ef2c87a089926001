package web

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/report"
)

// A field is one input of the policy or of an element, as a control.
type field struct {
	catalog.InputInfo // its Name is flat: "locations.2.dwelling"
	input             *manual.Input
	element           manual.Element

	Heading    string // stands above it, if it starts a run of questions
	Control    string // checkbox, select, list, date or text
	Value      string
	Options    []option
	Empty      string // what it means to leave it empty
	Keypad     string // the inputmode
	Hint, More string // the first sentence of its help, and the rest
	Mark       string // why a checkbox cannot be ticked, or a select left empty
	Idle       bool   // it does not apply to the risk, and keeps its place so that nothing moves
	Needed     bool
	Why        string // why it is needed, if the manual says
	Found      string // the value that was worked out for it
	Error      string
	IsWide     bool
}

type option struct {
	Value, Label string
	Mark         string // why the risk could not be rated with it
}

const (
	// A list longer than this is typed into, and not scrolled through.
	longestSelect = 60
	// A field with a longer label than this takes a whole row.
	longestLabel = 44
)

// Title is the field's label, after that of its element.
func (c *field) Title() string { return c.element.Says(c.Label) }

// Fault is the field's error, after the label of its element.
func (c *field) Fault() string { return c.element.Says(c.Error) }

func firstSentence(text string) (first, rest string) {
	first, rest, found := strings.Cut(text, ". ")
	if found {
		first += "."
	}
	return first, rest
}

// beside words an error for its place beside the field: without the element, and with the field's label for its name.
func (c *field) beside(message string, labels report.Labels) string {
	message = strings.TrimPrefix(message, c.element.Label()+": ")
	rest, found := strings.CutPrefix(message, c.input.Name+" ")
	if found {
		message = c.Label + " " + rest
	}
	return sentence(labels.Message(message))
}

// newField picks the control for an input that has the given text.
func newField(e *catalog.Edition, in *manual.Input, info catalog.InputInfo, text string) *field {
	c := &field{InputInfo: info, input: in, Control: "text", Value: text, IsWide: in.Role == manual.Question || len(info.Label) > longestLabel}
	c.Hint, c.More = firstSentence(info.Help)
	parsed, err := in.Parse(text)
	understood := text == "" || err == nil
	if text != "" && understood && (len(in.Values) > 0 || in.Type == value.YesNo || in.Type == value.Date) {
		c.Value = e.Symbols.Format(in.Type, parsed)
	}
	for _, m := range in.Values {
		c.Options = append(c.Options, option{Value: m.Text, Label: optionLabel(e, in, m)})
	}
	_, isISO := civil.ParseISO(c.Value)
	switch {
	case in.Type == value.YesNo && understood && (info.Default == "no" || in.Role == manual.Attestation):
		c.Control = "checkbox"
		c.IsWide = true
		if c.Value == "no" {
			c.Value = ""
		}
	case in.Type == value.YesNo:
		c.Control = "select"
		c.Options = []option{{Value: "yes", Label: "Yes"}, {Value: "no", Label: "No"}}
	case len(in.Values) > longestSelect:
		c.Control = "list"
	case len(in.Values) > 0:
		c.Control = "select"
	case in.Type == value.Date && (isISO || text == ""):
		c.Control = "date"
	case in.Type == value.Integer || in.Type == value.Dollars || in.Digits > 0:
		c.Keypad = "numeric"
	case in.Type == value.Money || in.Type == value.Number:
		c.Keypad = "decimal"
	}
	if c.Control == "select" && !understood {
		c.Options = append(c.Options, option{Value: text, Label: text})
	}
	switch {
	case info.Default != "" && c.Control == "select":
		c.Empty = c.describe(info.Default) + " (default)"
	case info.Default != "" && !value.IsNothing(info.Default):
		c.Empty = info.Default
	case c.Control != "select":
	case in.Role == manual.Question:
		c.Empty = "Not answered"
	case info.Required:
		c.Empty = "Choose…"
	default:
		c.Empty = "—"
	}
	return c
}

// isRawName reports whether a value is a name for programs, such as "non_owner", and not a code that people know.
func isRawName(m value.Member) bool { return m.IsName() || strings.Contains(m.Text, "_") }

// optionLabel puts a code such as "02" before its label, and leaves out a name such as "non_owner" that the label restates.
func optionLabel(e *catalog.Edition, in *manual.Input, m value.Member) string {
	text := e.Symbols.Display(in.Type, m.Value)
	switch {
	case isRawName(m):
		return cmp.Or(m.Label, report.Words(text))
	case m.Label == "" || strings.Contains(spelling.Fold(m.Label), spelling.Fold(text)) && len(text) > 2:
		return cmp.Or(m.Label, text)
	}
	return text + " · " + m.Label
}

func (c *field) describe(value string) string {
	i := slices.IndexFunc(c.Options, func(o option) bool { return o.Value == value })
	if i >= 0 {
		return c.Options[i].Label
	}
	return value
}
