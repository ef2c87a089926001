package main

import (
	"bufio"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/ratebook-go/ratebook/bench/internal/race"
)

// A dice draws the same risks each time.
type dice struct{ *rand.Rand }

func newDice() dice { return dice{rand.New(rand.NewPCG(2021, 1101))} }

// pick returns one of the words. A dash stands for an empty cell.
func (d dice) pick(words string) string {
	all := strings.Fields(words)
	return strings.TrimPrefix(all[d.IntN(len(all))], "-")
}

func (d dice) percent(n int) bool { return d.IntN(100) < n }

func (d dice) date(year int) string {
	return time.Date(year, 1, 1+d.IntN(300), 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
}

func (d dice) amount(least, most, step int) string {
	return strconv.Itoa(least + step*d.IntN((most-least)/step+1))
}

func writeBook(path, header string, row func(n int) []string) error {
	f, err := os.Create(path)
	if err != nil {
		return err
	}
	w := bufio.NewWriter(f)
	fmt.Fprintln(w, header)
	for n := 1; n <= *race.Rows; n++ {
		fmt.Fprintln(w, strings.Join(row(n), ","))
	}
	return errors.Join(w.Flush(), f.Close())
}

func writeMassachusetts(track *race.Track) error {
	const header = "id,program,effective_date,territory,protection_class,construction,occupancy,families,form,dwelling,contents,deductible,wind_deductible"
	d := newDice()
	return writeBook(track.Book, header, func(n int) []string {
		deductibles := d.pick("1000, 1000, 250,2% 500,1% 500,2%")
		if d.percent(29) {
			deductibles = d.pick("250, 250, 500, 2500, 250,5% 1000,5%") // this copy of the manual has no factor for these
		}
		return []string{
			fmt.Sprintf("MA%08d", n), "ma-mpiua", d.date(2011), d.pick("02 03 04 05 11 12 30 31 32 33 34 35 36 38 39 40 41 42 43 44 45 46 47 48 49 50"),
			d.pick("1 2 3 4 5 6 7 8 8B 9 10"), d.pick("frame masonry masonry_veneer"), d.pick("owner non_owner"), d.pick("1 2 3 4"), d.pick("DP1 DP2 DP3"),
			d.amount(250_000, 599_900, 100), d.amount(0, 100_000, 5000), deductibles,
		}
	})
}

const northCarolinaHeader = "id,program,effective_date,territory,form,protection_class,construction,occupancy,families,year_built,dwelling,contents"

func (d dice) northCarolina(n int) []string {
	return []string{
		fmt.Sprintf("NC%08d", n), "nc-ncrb", d.date(2022), d.pick("110 120 130 140 150 160 170 180 190 210 220 230 240 250 260 270 280 290 300 310 320 330 340 350 360 370 380 390"),
		d.pick("DP1 DP2 DP3"), d.pick("1 2 3 4 5 6 7 8"), d.pick("frame masonry"), d.pick("owner non_owner"), d.pick("1 2 3 4"),
		d.amount(1930, 2021, 1), d.amount(60_000, 499_900, 100), d.amount(0, 100_000, 5000),
	}
}

// slips are what makes a North Carolina row bad, by column.
var slips = []struct {
	column int
	texts  string
}{{2, "2022-13-01 -"}, {3, "999 -"}, {4, "HO3 DP4"}, {5, "11 unknown"}, {6, "fram masonary log"}, {10, "TBD 12O000"}}

func northCarolinaWriter(percentBad int) func(*race.Track) error {
	return func(track *race.Track) error {
		d := newDice()
		return writeBook(track.Book, northCarolinaHeader, func(n int) []string {
			cells := d.northCarolina(n)
			if d.percent(percentBad) {
				slip := slips[d.IntN(len(slips))]
				cells[slip.column] = d.pick(slip.texts)
			}
			return cells
		})
	}
}

// writeCharged writes a sound book with each risk's filed total as the amount charged, but for one in ten that is charged more.
func writeCharged(track *race.Track) error {
	rated := filepath.Join(track.Dir, "rated.csv")
	err := errors.Join(northCarolinaWriter(0)(track), track.Command("rate", "rate", "-o", rated).Turn())
	if err != nil {
		return err
	}
	f, err := os.Open(rated)
	if err != nil {
		return err
	}
	defer func() { _ = f.Close() }() // it is only read
	lines := bufio.NewScanner(f)
	lines.Scan()
	width := strings.Count(northCarolinaHeader, ",") + 1
	const totalAfterRisk = 4 // edition, status, premium, fees, total
	d := newDice()
	err = writeBook(track.Book, northCarolinaHeader+",charged", func(int) []string {
		lines.Scan()
		cells := strings.Split(lines.Text(), ",")
		charged, _ := strconv.Atoi(cells[width+totalAfterRisk]) // every row is rated, in whole dollars
		if d.percent(10) {
			charged += 1 + d.IntN(100)
		}
		return append(cells[:width], strconv.Itoa(charged))
	})
	return errors.Join(err, lines.Err())
}
