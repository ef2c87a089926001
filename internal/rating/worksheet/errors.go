package worksheet

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/eval"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/internal/rating/whatif"
	"github.com/ratebook-go/ratebook/result"
)

// AlternativesIntro stands in an error's message before the choices that can be rated.
const AlternativesIntro = ". It can be rated with: "

// Errors returns why the risk has no premium, and any choices with which it would have one.
func (w *Writer) Errors() ([]result.Error, []whatif.Choice) {
	errors := append([]result.Error{}, w.run.Refused...)
	if w.run.Status == result.Rated {
		return errors, nil
	}
	var alternatives []whatif.Choice
	tried := false
	for i := range w.run.Findings {
		f := &w.run.Findings[i]
		w.run.Enter(f.Scope)
		e := w.explain(f)
		w.place(&e, f.Scope)
		if f.Kind == eval.MissingFigure && len(f.Node.Table.Try) > 0 && !tried {
			tried = true
			alternatives = w.trials.Choices(w.run, f.Node.Table, f.Scope)
			e.Message += describeAlternatives(alternatives)
		}
		errors = append(errors, e)
	}
	return errors, alternatives
}

// place says which element an error is about.
func (w *Writer) place(e *result.Error, scope eval.Scope) {
	e.Element = scope.String()
	e.Message = scope.Says(e.Message)
	e.Field = w.flatName(e.Field, scope)
}

// flatName returns a field's name, with the element in front if the field is that element's.
func (w *Writer) flatName(field string, scope eval.Scope) string {
	if scope.List == nil {
		return field
	}
	if in := w.run.Plan.Edition.Input(field); in == nil || in.List != scope.List {
		return field
	}
	return scope.Field(field)
}

func (w *Writer) explain(f *eval.Finding) result.Error {
	switch f.Kind {
	case eval.BadValue:
		return result.Error{Code: plan.CodeBadValue, Field: f.Input.Name, Message: w.explainValue(f.Input, w.run.Cell(f.Input, f.Scope))}
	case eval.Required:
		return result.Error{Code: plan.CodeRequired, Field: f.Input.Name, Message: w.explainRequired(f)}
	case eval.Rejected:
		return result.Error{Code: f.Rule.Code, Field: f.Rule.Field, Message: w.says(f.Rule)}
	case eval.NotOffered, eval.MissingFigure:
		return w.explainGap(f)
	case eval.BadArithmetic:
		return result.Error{Code: plan.CodeArithmetic, Message: w.explainArithmetic(f)}
	case eval.TooFew:
		message := fmt.Sprintf("a risk needs %d or more %s; give an array of objects, or flat names such as %s.1.FIELD", f.List.Least, f.List.Name, f.List.Name)
		return result.Error{Code: plan.CodeRequired, Field: f.List.Name, Message: phrase.Cited(message, f.List.Block.Text("cite"))}
	case eval.TooMany:
		message := fmt.Sprintf("a risk may have at most %d %s", w.run.Most(f.List), f.List.Name)
		return result.Error{Code: plan.CodeNotOffered, Field: f.List.Name, Message: phrase.Cited(message, f.List.Block.Text("cite"))}
	case eval.NoPremium:
		message := "the manual gives this risk no premium"
		if len(w.run.Plan.Edition.Coverages.Values) > 1 {
			message += "; check that it has a coverage with a limit"
		}
		return result.Error{Code: plan.CodeNoPremium, Message: message}
	}
	return result.Error{Code: plan.CodeManualFault, Message: fmt.Sprintf("the rule at %v has no value for this risk, which is a fault in the manual", f.Block.Pos)}
}

// A badValue is a text that an input does not take.
type badValue struct {
	input *manual.Input
	text  string
}

// explainValue remembers its words for the first few short texts, since a book makes the same slips over and over.
func (w *Writer) explainValue(in *manual.Input, text string) string {
	const most, longest = 256, 64
	message, known := w.badValues[badValue{in, text}]
	if known {
		return message
	}
	_, err := in.Parse(text)
	message = in.Explain(text, err)
	if w.badValues == nil {
		w.badValues = map[badValue]string{}
	}
	if len(w.badValues) < most && len(text) <= longest {
		w.badValues[badValue{in, strings.Clone(text)}] = message // the cell's memory may be used again
	}
	return message
}

