package book

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/result"
)

// Unexplained is the cause of a mismatch that no one thing reproduces.
const Unexplained = "unexplained"

// An AuditSummary says how what was charged compares with the filed totals.
type AuditSummary struct {
	Summary
	Tolerance decimal.Decimal `json:"tolerance"`

	// These four count policies, and add up to Policies. An unchecked one lacks a filed total or a charged amount.
	Matched      int        `json:"matched"`
	Overcharged  Mismatches `json:"overcharged"`
	Undercharged Mismatches `json:"undercharged"`
	Unchecked    int        `json:"unchecked"`

	// Net is the overcharges less the undercharges.
	Net decimal.Decimal `json:"net"`
	// Causes counts the mismatches that each kind of cause fits. Several may fit one row.
	Causes []Cause `json:"causes"`
}

// Mismatches counts rows that are off in one direction. The amount is not negative.
type Mismatches struct {
	Rows   int             `json:"rows"`
	Amount decimal.Decimal `json:"amount"`
}

// A Cause is a kind of slip, such as "another territory", and the rows that it fits.
type Cause struct {
	Cause      string          `json:"cause"`
	Rows       int             `json:"rows"`
	Difference decimal.Decimal `json:"difference"` // charged less filed
}

// Clean reports whether every row was checked and matched.
func (s *AuditSummary) Clean() bool { return s.Matched == s.Policies }

// Audit writes what Rate does, and adds how far each row's charged amount is
// from its filed total. Where that is more than the tolerance, it adds each
// single slip that would give the charged amount exactly.
func (b *Book) Audit(ctx context.Context, w io.Writer, format sheet.Format, tolerance decimal.Decimal) (*AuditSummary, error) {
	err := cmp.Or(b.need(fieldCharged), b.need(manual.FieldEffectiveDate))
	if err != nil {
		return nil, err
	}
	charged := b.fit.Find(fieldCharged)
	for i := charged + 1; i < len(b.in.Header); i++ {
		if b.fit.Field(b.fit.Columns[i]) == fieldCharged {
			return nil, b.named(fmt.Errorf(`both %q and %q could be the amount charged; choose one, as in --map "%[1]s=charged"`, b.in.Header[charged], b.in.Header[i]))
		}
	}
	err = b.survey(ctx)
	if err != nil {
		return nil, err
	}
	out, err := b.newOutput(w, format, append(b.rateColumns(), "difference", "cause"))
	if err != nil {
		return nil, err
	}
	workers, err := stream(ctx, b, out, func() *auditor {
		return &auditor{
			rater:   b.newRater(out),
			charged: charged,
			domain:  moneyDomain(fieldCharged, -mostCharged),
			search:  &causeSearch{book: b, rater: b.catalog.NewRater(b.fit.Columns)},
			found:   AuditSummary{Tolerance: tolerance},
			causes:  map[string]*Cause{},
		}
	})
	if err != nil {
		return nil, err
	}
	all := workers[0]
	for _, w := range workers[1:] {
		all.merge(w)
	}
	return all.summary(), b.named(all.err())
}

// An auditor is the worker for Audit.
type auditor struct {
	*rater
	charged int // the column
	domain  *value.Domain
	search  *causeSearch
	found   AuditSummary
	causes  map[string]*Cause
}

func (a *auditor) rows(dst []byte, rows []sheet.Row) []byte {
	a.prepare(rows)
	for i := range rows {
		rated := a.rate(&rows[i], i)
		dst = a.row(dst, &rows[i], &a.risks[i], rated)
	}
	return dst
}

func (a *auditor) row(dst []byte, row *sheet.Row, risk *entry, rated *catalog.Row) []byte {
	var difference decimal.Decimal
	var cause string
	charged, checked := a.amountCharged(row, risk, rated)
	if checked {
		difference = a.calc.Sub(charged, rated.Total).Trim().Money()
		if difference.Abs().Cmp(a.found.Tolerance) <= 0 {
			a.found.Matched++
		} else {
			slips := a.search.slips(risk, risk.rate(a.Rater, nil), charged)
			cause = a.mismatch(slips, difference)
		}
	}
	a.list(row, risk, rated, difference, cause)
	dst = a.write(dst, row, rated)
	dst = a.amount(dst, difference, checked)
	dst = a.text(dst, cause)
	return a.endPolicy(dst, risk)
}

