package engine

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	mv "github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/result"
)

// A finding is something wrong or doubtful that a run met. It holds just
// enough to word it later, so that recording it allocates nothing.
type finding struct {
	kind  findingKind
	input *input
	rule  *rule
	block *syntax.Block // what wanted a required input
	node  *node
	pos   syntax.Pos
	err   error
	table *table
	entry *manual.Entry
	keys  [manual.MaxKeys]value // a table's keys, or the operands of bad arithmetic
}

type findingKind uint8

const (
	badValue findingKind = iota
	required
	rejected
	notOffered
	badArithmetic
	noPremium
	emptyValue // a rule came out empty, and no input is to blame
	missingFigure
	doubtfulFigure
)

var findingOf = [...]findingKind{manual.Doubtful: doubtfulFigure, manual.Missing: missingFigure, manual.NotOffered: notOffered}

func (f *finding) status() result.Status {
	switch {
	case f.kind == doubtfulFigure:
		return result.Rated
	case f.kind == missingFigure, f.kind == emptyValue, f.kind == rejected && f.rule.unrated:
		return result.Unrated
	}
	return result.Invalid
}

// record adds a finding, unless the run has one that says the same.
func (r *Run) record(f finding) {
	for i := range r.findings {
		g := &r.findings[i]
		sameRow := g.entry == f.entry && (f.kind == doubtfulFigure || g.keys == f.keys)
		if g.kind == f.kind && g.input == f.input && g.rule == f.rule && g.table == f.table && (f.table == nil || sameRow) {
			return
		}
	}
	r.findings = append(r.findings, f)
}

// want records that a block needed a value that was not Known. A Failed one has its finding already.
func (r *Run) want(v value, b *syntax.Block) {
	if v.State != mv.Empty {
		return
	}
	if in := r.plan.wanted(v); in != nil {
		r.record(finding{kind: required, input: in, block: b})
	} else {
		r.record(finding{kind: emptyValue, pos: b.Pos})
	}
}

func (r *Run) overflow(pos syntax.Pos) value {
	r.record(finding{kind: badArithmetic, pos: pos})
	return failed
}

// settle returns the status, and keeps only the findings that explain it.
func (r *Run) settle() result.Status {
	if len(r.findings) == 0 && len(r.refused) == 0 && r.Premium.Sign() > 0 {
		return result.Rated
	}
	for i := 0; i < len(r.findings); i++ {
		// A refusal that names a field says more than that the field is empty.
		if f := &r.findings[i]; f.kind == required && r.rejects(f.input) {
			r.findings = slices.Delete(r.findings, i, i+1)
			i--
		}
	}
	status := result.Rated
	if len(r.refused) > 0 {
		status = result.Invalid
	}
	for i := range r.findings {
		if s := r.findings[i].status(); s != result.Rated && status != result.Invalid {
			status = s
		}
	}
	if status == result.Rated && r.Premium.Sign() <= 0 {
		r.record(finding{kind: noPremium})
		status = result.Invalid
	}
	r.findings = slices.DeleteFunc(r.findings, func(f finding) bool { return f.status() != status })
	return status
}

func (r *Run) rejects(in *input) bool {
	for i := range r.findings {
		if f := &r.findings[i]; f.kind == rejected && f.rule.field == in.Name {
			return true
		}
	}
	return false
}
