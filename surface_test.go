package ratebook_test

import (
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

const module = "github.com/ratebook-go/ratebook"

// publicFolders hold the packages that make up the API.
var publicFolders = []string{".", "./policy", "./program", "./result", "./risk"}

// loadAPI returns the public packages as the compiler sees them from outside, the root first.
func loadAPI(t *testing.T) []*types.Package {
	args := append([]string{"list", "-export", "-f", "{{.ImportPath}} {{.Export}}"}, publicFolders...)
	listed, err := exec.Command("go", args...).Output()
	if err != nil {
		t.Fatal("go list:", err)
	}
	files := map[string]string{}
	imports := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(files[path]) })
	var packages []*types.Package
	for line := range strings.Lines(string(listed)) {
		path, file, _ := strings.Cut(strings.TrimSpace(line), " ")
		files[path] = file
		pkg, err := imports.Import(path)
		if err != nil {
			t.Fatal(err)
		}
		packages = append(packages, pkg)
	}
	return packages
}

func exported(pkg *types.Package) []types.Object {
	var objects []types.Object
	for _, name := range pkg.Scope().Names() {
		if token.IsExported(name) {
			objects = append(objects, pkg.Scope().Lookup(name))
		}
	}
	return objects
}

// reachable maps each of the module's named types that a user can reach to a way of reaching it.
type reachable map[*types.TypeName]string

func (r reachable) walk(typ types.Type, way string) {
	switch typ := types.Unalias(typ).(type) {
	case *types.Named:
		for arg := range typ.TypeArgs().Types() {
			r.walk(arg, way)
		}
		name := typ.Obj()
		if r[name] != "" || name.Pkg() == nil || !strings.HasPrefix(name.Pkg().Path(), module) {
			return
		}
		r[name] = way
		r.walk(typ.Underlying(), way)
		for method := range typ.Methods() {
			r.walkMember(method, way)
		}
	case *types.Struct:
		for field := range typ.Fields() {
			if field.Exported() || field.Embedded() {
				r.walk(field.Type(), way+"."+field.Name())
			}
		}
	case *types.Interface:
		for method := range typ.Methods() {
			r.walkMember(method, way)
		}
	case *types.Signature:
		for param := range typ.Params().Variables() {
			r.walk(param.Type(), way)
		}
		for result := range typ.Results().Variables() {
			r.walk(result.Type(), way)
		}
	case *types.Map:
		r.walk(typ.Key(), way)
		r.walk(typ.Elem(), way)
	case interface{ Elem() types.Type }: // a pointer, slice, array or channel
		r.walk(typ.Elem(), way)
	}
}

func (r reachable) walkMember(member types.Object, way string) {
	if member.Exported() {
		r.walk(member.Type(), way+"."+member.Name())
	}
}

func TestEveryReachableTypeAndConstantIsPublicAndNamedInTheRoot(t *testing.T) {
	packages := loadAPI(t)
	reached := reachable{}
	for _, pkg := range packages {
		for _, object := range exported(pkg) {
			reached.walkMember(object, pkg.Name())
		}
	}
	root := packages[0]
	inRoot := map[types.Type]bool{}
	for _, object := range exported(root) {
		if _, ok := object.(*types.TypeName); ok {
			inRoot[types.Unalias(object.Type())] = true
		}
	}
	for name, way := range reached {
		if strings.Contains(name.Pkg().Path(), "/internal/") || !name.Exported() {
			t.Errorf("%s leaks %v, which is not public", way, name.Type())
		} else if !inRoot[name.Type()] {
			t.Errorf("%s reaches %v, which the root package does not name", way, name.Type())
		}
	}
	for _, pkg := range packages[1:] {
		for _, object := range exported(pkg) {
			constant, ok := object.(*types.Const)
			if !ok {
				continue
			}
			same, ok := root.Scope().Lookup(constant.Name()).(*types.Const)
			if !ok || !types.Identical(same.Type(), constant.Type()) || same.Val().ExactString() != constant.Val().ExactString() {
				t.Errorf("the root package does not name %s.%s", pkg.Name(), constant.Name())
			}
		}
	}
}

// declaredTypes returns the exported types of a folder's package, each with its doc comment set.
func declaredTypes(t *testing.T, folder string) []*ast.TypeSpec {
	var specs []*ast.TypeSpec
	for _, path := range must(filepath.Glob(filepath.Join(folder, "*.go"))) {
		if strings.HasSuffix(path, "_test.go") {
			continue
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ParseComments)
		if err != nil {
			t.Fatal(err)
		}
		for _, decl := range file.Decls {
			group, ok := decl.(*ast.GenDecl)
			if !ok || group.Tok != token.TYPE {
				continue
			}
			for _, spec := range group.Specs {
				spec := spec.(*ast.TypeSpec)
				if spec.Doc == nil {
					spec.Doc = group.Doc
				}
				if spec.Name.IsExported() {
					specs = append(specs, spec)
				}
			}
		}
	}
	return specs
}

func TestEveryPublicFieldIsDocumented(t *testing.T) {
	for _, folder := range publicFolders {
		for _, spec := range declaredTypes(t, folder) {
			record, ok := spec.Type.(*ast.StructType)
			if !ok {
				continue
			}
			for _, field := range record.Fields.List {
				isPublic := len(field.Names) == 0 || field.Names[0].IsExported()
				if isPublic && field.Doc == nil && field.Comment == nil {
					t.Errorf("%s: the field %v of %s has no comment", folder, field.Names, spec.Name)
				}
			}
		}
	}
}

// go doc shows no fields for an alias, so its comment has to lead to them.
func TestAnAliasOfAStructLinksToItsFields(t *testing.T) {
	root := loadAPI(t)[0]
	for _, spec := range declaredTypes(t, ".") {
		_, isStruct := root.Scope().Lookup(spec.Name.Name).Type().Underlying().(*types.Struct)
		if !isStruct || !spec.Assign.IsValid() {
			continue
		}
		link := "[" + types.ExprString(spec.Type) + "]"
		if !strings.Contains(spec.Doc.Text(), link) {
			t.Errorf("the comment on %s has no link to %s", spec.Name, link)
		}
	}
}
