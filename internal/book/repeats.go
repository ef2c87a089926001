package book

import (
	"cmp"
	"context"
	"errors"
	"hash/maphash"
	"io"
	"math"
	"slices"
)

// A sighting is a policy's id, as a hash, and the line where the policy starts.
// Two ids with one hash would be refused as a split policy: for a million policies, in one run of 30 million.
type sighting struct {
	hash uint64
	line int
}

var idSeed = maphash.MakeSeed()

// mostSightings is how many ids one pass holds, in 16 MiB.
const mostSightings = 1 << 20

// repeats has the first two sightings of each id that starts more than one policy, in order of hash and line.
type repeats []sighting

// elsewhere returns another line at which an id starts a policy, or 0.
func (r repeats) elsewhere(id string, line int) int {
	if len(r) == 0 {
		return 0
	}
	i, found := slices.BinarySearchFunc(r, maphash.String(idSeed, id), func(s sighting, hash uint64) int { return cmp.Compare(s.hash, hash) })
	switch {
	case !found:
		return 0
	case r[i].line == line:
		return r[i+1].line
	}
	return r[i].line
}

// findRepeats reads the book for the ids that come back, so that even the first part of a split policy is not
// priced. A pass holds no more than most ids. It takes those with the lowest hashes, and leaves the rest to another.
func (b *Book) findRepeats(ctx context.Context, most int) (repeats, error) {
	var found repeats
	for low := uint64(0); ; {
		seen, high, err := b.sightings(ctx, low, most)
		if err != nil {
			return nil, err
		}
		for i := 1; i < len(seen); i++ {
			if seen[i].hash == seen[i-1].hash {
				found = append(found, seen[i-1], seen[i])
			}
		}
		if high == math.MaxUint64 {
			return found, nil
		}
		low = high + 1
	}
}

// sightings returns the first two of each id whose hash is from low to high, which is as high as there is room for.
func (b *Book) sightings(ctx context.Context, low uint64, most int) (seen []sighting, high uint64, err error) {
	again, err := b.reread()
	if err != nil {
		return nil, 0, err
	}
	defer again.Close()
	g := again.newGrouper()
	g.skims = true
	high = math.MaxUint64
	for ctx.Err() == nil {
		p, err := g.gather()
		if errors.Is(err, io.EOF) {
			return firstTwo(seen), high, nil
		}
		if err != nil {
			return nil, 0, b.named(err)
		}
		hash := maphash.String(idSeed, p.id)
		if p.form == formPlain || p.id == "" || hash < low || hash > high {
			continue
		}
		seen = append(seen, sighting{hash, p.line})
		if len(seen) < most {
			continue
		}
		seen = firstTwo(seen)
		keep := most * 3 / 4
		if len(seen) > keep {
			high = seen[keep].hash - 1
			seen = slices.DeleteFunc(seen, func(s sighting) bool { return s.hash > high })
		}
	}
	return nil, 0, context.Cause(ctx)
}

// firstTwo sorts sightings, and keeps no more than two of each id.
func firstTwo(seen []sighting) []sighting {
	slices.SortFunc(seen, func(a, b sighting) int { return cmp.Or(cmp.Compare(a.hash, b.hash), a.line-b.line) })
	kept := seen[:0]
	for _, s := range seen {
		if len(kept) < 2 || kept[len(kept)-2].hash != s.hash {
			kept = append(kept, s)
		}
	}
	return kept
}
