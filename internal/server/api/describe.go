package api

import (
	_ "embed"
	"encoding/json"
	"net/http"
	"reflect"
	"strconv"
	"strings"

	"github.com/danielgtaylor/huma/v2"

	"github.com/ratebook-go/ratebook/internal/server/problem"
)

// examplesJSON holds a request's body for each operation that takes JSON, by the operation's ID. A test sends each.
//
//go:embed examples.json
var examplesJSON []byte

// describe adds what every operation shares to the description: its refusals, and its example.
func (a *api) describe() error {
	var examples map[string]json.RawMessage
	err := json.Unmarshal(examplesJSON, &examples)
	if err != nil {
		return err
	}
	for _, item := range a.huma.OpenAPI().Paths {
		for _, op := range []*huma.Operation{item.Get, item.Post} {
			if op == nil {
				continue
			}
			a.declareRefusals(op)
			example, ok := examples[op.OperationID]
			if ok {
				op.RequestBody.Content[jsonType].Example = example
			}
		}
	}
	return nil
}

// declareRefusals adds the statuses that an operation may refuse with, each with an example.
func (a *api) declareRefusals(op *huma.Operation) {
	declare := func(status int, description, code, detail string) {
		response := &huma.Response{Description: description, Content: a.content(problem.MediaType, reflect.TypeFor[problem.Problem]())}
		response.Content[problem.MediaType].Example = problem.New(status, code, "%s", detail)
		if status == http.StatusTooManyRequests || status == http.StatusServiceUnavailable {
			response.Headers = map[string]*huma.Param{"Retry-After": {Description: "Seconds to wait.", Schema: &huma.Schema{Type: huma.TypeInteger}}}
		}
		op.Responses[strconv.Itoa(status)] = response
	}
	op.Responses["default"] = &huma.Response{Description: "Any other refusal or failure", Content: a.content(problem.MediaType, reflect.TypeFor[problem.Problem]())}
	declare(http.StatusBadRequest, "The request is malformed", "bad_request", "query.dryrun: unknown query parameter")
	declare(http.StatusUnauthorized, "A key is needed", "unauthorized", "this needs a key that is in force")
	declare(http.StatusServiceUnavailable, "The database is unavailable, or time ran out", "unavailable", "the server cannot use its database or its disk just now")
	group := op.Tags[0]
	if strings.Contains(op.Path, "{quote}") {
		declare(http.StatusNotFound, "There is no such quote, or it is another agent's", "no_quote", `there is no quote "Q000009"`)
	}
	if op.Method == http.MethodPost && group == savedQuotesTag {
		group = "Policies" // they are refused alike
	}
	if strings.Contains(op.Path, "{number}") {
		declare(http.StatusNotFound, "There is no such policy, or it is another agent's", "no_policy", `there is no policy "P000009"`)
	}
	if group == "Books" || group == ledgerTag {
		declare(http.StatusTooManyRequests, "Too many books are running", "busy", "the server is at its limit of 2 books at once; try again shortly")
	}
	if op.Method == http.MethodPost && (group == "Policies" || group == "Suspensions") || group == ledgerTag {
		declare(http.StatusForbidden, "The key's role does not allow it", "forbidden", "only an underwriter may do this")
	}
	if op.Method == http.MethodPost && group == "Policies" {
		declare(http.StatusConflict, "The policy's state, if_seq or the Idempotency-Key stands in the way", "key_reused", `the key "a1" was used for a different request`)
		declare(http.StatusUnprocessableEntity, "The manual or a suspension forbids it", "suspended", "binding is suspended")
	}
}
