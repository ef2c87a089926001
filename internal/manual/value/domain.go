package value

import (
	"math"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
)

// A Domain is the set of values that an input or a table key may take, and the ways to spell them.
type Domain struct {
	Name, Label string
	Type        Type
	Values      []Member // in declared order; empty if any value of the type will do
	Min, Max    Value    // Known if there is such a bound
	Digits      int
	Exact       bool // a number may be of any length, or a ratio such as 1100/1234

	symbols  *Symbols
	exact    map[string]Value
	folded   map[string]Value // Failed for a spelling that fits two values
	suffixes []string         // folded
}

// NewDomain returns a domain that takes any value of its type, until some are added to it. Its texts are kept in symbols.
func NewDomain(name, label string, t Type, symbols *Symbols) *Domain {
	return &Domain{Name: name, Label: label, Type: t, symbols: symbols, exact: map[string]Value{}, folded: map[string]Value{}}
}

// A Member is one listed value of a Domain.
type Member struct {
	Text, Label string
	Value       Value
}

// IsName reports whether the value is a name such as non_owner, which its label restates, and not a code such as 02 or DP1.
func (m Member) IsName() bool { return m.Text == strings.ToLower(m.Text) && spelling.IsName(m.Text) }

// Parse reads a value as a person or a spreadsheet wrote it. It does not
// allocate. Explain words its error.
func (d *Domain) Parse(text string) (Value, error) {
	if v, ok := d.exact[text]; ok {
		return v, nil
	}
	if len(d.folded) > 0 {
		if v, ok := d.spelled(text); ok {
			return v, nil
		}
	}
	v, err := d.ParseAny(text)
	switch {
	case err != nil:
		return v, err
	case len(d.Values) > 0:
		return d.listed(v, text)
	case d.Min.State == Known && v.Num.Cmp(d.Min.Num) < 0, d.Max.State == Known && v.Num.Cmp(d.Max.Num) > 0:
		return v, errRange
	case d.Type == Percent && v.Num.Cmp(decimal.Int(5)) >= 0 && !strings.Contains(text, "%"):
		return v, errPercent // "25" is far more likely a slip than 2,500%
	}
	return v, nil
}

// WholeRange returns the whole numbers that Parse takes as they are when they
// are written in plain digits, if the domain is one of such numbers.
func (d *Domain) WholeRange() (least, most int64, ok bool) {
	least = 0
	most = math.MaxInt64
	ok = (d.Type == Number || d.Type == Integer || d.Type == Dollars || d.Type == Money) && len(d.Values) == 0 && len(d.folded) == 0
	if ok && d.Min.State == Known {
		least, ok = d.Min.Num.Int64()
	}
	if ok && d.Max.State == Known {
		most, ok = d.Max.Num.Int64()
	}
	return max(least, 0), most, ok
}

// ParseAny reads any value of the domain's type.
func (d *Domain) ParseAny(text string) (Value, error) {
	switch d.Type {
	case Choice:
		return Value{}, errNotListed
	case Text:
		return d.parseText(text)
	case YesNo:
		return parseYesNo(text)
	case Date:
		day, err := civil.Parse(text)
		return OfInt(int64(day)), err
	}
	if d.Exact {
		if n, err := decimal.ParseExact(strings.TrimSpace(text)); err == nil {
			return Of(n), nil
		}
	}
	n, err := parseAs(d.Type, text)
	return Of(n), err
}

func (d *Domain) spelled(text string) (Value, bool) {
	var buf [48]byte
	key := spelling.AppendFold(buf[:0], text)
	v := d.folded[string(key)]
	for _, suffix := range d.suffixes {
		n := len(key) - len(suffix)
		if v.State == Unset && n > 0 && string(key[n:]) == suffix {
			v = d.folded[string(key[:n])]
		}
	}
	return v, v.State == Known
}

