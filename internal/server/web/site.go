// Package web is the pages: quotes, policies, books and manuals.
//
// Every page is made on the server from html/template, and every form works
// without script. The one script makes forms live: it asks for the same page
// again as the user types, and copies over the parts that changed. So there is
// one rendering of each thing, and no rating logic in the browser.
package web

import (
	"bytes"
	"embed"
	"errors"
	"html/template"
	"io/fs"
	"maps"
	"net/http"
	"net/url"
	"path"
	"strings"
	"sync"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/ledger"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/server/access"
	"github.com/ratebook-go/ratebook/internal/server/problem"
	"github.com/ratebook-go/ratebook/internal/server/reload"
	"github.com/ratebook-go/ratebook/internal/server/upload"
)

//go:embed templates static
var files embed.FS

// The routes that the server treats specially.
const (
	StaticRoute   = "GET /static/"
	DocsRoute     = "GET /docs"
	RenewAllRoute = "POST /desk/renewals"
	PremiumRoute  = "GET /desk/premium"
	BookRoute     = "POST /books"
	DraftRoute    = "POST /manuals/{program}/drafts"
)

// IsJob reports whether a route runs under the limits of a book job, and not those of a request.
func IsJob(route string) bool {
	return strings.HasPrefix(route, BookRoute) || route == DraftRoute || route == RenewAllRoute || route == PremiumRoute
}

// IsPublic reports whether a route needs no key.
func IsPublic(route string) bool {
	return route == StaticRoute || route == DocsRoute || strings.HasSuffix(route, " "+signInPath)
}

// Services are the dependencies of the pages.
type Services struct {
	Manuals *catalog.Catalog
	Folders *reload.Watcher // nil if the manuals are not followed
	Ledger  *ledger.Ledger
	Books   *upload.Runner
	Gate    *access.Gate
	API     *huma.OpenAPI
	Now     func() time.Time
	Version string
}

// A Site is the pages for one catalog. There is a new one whenever the manuals change.
type Site struct {
	Services
	*Pages
	bound map[string]func() (*template.Template, error) // the templates, with the functions that read this catalog
}

// Pages holds what outlasts a change of the manuals. Close it when it has stopped serving.
type Pages struct {
	templates map[string]*template.Template
	runs      runCache
	drafts    runCache // of new editions
}

// Load reads the pages' templates.
func Load() (*Pages, error) {
	p := &Pages{templates: map[string]*template.Template{}}
	return p, p.parse()
}

// Register adds the pages' routes to mux.
func (p *Pages) Register(mux *http.ServeMux, services Services) *Site {
	s := &Site{Services: services, Pages: p, bound: map[string]func() (*template.Template, error){}}
	for name, t := range p.templates {
		s.bound[name] = sync.OnceValues(func() (*template.Template, error) {
			own, err := t.Clone()
			if err != nil {
				return nil, err
			}
			return own.Funcs(s.functions()), nil
		})
	}
	routes := map[string]func(http.ResponseWriter, *http.Request) error{
		"GET /{$}": s.quote, "GET /quote": s.quote, "GET /quote/example": s.example, "GET /quote/worksheet.pdf": s.quotePDF,
		"GET /quotes": s.savedQuotes, "GET /quotes/new": s.saveQuote, "POST /quotes/new": s.saveQuote, "GET /quotes/{number}": s.savedQuote,

		"GET /policies": s.policies, "GET /policies/new": s.bind, "POST /policies/new": s.bind, "GET /policies/{number}": s.policy,
		"GET /policies/{number}/transactions/{seq}": s.transaction, "POST /policies/{number}/decide": s.decide,
		"GET /policies/{number}/{kind}": s.service, "POST /policies/{number}/{kind}": s.service,
		"GET /desk": s.referrals, "GET /desk/back-dated": s.backDated, "GET /desk/renewals": s.renewalsDue, RenewAllRoute: s.renewalsDue, PremiumRoute: s.premium,
		"GET /suspensions": s.suspensions, "POST /suspensions": s.suspensions, "POST /suspensions/{id}/lift": s.lift,

		"GET /books": s.books, BookRoute: s.uploadBook, "GET /books/{id}": s.showRun, "GET /books/{id}/{file}": s.download,
		"GET /books/{id}/fit": s.fitBook, BookRoute + "/{id}/fit": s.fitBook, "GET /books/{id}/worksheet": s.worksheetOfRow,

		DocsRoute: s.docs, "GET " + signInPath: s.signIn, "POST " + signInPath: s.signIn, "POST /sign-out": s.signOut,
	}
	maps.Copy(routes, s.manualRoutes())
	for route, handle := range routes {
		mux.HandleFunc(route, func(w http.ResponseWriter, r *http.Request) {
			if err := handle(w, r); err != nil {
				s.Refuse(w, r, err)
			}
		})
	}
	static := http.FileServerFS(files)
	mux.HandleFunc(StaticRoute, func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Cache-Control", "max-age=300")
		static.ServeHTTP(w, r)
	})
	return s
}

