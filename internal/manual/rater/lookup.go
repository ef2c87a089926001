package rater

import (
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/rater/calc"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/internal/rating/table"
	"github.com/ratebook-go/ratebook/result"
)

// readTable returns what the site's table has for the keys: a figure, or one of the Index's marks.
func (s *site) readTable(keys []term) term {
	t := s.node.Table
	sheet := s.indexOf(t)
	for k := range keys {
		keys[k] = s.settled(keys[k])
	}
	if !t.IsCurve() {
		return s.hold(s.label+": in the table", sheet.block.figureAt(s.find(s.label, sheet.block, keys)), term{grain: typed})
	}
	var figure term
	var isWorked string
	if t.CurveKeys() == 2 {
		figure, isWorked = s.readSurface(sheet, keys)
	} else {
		figure, isWorked = s.readCurve(sheet.block, keys)
	}
	places := table.ReadingOf(t.Table).Places
	f := figure.text
	if places >= 0 {
		f = when(allOf(figure.known(), isWorked), rounded(f, plan.Rounding{Places: places}), f)
	}
	return s.hold(s.label+": in the table", f, term{grain: worked})
}

// lookUp gives a table's figure. With a key empty and no row for that, it waits for the key.
func (s *site) lookUp() term {
	t := s.node.Table
	keys := s.operands()
	read := s.readTable(keys)
	noRow := missingMark
	if t.Otherwise == manual.NotOffered {
		noRow = notOfferedMark
	}
	sort := term{fails: true, grain: read.grain}
	var failures []string
	for k := len(keys) - 1; k >= 0; k-- {
		failures = append(failures, keys[k].failed())
		if keys[k].empty && !t.TakesEmpty(k) {
			noRow = when(keys[k].known(), noRow, keys[k].text)
			sort.empty = true
		}
	}
	found := s.cell(s.label+": as found", when(anyOf(failures...), failedMark, when(read.text+"="+noRowMark, noRow, read.text)))
	isMissing := found + "=" + missingMark
	isNotOffered := found + "=" + notOfferedMark
	s.origin.problem = s.problem(problem{
		subject: element{s.node.List, s.place}.numbered().Says(t.Label + " has a figure"),
		status:  when(isMissing, quoted(result.Unrated), invalidIf(isNotOffered)),
		reason:  s.explainGap(isMissing),
	})
	s.origin.source = s.cell(s.label+": its source", concatenated(calc.Quote(phrase.Cited(t.Label, t.Cite)+": "), found, `"."`))
	return s.gives(when(anyOf(isMissing, isNotOffered), failedMark, found), sort)
}

// explainGap words a table's lack of a figure.
func (s *site) explainGap(isMissing string) string {
	t := s.node.Table
	keys := nothing
	separator := " for "
	for k, d := range t.Keys {
		keys = concatenated(keys, calc.Quote(separator+lowerWords(d.Name)+" "), s.shown(s.node.Args[k], d.Type, s.place, "(none)"))
		separator = ", "
	}
	start := when(isMissing, calc.Quote("this copy of the manual has no figure on the sheet "+s.tables[t].Name), calc.Quote(t.Label+" is not offered"))
	reason := cited(concatenated(start, keys), t.Cite)
	if more := t.Block.Text("message"); more != "" {
		reason = concatenated(reason, calc.Quote(": "+strings.TrimSuffix(more, ".")))
	}
	return about(element{s.node.List, s.place}, reason)
}

// listed is whether the table has a row. It stops at the first key that is lacking.
func (s *site) listed() term {
	keys := make([]term, len(s.node.Args))
	for k := range keys {
		keys[k] = s.operand(k, allKnown(keys[:k]...))
	}
	f := yesIf(s.readTable(keys).text + "<>" + noRowMark)
	for k := len(keys) - 1; k >= 0; k-- {
		f = when(keys[k].known(), f, when(keys[k].failed(), failedMark, zero.text))
	}
	return s.givesTest(f, term{fails: like(keys...).fails})
}
