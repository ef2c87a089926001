package policy

// A Declaration asks for binding to be suspended: by notice, or from a storm's position.
type Declaration struct {
	// Program names the program to suspend.
	Program string `json:"program"`
	// Reason says why. A notice needs one.
	Reason string `json:"reason,omitempty"`
	// Where limits a notice to the risks that have, for every field named, one of its values.
	Where map[string][]string `json:"where,omitempty"`
	// Latitude is a storm's, in degrees: "25.4" or "25.4N".
	Latitude string `json:"latitude,omitempty"`
	// Longitude is a storm's, in degrees: "-90.1" or "90.1W".
	Longitude string `json:"longitude,omitempty"`
}

// A Suspension blocks new business, added coverage and lower deductibles until it is lifted.
type Suspension struct {
	// ID is its number in a database, or 0.
	ID int `json:"id"`
	// Declaration is what was asked for, as it was understood.
	Declaration
	// Areas names the manual's storm areas that the storm closed.
	Areas []string `json:"areas,omitempty"`
	// Covers says in words which risks are blocked.
	Covers string `json:"covers"`
	// Rule cites the manual's rule.
	Rule string `json:"rule,omitempty"`
	// By is the name of the underwriter who declared it.
	By string `json:"by"`
	// At is when it was declared, in RFC 3339, if that is known.
	At string `json:"at,omitempty"`
	// LiftedBy is the name of who lifted it. A lifted suspension blocks nothing.
	LiftedBy string `json:"lifted_by,omitempty"`
	// LiftedAt is when it was lifted, in RFC 3339.
	LiftedAt string `json:"lifted_at,omitempty"`
}
