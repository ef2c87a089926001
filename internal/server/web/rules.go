package web

import (
	"net/http"
	"slices"

	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/report"
	"github.com/ratebook-go/ratebook/internal/report/ratepages"
	"github.com/ratebook-go/ratebook/result"
)

// A ruleGroup is an edition's blocks of one type.
type ruleGroup struct {
	Type, Title string
	Rules       []shownRule
}

type shownRule struct {
	ratepages.Explanation
	Block   catalog.RuleBlock
	Message string
}

// ruleTitles names the types of block whose own names would not do, in the order in which the page starts.
var ruleTitles = [][2]string{
	{"premium", "Premiums"}, {"routine", "Shared steps"}, {"let", "Worked values"}, {"coverage", "Coverages"}, {"fee", "Fees"}, {"tax", "Taxes"},
	{"reject", "Refusals"}, {"warning", "Warnings"}, {"underwriting", "Underwriting"}, {"question", "Questions"}, {"form", "Forms"}, {"notice", "Notices"},
	{"input", "Fields"}, {"table", "Tables"}, {"key", "Table keys"},
}

func (s *Site) rules(w http.ResponseWriter, r *http.Request) error {
	p, e, err := s.editionAt(r, r.URL.Query().Get("edition"))
	if err != nil {
		return err
	}
	rules, err := e.Rules("")
	if err != nil {
		return err
	}
	page := struct {
		Program     *catalog.Program
		Edition     string
		Wording     *wording
		HasReadings bool
		Groups      []ruleGroup
	}{Program: p, Edition: e.Name, Wording: s.wordingOf(&result.Result{Program: p.Name, Edition: e.Name})}
	page.HasReadings = s.Manuals.Readings(p.Name) != ""
	for _, title := range ruleTitles {
		page.Groups = append(page.Groups, ruleGroup{Type: title[0], Title: title[1]})
	}
	explain := ratepages.Explainer(e)
	origins := e.Origins() // in the order of the rules
	for i, rule := range rules.Blocks {
		at := slices.IndexFunc(page.Groups, func(g ruleGroup) bool { return g.Type == rule.Type })
		if at < 0 {
			at = len(page.Groups)
			page.Groups = append(page.Groups, ruleGroup{Type: rule.Type, Title: report.Words(rule.Type)})
		}
		b := origins[i].Block
		page.Groups[at].Rules = append(page.Groups[at].Rules, shownRule{Explanation: explain(b), Block: rule, Message: b.Text("message")})
	}
	page.Groups = slices.DeleteFunc(page.Groups, func(g ruleGroup) bool { return len(g.Rules) == 0 })
	return s.show(w, r, view{template: "rules", Title: p.Title + ": rules", Section: "manuals", Data: page})
}
