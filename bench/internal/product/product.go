// Package product builds the binary that the benchmarks measure.
package product

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// Root returns the folder of the repository.
func Root() (string, error) {
	mod, err := exec.Command("go", "env", "GOMOD").Output()
	return filepath.Dir(filepath.Dir(strings.TrimSpace(string(mod)))), err
}

// Build builds ratebook into dir, and returns the repository's root and the binary's path.
func Build(dir string) (root, binary string, err error) {
	if root, err = Root(); err != nil {
		return "", "", err
	}
	binary = filepath.Join(dir, "ratebook.exe")
	if out, err := exec.Command("go", "-C", root, "build", "-o", binary, "./cmd/ratebook").CombinedOutput(); err != nil {
		return "", "", fmt.Errorf("building ratebook: %w\n%s", err, out)
	}
	return root, binary, nil
}

// Serve runs the server with its usual log going to a file.
func Serve(cmd *exec.Cmd, logPath string) (address string, stop func() error, err error) {
	log, err := os.Create(logPath)
	if err != nil {
		return "", nil, err
	}
	cmd.Stderr = log
	out, err := cmd.StdoutPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		return "", nil, err
	}
	line, err := bufio.NewReader(out).ReadString('\n')
	_, address, _ = strings.Cut(strings.TrimSpace(line), "http://")
	return address, func() error { return errors.Join(cmd.Process.Signal(os.Interrupt), cmd.Wait(), log.Close()) }, err
}
