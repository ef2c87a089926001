package rater

import (
	"fmt"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual/rater/calc"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

// badMark stands for what a field does not take.
const badMark = `"‹not allowed›"`

// The days that a date field takes: those that a spreadsheet numbers with five digits or more, so that a year is not taken for one.
const (
	firstDay = 10000
	lastDay  = 2958465
)

// asTyped returns the cell that has what was typed in another as text.
func (b *builder) asTyped(name string, typed *calc.Cell) string {
	return b.cell(name+" as typed", fmt.Sprintf(`IFERROR(TRIM(%s&""),"#")`, typed.Ref()))
}

// A reading is a field whose formulas are being written.
type reading struct {
	*builder
	*plan.Input
	label  string
	source string // the cell that is typed in
	typed  string // that as text
}

// read writes the formulas that turn what is typed into a field's value, and the check that they can.
// What they cannot is empty to the rules, whose findings then do not count.
func (b *builder) read(f field) {
	in := b.plan.Inputs[f.input.Index]
	r := reading{builder: b, Input: in, label: f.name(), source: b.entries[f].Ref(), typed: b.asTyped(f.name(), b.entries[f])}
	sort := term{isText: in.Type.IsText(), empty: true}
	var parsed string
	switch in.Type {
	case value.Choice, value.YesNo:
		parsed = r.spelled(b.spellingsOf(in.Input), r.typed, badMark)
	case value.Text:
		parsed = r.text()
	default:
		parsed = r.number()
		if in.Type != value.Integer && in.Type != value.Dollars && in.Type != value.Date {
			sort.grain = typed
		}
	}
	parsed = b.cell(r.label+" as read", parsed)

	isBad := parsed + "=" + badMark
	isAbsent := r.typed + "=" + nothing
	if in.Declinable {
		isAbsent = b.cell("Whether "+r.label+" is declined", anyOf(isAbsent, r.declines(parsed)))
	}
	b.terms[slot{in.Field, f.place}] = b.hold(r.label+" as given", when(anyOf(isAbsent, isBad), absentMark(f), parsed), sort)
	reason := concatenated(calc.Quote(in.Label+` "`), "LEFT("+r.typed+",60)", calc.Quote(`" is not allowed; use `+in.Allowed()))
	b.check(f.element().numbered().Says(in.Label+" can be read"), invalidIf(allOf(not(isAbsent), isBad)), about(f.element(), reason))
}

// declines is the condition that what was typed is a way to leave the field empty.
func (r reading) declines(parsed string) string {
	isNothing := fmt.Sprintf(`ISNUMBER(FIND("|"&LOWER(%s)&"|","|-|0|$0|0%%|no|n|false|none|"))`, r.typed)
	if r.Type == value.Text {
		return isNothing
	}
	isNothing = allOf(parsed+"="+badMark, isNothing)
	if r.Type.IsNumber() && !r.KeepsZero() {
		return anyOf(isNothing, parsed+"=0")
	}
	return isNothing
}

// spelled is the value that a text spells, or else the other formula.
func (r reading) spelled(s *spellings, text, otherwise string) string {
	if s == nil {
		return otherwise
	}
	row := r.cell(r.label+": the row of its spelling", fmt.Sprintf("SUMPRODUCT(MAX((EXACT(%s,%s)+EXACT(%[1]s,%[3]s)>0)*%s))", s.keys, r.loosened(r.label, text), text, s.rows))
	return when(row+"=0", otherwise, fmt.Sprintf("INDEX(%s,%s)", s.values, row))
}

// text reads a text or a code. One that the edition never mentions stays as it is typed.
func (r reading) text() string {
	if r.Digits == 0 {
		return r.spelled(r.mentionedTexts(), r.typed, fmt.Sprintf(`SUBSTITUTE(SUBSTITUTE(%s,"%s","<"),"|","¦")`, r.typed, markStart))
	}
	const ending = len("-1234")
	length := "LEN(" + r.typed + ")"
	hasEnding := fmt.Sprintf(`LEFT(RIGHT(%s,%d),1)="-"`, r.typed, ending)
	code := r.cell(r.label+" without its ending", when(hasEnding, fmt.Sprintf("LEFT(%s,MAX(%s-%d,0))", r.typed, length, ending),
		when(fmt.Sprint(length, "=", r.Digits+ending-1), fmt.Sprintf("LEFT(%s,%d)", r.typed, r.Digits), r.typed)))
	padded := r.cell(r.label+" with its zeros", fmt.Sprintf(`RIGHT("00"&%s,%d)`, code, r.Digits))
	isCode := allOf(fmt.Sprintf("LEN(%s)<=%d", code, r.Digits), fmt.Sprintf(`LEFT(%s,1)<>"-"`, padded),
		fmt.Sprintf(`IFERROR(TEXT(VALUE(%s),"%s")=%s,FALSE)`, code, strings.Repeat("0", r.Digits), padded))
	return when(isCode, r.spelled(r.mentionedTexts(), padded, padded), badMark)
}

// number reads a number or a date, whether it is typed as one or as text.
func (r reading) number() string {
	fromText := fmt.Sprintf("IFERROR(VALUE(%s),%s)", r.typed, badMark)
	if r.Type != value.Date { // a spreadsheet would read these as dates and times
		isOther := anyOf(fmt.Sprintf(`ISNUMBER(FIND("/",%s))`, r.typed), fmt.Sprintf(`ISNUMBER(FIND(":",%s))`, r.typed), fmt.Sprintf(`IFERROR(FIND("-",%s),0)>1`, r.typed))
		fromText = when(isOther, badMark, fromText)
	}
	if r.Exact { // it may be a ratio
		bar := fmt.Sprintf(`FIND("/",%s)`, r.typed)
		fromText = fmt.Sprintf("IFERROR(VALUE(LEFT(%s,%s-1))/VALUE(RIGHT(%[1]s,LEN(%[1]s)-%[2]s)),%s)", r.typed, bar, fromText)
	}
	raw := r.cell(r.label+" as a number", when("ISNUMBER("+r.source+")", r.source, fromText))
	tidied := guarded(raw, trustedDigits)
	if r.Type == value.Date {
		tidied = "INT(" + raw + ")"
	}
	n := r.cell(r.label+" without binary noise", when("ISNUMBER("+raw+")", tidied, badMark))
	hasSign := fmt.Sprintf(`RIGHT(%s,1)="%%"`, r.typed)

	isWhole := allOf(n+"=INT("+n+")", not(allOf(hasSign, n+"<>0")))
	fits := always
	switch r.Type {
	case value.Integer, value.Dollars:
		fits = isWhole
	case value.Money:
		fits = allOf(n+"=ROUND("+n+",2)", not(hasSign))
	case value.DollarsOrPercent:
		fits = anyOf(isWhole, isShare(n))
	case value.Percent:
		fits = anyOf(n+"<5", hasSign) // 25 is far more likely a slip than 2,500%
	case value.Date:
		fits = allOf(fmt.Sprint(n, ">=", firstDay), fmt.Sprint(n, "<=", lastDay))
	}
	if r.Min.State == value.Known {
		fits = allOf(fits, n+">="+r.literal(r.Type, r.Min).text)
	}
	if r.Max.State == value.Known {
		fits = allOf(fits, n+"<="+r.literal(r.Type, r.Max).text)
	}
	read := when(fits, n, badMark)
	if len(r.Values) > 0 {
		read = r.listedNumber(n, hasSign)
	}
	return r.spelled(r.spellingsOf(r.Input.Input), r.typed, when("ISNUMBER("+n+")", read, badMark))
}

func (r reading) listedNumber(n, hasSign string) string {
	r.values.Add()
	first := r.values.Add(texts(header, r.Label+", as numbers", "", "")...) + 1
	for _, m := range r.Values {
		r.values.Add(&calc.Cell{Value: calc.Of(inCell(r.Type, m.Value.Num)), Style: plain})
	}
	listed := r.values.Range(0, first, r.values.Rows())
	isListed := func(x string) string { return fmt.Sprintf("SUMPRODUCT((%s=%s)*1)>0", listed, x) }
	otherwise := badMark
	if r.Type == value.Percent { // 10 can only mean a listed 10%
		share := guarded(n+"/100", trustedDigits)
		otherwise = when(allOf(not(hasSign), isListed(share)), share, badMark)
	}
	return when(isListed(n), n, otherwise)
}
