// Package saved describes a quote that is kept for a customer. Package ledger saves and binds it.
package saved

import (
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/result"
)

// State says whether a quote can be bound.
type State string

// The states.
const (
	Open      State = "open"
	Expired   State = "expired"
	Converted State = "converted" // it became a policy, or an application that waits for an underwriter
)

// A QuoteSummary is a saved quote in one line.
type QuoteSummary struct {
	Number        string `json:"number"`
	State         State  `json:"state" enum:"open,expired,converted" doc:"As of today."`
	Customer      string `json:"customer"`
	Agent         string `json:"agent" doc:"Who owns it, and will own its policy."`
	Program       string `json:"program"`
	EffectiveDate string `json:"effective_date"`
	Total         string `json:"total" doc:"The total that was quoted."`
	QuotedOn      string `json:"quoted_on"`
	Expires       string `json:"expires" doc:"The last day on which it can be bound."`
	Policy        string `json:"policy,omitempty" doc:"The number of the policy that it became."`
}

// StateOn returns the quote's state on a day.
func (s QuoteSummary) StateOn(day string) State {
	switch {
	case s.Policy != "":
		return Converted
	case day > s.Expires:
		return Expired
	}
	return Open
}

// A Quote is a risk with the price that a customer was given. Only its State and Policy ever change.
type Quote struct {
	QuoteSummary
	Risk   risk.Risk      `json:"risk"`
	Result *result.Result `json:"result" doc:"The rating as it was quoted."`
	// The rest is worked out when the quote is read, and is not kept.
	PriceChange  string `json:"price_change,omitempty" doc:"Says how today's manuals price it otherwise. Absent if they agree, or it is converted."`
	CurrentTotal string `json:"current_total,omitempty" doc:"The total by today's manuals. Absent if they do not rate it, or it is converted."`
}

// A QuotePage is some quotes, the newest first.
type QuotePage struct {
	Quotes []QuoteSummary `json:"quotes"`
	Next   string         `json:"next,omitempty" doc:"The cursor of the next page, if there is one."`
}

// A Query picks quotes. An empty field picks all.
type Query struct {
	Search string // words that must all be in the number, customer, address, agent or risk's id
	State  State
	Agent  string
	Cursor string // an earlier page's Next
	Limit  int
}
