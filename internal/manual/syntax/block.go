// Package syntax parses a manual's rule files into blocks and expressions, and checks each block against its schema.
//
// It knows what may be written where, and nothing of what a name stands for. Faults
// accumulate, each with its place, so that one reading finds all that is wrong with a file.
package syntax

import (
	"fmt"
	"strconv"
	"strings"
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
	e := b.Attrs[name]
	if e != nil {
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
	e := b.Attrs["label"]
	if e != nil && e.Op == OpString {
		return e.Text
	}
	words := []rune(strings.ReplaceAll(b.Name, "_", " "))
	if len(words) == 0 {
		return ""
	}
	return strings.ToUpper(string(words[0])) + string(words[1:])
}

// Title names the block as its file does: premium "fire".
func (b *Block) Title() string {
	if b.Name == "" {
		return b.Type
	}
	return fmt.Sprintf("%s %q", b.Type, b.Name)
}
