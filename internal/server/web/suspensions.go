package web

import (
	"errors"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/server/access"
	"github.com/ratebook-go/ratebook/internal/server/problem"
)

func (s *Site) suspensions(w http.ResponseWriter, r *http.Request) error {
	if err := parseForm(r); err != nil {
		return err
	}
	page := struct {
		Suspensions []policy.Suspension
		Programs    []string
		Values      url.Values
		Refusal     *problem.Problem
	}{Programs: s.Manuals.Names(), Values: r.PostForm}
	var err error
	if r.Method == http.MethodPost {
		_, err = s.Ledger.Suspend(r.Context(), access.Actor(r.Context()), declarationOf(r.PostForm))
		if err == nil {
			return redirect(w, r, "/suspensions")
		}
		page.Refusal, err = refusal(err)
		if err != nil {
			return err
		}
	}
	page.Suspensions, err = s.Ledger.Suspensions(r.Context(), true)
	if err != nil {
		return err
	}
	return s.show(w, r, view{template: "suspensions", Title: "Binding suspensions", Section: "suspensions", status: statusOf(page.Refusal), Data: page})
}

func declarationOf(values url.Values) policy.Declaration {
	get := func(name string) string { return strings.TrimSpace(values.Get(name)) }
	d := policy.Declaration{Program: get("program"), Reason: get("reason"), Latitude: get("latitude"), Longitude: get("longitude")}
	field := get("field")
	list := get("values")
	if field != "" || list != "" {
		d.Where = map[string][]string{field: strings.Split(list, ",")}
	}
	return d
}

func (s *Site) lift(w http.ResponseWriter, r *http.Request) error {
	id, err := strconv.Atoi(r.PathValue("id"))
	if err != nil {
		return problem.NotFound(errors.New("there is no such suspension"))
	}
	_, err = s.Ledger.Lift(r.Context(), access.Actor(r.Context()), id)
	// One that is lifted already, as by the first of two clicks, is a conflict. The list says who lifted it.
	if err != nil && policy.ClassOf(err) != policy.Conflict {
		return err
	}
	return redirect(w, r, "/suspensions")
}
