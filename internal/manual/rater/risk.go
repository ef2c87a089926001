package rater

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book/sheet/xlsx"
	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/rater/calc"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/manual/workbook"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

// outputs are the results on the first sheet.
type outputs struct{ status, reason, premium, fees, taxes, total *calc.Cell }

// writeRisk writes the first sheet: the results, whose formulas come later, and the policy's fields.
func (b *builder) writeRisk() outputs {
	e := b.plan.Edition
	s := b.risk
	s.Add(text(e.Program.Title, title))
	days, _ := daysOf(e)
	stale := ""
	if e.StaleFrom <= civil.Max {
		stale = fmt.Sprintf(" It is out of date from %v: see the sheet About.", e.StaleFrom)
	}
	s.Add(text(fmt.Sprintf("Edition %s, in force %s.%s Type in the yellow cells.", e.Name, days, stale), remark))
	money := aligned(charged, "left")
	o := outputs{
		status: formula("", strong), reason: formula("", plain),
		premium: formula("", money), fees: formula("", money), taxes: formula("", money), total: formula("", money),
	}
	o.reason.Style.Font.Color = "C00000"
	o.reason.Style.Wrap = true
	o.total.Style.Fill = section.Fill
	s.Add(text("Status", strong), o.status, o.reason)
	s.Add(text("Premium", plain), o.premium)
	s.Add(text("Fees", plain), o.fees)
	s.Add(text("Taxes", plain), o.taxes)
	s.Add(text("Total", section), o.total)
	s.Merged = []string{o.reason.Name() + ":" + xlsx.CellName(3, s.Rows())}
	for i, c := range []*calc.Cell{o.status, o.reason, o.premium, o.fees, o.taxes, o.total} {
		b.book.Name(OutputPrefix+[]string{"status", "reason", "premium", "fees", "taxes", "total"}[i], c)
	}
	s.Header = s.Add(texts(header, "Field", "Value", "Takes", "Help")...)

	id := text("", withFormat(entry, asText))
	program := text(e.Program.Name, plain)
	s.Add(text("Risk", plain), id, text("Any text", help), text("Your own name or number for it.", help))
	s.Add(text("Program", plain), program)
	b.book.Name(InputPrefix+manual.FieldID, id)
	b.book.Name(InputPrefix+manual.FieldProgram, program)

	inputs := b.inputsOf(nil)
	var groups []string
	for _, in := range inputs {
		if !slices.Contains(groups, b.groupOf(in)) {
			groups = append(groups, b.groupOf(in))
		}
	}
	if i := slices.Index(groups, unpriced); i >= 0 {
		groups = append(slices.Delete(groups, i, i+1), unpriced)
	}
	for _, group := range groups {
		if group != "" {
			s.Add(texts(section, group, "", "", "")...)
		}
		for _, in := range inputs {
			if b.groupOf(in) == group {
				s.Add(text(in.Label, wrapped))
				b.addEntry(s, field{in, 0})
				s.Extend(text(b.takes(in), help), text(helpOf(in), help))
			}
		}
	}
	return o
}

// unpriced is the group of the fields that only underwriting reads.
const unpriced = "Underwriting questions, which this rater does not decide"

func (b *builder) groupOf(in *manual.Input) string {
	if in.Role == manual.Question || in.Role == manual.Attestation {
		return unpriced
	}
	return in.Block.Text("group")
}

func (b *builder) inputsOf(list *manual.List) []*manual.Input {
	return slices.DeleteFunc(slices.Clone(b.plan.Edition.Inputs), func(in *manual.Input) bool { return in.List != list })
}

// writeList writes a list's sheet, with a row for each element and a column for each field.
func (b *builder) writeList(s *calc.Sheet, list *manual.List) {
	inputs := b.inputsOf(list)
	elements := b.elements(list)
	s.Add(text(sentenceCase(list.Name), title))
	s.Add(text(strings.TrimSpace(fmt.Sprintf("Up to %d, a row for each. An empty row does not count. %s", len(elements), list.Block.Text("help"))), remark))
	s.Add(blank(), text("Any text", help))
	for _, in := range inputs {
		s.Columns = append(s.Columns, xlsx.Column{Width: 24})
		s.Extend(text(strings.TrimSpace(b.takes(in)+"\n"+helpOf(in)), help))
	}
	s.Header = s.Add(texts(header, list.Label, "Name")...)
	for _, in := range inputs {
		s.Extend(text(in.Label, header))
	}
	for _, e := range elements {
		id := text("", withFormat(entry, asText))
		s.Add(text(e.numbered().Label(), plain), id)
		b.elementNames[e] = id
		b.book.Name(InputPrefix+e.numbered().Field(manual.FieldID), id)
		label := e.numbered().Says("whether the risk has it")
		given := []string{b.asTyped(e.numbered().Says("name"), id) + "<>" + nothing}
		for _, in := range inputs {
			f := field{in, e.place}
			b.addEntry(s, f)
			given = append(given, b.asTyped(f.name(), b.entries[f])+"<>"+nothing)
		}
		b.presence[e] = b.cell(label, b.anyOfMany(label, given))
	}
}

