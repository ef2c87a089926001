package policy

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/policy/calc"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// A Setting is the circumstances of a request: who makes it, when, and under which suspensions.
type Setting struct {
	By Actor
	// At is when the request is made, in the time zone whose calendar the deadlines go by. It may be zero.
	At          time.Time
	Suspensions []Suspension // lifted ones are ignored
	// ForInsurer means that the request is the insurer's own, so that no limit on agents applies, whoever is recorded.
	ForInsurer bool
	// SameAddress holds other policies at the address that the request gives.
	SameAddress []Summary
}

// knownToday is Today, or "" if At is not known.
func (s Setting) knownToday() string {
	if s.At.IsZero() {
		return ""
	}
	return s.Today()
}

// Today writes the day of At.
func (s Setting) Today() string { return s.At.Format(time.DateOnly) }

// Stamp writes At as a history does.
func (s Setting) Stamp() string {
	if s.At.IsZero() {
		return ""
	}
	return s.At.UTC().Format(time.RFC3339)
}

// A job works out one transaction.
type job struct {
	calc.Calculator
	Setting
	manuals *catalog.Catalog
	policy  *Policy // nil if it is new
	t       *Transaction
	// priced holds each coverage that the transaction would give, for underwriting to judge.
	priced []*rating
	// replaced holds the periods that those follow or restate, whose underwriting reasons are cleared already.
	replaced []Period
	// revisions holds each coverage that the transaction alters, the request's own first.
	revisions []revision
	// carried is how far a change has moved the balance of the last period worked. Restore moves the later ones as far.
	carried string
}

// Transact returns the transaction that a request comes to, or an *Error. The
// policy is nil for Bind, and is not changed: [Policy.With] gives the policy afterwards.
func Transact(manuals *catalog.Catalog, p *Policy, r Request, s Setting) (*Transaction, error) {
	r.Reason = strings.TrimSpace(r.Reason)
	r.Agent = strings.TrimSpace(r.Agent)
	if err := cmp.Or(checkRequest(r), checkRole(r, s.By), checkState(r, p)); err != nil {
		return nil, err
	}
	j := &job{Setting: s, manuals: manuals, policy: p}
	j.t = &Transaction{Seq: 1, Status: Bound, Premium: "0", Fees: "0", By: s.By, At: s.Stamp(), Request: r, Working: []Line{}}
	if p != nil {
		j.t.Number = p.Number
		j.t.Seq = p.Seq + 1
		if p.Status == Cancelled {
			j.t.Status = Cancelled
		}
	}
	var err error
	switch r.Kind {
	case Reject:
		j.reject()
	case Approve, Except:
		err = j.approve()
	case Void:
		err = j.void()
	default:
		err = j.price(r)
		if err == nil && r.MovedIn == nil {
			j.warnIfBackDated()
			j.warnOfAddress()
			err = j.underwrite()
		}
	}
	if j.Err() != nil {
		err = Errorf(BadInput, "arithmetic", "%v", j.Err())
	}
	if err != nil {
		return nil, err
	}
	return j.t, nil
}

// price prices a request, and applies every rule but underwriting's.
func (j *job) price(r Request) error {
	j.t.Kind = r.Kind
	var err error
	switch r.Kind {
	case Bind:
		err = j.bind(r)
	case Change:
		err = j.change(r)
	case Cancel:
		err = j.cancel(r)
	case Renew:
		err = j.renew(r)
	case Reinstate:
		err = j.reinstate(r)
	case NonRenew:
		err = j.nonRenew(r)
	}
	if err != nil {
		return err
	}
	t := j.t
	t.Edition = t.Result.Edition
	t.EditionHash = t.Result.EditionHash
	if r.Kind == Change || r.Kind == Cancel || r.Kind == Reinstate {
		if err := cmp.Or(j.priceLapses(), j.spreadPayments()); err != nil {
			return err
		}
	}
	t.Amount = j.Sum(t.Premium, t.Fees, t.Taxes)
	for _, later := range t.Reapplied {
		t.Amount = j.Sum(t.Amount, later.Difference)
	}
	return nil
}