// amountCharged reads the charged amount of a rated row. If it cannot, it adds why to the row's message.
func (a *auditor) amountCharged(row *sheet.Row, risk *entry, rated *catalog.Row) (decimal.Decimal, bool) {
	if rated.Status != result.Rated {
		return decimal.Decimal{}, false
	}
	text := risk.Cells[a.charged]
	v, err := a.domain.Parse(text)
	var problem string
	switch {
	case err == nil:
		problem = a.chargedTwice(risk, v.Num)
	case strings.TrimSpace(text) == "":
		problem = "charged is empty, so there is nothing to compare"
	default:
		problem = a.domain.Explain(text, err)
	}
	if problem == "" {
		return v.Num, true
	}
	a.count(row.Line, result.Rated, []result.Error{{Code: "bad_charged", Field: fieldCharged, Message: problem}})
	message := append(a.appendLine(nil, row.Line), problem...)
	a.message = appendPart(message, string(a.message))
	return decimal.Decimal{}, false
}

// chargedTwice says what is wrong if one of a policy's rows has another charged amount.
func (a *auditor) chargedTwice(risk *entry, charged decimal.Decimal) string {
	for i := 1; i <= len(risk.more); i++ {
		text := risk.policy.Rows[i][a.charged]
		if strings.TrimSpace(text) == "" {
			continue
		}
		v, err := a.domain.Parse(text)
		if err != nil || v.Num.Cmp(charged) != 0 {
			return fmt.Sprintf("charged is %v, but %s on %s %d; give the whole policy's amount, once or on every row",
				charged, phrase.Quote(text), risk.policy.Unit, risk.policy.Lines[i])
		}
	}
	return ""
}

// mismatch counts a row that is off by more than the tolerance, and returns the text of its cause.
func (a *auditor) mismatch(slips []slip, difference decimal.Decimal) string {
	side := &a.found.Overcharged
	if difference.Sign() < 0 {
		side = &a.found.Undercharged
	}
	a.addMismatches(side, Mismatches{Rows: 1, Amount: difference.Abs()})
	if len(slips) == 0 {
		slips = []slip{{Unexplained, Unexplained}}
	}
	texts := make([]string, len(slips))
	for i, s := range slips {
		texts[i] = s.text
		if !slices.ContainsFunc(slips[:i], func(earlier slip) bool { return earlier.kind == s.kind }) {
			a.addCause(Cause{Cause: s.kind, Rows: 1, Difference: difference})
		}
	}
	return strings.Join(texts, "; ")
}

func (a *auditor) addMismatches(sum *Mismatches, m Mismatches) {
	sum.Rows += m.Rows
	sum.Amount = a.calc.Add(sum.Amount, m.Amount)
}

func (a *auditor) addCause(c Cause) {
	sum := a.causes[c.Cause]
	if sum == nil {
		sum = &Cause{Cause: c.Cause}
		a.causes[c.Cause] = sum
	}
	sum.Rows += c.Rows
	sum.Difference = a.calc.Add(sum.Difference, c.Difference)
}

func (a *auditor) merge(other *auditor) {
	a.rater.merge(other.rater)
	a.found.Matched += other.found.Matched
	a.addMismatches(&a.found.Overcharged, other.found.Overcharged)
	a.addMismatches(&a.found.Undercharged, other.found.Undercharged)
	for _, c := range other.causes {
		a.addCause(*c)
	}
}

func (a *auditor) summary() *AuditSummary {
	s := a.found
	s.Summary = *a.rater.summary()
	s.Causes = []Cause{}
	s.Unchecked = s.Policies - s.Matched - s.Overcharged.Rows - s.Undercharged.Rows
	s.Net = a.calc.Sub(s.Overcharged.Amount, s.Undercharged.Amount)
	for _, c := range a.causes {
		s.Causes = append(s.Causes, *c)
	}
	slices.SortFunc(s.Causes, func(x, y Cause) int { return cmp.Or(y.Rows-x.Rows, strings.Compare(x.Cause, y.Cause)) })
	return &s
}
