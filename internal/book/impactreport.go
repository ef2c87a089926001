package book

import (
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/result"
)

// An ImpactReport says what a change of edition does to a book. Every amount
// in it is over the risks that both sides can rate.
type ImpactReport struct {
	Source
	From Side `json:"from"`
	To   Side `json:"to"`

	Rows int `json:"rows"`

	// The four counts after Policies add up to it.
	Policies int `json:"policies"`
	Compared int `json:"compared"`
	OnlyFrom int `json:"only_from"`
	OnlyTo   int `json:"only_to"`
	Neither  int `json:"neither"`

	Premium Change  `json:"premium"`
	Taxes   *Change `json:"taxes,omitempty"` // nil if neither side has any
	Total   Change  `json:"total"`           // with fees and taxes; the breakdowns, bands and movers are of totals

	// Filing and Dislocation are of premium, before any renewal cap on the to side. They are nil if no risk was compared.
	Filing      *Filing      `json:"filing,omitempty"`
	Dislocation *Dislocation `json:"dislocation,omitempty"`
	// Capped is nil unless the to side has a renewal cap, or one is tried.
	Capped *Capped `json:"capped,omitempty"`

	By    []Breakdown `json:"by"`
	Bands []Band      `json:"bands"`

	// The largest movers in dollars, largest first.
	Increases []Mover `json:"increases"`
	Decreases []Mover `json:"decreases"`
	// The ends of the spread, in percent.
	Highest *Mover `json:"highest,omitempty"`
	Lowest  *Mover `json:"lowest,omitempty"`

	// OneSided lists the first [MaxOneSided] risks that only one side can rate.
	OneSided []OneSided `json:"one_sided"`
	// Reasons are the commonest reasons why neither side can rate a risk.
	Reasons []Reason `json:"reasons"`
	// Warnings counts the compared risks that have a warning on either side.
	Warnings *Reason `json:"warnings,omitempty"`
}

// MaxOneSided is the most risks that ImpactReport.OneSided lists.
const MaxOneSided = 1000

// A Side is one of the two sets of rates.
type Side struct {
	Date     string    `json:"date,omitempty"` // empty for each risk's own effective date
	Proposed bool      `json:"proposed"`       // it has manuals that the other side lacks
	Editions []Edition `json:"editions"`       // those that rated a risk
}

// An Edition names one edition of a program.
type Edition struct {
	Program string `json:"program"`
	Edition string `json:"edition"`
	Hash    string `json:"edition_hash"`
}

// A Change is an amount on both sides.
type Change struct {
	From   decimal.Decimal `json:"from"`
	To     decimal.Decimal `json:"to"`
	Change decimal.Decimal `json:"change"`
	// Percent is rounded to two places. It is nil if From is zero.
	Percent *decimal.Decimal `json:"percent"`
}

// A Breakdown splits the total by peril, by coverage, or by a field or column.
type Breakdown struct {
	By     string  `json:"by"`
	Groups []Group `json:"groups"`
}

// A Group is one line of a Breakdown.
type Group struct {
	Name    string `json:"name"`
	Program string `json:"program,omitempty"` // if the book has several and the name is a program's own
	Risks   int    `json:"risks"`
	Change
}

// A Band holds the risks whose amounts change by a range of percentages, or of dollars.
type Band struct {
	Name  string `json:"name"`
	Sign  int    `json:"sign"` // -1 for decreases, 0 for no change, 1 for increases
	Risks int    `json:"risks"`
	// Share is the band's percentage of the compared risks.
	Share decimal.Decimal `json:"share"`
	Change
}

// A Mover is one risk's change.
type Mover struct {
	Line int    `json:"line"`
	ID   string `json:"id"`
	Change
	// Parts split the change by table.
	Parts []Part `json:"parts"`
}

// OneSided is a risk that only one side can rate.
type OneSided struct {
	Line  int             `json:"line"`
	ID    string          `json:"id"`
	Side  string          `json:"side"` // "from" or "to": the one that rates it
	Total decimal.Decimal `json:"total"`
	// Status and Message are the other side's.
	Status  result.Status `json:"status"`
	Message string        `json:"message"`
}
