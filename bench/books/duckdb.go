package main

import (
	_ "embed"
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"github.com/ratebook-go/ratebook/bench/internal/duck"
	"github.com/ratebook-go/ratebook/bench/internal/product"
)

var (
	//go:embed tables.sql
	tablesSQL string
	//go:embed rate.sql
	rateSQL string
)

// rateInDuckDB loads the manual's tables, and then times the query alone.
func rateInDuckDB(book, out string, fixed bool) (time.Duration, error) {
	root, err := product.Root()
	if err != nil {
		return 0, err
	}
	enum := func(values []string) string { return "ENUM ('" + strings.Join(values, "', '") + "')" }
	fill := strings.NewReplacer(
		"$TABLES", duck.Text(filepath.Join(root, "manuals", "ma-mpiua", "2010-03-31", "tables")), "$BOOK", duck.Text(book), "$OUT", duck.Text(out),
		"$TERRITORIES", enum(territories), "$PROTECTION_CLASSES", enum(protectionClasses), "$CONSTRUCTIONS", enum(constructions),
		"$OCCUPANCIES", enum(occupancies), "$FORMS", enum(forms), "$THOUSANDS", fmt.Sprint(mostDwelling/1000+1),
	).Replace
	return duck.Time(fill(tablesSQL), fill(rateSQL), fixed)
}
