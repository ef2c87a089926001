package plan

import (
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/manual/value"
)

// Terms are the blocks that govern a policy's life. The zero value of each means that the manual is silent.
type Terms struct {
	Months     *Node // how long a term lasts; it is never nil
	PayPlans   []*PayPlan
	Minimum    Charge
	Waiver     Charge
	Kept       Charge            // what a cancellation keeps
	ProRata    Charge            // it has no Amount
	FullTerm   map[string]string // the rule for each item that is never pro rata, by the item's name
	NoTransfer *syntax.Block
	MidTerm    []Watch
	Suspension Watch
	StormAreas []*Rule
	Deadlines  []*Rule
	Renewal    []Setting
}

// UsualMonths is how long a term lasts unless its manual says otherwise.
const UsualMonths = 12

// A Charge is an amount with the block that gives it.
type Charge struct {
	Block  *syntax.Block
	Amount *Node
}

// A Watch lists the values whose movement a block forbids.
type Watch struct {
	Block        *syntax.Block
	Message      *Node
	Rises, Falls []*Node
	Fields       []string // the inputs that a mid_term block fixes, or that a suspension allows
}

// A Setting gives the rule's field a value in the next term.
type Setting struct {
	*Rule
	Value *Node
	Type  value.Type // the field's
}

// A PayPlan is one way to pay.
type PayPlan struct {
	Caption      *Caption
	When         *Node
	OfTotal      bool // its shares are of the total, and not of the premium
	FirstProRata bool // the first payment covers at least the days until the second
	MonthsClear  int  // no payment falls in so many months at the end of the term
	// Each list has a payment for every installment, in order of date. Renewal is Payments unless the plan has its own.
	Payments, Renewal []Payment
}

// A Payment is one installment of a PayPlan.
type Payment struct {
	Share      decimal.Decimal // 0 for an equal part of what the other shares leave
	Day, Month int             // it is due so many days after the start, and then so many months
	Charge     *Node           // nil if it is free
}
