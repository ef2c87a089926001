package manual

import (
	"runtime"
	"slices"
	"sync"

	"github.com/ratebook-go/ratebook/internal/manual/syntax"
)

// A ruleFile is a file of blocks. All but its text is filled in by parse.
type ruleFile struct {
	*syntax.File
	untrusted bool

	blocks []*syntax.Block
	faults syntax.Faults
	ok     bool
}

// rules reads the rule files among names, and leaves them for parse.
func (r *reader) rules(layer Layer, names []string) []*ruleFile {
	var files []*ruleFile
	for _, name := range names {
		switch extension(name) {
		case ".csv":
			r.fail(layer, name, "a table belongs in the %s folder of an edition", TablesDir)
		case ".hcl":
			file := r.read(layer, name, MaxRuleFileSize)
			if file != nil && r.roomForRules(layer, file) {
				files = append(files, &ruleFile{File: file, untrusted: !layer.Bundled})
			}
		}
	}
	r.unparsed = append(r.unparsed, files...)
	return files
}

func (r *reader) roomForRules(layer Layer, file *syntax.File) bool {
	r.ruleBytes += len(file.Data)
	if r.ruleBytes > MaxRulesSize {
		r.fail(layer, ".", "this program's rule files hold more than %d MiB, which is the limit", MaxRulesSize>>20)
	}
	return r.ruleBytes <= MaxRulesSize
}

// parse parses the rule files read so far. That is half the work of loading, so every core takes
// part, and the largest files go first so that the cores finish together. A worker lasts for
// many files, since HCL's parser needs a deep stack and growing one takes time.
func (r *reader) parse(grammar syntax.Grammar) {
	slices.SortFunc(r.unparsed, func(a, b *ruleFile) int { return len(b.Data) - len(a.Data) })
	queue := make(chan *ruleFile, len(r.unparsed))
	for _, f := range r.unparsed {
		queue <- f
	}
	close(queue)
	work := func() {
		for f := range queue {
			f.blocks, f.ok = syntax.Parse(f.File, grammar, f.untrusted, &f.faults)
		}
	}
	var others sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), len(r.unparsed)) - 1 {
		others.Go(work)
	}
	work()
	others.Wait()
	r.unparsed = nil
}

// blocks gathers the blocks and faults of one folder's parsed files.
func (r *reader) blocks(files []*ruleFile) []*syntax.Block {
	var blocks []*syntax.Block
	seen := map[string]*syntax.Block{}
	for _, f := range files {
		r.faults.Merge(f.faults)
		r.broken = r.broken || !f.ok
		for _, b := range f.blocks {
			first := seen[b.ID()]
			if first != nil {
				r.faults.Add(b.Pos, "%s is already written at %v", b.ID(), first.Pos)
				continue
			}
			seen[b.ID()] = b
			blocks = append(blocks, b)
		}
	}
	return blocks
}
