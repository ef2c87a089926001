package check

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/keyspace"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/manual/value"
)

// maxDemandWork bounds the reasoning about one edition. Past it, a gap is taken to be asked for.
const maxDemandWork = 50 << 20

// demands tells whether an edition's rules could ask a table for some keys.
//
// Many keys with no row are never asked for: the step has a condition, a
// reject comes first, or the rule passes a constant. So it supposes that the
// names in a look-up have those values, and follows the rules as far as that
// alone settles their conditions. Whatever is left open may go either way.
type demands struct {
	*manual.Edition
	lets, routines map[string]*syntax.Block
	sites          map[string][]*syntax.Expr // the look-ups of each table
	numbers        []decimal.Decimal         // those that the rules mention
	asked          map[string]bool
	work           int
}

func newDemands(e *manual.Edition) *demands {
	d := &demands{
		Edition: e, lets: map[string]*syntax.Block{}, routines: map[string]*syntax.Block{},
		sites: map[string][]*syntax.Expr{}, asked: map[string]bool{},
	}
	var expr func(x *syntax.Expr)
	expr = func(x *syntax.Expr) {
		if x.Op == syntax.OpCall {
			d.sites[x.Text] = append(d.sites[x.Text], x)
		}
		if c := literal(x); c != nil && c.isNumber {
			d.numbers = append(d.numbers, c.number)
		}
		for _, arg := range x.Args {
			expr(arg)
		}
	}
	for _, b := range e.Blocks {
		switch b.Type {
		case "let":
			d.lets[b.Name] = b
		case "routine":
			d.routines[b.Name] = b
		}
		for _, part := range append([]*syntax.Block{b}, b.Blocks...) {
			for _, name := range slices.Sorted(maps.Keys(part.Attrs)) {
				expr(part.Attrs[name])
			}
		}
	}
	slices.SortFunc(d.numbers, decimal.Decimal.Cmp)
	d.numbers = slices.Compact(d.numbers)
	return d
}

// asks reports whether a risk could be looked up with leading keys from those sets.
func (d *demands) asks(space *keyspace.Space, sets []keyspace.Set) bool {
	// Most often the last key settles it alone, once for all the rows that lack it.
	alone := make([]keyspace.Set, len(sets))
	alone[len(sets)-1] = sets[len(sets)-1]
	key := fmt.Sprint(space.Tables[0].Name, alone)
	if _, ok := d.asked[key]; !ok {
		d.asked[key] = d.tries(space, alone)
	}
	return d.asked[key] && d.tries(space, sets)
}

// tries goes through samples of the sets. A nil set is left open.
func (d *demands) tries(space *keyspace.Space, sets []keyspace.Set) bool {
	options := make([][]*constant, len(sets))
	for axis, set := range sets {
		if a := space.Axes[axis]; set == nil || a.IsRange() && len(a.Values) == 0 && a.IsAll(set) {
			options[axis] = []*constant{nil}
		} else {
			options[axis] = d.samples(a, set)
		}
	}
	var try func(keys []*constant) bool
	try = func(keys []*constant) bool {
		if len(keys) < len(sets) {
			return slices.ContainsFunc(options[len(keys)], func(key *constant) bool { return try(append(keys, key)) })
		}
		d.work++
		isReached := func(site *syntax.Expr) bool { return len(site.Args) == len(space.Axes) && d.isReached(site, keys) }
		return d.work > maxDemandWork || slices.ContainsFunc(d.sites[space.Tables[0].Name], isReached)
	}
	return try(nil)
}

// samples returns each text of a set, and of each of its bands the ends and the numbers that the rules mention.
func (d *demands) samples(a *keyspace.Axis, set keyspace.Set) []*constant {
	var values []*constant
	for _, run := range a.Runs(set) {
		first, last := a.Atoms[run[0]], a.Atoms[run[len(run)-1]]
		if first.Kind != keyspace.Values {
			values = append(values, nil)
			continue
		}
		inside := func(end value.Value, open bool, step int64) decimal.Decimal {
			if moved, ok := end.Num.Add(decimal.New(step, 9)); ok && open {
				return moved
			}
			return end.Num
		}
		numbers := []decimal.Decimal{inside(first.Low, first.LowOpen, 1)}
		if first.Low != last.High {
			numbers = append(numbers, inside(last.High, last.HighOpen, -1))
		}
		if first.Low != last.High && a.Type.IsNumber() {
			numbers = append(append(numbers, d.numbers...), decimal.Int(1e9))
		}
		band := value.Pattern{Spans: []value.Span{{Low: first.Low, LowOpen: first.LowOpen, High: last.High, HighOpen: last.HighOpen}}}
		for _, n := range numbers {
			if v := value.Of(n); band.Matches(v) {
				values = append(values, constantOf(d.Symbols, a.Type, v))
			}
		}
		d.work += len(numbers)
	}
	return values
}

