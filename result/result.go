// Package result is the outcome of rating one risk, in the shape that the Go
// API, the JSON output and the reports share. Amounts are decimal strings.
package result

// Status says whether a risk has a premium.
type Status string

// The statuses.
const (
	Rated   Status = "rated"   // it has a premium
	Unrated Status = "unrated" // this copy of the manual lacks a figure
	Invalid Status = "invalid" // the input is wrong, or the manual rules it out
)

// Decision says whether a risk may be bound.
type Decision string

// The decisions, from best to worst.
const (
	Accept     Decision = "accept"
	Incomplete Decision = "incomplete" // questions are unanswered, and nothing worse is known
	Refer      Decision = "refer"
	Decline    Decision = "decline"
)

// A Result is a risk's premium with the worksheet that proves it, or the
// reasons why it has none. Its lists are empty, never null, in JSON.
type Result struct {
	// ID is the risk's own id, if it gave one.
	ID string `json:"id"`
	// Program names the program that the risk asked for.
	Program string `json:"program"`
	// Edition names the edition in force: its first day, or "undated". It is empty if there is none.
	Edition string `json:"edition"`
	// EditionHash identifies the rules and figures that priced the risk, overlays included.
	EditionHash string `json:"edition_hash,omitempty"`
	// EffectiveDate is the risk's, as YYYY-MM-DD.
	EffectiveDate string `json:"effective_date,omitempty"`
	// Status says whether the risk has a premium.
	Status Status `json:"status" enum:"rated,unrated,invalid"`

	// Premium is the premium for a whole term. Only a rated result has one.
	Premium string `json:"premium,omitempty"`
	// Fees is the sum of the charges outside the premium. Only a rated result has it.
	Fees string `json:"fees,omitempty"`
	// Taxes is the sum of the taxes and surcharges. Only a rated result has it.
	Taxes string `json:"taxes,omitempty"`
	// Total is Premium plus Fees plus Taxes. Only a rated result has it.
	Total string `json:"total,omitempty"`

	// TermMonths is how long the term lasts. Only a rated result has it. In one that was stored without it, the term is a year.
	TermMonths int `json:"term_months,omitempty"`
	// CapFactor is the capped premium over the uncapped one, if a renewal cap applies. It is exact: a decimal, or a ratio such as "550/617".
	CapFactor string `json:"cap_factor,omitempty"`

	// Items add up to Premium, with any top-up to a minimum premium and any renewal cap.
	Items []Item `json:"items"`
	// FeeItems add up to Fees.
	FeeItems []Fee `json:"fee_items"`
	// TaxItems add up to Taxes.
	TaxItems []Tax `json:"tax_items,omitempty"`
	// Deductibles are those that the manual declares for the risk.
	Deductibles []Deductible `json:"deductibles,omitempty"`
	// PayPlans are the ways to pay Total, if the manual has any.
	PayPlans []PayPlan `json:"pay_plans,omitempty"`
	// Inputs are the fields that the risk gave, as they were understood.
	Inputs []Fact `json:"inputs"`
	// Facts were worked out from the inputs and bore on the price, as a territory does.
	Facts []Fact `json:"facts"`
	// Worksheet has every step of every item, in order.
	Worksheet []Step `json:"worksheet"`
	// Assumptions are the defaults and readings that bore on the price.
	Assumptions []Assumption `json:"assumptions"`
	// Forms are the forms and endorsements that the policy must carry.
	Forms []Form `json:"forms"`
	// Notices are the notices to give and the documents to obtain.
	Notices []Notice `json:"notices"`
	// Underwriting says whether a rated risk may be bound.
	Underwriting Underwriting `json:"underwriting"`
	// Warnings do not withhold the premium.
	Warnings []Warning `json:"warnings"`
	// Errors are all the reasons why the risk has no premium.
	Errors []Error `json:"errors"`
	// Alternatives are choices with which an unrated risk can be rated.
	Alternatives []Alternative `json:"alternatives,omitempty"`
}

// An Item is one premium of one coverage.
type Item struct {
	// Coverage names the coverage: "dwelling".
	Coverage string `json:"coverage"`
	// Name names the peril or charge within the coverage: "fire".
	Name string `json:"name"`
	// Premium is the item's premium for a whole term.
	Premium string `json:"premium"`
	// CoverageLabel is the coverage's name for people.
	CoverageLabel string `json:"coverage_label"`
	// Label is the item's name for people.
	Label string `json:"label"`
	// Limit is the coverage's limit in dollars, if it has one.
	Limit string `json:"limit,omitempty"`
	// Element names the list element that it is for, such as "locations.2". It is empty for the policy as a whole.
	Element string `json:"element,omitempty"`
	// ElementLabel is that element's name for people: "Location 2".
	ElementLabel string `json:"element_label,omitempty"`
}

