package web

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/book/fit"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/report"
)

// A menu is a list of choices for one option of a mapping. Each choice's value is the option as a command line has it.
type menu struct {
	Label, Note string
	Groups      []menuGroup
}

type menuGroup struct {
	Label string
	Items []menuItem
}

type menuItem struct {
	Value, Label string
	Selected     bool
}

func (m *menu) add(group string, item menuItem) {
	i := slices.IndexFunc(m.Groups, func(g menuGroup) bool { return g.Label == group })
	if i < 0 {
		i = len(m.Groups)
		m.Groups = append(m.Groups, menuGroup{Label: group})
	}
	m.Groups[i].Items = append(m.Groups[i].Items, item)
}

// A bookColumn is a column of the first rows, with the menus over it.
type bookColumn struct {
	Field menu
	Units *menu  // nil unless it is read as an amount
	State string // "read", "guessed", "doubted" or "unread"
}

// A fixedField is one that has the same value in every row.
type fixedField struct{ Name, Label, Value string }

// A menuField is a field that a column may be read as.
type menuField struct {
	name, label, group string
	input              *manual.Input // nil for one that is the book's own
	labels             report.Labels
}

// fitMenus are all the choices that make up a mapping.
type fitMenus struct {
	Program menu
	Columns []bookColumn
	Values  []menu
	Fixed   []fixedField
	Another menu // the fields that could be fixed too
}

// menus lays out the mapping. It offers to map the bad values that a run has met, besides those in the first rows.
func (f *fitting) menus(met []book.Outcome) fitMenus {
	fields := f.fields()
	m := fitMenus{Program: f.programMenu(), Values: f.valueMenus(fields, met)}
	for column := range f.book.Header() {
		m.Columns = append(m.Columns, f.column(column, fields))
	}
	m.Another.add("", menuItem{Label: "Another field"})
	for _, field := range fields {
		if field.input == nil || f.columnOf(field.name) >= 0 {
			continue
		}
		attrs := field.input.Block.Attrs
		isNeeded := field.name == manual.FieldEffectiveDate || field.input.Block.Text("required") == "true" && attrs["default"] == nil
		if isNeeded || f.setTo(field.name) != "" {
			m.Fixed = append(m.Fixed, fixedField{field.name, field.label, f.setTo(field.name)})
		} else {
			m.Another.add(field.group, menuItem{Value: field.name, Label: field.label})
		}
	}
	return m
}

// fields returns those of the book's programs, after the ones that any book may have.
func (f *fitting) fields() []menuField {
	const own = "The book"
	fields := []menuField{
		{name: manual.FieldID, label: "Policy number or id", group: own},
		{name: manual.FieldProgram, label: "Program", group: own},
		{name: "charged", label: "Amount charged", group: own},
	}
	editions := f.editions()
	if slices.ContainsFunc(editions, func(e *catalog.Edition) bool { return len(e.Lists) > 0 }) {
		fields = append(fields, menuField{name: catalog.ColumnPart, label: "List that the row belongs to", group: own})
	}
	for _, e := range editions {
		labels := report.EditionLabels(e)
		for _, in := range e.Inputs {
			if !slices.ContainsFunc(fields, func(other menuField) bool { return other.name == in.Name }) {
				fields = append(fields, menuField{in.Name, in.Label, cmp.Or(in.Block.Text("group"), "The risk"), in, labels})
			}
		}
	}
	return fields
}

func (f *fitting) programMenu() menu {
	m := menu{Label: "Program"}
	set := f.setTo(manual.FieldProgram)
	m.add("", menuItem{Label: "As a column says", Selected: set == ""})
	programs, _ := f.manuals.Programs() // a faulty one cannot rate
	for _, p := range programs {
		m.add("", menuItem{manual.FieldProgram + "=" + p.Name, p.Title, sameName(p.Name)(set)})
	}
	return m
}

// column returns the menus over a column. The choice with no value is what its name alone would give.
func (f *fitting) column(i int, fields []menuField) bookColumn {
	name := f.book.Header()[i]
	c := bookColumn{Field: menu{Label: name}, State: "unread"}
	if strings.TrimSpace(name) == "" {
		c.Field.Label = "A column with no name"
		c.Field.add("", menuItem{Label: "Not read"})
		return c
	}
	is := func(text string, field menuField) bool {
		return text != "" && f.fit.Knows(text) && f.fit.Field(text) == f.fit.Field(field.name)
	}
	now := f.fit.Columns[i]
	isRead := now != "" && f.fit.Knows(now)
	guess, isGuessed := f.guesses[i]
	switch {
	case f.fit.Knows(name):
		c.Field.add("", menuItem{name + "=", "Not read", !isRead})
	case isGuessed:
		c.Field.add("", menuItem{"", "Not read; warn each row", now == name})
		c.Field.add("", menuItem{name + "=", "Not read; it does not count", now == ""})
	default:
		c.Field.add("", menuItem{"", "Not read", !isRead})
	}
	// A field of some other program stays as it is, since it may refuse the rows that ask for it.
	if isRead && !slices.ContainsFunc(fields, func(field menuField) bool { return is(now, field) }) {
		fields = append(slices.Clip(fields), menuField{name: now, label: report.Words(f.fit.Field(now)), group: "Not in this program"})
	}
	isChosen := false
	for _, field := range fields {
		item := menuItem{name + "=" + field.name, field.label, !isChosen && is(now, field)}
		if is(name, field) {
			item.Value = ""
		}
		c.Field.add(field.group, item)
		isChosen = isChosen || item.Selected
		if item.Selected && field.input != nil && (field.input.Type == value.Dollars || field.input.Type == value.Money) {
			c.Units = f.unitsMenu(field)
		}
	}
	switch {
	case isGuessed && isRead && f.fit.Field(now) == guess.Field:
		c.State = "guessed"
		c.Field.Note = "Its field is a guess: " + guess.Evidence
	case isRead:
		c.State = "read"
	case isGuessed && now != "":
		c.State = "doubted"
		c.Field.Note = "It is not read, but " + guess.Evidence
	}
	return c
}

