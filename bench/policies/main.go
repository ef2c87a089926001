// Policies times the jobs that go through a whole book of policies, at two sizes and on
// both databases. For PostgreSQL it needs psql, and makes and drops a schema of its own.
//
//	go -C bench run ./policies -postgres postgres://USER@HOST/DATABASE
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"text/tabwriter"

	"github.com/ratebook-go/ratebook/bench/internal/product"
	"github.com/ratebook-go/ratebook/bench/internal/race"
)

// What the large book is held to, against the small one.
const (
	mostTimePerPolicy = 1.5
	mostMemory        = 1.5
	mostTimePerPage   = 2
)

// The flags are a set apart, since those of package race do not apply.
var (
	flags    = flag.NewFlagSet("policies", flag.ExitOnError)
	small    = flags.Int("small", 10_000, "policies in the small book")
	large    = flags.Int("large", 100_000, "policies in the large book")
	postgres = flags.String("postgres", os.Getenv("RATEBOOK_TEST_POSTGRES"), "the URL of a PostgreSQL database; with none, only SQLite is measured")
	binary   = flags.String("binary", "", "measure this ratebook, and build none")
	parent   = flags.String("dir", "", "where to put the scratch folder (default: the system's temporary folder)")
)

func main() {
	log.SetFlags(0)
	_ = flags.Parse(os.Args[1:]) // it exits on an error
	err := compare()
	if err != nil {
		log.Fatal(err)
	}
}

func compare() error {
	if *small < leastPolicies || *large < *small {
		return fmt.Errorf("-small must be at least %d, and -large at least as much", leastPolicies)
	}
	dir, err := os.MkdirTemp(*parent, "ratebook-bench-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	if *binary == "" {
		_, *binary, err = product.Build(dir)
		if err != nil {
			return err
		}
	}
	fmt.Printf("%d cores, %s %s/%s\n", runtime.GOMAXPROCS(0), runtime.Version(), runtime.GOOS, runtime.GOARCH)
	missed := compareOn("SQLite", dir, inSQLite)
	if *postgres == "" {
		fmt.Println("\nPostgreSQL was not measured; give -postgres")
		return missed
	}
	return errors.Join(missed, compareOn("PostgreSQL", dir, inPostgres))
}

// A database calls use with the location of an empty one, and then removes it.
type database func(dir string, use func(location string) error) error

func inSQLite(dir string, use func(string) error) error {
	folder, err := os.MkdirTemp(dir, "sqlite-")
	if err != nil {
		return err
	}
	return errors.Join(use(filepath.Join(folder, "ratebook.db")), os.RemoveAll(folder))
}

func inPostgres(_ string, use func(string) error) error {
	psql := func(statement string) error {
		out, err := exec.Command("psql", "--no-psqlrc", "--quiet", "--dbname", *postgres, "--command", statement).CombinedOutput()
		if err != nil {
			return fmt.Errorf("psql: %w\n%s", err, out)
		}
		return nil
	}
	location, err := url.Parse(*postgres)
	if err != nil {
		return errors.New("-postgres is not a URL")
	}
	schema := fmt.Sprint("ratebook_bench_", os.Getpid())
	query := location.Query()
	query.Set("search_path", schema)
	location.RawQuery = query.Encode()
	err = psql("CREATE SCHEMA " + schema)
	if err != nil {
		return err
	}
	return errors.Join(use(location.String()), psql("DROP SCHEMA "+schema+" CASCADE"))
}

func compareOn(name, dir string, db database) error {
	var sizes [2][]measure
	for i, policies := range []int{*small, *large} {
		err := db(dir, func(location string) (err error) {
			log.Printf("%s, %d policies", name, policies)
			sizes[i], err = run{dir: dir, location: location, policies: policies}.all()
			return err
		})
		if err != nil {
			return err
		}
	}
	fmt.Println()
	w := tabwriter.NewWriter(os.Stdout, 0, 0, 3, ' ', 0)
	fmt.Fprintf(w, "%s\tseconds at %d\tat %d\tCPU seconds at %[2]d\tat %[3]d\tpeak MiB at %[2]d\tat %[3]d\n", name, *small, *large)
	for i, a := range sizes[0] {
		b := sizes[1][i]
		if a.isPage {
			fmt.Fprintf(w, "%s\t%.4f\t%.4f\t\t\t\t\n", a.name, a.seconds, b.seconds)
		} else {
			fmt.Fprintf(w, "%s\t%.2f\t%.2f\t%.2f\t%.2f\t%d\t%d\n", a.name, a.seconds, b.seconds, a.cpu, b.cpu, a.mib, b.mib)
		}
	}
	fmt.Fprintln(w)
	missed := w.Flush()
	for i, a := range sizes[0] {
		missed = errors.Join(missed, check(a, sizes[1][i]))
	}
	return missed
}

// check holds the large book's measure to the small one's.
func check(a, b measure) error {
	slower := b.seconds / a.seconds
	if a.isPage {
		return race.Check(a.name+", time against the small book", slower, mostTimePerPage)
	}
	return errors.Join(
		race.Check(a.name+", time a policy against the small book", slower*float64(*small)/float64(*large), mostTimePerPolicy),
		race.Check(a.name+", memory against the small book", float64(b.mib)/float64(max(a.mib, 1)), mostMemory),
	)
}
