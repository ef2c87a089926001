package sheet

import "io"

// SetAside copies r so that it can be read more than once: to memory, or to a temporary
// file if it is large. The caller must call release, even after an error.
func SetAside(r io.Reader) (whole *io.SectionReader, release func(), err error) {
	holder := new(Reader)
	whole, err = holder.setAside(func(w io.Writer) error {
		_, err := io.Copy(w, r)
		return err
	})
	return whole, holder.Close, err
}
