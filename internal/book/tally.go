package book

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/result"
)

// add counts the rows of other too, and keeps the earlier example.
func (r *Reason) add(other Reason) {
	rows := r.Rows + other.Rows
	if other.Rows > 0 && (r.Rows == 0 || other.Line < r.Line) {
		*r = other
		r.Message = strings.Clone(r.Message)
	}
	r.Rows = rows
}

// addWarning counts a rated row if it has a message. A worker meets its rows in order.
func (r *Reason) addWarning(line int, message []byte) {
	if len(message) == 0 {
		return
	}
	r.Rows++
	if r.Rows == 1 {
		r.Status = result.Rated
		r.Line = line
		r.Message = string(message)
	}
}

type reasonKey struct {
	status             result.Status
	code, field, table string
}

// A tally is one worker's count of what was wrong with its rows.
type tally struct {
	reasons map[reasonKey]*Reason
	short   Reason // rows with fewer cells than the header
	outside Reason // rows with text outside its columns
}

func (t *tally) reason(key reasonKey) *Reason {
	if t.reasons == nil {
		t.reasons = map[reasonKey]*Reason{}
	}
	if t.reasons[key] == nil {
		t.reasons[key] = &Reason{}
	}
	return t.reasons[key]
}

// count counts a policy under each of its errors.
func (t *tally) count(line int, status result.Status, errs []result.Error) {
	var counted []reasonKey // of elements, since a policy counts once however many have the error
	for _, e := range errs {
		if e.Element != "" {
			e.Field = strings.TrimPrefix(e.Field, e.Element+".")
		}
		key := reasonKey{status: status, code: e.Code, field: e.Field}
		if e.Row != nil {
			key.table = e.Row.Table
		}
		if slices.Contains(counted, key) {
			continue
		}
		if e.Element != "" || e.Code == CodeBadRow || e.Code == catalog.CodeBadPart {
			counted = append(counted, key)
		}
		t.reason(key).add(Reason{Status: status, Code: e.Code, Field: e.Field, Rows: 1, Line: line, Message: e.Message})
	}
}

func (t *tally) merge(other *tally) {
	for key, r := range other.reasons {
		t.reason(key).add(*r)
	}
	t.short.add(other.short)
	t.outside.add(other.outside)
}

// commonest returns the reasons that the most rows have, the commonest first.
func (t *tally) commonest() []Reason {
	reasons := []Reason{}
	for _, r := range t.reasons {
		reasons = append(reasons, *r)
	}
	slices.SortFunc(reasons, func(a, b Reason) int {
		return cmp.Or(b.Rows-a.Rows, a.Line-b.Line, strings.Compare(a.Message, b.Message))
	})
	return reasons[:min(len(reasons), mostReasons)]
}
