package web

import (
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// mostUngrouped is how many optional inputs with no group a first screen has room for.
const mostUngrouped = 6

// essentials returns the inputs that a form keeps in view, which are those that price a risk. They depend
// on the edition alone, so that no answer moves a field. They are:
//   - what is required or has a message for when it is needed, and what a required input is worked out from
//   - the limit of the first coverage
//   - each option that always has one of its listed values, as a deductible does
//   - whatever the manual puts in no group, if that is not too much
func essentials(e *catalog.Edition) map[*manual.Input]bool {
	essential := map[*manual.Input]bool{}
	sources := sourceFinder{edition: e, inputs: essential, seen: map[string]bool{}}
	ungrouped := map[*manual.List][]*manual.Input{}
	for _, in := range e.Inputs {
		attrs := in.Block.Attrs
		isAlwaysAsked := attrs["when"] == nil
		switch {
		case isNeverAsked(in) || in.IsBusiness() || in.IsCapField() || in.Role == manual.Attestation:
		case isAlwaysAsked && attrs["required"] != nil && !isFalse(attrs["required"]):
			essential[in] = true
			sources.add(attrs["default"])
		case isAlwaysAsked && (attrs["needed"] != nil || isChoiceOfCover(in)):
			essential[in] = true
		case attrs["group"] == nil && in.Role != manual.Question:
			ungrouped[in.List] = append(ungrouped[in.List], in)
		}
	}
	coverages := e.BlocksOf("coverage")
	if len(coverages) > 0 {
		sources.add(coverages[0].Attrs["limit"])
	}
	for _, inputs := range ungrouped {
		for _, in := range inputs {
			essential[in] = essential[in] || len(inputs) <= mostUngrouped || in.Role == manual.Fact && in.Block.Attrs["default"] == nil
		}
	}
	return essential
}

func isChoiceOfCover(in *manual.Input) bool {
	fallback := in.Block.Attrs["default"]
	return in.Role == manual.Option && len(in.Values) > 0 && fallback != nil && fallback.IsLiteral() && !value.IsNothing(fallback.Text)
}

// isNeverAsked reports whether an input is not a person's to give.
func isNeverAsked(in *manual.Input) bool {
	return in.Role == manual.ChangeDate || isFalse(in.Block.Attrs["when"])
}

func isFalse(x *syntax.Expr) bool { return x != nil && x.Op == syntax.OpBool && x.Text == "false" }

// A sourceFinder collects the inputs that expressions read, directly or through a let.
type sourceFinder struct {
	edition *catalog.Edition
	inputs  map[*manual.Input]bool
	seen    map[string]bool
}

func (f sourceFinder) add(x *syntax.Expr) {
	if x == nil {
		return
	}
	for _, arg := range x.Args {
		f.add(arg)
	}
	if x.Op != syntax.OpName || f.seen[x.Text] {
		return
	}
	f.seen[x.Text] = true
	in := f.edition.Input(x.Text)
	if in != nil {
		f.inputs[in] = true
	}
	for _, let := range f.edition.BlocksOf("let") {
		if let.Name == x.Text {
			f.add(let.Attrs["value"])
		}
	}
}
