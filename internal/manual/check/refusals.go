package check

import (
	"path"
	"slices"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
)

// Refusals returns a review of each program that these faults keep from loading.
func Refusals(faults syntax.Faults) []Review {
	var reviews []Review
	for _, f := range faults {
		name := programOf(f.Pos.File.Name)
		i := slices.IndexFunc(reviews, func(r Review) bool { return r.Program == name })
		if i < 0 {
			i = len(reviews)
			reviews = append(reviews, Review{Program: name, Marked: []Marked{}})
		}
		reviews[i].Findings = append(reviews[i].Findings, finding(CodeFault, f.Pos, f.Message))
	}
	return reviews
}

// programOf returns the name of the program's folder in a path.
func programOf(file string) string {
	for dir := file; dir != path.Dir(dir); dir = path.Dir(dir) {
		if _, isEdition := manual.EditionDate(path.Base(dir)); isEdition {
			return path.Base(path.Dir(dir))
		}
	}
	if path.Ext(file) != "" {
		file = path.Dir(file)
	}
	return path.Base(file)
}
