package web

import (
	"cmp"
	"net/url"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/internal/report"
	"github.com/ratebook-go/ratebook/result"
)

// A form is an edition's inputs as controls, with what the risk so far means for each.
type form struct {
	Edition string
	Groups  []*group
	// Needed are the fields that a premium still waits for, and Wrong those whose values are refused.
	Needed, Wrong []*field
	Other         []result.Error // what belongs to no field
	Labels        map[string]string
}

type group struct {
	Name   string
	Fields []*field
	Open   bool
}

// Hidden reports whether none of the group's questions apply.
func (g *group) Hidden() bool {
	return !slices.ContainsFunc(g.Fields, func(f *field) bool { return !f.Hidden })
}

type field struct {
	catalog.InputInfo
	Control string // checkbox, select, list, date or text
	Value   string
	Options []option
	Empty   string // what it means to leave it empty
	Keypad  string // the inputmode
	Hidden  bool
	Needed  bool
	Why     string // why it is needed, if the manual says
	Found   string // the value that was worked out for it
	Error   string
	IsWide  bool
}

type option struct{ Value, Label string }

// A list longer than this is typed into, and not scrolled through.
const longestSelect = 60

// riskOf returns the fields of a form that have values. A name that starts with _ is the page's own.
func riskOf(values url.Values) risk.Risk {
	r := risk.Risk{}
	for name := range values {
		value := strings.TrimSpace(values.Get(name))
		if value != "" && !strings.HasPrefix(name, "_") {
			r[name] = value
		}
	}
	return r
}

func queryOf(r risk.Risk) string {
	values := url.Values{}
	for name, value := range r {
		if value != "" {
			values.Set(name, value)
		}
	}
	return values.Encode()
}

// newForm lays out the inputs of the edition that rated a risk, apart from those that skip names.
func newForm(rated catalog.Rating, r risk.Risk, skip ...string) *form {
	e := rated.Edition
	f := &form{Edition: e.Program.Name + " " + e.Name, Labels: map[string]string{}}
	values := map[string]string{}
	for name, value := range r {
		in := e.Field(name)
		if in != nil && value != "" {
			values[in.Name] = value
		}
	}
	fields := map[string]*field{}
	for i, info := range e.InputInfos() {
		f.Labels[info.Name] = info.Label
		if slices.Contains(skip, info.Name) {
			continue
		}
		in := e.Inputs[i]
		c := newField(e, in, info, values[in.Name])
		// A value is never hidden: it would go on counting unseen.
		c.Hidden = c.Value == "" && !rated.Applies(in, manual.Element{})
		found, ok := rated.Value(in.Name)
		if ok && info.Derived && c.Value == "" {
			c.Found = c.describe(found)
			c.Empty = c.Found
		}
		fields[in.Name] = c
		f.add(c)
	}
	for _, fault := range rated.Result.Errors {
		c := fields[fault.Field]
		switch {
		case c == nil || fault.Code == plan.CodeMissingFigure:
			f.Other = append(f.Other, fault)
		case c.Value == "" && !c.Needed && c.Control != "checkbox" && (c.Found == "" || fault.Code == plan.CodeRequired):
			// An empty field is not a mistake yet.
			c.Needed = true
			c.Hidden = false
			f.Needed = append(f.Needed, c)
			if fault.Code != plan.CodeRequired || rated.Edition.Input(c.Name).Block.Attrs["needed"] != nil {
				c.Help = sentence(fault.Message)
				c.Why = fault.Message
			}
		case c.Error == "":
			c.Error = fault.Message
			c.Hidden = false
			f.Wrong = append(f.Wrong, c)
		default:
			c.Error += "; " + fault.Message
		}
	}
	for _, g := range f.Groups {
		g.Open = g.Name == "" || slices.ContainsFunc(g.Fields, (*field).wantsAttention)
	}
	return f
}

func (f *form) add(c *field) {
	i := slices.IndexFunc(f.Groups, func(g *group) bool { return g.Name == c.Group })
	if i < 0 {
		i = len(f.Groups)
		f.Groups = append(f.Groups, &group{Name: c.Group})
	}
	f.Groups[i].Fields = append(f.Groups[i].Fields, c)
}

// wantsAttention reports whether a field's group should start out open.
func (c *field) wantsAttention() bool {
	isChoiceOfCover := c.Role == string(manual.Option) && len(c.Values) > 0 && c.Default != "" && !value.IsNothing(c.Default)
	return !c.Hidden && (c.Required || c.Needed || c.Error != "" || c.Value != "" || isChoiceOfCover || c.Role == string(manual.Attestation))
}

func newField(e *catalog.Edition, in *manual.Input, info catalog.InputInfo, text string) *field {
	c := &field{InputInfo: info, Control: "text", Value: text, IsWide: in.Role == manual.Question || len(info.Label) > 44}
	parsed, err := in.Parse(text)
	understood := text == "" || err == nil
	if text != "" && understood && (len(in.Values) > 0 || in.Type == value.YesNo || in.Type == value.Date) {
		c.Value = e.Symbols.Format(in.Type, parsed)
	}
	for _, m := range in.Values {
		c.Options = append(c.Options, option{m.Text, optionLabel(e, in, m)})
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
		c.Options = []option{{"yes", "Yes"}, {"no", "No"}}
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
		c.Options = append(c.Options, option{text, text})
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

// optionLabel puts a code such as "02" before its label, and leaves out a name such as "non_owner" that the label restates.
func optionLabel(e *catalog.Edition, in *manual.Input, m value.Member) string {
	text := e.Symbols.Display(in.Type, m.Value)
	switch {
	case m.IsName():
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
