package impact

import (
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"html/template"
	"io"
	"slices"
	"strings"
	"sync"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/report"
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
	Columns                    []column
	Overall, Spread            section
	Sections                   []section
}

// A tile is one headline figure.
type tile struct{ Label, Figure, Detail, Direction string }

// A column is one band of the histogram, in the units of its view box.
type column struct {
	X, Middle, Y, Height, LabelY   int
	Direction, Range, Risks, Title string
}

type section struct {
	sheet.Table
	Bars   []bar // one for each row, or none
	Prose  int   // the column of running text, or 0
	Footer string
}

// A bar shows a percentage from a zero line, in the units of its view box.
type bar struct {
	Zero, X, Width int
	Direction      string
}

func direction(sign int) string { return [...]string{"down", "same", "up"}[sign+1] }

// scale returns length × part ÷ whole.
func scale(length int, part, whole decimal.Decimal) int {
	thousandths, _ := part.DivRound(whole, 3, decimal.HalfUp) // zero if whole is
	return (length*int(thousandths.Coef()) + 500) / 1000
}

func bars(groups []book.Group) []bar {
	const length = 196
	var low, high decimal.Decimal
	percents := make([]decimal.Decimal, len(groups))
	for i, g := range groups {
		if g.Percent != nil {
			percents[i] = *g.Percent
		}
	}
	low = slices.MinFunc(append(percents, low), decimal.Decimal.Cmp)
	high = slices.MaxFunc(append(percents, high), decimal.Decimal.Cmp)
	span, _ := high.Sub(low)
	zero := 2 + scale(length, low.Abs(), span)
	list := make([]bar, len(groups))
	for i, percent := range percents {
		list[i] = bar{Zero: zero, X: zero, Width: scale(length, percent.Abs(), span), Direction: direction(percent.Sign())}
		if percent.Sign() < 0 {
			list[i].X -= list[i].Width
		}
	}
	return list
}

func histogram(bands []book.Band) []column {
	const pitch, thickness, floor, tallest = 64, 52, 200, 176
	most := slices.MaxFunc(bands, func(a, b book.Band) int { return a.Risks - b.Risks }).Risks
	var columns []column
	for i, b := range bands {
		c := column{X: i*pitch + (pitch-thickness)/2, Middle: i*pitch + pitch/2, Direction: direction(b.Sign), Range: "none"}
		if b.Risks > 0 {
			c.Height = max(1, b.Risks*tallest/most)
			c.Risks = report.Grouped(b.Risks)
		}
		if b.Sign != 0 {
			c.Range = strings.NewReplacer(c.Direction+" ", "", " to ", "–").Replace(b.Name)
		}
		c.Y = floor - c.Height
		c.LabelY = floor - c.Height - 6
		c.Title = b.Name + ": " + report.GroupedCount(b.Risks, "risk") + ", " + b.Share.String() + "% of those compared"
		columns = append(columns, c)
	}
	return columns
}

func tiles(r *book.ImpactReport) []tile {
	var n Notation
	var risks [3]int
	for _, b := range r.Bands {
		risks[b.Sign+1] += b.Risks
	}
	change := r.Premium.Change
	extreme := func(label string, m *book.Mover) tile {
		return tile{label, n.percent(m.Change), m.From.Dollars() + " to " + m.To.Dollars(), direction(m.Change.Change.Sign())}
	}
	return []tile{
		{"Change in premium", n.percent(r.Premium), report.Signed(change, change.Dollars()) + " on " + r.Premium.From.Dollars(), direction(change.Sign())},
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
		Notes: append(report.BookNotes(r.Source), Notes(r)...),
	}
	if r.Compared > 0 {
		p.Tiles = tiles(r)
		p.Columns = histogram(r.Bands)
		p.Overall = section{Table: n.Overall(r)}
		p.Spread = section{Table: n.Spread(r)}
	}
	for _, b := range r.By {
		p.Sections = append(p.Sections, section{Table: n.Breakdown(b), Bars: bars(b.Groups)})
	}
	for _, t := range n.Movers(r) {
		p.Sections = append(p.Sections, section{Table: t})
	}
	const most = 100
	oneSided := n.OneSided(r)
	neither := n.Neither(r)
	oneSided.Rows = oneSided.Rows[:min(most, len(oneSided.Rows))]
	p.Sections = append(p.Sections,
		section{Table: oneSided, Prose: len(oneSided.Header) - 1, Footer: LeftOff(r, most)},
		section{Table: neither, Prose: len(neither.Header) - 1})
	p.Sections = slices.DeleteFunc(p.Sections, func(s section) bool { return len(s.Rows) == 0 })
	return pageTemplate().Execute(w, p)
}
