package impact

import (
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"html/template"
	"io"
	"strings"
	"sync"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/report"
	"github.com/ratebook-go/ratebook/internal/report/chart"
)

var (
	//go:embed impact.html
	pageSource string
	//go:embed impact.css
	pageCSS string

	pageTemplate = sync.OnceValue(func() *template.Template { return template.Must(template.New("").Parse(pageSource)) })
)

// pageStyle has the line ends that a browser gives it before taking its hash.
func pageStyle() string { return strings.ReplaceAll(pageCSS, "\r\n", "\n") }

// SecurityPolicy returns the content security policy that the page of HTML
// needs, and carries itself: its one style sheet, and nothing else. A server
// that sends the page must not send a policy that forbids that style sheet.
func SecurityPolicy() string {
	sum := sha256.Sum256([]byte(pageStyle()))
	return "default-src 'none'; style-src 'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'; base-uri 'none'; form-action 'none'"
}

type page struct {
	*book.ImpactReport
	Policy                     string
	Style                      template.CSS
	FromText, ToText, BookText string
	Notes                      []string
	Tiles                      []tile
	Sections                   []Section
	Method                     string
}

// A tile is one headline figure.
type tile struct{ Label, Figure, Detail, Direction string }

func tiles(r *book.ImpactReport) []tile {
	var n Notation
	var risks [3]int
	for _, b := range r.Bands {
		risks[b.Sign+1] += b.Risks
	}
	change := r.Premium.Change
	extreme := func(label string, m *book.Mover) tile {
		return tile{label, n.percent(m.Change), m.From.Dollars() + " to " + m.To.Dollars(), chart.ToneOf(m.Change.Change.Sign())}
	}
	return []tile{
		{"Change in premium", n.percent(r.Premium), report.Signed(change, change.Dollars()) + " on " + r.Premium.From.Dollars(), chart.ToneOf(change.Sign())},
		{"Risks compared", report.Grouped(r.Compared), report.Grouped(risks[2]) + " up, " + report.Grouped(risks[0]) + " down, " + report.Grouped(risks[1]) + " the same", "same"},
		extreme("Highest change", r.Highest),
		extreme("Lowest change", r.Lowest),
	}
}

// HTML writes an impact report as one page with charts. It has no script, and loads nothing.
func HTML(w io.Writer, r *book.ImpactReport) error {
	var n Notation
	p := page{
		ImpactReport: r, Policy: SecurityPolicy(), Style: template.CSS(pageStyle()),
		FromText: DescribeSide(r.From), ToText: DescribeSide(r.To), BookText: DescribeRows(r),
		Notes: append(report.BookNotes(r.Source), Notes(r)...), Sections: n.all(r, mostOneSided), Method: method,
	}
	if r.Compared > 0 {
		p.Tiles = tiles(r)
	}
	return pageTemplate().Execute(w, p)
}
