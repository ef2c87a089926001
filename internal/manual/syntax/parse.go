package syntax

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/phrase"
)

// MaxDepth is how deep brackets, expressions and references between blocks may nest.
const MaxDepth = 100

type parser struct {
	file   *File
	faults *Faults
}

// Parse reads a file of the blocks that the grammar allows. It reports
// false if the syntax is too broken to tell what the file declares.
func Parse(file *File, grammar Grammar, untrusted bool, faults *Faults) ([]*Block, bool) {
	p := &parser{file, faults}
	if untrusted && !p.withinLimits() {
		return nil, false
	}
	parsed, diagnostics := parseHCL(file)
	for _, d := range diagnostics {
		pos := Pos{File: file}
		if d.Subject != nil {
			pos = p.pos(*d.Subject)
		}
		faults.Add(pos, "%s: %s", strings.ToLower(d.Summary), d.Detail)
	}
	body, ok := parsed.Body.(*hclsyntax.Body)
	if !ok || diagnostics.HasErrors() {
		return nil, false
	}
	for _, attr := range inOrder(body.Attributes) {
		faults.Add(p.pos(attr.NameRange), "%q stands outside any block", attr.Name)
	}
	return p.blocks(body, grammar, "here"), true
}

// withinLimits refuses a file that would drive HCL's recursive parser too deep.
func (p *parser) withinLimits() bool {
	const maxOperators, maxNumberLength = 10 * MaxDepth, 100
	tokens, _ := hclsyntax.LexConfig(p.file.Data, p.file.Name, hcl.InitialPos) // the parser reports these again
	depth := 0
	operators := 0
	for i, token := range tokens {
		switch token.Type {
		case hclsyntax.TokenOParen, hclsyntax.TokenOBrack, hclsyntax.TokenOBrace, hclsyntax.TokenTemplateInterp:
			depth++
		case hclsyntax.TokenCParen, hclsyntax.TokenCBrack, hclsyntax.TokenCBrace, hclsyntax.TokenTemplateSeqEnd:
			depth = max(0, depth-1)
		case hclsyntax.TokenTemplateControl:
			depth++
			operators++
		case hclsyntax.TokenBang, hclsyntax.TokenMinus, hclsyntax.TokenQuestion, hclsyntax.TokenPlus, hclsyntax.TokenStar,
			hclsyntax.TokenSlash, hclsyntax.TokenAnd, hclsyntax.TokenOr, hclsyntax.TokenDot:
			operators++
		case hclsyntax.TokenEqual:
			if depth <= 2 && i > 0 && tokens[i-1].Type == hclsyntax.TokenIdent {
				operators = 0 // a new attribute
			}
		}
		problem := ""
		switch {
		case depth > MaxDepth:
			problem = "brackets nest more than " + strconv.Itoa(MaxDepth) + " deep here"
		case operators > maxOperators:
			problem = "this expression has more than " + strconv.Itoa(maxOperators) + " operators"
		case token.Type == hclsyntax.TokenNumberLit && len(token.Bytes) > maxNumberLength:
			problem = "this number has more than 18 digits"
		default:
			continue
		}
		p.faults.Add(p.pos(token.Range), "%s", problem)
		return false
	}
	return true
}

func inOrder(attrs hclsyntax.Attributes) []*hclsyntax.Attribute {
	return slices.SortedFunc(maps.Values(attrs), func(a, b *hclsyntax.Attribute) int {
		return a.SrcRange.Start.Byte - b.SrcRange.Start.Byte
	})
}

func (p *parser) blocks(body *hclsyntax.Body, schemas map[string]*schema, where string) []*Block {
	var blocks []*Block
	for _, node := range body.Blocks {
		pos := p.pos(node.TypeRange)
		s := schemas[node.Type]
		switch {
		case s == nil:
			p.faults.Add(pos, "no %q block belongs %s%s", node.Type, where, phrase.Hint(node.Type, slices.Sorted(maps.Keys(schemas))))
		case s.name == unnamed && len(node.Labels) > 0:
			p.faults.Add(pos, "the %s block takes no name", node.Type)
		case s.name != unnamed && (len(node.Labels) != 1 || node.Labels[0] == ""):
			p.faults.Add(pos, "each %s block takes one name, as in %s \"name\" { ... }", node.Type, node.Type)
		case s.name == identifier && !spelling.IsName(node.Labels[0]):
			p.faults.Add(p.pos(node.LabelRanges[0]), "each %s is named with letters, digits and underscores only, starting with a letter", node.Type)
		default:
			blocks = append(blocks, p.block(node, s))
		}
	}
	return blocks
}

func (p *parser) block(node *hclsyntax.Block, s *schema) *Block {
	b := &Block{
		Type: node.Type, Name: strings.Join(node.Labels, ""), Attrs: map[string]*Expr{},
		Pos: p.pos(node.DefRange()), Source: string(node.Range().SliceBytes(p.file.Data)),
	}
	for _, attr := range inOrder(node.Body.Attributes) {
		want, known := s.attrs[attr.Name]
		if !known && !s.open {
			p.faults.Add(p.pos(attr.NameRange), "this %s block has no attribute %q%s", b.Type, attr.Name,
				phrase.Hint(attr.Name, slices.Sorted(maps.Keys(s.attrs))))
			continue
		}
		e := p.expr(attr.Expr, 0)
		if want != nil && e.Op != OpBad {
			problem := want(e)
			if problem != "" {
				p.faults.Add(e.Pos, "%s %s", attr.Name, problem)
				continue
			}
		}
		b.Attrs[attr.Name] = e
	}
	for _, name := range s.required {
		if node.Body.Attributes[name] == nil {
			p.faults.Add(b.Pos, "this %s block needs the attribute %q", b.Type, name)
		}
	}
	b.Blocks = p.blocks(node.Body, s.blocks, "in this "+b.Type+" block")
	return b
}
