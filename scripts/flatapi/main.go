// Flatapi writes the API of each public package of the module in the current
// folder as one Go file that stands alone, for apidiff to compare.
//
// apidiff compares a type from another package by its name alone, so it would
// miss a field that left a type behind an alias. A flat file declares every type
// of the module that the package's users can reach, wherever it is kept. Being
// source, it also reads the same under any version of Go.
//
// Usage: flatapi DIR, which writes DIR/IMPORT-PATH/api.go.txt, less the module's path.
package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"go/importer"
	"go/token"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

func main() {
	if len(os.Args) != 2 {
		fmt.Fprintln(os.Stderr, "usage: flatapi DIR")
		os.Exit(2)
	}
	err := writeAll(os.Args[1])
	if err != nil {
		fmt.Fprintln(os.Stderr, "flatapi:", err)
		os.Exit(1)
	}
}

// A listing is what go list says of a package.
type listing struct {
	ImportPath, Name, Export string
	Module                   struct{ Path string }
}

func list(args ...string) ([]listing, error) {
	cmd := exec.Command("go", append([]string{"list", "-json=ImportPath,Name,Export,Module"}, args...)...)
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("go list: %w", err)
	}
	var listings []listing
	for decoder := json.NewDecoder(bytes.NewReader(out)); decoder.More(); {
		var l listing
		err := decoder.Decode(&l)
		if err != nil {
			return nil, err
		}
		listings = append(listings, l)
	}
	return listings, nil
}

func writeAll(dir string) error {
	all, err := list("./...")
	if err != nil {
		return err
	}
	public := slices.DeleteFunc(all, func(l listing) bool {
		return l.Name == "main" || strings.Contains(l.ImportPath+"/", "/internal/")
	})
	args := []string{"-export", "-deps"}
	for _, l := range public {
		args = append(args, l.ImportPath)
	}
	compiled, err := list(args...)
	if err != nil {
		return err
	}
	exports := map[string]string{}
	for _, l := range compiled {
		exports[l.ImportPath] = l.Export
	}
	packages := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(exports[path]) })
	for _, l := range public {
		pkg, err := packages.Import(l.ImportPath)
		if err != nil {
			return err
		}
		source, err := flatten(pkg, l.Module.Path)
		if err != nil {
			return fmt.Errorf("%s: %w", l.ImportPath, err)
		}
		folder := filepath.Join(dir, strings.TrimPrefix(l.ImportPath, l.Module.Path))
		err = os.MkdirAll(folder, 0o755)
		if err != nil {
			return err
		}
		err = os.WriteFile(filepath.Join(folder, "api.go.txt"), source, 0o644)
		if err != nil {
			return err
		}
	}
	return nil
}
