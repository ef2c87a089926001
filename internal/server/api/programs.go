package api

import (
	"context"
	"net/http"

	"github.com/danielgtaylor/huma/v2"

	"github.com/ratebook-go/ratebook/internal/manual/diff"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/server/problem"
)

// A program is one entry of the list of programs.
type program struct {
	catalog.Listing
	Schema map[string]any `json:"schema" doc:"The JSON Schema of a risk, in the latest edition."`
}

// InEdition names a program and one of its editions. It is exported so that huma sees its fields.
type InEdition struct {
	Program string `path:"program"`
	Edition string `query:"edition" doc:"The edition in force on this date; the latest if empty."`
}

func (a *api) edition(program, date string) (*catalog.Program, *catalog.Edition, error) {
	p, e, err := a.Manuals.Edition(program, date)
	if err != nil {
		return nil, nil, problem.NotFound(err)
	}
	return p, e, nil
}

func (a *api) registerPrograms() {
	get := func(route, id, summary string) huma.Operation {
		return operation(http.MethodGet, "/v1/programs"+route, id, "Programs", summary, "")
	}
	huma.Register(a.huma, get("", "list-programs", "List the programs, each with its editions and the JSON Schema of its risks"),
		func(context.Context, *struct{}) (*reply[[]program], error) {
			listings, err := a.Manuals.Listings()
			if err != nil {
				return nil, err
			}
			var programs []program
			for _, l := range listings {
				if l.Fault != "" {
					programs = append(programs, program{l, map[string]any{}})
					continue
				}
				_, e, err := a.edition(l.Name, "")
				if err != nil {
					return nil, err
				}
				programs = append(programs, program{l, riskSchema(e)})
			}
			return answer(programs, nil)
		})
	huma.Register(a.huma, get("/{program}", "get-program", "Describe a program's inputs and tables"),
		func(_ context.Context, in *InEdition) (*reply[catalog.Overview], error) {
			p, e, err := a.edition(in.Program, in.Edition)
			if err != nil {
				return nil, err
			}
			return answer(p.Overview(e), nil)
		})
	huma.Register(a.huma, get("/{program}/schema", "get-schema", "Get the JSON Schema of a program's risks"),
		func(_ context.Context, in *InEdition) (*reply[map[string]any], error) {
			_, e, err := a.edition(in.Program, in.Edition)
			if err != nil {
				return nil, err
			}
			return answer(riskSchema(e), nil)
		})
	huma.Register(a.huma, get("/{program}/tables/{table}", "get-table", "Get a table's rows"),
		func(_ context.Context, in *struct {
			InEdition
			Table string `path:"table"`
		}) (*reply[catalog.TableInfo], error) {
			_, e, err := a.edition(in.Program, in.Edition)
			if err != nil {
				return nil, err
			}
			table, err := e.TableDetail(in.Table)
			if err != nil {
				return nil, problem.NotFound(err)
			}
			return answer(table, nil)
		})
	huma.Register(a.huma, get("/{program}/diff", "diff-editions", "Compare the editions in force on two dates"),
		func(_ context.Context, in *struct {
			Program string `path:"program"`
			From    string `query:"from" required:"true"`
			To      string `query:"to" required:"true"`
		}) (*reply[*diff.Diff], error) {
			_, from, err := a.edition(in.Program, in.From)
			if err != nil {
				return nil, err
			}
			_, to, err := a.edition(in.Program, in.To)
			if err != nil {
				return nil, err
			}
			return answer(diff.Editions(from, to))
		})
}
