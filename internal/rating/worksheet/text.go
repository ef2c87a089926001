// Package worksheet puts a rated risk into words: its steps, its sources, its errors and its warnings.
//
// It reads what an eval.Run has kept of the last risk, and works nothing again.
package worksheet

import (
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/eval"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/internal/rating/whatif"
)

// A Writer words the last risk of a run. It is for the run's goroutine.
type Writer struct {
	run     *eval.Run
	trials  whatif.Trials
	sources *sources // nil until the first quote
	buffer  []byte   // for building a string

	badValues map[badValue]string
}

// NewWriter returns a Writer for the run.
func NewWriter(run *eval.Run) *Writer { return &Writer{run: run} }

// Value returns an input or a let as a risk would give it, and whether it has a value. An element's has a flat name.
func (w *Writer) Value(name string) (string, bool) {
	element, name := w.run.Plan.Edition.CutElement(name)
	scope, found := w.run.Find(element)
	n := w.run.Plan.Named(name)
	if !found || n == nil || n.List != nil && n.List != element.List {
		return "", false
	}
	w.run.Enter(scope)
	v := w.run.Eval(n)
	if v.State != value.Known {
		return "", false
	}
	return w.Format(n.Type, v), true
}

// Format writes a known value as a risk would give it: "1000".
func (w *Writer) Format(t value.Type, v value.Value) string {
	if t.IsText() {
		return w.run.Text(v)
	}
	return w.keep(t.AppendFormat(w.buffer[:0], v))
}

// formats writes a known value as a risk would give it, and as a person would: "$1,000".
func (w *Writer) formats(t value.Type, v value.Value) (format, display string) {
	format = w.Format(t, v)
	if t.InDollars(v) {
		return format, w.keep(v.Num.AppendDollars(w.buffer[:0]))
	}
	return format, format
}

func (w *Writer) appendFormat(b []byte, t value.Type, v value.Value) []byte {
	if t.IsText() {
		return append(b, w.run.Text(v)...)
	}
	return t.AppendFormat(b, v)
}

// keep returns what was built in the buffer.
func (w *Writer) keep(b []byte) string {
	w.buffer = b
	return string(b)
}

// Text writes out a message, which may be nil.
func (w *Writer) Text(message *plan.Node) string {
	switch {
	case message == nil:
		return ""
	case message.Op == plan.Const && message.Type.IsText() && message.Value.State == value.Known:
		return w.run.Text(message.Value)
	}
	return w.keep(w.appendText(w.buffer[:0], message))
}

// says returns a rule's message with its citation.
func (w *Writer) says(rule *plan.Rule) string { return phrase.Cited(w.Text(rule.Message), rule.Cite) }

// mostParts bounds a message, which lets that repeat one another could otherwise make of any length.
const mostParts = 1000

func (w *Writer) appendText(b []byte, message *plan.Node) []byte {
	parts := mostParts
	return w.appendParts(b, message, &parts)
}

func (w *Writer) appendParts(b []byte, n *plan.Node, parts *int) []byte {
	*parts--
	switch {
	case *parts < 0:
		return b
	case !n.IsMessage:
		return w.appendDisplay(b, n)
	case n.Op == plan.Choose && w.run.Eval(n.Args[0]).IsYes():
		return w.appendParts(b, n.Args[1], parts)
	case n.Op == plan.Choose:
		return w.appendParts(b, n.Args[2], parts)
	}
	for _, part := range n.Args {
		b = w.appendParts(b, part, parts)
	}
	return b
}

// appendDisplay appends a node's value as a person would write it.
func (w *Writer) appendDisplay(b []byte, n *plan.Node) []byte {
	switch v := n.Tidy(w.run.Eval(n)); {
	case v.State != value.Known:
		return append(b, "(not given)"...)
	case n.Type.InDollars(v):
		return v.Num.AppendDollars(b)
	default:
		return w.appendFormat(b, n.Type, v)
	}
}
