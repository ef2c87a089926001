package web

import (
	"cmp"
	"net/url"
	"slices"
	"strings"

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
	Policy  *section
	Lists   []*formList
	Fields  []*field // all of them: the policy's, and then each element's
	// Needed are the fields that a premium still waits for, and Wrong those whose values are refused.
	Needed, Wrong []*field
	Other         []result.Error // what belongs to no field
}

// A section holds the fields of the policy, or of one element.
type section struct {
	manual.Element
	Essentials []*field // always in view
	Groups     []*group // folded, until one has something to show
}

type group struct {
	ID, Name string
	Fields   []*field
}

// The groups that the form makes, beside those that a manual names.
const (
	questionsGroup = "Underwriting questions"
	renewalGroup   = "Renewal"
	otherGroup     = "More"
)

// Open reports whether the group starts out open.
func (g *group) Open() bool {
	return slices.ContainsFunc(g.Fields, func(c *field) bool { return c.Needed || c.Error != "" || c.Value != "" })
}

// Idle reports whether none of the group's fields apply.
func (g *group) Idle() bool {
	return !slices.ContainsFunc(g.Fields, func(c *field) bool { return !c.Idle })
}

// FirstOf returns the name of the field to start at, of some that wait for answers: the first question on the page, if any is one.
func (f *form) FirstOf(names []string) string {
	for _, g := range f.Policy.Groups {
		for _, c := range g.Fields {
			if g.Name == questionsGroup && slices.Contains(names, c.Name) {
				return c.Name
			}
		}
	}
	return names[0]
}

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

// A formBuilder lays out one rated risk.
type formBuilder struct {
	*form
	rated      catalog.Rating
	infos      []catalog.InputInfo
	essential  map[*manual.Input]bool
	values     map[string]string // by flat name, in the edition's spelling
	skip       []string
	isAttested bool
}

// newForm lays out the inputs of the edition that rated a risk, apart from those that skip names.
func (s *Site) newForm(rated catalog.Rating, r risk.Risk, skip ...string) *form {
	e := rated.Edition
	b := formBuilder{
		form: &form{Edition: e.Program.Name + " " + e.Name}, rated: rated, skip: skip,
		infos: e.InputInfos(), essential: essentials(e), values: flatValues(e, r),
	}
	attestation := attestationOf(e)
	if attestation != nil {
		answer, _ := rated.Value(attestation.Name)
		b.isAttested = answer == "yes"
	}
	b.Policy = b.section(manual.Element{})
	for i, info := range e.ListInfos() {
		list := &formList{ListInfo: info}
		for _, element := range elementsOf(e, e.Lists[i], r) {
			list.Elements = append(list.Elements, b.section(element))
		}
		b.Lists = append(b.Lists, list)
	}
	b.placeErrors()
	s.markChoices(b.form, e, r)
	return b.form
}

// flatValues returns the values that a risk gives for an edition's inputs, each under its own flat name.
func flatValues(e *catalog.Edition, r risk.Risk) map[string]string {
	values := map[string]string{}
	for name, text := range r {
		element, in := inputNamed(e, name)
		if in != nil && text != "" {
			values[element.Field(in.Name)] = text
		}
	}
	return values
}

func attestationOf(e *catalog.Edition) *manual.Input {
	i := slices.IndexFunc(e.Inputs, func(in *manual.Input) bool { return in.Role == manual.Attestation })
	if i < 0 {
		return nil
	}
	return e.Inputs[i]
}

// section lays out the fields of an element, or of the policy.
func (b *formBuilder) section(element manual.Element) *section {
	s := &section{Element: element}
	var followUps, wideFollowUps, questions, attestations []*field
	for _, in := range b.rated.Edition.Inputs {
		if in.List != element.List || slices.Contains(b.skip, in.Name) {
			continue
		}
		// A value is always shown: it would go on counting unseen.
		if isNeverAsked(in) && b.values[element.Field(in.Name)] == "" {
			continue
		}
		c := b.field(in, element)
		switch {
		case in.Role == manual.Attestation:
			attestations = append(attestations, c)
		case in.Role == manual.Question && !b.essential[in]:
			questions = append(questions, c)
		case in.IsBusiness() || in.IsCapField():
			s.fold(renewalGroup, c)
		case !b.essential[in]:
			s.fold(cmp.Or(c.Group, otherGroup), c)
		case in.Block.Attrs["when"] != nil && c.IsWide:
			wideFollowUps = append(wideFollowUps, c)
		case in.Block.Attrs["when"] != nil:
			followUps = append(followUps, c)
		default:
			s.Essentials = append(s.Essentials, c)
		}
	}
	// What comes and goes stands last, where its empty place leaves no hole.
	s.Essentials = slices.Concat(s.Essentials, followUps, wideFollowUps)
	// The way to an attestation leads past every question that it answers.
	for _, c := range slices.Concat(underHeadings(questions), attestations) {
		s.fold(questionsGroup, c)
	}
	return s
}

