package company

import (
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
)

// A Wording is text of the insurer's own for a mailed document, such as a statute fixes.
type Wording struct {
	Name    string // a kind of document, or the code of a manual's notice
	Program string // "" for every program that has no wording of its own
	Title   string
	Text    string // "" says that none is needed
	Size    int    // in points; 0 for the usual
}

func readWording(b *syntax.Block) Wording {
	w := Wording{Name: b.Name, Program: b.Text("program"), Title: b.Text("title"), Text: b.Text("text")}
	w.Size, _ = b.Int("size")
	return w
}

// Wording returns the wording of that name for a program, and whether there is one. A nil Company has none.
func (c *Company) Wording(program, name string) (wording Wording, found bool) {
	if c == nil {
		return Wording{}, false
	}
	for _, w := range c.Wordings {
		switch {
		case w.Name != name:
		case spelling.Fold(w.Program) == spelling.Fold(program):
			return w, true
		case w.Program == "":
			wording = w
			found = true
		}
	}
	return wording, found
}

// usualQuoteDays is how long a saved quote lasts unless the company says otherwise.
const usualQuoteDays = 30

// QuoteDays returns how many days after it is saved a quote can still be bound. The Company may be nil.
func (c *Company) QuoteDays() int {
	if c == nil || c.quoteDays == 0 {
		return usualQuoteDays
	}
	return c.quoteDays
}
