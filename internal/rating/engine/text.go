package engine

import (
	"github.com/ratebook-go/ratebook/internal/decimal"
	mv "github.com/ratebook-go/ratebook/internal/manual/value"
)

// appendRule appends a rule's message with its citation.
func (r *Run) appendRule(b []byte, rule *rule) []byte {
	b = r.appendText(b, rule.message)
	if rule.cite != "" {
		b = append(append(append(b, " ("...), rule.cite...), ')')
	}
	return b
}

func (r *Run) text(n *node) string {
	if n == nil {
		return ""
	}
	if n.quoted {
		return n.name
	}
	return r.words.keep(r.appendText(r.words.scratch[:0], n))
}

func (r *Run) appendText(b []byte, n *node) []byte {
	parts := 1000 // lets that repeat one another could otherwise make a message of any length
	return r.appendParts(b, n, &parts)
}

func (r *Run) appendParts(b []byte, n *node, parts *int) []byte {
	if *parts--; *parts < 0 {
		return b
	}
	switch {
	case n.quoted:
		return append(b, n.name...)
	case n.kind != kindMessage:
		if v := r.peek(n); v.State == mv.Known {
			return r.appendDisplay(b, n.typ, tidy(n, v))
		}
		return append(b, "(not given)"...)
	case n.op == opChoose && r.peek(n.args[0]).IsYes():
		return r.appendParts(b, n.args[1], parts)
	case n.op == opChoose:
		return r.appendParts(b, n.args[2], parts)
	}
	for _, part := range n.args {
		b = r.appendParts(b, part, parts)
	}
	return b
}

// tidy drops the zeros that arithmetic leaves at the end of a number. A printed figure keeps its own.
func tidy(n *node, v value) value {
	for n.op == opMemo {
		n = n.args[0]
	}
	if n.op == opApply && (n.name == "*" || n.name == "/") || n.op == opVariable {
		v.Num = v.Num.Trim()
	}
	return v
}

// symbol returns the text of a known value, which for one that the edition never mentions is in the risk's own cell.
func (r *Run) symbol(v value) string {
	if id := v.Num.Coef(); id < 0 {
		in := r.plan.inputs[-1-id]
		return in.Tidy(r.cell(in))
	}
	return r.plan.Edition.Symbols.Format(mv.Text, v)
}

func (r *Run) appendFormat(b []byte, t mv.Type, v value) []byte {
	if t.IsText() {
		return append(b, r.symbol(v)...)
	}
	return t.AppendFormat(b, v)
}

func (r *Run) appendDisplay(b []byte, t mv.Type, v value) []byte {
	if t.InDollars(v) {
		return v.Num.AppendDollars(b)
	}
	return r.appendFormat(b, t, v)
}

func (r *Run) number(d decimal.Decimal) string { return r.words.keep(d.Append(r.words.scratch[:0])) }

// format writes a known value as a risk would give it.
func (r *Run) format(t mv.Type, v value) string {
	if t.IsText() {
		return r.symbol(v)
	}
	return r.words.keep(t.AppendFormat(r.words.scratch[:0], v))
}

// formats writes a known value as a risk would give it, and as a person would.
func (r *Run) formats(t mv.Type, v value) (format, display string) {
	if format = r.format(t, v); !t.InDollars(v) {
		return format, format
	}
	return format, r.words.keep(v.Num.AppendDollars(r.words.scratch[:0]))
}
