package server

import (
	"errors"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

type disk struct {
	writes []string
	full   bool
}

func (d *disk) Write(p []byte) (int, error) {
	if d.full {
		return 0, errors.New("no space")
	}
	d.writes = append(d.writes, string(p))
	return len(p), nil
}

func TestTheLogIsWrittenSoonInWholeLinesAndOutlivesAFullDisk(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d, line := &disk{full: true}, strings.Repeat("x", 99)+"\n"
		log := NewLogWriter(d)
		write := func(lines int) {
			for range lines {
				if _, err := log.Write([]byte(line)); err != nil {
					t.Fatal(err)
				}
			}
			time.Sleep(logDelay)
			synctest.Wait()
		}
		write(1)
		d.full = false
		write(1000)
		if len(d.writes) > 4 || strings.Join(d.writes, "") != strings.Repeat(line, 1000) {
			t.Errorf("%d writes hold %d bytes", len(d.writes), len(strings.Join(d.writes, "")))
		}
		for _, text := range d.writes {
			if len(text)%len(line) != 0 {
				t.Errorf("a write of %d bytes splits a line", len(text))
			}
		}
	})
}
