package syntax

// The blocks of a policy's terms. "Policy terms" in docs/manual-format.md describes each.

// MaxMonths is the longest that a term may last.
const MaxMonths = 120

var (
	degrees = is("a number of degrees, negative to the south or west", func(e *Expr) bool { return e.Op == OpNumber && !e.IsPercent() })

	paymentSchema = &schema{name: unnamed, attrs: attrs{
		"share": literal, "charge": formula,
		"day": whole(-366, 31*MaxMonths), "month": whole(0, MaxMonths-1), "count": whole(1, MaxMonths), "every": whole(1, MaxMonths-1),
	}}
)

var termSchemas = map[string]*schema{
	"pay_plan": {blocks: map[string]*schema{"payment": paymentSchema, "renewal_payment": paymentSchema}, attrs: attrs{
		"label": text, "cite": text, "note": text, "when": formula,
		"shares_of": oneOf("premium", "total"), "first_at_least": oneOf("pro_rata"), "months_clear": whole(1, MaxMonths-1),
	}},
	"term":         {name: unnamed, required: []string{"months"}, attrs: attrs{"months": formula, "cite": text}},
	"pro_rata":     {name: unnamed, attrs: attrs{"cite": text, "note": text}},
	"waiver":       {name: unnamed, required: []string{"amount"}, attrs: attrs{"amount": formula, "cite": text}},
	"cancellation": {name: unnamed, attrs: attrs{"keeps": formula, "cite": text, "note": text}},
	"full_term":    {required: []string{"premiums"}, attrs: attrs{"premiums": words, "cite": text}},
	"mid_term": {required: []string{"message"}, attrs: attrs{
		"rises": formula, "falls": formula, "changes": words, "cite": text, "message": formula,
	}},
	"no_transfer": {name: unnamed, attrs: attrs{"cite": text}},
	"renewal": {required: []string{"field", "value", "message"}, attrs: attrs{
		"when": formula, "field": word, "value": formula, "cite": text, "message": formula,
	}},
	"deadline": {required: []string{"at"}, attrs: attrs{
		"at": someOf("bind", "renew", "nonrenew"), "upon": someOf("rate_change", "premium_change", "form_change"), "when": formula,
		"days_before": whole(0, 366), "days_after": whole(0, 366),
		"cite": text, "title": formula, "message": formula, "kind": oneOf("notice", "document"), "wording": wordingPlaces,
	}},
	"suspension": {name: unnamed, attrs: attrs{"rises": formula, "falls": formula, "allows": words, "cite": text}},
	"storm_area": {required: []string{"when", "message"}, attrs: attrs{
		"label": text, "cite": text, "when": formula, "message": formula,
		"north_of": degrees, "south_of": degrees, "east_of": degrees, "west_of": degrees,
	}},
}
