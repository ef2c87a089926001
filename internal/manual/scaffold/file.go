package scaffold

import (
	"io"
	"os"
	"path/filepath"

	"github.com/ratebook-go/ratebook/internal/atomicfile"
)

// A file is one that is yet to be written.
type file struct {
	path string
	data []byte
}

func write(files ...file) error {
	for _, f := range files {
		if err := os.MkdirAll(filepath.Dir(f.path), 0o777); err != nil {
			return err
		}
		err := atomicfile.Write(f.path, func(w io.Writer) error {
			_, err := w.Write(f.data)
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func paths(files []file) []string {
	names := []string{}
	for _, f := range files {
		names = append(names, f.path)
	}
	return names
}
