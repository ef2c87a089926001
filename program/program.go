// Package program describes the rating programs: their editions, and the fields of their risks.
package program

// Info describes a program and its editions.
type Info struct {
	// Name is the value of a risk's field "program": "nc-ncrb".
	Name string `json:"name"`
	// Title is the manual's title.
	Title string `json:"title"`
	// Publisher is who files the manual.
	Publisher string `json:"publisher,omitempty"`
	// Editions run from the oldest to the latest.
	Editions []EditionInfo `json:"editions"`
}

// EditionInfo describes an edition.
type EditionInfo struct {
	// Name is the edition's first day, as YYYY-MM-DD, or "undated".
	Name string `json:"name"`
	// Source names the document that it was taken from.
	Source string `json:"source,omitempty"`
	// Origin is "bundled", "supplemented" (bundled, with an overlay) or "user".
	Origin string `json:"origin" enum:"bundled,supplemented,user"`
}

// InputInfo describes a field of a risk.
type InputInfo struct {
	// Name is the field's name in a risk.
	Name string `json:"name"`
	// List names the list whose elements each have it, as in "locations.2.dwelling". It is empty for the policy's own.
	List string `json:"list,omitempty"`
	// Label is its name for people.
	Label string `json:"label"`
	// Help says how to answer it.
	Help string `json:"help,omitempty"`
	// Group is the heading that a form puts it under.
	Group string `json:"group,omitempty"`
	// Rule cites the manual's rule.
	Rule string `json:"rule,omitempty"`
	// Type is number, integer, dollars, money, percent, dollars_or_percent, choice, text, yes_no or date.
	Type string `json:"type"`
	// Role is "fact" if it describes the risk, "option" if it asks for something, "question" if it
	// serves underwriting, "attestation" if it answers every open question at once, "change_date"
	// if it is the day from which a mid-term change applies, or "mortgagee_count" if it counts a policy's mortgagees.
	Role string `json:"role"`
	// SetBy is "insurer" if an agent who sets or changes it is referred to an underwriter.
	SetBy string `json:"set_by,omitempty" enum:"insurer"`
	// Allowed says in words what it takes: "a whole number from 1 to 4".
	Allowed string `json:"allowed"`
	// Usual says in words the range outside which a risk is rated with a warning: "$5,000 to $2,000,000".
	Usual string `json:"usual,omitempty"`
	// Values are all that it takes, if the manual lists them.
	Values []ValueInfo `json:"values,omitempty"`
	// Aliases are its other names.
	Aliases []string `json:"aliases,omitempty"`
	// Default is its value when it is not given, if that is a fixed value.
	Default string `json:"default,omitempty"`
	// Derived means that its default is worked out from other fields.
	Derived bool `json:"derived,omitempty"`
	// Required means that every risk must give it, for each element if it is a list's. Other fields may be required of some risks.
	Required bool `json:"required,omitempty"`
}

// ListInfo describes something that a risk has several of, such as locations. Its fields are the inputs whose List names it.
type ListInfo struct {
	// Name is the list's name in a risk: "locations".
	Name string `json:"name"`
	// Label is the name of one element, for people: "Location".
	Label string `json:"label"`
	// Help says what to list.
	Help string `json:"help,omitempty"`
	// Rule cites the manual's rule.
	Rule string `json:"rule,omitempty"`
	// Min is the fewest elements that a risk may have.
	Min int `json:"min"`
	// Max is the most.
	Max int `json:"max"`
}

// ValueInfo is one allowed value of an input.
type ValueInfo struct {
	// Value is written as a risk would give it.
	Value string `json:"value"`
	// Label is its name for people.
	Label string `json:"label,omitempty"`
}
