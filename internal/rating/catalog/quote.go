package catalog

import (
	"maps"
	"slices"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/rating/eval"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/internal/rating/terms"
	"github.com/ratebook-go/ratebook/internal/rating/worksheet"
	"github.com/ratebook-go/ratebook/result"
)

// A Rating is one risk on its edition, open to further questions until the function that is given it returns.
type Rating struct {
	*eval.Run
	*worksheet.Writer
	Edition *Edition
	Result  *result.Result
}

// Terms returns what the manual says about the life of a policy on the risk, which must be rated.
func (r Rating) Terms() (*terms.Terms, error) { return terms.Of(r.Run, r.Writer) }

// PayPlans returns the ways to pay for the risk, which must be rated, as new business or as a renewal.
func (r Rating) PayPlans(renewal bool) []result.PayPlan { return terms.PayPlans(r.Run, renewal) }

// Applies reports whether an input's question bears on the risk, or may yet once other questions are answered.
// An input of a list is asked of that element, and applies to one that the risk does not have yet.
func (r Rating) Applies(in *manual.Input, element manual.Element) bool {
	when := r.Plan.Inputs[in.Index].When
	scope, found := r.Find(element)
	if when == nil || !found || when.List != nil && when.List != element.List {
		return true
	}
	r.Enter(scope)
	return !r.Eval(when).IsNo()
}

// A quoter is a run on an edition's general plan, with a cell for each input.
type quoter struct {
	run   *eval.Run
	words *worksheet.Writer
	cells []string
}

func newQuoter(p *plan.Plan) *quoter {
	run := eval.NewRun(p)
	run.Tracing = true
	return &quoter{run: run, words: worksheet.NewWriter(run), cells: make([]string, len(p.Inputs))}
}

// Quote rates one risk on the edition in force on its effective date.
func (c *Catalog) Quote(r risk.Risk) *result.Result { return c.Examine(r, nil, nil) }

// Examine rates one risk on the given edition, or if that is nil on the one in
// force. It calls look, if not nil, provided that the risk has reached an edition's rules.
func (c *Catalog) Examine(r risk.Risk, e *Edition, look func(Rating)) *result.Result {
	names := slices.Sorted(maps.Keys(r))
	common, refused := commonFieldsOf(r, names)
	inForce := true
	if e == nil {
		if p, problem := c.programFor(common[manual.FieldProgram]); p == nil {
			refused = append(refused, problem)
		} else {
			date, isDate := dateOf(common[manual.FieldEffectiveDate])
			if isDate && manual.IsRenewal(common[manual.FieldBusiness]) {
				date = p.RenewalDay(date)
			}
			inForce = isDate && p.InForce(date) >= 0
			e, refused = p.editionFor(date, refused)
		}
	}
	if e == nil {
		res := worksheet.NewResult(result.Invalid, refused)
		res.ID = common[manual.FieldID]
		res.Program = common[manual.FieldProgram]
		return res
	}

	q := e.quoters.Get().(*quoter) // the pool holds nothing else
	defer e.quoters.Put(q)
	clear(q.cells)
	l := layout{catalog: c, edition: e, cells: q.cells, refused: refused}
	l.add(r, names)
	q.run.Rate(l.cells, l.refused, l.lists()...)
	res := q.words.Result()
	res.ID = common[manual.FieldID]
	if inForce {
		res.EditionHash = e.Hash()
	} else {
		res.Edition = ""
	}
	if res.Status == result.Rated {
		res.PayPlans = terms.PayPlans(q.run, false)
	}
	if look != nil {
		look(Rating{q.run, q.words, e, res})
	}
	return res
}

// commonFieldsOf returns the fields that every risk has, under their own names, and an error for two different programs.
func commonFieldsOf(r risk.Risk, names []string) (common map[string]string, refused []result.Error) {
	common = map[string]string{}
	for _, name := range names {
		field, text := CommonField(name), r[name]
		if isBusiness(name) {
			field = manual.FieldBusiness
		}
		switch earlier := common[field]; {
		case field == "" || isBlank(text):
		case earlier == "" || name == field && field == manual.FieldID:
			common[field] = text
		case earlier != text && field == manual.FieldProgram:
			refused = append(refused, givenTwice(field, earlier, text))
		}
	}
	return common, refused
}
