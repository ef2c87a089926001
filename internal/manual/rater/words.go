package rater

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual/rater/calc"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

// describe writes a node much as a manual does, to label its row.
func (b *builder) describe(n *plan.Node) string {
	const deepest = 3
	return b.described(n, deepest)
}

func (b *builder) described(n *plan.Node, depth int) string {
	d := n.Op.Definition()
	switch {
	case b.names[n] != "":
		return b.names[n]
	case n.Op == plan.Const && n.Value.State == value.Known:
		return b.plan.Edition.Symbols.Format(n.Type, n.Value)
	case n.Op == plan.Const:
		return "null"
	case n.Input != nil:
		return n.Input.Name
	case n.Op == plan.Running && n.Sum < plan.FirstTally:
		return [...]string{plan.AmountSum: "amount", plan.SubtotalSum: "subtotal", plan.FeeSum: "fees", plan.TaxSum: "taxes"}[n.Sum]
	case n.Op == plan.Let:
		return b.described(n.Args[0], depth)
	case depth == 0 || len(n.Args) == 0 && n.Table == nil && n.Over == nil:
		return "…"
	}
	const mostArgs = 8
	sign := cmp.Or(d.Shown.Sign, " "+d.Name+" ")
	isInfix := len(n.Args) == 2 && (d.Shown.Sign != "" || d.Name != "" && !spelling.IsName(d.Name))
	var args []string
	if n.Over != nil {
		args = append(args, n.Over.Name)
	}
	for _, arg := range n.Args[:min(len(n.Args), mostArgs)] {
		part := b.described(arg, depth-1)
		if (isInfix || n.Op == plan.Choose) && strings.Contains(part, " ") && arg.Op != plan.Const && arg.Table == nil {
			part = "(" + part + ")"
		}
		args = append(args, part)
	}
	if len(n.Args) > mostArgs {
		args = append(args, "…")
	}
	list := "(" + strings.Join(args, ", ") + ")"
	switch {
	case isInfix:
		return strings.Join(args, sign)
	case n.Op == plan.Choose:
		return args[0] + " ? " + args[1] + " : " + args[2]
	case n.Op == plan.Lookup:
		return n.Table.Name + list
	case n.Op == plan.Listed:
		return d.Name + "(" + n.Table.Name + list + ")"
	}
	return d.Name + list
}

// message returns the formula that writes out a message, which may be nil.
func (b *builder) message(n *plan.Node, place int) string {
	if n == nil {
		return nothing
	}
	if !n.IsMessage {
		return b.shown(n, n.Type, place, "(not given)")
	}
	at := slotOf(n, place)
	t, written := b.terms[at]
	if written {
		return t.text
	}
	f := nothing
	if n.Op == plan.Choose {
		f = when(b.term(n.Args[0], place).is(one), b.message(n.Args[1], place), b.message(n.Args[2], place))
	} else {
		for _, part := range n.Args {
			f = concatenated(f, b.message(part, place))
		}
	}
	b.terms[at] = b.hold("A message", f, term{isText: true})
	return b.terms[at].text
}

// nothing is the formula of an empty text.
const nothing = `""`

func concatenated(formulas ...string) string {
	var parts []string
	for _, f := range formulas {
		if f != nothing {
			parts = append(parts, f)
		}
	}
	return cmp.Or(strings.Join(parts, "&"), nothing)
}

// cited adds a citation to a message's formula.
func cited(message, rule string) string {
	if rule == "" {
		return message
	}
	return concatenated(message, calc.Quote(" ("+rule+")"))
}

// about starts a message's formula with the element that it is about.
func about(e element, message string) string {
	if e.list == nil {
		return message
	}
	return concatenated(calc.Quote(e.numbered().Label()+": "), message)
}

// shown returns the formula that writes a node's value as a person would write that type.
func (b *builder) shown(n *plan.Node, t value.Type, place int, ifLacking string) string {
	c := b.constantOf(n)
	if c.holds && c.value.State == value.Known {
		return calc.Quote(b.plan.Edition.Symbols.Display(t, c.value))
	}
	x := b.settled(b.term(n, place))
	dollars := fmt.Sprintf(`TEXT(%s,IF(%[1]s=INT(%[1]s),"%s","%s"))`, x, calc.DollarsFormat, calc.CentsFormat)
	percent := fmt.Sprintf(`ROUND(%s*100,%d)&"%%"`, x, comparedPlaces)
	f := x.text + "&" + nothing
	switch t {
	case value.Choice, value.Text:
		f = x.text
	case value.Dollars, value.Money:
		f = dollars
	case value.Percent:
		f = percent
	case value.DollarsOrPercent:
		f = when(isShare(x.text), percent, dollars)
	case value.YesNo:
		f = when(x.is(one), yesText, noText)
	case value.Date:
		f = fmt.Sprintf(`TEXT(%s,"%s")`, x, calc.DateFormat)
	}
	return b.cell(element{n.List, place}.numbered().Says(b.describe(n)+", in words"), when(x.known(), f, calc.Quote(ifLacking)))
}

const (
	yesText = `"yes"`
	noText  = `"no"`
)

func isShare(x string) string { return allOf(x+">0", x+"<1") }
