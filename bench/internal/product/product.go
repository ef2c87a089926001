// Package product builds the binary that the benchmarks measure.
package product

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
)

// Build builds ratebook into dir, and returns the repository's root and the binary's path.
func Build(dir string) (root, binary string, err error) {
	mod, err := exec.Command("go", "env", "GOMOD").Output()
	if err != nil {
		return "", "", err
	}
	root, binary = filepath.Dir(filepath.Dir(strings.TrimSpace(string(mod)))), filepath.Join(dir, "ratebook.exe")
	if out, err := exec.Command("go", "-C", root, "build", "-o", binary, "./cmd/ratebook").CombinedOutput(); err != nil {
		return "", "", fmt.Errorf("building ratebook: %w\n%s", err, out)
	}
	return root, binary, nil
}
