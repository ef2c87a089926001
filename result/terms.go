package result

// A PayPlan is one way to pay for a term. Its payments add up to Total, to the cent.
type PayPlan struct {
	// Name is the value of the field pay_plan that chooses this plan.
	Name string `json:"name"`
	// Label is its name for people.
	Label string `json:"label"`
	// Rule cites the manual's rule.
	Rule string `json:"rule,omitempty"`
	// Note is the manual's remark on it, if there is one.
	Note string `json:"note,omitempty"`
	// Charges is what the plan itself costs.
	Charges string `json:"charges"`
	// Total is the result's total plus Charges.
	Total string `json:"total"`
	// Payments are the installments, in order.
	Payments []Payment `json:"payments"`
}

// A Payment is one installment. Amount is Share plus Charge.
type Payment struct {
	// Due is the day on which it is due, as YYYY-MM-DD.
	Due string `json:"due"`
	// Amount is what to pay.
	Amount string `json:"amount"`
	// Share is its part of the premium and the policy's fees.
	Share string `json:"share"`
	// Charge is its part of the plan's own charges.
	Charge string `json:"charge"`
}
