package value

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/decimal"
)

const (
	anyKey   = "*"
	emptyKey = "(none)"
)

// A Pattern is a key cell of a table: the set of values that its row is for.
type Pattern struct {
	Text  string // as written
	Any   bool   // every value, and none
	Empty bool   // an empty value
	Each  bool   // "each N" on a curve; N is the only span
	Spans []Span
}

// A Span is a run of values. A text or a yes or no is a span from itself to itself.
type Span struct {
	Low, High         Value // Unset if the span has no such end
	LowOpen, HighOpen bool  // whether that end is left out
}

// Point returns the pattern's value if it has exactly one.
func (p *Pattern) Point() (decimal.Decimal, bool) {
	if len(p.Spans) != 1 || p.Empty || p.Spans[0].Low != p.Spans[0].High {
		return decimal.Decimal{}, false
	}
	return p.Spans[0].Low.Num, true
}

// Matches reports whether the pattern takes in v, which is Known or Empty.
func (p *Pattern) Matches(v Value) bool {
	if p.Any || v.State == Empty {
		return p.Any || p.Empty
	}
	for _, s := range p.Spans {
		if inside(v, s.Low, s.LowOpen, 1) && inside(v, s.High, s.HighOpen, -1) {
			return true
		}
	}
	return false
}

func inside(v, end Value, open bool, side int) bool {
	c := v.Num.Cmp(end.Num)
	return end.State == Unset || c == side || c == 0 && !open
}

var groupSeparators = strings.NewReplacer(", or ", "|", ", ", "|", " or ", "|")

// Members returns the values that a key cell names, leaving out a star and "(none)".
func Members(cell string) []string {
	return slices.DeleteFunc(splitGroup(cell), func(part string) bool {
		return part == "" || part == anyKey || strings.EqualFold(part, emptyKey)
	})
}

func splitGroup(cell string) []string {
	parts := strings.Split(groupSeparators.Replace(cell), "|")
	for i := range parts {
		parts[i] = strings.TrimSpace(parts[i])
	}
	return parts
}

var (
	leadingWords = strings.NewReplacer("under ", "<", "below ", "<", "less than ", "<", "fewer than ", "<", "up to ", "<=", "at most ", "<=", "≤", "<=",
		"over ", ">", "above ", ">", "more than ", ">", "greater than ", ">", "at least ", ">=", "≥", ">=", " through ", " to ")
	trailingWords = regexp.MustCompile(`^(.+?) (?:or|and|&) (?:(more|over|above|greater|higher|older|up)|less|fewer|under|below|lower|younger)$`)
)

// inSigns rewrites a band of numbers that is in words, as manuals print them: "under 25", "65 and over".
func (d *Domain) inSigns(cell string) string {
	if !d.Type.IsNumber() || !strings.ContainsFunc(cell, func(r rune) bool { return r > '9' }) {
		return cell
	}
	lower := strings.ToLower(cell)
	found := trailingWords.FindStringSubmatch(lower)
	if found != nil && found[2] != "" {
		return ">=" + found[1]
	}
	if found != nil {
		return "<=" + found[1]
	}
	signed := leadingWords.Replace(lower)
	if signed != lower {
		return signed
	}
	return cell
}

// ParsePattern reads a key cell.
func (d *Domain) ParsePattern(cell string) (*Pattern, error) {
	p := &Pattern{Text: cell, Any: cell == anyKey}
	if p.Any {
		return p, nil
	}
	if cell == "" {
		return nil, fmt.Errorf("%s is blank; give a value, %s for any value, or %s for an empty one", d.Name, anyKey, emptyKey)
	}
	if d.Type.IsNumber() {
		cell = strings.ReplaceAll(cell, "\u00a0", " ") // as in a band that was pasted from a PDF
	}
	parts := splitGroup(d.inSigns(cell))
	if _, whole := d.exact[cell]; whole {
		parts = []string{cell}
	} else if step, ok := strings.CutPrefix(strings.ToLower(cell), "each "); ok && d.Type.IsNumber() {
		parts = []string{step}
		p.Each = true
	}
	for _, part := range parts {
		if strings.EqualFold(part, emptyKey) {
			p.Empty = true
			continue
		}
		spans, err := d.spans(part)
		if err != nil {
			return nil, err
		}
		p.Spans = append(p.Spans, spans...)
	}
	return p, nil
}

