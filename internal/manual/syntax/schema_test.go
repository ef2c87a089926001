package syntax

import (
	"path"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"
)

// A use is one attribute of one type of block, or with no attribute the block itself.
// Blocks that share a schema share their uses.
type use struct {
	schema *schema
	attr   string
}

func noteUses(blocks []*Block, schemas map[string]*schema, used map[use]bool) {
	for _, b := range blocks {
		s := schemas[b.Type]
		used[use{s, ""}] = true
		for name := range b.Attrs {
			used[use{s, name}] = true
		}
		noteUses(b.Blocks, s.blocks, used)
	}
}

func unused(schemas map[string]*schema, used map[use]bool) []string {
	var names []string
	for blockType, s := range schemas {
		if !used[use{s, ""}] {
			names = append(names, blockType)
		}
		for name := range s.attrs {
			if !used[use{s, name}] {
				names = append(names, blockType+"."+name)
			}
		}
		names = append(names, unused(s.blocks, used)...)
	}
	return names
}

// Package manual spoils each block and attribute of its test manuals in turn, so they must have them all.
func TestTheTestManualsUseTheWholeSchema(t *testing.T) {
	used := map[use]bool{}
	paths, _ := filepath.Glob("../testdata/*.txtar")
	for _, name := range paths {
		archive, err := txtar.ParseFile(name)
		if err != nil {
			t.Fatal(err)
		}
		for _, file := range archive.Files {
			if path.Ext(file.Name) != ".hcl" {
				continue
			}
			grammar := RuleFile
			if strings.Contains(file.Name, "/examples/") {
				grammar = ExampleFile
			}
			var faults Faults
			blocks, _ := Parse(&File{Name: file.Name, Data: file.Data}, grammar, true, &faults)
			if len(faults) > 0 {
				t.Fatal(faults)
			}
			noteUses(blocks, grammar, used)
		}
	}
	for _, name := range append(unused(RuleFile, used), unused(ExampleFile, used)...) {
		t.Errorf("no manual in internal/manual/testdata uses %s; add it to one", name)
	}
}