func (w *Writer) explainRequired(f *eval.Finding) string {
	if needed := w.run.Plan.Inputs[f.Input.Index].Needed; needed != nil {
		return w.Text(needed)
	}
	message := f.Input.Name + " is required"
	if f.Block != nil {
		message = phrase.Cited(message+" for this risk", f.Block.Text("cite"))
	}
	return message + "; use " + f.Input.Allowed()
}

func (w *Writer) explainArithmetic(f *eval.Finding) string {
	if !f.Amount.Ends() {
		return fmt.Sprintf("the rule at %v comes to %s, since a division does not come out exact; the manual must say how to round it", f.Pos, f.Amount.Dollars())
	}
	n := f.Node
	if n != nil {
		x, y := w.run.Eval(n.Args[0]).Num, w.run.Eval(n.Args[len(n.Args)-1]).Num
		_, isWhole := y.Int64()
		switch {
		case (n.Op == plan.Div || n.Op == plan.DivRound || n.Op == plan.Rem) && y.IsZero(), n.Op == plan.Pow && x.IsZero() && y.Sign() < 0:
			return fmt.Sprintf("the rule at %v divides by zero for this risk", f.Pos)
		case n.Op == plan.Pow && !isWhole:
			return fmt.Sprintf("the rule at %v has the power %s for this risk; a power must be a whole number, so the manual must round it", f.Pos, y.Short())
		case (n.Op == plan.RoundTo || n.Op == plan.FloorTo || n.Op == plan.CeilTo) && y.Sign() <= 0:
			return fmt.Sprintf("the rule at %v rounds to a multiple of %s for this risk; the multiple must be above zero", f.Pos, y.Short())
		}
	}
	return fmt.Sprintf("an amount is too large to work exactly in the rule at %v; check the limits given", f.Pos)
}

// explainGap words a table's lack of a figure.
func (w *Writer) explainGap(f *eval.Finding) result.Error {
	t := f.Node.Table
	row := w.lookup(f.Node)
	e := result.Error{Code: plan.CodeNotOffered, Field: t.Field, Row: &row, Message: t.Label + " is not offered" + forKeys(row)}
	if f.Kind == eval.MissingFigure {
		e.Code = plan.CodeMissingFigure
		e.Message = "this copy of the manual has no figure" + forKeys(row) + " in the table " + t.Name
	}
	e.Message = phrase.Cited(e.Message, row.Rule)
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

// lookup describes what a look-up's table has for its keys.
func (w *Writer) lookup(n *plan.Node) result.Lookup {
	t := n.Table
	var buffer [manual.MaxKeys]value.Value
	keys := w.run.Keys(buffer[:0], n)
	match := t.Find(keys)
	row := result.Lookup{Table: t.Name, Label: t.Label, Rule: t.Cite, Standing: t.Standing(match).String(), Keys: make([]result.Key, len(keys))}
	for k, key := range t.Keys {
		row.Keys[k] = result.Key{Name: key.Name, Display: "(none)"}
		if keys[k].State == value.Known {
			row.Keys[k].Value, row.Keys[k].Display = w.formats(key.Type, n.Args[k].Tidy(keys[k]))
		}
	}
	if e := match.Entry; e != nil {
		row.Note = e.Note
		row.File = e.Pos.File.Name
		row.Line = e.Pos.Line
		row.Method = match.Method
	}
	if t.Standing(match).HasFigure() && match.Value.State == value.Known {
		row.Value = w.Format(t.Gives, match.Value)
	}
	return row
}

func describeAlternatives(alternatives []whatif.Choice) string {
	const most = 10
	if len(alternatives) == 0 {
		return ""
	}
	choices := make([]string, 0, most+1)
	for _, a := range alternatives[:min(most, len(alternatives))] {
		choices = append(choices, a.Label)
	}
	if len(alternatives) > most {
		choices = append(choices, fmt.Sprintf("and %d more", len(alternatives)-most))
	}
	return AlternativesIntro + strings.Join(choices, "; ")
}
