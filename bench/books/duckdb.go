package main

import (
	"database/sql"
	_ "embed"
	"fmt"
	"path/filepath"
	"strings"
	"time"

	_ "github.com/duckdb/duckdb-go/v2"

	"github.com/ratebook-go/ratebook/bench/internal/product"
)

var (
	//go:embed tables.sql
	tablesSQL string
	//go:embed rate.sql
	rateSQL string
)

// rateInDuckDB loads the manual's tables, and then times the query alone.
// With fixed, the book is the probe side of every join, in the order written.
func rateInDuckDB(book, out string, fixed bool) (time.Duration, error) {
	root, err := product.Root()
	if err != nil {
		return 0, err
	}
	db, err := sql.Open("duckdb", "?autoinstall_known_extensions=false")
	if err != nil {
		return 0, err
	}
	defer func() { _ = db.Close() }() // it is in memory
	db.SetMaxOpenConns(1)

	text := func(s string) string { return strings.ReplaceAll(s, "'", "''") }
	enum := func(values []string) string { return "ENUM ('" + strings.Join(values, "', '") + "')" }
	fill := strings.NewReplacer(
		"$TABLES", text(filepath.Join(root, "manuals", "ma-mpiua", "2010-03-31", "tables")), "$BOOK", text(book), "$OUT", text(out),
		"$TERRITORIES", enum(territories), "$PROTECTION_CLASSES", enum(protectionClasses), "$CONSTRUCTIONS", enum(constructions),
		"$OCCUPANCIES", enum(occupancies), "$FORMS", enum(forms), "$THOUSANDS", fmt.Sprint(mostDwelling/1000+1),
	).Replace
	setUp := fill(tablesSQL)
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
	_, err = db.Exec(fill(rateSQL))
	return time.Since(start), err
}
