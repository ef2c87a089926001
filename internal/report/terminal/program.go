package terminal

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual/examples"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/report"
)

// Programs writes one line for each program.
func Programs(w io.Writer, programs []catalog.ProgramInfo) error {
	rows := [][]string{{"PROGRAM", "TITLE", "EDITIONS"}}
	for _, info := range programs {
		var editions []string
		for _, e := range info.Editions {
			editions = append(editions, editionName(e))
		}
		rows = append(rows, []string{info.Name, info.Title, strings.Join(editions, ", ")})
	}
	var p page
	p.columns("", rows)
	return p.flush(w)
}

func editionName(e catalog.EditionInfo) string {
	if e.Origin == "bundled" {
		return e.Name
	}
	return phrase.Cited(e.Name, e.Origin)
}

// Overview writes a program's editions, and the inputs and tables of one of them.
func Overview(w io.Writer, o catalog.Overview) error {
	var p page
	p.line("%s: %s", o.Name, o.Title)
	if o.Publisher != "" {
		p.line("%s", o.Publisher)
	}
	p.heading("Editions")
	var rows [][]string
	for _, e := range o.Editions {
		rows = append(rows, []string{editionName(e), e.Source})
	}
	p.columns("  ", rows)

	p.heading("Inputs of edition " + o.Edition)
	p.inputs(o.Inputs, "")
	for _, l := range o.Lists {
		p.list(l, o.Inputs)
	}

	p.heading("Tables")
	rows = nil
	for _, t := range o.Tables {
		rows = append(rows, []string{t.Name, phrase.Cited(t.Label, t.Rule) + ": " + report.Standings(t)})
	}
	p.columns("  ", rows)
	p.heading("For one input's values or one table's rows: ratebook manual show " + o.Name + " NAME")
	return p.flush(w)
}

// List writes one list with the inputs of its elements, which it picks from an edition's.
func List(w io.Writer, l catalog.ListInfo, inputs []catalog.InputInfo) error {
	var p page
	p.list(l, inputs)
	return p.flush(w)
}

func (p *page) list(l catalog.ListInfo, inputs []catalog.InputInfo) {
	p.heading(fmt.Sprintf("The list %s: %s, %d to %s of them", l.Name, phrase.Cited(l.Label, l.Rule), l.Min, report.Grouped(l.Max)))
	if l.Help != "" {
		p.wrap("  ", l.Help)
	}
	p.wrap("  ", "Give an array of objects, or flat names counted from 1: "+l.Name+".1.FIELD")
	p.inputs(inputs, l.Name)
}

// inputs writes the inputs of one list by group, or with no list the policy's.
func (p *page) inputs(all []catalog.InputInfo, list string) {
	var groups []string
	rows := map[string][][]string{}
	for _, in := range all {
		if in.List != list {
			continue
		}
		if rows[in.Group] == nil {
			groups = append(groups, in.Group)
		}
		rows[in.Group] = append(rows[in.Group], []string{in.Name, strings.TrimSuffix(in.Label, ".") + ": " + allowed(in)})
	}
	for _, group := range groups {
		if group != "" {
			p.heading("  " + group)
		}
		p.columns("    ", rows[group])
	}
}

func allowed(in catalog.InputInfo) string {
	if in.SetBy != "" {
		in.Allowed += "; set by the " + in.SetBy
	}
	text := in.Allowed
	if in.Usual != "" {
		text += "; usually " + in.Usual
	}
	switch {
	case in.Required:
		return text + "; required"
	case in.Derived:
		return text + "; worked out if empty"
	case in.Default != "":
		return text + "; default " + in.Default
	}
	return text
}

// Input writes one input with all of its values.
func Input(w io.Writer, in catalog.InputInfo) error {
	var p page
	p.line("%s: %s", in.Name, phrase.Cited(in.Label, in.Rule))
	if in.Help != "" {
		p.wrap("", in.Help)
	}
	p.wrap("Takes: ", allowed(in))
	if in.List != "" {
		p.wrap("", "Each of the "+in.List+" has its own, as in "+in.List+".1."+in.Name)
	}
	if len(in.Aliases) > 0 {
		p.wrap("Also named: ", strings.Join(in.Aliases, ", "))
	}
	var rows [][]string
	for _, v := range in.Values {
		rows = append(rows, []string{v.Value, v.Label})
	}
	p.columns("  ", rows)
	return p.flush(w)
}

// Table writes a table's rows as its files lay them out.
func Table(w io.Writer, t catalog.TableInfo) error {
	var p page
	p.line("%s: %s", t.Name, phrase.Cited(t.Label, t.Rule))
	for _, file := range t.Files {
		p.heading(file.Name)
		p.columns("  ", append([][]string{file.Header}, file.Rows...))
	}
	return p.flush(w)
}

// Examples writes each example that failed, each step or rule that none reached, and a line for each program.
func Examples(w io.Writer, reports []examples.Report) error {
	var p page
	for _, r := range reports {
		for _, x := range r.Examples {
			if len(x.Problems) > 0 {
				p.line("FAIL %s: %s", x.Place, x.Name)
			}
			for _, problem := range x.Problems {
				for line := range strings.Lines(problem) {
					p.line("  %s", line)
				}
			}
		}
		for _, u := range slices.Concat(r.Steps.Unreached, r.Underwriting.Unreached) {
			p.line("UNREACHED %s: %s", u.Place, u.Name)
		}
		reached := func(reach examples.Reach, noun string) string {
			return fmt.Sprintf("%d of %s", reach.Reached, report.Count(reach.Reached+len(reach.Unreached), noun))
		}
		p.line("%s: %s, %d passed, %d failed; they reach %s and %s", r.Program, report.Count(len(r.Examples), "example"), r.Passed, r.Failed,
			reached(r.Steps, "step"), reached(r.Underwriting, "underwriting rule"))
	}
	return p.flush(w)
}
