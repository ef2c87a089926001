package manual

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
)

// The fields that a program has without declaring them, if it treats renewals apart.
const (
	// FieldBusiness is "new" or BusinessRenewal. A program's own input of that name stands in for it.
	FieldBusiness   = "business"
	BusinessRenewal = "renewal"

	// FieldExpiringPremium is what the renewing risk comes to on the expiring term's edition, before any cap.
	FieldExpiringPremium = "expiring_premium"
	// FieldExpiringCapFactor is the cap factor of the expiring term, if it had one.
	FieldExpiringCapFactor = "expiring_cap_factor"
	// FieldCapFactor is the factor that was set at renewal, which holds for the term's changes.
	FieldCapFactor = "cap_factor"
)

// CapFields are the fields that a renewal cap works from.
var CapFields = []string{FieldExpiringPremium, FieldExpiringCapFactor, FieldCapFactor}

// IsRenewal reports whether the text of a risk's field business says that it is a renewal.
func IsRenewal(business string) bool { return spells(business, renewalSpellings) }

// IsNewBusiness reports whether it says that it is not.
func IsNewBusiness(business string) bool { return spells(business, newSpellings) }

var newSpellings, renewalSpellings = businessSpellings(0), businessSpellings(1)

// businessSpellings returns one of the values of business, and its aliases, folded.
func businessSpellings(i int) []string {
	pair := businessInputs[0].Attrs["value_aliases"].Pairs()[i]
	spellings := []string{pair.Key.Text}
	for _, alias := range pair.Value.Elements() {
		spellings = append(spellings, spelling.Fold(alias.Text))
	}
	return spellings
}

func spells(text string, spellings []string) bool {
	var buf [16]byte
	folded := spelling.AppendFold(buf[:0], text)
	return slices.ContainsFunc(spellings, func(s string) bool { return s == string(folded) })
}

const businessSource = `
input "business" {
  label         = "New business or renewal"
  type          = "choice"
  values        = { new = "New business", renewal = "Renewal" }
  value_aliases = { new = ["New business", "N", "NB"], renewal = ["Renew", "Renewals", "R", "RB"] }
  default       = "new"
}`

const capSource = `
input "expiring_premium" {
  label = "Premium at the expiring rates"
  group = "Renewal cap"
  help  = "What this risk comes to on the expiring term's edition, before any cap. A policy's renewal works it out."
  type  = "money"
}
input "expiring_cap_factor" {
  label = "Cap factor of the expiring term"
  group = "Renewal cap"
  help  = "Its capped premium over its uncapped one, such as 0.95 or 1100/1234."
  type  = "number"
}
input "cap_factor" {
  label = "Cap factor of this term"
  group = "Renewal cap"
  help  = "The factor that was set at renewal. It holds for changes during the term."
  type  = "number"
}`

var businessInputs, capInputs = builtIn(businessSource), builtIn(capSource)

func builtIn(source string) []*syntax.Block {
	var faults syntax.Faults
	blocks, _ := syntax.Parse(&syntax.File{Name: "built in", Data: []byte(source)}, syntax.RuleFile, false, &faults)
	if len(faults) > 0 {
		panic(faults)
	}
	return blocks
}

// renewalInputs returns the inputs that a program with these blocks has without declaring them.
// Every edition has them if one needs them, so that a policy's fields mean the same from term to term.
func renewalInputs(blocks []*syntax.Block) []*syntax.Block {
	hasCap := slices.ContainsFunc(blocks, func(b *syntax.Block) bool { return b.Type == "renewal_cap" })
	hasDay := slices.ContainsFunc(blocks, func(b *syntax.Block) bool { return b.Type == "edition" && b.Attrs["renewals_from"] != nil })
	var inputs []*syntax.Block
	if (hasCap || hasDay) && !slices.ContainsFunc(blocks, namesBusiness) {
		inputs = append(inputs, businessInputs...)
	}
	if hasCap {
		inputs = append(inputs, capInputs...)
	}
	return inputs
}

func namesBusiness(b *syntax.Block) bool {
	isBusiness := func(name string) bool { return spelling.Fold(name) == FieldBusiness }
	return slices.Contains([]string{"input", "question", "let", "table", "key", "list"}, b.Type) && slices.ContainsFunc(fieldOf(b).Names(), isBusiness)
}

// IsCapField reports whether the input is one of a renewal cap's.
func (in *Input) IsCapField() bool { return slices.Contains(capInputs, in.Block) }

// IsBusiness reports whether the input is the field business that the program did not declare.
func (in *Input) IsBusiness() bool { return slices.Contains(businessInputs, in.Block) }

// RenewalDay returns a day on which new business takes the edition that a renewal takes on the given date.
func (p *Program) RenewalDay(date civil.Date) civil.Date {
	for i, s := range slices.Backward(p.Editions) {
		if s.RenewalsFrom > date {
			continue
		}
		if i == p.InForce(date) {
			return date
		}
		return s.From
	}
	return date
}

// checkRenewalDays checks that renewals take the editions in the same order as new business does.
func (p *Program) checkRenewalDays(faults *syntax.Faults) {
	for i, s := range p.Editions {
		switch {
		case i == 0 && s.RenewalsFrom != s.From:
			faults.Add(s.renewalsPos, "the first edition has no earlier one for renewals to stay on; take renewals_from out")
		case i > 0 && s.RenewalsFrom <= p.Editions[i-1].RenewalsFrom:
			earlier := p.Editions[i-1]
			pos := s.renewalsPos
			if pos.File == nil {
				pos = earlier.renewalsPos
			}
			faults.Add(pos, "renewals would take edition %s from %v, which is not after they take edition %s", s.Name, s.RenewalsFrom, earlier.Name)
		}
	}
}
