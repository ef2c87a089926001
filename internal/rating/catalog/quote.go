package catalog

import (
	"maps"
	"slices"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/engine"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/result"
)

// A Rating is one risk on its edition, open to further questions until the function that is given it returns.
type Rating struct {
	*engine.Run
	Edition *Edition
	Result  *result.Result
	Reached []*syntax.Block // the steps and rules that applied
}

// A quoter is a run on an edition's general plan, with a cell for each input.
type quoter struct {
	run   *engine.Run
	cells []string
}

// Quote rates one risk on the edition in force on its effective date.
func (c *Catalog) Quote(r risk.Risk) *result.Result { return c.Examine(r, nil, nil) }

// Lend is a quicker Quote. The result is written over once use returns.
func (c *Catalog) Lend(r risk.Risk, use func(*result.Result)) {
	used := false
	res := c.examine(r, nil, true, func(rated Rating) {
		used = true
		use(rated.Result)
	})
	if !used {
		use(res)
	}
}

// Examine rates one risk on the given edition, or if that is nil on the one in
// force. It calls look, if not nil, provided that the risk has reached an edition's rules.
func (c *Catalog) Examine(r risk.Risk, e *Edition, look func(Rating)) *result.Result {
	return c.examine(r, e, false, look)
}

func (c *Catalog) examine(r risk.Risk, e *Edition, lend bool, look func(Rating)) *result.Result {
	names := slices.AppendSeq(make([]string, 0, 32), maps.Keys(r))
	slices.Sort(names)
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

	pool := &e.keeping
	if lend {
		pool = &e.lending
	}
	q := pool.Get().(*quoter) // the pool holds nothing else
	defer pool.Put(q)
	res, reached := q.run.Quote(q.cells, c.layOut(q.cells, e, r, names, refused))
	if res.ID, res.EditionHash = common[manual.FieldID], e.Hash(); !inForce {
		res.Edition, res.EditionHash = "", ""
	}
	if look != nil {
		look(Rating{q.run, e, res, reached})
	}
	return res
}

// layOut puts a risk in cells, in the order of the edition's inputs, and adds to refused what has no place there.
func (c *Catalog) layOut(cells []string, e *Edition, r risk.Risk, names []string, refused []result.Error) []result.Error {
	clear(cells)
	for _, name := range names {
		switch in, text := e.Field(name), r[name]; {
		case in != nil && isBlank(cells[in.Index]):
			cells[in.Index] = text
		case in != nil:
			if !isBlank(text) && !in.Same(cells[in.Index], text) {
				refused = append(refused, givenTwice(in.Name, cells[in.Index], text))
			}
		case !c.Knows(name):
			refused = append(refused, e.unknownField(name))
		case CommonField(name) == "" && c.isOption(name) && !value.IsNothing(text):
			refused = append(refused, e.notOffered(name, text))
		}
	}
	return refused
}
