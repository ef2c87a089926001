package policy

import (
	"cmp"
	"errors"
	"slices"

	"github.com/ratebook-go/ratebook/internal/address"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/result"
)

const (
	fieldZIP       = "zip"
	fieldTerritory = "territory"
)

// placeFields are the usual names of the inputs that say where a risk is. A program may have any or none of them.
var placeFields = []string{fieldTerritory, "county", "city", fieldZIP}

// placeDiffers reports whether two ratings put a risk in different places. Saying more or less of one place is no difference.
func placeDiffers(a, b *rating) bool {
	return slices.ContainsFunc(b.fields(), func(f field) bool { return isMoved(f, a, b) })
}

// isMoved reports whether a field names a place, and two ratings give it different ones.
func isMoved(f field, a, b *rating) bool {
	from := a.values[f.name]
	to := b.values[f.name]
	return slices.Contains(placeFields, f.in.Name) && from != "" && to != "" && spelling.Fold(from) != spelling.Fold(to)
}

// AddressIn returns the address among a request's fields, under any of its names, or "".
func AddressIn(fields risk.Risk) string {
	for name, value := range fields {
		if ownFields[spelling.Fold(name)] == FieldAddress && value != "" {
			return value
		}
	}
	return ""
}

// warnOfAddress warns of an address that contradicts the rated place, or that another policy covers at the same time.
func (j *job) warnOfAddress() {
	if len(j.revisions) == 0 {
		return
	}
	r := j.revisions[0]
	if r.before == nil || r.before.risk[FieldAddress] != r.after.risk[FieldAddress] || placeDiffers(r.before, r.after) {
		j.warnIfElsewhere(r.after)
	}
	end := j.TermEnd(r.after.EffectiveDate, r.after.TermMonths)
	for _, other := range j.SameAddress {
		// An application that waits has no inception yet.
		from := max(cmp.Or(other.Inception, other.Start), j.t.Date)
		to := min(cmp.Or(other.CancelledOn, other.End), end)
		if other.Number == j.t.Number || other.Status == Rejected || other.Status == Voided || from >= to {
			continue
		}
		name := "policy " + other.Number
		if j.By.Role != Underwriter && other.Agent != j.By.Name {
			name = "another agent's policy"
		}
		j.warn("duplicate_address", "%s is for the same address from %s to %s; check that the risk is not insured twice", name, from, to)
		return
	}
}

func (j *job) warnIfElsewhere(rated *rating) {
	const code, wayOut = "address_mismatch", "check the address and the rated place"
	parts := address.Parse(rated.risk[FieldAddress])
	state := rated.edition.Program.State
	stateOfZIP := address.StateOfZIP(parts.ZIP)
	zip := rated.values[fieldZIP]
	switch {
	case state != "" && parts.State != "" && parts.State != state:
		j.warn(code, "the address is in %s, but %s is filed in %s; %s", parts.State, rated.Program, state, wayOut)
	case state != "" && stateOfZIP != "" && stateOfZIP != state:
		j.warn(code, "the address's ZIP code %s is in %s, but %s is filed in %s; %s", parts.ZIP, stateOfZIP, rated.Program, state, wayOut)
	case parts.ZIP == "" || rated.edition.Input(fieldZIP) == nil || rated.edition.Input(fieldZIP).List != nil:
	case zip != "" && zip != parts.ZIP:
		j.warn(code, "the address's ZIP code is %s, but the risk is rated in %s; %s", parts.ZIP, zip, wayOut)
	case zip == "":
		// The manual knows best whether a ZIP code fits the rest of the place.
		withZIP, err := j.rateFrom(rated.changedOn, rated.edition, withFields(rated.risk, risk.Risk{fieldZIP: parts.ZIP}), "with it the risk")
		refusal, refused := errors.AsType[*Error](err)
		if refused && refusal.Code == string(result.Invalid) {
			j.warn(code, "the address's ZIP code %s does not fit the rated place, since %v", parts.ZIP, err)
		} else if err == nil && placeDiffers(rated, withZIP) {
			j.warn(code, "the address's ZIP code %s would be rated in another place; %s", parts.ZIP, wayOut)
		}
	}
}
