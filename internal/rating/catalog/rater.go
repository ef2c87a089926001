package catalog

import (
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/rating/batch"
	"github.com/ratebook-go/ratebook/internal/rating/eval"
	"github.com/ratebook-go/ratebook/internal/rating/specialize"
	"github.com/ratebook-go/ratebook/internal/rating/worksheet"
	"github.com/ratebook-go/ratebook/result"
)

// A Rater rates the rows of one book, whose programs may be mixed. Each
// edition that it meets is specialized for the book's columns. A rated row
// allocates nothing. It is for one goroutine.
type Rater struct {
	catalog                 *Catalog
	columns                 []string
	program, date, business []int // the columns that give each

	programs map[string]*Program // by the cell's text
	lastName string
	last     *Program
	bindings []*binding
	row      Row
	places   []place // of the prepared rows
	settled  Row
	policy   *Policy // the one that RatePolicy has in hand
}

// A binding says what a book's columns are to one edition.
type binding struct {
	program  *Program
	from, to civil.Date // the days on which the edition is in force
	edition  *Edition
	run      *eval.Run
	words    *worksheet.Writer
	columns  []column
	foreign  []int // options and lists that the edition does not offer
	twins    []twin
	cells    []string // the row with its twins merged

	batch *batch.Batch // nil if the plan is too large for one
	rows  [][]string   // those of the prepared rows that are in the batch
}

// A twin is a second column for an input that has one.
type twin struct {
	input       *manual.Input
	first, more int
}

// A Row is the outcome of rating one row. It is good until the Rater's next
// call, and while the cells are unchanged.
type Row struct {
	*eval.Outcome
	// Edition is the one in force, or nil if the row's program or date does not lead to one.
	Edition *Edition

	words   *worksheet.Writer // nil if the row reached no edition's rules
	refused []result.Error
	place   place         // if a batch settled it
	laid    *policyLayout // if its edition has lists
}

// NewRater returns a Rater for rows with these column names, in any spelling. It ignores those that no program knows.
func (c *Catalog) NewRater(columns []string) *Rater {
	r := &Rater{catalog: c, columns: slices.Clone(columns), programs: map[string]*Program{}, settled: Row{Outcome: new(eval.Outcome)}}
	for i, name := range columns {
		switch CommonField(name) {
		case manual.FieldProgram:
			r.program = append(r.program, i)
		case manual.FieldEffectiveDate:
			r.date = append(r.date, i)
		}
		if isBusiness(name) {
			r.business = append(r.business, i)
		}
	}
	return r
}

// Rate rates a row, which has one cell for each column, on the edition in force on its effective date.
func (r *Rater) Rate(cells []string) *Row {
	p := r.start(cells)
	date, isDate := r.dayOf(cells, p)
	row := r.rate(cells, p, date)
	if !isDate {
		row.Edition = nil
	}
	return row
}

// RateOn rates a row on the edition in force for new business on another date. The risk keeps its own effective date, and so its age.
func (r *Rater) RateOn(cells []string, date civil.Date) *Row {
	return r.rate(cells, r.start(cells), date)
}

// start forgets the last row, and returns the program of the next. If that is nil, the row is refused.
func (r *Rater) start(cells []string) *Program {
	r.row = Row{refused: r.row.refused[:0]}
	return r.programOf(cells)
}

func (r *Rater) rate(cells []string, p *Program, date civil.Date) *Row {
	row := &r.row
	b := r.bindingFor(p, date)
	if b == nil {
		row.Outcome = &eval.Outcome{Status: result.Invalid}
		return row
	}
	e := b.edition
	if date >= b.from {
		row.Edition = e
	}
	row.Outcome = &b.run.Outcome
	row.words = b.words
	if e.hasLists() {
		r.rateLists(b, cells)
		return row
	}
	if r.policy != nil {
		r.checkRows(e, r.policy)
	}
	for _, column := range b.foreign {
		if cell := cells[column]; asksFor(cell) {
			row.refused = append(row.refused, e.notOffered(r.columns[column], cell))
		}
	}
	if len(b.twins) > 0 {
		cells, row.refused = b.merge(cells, row.refused)
	}
	b.run.Rate(cells, row.refused)
	return row
}

func firstCell(cells []string, columns []int) string {
	for _, column := range columns {
		if len(columns) == 1 || !isBlank(cells[column]) {
			return cells[column]
		}
	}
	return ""
}

// programOf returns a row's program, or refuses the row and returns nil.
func (r *Rater) programOf(cells []string) *Program {
	name := firstCell(cells, r.program)
	for _, column := range r.program[min(1, len(r.program)):] {
		if other := cells[column]; !isBlank(other) && spelling.Fold(other) != spelling.Fold(name) {
			r.row.refused = append(r.row.refused, givenTwice(manual.FieldProgram, name, other))
		}
	}
	if r.last != nil && name == r.lastName {
		return r.last
	}
	p := r.programs[name]
	if p == nil {
		var problem result.Error
		p, problem = r.catalog.programFor(name)
		if p == nil {
			r.row.refused = append(r.row.refused, problem)
			return nil
		}
		if len(r.programs) < 1000 {
			r.programs[strings.Clone(name)] = p // the cell's memory may be used again
		}
	}
	if name == p.Name {
		r.last, r.lastName = p, p.Name
	}
	return p
}

