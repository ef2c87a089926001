package check

import (
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// unused finds the tables, lets, routines and inputs that no rule reads.
func (r *reviewer) unused(e *catalog.Edition) {
	listing := map[string]bool{} // the tables that give an input or key its values
	for _, b := range e.Blocks {
		table, _, _ := strings.Cut(b.Text("values_from"), ".")
		listing[table] = true
	}
	for _, b := range e.Blocks {
		when := b.Attrs["when"]
		switch {
		case e.Plan.Used[b.ID()]:
		case b.Type == "table" && !listing[b.Name], b.Type == "let", b.Type == "routine":
			r.add(CodeUnused, b.Pos, "no rule uses the %s %s; use it, or take it out (an edition drops what it inherits with remove = [%q])", b.Type, b.Name, b.ID())
		case b.Type != "input", b.Name == manual.FieldEffectiveDate:
		case e.Input(b.Name).Role == manual.Option:
			r.add(CodeUnused, b.Pos, "no rule uses the option %s, so a risk that asks for it is not charged; use it, or take it out", b.Name)
		case b.Attrs["cite"] != nil && b.Attrs["max"] != nil: // its bound is a rule of the manual
		case !r.useful[b.Name] && (when == nil || when.Op != syntax.OpBool || when.Text != "false"):
			r.add(CodeUnused, b.Pos, "no rule uses the input %s; use it, take it out, or give it when = false to accept it and never ask", b.Name)
		}
	}
}

// citations finds the lines of a worksheet that would name no rule. A step takes its premium's cite if it has none.
func (r *reviewer) citations(e *manual.Edition) {
	routines := map[string]*syntax.Block{}
	for _, b := range e.BlocksOf("routine") {
		routines[b.Name] = b
	}
	seen := map[*syntax.Block]bool{}
	var visit func(b *syntax.Block)
	visit = func(b *syntax.Block) {
		if seen[b] || strings.TrimSpace(b.Text("cite")) != "" {
			return
		}
		seen[b] = true
		switch b.Type {
		case "use":
			visit(routines[b.Name])
		case "premium", "routine":
			for _, inner := range b.Blocks {
				visit(inner)
			}
		case "step", "fee", "minimum_premium", "figure":
			if b.Type != "figure" || b.Text("label") != "" {
				r.add(CodeNoCitation, b.Pos, `%s has no citation; name its rule, as in cite = "Rule 301"`, b.Title())
			}
		}
	}
	for _, b := range e.Blocks {
		if b.Type != "routine" {
			visit(b)
		}
	}
}
