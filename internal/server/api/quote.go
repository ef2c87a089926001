package api

import (
	"fmt"
	"net/http"
	"reflect"
	"strconv"

	"github.com/danielgtaylor/huma/v2"
	"github.com/segmentio/encoding/json"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/internal/server/problem"
	"github.com/ratebook-go/ratebook/result"
)

// fields are a risk, or changes to one, in a request.
type fields risk.Risk

func (f *fields) UnmarshalJSON(data []byte) error { return (*risk.Risk)(f).UnmarshalJSON(data) }

func (fields) Schema(huma.Registry) *huma.Schema {
	scalars := []string{huma.TypeString, huma.TypeNumber, huma.TypeBoolean, "null"}
	element := &huma.Schema{
		Type:                 huma.TypeObject,
		Description:          "The fields of one element of a list, such as a location.",
		AdditionalProperties: &huma.Schema{Extensions: map[string]any{"type": scalars}},
	}
	return &huma.Schema{
		Type:        huma.TypeObject,
		Description: "Fields by name. GET /v1/programs has the JSON Schema of each program's. Empty text or null means not given. A list is an array of objects.",
		AdditionalProperties: &huma.Schema{
			Items:      element,
			Extensions: map[string]any{"type": append([]string{huma.TypeArray}, scalars...)},
		},
	}
}

// usualResultBytes is room for the JSON of most results, worksheet included.
const usualResultBytes = 16 << 10

func (a *api) registerQuotes() {
	op := operation(http.MethodPost, "/v1/quote", "quote", "Quotes", "Rate one risk",
		"The result is that of ratebook quote --format json, worksheet included. Nothing is kept.")
	op.RequestBody = &huma.RequestBody{Required: true, Content: a.content(jsonType, reflect.TypeFor[fields]())}
	outcome := a.content(jsonType, reflect.TypeFor[result.Result]())
	a.addHandler(op, map[int]*huma.Response{
		http.StatusOK:                  {Description: "The risk is rated", Content: outcome},
		http.StatusUnprocessableEntity: {Description: "The risk is unrated or invalid, and the result's errors say why", Content: outcome},
	}, a.quote)
}

func (a *api) quote(w http.ResponseWriter, r *http.Request) error {
	asked, err := risk.Read(r.Body)
	if err != nil {
		return problem.Or(fmt.Errorf("the body: %w", err), problem.BadRequest)
	}
	res := a.Manuals.Quote(policy.WithoutOwnFields(a.Manuals, asked))
	a.Quoted(res)
	status := http.StatusOK
	if res.Status != result.Rated {
		status = http.StatusUnprocessableEntity
	}
	body, err := json.Append(make([]byte, 0, usualResultBytes), res, json.SortMapKeys)
	if err != nil {
		return err
	}
	body = append(body, '\n')
	w.Header().Set("Content-Type", jsonType)
	w.Header().Set("Content-Length", strconv.Itoa(len(body)))
	w.WriteHeader(status)
	_, _ = w.Write(body) // the client has gone if this fails
	return nil
}
