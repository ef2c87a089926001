package policy

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/result"
)

// A renewal's risk has the fields from which its cap is worked. Each change in its term has the resulting
// factor in their place. So any period's risk, quoted by itself, comes to that period's premium.

// withoutCap returns a risk less the fields of a renewal cap.
func withoutCap(e *catalog.Edition, r risk.Risk) risk.Risk {
	r = maps.Clone(r)
	for _, name := range manual.CapFields {
		in := e.Input(name)
		if in != nil && in.IsCapField() {
			delete(r, name)
		}
	}
	return r
}

// withCapHeld returns a risk with the cap factor of a rating in the same term, if it has one.
func withCapHeld(e *catalog.Edition, r risk.Risk, inTerm *result.Result) risk.Risk {
	r = withoutCap(e, r)
	if inTerm.CapFactor != "" && e.Input(manual.FieldCapFactor) != nil {
		r[manual.FieldCapFactor] = inTerm.CapFactor
	}
	return r
}

// rateCapped rates a renewing risk within its edition's cap. If the expiring edition cannot rate it, it has no cap, and uncapped says why.
func (j *job) rateCapped(old, e *catalog.Edition, r risk.Risk, expiring *result.Result) (rated *rating, uncapped string, err error) {
	rated, err = j.rate(e, r, "the renewal")
	if err != nil || len(e.BlocksOf("renewal_cap")) == 0 || r[manual.FieldCapFactor] != "" {
		return rated, "", err
	}
	set := risk.Risk{manual.FieldExpiringCapFactor: cmp.Or(r[manual.FieldExpiringCapFactor], expiring.CapFactor)}
	if r[manual.FieldExpiringPremium] == "" {
		onOld, problem := j.rate(old, withoutCap(e, r), "on the expiring edition, "+old.Name+", the risk")
		if problem != nil {
			return rated, problem.Error(), nil //nolint:nilerr // the renewal goes ahead, and says so
		}
		// The editions' terms may differ in length, which is no change of rate.
		set[manual.FieldExpiringPremium] = j.Sum(j.Ratio(onOld.Premium, rated.TermMonths, decimal.Int(int64(onOld.TermMonths)), 2))
	}
	rated, err = j.rate(e, withFields(r, set), "the renewal")
	return rated, "", err
}

// checkCapFields refuses a bind or a renewal in which an agent sets a field of the renewal cap.
func (j *job) checkCapFields(e *catalog.Edition, set risk.Risk) error {
	if j.By.Role == Underwriter || j.ForInsurer {
		return nil
	}
	for _, name := range slices.Sorted(maps.Keys(set)) {
		in := e.Field(name)
		if in != nil && in.IsCapField() && strings.TrimSpace(set[name]) != "" {
			return fieldErrorf(in.Name, Forbidden, "forbidden", "a renewal works out %s by itself, and only an underwriter may give it; leave it out", in.Name)
		}
	}
	return nil
}

// dropTermFields takes out of a change the fields that are settled as a term begins. It may repeat them, but not alter them.
func dropTermFields(before *rating, first Period, set risk.Risk) error {
	for _, in := range before.edition.Inputs {
		text, isSet := set[in.Name]
		if !isSet || !in.IsCapField() && !in.IsBusiness() {
			continue
		}
		if !in.Same(text, before.values[in.Name]) && text != first.Risk[in.Name] {
			return fieldErrorf(in.Name, Refused, "fixed_field", "%s is settled as the term begins, and cannot be changed; leave it out", in.Name)
		}
		delete(set, in.Name)
	}
	return nil
}
