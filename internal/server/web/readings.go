package web

import (
	"errors"
	"net/http"
	"regexp"
	"strings"

	"github.com/ratebook-go/ratebook/internal/server/problem"
)

// A reading settles a point that a manual leaves open. Text that is under no number has none.
type reading struct {
	Number string
	Blocks []*textBlock
}

// A textBlock is a paragraph or a table.
type textBlock struct {
	Text string
	Rows [][]string
}

func (s *Site) readings(w http.ResponseWriter, r *http.Request) error {
	p, err := s.Manuals.Program(r.PathValue("program"))
	if err != nil {
		return problem.NotFound(err)
	}
	text := s.Manuals.Readings(p.Name)
	if text == "" {
		return problem.NotFound(errors.New(p.Title + ` has no readings; they stand under "## Readings" in its README.md`))
	}
	return s.show(w, r, view{template: "readings", Title: p.Title + ": readings", Section: "manuals", Data: parseReadings(text)})
}

var (
	numberedItem = regexp.MustCompile(`^(\d+)\. +(.*)`)
	markdownLink = regexp.MustCompile(`\[([^\]]+)\]\([^)]+\)`)
	emphasis     = strings.NewReplacer("**", "", "`", "")
)

// parseReadings takes the numbered items, paragraphs and tables of some Markdown, as plain text.
func parseReadings(markdown string) []*reading {
	current := &reading{}
	readings := []*reading{current}
	var block *textBlock
	for line := range strings.Lines(markdown) {
		line = markdownLink.ReplaceAllString(emphasis.Replace(line), "$1")
		item := numberedItem.FindStringSubmatch(line)
		if item != nil {
			current = &reading{Number: item[1]}
			readings = append(readings, current)
			block = nil
			line = item[2]
		}
		line = strings.TrimSpace(strings.TrimLeft(line, "#"))
		if line == "" {
			block = nil
			continue
		}
		if block == nil || strings.HasPrefix(line, "- ") {
			block = &textBlock{}
			current.Blocks = append(current.Blocks, block)
		}
		switch {
		case !strings.HasPrefix(line, "|"):
			block.Text = strings.TrimSpace(block.Text + " " + line)
		case strings.Trim(line, "|-: ") != "":
			block.Rows = append(block.Rows, strings.Split(strings.Trim(line, "|"), "|"))
		}
	}
	return readings
}
