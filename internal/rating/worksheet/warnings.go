package worksheet

import (
	"cmp"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/result"
)

// Warnings returns the warnings on the risk. Only a rated one has any.
func (w *Writer) Warnings() []result.Warning {
	warnings := []result.Warning{}
	if w.run.Status != result.Rated {
		return warnings
	}
	if stale := AppendStale(w.buffer[:0], w.run.Plan.Edition, w.run.EffectiveDate()); len(stale) > 0 {
		warnings = append(warnings, result.Warning{Code: plan.CodeStaleEdition, Message: w.keep(stale)})
	}
	if !w.run.IsInCents() {
		message := "the total, " + w.run.Total.Dollars() + ", has fractions of a cent, so it cannot be bound; the manual must say how to round it (ratebook manual check finds where)"
		warnings = append(warnings, result.Warning{Code: plan.CodeUnroundedTotal, Message: message})
	}
	for _, rule := range w.run.Warned {
		w.run.Enter(rule.Scope)
		warnings = append(warnings, result.Warning{Code: rule.Code, Element: rule.Scope.String(), Message: rule.Scope.Says(w.says(rule.Rule))})
	}
	for _, f := range w.run.Findings { // a rated risk has only doubtful figures
		w.run.Enter(f.Scope)
		row := w.lookup(f.Node)
		message := phrase.Cited(row.Label+forKeys(row)+" is read as "+row.Value+", which is doubtful", row.Rule)
		if row.Note != "" {
			message += ": " + row.Note
		}
		warnings = append(warnings, result.Warning{Code: plan.CodeDoubtfulFigure, Element: f.Scope.String(), Message: f.Scope.Says(message)})
	}
	return warnings
}

// AppendStale appends the warning that an edition is out of date, if it is on that effective date.
func AppendStale(b []byte, edition *manual.Edition, date value.Value) []byte {
	if date.State != value.Known || date.Date() < edition.StaleFrom {
		return b
	}
	b = append(b, "this edition may be out of date: "...)
	return append(b, cmp.Or(edition.StaleMessage, "a later one was in force on this date")...)
}

// MessageSeparator stands between the errors or warnings of one risk.
const MessageSeparator = " | "

// AppendMessage appends the risk's errors, or if it is rated its warnings, as one line.
func (w *Writer) AppendMessage(b []byte) []byte {
	if w.run.Status != result.Rated {
		errors, _ := w.Errors()
		return AppendErrors(b, errors)
	}
	if len(w.run.Warned) == 0 && len(w.run.Findings) == 0 && w.run.IsInCents() {
		return AppendStale(b, w.run.Plan.Edition, w.run.EffectiveDate())
	}
	for i, warning := range w.Warnings() {
		if i > 0 {
			b = append(b, MessageSeparator...)
		}
		b = append(b, warning.Message...)
	}
	return b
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
