// Package duck times a query in DuckDB.
package duck

import (
	"database/sql"
	"fmt"
	"strings"
	"time"

	_ "github.com/duckdb/duckdb-go/v2" // the driver
)

// Text escapes s to stand between single quotes.
func Text(s string) string { return strings.ReplaceAll(s, "'", "''") }

// Time runs the statements of setUp, and then times the query alone.
// With fixed, the first table is the probe side of every join, in the order written.
func Time(setUp, query string, fixed bool) (time.Duration, error) {
	db, err := sql.Open("duckdb", "?autoinstall_known_extensions=false")
	if err != nil {
		return 0, err
	}
	defer func() { _ = db.Close() }() // it is in memory
	db.SetMaxOpenConns(1)
	if fixed {
		setUp += "SET disabled_optimizers = 'join_order,build_side_probe_side';"
	}
	for statement := range strings.SplitSeq(strings.TrimSpace(setUp), ";\n") {
		_, err := db.Exec(statement)
		if err != nil {
			return 0, fmt.Errorf("%w\nin %s", err, statement)
		}
	}
	start := time.Now()
	_, err = db.Exec(query)
	return time.Since(start), err
}
