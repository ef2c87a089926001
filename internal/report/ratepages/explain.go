package ratepages

import (
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// An Explanation is a block in the words of the rate pages.
type Explanation struct {
	Title, Cite, Text, Note string
	Steps                   []Explanation
}

// Explainer returns a function that words an edition's blocks. A table's title starts with the number that the others cite it by.
func Explainer(e *catalog.Edition) func(*syntax.Block) Explanation { return newWording(e).explain }

func (w *wording) explain(b *syntax.Block) Explanation {
	x := Explanation{Title: w.title(b), Cite: b.Text("cite"), Text: w.sentences(b), Note: b.Text("note")}
	switch b.Type {
	case "table":
		x.Title = w.numbers[b.Name] + " " + x.Title
	case "form":
		x.Title = strings.TrimSpace(x.Title + " " + b.Text("title"))
	case "premium", "routine":
		for _, step := range b.Blocks {
			x.Steps = append(x.Steps, w.explain(step))
		}
	}
	return x
}