// A Fee is a charge outside the premium.
type Fee struct {
	// Name is the fee's name in the manual's files.
	Name string `json:"name"`
	// Label is its name for people.
	Label string `json:"label"`
	// Amount is in dollars.
	Amount string `json:"amount"`
	// Rule cites the manual's rule.
	Rule string `json:"rule,omitempty"`
	// Element names the list element that it is for, such as "locations.2". It is empty for the policy as a whole.
	Element string `json:"element,omitempty"`
	// ElementLabel is that element's name for people: "Location 2".
	ElementLabel string `json:"element_label,omitempty"`
}

// A Tax is a tax or a surcharge: a rate on the premium, the fees or both.
type Tax struct {
	// Name is the tax's name in the manual's files.
	Name string `json:"name"`
	// Label is its name for people.
	Label string `json:"label"`
	// Amount is in dollars.
	Amount string `json:"amount"`
	// Rule cites the manual's rule.
	Rule string `json:"rule,omitempty"`
	// Rate is a share: "0.0485".
	Rate string `json:"rate"`
	// OnPremium means that the premium is taxed.
	OnPremium bool `json:"on_premium"`
	// OnFees means that the fees are taxed.
	OnFees bool `json:"on_fees"`
	// Places is how many places the amount is rounded to, half up.
	Places int `json:"places"`
}

// A Fact is an input, or a value worked out from the inputs.
type Fact struct {
	// Name is the name of the field or value. An element's is flat: "locations.2.dwelling".
	Name string `json:"name"`
	// Label is its name for people.
	Label string `json:"label"`
	// Value is written as a risk would give it: "1000".
	Value string `json:"value"`
	// Display is the value as a person would write it: "$1,000".
	Display string `json:"display"`
	// Rule cites the manual's rule.
	Rule string `json:"rule,omitempty"`
	// Note is the manual's remark on it, if there is one.
	Note string `json:"note,omitempty"`
	// Lookups are the table figures that it was worked out from.
	Lookups []Lookup `json:"lookups,omitempty"`
	// Element names the list element that it is for, such as "locations.2". It is empty for the policy as a whole.
	Element string `json:"element,omitempty"`
	// ElementLabel is that element's name for people: "Location 2".
	ElementLabel string `json:"element_label,omitempty"`
}

// A Step is one line of the worksheet. Coverage and Item name the item that it belongs to.
type Step struct {
	// Coverage is the Coverage of the step's [Item].
	Coverage string `json:"coverage"`
	// Item is the Name of the step's [Item].
	Item string `json:"item"`
	// Label says what the step does: "Base premium".
	Label string `json:"step"`
	// Rule cites the manual's rule.
	Rule string `json:"rule"`
	// Operation is value, times, plus, minus, at_least, at_most or round; or
	// figure, for one worked on the side, which leaves the amount as it was.
	Operation string `json:"operation"`
	// Figure is the operand.
	Figure string `json:"figure,omitempty"`
	// Working is the arithmetic, written out: "134 × 2.29".
	Working string `json:"working"`
	// Unrounded is the outcome before rounding, if rounding changed it.
	Unrounded string `json:"unrounded,omitempty"`
	// Amount is the running amount after the step.
	Amount string `json:"amount"`
	// Note is the manual's remark on it, if there is one.
	Note string `json:"note,omitempty"`

	// Lookups are the table figures that the step used.
	Lookups []Lookup `json:"lookups,omitempty"`
	// Element names the list element that it is for, such as "locations.2". It is empty for the policy as a whole.
	Element string `json:"element,omitempty"`
}

// A Lookup is a figure taken from a table.
type Lookup struct {
	// Table is the table's name in the manual's files.
	Table string `json:"table"`
	// Label is its name for people.
	Label string `json:"label"`
	// Rule cites the manual's rule.
	Rule string `json:"rule,omitempty"`
	// Keys are what the figure was looked up by.
	Keys []Key `json:"keys"`
	// Value is the figure, if the table has one.
	Value string `json:"value,omitempty"`
	// Method says how the figure was arrived at, if no one row has it: "interpolated".
	Method string `json:"method,omitempty"`
	// Standing is printed, recovered, doubtful, supplied, missing or not_offered.
	Standing string `json:"standing"`
	// Note is the manual's remark on it, if there is one.
	Note string `json:"note,omitempty"`
	// File holds the row, if the table has one for the keys.
	File string `json:"file,omitempty"`
	// Line is the row's line in File, from 1.
	Line int `json:"line,omitempty"`
}

