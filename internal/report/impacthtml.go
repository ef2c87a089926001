package report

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
)

var (
	//go:embed impact.html
	impactSource string
	//go:embed impact.css
	impactCSS string

	impactTemplate = sync.OnceValue(func() *template.Template { return template.Must(template.New("").Parse(impactSource)) })
)

// impactStyle has the line ends that a browser gives it before taking its hash.
func impactStyle() string { return strings.ReplaceAll(impactCSS, "\r\n", "\n") }

// ImpactPolicy returns the content security policy that the page of ImpactHTML
// needs, and carries itself: its one style sheet, and nothing else. A server
// that sends the page must not send a policy that forbids that style sheet.
func ImpactPolicy() string {
	sum := sha256.Sum256([]byte(impactStyle()))
	return "default-src 'none'; style-src 'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'; base-uri 'none'; form-action 'none'"
}

type impactPage struct {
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
type tile struct{ Label, Figure, Detail, Way string }

// A column is one band of the histogram, in the units of its view box.
type column struct {
	X, Middle, Y, Height, LabelY int
	Way, Range, Risks, Title     string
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
	Way            string
}

func way(sign int) string { return [...]string{"down", "same", "up"}[sign+1] }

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
		list[i] = bar{Zero: zero, X: zero, Width: scale(length, percent.Abs(), span), Way: way(percent.Sign())}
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
		c := column{X: i*pitch + (pitch-thickness)/2, Middle: i*pitch + pitch/2, Way: way(b.Sign), Range: "none"}
		if b.Risks > 0 {
			c.Height, c.Risks = max(1, b.Risks*tallest/most), Grouped(b.Risks)
		}
		if b.Sign != 0 {
			c.Range = strings.NewReplacer(c.Way+" ", "", " to ", "–").Replace(b.Name)
		}
		c.Y, c.LabelY, c.Title = floor-c.Height, floor-c.Height-6, b.Name+": "+many(b.Risks, "risk")+", "+b.Share.String()+"% of those compared"
		columns = append(columns, c)
	}
	return columns
}

func tiles(r *book.ImpactReport) []tile {
	var n notation
	var risks [3]int
	for _, b := range r.Bands {
		risks[b.Sign+1] += b.Risks
	}
	change := r.Premium.Change
	extreme := func(label string, m *book.Mover) tile {
		return tile{label, n.percent(m.Change), m.From.Dollars() + " to " + m.To.Dollars(), way(m.Change.Change.Sign())}
	}
	return []tile{
		{"Change in premium", n.percent(r.Premium), signed(change, change.Dollars()) + " on " + r.Premium.From.Dollars(), way(change.Sign())},
		{"Risks compared", Grouped(r.Compared), Grouped(risks[2]) + " up, " + Grouped(risks[0]) + " down, " + Grouped(risks[1]) + " the same", "same"},
		extreme("Highest change", r.Highest),
		extreme("Lowest change", r.Lowest),
	}
}

// ImpactHTML writes an impact report as one page with charts. It has no script, and loads nothing.
func ImpactHTML(w io.Writer, r *book.ImpactReport) error {
	var n notation
	p := impactPage{
		ImpactReport: r, Policy: ImpactPolicy(), Style: template.CSS(impactStyle()),
		FromText: describeSide(r.From), ToText: describeSide(r.To), BookText: describeRows(r),
		Notes: append(BookNotes(r.Source), impactNotes(r)...),
	}
	if r.Compared > 0 {
		p.Tiles, p.Columns = tiles(r), histogram(r.Bands)
		p.Overall, p.Spread = section{Table: n.overall(r)}, section{Table: n.spread(r)}
	}
	for _, b := range r.By {
		p.Sections = append(p.Sections, section{Table: n.breakdown(b), Bars: bars(b.Groups)})
	}
	for _, t := range n.movers(r) {
		p.Sections = append(p.Sections, section{Table: t})
	}
	const most = 100
	oneSided, neither := n.oneSided(r), n.neither(r)
	oneSided.Rows = oneSided.Rows[:min(most, len(oneSided.Rows))]
	p.Sections = append(p.Sections,
		section{Table: oneSided, Prose: len(oneSided.Header) - 1, Footer: leftOff(r, most)},
		section{Table: neither, Prose: len(neither.Header) - 1})
	p.Sections = slices.DeleteFunc(p.Sections, func(s section) bool { return len(s.Rows) == 0 })
	return impactTemplate().Execute(w, p)
}
