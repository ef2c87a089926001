package web

import (
	"errors"
	"fmt"
	"io/fs"
	"net/http"
	"os"
	"strings"
	"time"

	"github.com/ratebook-go/ratebook/internal/company"
	"github.com/ratebook-go/ratebook/internal/manual/scaffold"
	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/server/access"
	"github.com/ratebook-go/ratebook/internal/server/problem"
)

// An authorship says whether the user can change a manual from the pages, and if not, why.
type authorship struct {
	IsAgent bool
	Company *company.Company // whom an agent asks; nil if no folder has a company.hcl
	Why     string           // an underwriter cannot
	folder  *scaffold.Folder // nil unless they can
}

// May reports whether the user can.
func (a authorship) May() bool { return a.folder != nil }

const howToStart = "; start it with one that it can write in, last among any others: ratebook serve --manuals my-manuals"

func (s *Site) authorship(r *http.Request, program string) authorship {
	if access.Actor(r.Context()).Role != policy.Underwriter {
		return authorship{IsAgent: true, Company: s.Manuals.Company()}
	}
	if s.Folders == nil || len(s.Folders.Dirs()) == 0 {
		return authorship{Why: "this server has no folder of manuals to write in" + howToStart}
	}
	dirs := s.Folders.Dirs()
	folder := scaffold.In(dirs[len(dirs)-1], dirs[:len(dirs)-1])
	err := folder.Writable(program)
	if err != nil {
		return authorship{Why: fmt.Sprintf("this server has no folder of manuals to write in (%v)%s", err, howToStart)}
	}
	return authorship{folder: folder}
}

// folderFor returns the folder in which a request may change a program.
func (s *Site) folderFor(r *http.Request, program string) (*scaffold.Folder, error) {
	err := access.Actor(r.Context()).Must("change a manual")
	if err != nil {
		return nil, err
	}
	a := s.authorship(r, program)
	if !a.May() {
		return nil, problem.New(http.StatusConflict, "no_folder", "%s", a.Why)
	}
	return a.folder, nil
}

// writing calls change with the folder locked and its manuals in use, and then picks up what it wrote.
func (s *Site) writing(folder *scaffold.Folder, change func() error) error {
	unlock, err := folder.Lock()
	if err != nil {
		return err
	}
	defer unlock()
	err = s.checkFolders()
	if err != nil {
		return err
	}
	defer s.Folders.Reload()
	return change()
}

// checkFolders refuses to build on files that are not in use, since a change to them would not be either.
func (s *Site) checkFolders() error {
	s.Folders.Reload()
	if s.Folders.Fault() != nil {
		return problem.New(http.StatusConflict, "faulty_manuals", "nothing was written, since the manuals' files have a fault, which the Manuals page shows; have that corrected first")
	}
	return nil
}

// signature says who makes a request, and when: "by NAME on 2024-06-01 12:00 UTC".
func (s *Site) signature(r *http.Request) string {
	return fmt.Sprintf("by %s on %s", access.Actor(r.Context()).Name, when(s.Now().Format(time.RFC3339)))
}

// sourceOf checks what a form gives as the source of its figures.
func sourceOf(text string) (string, error) {
	text = strings.Join(strings.Fields(text), " ")
	if text == "" {
		return "", problem.New(http.StatusBadRequest, "required", "give the source: the document and page that the figures come from")
	}
	return text, policy.CheckText("source", text)
}

// draftRefusal words an error from work on a draft. One that is not the disk's is the user's to mend.
func draftRefusal(d *scaffold.Draft, err error) *problem.Problem {
	switch {
	case errors.Is(err, scaffold.ErrChanged):
		return problem.New(http.StatusConflict, "stale", "nothing was written, since %v; prepare it again on the manual as it stands", err)
	case errors.As(err, new(*fs.PathError)), errors.As(err, new(*os.LinkError)):
		return problem.Of(err)
	}
	p := problem.Or(err, problem.BadRequest)
	if d != nil {
		p.Detail = d.Reword(p.Detail)
	}
	return p
}
