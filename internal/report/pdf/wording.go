package pdf

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/company"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/report/typeset"
	"github.com/ratebook-go/ratebook/result"
)

// Where a manual's notice has the company's wording printed, as its attribute wording says.
const (
	onDeclarations = "declarations"
	onOwnPage      = "own_page"
)

// ownPageSize is the size in points of wording on a page of its own, unless the company gives another.
const ownPageSize = 16

// lack notes something that the letter needs before it is mailed.
func (l *letter) lack(format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	if !slices.Contains(l.lacking, text) {
		l.lacking = append(l.lacking, text)
	}
}

// wording returns the company's wording of that name with its blanks filled, or nothing. If purpose is not "", the letter needs it.
func (l *letter) wording(name, purpose string) []company.Wording {
	w, found := l.manuals.Company().Wording(l.res.Program, name)
	if !found && purpose != "" {
		l.lack("it lacks the wording of %s, which the insurer supplies; add a block wording %q to %s", purpose, name, company.FileName)
	}
	if strings.TrimSpace(w.Text) == "" {
		return nil
	}
	w.Text = blank.ReplaceAllStringFunc(w.Text, func(braced string) string {
		field := strings.Trim(braced, "{}")
		text, known := l.valueOf(field)
		if !known {
			l.lack("the wording %q has the blank %s, but this risk has no such field or value; correct it in %s", name, braced, company.FileName)
			return "________"
		}
		return text
	})
	return []company.Wording{w}
}

// blank matches a field or let that a wording asks to have filled in.
var blank = regexp.MustCompile(`\{[a-z][a-z0-9_]*\}`)

// valueOf returns an input or a let of the letter's risk, or one of the policy's own fields, as a person would write it.
func (l *letter) valueOf(name string) (text string, known bool) {
	l.examine(func(r catalog.Rating) {
		n := r.Plan.Named(name)
		known = n != nil && n.List == nil && (n.IsMessage || r.Eval(n).State == value.Known)
		if known {
			text = l.labels.Value(name, r.Writer.Text(n))
		}
	})
	if known {
		return text, true
	}
	return l.risk[name], l.risk[name] != ""
}

// examine rates the letter's risk again on its own edition, for what its result does not hold. It does nothing if that cannot be done.
func (l *letter) examine(look func(catalog.Rating)) {
	if l.rules == nil {
		return
	}
	l.manuals.Examine(policy.WithoutOwnFields(l.manuals, l.risk), l.rules, func(r catalog.Rating) {
		if r.Result.Status == result.Rated {
			look(r)
		}
	})
}

// gatherNotices finds the wording of each notice that the manual has printed. Pages of their own go only with a new term.
func (l *letter) gatherNotices(notices []result.Notice, newTerm bool) {
	if l.rules == nil {
		return
	}
	seen := map[string]bool{}
	for _, n := range notices {
		i := slices.IndexFunc(l.rules.Blocks, func(b *syntax.Block) bool { return b.Name == n.Code && b.Attrs["wording"] != nil })
		if i < 0 || seen[n.Code] {
			continue
		}
		seen[n.Code] = true
		purpose := phrase.Cited(phrase.Quote(n.Title), n.Rule)
		switch l.rules.Blocks[i].Text("wording") {
		case onDeclarations:
			l.statements = append(l.statements, l.wording(n.Code, purpose)...)
		case onOwnPage:
			if newTerm {
				l.ownPages = append(l.ownPages, l.wording(n.Code, purpose)...)
			}
		}
	}
}

// gatherDeductibles finds the deductibles. A result that was kept without any takes those that its edition gives the risk.
func (l *letter) gatherDeductibles() {
	l.deductibles = l.res.Deductibles
	if len(l.deductibles) > 0 || l.rules == nil {
		return
	}
	if len(l.rules.Plan.Deductibles) == 0 {
		l.checkUndeclaredDeductibles()
		return
	}
	rated := l.res.EditionHash == l.rules.Hash()
	if !rated {
		l.examine(func(r catalog.Rating) {
			rated = true
			l.deductibles = r.Result.Deductibles
		})
	}
	if !rated {
		l.lack("it shows no deductible: none was kept with the premium, and today's manual does not rate the risk")
	}
}

// checkUndeclaredDeductibles notes a manual that seems to have a deductible, but has no block to say so.
func (l *letter) checkUndeclaredDeductibles() {
	for _, in := range l.rules.Inputs {
		if strings.Contains(strings.ToLower(in.Name+in.Label), "deductible") {
			l.lack("it shows no deductible, though the manual has the input %s; add a deductible block to the manual", in.Name)
			return
		}
	}
}

// setWordings sets the company's wordings as it wrote them. A blank line starts a paragraph.
func (l *letter) setWordings(wordings []company.Wording, usualSize int) {
	for _, w := range wordings {
		size := float64(cmp.Or(w.Size, usualSize))
		l.Space(size * 0.8)
		l.Reserve(size * 4)
		l.Row(typeset.Text(w.Title, typeset.StrongStyle.Sized(size)))
		for i, paragraph := range paragraphBreak.Split(strings.TrimSpace(w.Text), -1) {
			if i > 0 {
				l.Space(size / 2)
			}
			l.Row(typeset.Text(paragraph, typeset.BodyStyle.Sized(size)))
		}
	}
}

var paragraphBreak = regexp.MustCompile(`\n\s*\n`)
