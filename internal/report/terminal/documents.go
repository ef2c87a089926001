package terminal

import (
	"io"
	"strings"

	"github.com/ratebook-go/ratebook/internal/report/pdf"
)

// Documents writes one line for each of a policy's documents, and then what they lack.
func Documents(w io.Writer, all []pdf.Document) error {
	var p page
	rows := [][]string{{"Document", "Effective", "Title"}}
	var lacks []string
	lackedBy := map[string][]string{}
	for _, d := range all {
		title := d.Title
		if d.For != "" {
			title += ", for " + d.For
		}
		if d.Current {
			title += " (in force today)"
		}
		rows = append(rows, []string{d.ID, d.Date, title})
		for _, lack := range d.Lacking {
			if lackedBy[lack] == nil {
				lacks = append(lacks, lack)
			}
			lackedBy[lack] = append(lackedBy[lack], d.ID)
		}
	}
	if len(all) == 0 {
		rows = [][]string{{"No documents: the policy is not bound."}}
	}
	p.columns("", rows)
	for i, lack := range lacks {
		if i == 0 {
			p.heading("Before mailing")
		}
		p.wrap("  - ", strings.Join(lackedBy[lack], ", ")+": "+lack)
	}
	return p.flush(w)
}
