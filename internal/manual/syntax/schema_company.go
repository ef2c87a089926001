package syntax

import "github.com/ratebook-go/ratebook/internal/address"

var stateCode = is(`a state's postal code in quotes, such as "NC"`, func(e *Expr) bool { return isString(e) && address.IsState(e.Text) })

// CompanyFile is the blocks of company.hcl. docs/policies.md describes each.
var CompanyFile = Grammar{
	"company":  {name: unnamed, attrs: attrs{"name": text, "address": text, "mailing_address": text, "phone": text}},
	"defaults": {name: anyText, open: true},
	"authority": {name: unnamed, attrs: attrs{
		"days_back": whole(0, 36500), "days_ahead": whole(0, 36500), "max_premium": literal, "max_limits": record,
	}},
}
