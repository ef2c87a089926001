package typeset_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/report/typeset"
	"github.com/ratebook-go/ratebook/internal/report/typeset/pdftest"
)

func TestAGridOfAnyShapeKeepsEveryFigure(t *testing.T) {
	for _, shape := range []struct{ keys, figures, rows int }{{1, 1, 400}, {2, 30, 70}, {8, 2, 3}, {0, 1, 1}} {
		g := typeset.Grid{Title: "Factors", Keys: shape.keys, Over: "Class"}
		var want []string
		for column := range shape.keys + shape.figures {
			g.Heads = append(g.Heads, fmt.Sprint("Column ", column))
		}
		for row := range shape.rows {
			var cells []typeset.Figure
			for range shape.keys {
				cells = append(cells, typeset.Figure{Text: strings.Repeat("key ", shape.keys*2) + fmt.Sprint(row)})
			}
			for column := range shape.figures {
				text := fmt.Sprintf("%03d.%02d", row, column)
				cells = append(cells, typeset.Figure{Text: text, Mark: "d", Shaded: row == 1})
				want = append(want, text)
			}
			g.Rows = append(g.Rows, cells)
		}
		if shape.rows > 60 {
			want = append(want, "Factors, continued")
		}
		doc := typeset.New("Rate pages")
		doc.Part("Tables", "")
		doc.Grid(g)
		pdftest.Check(t, doc.Output, want...)
	}
}
