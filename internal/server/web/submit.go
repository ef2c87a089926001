package web

import (
	"crypto/sha256"
	"fmt"
	"net/http"
	"strconv"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/ledger"
	"github.com/ratebook-go/ratebook/internal/server/access"
	"github.com/ratebook-go/ratebook/internal/server/problem"
)

// submit carries out the request of a confirmed form, once however often the form is sent. Every form that makes
// a transaction goes through it, with the hidden fields _key and, for a policy, _seq.
//
// The same form sent again succeeds, and comes to the same policy. One that was corrected and sent again
// is refused, with a problem that says what the first did. The page that shows it must have a new key.
func (s *Site) submit(r *http.Request, number string, request policy.Request) (made string, refused *problem.Problem, err error) {
	return s.submitWith(r, number, func(o ledger.Options) (*policy.Transaction, error) {
		return s.Ledger.Transact(r.Context(), access.Actor(r.Context()), number, request, o)
	})
}

// submitWith is submit for a transaction that another of the ledger's methods makes.
func (s *Site) submitWith(r *http.Request, number string, transact func(ledger.Options) (*policy.Transaction, error)) (made string, refused *problem.Problem, err error) {
	by := access.Actor(r.Context())
	seq, _ := strconv.Atoi(r.PostForm.Get("_seq")) // 0 checks nothing
	o := ledger.Options{Key: r.PostForm.Get("_key"), IfSeq: seq}
	if number != "" {
		// A request is worked out from the form and the policy, so it differs once it has changed the policy. The form does not.
		o.Key = formKey(r)
	}
	t, err := transact(o)
	if err == nil {
		return t.Number, nil, nil
	}
	refused, err = refusal(err)
	switch {
	case err != nil:
	case refused.Code == codeKeyReused && number != "":
		return number, nil, nil
	case refused.Code == codeKeyReused:
		made, err = s.Ledger.PolicyMadeWith(r.Context(), by, o.Key)
		refused.Detail = "this form has already made policy " + made + ", so nothing more was done"
	case refused.Code == codeStale:
		refused.Detail = "the policy has changed since this form was opened, so nothing more was done; check it, and confirm again if you still mean to"
	}
	return made, refused, err
}

// formKey returns a key that only the same copy of a form, filled in the same way, has. It is "" for a form with no _key.
func formKey(r *http.Request) string {
	if r.PostForm.Get("_key") == "" {
		return ""
	}
	return fmt.Sprintf("%x", sha256.Sum256([]byte(r.URL.RequestURI()+"\n"+r.PostForm.Encode())))
}

// The ledger's codes for a key that has made a transaction already, and for a policy that has moved on.
const (
	codeKeyReused = "key_reused"
	codeStale     = "stale"
)
