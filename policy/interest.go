package policy

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// InterestKind says how an Interest is protected.
type InterestKind string

// The kinds of interest.
const (
	Mortgagee         InterestKind = "mortgagee"          // lends on the property
	AdditionalInsured InterestKind = "additional_insured" // is insured too
	LossPayee         InterestKind = "loss_payee"         // is paid for a loss
)

// An Interest is someone besides the insured whom a policy protects.
// It is given among the risk's fields, as an element of a list: "interests.1.kind", "interests.1.name" and so on.
type Interest struct {
	// Number is its number in the list. It keeps that when another is removed.
	Number int `json:"number"`
	// Kind says how it is protected.
	Kind InterestKind `json:"kind" enum:"mortgagee,additional_insured,loss_payee"`
	// Name is who it is.
	Name string `json:"name"`
	// Address is where its notices go.
	Address string `json:"address,omitempty"`
	// LoanNumber is the lender's own reference.
	LoanNumber string `json:"loan_number,omitempty"`
}

// String writes the interest in one line: "Sample Bank (mortgagee), 1 Sample Street, loan 42".
func (i Interest) String() string {
	line := i.Name + " (" + strings.ReplaceAll(string(i.Kind), "_", " ") + ")"
	if i.Address != "" {
		line += ", " + i.Address
	}
	if i.LoanNumber != "" {
		line += ", loan " + i.LoanNumber
	}
	return line
}

// Interests returns the period's interests, in order of number.
func (p Period) Interests() []Interest {
	var interests []Interest
	for name, kind := range p.Risk {
		element, isKind := strings.CutSuffix(name, ".kind")
		digits, isInterest := strings.CutPrefix(element, FieldInterests+".")
		if !isKind || !isInterest {
			continue
		}
		number, err := strconv.Atoi(digits)
		if err != nil {
			continue
		}
		interests = append(interests, Interest{
			Number: number, Kind: InterestKind(kind),
			Name: p.Risk[element+".name"], Address: p.Risk[element+".address"], LoanNumber: p.Risk[element+".loan_number"],
		})
	}
	slices.SortFunc(interests, func(a, b Interest) int { return cmp.Compare(a.Number, b.Number) })
	return interests
}

// MailingAddress returns where the insured's mail goes: the mailing address, or else the address.
func (p Period) MailingAddress() string {
	return cmp.Or(p.Risk[FieldMailingAddress], p.Risk[FieldAddress])
}
