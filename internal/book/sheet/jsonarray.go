package sheet

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book/sheet/limit"
)

// asLines rewrites an array of objects, or objects that are indented over
// several lines, as an object a line.
func (r *Reader) asLines(whole *io.SectionReader) (*io.SectionReader, error) {
	text, err := decode(whole)
	if err != nil {
		return nil, err
	}
	br := bufio.NewReader(text)
	head, _ := br.Peek(512) // a failure comes again when the rest is read
	first, _, _ := strings.Cut(trim(string(head)), "\n")
	array := strings.HasPrefix(first, "[")
	if !array && trim(first) != "{" {
		return whole, nil
	}
	r.Unit = "record"
	return r.setAside(func(w io.Writer) error {
		in := &io.LimitedReader{R: br, N: maxRecordBytes}
		out := bufio.NewWriter(w)
		copied, err := copyRecords(out, in, array)
		switch {
		case err == nil:
			return out.Flush()
		case in.N == 0:
			return limit.RowTooLong("record", copied+1)
		}
		return fmt.Errorf("the JSON is damaged at record %d: %w", copied+1, err)
	})
}

// maxRecordBytes is how much input one record may take, with its indentation.
const maxRecordBytes = 2 * MaxRowBytes

// copyRecords writes each value of in on a line of its own, and returns how many
// it wrote. It renews the limit of in after each.
func copyRecords(out *bufio.Writer, in *io.LimitedReader, array bool) (copied int, err error) {
	dec := json.NewDecoder(in)
	if array {
		_, err := dec.Token()
		if err != nil {
			return 0, err
		}
	}
	var raw json.RawMessage
	var line bytes.Buffer
	for dec.More() {
		err := dec.Decode(&raw)
		if err != nil {
			return copied, err
		}
		in.N = maxRecordBytes
		line.Reset()
		err = json.Compact(&line, raw)
		if err != nil {
			return copied, err
		}
		line.WriteByte('\n')
		_, _ = out.Write(line.Bytes()) // Flush reports it
		copied++
	}
	if array {
		_, err := dec.Token()
		if err != nil {
			return copied, err
		}
	}
	_, err = dec.Token()
	switch {
	case errors.Is(err, io.EOF):
		return copied, nil
	case err == nil:
		return copied, errors.New("there is more after the end of the array")
	}
	return copied, err
}
