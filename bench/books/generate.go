package main

import (
	"bufio"
	"errors"
	"fmt"
	"hash/fnv"
	"math/rand/v2"
	"os"
	"strings"
	"time"
)

const header = "id,program,effective_date,territory,protection_class,construction,occupancy,families,form,vandalism,dwelling,contents,deductible,wind_deductible"

var (
	territories       = strings.Fields("02 03 04 05 11 12 30 31 32 33 34 35 36 37 38 39 40 41 42 43 44 45 46 47 48 49 50")
	protectionClasses = strings.Fields("1 2 3 4 5 6 7 8 8B 9 10")
	constructions     = []string{"frame", "masonry", "masonry_veneer"}
	occupancies       = []string{"owner", "non_owner"}
	forms             = []string{"DP1", "DP2", "DP3"}
)

// The bounds of the limits that are drawn, in dollars.
const (
	leastDwelling = 60_000
	mostDwelling  = 599_900
	mostContents  = 100_000
)

// generate writes a book of Massachusetts risks, the same each time. No two
// are alike in the fields that set the price, and all of them can be rated.
func generate(path string, rows int) error {
	f, err := os.Create(path)
	if err != nil {
		return err
	}
	w := bufio.NewWriter(f)
	fmt.Fprintln(w, header)
	random := rand.New(rand.NewPCG(2010, 331))
	first := time.Date(2010, 3, 31, 0, 0, 0, 0, time.UTC)
	seen := make(map[uint64]struct{}, rows)
	for len(seen) < rows {
		risk := drawRisk(random)
		hash := fnv.New64a()
		_, _ = hash.Write([]byte(risk)) // it cannot fail
		_, again := seen[hash.Sum64()]
		if !again {
			seen[hash.Sum64()] = struct{}{}
			fmt.Fprintf(w, "MA%08d,ma-mpiua,%s,%s\n", len(seen), first.AddDate(0, 0, random.IntN(730)).Format(time.DateOnly), risk)
		}
	}
	return errors.Join(w.Flush(), f.Close())
}

func drawRisk(random *rand.Rand) string {
	pick := func(values ...string) string { return values[random.IntN(len(values))] }
	territory := pick(territories...)
	form := pick(forms...)
	vandalism := ""
	if form == "DP1" {
		vandalism = pick("yes", "no")
	}
	dwelling := leastDwelling + 100*random.IntN((mostDwelling-leastDwelling)/100+1)
	contents := 0
	if random.IntN(4) > 0 {
		contents = 500 * (2 + random.IntN(mostContents/500-1))
	}
	// These are the deductibles whose factors this copy of the manual has. With
	// no wind deductible given, the mandatory minimum applies.
	deductibles := pick("1000,", "1000,", "250,2%", "500,1%", "500,2%")
	if territory == "37" {
		deductibles = "500,5%"
	} else if dwelling < 125_000 {
		deductibles = pick("250,", "500,", deductibles)
	}
	return fmt.Sprintf("%s,%s,%s,%s,%d,%s,%s,%d,%d,%s", territory, pick(protectionClasses...), pick(constructions...), pick(occupancies...),
		1+random.IntN(4), form, vandalism, dwelling, contents, deductibles)
}
