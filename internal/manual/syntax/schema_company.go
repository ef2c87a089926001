package syntax

import "github.com/ratebook-go/ratebook/internal/address"

var stateCode = is(`a state's postal code in quotes, such as "NC"`, func(e *Expr) bool { return isString(e) && address.IsState(e.Text) })

// wordingPlaces are where a notice may have the company's wording printed.
var wordingPlaces = oneOf("declarations", "own_page")

// CompanyFile is the blocks of company.hcl. docs/policies.md describes each.
var CompanyFile = Grammar{
	"company":  {name: unnamed, attrs: attrs{"name": text, "address": text, "mailing_address": text, "phone": text}},
	"defaults": {name: anyText, open: true},
	"quotes":   {name: unnamed, attrs: attrs{"days": whole(1, 366)}},
	"wording":  {required: []string{"text"}, attrs: attrs{"text": text, "title": text, "program": text, "size": whole(6, 36)}},
	"authority": {name: unnamed, attrs: attrs{
		"days_back": whole(0, 36500), "days_ahead": whole(0, 36500), "max_premium": literal, "max_limits": record,
	}},
}
