package sheet

import (
	"bytes"
	"io"
	"os"
)

// section returns what is left of r, if r allows random access.
func section(r io.Reader) *io.SectionReader {
	f, ok := r.(interface {
		io.ReaderAt
		io.Seeker
	})
	if !ok {
		return nil
	}
	start, err := f.Seek(0, io.SeekCurrent)
	if err != nil {
		return nil
	}
	end, err := f.Seek(0, io.SeekEnd)
	if err != nil {
		return nil
	}
	_, err = f.Seek(start, io.SeekStart)
	if err != nil || end <= start {
		return nil
	}
	return io.NewSectionReader(f, start, end-start)
}

// A spool holds a copy of some input: in memory while it is small, then in a
// temporary file that only this user can read.
type spool struct {
	mem  []byte
	file *os.File
	size int64
}

// setAside returns what write writes, in a spool that lasts until the Reader is closed.
func (r *Reader) setAside(write func(io.Writer) error) (*io.SectionReader, error) {
	s := &spool{}
	r.spools = append(r.spools, s)
	err := write(s)
	if err != nil {
		return nil, err
	}
	if s.file != nil {
		return io.NewSectionReader(s.file, 0, s.size), nil
	}
	return io.NewSectionReader(bytes.NewReader(s.mem), 0, s.size), nil
}

func (s *spool) Write(p []byte) (n int, err error) {
	const inMemory = 4 << 20
	s.size += int64(len(p))
	if s.size <= inMemory {
		s.mem = append(s.mem, p...)
		return len(p), nil
	}
	if s.file == nil {
		s.file, err = os.CreateTemp("", "ratebook-*")
		if err != nil {
			return 0, err
		}
		_ = os.Remove(s.file.Name()) // where an open file can be removed, not even a crash leaves it
		_, err := s.file.Write(s.mem)
		if err != nil {
			return 0, err
		}
		s.mem = nil
	}
	return s.file.Write(p)
}

func (s *spool) remove() {
	if s.file != nil {
		_ = s.file.Close()
		_ = os.Remove(s.file.Name())
	}
}
