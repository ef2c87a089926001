package ledger

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/book/fit"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/extract"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/internal/rating/worksheet"
)

// ForImport sets the options with which a book is opened for [Ledger.Import].
func ForImport(opts *book.Options) {
	opts.Own = importFields
	opts.ID = extract.ColumnNumber
}

// importFields are the columns that a book of policies has beyond its risks and what was charged.
var importFields = []manual.Field{
	{Name: extract.ColumnNumber},
	{Name: extract.ColumnAgent, Aliases: []string{"agent name", "producer"}},
	{Name: policy.FieldNamedInsured, Aliases: []string{"insured", "insured name"}},
	{Name: policy.FieldAddress, Aliases: []string{"insured address", "property address"}},
	{Name: policy.FieldMailingAddress},
	{Name: policy.FieldPayPlan, Aliases: []string{"payment plan"}},
	{Name: policy.FieldInterests},
}

// CheckImportColumns refuses a book none of whose rows could be a policy.
func CheckImportColumns(b *book.Book) error {
	needed := []string{policy.FieldNamedInsured, policy.FieldAddress, manual.FieldEffectiveDate}
	if b.Fit().Find(manual.FieldID) < 0 {
		needed = append(needed, extract.ColumnNumber)
	}
	for _, field := range needed {
		err := b.Fit().Need(field)
		if err != nil {
			return policy.Errorf(policy.BadInput, "required", "%v", err)
		}
	}
	return nil
}

// A candidate is one policy of a book, on its way in. It has no Outcome until that is settled.
type candidate struct {
	Arrival
	request policy.Request
	digest  string // of the request
	warning string
}

// soundNumber keeps a number fit to be part of a URL, a file's name and a command.
var soundNumber = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[\pL\pN]([\pL\pN _./#-]{0,58}[\pL\pN])?$`) })

func newCandidate(manuals *catalog.Catalog, p *book.Policy) *candidate {
	maps.DeleteFunc(p.Other, func(name, cell string) bool { return name != policy.FieldNamedInsured && fit.IsEmpty(cell) })
	c := &candidate{warning: p.Warning}
	c.Line = p.Line()
	c.Number = normalizeNumber(cmp.Or(p.Other[extract.ColumnNumber], p.Risk[manual.FieldID]))
	fields, err := fieldsOf(p)
	dropChangeDate(manuals, fields)
	c.request = policy.Request{
		Kind: policy.Bind, Set: fields, Agent: p.Other[extract.ColumnAgent],
		MovedIn: &policy.MovedIn{Number: c.Number, Charged: p.Other[extract.ColumnCharged]},
	}
	body, _ := json.Marshal(c.request) // it holds only text
	digest := sha256.Sum256(body)
	c.digest = hex.EncodeToString(digest[:])
	switch {
	case len(p.Errors) > 0:
		c.settle(Failed, string(worksheet.AppendErrors(nil, p.Errors)))
	case err != nil:
		c.settle(Failed, err.Error())
	case c.Number == "":
		c.settle(Failed, "it has no number; give one in the column number or id")
	case !soundNumber().MatchString(c.Number) || strings.Contains(c.Number, ".."):
		c.settle(Failed, "the number "+phrase.Quote(c.Number)+" cannot be kept; use up to 60 letters and digits, with spaces or any of - _ . / # between them")
	}
	return c
}

// fieldsOf returns a policy's risk, with its insured, addresses, pay plan and interests.
func fieldsOf(p *book.Policy) (risk.Risk, error) {
	fields := risk.Risk{}
	maps.Copy(fields, p.Risk)
	for name, cell := range p.Other {
		isField := slices.Contains([]string{policy.FieldNamedInsured, policy.FieldAddress, policy.FieldMailingAddress, policy.FieldPayPlan}, name)
		if isField || extract.IsOfInterests(name) {
			fields[name] = cell
		}
	}
	for _, name := range p.Varies {
		// Each location may have an address, and the first is the policy's.
		isKept := fields[name] != "" || name == extract.ColumnCharged || name == extract.ColumnAgent
		if isKept && name != policy.FieldAddress {
			return nil, fmt.Errorf("its rows disagree on %s; give it on the first row alone", name)
		}
	}
	array := p.Other[policy.FieldInterests]
	if array != "" {
		var interests risk.Risk
		err := json.Unmarshal([]byte(`{"`+policy.FieldInterests+`": `+array+`}`), &interests)
		if err != nil {
			return nil, errors.New("interests is not a JSON array of objects; in a table, use the columns interests.1.kind, interests.1.name and so on")
		}
		fields = fields.With(interests)
	}
	return fields, nil
}

// dropChangeDate takes out the day of the last change, which an export has. A policy that is moved in starts with no change.
func dropChangeDate(manuals *catalog.Catalog, fields risk.Risk) {
	program, err := manuals.Program(fields[manual.FieldProgram])
	if err != nil {
		return // its rating says why
	}
	for _, f := range program.Fields() {
		if f.Role == manual.ChangeDate {
			delete(fields, f.Name)
		}
	}
}

// settle gives the candidate its outcome. The message gains any doubt about how the row was read.
func (c *candidate) settle(outcome Outcome, message string) {
	if message != "" && c.warning != "" {
		message += "; "
	}
	c.Arrival = Arrival{Line: c.Line, Number: c.Number, Outcome: outcome, Message: message + c.warning}
}