func (d *Domain) listed(v Value, text string) (Value, error) {
	i := d.Index(v)
	if i < 0 && d.Type == Percent && !strings.Contains(text, "%") {
		share, _ := v.Num.Div(decimal.Int(100)) // "10" can only mean a listed 10%
		i = d.Index(Of(share))
	}
	if i < 0 {
		return v, errNotListed
	}
	return d.Values[i].Value, nil
}

// Index returns v's place among the listed values, or -1.
func (d *Domain) Index(v Value) int {
	return slices.IndexFunc(d.Values, func(m Member) bool { return m.Value.Num.Cmp(v.Num) == 0 })
}

func (d *Domain) parseText(text string) (Value, error) {
	if d.Digits > 0 {
		var ok bool
		text, ok = d.code(text)
		if !ok {
			return Value{}, errDigits
		}
	}
	var buf [48]byte
	if id, ok := d.symbols.loose[string(spelling.AppendFold(buf[:0], text))]; ok {
		return OfInt(id), nil
	}
	return OfInt(UnknownText), nil
}

// code returns the digits of a code, without an ending such as a ZIP's "-1234".
// A spreadsheet may have dropped up to two leading zeros, or added ".0".
func (d *Domain) code(text string) (string, bool) {
	text = strings.TrimSuffix(strings.TrimSpace(text), ".0")
	if code, ending, ok := strings.Cut(text, "-"); ok && len(ending) == 4 && spelling.IsDigits(ending) {
		text = code
	} else if len(text) == d.Digits+4 && spelling.IsDigits(text) {
		text = text[:d.Digits]
	}
	return text, spelling.IsDigits(text) && len(text) <= d.Digits && len(text) >= d.Digits-2
}

// Tidy returns the text of a Text value in its usual form.
func (d *Domain) Tidy(text string) string {
	if code, ok := d.code(text); ok && d.Digits > 0 {
		return strings.Repeat("0", d.Digits-len(code)) + code
	}
	return strings.TrimSpace(text)
}

// Texts returns the listed values as a risk would give them.
func (d *Domain) Texts() []string {
	texts := make([]string, len(d.Values))
	for i, m := range d.Values {
		texts[i] = m.Text
	}
	return texts
}

// Add lists a value, unless it is listed already.
func (d *Domain) Add(text, label string) error {
	if _, ok := d.exact[text]; ok {
		return nil
	}
	var v Value
	if d.Type == Choice {
		v = d.symbols.Intern(text)
		d.spell(text, v)
	} else {
		var err error
		v, err = d.ParseAny(text)
		if err != nil {
			return err
		}
		text = d.symbols.Format(d.Type, v)
	}
	d.exact[text] = v
	d.Values = append(d.Values, Member{text, label, v})
	return nil
}

// spell makes any spelling of text stand for v.
func (d *Domain) spell(text string, v Value) {
	key := spelling.Fold(text)
	if old, taken := d.folded[key]; taken && old != v {
		v = Value{State: Failed}
	}
	d.folded[key] = v
}

// AddAlias makes any spelling of alias stand for v. It reports false if one stands for another value already.
func (d *Domain) AddAlias(alias string, v Value) bool {
	d.spell(alias, v)
	return d.folded[spelling.Fold(alias)] == v
}

// AddSuffix lets a word such as "County" follow any listed value.
func (d *Domain) AddSuffix(word string) { d.suffixes = append(d.suffixes, spelling.Fold(word)) }

// Lists reports whether text is some spelling of a listed value.
func (d *Domain) Lists(text string) bool {
	_, ok := d.spelled(text)
	return ok
}

// Same reports whether two texts give the same value.
func (d *Domain) Same(a, b string) bool {
	if a == b {
		return true
	}
	if d.Type == Text {
		// Parse gives one value to every text that the edition does not mention.
		return spelling.Fold(d.Tidy(a)) == spelling.Fold(d.Tidy(b))
	}
	x, errX := d.Parse(a)
	y, errY := d.Parse(b)
	return errX == nil && errY == nil && x.Num.Cmp(y.Num) == 0
}