func (b *formBuilder) field(in *manual.Input, element manual.Element) *field {
	info := b.infos[in.Index]
	info.Name = element.Field(in.Name)
	c := newField(b.rated.Edition, in, info, b.values[info.Name])
	c.element = element
	c.Idle = c.Value == "" && !b.rated.Applies(in, element)
	found, ok := b.rated.Value(c.Name)
	switch {
	case c.Idle && c.Control == "select":
		c.Empty = "—"
	case c.Idle:
	case ok && info.Derived && c.Value == "":
		c.Found = c.describe(found)
		c.Empty = c.Found
	case in.Role == manual.Question && c.Control == "select" && in.Type == value.YesNo && b.isAttested:
		c.Empty = "No (attested)"
	}
	b.Fields = append(b.Fields, c)
	return c
}

// fold puts a field in the section's group of that name.
func (s *section) fold(name string, c *field) {
	i := slices.IndexFunc(s.Groups, func(g *group) bool { return g.Name == name })
	if i < 0 {
		i = len(s.Groups)
		s.Groups = append(s.Groups, &group{ID: "group-" + s.Field(spelling.Fold(name)), Name: name})
	}
	s.Groups[i].Fields = append(s.Groups[i].Fields, c)
}

// underHeadings brings the questions of each of the manual's groups together, and gives the first its heading.
func underHeadings(questions []*field) []*field {
	var headings []string
	for _, c := range questions {
		if !slices.Contains(headings, c.Group) {
			headings = append(headings, c.Group)
			c.Heading = c.Group
		}
	}
	slices.SortStableFunc(questions, func(a, b *field) int { return slices.Index(headings, a.Group) - slices.Index(headings, b.Group) })
	return questions
}

// placeErrors gives each of the result's errors to its field.
func (b *formBuilder) placeErrors() {
	if len(b.rated.Result.Errors) == 0 {
		return
	}
	labels := report.EditionLabels(b.rated.Edition)
	fields := map[string]*field{}
	for _, c := range b.Fields {
		fields[c.Name] = c
	}
	for _, fault := range b.rated.Result.Errors {
		c := fields[fault.Field]
		if c == nil || fault.Code == plan.CodeMissingFigure {
			b.Other = append(b.Other, fault)
			continue
		}
		c.Idle = false
		message := c.beside(fault.Message, labels)
		switch {
		case c.Value == "" && !c.Needed && c.Control != "checkbox" && (c.Found == "" || fault.Code == plan.CodeRequired):
			// An empty field is not a mistake yet.
			c.Needed = true
			b.Needed = append(b.Needed, c)
			if fault.Code != plan.CodeRequired || c.input.Block.Attrs["needed"] != nil {
				c.Why = message
			}
		case c.Error == "":
			c.Error = message
			b.Wrong = append(b.Wrong, c)
		default:
			c.Error += ". " + message
		}
	}
}

// changesFrom returns the fields in which the form differs from a risk. An element that is gone has the value "".
func (f *form) changesFrom(e *catalog.Edition, was risk.Risk) risk.Risk {
	changes := risk.Risk{}
	for _, c := range f.Fields {
		if c.Control == "checkbox" {
			now := cmp.Or(c.Value, "no")
			if now != cmp.Or(was[c.Name], "no") {
				changes[c.Name] = now
			}
		} else if !c.input.Same(was[c.Name], c.Value) {
			changes[c.Name] = c.Value
		}
	}
	for i, list := range f.Lists {
		gone := map[manual.Element]bool{}
		for _, element := range elementsOf(e, e.Lists[i], was) {
			gone[element] = true
		}
		for _, s := range list.Elements {
			if !gone[s.Element] {
				changes[s.String()] = present
			}
			delete(gone, s.Element)
		}
		for element := range gone {
			changes[element.String()] = ""
		}
	}
	return withoutMarkers(e, changes)
}
