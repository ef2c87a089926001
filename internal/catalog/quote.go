package catalog

import (
	"maps"
	"slices"

	"github.com/ratebook-go/ratebook/internal/engine"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/result"
	"github.com/ratebook-go/ratebook/internal/risk"
)

// A Rating is one risk on its edition, open to further questions until the function that is given it returns.
type Rating struct {
	*engine.Run
	Edition *Edition
	Result  *result.Result
	Reached []*manual.Block // the steps and rules that applied
}

// Quote rates one risk on the edition in force on its effective date.
func (c *Catalog) Quote(r risk.Risk) *result.Result { return c.Examine(r, nil, nil) }

// Examine rates one risk on the given edition, or if that is nil on the one in
// force. It calls look, if not nil, provided that the risk has reached an edition's rules.
func (c *Catalog) Examine(r risk.Risk, e *Edition, look func(Rating)) *result.Result {
	names := slices.Sorted(maps.Keys(r))
	common := map[string]string{}
	var refused []result.Error
	for _, name := range names {
		field, value := CommonField(name), r[name]
		switch earlier := common[field]; {
		case field == "" || isBlank(value):
		case earlier == "" || name == field && field == manual.FieldID:
			common[field] = value
		case earlier != value && field == manual.FieldProgram:
			refused = append(refused, givenTwice(field, earlier, value))
		}
	}

	inForce := true
	if e == nil {
		if p, problem := c.programFor(common[manual.FieldProgram]); p == nil {
			refused = append(refused, problem)
		} else {
			date, isDate := dateOf(common[manual.FieldEffectiveDate])
			inForce = isDate && p.InForce(date) >= 0
			e, refused = p.editionFor(date, refused)
		}
	}
	if e == nil {
		res := result.New()
		res.ID, res.Program, res.Status, res.Errors = common[manual.FieldID], common[manual.FieldProgram], result.Invalid, refused
		return res
	}

	cells, refused := c.cells(e, r, names, refused)
	run := e.runs.Get().(*engine.Run) // the pool holds nothing else
	defer e.runs.Put(run)
	res, reached := run.Quote(cells, refused)
	if res.ID, res.EditionHash = common[manual.FieldID], e.Hash(); !inForce {
		res.Edition, res.EditionHash = "", ""
	}
	if look != nil {
		look(Rating{run, e, res, reached})
	}
	return res
}

// cells lays a risk out in the order of the edition's inputs, and adds to refused what has no place there.
func (c *Catalog) cells(e *Edition, r risk.Risk, names []string, refused []result.Error) ([]string, []result.Error) {
	cells := make([]string, len(e.Inputs))
	for _, name := range names {
		switch in, value := e.Field(name), r[name]; {
		case in != nil && isBlank(cells[in.Index]):
			cells[in.Index] = value
		case in != nil:
			if !isBlank(value) && !Same(in, cells[in.Index], value) {
				refused = append(refused, givenTwice(in.Name, cells[in.Index], value))
			}
		case !c.Knows(name):
			refused = append(refused, e.unknownField(name))
		case CommonField(name) == "" && c.isOption(name) && !manual.IsNothing(value):
			refused = append(refused, e.notOffered(name, value))
		}
	}
	return cells, refused
}
