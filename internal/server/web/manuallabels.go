package web

import (
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/report"
)

// manualLabels words an edition's tables for the Manuals pages.
type manualLabels struct {
	report.Labels
	edition *catalog.Edition
}

func labelsFor(e *catalog.Edition) manualLabels { return manualLabels{report.EditionLabels(e), e} }

// Title returns a table's label. One that several tables share gives way to the name, in words.
func (l manualLabels) Title(name string) string {
	label := l.Table(name)
	if slices.ContainsFunc(l.edition.Tables, func(t *manual.Table) bool { return t.Label == label && t.Name != name }) {
		return report.Words(name)
	}
	return label
}

// File returns the title of the table that a file holds, or else the file's name.
func (l manualLabels) File(name string) string {
	table, isTable := strings.CutSuffix(path.Base(name), ".csv")
	if isTable {
		return l.Title(table)
	}
	return name
}

var placeInTable = regexp.MustCompile(`[^\s(]+\.csv:\d+`)

// Finding words a message that may name a line of a table's file.
func (l manualLabels) Finding(message string) string {
	return sentence(l.Message(placeInTable.ReplaceAllStringFunc(message, func(place string) string {
		colon := strings.LastIndex(place, ":")
		return l.File(place[:colon]) + ", line " + place[colon+1:]
	})))
}

// Cell words a table's key cell.
func (l manualLabels) Cell(key, cell string) string {
	if cell == "*" {
		return "Any"
	}
	return l.Message(l.Value(key, cell))
}
