package manual

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/manual/syntax"
)

// An Origin is a block as it was written, and where.
type Origin struct {
	*syntax.Block
	Source   *Source // nil if it stands outside any edition
	Overlay  bool    // whether it is in a folder that is laid over an edition which starts elsewhere
	Replaces *Origin // the block of the same type and name that it took the place of, or nil
	Order    int     // a block with a higher one was read later
}

// Origins returns the blocks in force, in working order. A question is one block here.
func (e *Edition) Origins() []*Origin {
	byPlace := map[syntax.Pos]*Origin{}
	latest := map[string]*Origin{}
	read := func(blocks []*syntax.Block, source *Source, overlay bool) {
		for _, b := range blocks {
			for _, id := range b.Attrs["remove"].Elements() {
				delete(latest, id.Text)
			}
		}
		for _, b := range blocks {
			o := &Origin{Block: b, Source: source, Overlay: overlay, Replaces: latest[b.ID()], Order: len(byPlace)}
			byPlace[b.Pos] = o
			latest[b.ID()] = o
		}
	}
	p := e.Program
	read(p.blocks, nil, false)
	for _, s := range p.Editions[:slices.Index(p.Editions, e.Source)+1] {
		for i, f := range s.folders {
			read(f.blocks, s, i > 0)
		}
	}
	var origins []*Origin
	for _, b := range e.Blocks {
		o := byPlace[b.Pos]
		if o != nil {
			origins = append(origins, o)
			delete(byPlace, b.Pos)
		}
	}
	return origins
}