// addEntry adds the cell in which a field is typed to the sheet's last row.
func (b *builder) addEntry(s *calc.Sheet, f field) {
	c := &calc.Cell{Style: withFormat(entry, entryFormat(f.input.Domain))}
	s.Extend(c)
	b.entries[f] = c
	b.book.Name(InputPrefix+f.name(), c)
	b.offer(s, c, f.input.Domain)
}

// entryFormat returns the format of a cell for typing in. One that may take a percentage is text, since
// a spreadsheet would otherwise take whatever is typed there next for a percentage too. So is one that may take a ratio, which looks like a date.
func entryFormat(d *value.Domain) string {
	if d.Exact {
		return asText
	}
	switch d.Type {
	case value.Dollars:
		return calc.DollarsFormat
	case value.Money:
		return calc.CentsFormat
	case value.Date:
		return calc.DateFormat
	case value.Number, value.Integer:
		return ""
	}
	return asText
}

// offer gives a cell a drop-down list, if the domain lists its values.
func (b *builder) offer(s *calc.Sheet, c *calc.Cell, d *value.Domain) {
	values := d.Texts()
	if d.Type == value.YesNo {
		values = []string{"yes", "no"}
	}
	if len(values) == 0 {
		return
	}
	key := strings.Join(values, "\n")
	if b.choices[key] == "" {
		b.values.Add()
		first := b.values.Add(texts(header, d.Label, "", "")...) + 1
		for i, v := range values {
			b.values.Add(text(v, plain))
			if len(d.Values) > 0 {
				b.values.Extend(text(d.Values[i].Label, plain))
			}
		}
		b.choices[key] = b.values.Range(0, first, b.values.Rows())
	}
	s.DropDowns = append(s.DropDowns, xlsx.DropDown{Cells: c.Name(), Source: b.choices[key]})
}

// takes says what a field takes, and what it is if it is left empty.
func (b *builder) takes(in *manual.Input) string {
	const mostLabelled = 6
	allowed := in.Allowed()
	if len(in.Values) == 0 {
		allowed = sentenceCase(allowed)
	} else if len(in.Values) <= mostLabelled {
		var values []string
		for _, m := range in.Values {
			if m.IsName() {
				m.Label = ""
			}
			values = append(values, phrase.Cited(m.Text, m.Label))
		}
		allowed = phrase.Or(values)
	}
	args := b.plan.Inputs[in.Index].Value.Args
	required := in.Block.Attrs["required"]
	switch {
	case len(args) > 1 && args[1].Op == plan.Const && args[1].Value.State == value.Known:
		return allowed + "; " + b.plan.Edition.Symbols.Display(in.Type, args[1].Value) + " if left empty"
	case len(args) > 1:
		return allowed + "; worked out if left empty"
	case required != nil && required.IsLiteral() && required.Text == "true":
		return allowed + "; required"
	}
	return allowed
}

func helpOf(in *manual.Input) string {
	words := in.Block.Text("help")
	if words == "" {
		return in.Block.Text("cite")
	}
	return phrase.Cited(words, in.Block.Text("cite"))
}

// writeAbout writes where the rater comes from, how to read it, and the list of tables.
func (b *builder) writeAbout(s *calc.Sheet) {
	e := b.plan.Edition
	business, renewals := daysOf(e)
	s.Add(text(e.Program.Title, title))
	s.Add(text(e.Program.Publisher, remark))
	s.Add()
	fact := func(label, words string) *calc.Cell {
		s.Add(text(label, strong), text(words, wrapped))
		return s.Last()
	}
	fact("Program", e.Program.Name)
	b.book.Name(OutputPrefix+"edition", fact("Edition", e.Name))
	fact("In force", business.String())
	if renewals != business {
		fact("For renewals", renewals.String())
	}
	if e.StaleFrom <= civil.Max {
		fact("Out of date from "+e.StaleFrom.String(), e.StaleMessage)
	}
	fact("Source", cmp.Or(e.Reference, "not stated"))
	b.book.Name(OutputPrefix+"edition_hash", fact("Edition hash", e.Hash()))
	s.Add()
	for _, line := range []string{
		"Written by Ratebook from the edition's rules. It has no macros: every result is a formula.",
		"Change a figure on its table's sheet, and the premium follows. The hash is that of the figures as they were written.",
		"Tables and working are protected against slips, with no password. Underwriting, warnings, forms and pay plans are left to Ratebook.",
		"A value such as ‹no dwelling› or ‹failed› stands for one that is lacking. The sheet " + b.checks.Name + " says whether that matters.",
	} {
		s.Add(text(line, plain))
	}
	s.Add()
	s.Add(texts(header, "Standing of a figure", "Meaning", "")...)
	for _, standing := range workbook.Standings {
		filled := plain
		filled.Fill = standing.Fill
		s.Add(text(standing.String(), filled), text(standing.Meaning, plain))
	}
	s.Add()
	s.Add(texts(header, "Sheet", "Table", "Rule")...)
	for _, t := range e.Tables {
		name := b.tables[b.plan.Tables[t.Name]].Name
		row := s.Add(text(name, link), text(t.Label, wrapped), text(t.Cite, wrapped))
		s.Links = append(s.Links, xlsx.Link{Cell: xlsx.CellName(0, row), Sheet: name})
	}
}
