package engine

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual"
	mv "github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/result"
)

// The codes of the errors and warnings that the engine itself gives. A manual's own are its blocks' names.
const (
	CodeBadValue       = "bad_value"
	CodeRequired       = "required"
	CodeNotOffered     = "not_offered"
	CodeMissingFigure  = "missing_figure"
	CodeArithmetic     = "arithmetic"
	CodeNoPremium      = "no_premium"
	CodeManualFault    = "manual_fault"
	CodeDoubtfulFigure = "doubtful_figure"
	CodeStaleEdition   = "stale_edition"
)

// Errors returns why the last risk has no premium.
func (r *Run) Errors() []result.Error {
	errors, _ := r.errors()
	return errors
}

func (r *Run) errors() ([]result.Error, []result.Alternative) {
	errors := append([]result.Error{}, r.refused...)
	if r.Status == result.Rated {
		return errors, nil
	}
	var alternatives []result.Alternative
	tried := false
	for i := range r.findings {
		f := &r.findings[i]
		e := r.explain(f)
		if f.kind == missingFigure && len(f.table.try) > 0 && !tried {
			alternatives, tried = r.alternatives(f.table), true
			e.Message += describeAlternatives(alternatives)
		}
		errors = append(errors, e)
	}
	return errors, alternatives
}

func (r *Run) explain(f *finding) result.Error {
	switch f.kind {
	case badValue:
		return result.Error{Code: CodeBadValue, Field: f.input.Name, Message: f.input.Explain(r.cell(f.input), f.err)}
	case required:
		return result.Error{Code: CodeRequired, Field: f.input.Name, Message: r.explainRequired(f)}
	case rejected:
		return result.Error{Code: f.rule.code, Field: f.rule.field, Message: string(r.appendRule(nil, f.rule))}
	case notOffered, missingFigure:
		return r.explainGap(f)
	case badArithmetic:
		return result.Error{Code: CodeArithmetic, Message: explainArithmetic(f)}
	case noPremium:
		if len(r.plan.Edition.Coverages.Values) > 1 {
			return result.Error{Code: CodeNoPremium, Message: "the manual gives this risk no premium; check that it has a coverage with a limit"}
		}
		return result.Error{Code: CodeNoPremium, Message: "the manual gives this risk no premium"}
	}
	return result.Error{Code: CodeManualFault, Message: fmt.Sprintf("the rule at %v has no value for this risk, which is a fault in the manual", f.pos)}
}

func (r *Run) cell(in *input) string { return r.cells[r.plan.columns[in.Index]] }

func (r *Run) explainRequired(f *finding) string {
	if f.input.needed != nil {
		return r.text(f.input.needed)
	}
	reason := ""
	if f.block != nil {
		reason = " for this risk" + inBrackets(f.block.Text("cite"))
	}
	return fmt.Sprintf("%s is required%s; use %s", f.input.Name, reason, f.input.Allowed())
}

func inBrackets(cite string) string {
	if cite == "" {
		return ""
	}
	return " (" + cite + ")"
}

func explainArithmetic(f *finding) string {
	x, y := f.keys[0].Num, f.keys[1].Num
	divides := f.node != nil && (f.node.name == "/" || f.node.name == "%")
	switch {
	case divides && y.IsZero():
		return fmt.Sprintf("the rule at %v divides by zero for this risk", f.pos)
	case divides && endless(f.node):
		return fmt.Sprintf("the rule at %v divides %v by %v, which does not come out exact; the manual must say how to round it", f.pos, x, y)
	}
	return fmt.Sprintf("an amount is too large to work exactly in the rule at %v; check the limits given", f.pos)
}

// explainGap words a table's lack of a figure.
func (r *Run) explainGap(f *finding) result.Error {
	t := f.table
	row := r.lookupOf(t, f.keys[:len(t.Keys)])
	e := result.Error{Code: CodeNotOffered, Field: t.field, Row: &row}
	if f.kind == missingFigure {
		e.Code = CodeMissingFigure
		e.Message = fmt.Sprintf("this copy of the manual has no figure%s in the table %s%s", forKeys(row), t.Name, inBrackets(row.Rule))
	} else {
		e.Message = fmt.Sprintf("%s is not offered%s%s", t.Label, forKeys(row), inBrackets(row.Rule))
	}
	if more := cmp.Or(t.Block.Text("message"), row.Note); more != "" {
		e.Message += ": " + strings.TrimSuffix(more, ".")
	}
	return e
}

