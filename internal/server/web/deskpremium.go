package web

import (
	"cmp"
	"context"
	"net/http"
	"net/url"

	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/policy/ledger"
	"github.com/ratebook-go/ratebook/internal/policy/premium"
	"github.com/ratebook-go/ratebook/internal/report"
	"github.com/ratebook-go/ratebook/internal/report/chart"
	"github.com/ratebook-go/ratebook/internal/report/premiums"
	"github.com/ratebook-go/ratebook/internal/server/access"
	"github.com/ratebook-go/ratebook/internal/server/problem"
	"github.com/ratebook-go/ratebook/internal/server/upload"
)

// A premiumView is the premium report as its page has it.
type premiumView struct {
	*premium.Report
	Chart     chart.Chart
	Tables    []sheet.Table
	Downloads []span
}

// premium shows the report of a period, which is the year so far unless the address gives one.
func (s *Site) premium(w http.ResponseWriter, r *http.Request) error {
	q := r.URL.Query()
	period := ledger.Period{From: cmp.Or(q.Get("from"), s.Now().Format("2006")+"-01-01"), To: cmp.Or(q.Get("to"), s.today())}
	page := deskPage{Tab: "premium", Query: url.Values{"from": {period.From}, "to": {period.To}, "as_of": {q.Get("as_of")}}}
	err := s.Books.Run(w, r, func(ctx context.Context, _ *upload.Job) error {
		found, err := s.Ledger.Report(ctx, access.Actor(ctx), period, ledger.View{AsOf: q.Get("as_of")})
		if err != nil {
			return problem.Of(err)
		}
		page.Premium = s.premiumViewOf(found)
		return nil
	})
	if err != nil {
		page.Refusal = problem.Of(err)
	}
	return s.showDesk(w, r, page)
}

func (s *Site) premiumViewOf(found *premium.Report) *premiumView {
	for i, g := range found.ByProgram {
		found.ByProgram[i].Program = s.programTitle(g.Program)
	}
	v := &premiumView{Report: found, Tables: append([]sheet.Table{premiums.Summary(found)}, premiums.Breakdowns(found)...)}
	var bars []chart.Bar
	for _, month := range found.ByMonth {
		bars = append(bars,
			chart.Bar{Label: month.Month + " written", Figure: report.Dollars(month.Written.String()), Tone: "info", Size: month.Written},
			chart.Bar{Label: "earned", Figure: report.Dollars(month.Earned.String()), Tone: "good", Size: month.Earned})
	}
	v.Chart = chart.New("Premium by month", bars)

	// The cursor holds each download to the transactions that the page has counted.
	link := func(label, name string, q url.Values) {
		q.Set("format", string(sheet.XLSX))
		q.Set("as_of", found.AsOf)
		q.Set("cursor", found.Cursor)
		v.Downloads = append(v.Downloads, span{label, "/v1/ledger/" + name + "?" + q.Encode()})
	}
	link("Report (xlsx)", "report", url.Values{"from": {found.From}, "to": {found.To}})
	link("Bordereau (xlsx)", "bordereau", url.Values{"from": {found.From}, "to": {found.To}})
	link("Policies in force (xlsx)", "export", url.Values{"on": {found.To}})
	return v
}

func (s *Site) programTitle(name string) string {
	p, err := s.Manuals.Program(name)
	if err != nil {
		return report.LabelsOf(s.Manuals, name, "").Program()
	}
	return p.Title
}