// Close removes the results of the books that were run, and the drafts of editions.
func (p *Pages) Close() error { return errors.Join(p.runs.clear(), p.drafts.clear()) }

// parse pairs each page's template with the shared ones, whose names start with "part_".
func (p *Pages) parse() error {
	shared, err := template.New("").Funcs(functions).Funcs(new(Site).functions()).ParseFS(files, "templates/part_*.html")
	if err != nil {
		return err
	}
	names, err := fs.Glob(files, "templates/page_*.html")
	if err != nil {
		return err
	}
	for _, name := range names {
		t, err := shared.Clone()
		if err == nil {
			t, err = t.ParseFS(files, name)
		}
		if err != nil {
			return err
		}
		p.templates[strings.TrimSuffix(strings.TrimPrefix(path.Base(name), "page_"), ".html")] = t
	}
	return nil
}

// A view is a page to show.
type view struct {
	template, Title string
	Section         string // the entry of the menu that it is under
	status          int
	Data            any

	Actor      policy.Actor
	CanSignOut bool
	Waiting    string // how many referrals there are, if any
	Version    string
}

func (s *Site) show(w http.ResponseWriter, r *http.Request, v view) error {
	v.Actor = access.Actor(r.Context())
	v.Version = s.Version
	if v.Actor.Name != "" {
		v.CanSignOut, _ = s.Gate.NeedsKey(r.Context()) // the page can do without its button
	}
	isLiveUpdate := r.Header.Get("Sec-Fetch-Dest") == "empty" // which takes nothing from the menu
	if v.Actor.Name != "" && !isLiveUpdate {
		v.Waiting = s.waitingCount(r.Context())
	}
	t, err := s.bound[v.template]()
	if err != nil {
		return err
	}
	var page bytes.Buffer
	if err := t.ExecuteTemplate(&page, "layout", v); err != nil {
		return err
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	if v.status != 0 {
		w.WriteHeader(v.status)
	}
	_, _ = page.WriteTo(w) // the browser has gone if this fails
	return nil
}

// Refuse shows an error as a page, or sends someone who is not signed in to do so.
func (s *Site) Refuse(w http.ResponseWriter, r *http.Request, err error) {
	p := problem.Of(err)
	if p.Status == http.StatusUnauthorized {
		next := "/"
		if r.Method == http.MethodGet {
			next = r.URL.RequestURI()
		}
		http.Redirect(w, r, signInPath+"?"+url.Values{"next": {next}}.Encode(), http.StatusSeeOther)
		return
	}
	p.SetHeaders(w.Header())
	if s.show(w, r, view{template: "error", Title: p.Title, status: p.Status, Data: p}) != nil {
		problem.Write(w, p)
	}
}

func redirect(w http.ResponseWriter, r *http.Request, to string) error {
	http.Redirect(w, r, to, http.StatusSeeOther)
	return nil
}

func parseForm(r *http.Request) error {
	if err := r.ParseForm(); err != nil {
		return problem.Or(err, problem.BadRequest)
	}
	return nil
}

// refusal splits an error into one for the form to show, and one that is not the user's to mend.
func refusal(err error) (*problem.Problem, error) {
	if policy.ClassOf(err) == "" {
		return nil, err
	}
	return problem.Of(err), nil
}

func statusOf(p *problem.Problem) int {
	if p == nil {
		return http.StatusOK
	}
	return p.Status
}

func (s *Site) today() string { return s.Now().Format(time.DateOnly) }
