package workbook

import (
	"fmt"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
)

// Restore gives each figure the digits that it has in an earlier form of the table, if it is the same number there.
func (s *Sheet) Restore(t *manual.Table, earlier [][]string) {
	written := map[string]string{}
	eachNumber(t, earlier, func(name string, cell *string) { written[name] = *cell })
	eachNumber(t, s.Rows, func(name string, cell *string) {
		if text, ok := written[name]; ok {
			*cell = text
		}
	})
}

// eachNumber visits the figures that are plain numbers, each with a name made of its keys and its value.
func eachNumber(t *manual.Table, rows [][]string, visit func(name string, cell *string)) {
	layout := layoutOf(t, rows)
	for _, row := range rows[1:] {
		var keys []string
		for _, column := range layout.Keys {
			if column >= 0 {
				keys = append(keys, row[column])
			}
		}
		for _, column := range layout.Figures {
			if n, err := decimal.Parse(row[column]); err == nil {
				visit(fmt.Sprintf("%q %q %v", keys, rows[0][column], n.Trim()), &row[column])
			}
		}
	}
}

func layoutOf(t *manual.Table, rows [][]string) manual.Layout {
	return t.Layout(&manual.Grid{Header: manual.Row{Cells: rows[0]}})
}