// A supposition is that one look-up is made with certain keys. A nil key may be anything.
type supposition struct {
	*demands
	site    *syntax.Expr
	keys    []*constant
	assumed scope           // what those keys imply of inputs and lets
	worked  scope           // the other lets, as far as they follow
	seen    map[string]bool // the lets and inputs already followed
}

// A scope gives names their values. A name that is there with nil is not known, and hides any other.
type scope map[string]*constant

// isReached reports whether some rule could come to a look-up with those keys, in a risk that is not refused.
func (d *demands) isReached(site *syntax.Expr, keys []*constant) bool {
	s := &supposition{demands: d, site: site, keys: keys, assumed: scope{}, worked: scope{}}
	for k, key := range keys {
		if key != nil {
			s.assume(site.Args[k], key)
		}
	}
	for _, coverage := range s.Coverages.Texts() {
		s.seen = map[string]bool{}
		reaches := func(b *syntax.Block) bool { return s.isFor(b, coverage) && s.root(b, coverage) }
		if slices.ContainsFunc(s.Blocks, reaches) && !s.insuring(coverage).isRefused() {
			return true
		}
	}
	return false
}

// assume gives x a value, and follows that back as far as it can have come only one way.
func (s *supposition) assume(x *syntax.Expr, v *constant) {
	switch x.Op {
	case syntax.OpName:
		s.assumed[x.Text] = v
		clear(s.worked)
		if let := s.lets[x.Text]; let != nil && let.Attrs["params"] == nil {
			s.assume(let.Attrs["value"], v)
		}
	case syntax.OpConditional:
		ways := slices.DeleteFunc(slices.Clone(s.branches(x, nil)), func(way *syntax.Expr) bool { return !s.mayBe(way, nil, v) })
		if len(ways) == 1 {
			s.assume(ways[0], v)
		}
	}
}

// isFor reports whether a block is worked for a coverage. All but premiums are the policy's.
func (s *supposition) isFor(b *syntax.Block, coverage string) bool {
	if b.Type == "premium" && len(b.Texts("coverage")) > 0 {
		return slices.Contains(b.Texts("coverage"), coverage)
	}
	return coverage == manual.PolicyCoverage
}

func (s *supposition) root(b *syntax.Block, coverage string) bool {
	switch b.Type {
	case "let", "routine", "table", "key":
		return false
	case "input": // its default is followed where it is used
		return s.reaches(b.Attrs["when"], nil) || s.reaches(b.Attrs["required"], nil)
	}
	return s.block(b, scope{"coverage": {text: coverage}})
}

// insuring returns the supposition with a coverage's limit above zero, as it is when the coverage is rated.
func (s *supposition) insuring(coverage string) *supposition {
	more := *s
	more.assumed, more.worked = maps.Clone(s.assumed), scope{}
	for _, b := range s.BlocksOf("coverage") {
		if limit := b.Attrs["limit"]; b.Name == coverage && limit != nil && limit.Op == syntax.OpName && more.assumed[limit.Text] == nil {
			more.assumed[limit.Text] = cmp.Or(s.assumed["limit"], positive)
		}
	}
	return &more
}

func (s *supposition) isRefused() bool {
	return slices.ContainsFunc(s.Blocks, func(b *syntax.Block) bool {
		if v := s.assumed[b.Name]; b.Type == "input" && b.Attrs["otherwise"] != nil && v != nil && !value.IsNothing(v.text) {
			return s.value(b.Attrs["when"], nil).is(false)
		}
		return b.Type == "reject" && s.value(b.Attrs["when"], nil).is(true)
	})
}

