package compile

import (
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

// An exprType is what an expression can be, or what some place needs it to be.
type exprType struct {
	kind   kind
	typ    value.Type    // if kind is kindValue
	domain *value.Domain // for text that comes from one input or key
	texts  []string      // every text that it can be, if that is known
	quoted bool          // a constant in quotes, texts[0], whose type the context may still settle
}

type kind uint8

const (
	kindValue   kind = iota
	kindNull         // null, which suits any type
	kindMessage      // text with values in it
	kindBad          // its fault is already reported
)

func typeOfDomain(d *value.Domain) exprType {
	if d.Type == value.Choice {
		return exprType{typ: d.Type, domain: d, texts: d.Texts()}
	}
	return exprType{typ: d.Type}
}

// settled returns the type, no longer open to its context.
func (t exprType) settled() exprType {
	t.quoted = false
	return t
}

// describe names the type in a fault. Types that it names alike can be mixed.
func (t exprType) describe() string {
	switch {
	case t.kind == kindMessage:
		return "a message"
	case t.typ.IsNumber():
		return "a number"
	case t.typ.IsText():
		return "text"
	case t.typ == value.YesNo:
		return "yes or no"
	}
	return "a date"
}

// isFlexible reports whether x is quoted text, or a choice between such texts, whose type the context may settle.
func (x *expr) isFlexible() bool {
	if x.Op == plan.Choose && x.kind == kindValue {
		return x.args[1].isFlexible() && x.args[2].isFlexible()
	}
	return x.quoted || x.kind == kindNull
}

// convert checks that x can stand where that type is wanted.
func (c *compiler) convert(x *expr, want exprType, pos syntax.Pos) *expr {
	isWanted := func(text string) bool { return slices.Contains(want.texts, text) }
	switch {
	case x.kind == kindBad || x.kind == kindNull || want.kind == kindBad || want.kind == kindNull:
		return x
	case x.quoted && want.kind == kindValue:
		return c.unquote(x, want)
	case x.Op == plan.Choose && x.isFlexible() && (want.typ != value.Choice || want.domain != nil):
		return c.choose(x.args[0], c.convert(x.args[1], want, pos), c.convert(x.args[2], want, pos), pos)
	case x.describe() != want.describe():
		return c.fault(pos, "this is %s, where %s is needed", x.describe(), want.describe())
	case x.texts != nil && want.texts != nil && !want.quoted && !slices.ContainsFunc(x.texts, isWanted):
		return c.fault(pos, "this is %s, so it can never be %s", phrase.Or(x.texts), phrase.Or(want.texts))
	case x.typ == value.Text || want.typ == value.Text:
		for _, text := range slices.Concat(x.texts, want.texts) {
			c.plan.Edition.Symbols.InternLoose(text)
		}
	}
	return x
}

// unquote reads quoted text as a value of the wanted type.
func (c *compiler) unquote(x *expr, want exprType) *expr {
	text := x.texts[0]
	n, t := plan.Node{Pos: x.Pos}, exprType{typ: want.typ}
	var err error
	switch {
	case want.typ == value.Text:
		n.Value = c.plan.Edition.Symbols.InternLoose(text)
	case want.domain != nil:
		t = want.settled()
		n.Value, err = want.domain.Parse(text)
		if err != nil {
			return c.fault(x.Pos, "%s", want.domain.Explain(text, err))
		}
	case want.typ == value.Choice:
		if !want.quoted && want.texts != nil && !slices.Contains(want.texts, text) {
			return c.fault(x.Pos, "the other side is never %q%s", text, phrase.Hint(text, want.texts))
		}
		return x
	default:
		reader := value.Domain{Type: want.typ}
		if want.typ.IsNumber() {
			reader.Type = value.Number
			if strings.Contains(text, "%") && want.typ != value.DollarsOrPercent {
				t.typ = value.Percent
			}
		}
		n.Value, err = reader.Parse(text)
		if err != nil {
			return c.fault(x.Pos, "%q %v, and %s is needed here", text, err, want.describe())
		}
	}
	return c.add(n, t)
}

// agree makes two operands the same kind of thing.
func (c *compiler) agree(a, b *expr, pos syntax.Pos) (left, right *expr) {
	if a.kind == kindMessage || b.kind == kindMessage {
		return c.fault(pos, "a message can only be shown; it cannot be compared or worked with"), b
	}
	if a.quoted || a.isFlexible() && !b.isFlexible() {
		return c.convert(a, b.exprType, pos), b
	}
	return a, c.convert(b, a.exprType, pos)
}

// unify returns a type that covers all of the alternatives, and each of them converted to it.
func (c *compiler) unify(alternatives []*expr, pos syntax.Pos) (exprType, []*expr) {
	// The first whose type is settled sets the type of the others.
	model := alternatives[max(0, slices.IndexFunc(alternatives, func(x *expr) bool { return !x.isFlexible() }))]
	t := exprType{kind: kindNull}
	var converted []*expr
	for _, x := range alternatives {
		if !model.isFlexible() && x != model {
			x = c.convert(x, exprType{kind: model.kind, typ: model.typ}, pos)
		}
		converted = append(converted, x)
		t = t.widened(x.settled())
	}
	return t, converted
}

// widened returns a type that covers both t and other, which are the same kind of thing.
func (t exprType) widened(other exprType) exprType {
	switch {
	case other.kind == kindNull:
	case t.kind == kindNull:
		return other
	case t.typ.IsNumber():
		t.typ = plan.CommonType(t.typ, other.typ)
	case t.typ.IsText():
		t.typ = max(t.typ, other.typ)
		if t.domain != other.domain {
			t.domain = nil
		}
		if t.texts == nil || other.texts == nil {
			t.texts = nil
		} else if t.domain == nil {
			t.texts = slices.Compact(slices.Sorted(slices.Values(slices.Concat(t.texts, other.texts))))
		}
	}
	return t
}
