package web

import (
	"errors"
	"io"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/book/fit"
)

// A runCache keeps the results of this many books for each user, for this long.
const (
	maxRuns     = 20
	runLifetime = time.Hour
)

// A bookRun is a book that was uploaded to the Books page, with how it was fitted and the files that came of it.
// One with no Job has not been run. It does not change once it is cached.
type bookRun struct {
	ID, Job, Name string
	Made          time.Time
	Summary       *book.Summary
	Audit         *book.AuditSummary
	Impact        *book.ImpactReport
	Files         []download

	form       url.Values // as it was sent
	mapping    fit.Mapping
	owner, dir string
	expiry     *time.Timer
	draft      *editionDraft // if it is the impact of a new edition
}

// bookPath is where the run keeps its book. No download has a name without an extension.
func (r *bookRun) bookPath() string { return filepath.Join(r.dir, "book") }

type download struct {
	Name, Label string
	mediaType   string
}

// write adds a file to the run.
func (r *bookRun) write(d download, write func(io.Writer) error) error {
	f, err := os.Create(filepath.Join(r.dir, d.Name))
	if err != nil {
		return err
	}
	r.Files = append(r.Files, d)
	return errors.Join(write(f), f.Close())
}

// A runCache holds the latest runs. It is safe for concurrent use.
type runCache struct {
	mu   sync.Mutex
	runs []*bookRun // the oldest first
}

func (c *runCache) add(r *bookRun) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.runs = append(c.runs, r)
	own := c.newestFirst(r.owner)
	if len(own) > maxRuns {
		_ = c.drop(own[maxRuns]) // it is in the system's temporary folder
	}
	r.expiry = time.AfterFunc(runLifetime, func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		_ = c.drop(r)
	})
}

func (c *runCache) drop(r *bookRun) error {
	r.expiry.Stop()
	c.runs = slices.DeleteFunc(c.runs, func(other *bookRun) bool { return other == r })
	return os.RemoveAll(r.dir)
}

func (c *runCache) clear() (err error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for len(c.runs) > 0 {
		err = errors.Join(err, c.drop(c.runs[0]))
	}
	return err
}

// ownedBy returns an owner's runs, the newest first.
func (c *runCache) ownedBy(owner string) []*bookRun {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.newestFirst(owner)
}

func (c *runCache) newestFirst(owner string) []*bookRun {
	runs := slices.DeleteFunc(slices.Clone(c.runs), func(r *bookRun) bool { return r.owner != owner })
	slices.Reverse(runs)
	return runs
}
