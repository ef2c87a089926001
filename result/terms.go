package result

// A PayPlan is one way to pay for a term. Its payments add up to Total, to the cent.
type PayPlan struct {
	Name  string `json:"name"`
	Label string `json:"label"`
	Rule  string `json:"rule,omitempty"`
	Note  string `json:"note,omitempty"`
	// Charges is what the plan itself costs. Total is the result's total plus Charges.
	Charges  string    `json:"charges"`
	Total    string    `json:"total"`
	Payments []Payment `json:"payments"`
}

// A Payment is one installment. Amount is Share plus Charge.
type Payment struct {
	Due    string `json:"due"`
	Amount string `json:"amount"`
	Share  string `json:"share"`  // its part of the premium and the policy's fees
	Charge string `json:"charge"` // its part of the plan's own charges
}
