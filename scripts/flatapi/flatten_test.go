package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"strings"
	"testing"
)

// onePackage answers every import with itself.
type onePackage struct{ pkg *types.Package }

func (o onePackage) Import(string) (*types.Package, error) { return o.pkg, nil }

func compile(t *testing.T, path, source string, imports types.Importer) *types.Package {
	t.Helper()
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "api.go", source, 0)
	if err != nil {
		t.Fatal(err)
	}
	pkg, err := (&types.Config{Importer: imports}).Check(path, files, []*ast.File{file}, nil)
	if err != nil {
		t.Fatalf("%v in\n%s", err, source)
	}
	return pkg
}

func TestAFlatFileStandsAloneWithAllThatAUserCanReach(t *testing.T) {
	inner := compile(t, "m/inner", `package inner
		type Item struct{ Premium string }
		type base struct{ Number string }
		type Quote struct { base; Items map[string][]*Item; secret int }
		func (*Quote) Total() string { return "" }
		func (Quote) hidden() {}
		type Unreached int`, nil)
	public := compile(t, "m", `package m
		import "m/inner"
		type Quote = inner.Quote
		const Most = 3`, onePackage{inner})
	source, err := flatten(public, "m")
	if err != nil {
		t.Fatal(err)
	}
	const use = `
		var quote = Quote{Items: nil}
		var _ = [Most]string{2: quote.Number + quote.Items[""][0].Premium + quote.Total()}`
	flat := compile(t, "m", string(source)+use, nil)
	if types.Comparable(flat.Scope().Lookup("Quote").Type()) {
		t.Errorf("== works on a struct with a map:\n%s", source)
	}
	for _, name := range []string{"secret", "hidden", "Unreached"} {
		if strings.Contains(string(source), name) {
			t.Errorf("%s is in\n%s", name, source)
		}
	}
}
