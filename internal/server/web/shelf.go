package web

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/ratebook-go/ratebook/internal/book"
)

// A shelf keeps the results of this many books, for this long.
const (
	shelfSize = 20
	shelfLife = time.Hour
)

// A run is a book that a page has had worked, with the files that came of it. It does not change once it is shelved.
type run struct {
	ID, Job, Name string
	Made          time.Time
	Summary       *book.Summary
	Audit         *book.AuditSummary
	Impact        *book.ImpactReport
	Files         []download

	owner, dir string
}

type download struct {
	Name, Label string
	mediaType   string
}

// write adds a file to the run.
func (r *run) write(d download, write func(io.Writer) error) error {
	f, err := os.Create(filepath.Join(r.dir, d.Name))
	if err != nil {
		return err
	}
	r.Files = append(r.Files, d)
	return errors.Join(write(f), f.Close())
}

// A shelf holds the latest runs. It is safe for concurrent use.
type shelf struct {
	mu   sync.Mutex
	runs []*run // the oldest first
}

func (s *shelf) add(r *run) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.runs = append(s.runs, r); len(s.runs) > shelfSize {
		_ = s.drop(s.runs[0]) // it is in the system's temporary folder
	}
	time.AfterFunc(shelfLife, func() {
		s.mu.Lock()
		defer s.mu.Unlock()
		_ = s.drop(r)
	})
}

func (s *shelf) drop(r *run) error {
	s.runs = slices.DeleteFunc(s.runs, func(other *run) bool { return other == r })
	return os.RemoveAll(r.dir)
}

func (s *shelf) clear() (err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for len(s.runs) > 0 {
		err = errors.Join(err, s.drop(s.runs[0]))
	}
	return err
}

// of returns an owner's runs, the newest first.
func (s *shelf) of(owner string) []*run {
	s.mu.Lock()
	defer s.mu.Unlock()
	runs := slices.DeleteFunc(slices.Clone(s.runs), func(r *run) bool { return r.owner != owner })
	slices.Reverse(runs)
	return runs
}
