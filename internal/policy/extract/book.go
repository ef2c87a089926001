package extract

import (
	"cmp"
	"maps"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/calc"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
)

// The columns that a book of policies has beyond the policies' fields.
const (
	ColumnNumber  = "number"
	ColumnAgent   = "agent"
	ColumnCharged = "charged"
)

// Book is the Layout of [BookRows].
var Book = Layout{
	Always: []string{
		ColumnNumber, manual.FieldID, policy.FieldNamedInsured, policy.FieldAddress, ColumnAgent, manual.FieldProgram, manual.FieldEffectiveDate, ColumnCharged,
	},
	Optional: []string{policy.FieldPayPlan, policy.FieldMailingAddress, catalog.ColumnPart},
	Amounts:  []string{ColumnCharged},
}

// BookRows returns the rows of a policy's coverage on a day, or none if it gives no cover then. They rate as the policy was rated.
func BookRows(manuals *catalog.Catalog, p *policy.Policy, day string) ([]Row, error) {
	period, isInForce := p.On(day)
	if !isInForce {
		return nil, nil
	}
	term := &p.Terms[period.Term-1]
	fields := maps.Clone(period.Risk)
	e := editionOf(manuals, p, term)
	if e != nil {
		addCircumstances(fields, e, term, period)
	}
	fields[manual.FieldID] = cmp.Or(fields[manual.FieldID], p.Number)
	fields[ColumnNumber] = p.Number
	fields[ColumnAgent] = cmp.Or(fields[ColumnAgent], p.Agent)

	var c calc.Calculator
	first := Row{ColumnCharged: c.Sum(period.Result.Total)}
	opening := &p.History[0]
	if opening.Request.MovedIn != nil && period.Term == 1 {
		first[ColumnCharged] = c.Sum(period.Result.Total, c.Sub(opening.Amount, opening.Result.Total))
	}
	if term.PayPlan != nil && fields[policy.FieldPayPlan] == "" {
		first[policy.FieldPayPlan] = term.PayPlan.Name
	}
	if e == nil || e.List(policy.FieldInterests) == nil {
		// Interests are no part of the rating, so they stay flat names on the first row.
		for name, value := range fields {
			if IsOfInterests(name) {
				first[name] = value
				delete(fields, name)
			}
		}
	}

	var rows []Row
	for _, row := range book.Rows(fields, p.Number) {
		rows = append(rows, row)
	}
	maps.Copy(rows[0], first)
	return rows, c.Err()
}

// IsOfInterests reports whether a column is the flat name of an interest's field, such as interests.1.name.
func IsOfInterests(column string) bool {
	return strings.HasPrefix(strings.ToLower(column), policy.FieldInterests+".")
}

// editionOf returns the edition that a term was rated on, or nil if it is not among the manuals.
func editionOf(manuals *catalog.Catalog, p *policy.Policy, term *policy.Term) *catalog.Edition {
	program, err := manuals.Program(p.Program)
	if err != nil {
		return nil
	}
	e, _ := program.Named(term.Edition) // nil with an error
	return e
}

// addCircumstances adds the fields that a policy works out for itself, and that a book must be told.
func addCircumstances(fields risk.Risk, e *catalog.Edition, term *policy.Term, period policy.Period) {
	for _, in := range e.Inputs {
		switch {
		case in.Role == manual.ChangeDate && period.Date != term.Start:
			fields[in.Name] = period.Date
		case in.IsBusiness() && term.Term > 1:
			fields[in.Name] = manual.BusinessRenewal
		case in.IsCapField() && in.Name == manual.FieldCapFactor:
			fields[in.Name] = period.Result.CapFactor
		case in.IsCapField():
			delete(fields, in.Name)
		}
	}
}
