package web

import (
	"maps"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/result"
)

// trialBudget bounds the work of marking one form. A trial costs one, and one more for each element of the risk.
const trialBudget = 1000

// A trial is what stops a risk from being rated with one of a field's choices.
type trial struct {
	mark      *string // where to say so
	obstacles map[string]string
}

// isClearOf reports whether a trial lacks one of another's obstacles, and has no new one that might hide it.
func (t trial) isClearOf(cause string, other trial) bool {
	for own := range t.obstacles {
		if own == cause || other.obstacles[own] == "" {
			return false
		}
	}
	return true
}

// markChoices rates the risk with each choice of each field, and marks those that would stop it.
// A fault that every choice of a field shares lies elsewhere, and marks none of them.
func (s *Site) markChoices(f *form, e *catalog.Edition, r risk.Risk) {
	cost := 1
	for _, list := range f.Lists {
		cost += len(list.Elements)
	}
	budget := trialBudget
	for _, c := range f.Fields {
		marks := c.marks()
		budget -= cost * len(marks)
		if budget < 0 {
			return
		}
		var trials []trial
		for text, mark := range marks {
			res := s.Manuals.Examine(r.With(risk.Risk{c.Name: text}), e, nil)
			if text != "" || !isStillNeeded(c, res) {
				trials = append(trials, trial{mark, obstacles(e, c, res)})
			}
		}
		for _, t := range trials {
			for _, cause := range slices.Sorted(maps.Keys(t.obstacles)) {
				if slices.ContainsFunc(trials, func(other trial) bool { return other.isClearOf(cause, t) }) {
					*t.mark = t.obstacles[cause]
				}
			}
		}
	}
}

// marks returns where each of a field's choices is marked, by its value. It is empty if they are not worth trying.
func (c *field) marks() map[string]*string {
	switch {
	case c.Idle || c.Found != "" || c.input.Role == manual.Question || c.input.Role == manual.Attestation:
		return nil
	case c.Control == "checkbox":
		return map[string]*string{"": new(string), "yes": &c.Mark}
	case c.Control != "select":
		return nil
	}
	marks := map[string]*string{"": &c.Mark}
	for i := range c.Options {
		marks[c.Options[i].Value] = &c.Options[i].Mark
	}
	return marks
}

func isStillNeeded(c *field, res *result.Result) bool {
	return slices.ContainsFunc(res.Errors, func(fault result.Error) bool { return fault.Field == c.Name && fault.Code == plan.CodeRequired })
}

// obstacles returns a mark for each of a result's errors, by its cause. What is only not given yet is no obstacle.
func obstacles(e *catalog.Edition, c *field, res *result.Result) map[string]string {
	found := map[string]string{}
	for _, fault := range res.Errors {
		cause := fault.Element + " " + fault.Code + " " + fault.Field
		if fault.Row != nil {
			cause += " " + fault.Row.Table
		}
		switch fault.Code {
		case plan.CodeRequired, plan.CodeNoPremium:
		case plan.CodeMissingFigure:
			found[cause] = missingFigureMark(e, c, res.Alternatives)
		default:
			found[cause] = "ruled out for this risk"
		}
	}
	return found
}

// missingFigureMark names the other fields that would have to change with this one, if that would do.
func missingFigureMark(e *catalog.Edition, c *field, alternatives []result.Alternative) string {
	const noFigure = "no figure in this copy"
	if len(alternatives) == 0 {
		return noFigure
	}
	var others []string
	for _, name := range slices.Sorted(maps.Keys(alternatives[0].Set)) {
		_, in := inputNamed(e, name)
		if in == c.input {
			return noFigure
		}
		others = append(others, strings.ToLower(in.Label))
	}
	return "needs another " + phrase.Or(others)
}
