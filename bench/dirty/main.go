// Dirty times rate, impact and audit on books as they really come, with gaps, bad rows
// and mismatches, each beside encoding/csv copying the same book.
//
//	go -C bench run ./dirty
package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"time"

	"github.com/ratebook-go/ratebook/bench/internal/race"
)

const mostMiB = 64

// An event is one command on one book, with the most that it may take as a multiple of the copy.
type event struct {
	name    string
	write   func(track *race.Track) error
	command []string // with the flag for its output last, if it writes rows
	most    float64
}

var events = []event{
	{"rate, Massachusetts, 29% lack a deductible factor", writeMassachusetts, []string{"rate", "-o"}, 1.5},
	{"rate, North Carolina, 11% bad rows", northCarolinaWriter(11), []string{"rate", "-o"}, 1.5},
	{"impact, the same book", nil, []string{"impact", "--from", "2020-07-01", "--to", "2021-11-01"}, 1.5},
	{"audit, North Carolina, 10% mismatches", writeCharged, []string{"audit", "-o"}, 2},
}

func main() { race.Main(compare, job) }

func job(name, book, out string) (time.Duration, error) {
	if name != "copy" {
		return 0, fmt.Errorf("there is no job %q", name)
	}
	return race.CopyBook(book, out)
}

func compare(track *race.Track) error {
	var missed error
	for _, e := range events {
		if e.write != nil {
			err := e.write(track)
			if err != nil {
				return err
			}
		}
		flags := e.command[1:]
		if flags[len(flags)-1] == "-o" {
			flags = append(flags, filepath.Join(track.Dir, "ratebook.csv"))
		}
		ours := track.Command(e.name, e.command[0], flags...)
		ours.Dirty = true
		all := []*race.Contender{ours, track.Peer("encoding/csv copy", "copy")}
		err := race.Run(all)
		if err == nil {
			err = race.PrintTimes(all)
		}
		if err != nil {
			return err
		}
		missed = errors.Join(missed,
			race.Check(e.name+": time against the copy", ours.Seconds()/all[1].Seconds(), e.most),
			race.Check(e.name+": peak MiB", float64(ours.MiB), mostMiB))
		fmt.Println()
	}
	return missed
}
