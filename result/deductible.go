package result

// A Deductible is what the insured bears of a loss, whether it was chosen or applies by default or by rule.
type Deductible struct {
	// Name is its name in the manual's files.
	Name string `json:"name"`
	// Label is its name for people.
	Label string `json:"label"`
	// Value is written as a risk would give it: "1000" or "2%".
	Value string `json:"value"`
	// Display is the value as a person would write it: "$1,000".
	Display string `json:"display"`
	// Amount is what it comes to in dollars, if the manual says.
	Amount string `json:"amount,omitempty"`
	// Note tells the insured how it applies.
	Note string `json:"note,omitempty"`
	// Rule cites the manual's rule.
	Rule string `json:"rule,omitempty"`
	// Element names the list element that it is for, such as "locations.2". It is empty for the policy as a whole.
	Element string `json:"element,omitempty"`
	// ElementLabel is that element's name for people: "Location 2".
	ElementLabel string `json:"element_label,omitempty"`
}