// record copies the period that the transaction starts into it.
func (j *job) record(p Period, working []Line) {
	t := j.t
	t.Term = p.Term
	t.Date = p.Date
	t.Risk = p.Risk
	t.Result = p.Result
	t.Premium = p.Premium
	t.Fees = p.Fees
	t.Taxes = p.Taxes
	t.Basis = &p.Basis
	t.Working = working
}

// checkRequest refuses a request that has parts which its kind would ignore, or lacks one that it needs.
func checkRequest(r Request) error {
	covers := r.Kind == Bind || r.Kind == Change || r.Kind == Renew
	dated := r.Kind == Change || r.Kind == Cancel
	if !covers && !dated && !slices.Contains([]Kind{Reinstate, NonRenew, Void, Approve, Except, Reject}, r.Kind) {
		return fieldErrorf("kind", BadInput, "kind", "%s is not a kind of request; use bind, change, cancel, renew, reinstate, nonrenew, void, approve, except or reject", phrase.Quote(string(r.Kind)))
	}
	parts := []struct {
		name           string
		given, allowed bool
	}{
		{"set", len(r.Set) > 0, covers},
		{"date", r.Date != "", dated || r.Kind == Reinstate || r.Kind == NonRenew},
		{"exception", r.Exception, covers},
		{"ask_exception", r.AskException, covers},
		{"no_waiver", r.NoWaiver, r.Kind == Change},
		{"agent", r.Agent != "", r.Kind == Bind},
		{"correction", r.Correction, r.Kind == Change || r.Kind == Renew},
		{"moved_in", r.MovedIn != nil, r.Kind == Bind},
	}
	for _, part := range parts {
		if part.given && !part.allowed {
			return fieldErrorf(part.name, BadInput, "not_taken", "a request to %s takes no %s; leave it out", r.Kind, part.name)
		}
	}
	switch {
	case dated && strings.TrimSpace(r.Date) == "":
		return fieldErrorf("date", BadInput, "required", "a request to %s needs the date on which it takes effect", r.Kind)
	case r.Kind == Change && len(r.Set) == 0:
		return fieldErrorf("set", BadInput, "required", "a change needs at least one field to set")
	case (r.Kind == Except || r.Exception) && r.Reason == "":
		return fieldErrorf("reason", BadInput, "required", "an exception needs a reason, for the record")
	case r.Kind == Reject && r.Reason == "":
		return fieldErrorf("reason", BadInput, "required", "a rejection needs a reason, for the record")
	case r.Kind == NonRenew && r.Reason == "":
		return fieldErrorf("reason", BadInput, "required", "a non-renewal needs a reason, for the notice")
	case r.Kind == Void && r.Reason == "":
		return fieldErrorf("reason", BadInput, "required", "a void needs a reason, for the record")
	case r.Correction && r.Reason == "":
		return fieldErrorf("reason", BadInput, "required", "a correction of the name needs a reason, for the record")
	}
	return cmp.Or(CheckText("reason", r.Reason), CheckText("agent", r.Agent))
}

// checkRole refuses a request that only an underwriter may make, from anyone else.
func checkRole(r Request, by Actor) error {
	switch {
	case r.Kind == Approve || r.Kind == Reject:
		return by.Must(string(r.Kind) + " a referral")
	case r.Kind == Except || r.Exception:
		return by.Must("make an exception")
	case r.Kind == Void:
		return by.Must("void a transaction")
	case r.MovedIn != nil:
		return by.Must("move a policy in")
	case r.Agent != "" && r.Agent != by.Name:
		return by.Must("bind a policy for another agent")
	}
	return nil
}

