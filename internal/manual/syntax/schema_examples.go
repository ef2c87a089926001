package syntax

import "maps"

// ExampleFile is the blocks of the files in examples/.
var ExampleFile = Grammar{
	"risk": {name: anyText, open: true},
	"example": {name: anyText, blocks: transactionSchemas, attrs: attrs{
		"sample": is("true or false", func(e *Expr) bool { return e.Op == OpBool }),
		"cite":   text, "like": word, "risk": fields, "supplement": record,
		"status": oneOf("rated", "unrated", "invalid"), "decision": oneOf("accept", "incomplete", "refer", "decline"),
		"edition": text, "premium": literal, "fees": literal, "taxes": literal, "total": literal, "items": record, "facts": record, "steps": lists,
		"errors": texts, "warnings": texts, "reasons": texts, "forms": texts, "notices": texts, "assumptions": texts,
		"unanswered": texts, "says": texts, "payments": lists, "due": lists,
	}},
}

func transactionSchema(required []string, own attrs) *schema {
	maps.Copy(own, attrs{"amount": literal, "refused": text, "says": texts})
	return &schema{name: unnamed, required: required, attrs: own}
}

var transactionSchemas = map[string]*schema{
	"bind":    transactionSchema(nil, attrs{"due": record, "payments": is("a list of amounts", isLiterals)}),
	"change":  transactionSchema([]string{"date", "set"}, attrs{"date": date, "set": fields}),
	"cancel":  transactionSchema([]string{"date"}, attrs{"date": date}),
	"renew":   transactionSchema(nil, attrs{"set": fields, "due": record, "payments": is("a list of amounts", isLiterals)}),
	"suspend": {name: unnamed, attrs: attrs{"latitude": literal, "longitude": literal, "where": lists, "refused": text, "says": texts}},
}
