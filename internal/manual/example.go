package manual

import (
	"fmt"
	"maps"
	"slices"

	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/risk"
)

// An Example is a risk with what it must come to. The expectations are its Block's attributes.
type Example struct {
	Block       *syntax.Block
	Source      *Source
	Risk        risk.Risk
	Supplements map[string]*syntax.File // made-up figures, by table
}

// Examples reads the examples of every edition.
func (p *Program) Examples() ([]*Example, syntax.Faults) {
	var examples []*Example
	var faults syntax.Faults
	r := &reader{faults: &faults}
	for _, source := range p.Editions {
		var blocks []*syntax.Block
		for _, f := range source.folders {
			files := r.rules(f.layer, f.examples)
			r.parse(syntax.ExampleFile)
			blocks = append(blocks, r.blocks(files)...)
		}
		risks := map[string]risk.Risk{}
		for _, b := range blocks {
			if b.Type == "risk" {
				risks[b.Name] = sharedRisk(b, &faults)
			}
		}
		for _, b := range blocks {
			if b.Type == "example" {
				examples = append(examples, p.example(b, source, risks, &faults))
			}
		}
	}
	return examples, faults
}

func sharedRisk(b *syntax.Block, faults *syntax.Faults) risk.Risk {
	shared := risk.Risk{}
	for name, e := range b.Attrs {
		if !syntax.IsFieldValue(e) || e.Op == syntax.OpNull {
			faults.Add(e.Pos, "%s must be a number, true, false or text in quotes", name)
		}
		setField(shared, name, e)
	}
	return shared
}

// RiskOf returns the fields in an example's object, with each list in flat names.
func RiskOf(object *syntax.Expr) risk.Risk {
	r := risk.Risk{}
	for _, pair := range object.Pairs() {
		setField(r, pair.Key.Text, pair.Value)
	}
	return r
}

func setField(r risk.Risk, name string, e *syntax.Expr) {
	if e.Op != syntax.OpList {
		r[name] = e.Text
		return
	}
	var elements []risk.Risk
	for _, element := range e.Args {
		elements = append(elements, RiskOf(element))
	}
	r.SetList(name, elements)
}

func (p *Program) example(b *syntax.Block, source *Source, risks map[string]risk.Risk, faults *syntax.Faults) *Example {
	x := &Example{Block: b, Source: source, Risk: risk.Risk{FieldProgram: p.Name}}
	if source.Name != Undated {
		x.Risk[FieldEffectiveDate] = source.Name
	}
	like := b.Attrs["like"]
	if like != nil {
		if risks[like.Text] == nil {
			faults.Add(like.Pos, "this edition's examples have no risk %q%s", like.Text, phrase.Hint(like.Text, slices.Sorted(maps.Keys(risks))))
		}
		maps.Copy(x.Risk, risks[like.Text])
	}
	own := RiskOf(b.Attrs["risk"])
	for name, text := range own {
		if text == "" {
			x.Risk = x.Risk.With(risk.Risk{name: ""}) // a list, or an element, goes with all of its fields
		}
	}
	maps.Copy(x.Risk, own)
	for _, pair := range b.Attrs["supplement"].Pairs() {
		if x.Supplements == nil {
			x.Supplements = map[string]*syntax.File{}
		}
		x.Supplements[pair.Key.Text] = &syntax.File{Name: fmt.Sprintf("%v (supplement)", pair.Key.Pos), Data: []byte(pair.Value.Text)}
	}
	if len(b.Blocks) == 0 && !slices.ContainsFunc(slices.Collect(maps.Keys(b.Attrs)), isExpectation) {
		faults.Add(b.Pos, "this example expects nothing; give it a total, a status or another expectation")
	}
	return x
}

func isExpectation(attr string) bool {
	return !slices.Contains([]string{"cite", "like", "sample", "risk", "supplement"}, attr)
}
