package web

import (
	"regexp"
	"sync"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/report"
	"github.com/ratebook-go/ratebook/result"
)

// A wording turns a program's messages into what a page shows: labels in place of names, and links to its readings.
type wording struct {
	report.Labels
	result      *result.Result
	hasReadings func() bool
}

// A span is some text, and where it leads if it is a link.
type span struct{ Text, Link string }

// wordingOf returns the wording of the edition that gave a result. With no result, names come back as words.
func (s *Site) wordingOf(res *result.Result) *wording {
	if res == nil {
		res = &result.Result{}
	}
	return &wording{
		Labels: report.ResultLabels(s.Manuals, res), result: res,
		hasReadings: sync.OnceValue(func() bool { return s.Manuals.Readings(res.Program) != "" }),
	}
}

// RowLink returns the address of the table row that a look-up found.
func (w *wording) RowLink(l result.Lookup) string {
	return pathOf("manuals", w.result.Program, w.result.Edition, l.Table) + "#" + rowID(l.File, l.Line)
}

// Difference gives a difference's values their labels.
func (w *wording) Difference(d policy.Difference) policy.Difference {
	d.From = w.Value(d.Name, d.From)
	d.To = w.Value(d.Name, d.To)
	d.Note = w.Message(d.Note)
	return d
}

// Differences is Difference for each.
func (w *wording) Differences(all []policy.Difference) []policy.Difference {
	var labelled []policy.Difference
	for _, d := range all {
		labelled = append(labelled, w.Difference(d))
	}
	return labelled
}

// Say words a message as a sentence.
func (w *wording) Say(message string) []span { return w.Cite(sentence(w.Message(message))) }

var readingCited = regexp.MustCompile(`\b[Rr]eading (\d+)\b`)

// Cite links each reading that a text cites.
func (w *wording) Cite(text string) []span {
	var spans []span
	done := 0
	for _, at := range readingCited.FindAllStringSubmatchIndex(text, -1) {
		if !w.hasReadings() {
			break
		}
		link := pathOf("manuals", w.result.Program, "readings") + "#reading-" + text[at[2]:at[3]]
		spans = append(spans, span{Text: text[done:at[0]]}, span{Text: text[at[0]:at[1]], Link: link})
		done = at[1]
	}
	if done < len(text) {
		spans = append(spans, span{Text: text[done:]})
	}
	return spans
}
