package book

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/result"
)

// A Cap is a renewal cap to try. Each limit is a share, such as 0.1, or nil if there is none that way.
type Cap struct{ Increase, Decrease *decimal.Decimal }

// Capped is what a change comes to under a renewal cap, if every risk renews as it is and the rates then stay put.
type Capped struct {
	// Cap says whose cap it is, and its limits.
	Cap string `json:"cap"`
	// Filing and Dislocation are of the first renewal.
	Filing      *Filing      `json:"filing"`
	Dislocation *Dislocation `json:"dislocation"`
	// Years run until the cap holds no risk, or for [MaxYears].
	Years []CapYear `json:"years"`
}

// A CapYear is the premium of the renewals in one year, counted from the first.
type CapYear struct {
	Year     int             `json:"year"`
	Held     int             `json:"held"` // the risks that the cap holds
	Uncapped decimal.Decimal `json:"uncapped"`
	Capped   decimal.Decimal `json:"capped"`
	// Deferred is Uncapped less Capped. A decrease that is held back counts against it.
	Deferred decimal.Decimal `json:"deferred"`
}

// MaxYears is how far a cap is followed.
const MaxYears = 10

// capItem returns an edition's renewal cap, or nil.
func capItem(e *catalog.Edition) *plan.Item {
	for _, it := range slices.Backward(e.Plan.Items) {
		if it.Kind == plan.RenewalCap {
			return it
		}
		if it.Kind == plan.Premium {
			break
		}
	}
	return nil
}

// uncapped returns a row's premium without what a renewal cap made of it.
func uncapped(row *catalog.Row) decimal.Decimal {
	if capItem(row.Edition) == nil {
		return row.Premium
	}
	row.Itemize()
	premium := row.Premium
	for _, it := range row.Items {
		if it.Kind == plan.RenewalCap {
			premium, _ = premium.Sub(it.Amount) // it was once that sum
		}
	}
	return premium
}

// A capper follows each risk's renewals under a cap.
type capper struct {
	book     *Book
	manuals  *catalog.Catalog // of the to side
	tried    *Cap             // in place of the manuals' own, if it is not nil
	renewers map[*catalog.Edition]*renewer

	first      *exhibit // nil until some risk has a cap
	held       [MaxYears]int
	deferred   [MaxYears]decimal.Decimal
	otherTerms map[int]decimal.Decimal // the uncapped premium of terms that are not a year, by their months
}

func newCapper(b *Book, opts ImpactOptions) capper {
	c := capper{book: b, manuals: cmp.Or(opts.Proposed, b.catalog), renewers: map[*catalog.Edition]*renewer{}, otherTerms: map[int]decimal.Decimal{}}
	if opts.Cap != (Cap{}) {
		c.tried = &opts.Cap
	}
	return c
}

// add follows one risk, whose uncapped premium is full. It comes before the risk is added to the uncapped exhibit.
func (c *capper) add(calc *decimal.Calculator, risk *subject, full decimal.Decimal, plain *exhibit) {
	if c.tried == nil && capItem(risk.to.Edition) == nil {
		if c.first != nil {
			c.first.add(calc, risk, risk.from.Premium, full)
		}
		return
	}
	if c.first == nil {
		c.first = new(*plain) // the two have been the same so far
	}
	months := termMonths(risk.to)
	charged := risk.from.Premium
	lastYear := -1
	for term := 0; term*months < 12*MaxYears; term++ {
		if c.tried != nil {
			charged = c.tried.limit(calc, charged, full)
		} else {
			charged = c.renewer(risk.to.Edition).renew(risk.policy, term == 0, charged, full)
		}
		if term == 0 {
			c.first.add(calc, risk, risk.from.Premium, charged)
		}
		if charged.Cmp(full) == 0 {
			break
		}
		year := term * months / 12
		c.deferred[year] = calc.Add(c.deferred[year], calc.Sub(full, charged))
		if year != lastYear {
			c.held[year]++
		}
		lastYear = year
	}
	if months != plan.UsualMonths {
		c.otherTerms[months] = calc.Add(c.otherTerms[months], full)
	}
}

// limit is the arithmetic of a manual's renewal_cap that rounds to the dollar.
func (c *Cap) limit(calc *decimal.Calculator, expiring, premium decimal.Decimal) decimal.Decimal {
	moved := func(share decimal.Decimal) decimal.Decimal {
		return calc.Round(calc.Mul(expiring, calc.Add(decimal.Int(1), share)), 0, decimal.HalfUp)
	}
	if c.Increase != nil && premium.Cmp(expiring) > 0 {
		return slices.MinFunc([]decimal.Decimal{premium, moved(*c.Increase)}, decimal.Decimal.Cmp)
	}
	if c.Decrease != nil && premium.Cmp(expiring) < 0 {
		return slices.MaxFunc([]decimal.Decimal{premium, moved(c.Decrease.Neg())}, decimal.Decimal.Cmp)
	}
	return premium
}

// termMonths returns how long a rated row's term lasts, if its manual gives that as a number or an input, and otherwise 12.
func termMonths(row *catalog.Row) int {
	n := row.Edition.Plan.Terms.Months
	text := ""
	if n.Op == plan.Const {
		text = n.Value.Num.Trim().String()
	} else if n.Input != nil {
		text, _ = row.Value(n.Input.Name)
	}
	months, err := strconv.Atoi(text)
	if err != nil || months < 1 {
		return plan.UsualMonths
	}
	return months
}

