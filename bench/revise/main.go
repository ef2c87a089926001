// Revise times "ratebook revise" beside one "ratebook rate" of the same book. The book is North
// Carolina's, whose key premiums are whole dollars and so take the most trials to fit a target.
//
//	go -C bench run ./revise
package main

import (
	"bufio"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"time"

	"github.com/ratebook-go/ratebook/bench/internal/race"
)

// What Ratebook is held to.
const (
	mostOfRate = 12
	mostMiB    = 96
)

func main() {
	race.Main(compare, func(name, _, _ string) (time.Duration, error) { return 0, fmt.Errorf("there is no job %q", name) })
}

func compare(track *race.Track) error {
	byTerritory := "territory,target\n"
	for i := range territories {
		byTerritory += fmt.Sprintf("%d,%d%%\n", territory(i), i%13-3)
	}
	var missed error
	for _, e := range []struct {
		name, targets string
		badPercent    int
	}{
		{"one target", "", 0},
		{"a target for each territory", byTerritory, 0},
		{"a target for each peril", "peril,target\nfire,4%\nextended_coverage,9%\n", 0},
		{"one target, 11% bad rows", "", 11},
	} {
		out := filepath.Join(track.Dir, "filing")
		file := filepath.Join(track.Dir, "targets.csv")
		target := "--target=7%"
		if e.targets != "" {
			target = "--targets=" + file
		}
		err := errors.Join(generate(track.Book, e.badPercent), os.WriteFile(file, []byte(e.targets), 0o666))
		if err != nil {
			return err
		}
		revise := track.Command("revise, "+e.name, "revise", out, target, "--edition=2027-01-01", "--table=dwelling_fire_key_premium,dwelling_ec_key_premium")
		revise.Out = out
		revise.Dirty = e.badPercent > 0
		rate := track.Ratebook()
		rate.Dirty = revise.Dirty
		all := []*race.Contender{revise, rate}
		err = race.Run(all)
		if err == nil {
			err = race.PrintTimes(all)
		}
		if err != nil {
			return err
		}
		missed = errors.Join(missed,
			race.Check(e.name+": time against one rate", revise.Seconds()/rate.Seconds(), mostOfRate),
			race.Check(e.name+": peak MiB", float64(revise.MiB), mostMiB))
		fmt.Println()
	}
	return missed
}

const territories = 29

func territory(i int) int { return 110 + 10*i }

// generate writes the same book each time. A bad row has a form that does not exist.
func generate(path string, badPercent int) error {
	f, err := os.Create(path)
	if err != nil {
		return err
	}
	w := bufio.NewWriter(f)
	fmt.Fprintln(w, "id,program,effective_date,territory,form,protection_class,construction,occupancy,families,year_built,dwelling,contents")
	random := rand.New(rand.NewPCG(2027, 101))
	for n := range *race.Rows {
		form := 1 + random.IntN(3)
		if random.IntN(100) < badPercent {
			form = 7
		}
		fmt.Fprintf(w, "NC%08d,nc-ncrb,2022-03-%02d,%d,DP%d,%d,%s,non_owner,1,%d,%d,%d\n", n, 1+random.IntN(28), territory(random.IntN(territories)), form,
			1+random.IntN(8), []string{"frame", "masonry"}[random.IntN(2)], 1930+random.IntN(90), 60_000+100*random.IntN(4400), 5000*random.IntN(21))
	}
	return errors.Join(w.Flush(), f.Close())
}
