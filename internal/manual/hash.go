package manual

import (
	"crypto/sha256"
	"encoding/hex"
	"strconv"
	"strings"
)

// Hash identifies the edition's rules and figures, inherited ones and overlays
// included. Where the files are kept, how they are encoded, their line ends,
// and the examples do not change it.
func (e *Edition) Hash() string {
	h := sha256.New()
	var buf []byte
	write := func(texts ...string) {
		buf = buf[:0]
		for _, s := range texts {
			s = strings.ReplaceAll(s, "\r\n", "\n")
			buf = strconv.AppendInt(buf, int64(len(s)), 10)
			buf = append(buf, ':')
			buf = append(buf, s...)
		}
		h.Write(append(buf, '\n'))
	}
	write(e.Program.Name, e.Name)
	for _, b := range e.Blocks {
		write(b.Source)
	}
	for _, t := range e.Tables {
		for _, g := range t.Grids {
			write(t.Name, strconv.FormatBool(g.Supplement))
			write(g.Header.Cells...)
			for _, row := range g.Rows {
				write(row.Cells...)
			}
		}
	}
	return "sha256:" + hex.EncodeToString(h.Sum(nil))
}
