package release

import (
	"slices"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/internal/address"
	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/calc"
	"github.com/ratebook-go/ratebook/internal/policy/ledger"
	"github.com/ratebook-go/ratebook/internal/policy/store/storetest"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

func TestAReleasedDatabaseIsFollowedAndReportedOn(t *testing.T) {
	for name, open := range map[string]func(*product, release){"sqlite": (*product).openSQLite, "postgres": (*product).openPostgres} {
		t.Run(name, func(t *testing.T) {
			eachRelease(t, func(t *testing.T, r release) {
				p := today(t, r)
				open(p, r)
				manuals, err := catalog.Open()
				must(t, err)
				checkMigrated(t, ledger.New(manuals, storetest.Open(t, p.database), time.Now))
			})
		})
	}
}

// checkMigrated compares the feed, the report and the indexes with the summaries that the release stored.
func checkMigrated(t *testing.T, l *ledger.Ledger) {
	by := policy.Actor{Name: "underwriter-1", Role: policy.Underwriter}
	list := func(q ledger.Query) []policy.Summary {
		q.Limit = 1000
		page, err := l.List(t.Context(), by, q)
		must(t, err)
		return page.Policies
	}
	feed, err := l.Feed(t.Context(), by, "", 1000)
	must(t, err)
	last := map[string]int{}
	for _, e := range feed.Transactions {
		if e.Seq != last[e.Number]+1 {
			t.Errorf("transaction %d of %s follows %d", e.Seq, e.Number, last[e.Number])
		}
		last[e.Number] = e.Seq
	}
	var c calc.Calculator
	charged := "0"
	for _, s := range list(ledger.Query{}) {
		charged = c.Sum(charged, s.Charged)
		isIt := func(other policy.Summary) bool { return other.Number == s.Number }
		isDue := slices.ContainsFunc(list(ledger.Query{DueFrom: s.End, DueBy: s.End}), isIt)
		isAtAddress := slices.ContainsFunc(list(ledger.Query{Building: address.Building(s.Address)}), isIt)
		if last[s.Number] != s.Seq || isDue != (s.Status == policy.Bound) || !isAtAddress {
			t.Errorf("%s has %d of %d transactions in the feed; due: %v; at its address: %v", s.Number, last[s.Number], s.Seq, isDue, isAtAddress)
		}
	}
	r, err := l.Report(t.Context(), by, ledger.Period{From: "2000-01-01", To: "2099-12-31"}, ledger.View{})
	must(t, err)
	earned := c.Sum(r.Earned.String(), r.Fees.Earned.String())
	if earned != charged || charged == "0" {
		t.Errorf("%s is earned of the %s charged", earned, charged)
	}
}
