package fit

import (
	"fmt"
	"slices"

	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/phrase"
)

// checkNested refuses a mapping that speaks of a field inside a cell that holds a whole list. A Converter
// changes only whole cells, so the field would be rated as it stands.
func (f *Fit) checkNested(m Mapping) error {
	if !slices.ContainsFunc(f.Columns, f.Catalog.NamesList) {
		return nil
	}
	names := slices.Concat(sortedKeys(m.Values), sortedKeys(m.Scale))
	for _, p := range f.samplePrograms() {
		e := p.edition()
		for column := 0; e != nil && column < len(f.header); column++ {
			for _, in := range e.NestedIn(f.Columns[column]) {
				isNamed := slices.ContainsFunc(names, func(name string) bool { return e.Field(name) == in })
				if isNamed || m.DateFormat != "" && in.Type == value.Date {
					return fmt.Errorf("%s is inside the list in the column %s, where --value, --scale and --date-format do not reach; give each element a row, or columns such as %s.1.%[1]s",
						in.Name, phrase.Quote(f.header[column]), in.List.Name)
				}
			}
		}
	}
	return nil
}