func forKeys(row result.Lookup) string {
	var keys []string
	for _, key := range row.Keys {
		keys = append(keys, key.Name+" "+key.Display)
	}
	if len(keys) == 0 {
		return ""
	}
	return " for " + strings.Join(keys, ", ")
}

// lookupOf describes what a table has for some keys.
func (r *Run) lookupOf(t *table, keys []value) result.Lookup {
	m := t.find(keys)
	row := result.Lookup{Table: t.Name, Label: t.Label, Rule: t.Cite, Standing: t.standing(m).String(), Keys: r.keys.take(len(keys))}
	for k, key := range t.Keys {
		row.Keys[k] = result.Key{Name: key.Name, Display: "(none)"}
		if keys[k].State == mv.Known {
			row.Keys[k].Value, row.Keys[k].Display = r.formats(key.Type, keys[k])
		}
	}
	if m.entry != nil {
		row.Note, row.File, row.Line, row.Method = m.entry.Note, m.entry.Pos.File.Name, m.entry.Pos.Line, m.worked
	}
	if t.standing(m).HasFigure() && m.value.State == mv.Known {
		row.Value = r.format(t.gives, m.value)
	}
	return row
}

// isStale reports whether the risk's effective date, which is the first input, is past the edition's time.
func (r *Run) isStale() bool {
	date := r.slots[r.plan.inputSlots[0]]
	return date.State == mv.Known && date.Date() >= r.plan.Edition.StaleFrom
}

func appendStale(b []byte, edition *manual.Edition) []byte {
	return append(append(b, "this edition may be out of date: "...), cmp.Or(edition.StaleMessage, "a later one was in force on this date")...)
}

// eachWarning gives the code of each warning in turn, and a way to append its message.
func (r *Run) eachWarning(b []byte, emit func(b []byte, code string) []byte, separator string) []byte {
	start := len(b)
	next := func() {
		if len(b) > start {
			b = append(b, separator...)
		}
	}
	if r.isStale() {
		b = emit(appendStale(b, r.plan.Edition), CodeStaleEdition)
	}
	for _, w := range r.warned {
		next()
		b = emit(r.appendRule(b, w), w.code)
	}
	for i := range r.findings {
		if f := &r.findings[i]; f.kind == doubtfulFigure {
			next()
			row := r.lookupOf(f.table, f.keys[:len(f.table.Keys)])
			b = fmt.Appendf(b, "%s%s is read as %s, which is doubtful%s", f.table.Label, forKeys(row), row.Value, inBrackets(row.Rule))
			if row.Note != "" {
				b = append(append(b, ": "...), row.Note...)
			}
			b = emit(b, CodeDoubtfulFigure)
		}
	}
	return b
}

// Warnings returns the warnings on the last risk. Only a rated one has any.
func (r *Run) Warnings() []result.Warning {
	warnings := []result.Warning{}
	if r.Status == result.Rated {
		r.eachWarning(nil, func(b []byte, code string) []byte {
			warnings = append(warnings, result.Warning{Code: code, Message: string(b)})
			return b[:0]
		}, "")
	}
	return warnings
}

// MessageSeparator stands between the errors or warnings of one risk.
const MessageSeparator = " | "

// AppendMessage appends the last risk's errors, or if it is rated its warnings, as one line.
func (r *Run) AppendMessage(b []byte) []byte {
	if r.Status == result.Rated {
		if len(r.warned) == 0 && len(r.findings) == 0 && !r.isStale() {
			return b
		}
		return r.eachWarning(b, func(b []byte, _ string) []byte { return b }, MessageSeparator)
	}
	return AppendErrors(b, r.Errors())
}

// AppendErrors appends the errors' messages as one line.
func AppendErrors(b []byte, errors []result.Error) []byte {
	for i, e := range errors {
		if i > 0 {
			b = append(b, MessageSeparator...)
		}
		b = append(b, e.Message...)
	}
	return b
}
