package examples

import (
	"fmt"

	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// Reach says which of a program's steps, or of its underwriting rules, apply in some example.
type Reach struct {
	Reached   int         `json:"reached"`
	Unreached []Unreached `json:"unreached"`
}

// Unreached is a step or rule that applies in no example.
type Unreached struct {
	Name  string `json:"name"`
	Place string `json:"place"`
}

// identity tells a block by where it is written, which is the same in each edition that inherits it.
func identity(b *syntax.Block) string { return fmt.Sprint(b.Pos, ":", b.Pos.Column, b.Type) }

// reach fills in the report's Steps and Underwriting, from the blocks that its examples reached.
func (r *Report) reach(p *catalog.Program) error {
	r.Steps.Unreached = []Unreached{}
	r.Underwriting.Unreached = []Unreached{}
	reached := map[string]bool{}
	seen := map[string]bool{}
	for _, x := range r.Examples {
		for _, b := range x.Reached {
			reached[identity(b)] = true
		}
	}
	tally := func(into *Reach, b *syntax.Block, name string) {
		id := identity(b)
		switch {
		case seen[id]:
		case reached[id]:
			into.Reached++
		default:
			into.Unreached = append(into.Unreached, Unreached{name, b.Pos.String()})
		}
		seen[identity(b)] = true
	}
	for i := range p.Editions {
		e, err := p.Edition(i)
		if err != nil {
			return err
		}
		for _, b := range e.Blocks {
			switch b.Type {
			case "underwriting":
				tally(&r.Underwriting, b, b.Title())
			case "fee", "tax", "minimum_premium", "renewal_cap":
				tally(&r.Steps, b, b.Title())
			case "premium", "routine":
				for _, step := range b.Blocks {
					if step.Type != "use" {
						tally(&r.Steps, step, step.Title()+" of "+b.Title())
					}
				}
			}
		}
	}
	return nil
}
