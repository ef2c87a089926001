package terminal

import (
	"fmt"
	"io"
	"strings"

	"github.com/ratebook-go/ratebook/internal/policy/ledger"
	"github.com/ratebook-go/ratebook/internal/policy/premium"
	"github.com/ratebook-go/ratebook/internal/report"
	"github.com/ratebook-go/ratebook/internal/report/premiums"
)

// Premiums writes a premium report.
func Premiums(w io.Writer, r *premium.Report) error {
	var p page
	p.line("Premium report, %s to %s", r.From, r.To)
	again := "--cursor " + r.Cursor
	if r.AsOf != "" {
		p.line("It has what was entered by %s.", r.AsOf)
		again += " --as-of " + r.AsOf
	}
	if r.Cursor != "" {
		p.line("To get it again, whatever is entered later, add %s", again)
	}
	p.table(premiums.Summary(r))
	for _, t := range premiums.Breakdowns(r) {
		p.table(t)
	}
	return p.flush(w)
}

// signedDollars writes a change: "+$25".
func signedDollars(amount string) string {
	if amount == "0" || strings.HasPrefix(amount, "-") {
		return report.Dollars(amount)
	}
	return "+" + report.Dollars(amount)
}

// Arrival writes one policy of an import, if there is anything to say of it.
func Arrival(w io.Writer, a ledger.Arrival) error {
	var p page
	prefix := fmt.Sprintf("%6d  %s  %s  ", a.Line, pad(a.Number, 12), pad(string(a.Outcome), 8))
	if a.Differs() {
		p.line("%scharged %s, filed %s: %s", prefix, report.Dollars(a.Charged), report.Dollars(a.Filed), signedDollars(a.Difference))
	}
	if a.Message != "" {
		p.wrap(prefix, a.Message)
	}
	return p.flush(w)
}

// ImportSummary writes the counts of an import.
func ImportSummary(w io.Writer, s *ledger.ImportSummary) error {
	var p page
	p.sourceNotes(s.Source)
	p.line("%s: %s imported, %s here already, %s failed", s.Book, report.Grouped(s.Imported), report.Grouped(s.Present), report.Grouped(s.Failed))
	if s.Imported > 0 {
		p.line("Charged %s; %s other than the filed total, by %s in all", report.Dollars(s.Charged), report.Grouped(s.Differing), signedDollars(s.Difference))
	}
	p.dryRunNote(s.DryRun)
	return p.flush(w)
}

// Renewal writes one term of a renewal run.
func Renewal(w io.Writer, r ledger.Renewal) error {
	var p page
	prefix := fmt.Sprintf("%s  %s  %s  ", pad(r.Number, 12), r.Due, pad(string(r.Outcome), 8))
	if r.NewPremium != "" {
		change := signedDollars(r.Difference)
		if r.Percent != "" {
			change += " (" + r.Percent + "%)"
		}
		p.line("%s%s to %s: %s  %s", prefix, report.Dollars(r.OldPremium), report.Dollars(r.NewPremium), change, r.NamedInsured)
		prefix = pad("", width(prefix))
	}
	if r.Message != "" {
		p.wrap(prefix, r.Message)
	}
	return p.flush(w)
}

// RenewalSummary writes the counts of a renewal run.
func RenewalSummary(w io.Writer, s *ledger.RenewalSummary) error {
	var p page
	p.line("Due by %s: %s renewed, %s referred, %s skipped, %s failed",
		s.Due, report.Grouped(s.Renewed), report.Grouped(s.Referred), report.Grouped(s.Skipped), report.Grouped(s.Failed))
	if s.Renewed > 0 {
		p.line("Premium renewed: %s to %s, %s", report.Dollars(s.OldPremium), report.Dollars(s.NewPremium), signedDollars(s.Difference))
	}
	p.dryRunNote(s.DryRun)
	return p.flush(w)
}

func (p *page) dryRunNote(isDryRun bool) {
	if isDryRun {
		p.line("This was a dry run: nothing was kept.")
	}
}