// A Key is one key of a Lookup.
type Key struct {
	// Name is the name of the table's key.
	Name string `json:"name"`
	// Value is written as a table would give it.
	Value string `json:"value"`
	// Display is the value as a person would write it.
	Display string `json:"display"`
}

// An Assumption is a default, or a choice of the manual's, that bore on the price.
type Assumption struct {
	// Code names the assumption, for programs.
	Code string `json:"code"`
	// Field names the field that took its default, if one did.
	Field string `json:"field,omitempty"`
	// Value is that default.
	Value string `json:"value,omitempty"`
	// Message says what was assumed, for people.
	Message string `json:"message"`
	// Element names the list element that it is for, such as "locations.2". It is empty for the policy as a whole.
	Element string `json:"element,omitempty"`
}

// A Form is a form or endorsement that the policy must carry.
type Form struct {
	// Code is the form's number.
	Code string `json:"code"`
	// Title is its title.
	Title string `json:"title"`
	// Rule cites the manual's rule.
	Rule string `json:"rule,omitempty"`
}

// A Notice is due to the insured, or, if Kind is "document", due from them.
type Notice struct {
	// Code names the notice, for programs.
	Code string `json:"code"`
	// Kind is "notice" or "document".
	Kind string `json:"kind" enum:"notice,document"`
	// Title is its name for people.
	Title string `json:"title"`
	// Message says more about it.
	Message string `json:"message,omitempty"`
	// Rule cites the manual's rule.
	Rule string `json:"rule,omitempty"`
	// Element names the list element that it is for, such as "locations.2". It is empty for the policy as a whole.
	Element string `json:"element,omitempty"`
}

// Underwriting is the decision on a rated risk, with every reason for it.
type Underwriting struct {
	// Decision is the worst of the reasons' decisions, or Accept. It is empty unless the risk is rated.
	Decision Decision `json:"decision,omitempty" enum:"accept,incomplete,refer,decline"`
	// Reasons are the rules that applied or that wait for answers.
	Reasons []Reason `json:"reasons"`
	// Attestation names the field that answers all open questions at once, if there are some and the program has one.
	Attestation string `json:"attestation,omitempty"`
}

// A Reason is an underwriting rule that applied or, if its Decision is
// Incomplete, one that waits for the answers that Fields names.
type Reason struct {
	// Code names the underwriting rule, for programs.
	Code string `json:"code"`
	// Decision is what this rule alone calls for.
	Decision Decision `json:"decision" enum:"incomplete,refer,decline"`
	// Message gives the reason, for people.
	Message string `json:"message"`
	// Rule cites the manual's rule.
	Rule string `json:"rule,omitempty"`
	// Fields are the questions that the rule waits for.
	Fields []string `json:"fields,omitempty"`
	// Element names the list element that it is for, such as "locations.2". It is empty for the policy as a whole.
	Element string `json:"element,omitempty"`
}

// A Warning is something to know that does not withhold the premium.
type Warning struct {
	// Code names the kind of warning, for programs.
	Code string `json:"code"`
	// Message says it for people.
	Message string `json:"message"`
	// Element names the list element that it is for, such as "locations.2". It is empty for the policy as a whole.
	Element string `json:"element,omitempty"`
}

// An Error is one reason why a risk has no premium.
type Error struct {
	// Code names the kind of error, for programs.
	Code string `json:"code"`
	// Field names the field at fault, if one is.
	Field string `json:"field"`
	// Message gives the cause and the way out, for people.
	Message string `json:"message"`
	// Row is the table row that is missing or not offered, if that is the cause.
	Row *Lookup `json:"row,omitempty"`
	// Element names the list element that it is for, such as "locations.2". It is empty for the policy as a whole.
	Element string `json:"element,omitempty"`
}

// An Alternative is a change to an unrated risk, and the total that it then has.
type Alternative struct {
	// Set holds the fields to change. An empty value clears its field.
	Set map[string]string `json:"set"`
	// Label describes the change, for people.
	Label string `json:"label"`
	// Total is the risk's total after the change.
	Total string `json:"total"`
}
