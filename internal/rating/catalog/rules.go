package catalog

import (
	"fmt"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/phrase"
)

// Rules are the blocks in force in an edition, in working order.
type Rules struct {
	Program     string      `json:"program"`
	Edition     string      `json:"edition"`
	EditionHash string      `json:"edition_hash"`
	Blocks      []RuleBlock `json:"blocks"`
}

// A RuleBlock is one block as it was written, with where it came from.
type RuleBlock struct {
	Type string `json:"type"`
	Name string `json:"name,omitempty"`
	File string `json:"file"`
	Line int    `json:"line"`
	// Edition is the one whose folder has it. It is empty for a block that stands beside the editions.
	Edition   string `json:"edition,omitempty"`
	Inherited bool   `json:"inherited"`
	// Overlay means that it is in a folder which is laid over an edition that starts elsewhere.
	Overlay bool `json:"overlay"`
	// Replaces is the file and line of the block that it took the place of.
	Replaces string `json:"replaces,omitempty"`
	// Text can be pasted into a rule file as it is.
	Text string `json:"text"`
}

// Rules returns the edition's blocks: all of them if name is empty, and otherwise
// those with that name ("fire"), that type and name ("premium.fire") or else that type ("premium").
func (e *Edition) Rules(name string) (Rules, error) {
	rules := Rules{Program: e.Program.Name, Edition: e.Name, EditionHash: e.Hash()}
	var ofType []RuleBlock
	var names []string
	for _, o := range e.Origins() {
		names = append(names, o.ID(), o.Name)
		if name == "" || strings.EqualFold(name, o.Name) || strings.EqualFold(name, o.ID()) {
			rules.Blocks = append(rules.Blocks, e.ruleBlock(o))
		} else if strings.EqualFold(name, o.Type) {
			ofType = append(ofType, e.ruleBlock(o))
		}
	}
	if rules.Blocks == nil {
		rules.Blocks = ofType
	}
	if rules.Blocks == nil {
		return Rules{}, fmt.Errorf("edition %s of %s has no block %s%s", e.Name, rules.Program, phrase.Quote(name), phrase.DidYouMean(name, names))
	}
	return rules, nil
}

func (e *Edition) ruleBlock(o *manual.Origin) RuleBlock {
	b := RuleBlock{
		Type: o.Type, Name: o.Name, File: o.Pos.File.Name, Line: o.Pos.Line, Overlay: o.Overlay,
		Text: strings.ReplaceAll(o.Block.Source, "\r\n", "\n"),
	}
	if o.Source != nil {
		b.Edition = o.Source.Name
		b.Inherited = o.Source != e.Source
	}
	if o.Replaces != nil {
		b.Replaces = o.Replaces.Pos.String()
	}
	return b
}

// Provenance says in words where the block came from.
func (b RuleBlock) Provenance() string {
	text := fmt.Sprintf("%s:%d", b.File, b.Line)
	switch {
	case b.Overlay && b.Inherited:
		text += ", laid over edition " + b.Edition + " and inherited"
	case b.Overlay:
		text += ", laid over this edition"
	case b.Inherited:
		text += ", inherited from edition " + b.Edition
	}
	if b.Replaces != "" {
		text += "; replaces " + b.Replaces
	}
	return text
}
