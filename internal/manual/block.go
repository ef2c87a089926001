package manual

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/ratebook-go/ratebook/internal/suggest"
)

// A Block is one block of a rule file. Its attributes have passed the schema,
// so the accessors need not fail: an absent or faulty attribute reads as zero.
type Block struct {
	Type, Name string
	Attrs      map[string]*Expr
	Blocks     []*Block
	Pos        Pos
	Source     string // the block as written
}

// ID names the block as `remove` does: "premium.fire".
func (b *Block) ID() string {
	if b.Name == "" {
		return b.Type
	}
	return b.Type + "." + b.Name
}

// Text returns a literal attribute's text.
func (b *Block) Text(name string) string {
	if e := b.Attrs[name]; e != nil {
		return e.Text
	}
	return ""
}

// Texts returns the texts or names in a list attribute.
func (b *Block) Texts(name string) []string {
	var texts []string
	for _, e := range b.Attrs[name].Elements() {
		texts = append(texts, e.Text)
	}
	return texts
}

// Int returns a whole-number attribute, and whether the block has it.
func (b *Block) Int(name string) (int, bool) {
	n, err := strconv.Atoi(b.Text(name))
	return n, err == nil
}

// Label returns the block's label, or else its name as words.
func (b *Block) Label() string {
	if e := b.Attrs["label"]; e != nil && e.Op == OpString {
		return e.Text
	}
	words := []rune(strings.ReplaceAll(b.Name, "_", " "))
	if len(words) == 0 {
		return ""
	}
	return strings.ToUpper(string(words[0])) + string(words[1:])
}

type parser struct {
	file   *File
	faults *Faults
}

// parseRules reads a file of the blocks that the schemas allow. It reports
// false if the syntax is too broken to tell what the file declares.
func parseRules(file *File, schemas map[string]*schema, untrusted bool, faults *Faults) ([]*Block, bool) {
	p := &parser{file, faults}
	if untrusted && !p.withinLimits() {
		return nil, false
	}
	parsed, diagnostics := hclsyntax.ParseConfig(file.Data, file.Name, hcl.InitialPos)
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
	return p.blocks(body, schemas, "here"), true
}

// withinLimits refuses a file that would drive HCL's recursive parser too deep.
func (p *parser) withinLimits() bool {
	const maxOperators, maxNumberLength = 10 * MaxDepth, 100
	tokens, _ := hclsyntax.LexConfig(p.file.Data, p.file.Name, hcl.InitialPos) // the parser reports these again
	depth, operators := 0, 0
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
		switch s := schemas[node.Type]; {
		case s == nil:
			p.faults.Add(pos, "no %q block belongs %s%s", node.Type, where, suggest.Hint(node.Type, slices.Sorted(maps.Keys(schemas))))
		case s.name == unnamed && len(node.Labels) > 0:
			p.faults.Add(pos, "the %s block takes no name", node.Type)
		case s.name != unnamed && (len(node.Labels) != 1 || node.Labels[0] == ""):
			p.faults.Add(pos, "each %s block takes one name, as in %s \"name\" { ... }", node.Type, node.Type)
		case s.name == identifier && !IsName(node.Labels[0]):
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
				suggest.Hint(attr.Name, slices.Sorted(maps.Keys(s.attrs))))
			continue
		}
		e := p.expr(attr.Expr, 0)
		if want != nil && e.Op != OpBad {
			if problem := want(e); problem != "" {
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

// IsName reports whether s can be written bare in an expression.
func IsName(s string) bool {
	for i, c := range s {
		letter := c >= 'a' && c <= 'z' || c >= 'A' && c <= 'Z'
		if !letter && (i == 0 || c != '_' && (c < '0' || c > '9')) {
			return false
		}
	}
	return s != ""
}
