package policy_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/policy"
	"github.com/ratebook-go/ratebook/result"
)

// history is a bind for $1,000, a change for $50 from July, and a cancellation that returns $275 from October.
func history() []policy.Transaction {
	rated := &result.Result{Program: "plain", EffectiveDate: "2023-01-01", Premium: "1000"}
	basis := &policy.Basis{}
	return []policy.Transaction{
		{Seq: 1, Kind: policy.Bind, Status: policy.Bound, Term: 1, Date: "2023-01-01", Amount: "1000", Premium: "1000", Result: rated, Basis: basis},
		{Seq: 2, Kind: policy.Change, Status: policy.Bound, Term: 1, Date: "2023-07-01", Amount: "50", Premium: "50", Result: rated, Basis: basis},
		{Seq: 3, Kind: policy.Cancel, Status: policy.Cancelled, Term: 1, Date: "2023-10-01", Amount: "-275", Premium: "-275", Result: rated},
	}
}

func TestAHistoryComesToAPolicy(t *testing.T) {
	p, err := policy.Restore(history())
	if err != nil {
		t.Fatal(err)
	}
	if p.Status != policy.Cancelled || p.Charged != "775" || p.Terms[0].Premium != "775" || p.End != "2024-01-01" {
		t.Errorf("got %+v", p.Summary)
	}
	for date, seq := range map[string]int{"2022-12-31": 0, "2023-01-01": 1, "2023-06-30": 1, "2023-07-01": 2, "2023-09-30": 2, "2023-10-01": 0} {
		period, covered := p.On(date)
		if period.Seq != seq || covered != (seq != 0) {
			t.Errorf("on %s: the period of transaction %d, covered %v; want %d", date, period.Seq, covered, seq)
		}
	}
}

func TestADamagedHistoryIsRefused(t *testing.T) {
	for want, damage := range map[string]func(h []policy.Transaction){
		"is numbered 3":                func(h []policy.Transaction) { h[1].Seq = 3 },
		"has no result":                func(h []policy.Transaction) { h[1].Result = nil },
		"does not start the next term": func(h []policy.Transaction) { h[0].Term = 2 },
		"belongs to no term":           func(h []policy.Transaction) { h[1].Date = "2022-07-01" },
		`unknown kind "merge"`:         func(h []policy.Transaction) { h[1].Kind = "merge" },
		"restates transaction 0":       func(h []policy.Transaction) { h[1].Reapplied = []policy.Reapplied{{}} },
		"refers a request":             func(h []policy.Transaction) { h[1].Kind = policy.Referral },
		"was never bound":              func(h []policy.Transaction) { h[0].Kind = policy.Reject },
		`"$50" is not an amount`:       func(h []policy.Transaction) { h[1].Amount = "$50" },
		"too large":                    func(h []policy.Transaction) { h[1].Amount = "9223372036854775807" },
	} {
		h := history()
		damage(h)
		_, err := policy.Restore(h)
		e, ok := errors.AsType[*policy.Error](err)
		if !ok || e.Code != "bad_history" || !strings.Contains(e.Message, want) {
			t.Errorf("got %v, want bad_history with %q", err, want)
		}
	}
}