func (s *supposition) block(b *syntax.Block, names scope) bool {
	if when := b.Attrs["when"]; s.reaches(when, names) {
		return true
	} else if s.value(when, names).is(false) {
		return false
	}
	for name, x := range b.Attrs {
		if name != "when" && s.reaches(x, names) {
			return true
		}
	}
	if routine := s.routines[b.Name]; b.Type == "use" && routine != nil {
		inner := scope{"coverage": names["coverage"]}
		for _, param := range routine.Texts("params") {
			inner[param] = s.value(b.Attrs[param], names)
		}
		b, names = routine, inner
	}
	return slices.ContainsFunc(b.Blocks, func(step *syntax.Block) bool { return s.block(step, names) })
}

// reaches reports whether working x could come to the look-up.
func (s *supposition) reaches(x *syntax.Expr, names scope) bool {
	if s.work++; x == nil || s.work > maxDemandWork {
		return x != nil
	}
	args := x.Args
	_, local := names[x.Text]
	switch let := s.lets[x.Text]; {
	case x == s.site:
		for k, key := range s.keys {
			if key != nil && !s.mayBe(args[k], names, key) {
				return false
			}
		}
		return true
	case x.Op == syntax.OpName && !local && !s.seen[x.Text]:
		s.seen[x.Text] = true
		if in := s.Input(x.Text); in != nil {
			return s.reaches(in.Block.Attrs["default"], nil)
		}
		return let != nil && s.reaches(let.Attrs["value"], nil)
	case x.Op == syntax.OpConditional:
		args = append(args[:1:1], s.branches(x, names)...)
	case x.Op == syntax.OpBinary && (x.Text == "&&" || x.Text == "||") && s.value(args[0], names).is(x.Text == "||"):
		args = args[:1]
	case x.Op == syntax.OpCall && x.Text == "listed":
		args = args[0].Args // it only asks whether there is a row
	case x.Op == syntax.OpCall && let != nil && s.reaches(let.Attrs["value"], s.params(let, x, names)):
		return true
	}
	return slices.ContainsFunc(args, func(arg *syntax.Expr) bool { return s.reaches(arg, names) })
}

// branches returns the sides of a conditional that may be taken.
func (s *supposition) branches(x *syntax.Expr, names scope) []*syntax.Expr {
	switch test := s.value(x.Args[0], names); {
	case test.is(true):
		return x.Args[1:2]
	case test.is(false):
		return x.Args[2:]
	}
	return x.Args[1:]
}

func (s *supposition) params(let *syntax.Block, call *syntax.Expr, names scope) scope {
	inner := scope{}
	for i, param := range let.Texts("params") {
		inner[param] = s.value(call.Args[i], names)
	}
	return inner
}

// mayBe reports whether x could have that value.
func (s *supposition) mayBe(x *syntax.Expr, names scope, want *constant) bool {
	if s.work++; s.work > maxDemandWork {
		return true
	}
	some := func(xs []*syntax.Expr) bool {
		return slices.ContainsFunc(xs, func(x *syntax.Expr) bool { return s.mayBe(x, names, want) })
	}
	_, local := names[x.Text]
	switch global, call := x.Op == syntax.OpName && !local, x.Op == syntax.OpCall; {
	case x.Op == syntax.OpNull:
		return false
	case global && s.lets[x.Text] != nil:
		return s.mayBe(s.lets[x.Text].Attrs["value"], nil, want)
	case global && s.Input(x.Text) != nil:
		_, err := s.Input(x.Text).Parse(want.text)
		return err == nil
	case global && x.Text == "limit":
		return want.number.Sign() > 0
	case x.Op == syntax.OpConditional:
		return some(s.branches(x, names))
	case call && x.Text == "first":
		return some(x.Args)
	case call && (x.Text == "min" || x.Text == "max"):
		past := map[string]string{"min": ">", "max": "<"}[x.Text]
		return !slices.ContainsFunc(x.Args, func(arg *syntax.Expr) bool { return compare(want, past, s.value(arg, names)).is(true) })
	case call && s.Table(x.Text) != nil && !s.Table(x.Text).IsCurve():
		t := s.Table(x.Text)
		s.work += len(t.Entries)
		return slices.ContainsFunc(t.Entries, func(e *manual.Entry) bool {
			return e.Standing.HasFigure() && compare(want, "==", constantOf(s.Symbols, t.Figures.Type, e.Value)).is(true)
		})
	}
	return !compare(want, "==", s.value(x, names)).is(false)
}