// ParseCell reads one value in a cell of a table. A table may have rows for numbers that an input does not allow.
func (d *Domain) ParseCell(text string) (Value, error) {
	text = strings.TrimSpace(text)
	var v Value
	var err error
	switch d.Type {
	case Text:
		return d.symbols.InternLoose(d.Tidy(text)), nil
	case Choice:
		v, err = d.Parse(text)
	default:
		v, err = d.Parse(text)
		if err != nil {
			v, err = d.ParseAny(text)
		}
	}
	if err != nil {
		return v, fmt.Errorf("%s", d.Explain(text, err))
	}
	return v, nil
}

func (d *Domain) spans(part string) ([]Span, error) {
	v, err := d.ParseCell(part)
	if err == nil {
		return []Span{{Low: v, High: v}}, nil
	}
	low, high, banded := cutBand(part)
	if !banded && d.Type.IsNumber() && strings.Contains(part, " ") {
		return nil, fmt.Errorf("%w; write a band as 25 to 64, <25 or 65+", err)
	}
	if !banded || d.Type == YesNo {
		return nil, err
	}
	var s Span
	if low != "" {
		low, s.LowOpen = cutComparison(low, ">")
		s.Low, err = d.ParseCell(low)
		if err != nil {
			return nil, err
		}
	}
	if high != "" {
		high, s.HighOpen = cutComparison(high, "<")
		s.High, err = d.ParseCell(high)
		if err != nil {
			return nil, err
		}
	}
	if d.Type == Choice {
		return d.run(s, part)
	}
	if low != "" && high != "" && s.Low.Num.Cmp(s.High.Num) >= 0 && (s.Low != s.High || s.LowOpen || s.HighOpen) {
		return nil, fmt.Errorf("the band %q has nothing in it; put its lower end first", part)
	}
	return []Span{s}, nil
}

// run returns the listed values from one end of the span to the other.
func (d *Domain) run(s Span, part string) ([]Span, error) {
	first := 0
	last := len(d.Values) - 1
	if s.Low.State == Known {
		first = d.Index(s.Low)
		if s.LowOpen {
			first++
		}
	}
	if s.High.State == Known {
		last = d.Index(s.High)
		if s.HighOpen {
			last--
		}
	}
	if first > last {
		return nil, fmt.Errorf("the band %q has nothing in it; it runs in the order of the values of %s", part, d.Name)
	}
	var spans []Span
	for _, m := range d.Values[first : last+1] {
		spans = append(spans, Span{Low: m.Value, High: m.Value})
	}
	return spans, nil
}

// cutBand splits a band into its ends, one of which may be "".
func cutBand(s string) (low, high string, ok bool) {
	for _, separator := range []string{" to ", "–", "-"} {
		low, high, ok = strings.Cut(s, separator)
		if ok && strings.Trim(low, "<>= ") != "" && high != "" && strings.Count(s, separator) == 1 {
			return low, high, true
		}
	}
	low, ok = strings.CutSuffix(s, "+")
	if ok && low != "" {
		return low, "", true
	}
	if strings.HasPrefix(s, "<") {
		return "", s, true
	}
	return s, "", strings.HasPrefix(s, ">")
}

// cutComparison takes ">" or ">=" off the front of a band's end, and reports whether that end is left out.
func cutComparison(s, sign string) (string, bool) {
	s, compared := strings.CutPrefix(strings.TrimSpace(s), sign)
	s, included := strings.CutPrefix(s, "=")
	return s, compared && !included
}
