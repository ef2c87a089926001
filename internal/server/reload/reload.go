// Package reload keeps a server's manuals as its folders have them.
//
// It polls the files' names, sizes and times, which works on any file system and for folders that several servers share.
package reload

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// DefaultInterval is how often a server looks at its folders.
const DefaultInterval = time.Second

// A Watcher holds the last sound manuals of some folders. It is safe for concurrent use.
type Watcher struct {
	// Interval is the time between the polls of Run.
	Interval time.Duration

	dirs  []string
	log   *slog.Logger
	state atomic.Pointer[state]

	mu  sync.Mutex // held for a whole reload
	use func(*catalog.Catalog) error
}

// A state is the outcome of the last reading of the folders.
type state struct {
	stamp   stamp
	manuals *catalog.Catalog
	fault   error // why the folders' manuals are not the ones in use
}

// Open reads the folders as catalog.OpenWithFaults does.
func Open(dirs []string, log *slog.Logger) (*Watcher, error) {
	before := stampOf(dirs)
	manuals, err := catalog.OpenWithFaults(dirs...)
	if err != nil {
		return nil, err
	}
	w := &Watcher{Interval: DefaultInterval, dirs: dirs, log: log, use: func(*catalog.Catalog) error { return nil }}
	w.state.Store(&state{stamp: before, manuals: manuals})
	return w, nil
}

// Dirs returns the folders, lowest first.
func (w *Watcher) Dirs() []string { return slices.Clone(w.dirs) }

// Catalog returns the manuals in use.
func (w *Watcher) Catalog() *catalog.Catalog { return w.state.Load().manuals }

// Fault returns why the manuals in use are older than the folders, or nil if they are not.
func (w *Watcher) Fault() error { return w.state.Load().fault }

// OnChange has use called with each new catalog. If it returns an error, the old one stays.
func (w *Watcher) OnChange(use func(*catalog.Catalog) error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.use = use
}

// Run polls until ctx ends. It reads a change once two polls agree, so that a folder which is being copied is not read halfway.
func (w *Watcher) Run(ctx context.Context) {
	ticker := time.NewTicker(w.Interval)
	defer ticker.Stop()
	var last stamp
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
		now := stampOf(w.dirs)
		if now == last && now != w.state.Load().stamp {
			w.Reload()
		}
		last = now
	}
}

// Reload reads the folders at once, if they have changed.
func (w *Watcher) Reload() {
	w.mu.Lock()
	defer w.mu.Unlock()
	old := w.state.Load()
	before := stampOf(w.dirs)
	if before == old.stamp {
		return
	}
	manuals, err := catalog.OpenWithFaults(w.dirs...)
	if stampOf(w.dirs) != before {
		return // they changed as they were read, which a later poll will find
	}
	if err == nil {
		err = newFaults(old.manuals, manuals)
	}
	if err == nil {
		err = w.use(manuals)
	}
	if err != nil {
		w.state.Store(&state{stamp: before, manuals: old.manuals, fault: err})
		w.log.Error("the manuals changed and have a fault, so the old ones stay in use", "error", err.Error())
		return
	}
	w.state.Store(&state{stamp: before, manuals: manuals})
	w.log.Info("the manuals changed, and the new ones are in use")
}

// newFaults returns the faults of the programs that were not faulty already. One that was must not hold back the others.
func newFaults(old, next *catalog.Catalog) error {
	var faults []error
	for _, f := range next.Faulty() {
		known := slices.ContainsFunc(old.Faulty(), func(earlier *catalog.FaultyError) bool { return earlier.Program == f.Program })
		if !known {
			faults = append(faults, f.Err)
		}
	}
	return errors.Join(faults...)
}

// A stamp is a digest of the names, sizes, modes and times of the files in some folders.
type stamp [sha256.Size]byte

// deepest is how far down a manual's files go: PROGRAM/EDITION/tables/NAME.csv. It also ends a loop of links.
const deepest = 4

func stampOf(dirs []string) stamp {
	h := sha256.New()
	for _, dir := range dirs {
		list(h, dir, deepest)
	}
	return stamp(h.Sum(nil))
}

// list describes what manuals are read from. A database or a log that is kept beside them is left out.
func list(w io.Writer, dir string, depth int) {
	entries, err := os.ReadDir(dir)
	fmt.Fprintln(w, dir, err)
	for _, entry := range entries {
		if strings.ContainsAny(entry.Name()[:1], "._~") {
			continue
		}
		name := filepath.Join(dir, entry.Name())
		ext := strings.ToLower(filepath.Ext(name))
		info, err := os.Stat(name)
		switch {
		case err != nil:
			fmt.Fprintln(w, err)
		case info.IsDir() && depth > 1:
			list(w, name, depth-1)
		case ext == ".hcl" || ext == ".csv":
			fmt.Fprintln(w, name, info.Size(), info.Mode(), info.ModTime().UnixNano())
		case depth < deepest:
			fmt.Fprintln(w, name) // a stray file can be a fault
		}
	}
}
