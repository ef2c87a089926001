package catalog

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/batch"
)

// BatchSize is the most rows that Prepare takes.
const BatchSize = batch.Size

// A place is where a prepared row stands. Its binding is nil if it is in no batch.
type place struct {
	binding *binding
	lane    int
}

// Prepare rates rows together, which is quicker than Rate is for each. Settled then has the outcomes of most.
func (r *Rater) Prepare(rows [][]string) { r.PrepareOn(rows, nil) }

// PrepareOn is to Prepare as RateOn is to Rate, unless on is nil.
func (r *Rater) PrepareOn(rows [][]string, on *civil.Date) {
	for _, b := range r.bindings {
		b.rows = b.rows[:0]
	}
	r.places = r.places[:0]
	for _, cells := range rows {
		r.places = append(r.places, r.place(cells, on))
	}
	for _, b := range r.bindings {
		if len(b.rows) > 0 {
			b.batch.Rate(b.rows)
		}
	}
}

// place adds a row to its edition's batch, unless something is wrong with it already.
func (r *Rater) place(cells []string, on *civil.Date) place {
	p := r.start(cells)
	date, isDate := r.dayOf(cells, p)
	if on != nil {
		date = *on
	}
	b := r.bindingFor(p, date)
	if b == nil || b.batch == nil || !isDate {
		return place{}
	}
	if len(b.twins) > 0 {
		cells, r.row.refused = b.merge(cells, r.row.refused)
		cells = slices.Clone(cells) // the next merge uses their memory again
	}
	if len(r.row.refused) > 0 || slices.ContainsFunc(b.foreign, func(column int) bool { return asksFor(cells[column]) }) {
		return place{}
	}
	b.rows = append(b.rows, cells)
	return place{b, len(b.rows) - 1}
}

func asksFor(cell string) bool { return cell != "" && cell != "[]" && !value.IsNothing(cell) }

// Settled returns the outcome of a row of the last Prepare, or nil if the row needs Rate.
// It has its items only once Itemize is called.
func (r *Rater) Settled(i int) *Row {
	at, row := r.places[i], &r.settled
	if at.binding == nil || !at.binding.batch.Settled(at.lane, row.Outcome) {
		return nil
	}
	row.Edition = at.binding.edition
	row.place = at
	return row
}