func (f *fitting) unitsMenu(field menuField) *menu {
	m := &menu{Label: "Units of " + field.label}
	var scale string
	for name, factor := range f.mapping.Scale {
		if f.fit.Field(name) == f.fit.Field(field.name) {
			scale = factor
		}
	}
	m.add("", menuItem{Label: "in dollars"})
	units := [][2]string{{"1000", "in thousands"}, {"100", "in hundreds"}, {"0.01", "in cents"}}
	if scale != "" && !slices.ContainsFunc(units, func(u [2]string) bool { return u[0] == scale }) {
		units = append(units, [2]string{scale, "times " + scale})
	}
	for _, u := range units {
		m.add("", menuItem{field.name + "=" + u[0], u[1], u[0] == scale})
	}
	return m
}

// mostValueMenus keeps the page small when a column has been given the wrong field.
const mostValueMenus = 60

// valueMenus returns a menu for each value that is mapped, and for the first that need to be.
func (f *fitting) valueMenus(fields []menuField, met []book.Outcome) []menu {
	var menus []menu
	seen := map[[2]string]bool{}
	offer := func(name, theirs, ours string, isMapped bool) {
		i := slices.IndexFunc(fields, func(field menuField) bool { return f.fit.Field(field.name) == f.fit.Field(name) })
		if i < 0 || fields[i].input == nil || f.columnOf(name) < 0 || seen[[2]string{fields[i].name, theirs}] {
			return
		}
		field := fields[i]
		if isMapped || len(seen) < mostValueMenus {
			seen[[2]string{field.name, theirs}] = true
			menus = append(menus, valueMenu(field, theirs, ours, isMapped))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(f.mapping.Values)) {
		for theirs, ours := range f.mapping.Values[name] {
			offer(name, theirs, ours, true)
		}
	}
	for _, unknown := range f.fit.UnknownValues() {
		offer(unknown.Field, unknown.Value, "", false)
	}
	for _, outcome := range met {
		for _, name := range slices.Sorted(maps.Keys(outcome.BadValues)) {
			offer(name, outcome.BadValues[name], "", false)
		}
	}
	// The order is the same whether or not a value is mapped yet, so that the menus keep their places.
	slices.SortFunc(menus, func(a, b menu) int { return cmp.Or(strings.Compare(a.Note, b.Note), strings.Compare(a.Label, b.Label)) })
	return menus
}

func valueMenu(field menuField, theirs, ours string, isMapped bool) menu {
	m := menu{Label: theirs, Note: field.label}
	option := field.name + ":" + theirs + "="
	m.add("", menuItem{Label: "Not mapped"})
	m.add("", menuItem{option, "Empty", isMapped && ours == ""})
	texts := field.input.Texts()
	if field.input.Type == value.YesNo {
		texts = []string{"yes", "no"}
	}
	if ours != "" && !slices.ContainsFunc(texts, func(text string) bool { return field.input.Same(text, ours) }) {
		texts = append(texts, ours)
	}
	for _, text := range texts {
		m.add("", menuItem{option + text, field.labels.Value(field.name, text), ours != "" && (text == ours || field.input.Same(text, ours))})
	}
	return m
}

// mappingOf reads the menus as they were sent. A fixed field comes as set.NAME, and a new one as another and its value.
func mappingOf(form map[string][]string) (fit.Mapping, error) {
	var m fit.Mapping
	sets := slices.Clone(form[fit.OptionSet])
	for _, key := range slices.Sorted(maps.Keys(form)) {
		name, isFixed := strings.CutPrefix(key, fit.OptionSet+".")
		if name == "another" {
			name = strings.Join(form["another"], "")
		}
		if isFixed && name != "" && strings.TrimSpace(form[key][0]) != "" {
			sets = append(sets, name+"="+form[key][0])
		}
	}
	err := m.AddAll(func(option string) []string {
		texts := form[option]
		if option == fit.OptionSet {
			texts = sets
		}
		// The boxes of an upload that runs at once have an option on each line.
		return lines(strings.Join(texts, "\n"))
	})
	return m, err
}

func lines(text string) []string {
	return slices.DeleteFunc(strings.Split(text, "\n"), func(line string) bool { return strings.TrimSpace(line) == "" })
}
