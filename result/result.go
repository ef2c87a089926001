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
	ID      string `json:"id"`
	Program string `json:"program"`
	Edition string `json:"edition"`
	// EditionHash identifies the rules and figures that priced the risk, overlays included.
	EditionHash   string `json:"edition_hash,omitempty"`
	EffectiveDate string `json:"effective_date,omitempty"`
	Status        Status `json:"status" enum:"rated,unrated,invalid"`

	// Only a rated result has these three. Total is Premium plus Fees.
	Premium string `json:"premium,omitempty"`
	Fees    string `json:"fees,omitempty"`
	Total   string `json:"total,omitempty"`

	Items    []Item `json:"items"`     // they add up to Premium
	FeeItems []Fee  `json:"fee_items"` // they add up to Fees
	// PayPlans are the ways to pay Total, if the manual has any.
	PayPlans []PayPlan `json:"pay_plans,omitempty"`
	// Inputs are the fields that the risk gave, as they were understood.
	Inputs []Fact `json:"inputs"`
	// Facts were worked out from the inputs and bore on the price, as a territory does.
	Facts        []Fact       `json:"facts"`
	Worksheet    []Step       `json:"worksheet"`
	Assumptions  []Assumption `json:"assumptions"`
	Forms        []Form       `json:"forms"`
	Notices      []Notice     `json:"notices"`
	Underwriting Underwriting `json:"underwriting"`
	Warnings     []Warning    `json:"warnings"`
	Errors       []Error      `json:"errors"`
	// Alternatives are choices with which an unrated risk can be rated.
	Alternatives []Alternative `json:"alternatives,omitempty"`
}

// New returns a result with every list empty.
func New() *Result {
	return &Result{
		Items: []Item{}, FeeItems: []Fee{}, Inputs: []Fact{}, Facts: []Fact{}, Worksheet: []Step{},
		Assumptions: []Assumption{}, Forms: []Form{}, Notices: []Notice{}, Warnings: []Warning{}, Errors: []Error{},
		Underwriting: Underwriting{Reasons: []Reason{}},
	}
}

// An Item is one premium of one coverage.
type Item struct {
	Coverage      string `json:"coverage"`
	Name          string `json:"name"`
	Premium       string `json:"premium"`
	CoverageLabel string `json:"coverage_label"`
	Label         string `json:"label"`
	Limit         string `json:"limit,omitempty"`
}

// A Fee is a charge outside the premium.
type Fee struct {
	Name   string `json:"name"`
	Label  string `json:"label"`
	Amount string `json:"amount"`
	Rule   string `json:"rule,omitempty"`
}

// A Fact is an input, or a value worked out from the inputs.
type Fact struct {
	Name    string   `json:"name"`
	Label   string   `json:"label"`
	Value   string   `json:"value"`   // as a risk would give it: "1000"
	Display string   `json:"display"` // as a person would write it: "$1,000"
	Rule    string   `json:"rule,omitempty"`
	Note    string   `json:"note,omitempty"`
	Lookups []Lookup `json:"lookups,omitempty"`
}

// A Step is one line of the worksheet. Coverage and Item name the item that it belongs to.
type Step struct {
	Coverage string `json:"coverage"`
	Item     string `json:"item"`
	Label    string `json:"step"`
	Rule     string `json:"rule"`
	// Operation is value, times, plus, minus, at_least, at_most or round; or
	// figure, for one worked on the side, which leaves the amount as it was.
	Operation string `json:"operation"`
	Figure    string `json:"figure,omitempty"`    // the operand
	Working   string `json:"working"`             // the arithmetic, written out
	Unrounded string `json:"unrounded,omitempty"` // the outcome before rounding, if that changed it
	Amount    string `json:"amount"`              // the running amount
	Note      string `json:"note,omitempty"`

	Lookups []Lookup `json:"lookups,omitempty"`
}

// A Lookup is a figure taken from a table.
type Lookup struct {
	Table string `json:"table"`
	Label string `json:"label"`
	Rule  string `json:"rule,omitempty"`
	Keys  []Key  `json:"keys"`
	Value string `json:"value,omitempty"`
	// Method says how the figure was arrived at, if no one row has it: "interpolated".
	Method string `json:"method,omitempty"`
	// Standing is printed, recovered, doubtful, supplied, missing or not_offered.
	Standing string `json:"standing"`
	Note     string `json:"note,omitempty"`
	// File and Line locate the row, if the table has one for the keys.
	File string `json:"file,omitempty"`
	Line int    `json:"line,omitempty"`
}

// A Key is one key of a Lookup.
type Key struct {
	Name    string `json:"name"`
	Value   string `json:"value"`
	Display string `json:"display"`
}

// An Assumption is a default, or a choice of the manual's, that bore on the price.
type Assumption struct {
	Code    string `json:"code"`
	Field   string `json:"field,omitempty"`
	Value   string `json:"value,omitempty"`
	Message string `json:"message"`
}

// A Form is a form or endorsement that the policy must carry.
type Form struct {
	Code  string `json:"code"`
	Title string `json:"title"`
	Rule  string `json:"rule,omitempty"`
}

// A Notice is due to the insured, or, if Kind is "document", due from them.
type Notice struct {
	Code    string `json:"code"`
	Kind    string `json:"kind" enum:"notice,document"`
	Title   string `json:"title"`
	Message string `json:"message,omitempty"`
	Rule    string `json:"rule,omitempty"`
}

// Underwriting is the decision on a rated risk, with every reason for it.
type Underwriting struct {
	Decision Decision `json:"decision,omitempty" enum:"accept,incomplete,refer,decline"`
	Reasons  []Reason `json:"reasons"`
	// Attestation names the field that answers all open questions at once, if there are some and the program has one.
	Attestation string `json:"attestation,omitempty"`
}

// A Reason is an underwriting rule that applied or, if its Decision is
// Incomplete, one that waits for the answers that Fields names.
type Reason struct {
	Code     string   `json:"code"`
	Decision Decision `json:"decision" enum:"incomplete,refer,decline"`
	Message  string   `json:"message"`
	Rule     string   `json:"rule,omitempty"`
	Fields   []string `json:"fields,omitempty"`
}

// A Warning is something to know that does not withhold the premium.
type Warning struct {
	Code    string `json:"code"`
	Message string `json:"message"`
}

// An Error is one reason why a risk has no premium.
type Error struct {
	Code    string `json:"code"`
	Field   string `json:"field"`
	Message string `json:"message"`
	// Row is the table row that is missing or not offered, if that is the cause.
	Row *Lookup `json:"row,omitempty"`
}

// An Alternative is a change to an unrated risk, and the total that it then has.
type Alternative struct {
	Set   map[string]string `json:"set"` // an empty value clears the field
	Label string            `json:"label"`
	Total string            `json:"total"`
}
