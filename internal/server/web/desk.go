package web

import (
	"cmp"
	"context"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"time"

	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/ledger"
	"github.com/ratebook-go/ratebook/internal/policy/store"
	"github.com/ratebook-go/ratebook/internal/report"
	"github.com/ratebook-go/ratebook/internal/server/access"
	"github.com/ratebook-go/ratebook/internal/server/problem"
	"github.com/ratebook-go/ratebook/internal/server/upload"
)

// A deskPage is one tab of the desk. An agent's has only their own policies, as their API requests would.
type deskPage struct {
	Tab      string
	Query    url.Values
	NextLink string
	Refusal  *problem.Problem

	Referrals []referral
	BackDated []ledger.FeedEntry
	Due       []policy.Summary
	Renewals  *renewalRun
	Premium   *premiumView
}

func (s *Site) showDesk(w http.ResponseWriter, r *http.Request, page deskPage) error {
	return s.show(w, r, view{template: "desk", Title: "Desk", Section: "desk", status: statusOf(page.Refusal), Data: page})
}

// nextLink returns the address of a list's next page, or "" if it has none.
func nextLink(r *http.Request, q url.Values, cursor string) string {
	if cursor == "" {
		return ""
	}
	next := url.Values{"cursor": {cursor}}
	for name := range q {
		if name != "cursor" {
			next.Set(name, q.Get(name))
		}
	}
	return r.URL.Path + "?" + next.Encode()
}

// waitingCount counts the referrals for the menu. The page does without it rather than wait for the database.
func (s *Site) waitingCount(ctx context.Context) string {
	const most = 99
	ctx, cancel := context.WithTimeout(ctx, time.Second)
	defer cancel()
	page, err := s.Ledger.List(ctx, access.Actor(ctx), ledger.Query{Status: policy.Referred, Limit: most})
	switch {
	case err != nil || len(page.Policies) == 0:
		return ""
	case page.Next != "":
		return strconv.Itoa(most) + "+"
	}
	return strconv.Itoa(len(page.Policies))
}

// A referral is a request that waits, with its policy.
type referral struct {
	*policy.Transaction
	Policy policy.Summary
	Age    string
}

// mostReferrals is how many are on a page. Each is read whole, for its reasons.
const mostReferrals = 200

// referrals lists what waits, the longest first.
func (s *Site) referrals(w http.ResponseWriter, r *http.Request) error {
	by := access.Actor(r.Context())
	waiting, err := s.Ledger.List(r.Context(), by, ledger.Query{Status: policy.Referred, Cursor: r.URL.Query().Get("cursor"), Limit: mostReferrals})
	if err != nil {
		return err
	}
	page := deskPage{Tab: "referrals", NextLink: nextLink(r, nil, waiting.Next)}
	for _, summary := range waiting.Policies {
		p, err := s.Ledger.Get(r.Context(), by, summary.Number)
		if err != nil {
			return err
		}
		t := p.Referral()
		if t != nil { // it may have been decided since the list was read
			page.Referrals = append(page.Referrals, referral{t, p.Summary, age(t.At, s.Now())})
		}
	}
	slices.SortStableFunc(page.Referrals, func(a, b referral) int { return cmp.Compare(a.At, b.At) })
	return s.showDesk(w, r, page)
}

// age says how long ago a time stamp was, in its largest whole unit.
func age(stamp string, now time.Time) string {
	const day = 24 * time.Hour
	then, err := time.Parse(time.RFC3339, stamp)
	elapsed := now.Sub(then)
	switch {
	case err != nil:
		return ""
	case elapsed >= day:
		return report.Count(int(elapsed/day), "day")
	case elapsed >= time.Hour:
		return report.Count(int(elapsed/time.Hour), "hour")
	}
	return report.Count(int(max(elapsed, 0)/time.Minute), "minute")
}

func (s *Site) backDated(w http.ResponseWriter, r *http.Request) error {
	found, err := s.Ledger.BackDated(r.Context(), access.Actor(r.Context()), r.URL.Query().Get("cursor"), store.DefaultLimit)
	if err != nil {
		return err
	}
	page := deskPage{Tab: "back-dated", BackDated: found.Transactions}
	if found.More {
		page.NextLink = nextLink(r, nil, found.Next)
	}
	return s.showDesk(w, r, page)
}

// daysBetween counts the days from one date to another, both YYYY-MM-DD.
func daysBetween(from, to string) int {
	first, _ := civil.ParseISO(from)
	last, _ := civil.ParseISO(to)
	return int(last - first)
}

// A renewalRun is what came of renewing all that were due, or would.
type renewalRun struct {
	*ledger.RenewalSummary
	Attention, Others []ledger.Renewal // the first of those that were not renewed, and of those that were
}

// renewalsDue lists the terms that end in a period. A POST renews them all, or previews that.
func (s *Site) renewalsDue(w http.ResponseWriter, r *http.Request) error {
	const daysBack, daysAhead = 30, 60
	now := s.Now()
	page := deskPage{Tab: "renewals", Query: url.Values{}}
	q := r.URL.Query()
	page.Query.Set("from", cmp.Or(q.Get("from"), now.AddDate(0, 0, -daysBack).Format(time.DateOnly)))
	page.Query.Set("to", cmp.Or(q.Get("to"), now.AddDate(0, 0, daysAhead).Format(time.DateOnly)))
	period := ledger.Period{From: page.Query.Get("from"), To: page.Query.Get("to")}
	if r.Method == http.MethodPost {
		err := s.Books.Run(w, r, func(ctx context.Context, _ *upload.Job) (err error) {
			page.Renewals, err = s.renewAll(ctx, r, period)
			return err
		})
		if err != nil {
			page.Refusal = problem.Of(err)
		}
	}
	due, err := s.Ledger.RenewalsDue(r.Context(), access.Actor(r.Context()), period, q.Get("cursor"), store.DefaultLimit)
	refused, err := refusal(err)
	if err != nil {
		return err
	}
	page.Refusal = cmp.Or(page.Refusal, refused)
	page.Due = due.Policies
	page.NextLink = nextLink(r, page.Query, due.Next)
	return s.showDesk(w, r, page)
}

func (s *Site) renewAll(ctx context.Context, r *http.Request, period ledger.Period) (*renewalRun, error) {
	err := parseForm(r)
	if err != nil {
		return nil, err
	}
	run := &renewalRun{}
	each := func(renewal ledger.Renewal) error {
		list := &run.Attention
		if renewal.Outcome == ledger.Renewed {
			list = &run.Others
		}
		if len(*list) < listedRows {
			*list = append(*list, renewal)
		}
		return nil
	}
	run.RenewalSummary, err = s.Ledger.RenewDue(ctx, access.Actor(ctx), ledger.RenewOptions{Period: period, DryRun: !r.PostForm.Has("_confirm"), Each: each})
	if err != nil {
		return nil, problem.Of(err)
	}
	return run, nil
}
