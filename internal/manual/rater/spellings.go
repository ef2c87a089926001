package rater

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/rater/calc"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

// No plain formula can do all that spelling.Fold does. So a formula takes out case and the usual
// punctuation, and the Values sheet lists what is then left of each spelling that Ratebook takes.

// spellings are the ranges of such a list.
type spellings struct{ rows, keys, values string }

// punctuation is what does not matter in a text that starts with a letter. In a number it may.
var punctuation = []string{" ", "_", "-", ".", ",", "/", "'", "(", ")", "&", ":", "’", "–", "—", "®", "™"}

// loose returns what loosened makes of a text.
func loose(text string) string {
	text = strings.ToLower(strings.Join(strings.Fields(text), " "))
	first, _ := utf8.DecodeRuneInString(text)
	if !unicode.IsLower(first) || strings.HasSuffix(text, "-") {
		return text
	}
	for _, mark := range punctuation {
		text = strings.ReplaceAll(text, mark, "")
	}
	return text
}

// loosened returns the cell that has a trimmed text without case and punctuation.
func (b *builder) loosened(name, text string) string {
	lower := "LOWER(" + text + ")"
	bare := lower
	for _, mark := range punctuation {
		bare = fmt.Sprintf(`SUBSTITUTE(%s,"%s","")`, bare, mark)
	}
	keepsMarks := anyOf(fmt.Sprintf("EXACT(LOWER(LEFT(%s,1)),UPPER(LEFT(%[1]s,1)))", text), fmt.Sprintf(`RIGHT(%s,1)="-"`, text))
	return b.cell(name+" without case and punctuation", when(keepsMarks, lower, bare))
}

// variants returns the ways in which a text may come: as it is, folded, and with zeros before its first digits.
func variants(text string) []string {
	const mostZeros = 3
	folded := spelling.Fold(text)
	all := []string{text, folded}
	digit := strings.IndexAny(folded, "0123456789")
	for zeros := 1; digit >= 0 && zeros <= mostZeros; zeros++ {
		all = append(all, folded[:digit]+strings.Repeat("0", zeros)+folded[digit:])
	}
	return all
}

// spellingsOf lists the spellings of an input's values, or of a number's aliases. It returns nil if there are none.
func (b *builder) spellingsOf(in *manual.Input) *spellings {
	var known []string
	for _, pair := range in.Block.Attrs["value_aliases"].Pairs() {
		for _, alias := range pair.Value.Elements() {
			known = append(known, alias.Text)
		}
	}
	switch in.Type {
	case value.Choice:
		known = append(in.Texts(), known...)
	case value.YesNo:
		known = append(known, "yes", "y", "true", "t", "1", "x", "no", "n", "false", "f", "0", "none")
	}
	for _, suffix := range in.Block.Texts("suffixes") {
		for _, text := range slices.Clone(known) {
			known = append(known, text+" "+suffix)
		}
	}
	return b.listSpellings(in.Domain, known)
}

// mentionedTexts lists the spellings of the texts that a field of free text can be found equal to.
func (b *builder) mentionedTexts() *spellings {
	if b.texts != nil {
		return b.texts
	}
	e := b.plan.Edition
	var known []string
	mention := func(t value.Type, v value.Value) {
		if t.IsText() && v.State == value.Known {
			known = append(known, e.Symbols.Format(t, v))
		}
	}
	for _, n := range b.plan.Nodes {
		if n.Op == plan.Const {
			mention(n.Type, n.Value)
		}
	}
	for _, in := range e.Inputs {
		known = append(known, in.Texts()...)
	}
	for _, t := range e.Tables {
		for _, row := range t.Entries {
			mention(t.Figures.Type, row.Value)
			for k, p := range row.Keys {
				for _, span := range p.Spans {
					mention(t.Keys[k].Type, span.Low)
				}
			}
		}
	}
	slices.Sort(known)
	b.texts = b.listSpellings(value.NewDomain("text", "Any text", value.Text, e.Symbols), slices.Compact(known))
	return b.texts
}

// listSpellings lists those variants of the known texts that the domain takes, unless the same list is there already.
func (b *builder) listSpellings(d *value.Domain, known []string) *spellings {
	var keys []string
	meanings := map[string]value.Value{}
	add := func(key string, v value.Value) {
		earlier, isTaken := meanings[key]
		if !isTaken {
			keys = append(keys, key)
		} else if earlier != v {
			v = value.Failure
		}
		meanings[key] = v
	}
	for _, text := range known {
		for _, variant := range variants(text) {
			v, err := d.Parse(variant)
			if err == nil && variant != "" && (d.Type != value.Text || v.Num.Coef() != value.UnknownText) {
				add(loose(variant), v)
			}
		}
	}
	for _, m := range d.Values {
		// A choice such as 2% or $500 may come as the number that a spreadsheet makes of it.
		n, err := (&value.Domain{Type: value.Number}).ParseAny(m.Text)
		key := calc.Of(n.Num).String()
		if err == nil && d.Type == value.Choice && meanings[key].State == value.Unset {
			add(key, m.Value)
		}
	}
	keys = slices.DeleteFunc(keys, func(key string) bool { return meanings[key].State != value.Known })
	for _, m := range d.Values {
		// Values that differ only in case or punctuation are taken as they are written. The last row that fits wins.
		if d.Type == value.Choice && meanings[loose(m.Text)] != m.Value {
			keys = append(keys, m.Text)
			meanings[m.Text] = m.Value
		}
	}
	if len(keys) == 0 {
		return nil
	}

	values := make([]calc.Value, len(keys))
	for i, key := range keys {
		values[i] = calc.Of(inCell(d.Type, meanings[key].Num))
		if d.Type.IsText() {
			values[i] = calc.OfText(b.textOf(meanings[key]))
		}
	}
	contents := fmt.Sprintf("%q %q", keys, values)
	if b.spellings[contents] == nil {
		b.values.Add()
		first := b.values.Add(texts(header, "Row", "Spelling", "Stands for")...) + 1
		for i, key := range keys {
			b.values.Add(&calc.Cell{Value: calc.OfInt(i + 1), Style: plain}, text(key, plain), &calc.Cell{Value: values[i], Style: plain})
		}
		last := b.values.Rows()
		b.spellings[contents] = &spellings{b.values.Range(0, first, last), b.values.Range(1, first, last), b.values.Range(2, first, last)}
	}
	return b.spellings[contents]
}
