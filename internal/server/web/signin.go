package web

import (
	"net/http"
	"net/url"
	"strings"
)

const signInPath = "/sign-in"

func (s *Site) signIn(w http.ResponseWriter, r *http.Request) error {
	if err := parseForm(r); err != nil {
		return err
	}
	page := struct {
		Next    string
		Refused bool
	}{Next: ownAddress(r.Form.Get("next"))}
	v := view{template: "sign_in", Title: "Sign in", Data: &page}
	if r.Method == http.MethodPost {
		ok, err := s.Gate.SignIn(w, r, r.PostForm.Get("key"))
		switch {
		case err != nil:
			return err
		case ok:
			return redirect(w, r, page.Next)
		}
		page.Refused = true
		v.status = http.StatusForbidden
	}
	return s.show(w, r, v)
}

// ownAddress returns an address if it is on this server, and the first page's otherwise.
func ownAddress(address string) string {
	u, err := url.Parse(address)
	if err != nil || !strings.HasPrefix(address, "/") || strings.HasPrefix(address, "//") || strings.Contains(u.Path, `\`) {
		return "/"
	}
	return address
}

func (s *Site) signOut(w http.ResponseWriter, r *http.Request) error {
	if err := s.Gate.SignOut(w, r); err != nil {
		return err
	}
	return redirect(w, r, signInPath)
}
