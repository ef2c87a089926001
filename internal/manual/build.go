package manual

import (
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/phrase"
)

// A builder folds a program's editions, up to one of them, into an Edition.
type builder struct {
	edition *Edition
	faults  *syntax.Faults
	place   map[string]int // of each block in edition.Blocks, by ID; a removed block leaves nil there
	files   map[string][]tableFile
	grids   map[string][]*Grid
	domains map[string]*value.Domain
	unsound bool // an input or key is so faulty that checking its uses would only mislead
}

type tableFile struct {
	*syntax.File
	supplement bool
}

// Build returns the edition of that source, with any further supplements (by
// table name) laid over it. If there are faults the edition is good only for
// finding more of them, and it is nil when it is not even good for that.
// A nil edition always comes with a fault.
func (p *Program) Build(source *Source, supplements map[string]*syntax.File) (*Edition, syntax.Faults) {
	var faults syntax.Faults
	e := &Edition{Source: source, Program: p, Symbols: value.NewSymbols(), StaleFrom: civil.Max + 1}
	b := &builder{
		edition: e, faults: &faults, place: map[string]int{},
		files: map[string][]tableFile{}, grids: map[string][]*Grid{}, domains: map[string]*value.Domain{},
	}
	b.merge(p.blocks)
	for _, s := range p.Editions[:slices.Index(p.Editions, source)+1] {
		for i, f := range s.folders {
			b.inherit(f, i > 0, s == source)
		}
	}
	for name, file := range supplements {
		b.files[name] = append(b.files[name], tableFile{file, true})
	}
	b.arrange()
	b.readGrids()
	b.lists()
	b.inputs()
	b.keys()
	if b.unsound {
		faults.Merge(p.faults) // the cause may be an attribute that the schema refused
		return nil, faults
	}
	for _, block := range e.BlocksOf("table") {
		t := b.table(block)
		if t != nil {
			e.Tables = append(e.Tables, t)
		}
	}
	return e, faults
}

func (b *builder) merge(blocks []*syntax.Block) {
	for _, block := range blocks {
		block = b.edition.Program.withCompanyDefault(block)
		if i, ok := b.place[block.ID()]; ok {
			b.edition.Blocks[i] = block
		} else if block.Type != "edition" && block.Type != "program" {
			b.place[block.ID()] = len(b.edition.Blocks)
			b.edition.Blocks = append(b.edition.Blocks, block)
		}
	}
}

func (b *builder) inherit(f *folder, supplement, own bool) {
	for _, block := range f.blocks {
		if block.Type == "program" {
			b.faults.Add(block.Pos, "a program block belongs in program.hcl, beside the editions")
		}
		if block.Type != "edition" {
			continue
		}
		for _, id := range block.Attrs["remove"].Elements() {
			b.remove(id)
		}
		if from, ok := civil.ParseISO(block.Text("stale_from")); ok && own {
			b.edition.StaleFrom = from
			b.edition.StaleMessage = block.Text("stale_message")
		}
	}
	b.merge(f.blocks)
	for _, file := range f.tables {
		name := strings.TrimSuffix(path.Base(file.Name), path.Ext(file.Name))
		if !supplement {
			b.files[name] = nil
		}
		b.files[name] = append(b.files[name], tableFile{file, supplement})
	}
}

func (b *builder) remove(id *syntax.Expr) {
	i, ok := b.place[id.Text]
	if !ok {
		b.faults.Add(id.Pos, "there is no inherited block %q to remove%s", id.Text, phrase.DidYouMean(id.Text, slices.Sorted(maps.Keys(b.place))))
		return
	}
	block := b.edition.Blocks[i]
	if block.Type == "table" {
		delete(b.files, block.Name)
	}
	b.edition.Blocks[i] = nil
	delete(b.place, id.Text)
}

// arrange puts the merged blocks in their final form and order.
func (b *builder) arrange() {
	var blocks []*syntax.Block
	for _, block := range b.edition.Blocks {
		if block != nil && block.Type == "question" {
			input, rule := expandQuestion(block)
			blocks = append(blocks, input, rule)
		} else if block != nil {
			blocks = append(blocks, block)
		}
	}
	for _, block := range slices.Clone(blocks) {
		before := block.Attrs["before"]
		if before == nil {
			continue
		}
		isTarget := func(other *syntax.Block) bool {
			return other != block && other.Type == block.Type && other.Name == before.Text
		}
		if !slices.ContainsFunc(blocks, isTarget) {
			b.faults.Add(before.Pos, "there is no other %s %q to come before", block.Type, before.Text)
			continue
		}
		blocks = slices.DeleteFunc(blocks, func(other *syntax.Block) bool { return other == block })
		blocks = slices.Insert(blocks, slices.IndexFunc(blocks, isTarget), block)
	}
	b.edition.Blocks = blocks
}

func (b *builder) readGrids() {
	var declared []string
	for _, block := range b.edition.BlocksOf("table") {
		declared = append(declared, block.Name)
		if len(b.files[block.Name]) == 0 {
			b.faults.Add(block.Pos, "this table has no file; add %s/%s/%s.csv", b.edition.Name, TablesDir, block.Name)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(b.files)) {
		for _, file := range b.files[name] {
			if _, ok := b.place["table."+name]; !ok {
				b.faults.Add(syntax.Pos{File: file.File}, "no table block is named %q%s", name, phrase.DidYouMean(name, declared))
				continue
			}
			grid := ReadGrid(file.File, file.supplement, b.faults)
			if grid != nil {
				b.grids[name] = append(b.grids[name], grid)
			}
		}
	}
}