// checkState refuses a request that the policy's status does not allow.
func checkState(r Request, p *Policy) error {
	switch {
	case (p == nil) != (r.Kind == Bind):
		return Errorf(BadInput, "kind", "a bind starts a new policy, and every other request needs an existing one")
	case p == nil:
	case p.Status == Voided:
		return Errorf(Conflict, "voided", "%s was voided and gives no cover; bind the risk again", nameOf(p))
	case r.Kind == Void:
	case p.Status == Cancelled && r.Kind != Change && r.Kind != Cancel && r.Kind != Reinstate && (r.Kind == Renew || r.Kind == NonRenew || p.Waiting == ""):
		return alreadyCancelled(p)
	case p.Status == Rejected:
		return Errorf(Conflict, "rejected", "%s was rejected and never bound; submit the risk again", nameOf(p))
	case r.Kind == Approve || r.Kind == Except || r.Kind == Reject:
		if p.Waiting == "" {
			return Errorf(Conflict, "no_referral", "%s has nothing waiting for an underwriter", nameOf(p))
		}
	case p.Status == Referred:
		return Errorf(Conflict, "not_bound", "%s is not bound; an underwriter must first approve or reject it", nameOf(p))
	case (p.Waiting == Renew || p.Waiting == NonRenew) && (r.Kind == Renew || r.Kind == NonRenew), p.Waiting == Reinstate && r.Kind == Reinstate:
		return alreadyWaiting(p)
	case p.NonRenewal != nil && (r.Kind == Renew || r.Kind == NonRenew):
		return Errorf(Conflict, "non_renewed", "%s is not to be renewed on %s, by a notice of %s; reinstate it to withdraw that", nameOf(p), p.NonRenewal.Date, p.NonRenewal.NoticeDate)
	}
	return nil
}

// nameOf is what a message calls a policy.
func nameOf(p *Policy) string {
	if p.Number == "" {
		return "the policy"
	}
	return "policy " + p.Number
}

func alreadyCancelled(p *Policy) error {
	return Errorf(Conflict, "cancelled", "%s was cancelled from %s; only the days before that can be changed or cancelled, so for later cover reinstate it or bind a new policy", nameOf(p), p.CancelledOn)
}

func alreadyWaiting(p *Policy) error {
	return Errorf(Conflict, "waiting", "%s has a request to %s waiting for an underwriter, who must first approve or reject it", nameOf(p), p.Waiting)
}

// parseDate reads a request's date.
func parseDate(text string) (civil.Date, error) {
	date, err := civil.Parse(text)
	if err != nil {
		return 0, fieldErrorf("date", BadInput, "bad_date", "the date %s %v", phrase.Quote(text), err)
	}
	return date, nil
}

// A position is where a date falls in a policy.
type position struct {
	date string
	term *Term
	// The term's periods that start on or before the date, of which there is at least one, and the rest.
	earlier, later []Period
}

// locate finds the day on which a request takes effect.
func (j *job) locate(r Request) (position, error) {
	date, err := parseDate(r.Date)
	if err != nil {
		return position{}, err
	}
	p := j.policy
	if p.Status == Cancelled && date.String() >= p.CancelledOn {
		return position{}, alreadyCancelled(p)
	}
	for _, lapse := range p.Lapses {
		if lapse.From <= date.String() && date.String() < lapse.To {
			return position{}, fieldErrorf("date", Refused, "lapsed", "%s had lapsed on %v; use a date before %s, or from %s on", nameOf(p), date, lapse.From, lapse.To)
		}
	}
	inForce, ok := p.On(date.String())
	if !ok {
		return position{}, fieldErrorf("date", Refused, "outside_term", "%s gives no cover on %v; use a date from %s to %v",
			nameOf(p), date, p.Terms[0].Start, j.Date(cmp.Or(p.CancelledOn, p.End))-1)
	}
	term := &p.Terms[inForce.Term-1]
	n := 1 + slices.IndexFunc(term.Periods, func(period Period) bool { return period.Seq == inForce.Seq })
	return position{date: date.String(), term: term, earlier: slices.Clone(term.Periods[:n]), later: term.Periods[n:]}, nil
}
