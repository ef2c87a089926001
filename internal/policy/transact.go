package policy

import (
	"cmp"
	"strings"
	"time"

	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// A Setting is all that a transaction needs to know of the world.
type Setting struct {
	By Actor
	// At is when the request is made, in the time zone whose calendar the deadlines go by. It may be zero.
	At          time.Time
	Suspensions []Suspension // lifted ones are passed over
}

// Stamp writes At as a history does.
func (s Setting) Stamp() string {
	if s.At.IsZero() {
		return ""
	}
	return s.At.UTC().Format(time.RFC3339)
}

// Must returns an error unless the actor is an underwriter.
func (a Actor) Must(do string) error {
	if a.Role != Underwriter {
		return Errorf(Forbidden, "forbidden", "only an underwriter may %s", do)
	}
	return nil
}

// A job works out one transaction.
type job struct {
	calculator
	Setting
	manuals *catalog.Catalog
	policy  *Policy // nil if it is new
	t       *Transaction
	// Underwriting judges each coverage that the transaction would give against those that it follows or restates.
	priced   []*rating
	replaced []Period
}

// Transact returns the transaction that a request comes to, or an *Error. The
// policy is nil for Bind, and is not changed: [Policy.With] gives the policy afterwards.
func Transact(manuals *catalog.Catalog, p *Policy, r Request, s Setting) (*Transaction, error) {
	r.Reason, r.Agent = strings.TrimSpace(r.Reason), strings.TrimSpace(r.Agent)
	if err := cmp.Or(r.check(), r.permit(s.By), r.suits(p)); err != nil {
		return nil, err
	}
	j := &job{Setting: s, manuals: manuals, policy: p}
	j.t = &Transaction{Seq: 1, Status: Bound, Premium: "0", Fees: "0", By: s.By, At: s.Stamp(), Request: r, Working: []Line{}}
	if p != nil {
		j.t.Number, j.t.Seq = p.Number, p.Seq+1
	}
	var err error
	switch r.Kind {
	case Reject:
		j.reject()
	case Approve, Except:
		err = j.approve()
	default:
		if err = j.work(r); err == nil {
			err = j.underwrite()
		}
	}
	if j.err != nil {
		err = Errorf(BadInput, "arithmetic", "%v", j.err)
	}
	if err != nil {
		return nil, err
	}
	return j.t, nil
}

// work prices a request, and applies every rule but underwriting's.
func (j *job) work(r Request) error {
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
	}
	if err != nil {
		return err
	}
	t := j.t
	t.Amount = j.sum(t.Premium, t.Fees)
	for _, later := range t.Reapplied {
		t.Amount = j.sum(t.Amount, later.Difference)
	}
	t.Edition, t.EditionHash = t.Result.Edition, t.Result.EditionHash
	return nil
}

// record makes a period the transaction's own.
func (j *job) record(p Period, working []Line) {
	t := j.t
	t.Term, t.Date, t.Risk, t.Result, t.Premium, t.Fees, t.Basis, t.Working = p.Term, p.Date, p.Risk, p.Result, p.Premium, p.Fees, &p.Basis, working
}

// check refuses a request that has parts which its kind would ignore, or lacks one that it needs.
func (r Request) check() error {
	covers, dated := r.Kind == Bind || r.Kind == Change || r.Kind == Renew, r.Kind == Change || r.Kind == Cancel
	if !covers && !dated && r.Kind != Approve && r.Kind != Except && r.Kind != Reject {
		return Errorf(BadInput, "kind", "%s is not a kind of request; use bind, change, cancel, renew, approve, except or reject", phrase.Quote(string(r.Kind))).on("kind")
	}
	for _, part := range []struct {
		name           string
		given, allowed bool
	}{
		{"set", len(r.Set) > 0, covers}, {"date", r.Date != "", dated}, {"exception", r.Exception, covers},
		{"ask_exception", r.AskException, covers}, {"no_waiver", r.NoWaiver, r.Kind == Change}, {"agent", r.Agent != "", r.Kind == Bind},
	} {
		if part.given && !part.allowed {
			return Errorf(BadInput, "not_taken", "a request to %s takes no %s; leave it out", r.Kind, part.name).on(part.name)
		}
	}
	switch {
	case dated && strings.TrimSpace(r.Date) == "":
		return Errorf(BadInput, "required", "a request to %s needs the date on which it takes effect", r.Kind).on("date")
	case r.Kind == Change && len(r.Set) == 0:
		return Errorf(BadInput, "required", "a change needs at least one field to set").on("set")
	case (r.Kind == Except || r.Exception) && r.Reason == "":
		return Errorf(BadInput, "required", "an exception needs a reason, for the record").on("reason")
	case r.Kind == Reject && r.Reason == "":
		return Errorf(BadInput, "required", "a rejection needs a reason, for the record").on("reason")
	}
	return cmp.Or(CheckText("reason", r.Reason), CheckText("agent", r.Agent))
}

func (r Request) permit(by Actor) error {
	switch {
	case r.Kind == Approve || r.Kind == Reject:
		return by.Must(string(r.Kind) + " a referral")
	case r.Kind == Except || r.Exception:
		return by.Must("make an exception")
	case r.Agent != "" && r.Agent != by.Name:
		return by.Must("bind a policy for another agent")
	}
	return nil
}

// suits refuses a request that the policy, as it stands, has no place for.
func (r Request) suits(p *Policy) error {
	switch {
	case (p == nil) != (r.Kind == Bind):
		return Errorf(BadInput, "kind", "a bind starts a new policy, and every other request needs an existing one")
	case p == nil:
	case p.Status == Cancelled:
		return Errorf(Conflict, "cancelled", "%s was cancelled from %s; bind a new policy", p.name(), p.CancelledOn)
	case p.Status == Rejected:
		return Errorf(Conflict, "rejected", "%s was rejected and never bound; submit the risk again", p.name())
	case r.Kind == Approve || r.Kind == Except || r.Kind == Reject:
		if p.Waiting == "" {
			return Errorf(Conflict, "no_referral", "%s has nothing waiting for an underwriter", p.name())
		}
	case p.Status == Referred:
		return Errorf(Conflict, "not_bound", "%s is not bound; an underwriter must first approve or reject it", p.name())
	case p.Waiting == Renew && r.Kind == Renew:
		return p.busy()
	}
	return nil
}

func (p *Policy) name() string {
	if p.Number == "" {
		return "the policy"
	}
	return "policy " + p.Number
}

func (p *Policy) busy() error {
	return Errorf(Conflict, "waiting", "%s has a request to %s waiting for an underwriter, who must first approve or reject it", p.name(), p.Waiting)
}

// term returns the term in which a request's date falls, and the date.
func (j *job) term(r Request) (*Term, string, error) {
	date, err := civil.Parse(r.Date)
	if err != nil {
		return nil, "", Errorf(BadInput, "bad_date", "the date %s %v", phrase.Quote(r.Date), err).on("date")
	}
	p := j.policy
	term := p.termOn(date.String())
	if term == nil {
		return nil, "", Errorf(Refused, "outside_term", "%s gives no cover on %v; use a date from %s to %v", p.name(), date, p.Terms[0].Start, j.date(p.End)-1).on("date")
	}
	return term, date.String(), nil
}

// cited puts a rule in brackets after some text.
func cited(text, rule string) string {
	if rule == "" {
		return text
	}
	return text + " (" + rule + ")"
}
