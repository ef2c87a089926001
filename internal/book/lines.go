package book

// OtherLines counts the lines of one kind that are not policies, and gives the first.
type OtherLines struct {
	Kind  string `json:"kind"` // "title", "header", "rule", "footer" or "blank"
	Lines int    `json:"lines"`
	Line  int    `json:"line"`
	Text  string `json:"text,omitempty"` // the start of the first
}

// otherLines accounts for every line that was not a row, once the book has been read.
func (b *Book) otherLines() []OtherLines {
	lines := []OtherLines{}
	for _, s := range b.in.Skipped() {
		lines = append(lines, OtherLines{Kind: string(s.Kind), Lines: s.Lines, Line: s.Line, Text: s.Text})
	}
	return lines
}
