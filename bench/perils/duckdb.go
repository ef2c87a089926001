package main

import (
	"fmt"
	"strings"
	"time"

	"github.com/ratebook-go/ratebook/bench/internal/duck"
)

// rateInDuckDB joins the book to each factor's table once, for all the perils, and multiplies in DOUBLE.
func rateInDuckDB(book, out string, plan []factor) (time.Duration, error) {
	var setUp, joins string
	columns := "id: 'VARCHAR', program: 'VARCHAR', effective_date: 'VARCHAR'"
	products := make([][]string, len(perils))
	for _, f := range plan {
		setUp += tableSQL(f)
		columns += fmt.Sprintf(", %s: 'INT'", f.field)
		key := "book." + f.field
		if f.isAmount {
			key += fmt.Sprint(" // ", amountStep)
		}
		joins += fmt.Sprintf(" JOIN %[1]s_factor ON %[1]s_factor.key = %[2]s", f.field, key)
		for p, peril := range perils {
			figure := f.field + "_factor." + peril
			if f.isAmount {
				figure = fmt.Sprintf("(%[1]s + %[1]s_rise * (book.%[2]s %% %[3]d))", figure, f.field, amountStep)
			}
			products[p] = append(products[p], figure)
		}
	}
	var premiums []string
	for _, product := range products {
		premiums = append(premiums, "round("+strings.Join(product, " * ")+")::INT")
	}
	query := fmt.Sprintf(`COPY (
  SELECT * EXCLUDE (premium), 'undated' AS edition, 'rated' AS status, premium, 0 AS fees, premium AS total, 'accept' AS decision, NULL AS message
  FROM (SELECT book.*, %s AS premium FROM read_csv('%s', header = true, auto_detect = false, delim = ',', columns = {%s}) book %s)
) TO '%s' (HEADER)`, strings.Join(premiums, " + "), duck.Text(book), columns, joins, duck.Text(out))
	return duck.Time(setUp, query, true)
}

// tableSQL makes a factor's table, keyed by row. A factor that does not apply is 1, which spares the query a test.
func tableSQL(f factor) string {
	columns := "key INT"
	for _, peril := range perils {
		columns += fmt.Sprintf(", %[1]s DOUBLE, %[1]s_rise DOUBLE", peril)
	}
	var rows []string
	for row, figures := range f.thousandths {
		text := fmt.Sprint(row)
		next := f.thousandths[min(row+1, len(f.thousandths)-1)]
		for p, n := range figures {
			if f.isOptional && row == 0 {
				n = 1000
			}
			text += fmt.Sprintf(", %d / 1000, %d / %d", n, next[p]-n, 1000*amountStep)
		}
		rows = append(rows, "("+text+")")
	}
	return fmt.Sprintf("CREATE TABLE %[1]s_factor (%[2]s);\nINSERT INTO %[1]s_factor VALUES %[3]s;\n", f.field, columns, strings.Join(rows, ", "))
}
