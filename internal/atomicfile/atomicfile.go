// Package atomicfile writes files that appear whole or not at all.
//
// The content goes to a hidden file in the same folder, which is flushed to
// the disk and then renamed over the target. Until then, a file that was
// already there is untouched.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Write makes path hold what write writes. If write fails, its error is
// returned as it is and path is left as it was. A file that is replaced keeps
// its permissions, and a symbolic link keeps pointing at it. A device or a pipe
// cannot be replaced, and is written to directly.
func Write(path string, write func(io.Writer) error) error {
	old, err := os.Stat(path)
	target := path
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return failure(path, err)
	case old.IsDir():
		return fmt.Errorf("cannot write %s: it is a folder; name a file in it", path)
	case !old.Mode().IsRegular():
		return writeDirectly(path, write)
	default:
		if target, err = filepath.EvalSymlinks(path); err != nil {
			return failure(path, err)
		}
	}

	dir := filepath.Dir(target)
	temp := filepath.Join(dir, ".ratebook-"+rand.Text()[:12]+".tmp")
	mode := fs.FileMode(0o666)
	if old != nil {
		mode = old.Mode().Perm()
	}
	f, err := os.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("cannot write %s: there is no folder %s; create it first", path, dir)
	} else if err != nil {
		return failure(path, err)
	}
	defer func() { // both fail harmlessly after the rename
		_ = f.Close()
		_ = os.Remove(temp)
	}()
	if old != nil {
		_ = f.Chmod(mode) // undoes the umask, where the file system has permissions
	}
	if err := write(&named{file: f, path: path}); err != nil {
		return err
	}
	if err := f.Sync(); err != nil {
		return failure(path, err)
	}
	if err := f.Close(); err != nil {
		return failure(path, err)
	}
	return failure(path, os.Rename(temp, target))
}

func writeDirectly(path string, write func(io.Writer) error) error {
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return failure(path, err)
	}
	return errors.Join(write(&named{file: f, path: path}), failure(path, f.Close()))
}

// named reports failures under the name that the user gave.
type named struct {
	file      *os.File
	path      string
	unflushed int
}

// flushEvery leaves little for the final Sync of a large file to wait for.
const flushEvery = 4 << 20

func (w *named) Write(p []byte) (int, error) {
	n, err := w.file.Write(p)
	if w.unflushed += n; w.unflushed >= flushEvery {
		startFlush(w.file)
		w.unflushed = 0
	}
	return n, failure(w.path, err)
}

// failure words err without the hidden file's name.
func failure(path string, err error) error {
	if err == nil {
		return nil
	}
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
