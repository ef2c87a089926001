// Package api is the HTTP API under /v1, and its OpenAPI description.
//
// Most operations are huma's, which checks each request against the schema
// that it publishes. Quotes and books are plain handlers that only borrow its
// description: a quote must be fast, and a book streams.
package api

import (
	"errors"
	"net/http"
	"path"
	"reflect"
	"strconv"
	"strings"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humago"

	"github.com/ratebook-go/ratebook/internal/policy/ledger"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/server/problem"
	"github.com/ratebook-go/ratebook/internal/server/upload"
	"github.com/ratebook-go/ratebook/result"
)

// Services are the dependencies of the API.
type Services struct {
	Manuals *catalog.Catalog
	Ledger  *ledger.Ledger
	Books   *upload.Runner
	Quoted  func(*result.Result) // told of each quote
	Version string
}

type api struct {
	Services
	huma huma.API
	mux  *http.ServeMux
}

const jsonType = "application/json"

func init() { huma.NewError = newError }

// Register adds the API's routes and GET /openapi.json to mux, and returns its description.
func Register(mux *http.ServeMux, s Services) (*huma.OpenAPI, error) {
	spec := &huma.OpenAPI{
		OpenAPI: "3.1.0",
		Info: &huma.Info{Title: "Ratebook", Version: s.Version, Description: "Quotes, books and policies by filed rate manuals. " +
			"Amounts are decimal strings, and dates are YYYY-MM-DD. Anything other than a rating result is refused with an RFC 9457 problem. " +
			"A server that has keys needs one, as Authorization: Bearer KEY."},
		Servers: []*huma.Server{{URL: "/", Description: "The server that this description came from"}},
		Components: &huma.Components{
			Schemas:         huma.NewMapRegistry("#/components/schemas/", schemaName),
			SecuritySchemes: map[string]*huma.SecurityScheme{"key": {Type: "http", Scheme: "bearer", Description: "From ratebook key add."}},
		},
		Security: []map[string][]string{{"key": {}}, {}},
	}
	a := &api{s, humago.New(mux, huma.Config{
		OpenAPI: spec, Formats: map[string]huma.Format{jsonType: huma.DefaultJSONFormat, "json": huma.DefaultJSONFormat},
		DefaultFormat: jsonType, RejectUnknownQueryParameters: true,
	}), mux}
	a.registerQuotes()
	a.registerBooks()
	a.registerPrograms()
	a.registerPolicies()
	a.registerDocuments()
	a.registerSavedQuotes()
	a.registerLedger()
	a.registerSuspensions()
	err := a.describe()
	if err != nil {
		return nil, err
	}
	for name, schema := range spec.Components.Schemas.Map() {
		// An answer may gain fields in a later release.
		if schema.AdditionalProperties == false && !strings.HasSuffix(name, "Body") {
			schema.AdditionalProperties = nil
		}
	}

	document, err := spec.MarshalJSON()
	mux.HandleFunc("GET /openapi.json", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", jsonType)
		_, _ = w.Write(document) // the client has gone if this fails
	})
	return spec, err
}

// schemaName tells apart the types of different packages that share a name.
func schemaName(t reflect.Type, hint string) string {
	for t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	name := huma.DefaultSchemaNamer(t, hint)
	owner := path.Base(t.PkgPath())
	if owner == "fit" {
		owner = "book"
	}
	if owner != "policy" && owner != "book" && owner != "diff" || strings.EqualFold(name, owner) {
		return name
	}
	return strings.ToUpper(owner[:1]) + owner[1:] + name
}

// newError words huma's own refusals as Problems.
func newError(status int, message string, errs ...error) huma.StatusError {
	if status == http.StatusRequestEntityTooLarge {
		return problem.TooLarge(problem.MaxBody)
	}
	if status == http.StatusRequestTimeout {
		return problem.TooSlow()
	}
	if status == http.StatusUnprocessableEntity {
		status = http.StatusBadRequest // 422 is kept for what a manual refuses
	}
	p := problem.New(status, "bad_request", "%s", message)
	var details []string
	for _, err := range errs {
		if d, ok := errors.AsType[*huma.ErrorDetail](err); ok {
			details = append(details, d.Location+": "+d.Message)
			p.Field = d.Location
		} else if err != nil {
			details = append(details, err.Error())
		}
	}
	if details != nil {
		p.Detail = strings.Join(details, "; ")
	}
	return p
}

// A reply is an answer's JSON body.
type reply[T any] struct{ Body T }

func answer[T any](body T, err error) (*reply[T], error) {
	if err != nil {
		return nil, problem.Of(err)
	}
	return &reply[T]{body}, nil
}

func operation(method, route, id, tag, summary, description string) huma.Operation {
	return huma.Operation{
		Method: method, Path: route, OperationID: id, Tags: []string{tag}, Summary: summary, Description: description,
		MaxBodyBytes: problem.MaxBody, BodyReadTimeout: problem.RequestTimeout,
	}
}

func (a *api) content(mediaType string, t reflect.Type) map[string]*huma.MediaType {
	return map[string]*huma.MediaType{mediaType: {Schema: a.huma.OpenAPI().Components.Schemas.Schema(t, true, "")}}
}

// addHandler adds an operation that has a handler of its own. The handler's error is sent as a Problem.
func (a *api) addHandler(op huma.Operation, responses map[int]*huma.Response, handle func(http.ResponseWriter, *http.Request) error) {
	op.Responses = map[string]*huma.Response{}
	for status, response := range responses {
		op.Responses[strconv.Itoa(status)] = response
	}
	a.huma.OpenAPI().AddOperation(&op)
	a.mux.HandleFunc(op.Method+" "+op.Path, func(w http.ResponseWriter, r *http.Request) {
		if err := handle(w, r); err != nil {
			w.Header().Del("Content-Disposition")
			problem.Write(w, err)
		}
	})
}