// dayOf returns the day that picks a row's edition in its program, which may be nil, and whether the row has an effective date.
func (r *Rater) dayOf(cells []string, p *Program) (civil.Date, bool) {
	date, isDate := dateOf(firstCell(cells, r.date))
	if p != nil && len(r.business) > 0 && manual.IsRenewal(firstCell(cells, r.business)) {
		date = p.RenewalDay(date)
	}
	return date, isDate
}

// bindingFor returns the binding of the edition that a row goes to, or nil if it is refused with none.
func (r *Rater) bindingFor(p *Program, date civil.Date) *binding {
	if p == nil {
		return nil
	}
	for _, b := range r.bindings {
		if b.program == p && b.from <= date && date <= b.to {
			return b
		}
	}
	var e *Edition
	e, r.row.refused = p.editionFor(date, r.row.refused)
	if e == nil {
		return nil
	}
	for _, b := range r.bindings {
		if b.edition == e {
			return b
		}
	}
	b := &binding{program: p, edition: e, from: e.From, to: civil.Max}
	if next := p.InForce(e.From) + 1; next < len(p.Editions) {
		b.to = p.Editions[next].From - 1
	}
	columns := slices.Repeat([]int{-1}, len(e.Inputs))
	for i, name := range r.columns {
		c := e.column(name)
		b.columns = append(b.columns, c)
		in := c.in
		switch {
		case c.element.List != nil || c.array != nil || c.isPart:
		case in != nil && columns[in.Index] < 0:
			columns[in.Index] = i
		case in != nil:
			b.twins = append(b.twins, twin{in, columns[in.Index], i})
		case CommonField(name) == "" && (r.catalog.isOption(name) || r.catalog.NamesList(name)):
			b.foreign = append(b.foreign, i)
		}
	}
	for i, in := range e.Inputs {
		if in.List != nil || e.hasLists() && columns[i] >= 0 {
			columns[i] = i // the cells of a policy with lists are laid out by input
		}
	}
	specialized := specialize.For(e.Plan, columns)
	b.run = eval.NewRun(specialized)
	b.words = worksheet.NewWriter(b.run)
	b.batch = batch.New(specialized)
	r.bindings = append(r.bindings, b)
	return b
}

func (b *binding) merge(cells []string, refused []result.Error) ([]string, []result.Error) {
	b.cells = append(b.cells[:0], cells...)
	for _, t := range b.twins {
		if first, more := b.cells[t.first], cells[t.more]; isBlank(first) {
			b.cells[t.first] = more
		} else if !isBlank(more) && !t.input.Same(first, more) {
			refused = append(refused, givenTwice(t.input.Name, first, more))
		}
	}
	return b.cells, refused
}

// AppendMessage appends the row's errors, or if it is rated its warnings, as one line.
func (row *Row) AppendMessage(b []byte) []byte {
	if at := row.place; at.binding != nil {
		return worksheet.AppendStale(b, row.Edition.Edition, at.binding.batch.EffectiveDate(at.lane))
	}
	if row.words == nil {
		return worksheet.AppendErrors(b, row.refused)
	}
	if row.laid == nil {
		return row.words.AppendMessage(b)
	}
	if row.Status != result.Rated {
		return worksheet.AppendErrors(b, row.Errors())
	}
	for i, warning := range row.Warnings() {
		if i > 0 {
			b = append(b, worksheet.MessageSeparator...)
		}
		b = append(b, warning.Message...)
	}
	return b
}

// Errors returns why the row has no premium.
func (row *Row) Errors() []result.Error {
	if row.words == nil {
		return slices.Clone(row.refused)
	}
	errors, _ := row.words.Errors()
	for i := 0; row.laid != nil && i < len(errors); i++ {
		errors[i].Message = row.Locate(errors[i].Element, errors[i].Message)
	}
	return errors
}

// Warnings returns the warnings on a rated row.
func (row *Row) Warnings() []result.Warning {
	if row.words == nil {
		return nil
	}
	warnings := row.words.Warnings()
	if row.laid == nil || row.Status != result.Rated {
		return warnings
	}
	for i, warning := range warnings {
		warnings[i].Message = row.Locate(warning.Element, warning.Message)
	}
	return append(warnings, row.laid.doubts...)
}

// Value returns an input, given or by default, or a let, and whether it has a value.
func (row *Row) Value(name string) (string, bool) {
	if row.place.binding != nil {
		return row.place.value(name)
	}
	if row.words == nil {
		return "", false
	}
	return row.words.Value(name)
}
