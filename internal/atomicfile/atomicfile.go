// Package atomicfile writes files that appear whole or not at all.
//
// The content goes to a hidden file in the same folder, which is flushed to
// the disk and then renamed over the target. Until then, a file that was
// already there is untouched. The folder is flushed last.
package atomicfile

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"syscall"
)

// Write makes path hold what write writes. If write fails, its error is
// returned as it is and path is left as it was. A file that is replaced keeps
// its permissions, and a symbolic link keeps pointing at it. A device, a pipe
// or a name for an open file, such as /dev/stdout, is written to directly.
func Write(path string, write func(io.Writer) error) error {
	switch descriptor(path) {
	case "":
	case "1":
		return write(namedWriter{os.Stdout, path})
	case "2":
		return write(namedWriter{os.Stderr, path})
	default:
		return writeDirectly(path, os.O_APPEND, write)
	}
	old, err := os.Stat(path)
	target := path
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return failure(path, err)
	case old.IsDir():
		return fmt.Errorf("cannot write %s: it is a folder; name a file in it", path)
	case !old.Mode().IsRegular():
		return writeDirectly(path, 0, write)
	default:
		target, err = filepath.EvalSymlinks(path)
		if err != nil {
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
	}
	if err != nil {
		return failure(path, err)
	}
	defer func() { // both fail harmlessly after the rename
		_ = f.Close()
		_ = os.Remove(temp)
	}()
	if old != nil {
		_ = f.Chmod(mode) // undoes the umask, where the file system has permissions
	}
	w := &flusher{namedWriter: namedWriter{f, path}}
	if err := write(w); err != nil {
		return err
	}
	if err := w.wait(); err != nil {
		return err
	}
	return failure(path, rename(f, target))
}

// Keep closes a file that something else has filled, and gives it the name path, in the same folder, as [Write] would.
func Keep(f *os.File, path string) error { return failure(path, rename(f, path)) }

func rename(f *os.File, target string) error {
	if err := cmp.Or(f.Sync(), f.Close()); err != nil {
		return err
	}
	if err := os.Rename(f.Name(), target); err != nil {
		return err
	}
	return syncFolder(filepath.Dir(target))
}

// syncFolder makes a rename outlast a loss of power, where the system can sync a folder.
func syncFolder(dir string) error {
	f, err := os.Open(dir)
	if err == nil {
		err = f.Sync()
		_ = f.Close() // it was only read
	}
	if runtime.GOOS == "windows" || errors.Is(err, fs.ErrPermission) || errors.Is(err, errors.ErrUnsupported) || errors.Is(err, syscall.EINVAL) {
		return nil
	}
	return err
}

var descriptorFolder = regexp.MustCompile(`^(/dev|/proc/\d+(/task/\d+)?)/fd$`)

// descriptor returns the number of the open file that path names, as /dev/stdout and /dev/fd/3 do, or "".
// Replacing the file behind such a name would erase what the shell meant to append to.
func descriptor(path string) string {
	const mostLinks = 40
	for range mostLinks {
		dir, err := filepath.EvalSymlinks(filepath.Dir(path))
		if err != nil {
			return ""
		}
		if descriptorFolder.MatchString(dir) {
			return filepath.Base(path)
		}
		path, err = os.Readlink(path)
		if err != nil {
			return ""
		}
		if !filepath.IsAbs(path) {
			path = filepath.Join(dir, path)
		}
	}
	return ""
}

func writeDirectly(path string, flag int, write func(io.Writer) error) error {
	f, err := os.OpenFile(path, os.O_WRONLY|flag, 0)
	if err != nil {
		return failure(path, err)
	}
	return errors.Join(write(namedWriter{f, path}), failure(path, f.Close()))
}

// A namedWriter reports failures under the name that the user gave.
type namedWriter struct {
	file *os.File
	path string
}

func (w namedWriter) Write(p []byte) (int, error) {
	n, err := w.file.Write(p)
	return n, failure(w.path, err)
}

// A flusher syncs a large file in the background as it grows, so that little is left to wait for at the end.
type flusher struct {
	namedWriter
	unflushed int
	syncing   chan error // the outcome of the sync that was started last; nil if it has been taken
}

const flushEvery = 16 << 20

func (w *flusher) Write(p []byte) (int, error) {
	w.unflushed += len(p)
	if w.unflushed >= flushEvery && (w.syncing == nil || len(w.syncing) > 0) {
		if err := w.wait(); err != nil {
			return 0, err
		}
		done := make(chan error, 1)
		go func() { done <- w.file.Sync() }()
		w.unflushed = 0
		w.syncing = done
	}
	return w.namedWriter.Write(p)
}

// wait returns the outcome of the last sync, whose failure a later one would not report again.
func (w *flusher) wait() error {
	if w.syncing == nil {
		return nil
	}
	err := <-w.syncing
	w.syncing = nil
	return failure(w.path, err)
}

// failure words err without the hidden file's name.
func failure(path string, err error) error {
	if err == nil {
		return nil
	}
	cause := errors.Unwrap(err)
	if cause != nil {
		err = cause
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
