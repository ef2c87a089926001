package policy

import (
	"fmt"
	"maps"
	"slices"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
)

// A reach is how a suspension bears on a risk that it covers.
type reach struct {
	why string
	// spared holds, by flat name, the elements that lie outside it though others of their list are inside.
	spared map[string]bool
}

func isInForce(s *Suspension, program string) bool {
	return s.LiftedAt == "" && s.LiftedBy == "" && spelling.Fold(s.Program) == spelling.Fold(program)
}

// covers reports whether a suspension applies to a risk, and how. For a list's fields, one element must have them all.
// A risk that lacks a field which the suspension goes by is covered, since it could be anywhere.
func covers(s *Suspension, rated *rating) (r reach, ok bool) {
	if !isInForce(s, rated.Program) {
		return reach{}, false
	}
	for _, area := range s.Areas {
		why, isInside := rated.StormAreas[area]
		if isInside {
			return reach{why: why}, true
		}
	}
	r = reach{why: "it covers " + s.Covers, spared: map[string]bool{}}
	for _, name := range slices.Sorted(maps.Keys(s.Where)) {
		places := placesOf(rated, name)
		for _, place := range places {
			value := rated.values[place.Field(name)]
			switch {
			case value == "" && place.List == nil:
				r.why += ", and the risk gives no " + name + " to place it elsewhere"
			case value != "" && !slices.ContainsFunc(s.Where[name], func(listed string) bool { return spelling.Fold(listed) == spelling.Fold(value) }):
				r.spared[place.String()] = true
			}
		}
		if !slices.ContainsFunc(places, func(place manual.Element) bool { return !r.spared[place.String()] }) {
			return reach{}, false
		}
	}
	return r, len(s.Areas) == 0
}

// placesOf returns the elements that have a field, or else the policy itself.
func placesOf(rated *rating, name string) []manual.Element {
	in := rated.edition.Input(name)
	if in == nil || in.List == nil {
		return []manual.Element{{}}
	}
	return slices.DeleteFunc(slices.Clone(rated.elements), func(e manual.Element) bool { return e.List.Name != in.List.Name })
}

// checkSuspensions returns an error if a suspension covers a risk. action is what it forbids.
func (j *job) checkSuspensions(action string, rated *rating) error {
	for _, s := range j.Suspensions {
		r, isCovered := covers(&s, rated)
		if isCovered {
			return suspendedError(&s, r.why, action)
		}
	}
	return nil
}

func suspendedError(s *Suspension, why, action string) error {
	name := "binding is suspended"
	if s.ID != 0 {
		name = fmt.Sprintf("suspension %d is in force", s.ID)
	}
	return Errorf(Refused, "suspended", "%s, for %s: %s; nobody may %s until an underwriter lifts it", name, s.Reason, phrase.Cited(why, s.Rule), action)
}

// checkMove returns an error if a change takes a risk or an element into a suspended area, or to another place within one. That is new business there.
func (j *job) checkMove(before, after *rating) error {
	for _, s := range j.Suspensions {
		was, wasCovered := covers(&s, before)
		now, isCovered := covers(&s, after)
		movesIn := func(f field) bool {
			element := f.element.String()
			return !now.spared[element] && (was.spared[element] || isMoved(f, before, after))
		}
		if isCovered && (!wasCovered || slices.ContainsFunc(after.fields(), movesIn)) {
			return suspendedError(&s, now.why, "move a risk there")
		}
	}
	return nil
}

// checkAddedCoverage returns an error if a suspension covers a change that adds coverage or lowers a deductible.
func (j *job) checkAddedCoverage(before, after *rating) error {
	for _, s := range j.Suspensions {
		r, isCovered := covers(&s, after)
		if !isCovered && len(after.elements) == 0 {
			r, isCovered = covers(&s, before)
		}
		if isCovered && j.addsCoverage(before, after, r.spared) {
			return suspendedError(&s, r.why, "add coverage or lower a deductible")
		}
	}
	return nil
}

// addsCoverage reports whether a limit rises, a rated element is added, a value that the manual watches moves, or any one option is
// changed for a more expensive one. Each is judged by itself, so that a cut elsewhere cannot hide it. The spared elements do not count.
func (j *job) addsCoverage(before, after *rating, spared map[string]bool) bool {
	// The watched values of different editions do not line up.
	if before.edition == after.edition && after.Suspension.Moved(before.Suspension) {
		return true
	}
	limits := map[string]string{}
	rated := map[string]bool{"": true}
	for _, it := range before.Items {
		limits[within(it.Element, it.Coverage)] = it.Limit
		rated[it.Element] = true
	}
	for _, it := range after.Items {
		if !spared[it.Element] && (!rated[it.Element] || j.Cmp(it.Limit, limits[within(it.Element, it.Coverage)]) > 0) {
			return true
		}
	}
	for _, f := range after.fields() {
		isChanged := before.risk[f.name] != after.risk[f.name] && !spared[f.element.String()]
		if f.in.Role != manual.Option || !isChanged || slices.Contains(after.Suspension.Fields, f.in.Name) {
			continue
		}
		without, err := j.rateFrom(after.changedOn, after.edition, withFields(after.risk, risk.Risk{f.name: before.risk[f.name]}), "the risk")
		if err != nil {
			without = before
		}
		if j.Cmp(j.asRated(after), j.asRated(without)) > 0 {
			return true
		}
	}
	return false
}

// asRated returns a premium without any top-up to the minimum or any renewal cap.
func (j *job) asRated(rated *rating) string {
	topUp := itemOf(manual.PolicyCoverage+".minimum_premium", rated.Items).Premium
	capped := itemOf(manual.PolicyCoverage+".renewal_cap", rated.Items).Premium
	return j.Sub(rated.Premium, j.Sum(topUp, capped))
}
