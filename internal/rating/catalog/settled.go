package catalog

import "github.com/ratebook-go/ratebook/internal/manual/value"

// Itemize gives a row its items if a batch settled it. Any other row has them already.
func (row *Row) Itemize() {
	at := row.place
	if at.binding != nil {
		at.binding.batch.Items(at.lane, row.Outcome)
	}
}

// value is Row.Value for a row that a batch settled. The row is rated again only if the batch cannot tell.
func (at place) value(name string) (string, bool) {
	b := at.binding
	n := b.run.Plan.Named(name)
	if n == nil {
		return "", false
	}
	v, ok := b.batch.Value(n, at.lane)
	isOwnText := n.Type.IsText() && v.Num.Sign() < 0 // the edition never mentions it, so only a run can spell it
	switch {
	case ok && v.State != value.Known:
		return "", false
	case ok && !isOwnText:
		return b.words.Format(n.Type, v), true
	}
	b.run.Rate(b.rows[at.lane], nil)
	return b.words.Value(name)
}
