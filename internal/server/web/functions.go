package web

import (
	"fmt"
	"hash/crc32"
	"html/template"
	"net/url"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/report"
	"github.com/ratebook-go/ratebook/result"
)

// None of these returns markup, so whatever a user or a manual wrote stays text.
var functions = template.FuncMap{
	"dollars": func(amount any) string { return report.Dollars(fmt.Sprint(amount)) },
	"grouped": report.Grouped, "words": func(name any) string { return report.Words(fmt.Sprint(name)) },
	"coverages": report.Coverages, "recap": report.Recap, "arithmetic": report.Arithmetic,
	"standing": report.Standing, "standings": report.Standings, "bookNotes": pageNotes, "spaced": spaced,
	"tableSummary": report.TableSummary, "cellChange": report.CellChange, "cause": report.Cause, "action": report.Action, "due": report.Due, "changed": report.Changed, "warnings": report.Warnings,
	"sentence": sentence, "signed": signed, "percent": percent, "when": when, "path": pathOf, "rowID": rowID, "join": strings.Join, "lower": strings.ToLower,
	"isUnderwriter": func(a policy.Actor) bool { return a.Role == policy.Underwriter },
	"unsigned":      func(amount string) string { return strings.TrimPrefix(amount, "-") },
	"pair":          func(a, b any) struct{ A, B any } { return struct{ A, B any }{a, b} },
	"reasons":       reasons, "unanswered": report.Unanswered,
	"charges": report.Charges, "premiumLabel": report.PremiumLabel, "isAnnual": report.IsAnnual, "capNote": report.CapNote, "riskParts": report.RiskParts,
	"deductible": report.Deductible, "within": report.Within, "requestName": report.RequestName, "daysBetween": daysBetween,
}

// functions returns the templates' functions that read the manuals.
func (s *Site) functions() template.FuncMap {
	return template.FuncMap{"wording": s.wordingOf, "program": s.programTitle}
}

// sentence starts a message with a capital, unless it starts with the name of a field or a file.
func sentence(text string) string {
	word, _, _ := strings.Cut(text, " ")
	first, size := utf8.DecodeRuneInString(text)
	if size == 0 || strings.ContainsAny(word, "_.:") {
		return text
	}
	return string(unicode.ToUpper(first)) + text[size:]
}

// signed writes a difference: "+$12", "−$3".
func signed(amount any) string {
	d, err := decimal.Parse(fmt.Sprint(amount))
	if err != nil {
		return ""
	}
	return [...]string{"−", "", "+"}[d.Sign()+1] + d.Abs().Dollars()
}

// when writes a time stamp to the minute.
func when(stamp string) string {
	t, err := time.Parse(time.RFC3339, stamp)
	if err == nil {
		return t.UTC().Format("2006-01-02 15:04 UTC")
	}
	return stamp
}

func pathOf(segments ...any) string {
	var b strings.Builder
	for _, segment := range segments {
		b.WriteString("/" + url.PathEscape(fmt.Sprint(segment)))
	}
	return b.String()
}

// rowID names a table's row on its page. A supplement's lines are told from the table's own by the file.
func rowID(file string, line int) string {
	return fmt.Sprintf("row-%d-%08x", line, crc32.ChecksumIEEE([]byte(file)))
}

// reasons returns the underwriting rules that wait for an answer, or else those that applied.
func reasons(u result.Underwriting, waiting bool) []result.Reason {
	var some []result.Reason
	for _, r := range u.Reasons {
		if (r.Decision == result.Incomplete) == waiting {
			some = append(some, r)
		}
	}
	return some
}
