package engine

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	mv "github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/phrase"
)

func (c *checker) compile() {
	c.declare()
	for _, t := range c.Edition.Tables {
		c.tables[t.Name] = c.table(t)
	}
	for _, in := range c.inputs {
		c.inputRules(in)
	}
	for _, b := range c.Edition.BlocksOf("let") {
		if b.Attrs["params"] == nil {
			c.letNode(b, b.Pos)
		}
	}
	c.checks = append(c.checks, c.rules("reject", &scope{})...)
	c.premiums()

	priced := &scope{priced: true}
	c.warnings = c.rules("warning", priced)
	c.assumptions = c.rules("assumption", priced)
	c.forms = c.rules("form", priced)
	c.notices = c.rules("notice", priced)
	c.underwriting = c.rules("underwriting", priced)
	c.policyTerms()
}

// declare gathers the names that expressions may use.
func (c *checker) declare() {
	for _, in := range c.Edition.Inputs {
		c.inputs = append(c.inputs, &input{Input: in, caption: captionOf(in.Block)})
		c.globals[in.Name] = in.Block
	}
	for _, b := range c.Edition.Blocks {
		if b.Type != "let" && b.Type != "table" {
			continue
		}
		_, builtIn := signatures[b.Name]
		switch other := c.globals[b.Name]; {
		case other != nil:
			c.fault(b.Pos, "%s is already the name of the %s at %v", b.Name, other.Type, other.Pos)
		case builtIn && (b.Type == "table" || b.Attrs["params"] != nil):
			c.fault(b.Pos, "%s is the name of a built-in function", b.Name)
		default:
			c.globals[b.Name] = b
		}
	}
}

func (c *checker) inputRules(in *input) {
	s, attrs := &scope{}, in.Block.Attrs
	n := c.inputNode(in, in.Block.Pos)
	in.needed, in.assume = c.message(attrs["needed"], s), c.message(attrs["assume"], s)
	fallback := attrs["default"]
	in.silentDefault = fallback != nil && fallback.IsLiteral() && mv.IsNothing(fallback.Text)
	in.declinable = in.Type != mv.YesNo && (in.silentDefault || in.Role == manual.Option && fallback == nil)
	in.wording = map[string]string{}
	for _, m := range in.Values {
		if m.IsName() {
			in.wording[m.Text] = cmp.Or(m.Label, strings.ReplaceAll(m.Text, "_", " "))
		}
		if in.Type == mv.Choice && mv.IsNothing(m.Text) {
			in.none = append(in.none, m.Value)
		}
	}
	if in.Role == manual.Attestation {
		c.attestation, c.used[in.Block.ID()] = in, true
	}
	if attrs["required"] != nil {
		when := c.truth(opAnd, c.condition(attrs["required"], s), c.truth(opNot, c.truth(opKnown, n)))
		c.checks = append(c.checks, &rule{block: in.Block, when: when, field: in.Name, requires: in})
	}
	if attrs["when"] == nil {
		return
	}
	in.when = c.memo(c.condition(attrs["when"], s))
	if attrs["otherwise"] != nil {
		c.used[in.Block.ID()] = true
		when := c.truth(opAnd, c.add(node{op: opChosen, typ: mv.YesNo, input: in}), c.truth(opNot, in.when))
		c.checks = append(c.checks, &rule{block: in.Block, when: when, code: CodeNotOffered, field: in.Name, cite: in.caption.cite, message: c.message(attrs["otherwise"], s)})
	}
}

func (c *checker) rules(blockType string, s *scope) []*rule {
	var rules []*rule
	for _, b := range c.Edition.BlocksOf(blockType) {
		r := &rule{
			block: b, code: b.Name, field: b.Text("field"), cite: b.Text("cite"), unrated: b.Text("status") == "unrated",
			when: c.condition(b.Attrs["when"], s), message: c.message(b.Attrs["message"], s), title: c.message(b.Attrs["title"], s),
		}
		c.namedInput(b.Attrs["field"])
		rules = append(rules, r)
	}
	return rules
}

// namedInput returns the input that an attribute names, or nil if it is absent or faulty.
func (c *checker) namedInput(e *syntax.Expr) *input {
	if e == nil || e.Op == syntax.OpBad {
		return nil
	}
	i := slices.IndexFunc(c.inputs, func(in *input) bool { return in.Name == e.Text })
	if i < 0 {
		c.fault(e.Pos, "there is no input named %q%s", e.Text, phrase.DidYouMean(e.Text, c.inputNames()))
		return nil
	}
	return c.inputs[i]
}