// A renewer rates renewals on one edition, so that its own cap is worked as a policy's renewal would work it.
type renewer struct {
	rater  *catalog.Rater
	on     *catalog.Edition
	given  map[string]int // the book's column for each of the cap's fields, or -1
	added  []string       // the cells after the book's: the expiring premium, its cap factor, and perhaps the kind of business
	policy catalog.Policy
}

func (c *capper) renewer(e *catalog.Edition) *renewer {
	r := c.renewers[e]
	if r != nil {
		return r
	}
	r = &renewer{on: e, given: map[string]int{}, added: []string{"", ""}}
	replaced := manual.CapFields
	names := []string{manual.FieldExpiringPremium, manual.FieldExpiringCapFactor}
	business := e.Input(manual.FieldBusiness)
	if capItem(e).Block.Attrs["when"] != nil && business != nil && business.IsBusiness() {
		replaced = append(slices.Clone(replaced), manual.FieldBusiness)
		names = append(names, manual.FieldBusiness)
		r.added = append(r.added, manual.BusinessRenewal)
	}
	columns := slices.Clone(c.book.fit.Columns)
	for _, field := range replaced {
		r.given[field] = -1
		for i, name := range columns {
			if e.Field(name) == e.Input(field) {
				r.given[field] = i
				columns[i] = ""
			}
		}
	}
	r.rater = c.manuals.NewRater(append(columns, names...))
	c.renewers[e] = r
	return r
}

// renew returns the capped premium of the term after one that was charged so much. The first
// renewal takes the book's own expiring premium and cap factor, where it gives them.
func (r *renewer) renew(p *catalog.Policy, isFirst bool, charged, full decimal.Decimal) decimal.Decimal {
	r.added[0] = charged.String()
	r.added[1] = ""
	if isFirst && r.cell(p, manual.FieldCapFactor) == "" {
		r.added[1] = r.cell(p, manual.FieldExpiringCapFactor)
		expiring := r.cell(p, manual.FieldExpiringPremium)
		if expiring != "" {
			r.added[0] = expiring
		}
	}
	rows := slices.Grow(r.policy.Rows[:0], len(p.Rows))[:len(p.Rows)]
	for i, cells := range p.Rows {
		rows[i] = append(append(rows[i][:0], cells...), r.added...)
	}
	r.policy = catalog.Policy{Rows: rows, Lines: p.Lines, Unit: p.Unit, Set: p.Set + len(r.added)}
	rated := r.rater.RatePolicy(&r.policy, &r.on.From)
	if rated.Status != result.Rated || uncapped(rated).Cmp(rated.Premium) == 0 {
		return full
	}
	return rated.Premium
}

func (r *renewer) cell(p *catalog.Policy, field string) string {
	if r.given[field] < 0 {
		return ""
	}
	return strings.TrimSpace(p.Cells()[r.given[field]])
}

// merge comes before the two uncapped exhibits are merged.
func (c *capper) merge(calc *decimal.Calculator, other *capper, plain, otherPlain *exhibit) {
	if c.first == nil && other.first == nil {
		return
	}
	if c.first == nil {
		c.first = new(*plain)
	}
	if other.first == nil {
		other.first = otherPlain
	}
	c.first.merge(calc, other.first)
	for year := range MaxYears {
		c.held[year] += other.held[year]
		c.deferred[year] = calc.Add(c.deferred[year], other.deferred[year])
	}
	for months, premium := range other.otherTerms {
		c.otherTerms[months] = calc.Add(c.otherTerms[months], premium)
	}
}

// report returns nil if no risk had a cap. The uncapped premium of all the risks is full.
func (c *capper) report(calc *decimal.Calculator, s *splitter, full decimal.Decimal, editions []*catalog.Edition) *Capped {
	if c.first == nil {
		return nil
	}
	r := &Capped{Cap: c.describe(editions)}
	r.Filing, r.Dislocation = c.first.report(calc, s)
	for year := range MaxYears {
		y := CapYear{Year: year + 1, Held: c.held[year], Uncapped: full, Deferred: c.deferred[year]}
		for months, premium := range c.otherTerms {
			renewals := (12*year+12+months-1)/months - (12*year+months-1)/months
			y.Uncapped = calc.Add(y.Uncapped, calc.Mul(premium, decimal.Int(int64(renewals-1))))
		}
		y.Capped = calc.Sub(y.Uncapped, y.Deferred)
		r.Years = append(r.Years, y)
		if slices.Max(c.held[year:]) == 0 {
			break
		}
	}
	return r
}

func (c *capper) describe(editions []*catalog.Edition) string {
	var caps []string
	if c.tried != nil {
		for i, share := range []*decimal.Decimal{c.tried.Increase, c.tried.Decrease} {
			if share != nil {
				percent, _ := share.Mul(decimal.Int(100)) // a share is short
				caps = append(caps, percent.Trim().String()+"% on "+[]string{"increases", "decreases"}[i])
			}
		}
		return "a trial cap of " + strings.Join(caps, " and ") + " at each renewal, rounded to the dollar"
	}
	for _, e := range editions {
		it := capItem(e)
		if it == nil {
			continue
		}
		text := "the renewal cap of " + e.Program.Name
		for _, way := range []string{"increase", "decrease"} {
			if strings.HasSuffix(it.Block.Text(way), "%") {
				text += ", " + it.Block.Text(way) + " on " + way + "s"
			}
		}
		text = phrase.Cited(text, it.Block.Text("cite"))
		if !slices.Contains(caps, text) {
			caps = append(caps, text)
		}
	}
	return strings.Join(caps, "; ")
}
