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

// asLines rewrites an array of objects, one that is wrapped in an object, or
// objects that are indented over several lines, as an object a line.
func (r *Reader) asLines(whole *io.SectionReader) (*io.SectionReader, error) {
	text, err := decode(whole)
	if err != nil {
		return nil, err
	}
	br := bufio.NewReader(text)
	head, _ := br.Peek(512) // a failure comes again when the rest is read
	first, _, _ := strings.Cut(trim(string(head)), "\n")
	array := strings.HasPrefix(first, "[")
	if !array {
		lines, err := r.unwrap(whole)
		if lines != nil || err != nil {
			r.Unit = "record"
			return lines, err
		}
	}
	if !array && trim(first) != "{" {
		return whole, nil
	}
	r.Unit = "record"
	r.text = text
	return r.setAside(func(w io.Writer) error {
		var c recordCopier
		c.start(bufio.NewWriter(w), br)
		err := c.copyAll(array)
		if err != nil {
			return c.explain(err)
		}
		return c.out.Flush()
	})
}

// maxRecordBytes is how much input one record may take, with its indentation.
const maxRecordBytes = 2 * MaxRowBytes

// A recordCopier writes JSON values each on a line of its own.
type recordCopier struct {
	in     *io.LimitedReader
	dec    *json.Decoder
	out    *bufio.Writer
	raw    json.RawMessage
	line   bytes.Buffer // the value in hand
	copied int
}

func (c *recordCopier) start(out *bufio.Writer, in io.Reader) {
	c.in = &io.LimitedReader{R: in, N: maxRecordBytes}
	c.dec = json.NewDecoder(c.in)
	c.dec.UseNumber()
	c.out = out
}

// renew gives the next value the whole of the limit.
func (c *recordCopier) renew() { c.in.N = maxRecordBytes }

// next takes the next value in hand.
func (c *recordCopier) next() error {
	err := c.dec.Decode(&c.raw)
	if err != nil {
		return err
	}
	c.renew()
	c.line.Reset()
	return json.Compact(&c.line, c.raw)
}

// write writes the value in hand.
func (c *recordCopier) write() {
	c.line.WriteByte('\n')
	_, _ = c.out.Write(c.line.Bytes()) // Flush reports it
	c.copied++
}

// explain says where an error in the input is.
func (c *recordCopier) explain(err error) error {
	if c.in.N == 0 {
		return limit.RowTooLong("record", c.copied+1)
	}
	return fmt.Errorf("the JSON is damaged at record %d: %w", c.copied+1, err)
}

// copyAll copies the values of an array, or those that stand one after another.
func (c *recordCopier) copyAll(array bool) error {
	if array {
		_, err := c.dec.Token()
		if err != nil {
			return err
		}
	}
	for c.dec.More() {
		err := c.next()
		if err != nil {
			return err
		}
		c.write()
	}
	if array {
		_, err := c.dec.Token()
		if err != nil {
			return err
		}
	}
	_, err := c.dec.Token()
	switch {
	case errors.Is(err, io.EOF):
		return nil
	case err == nil:
		return errors.New("there is more after the end of the array")
	}
	return err
}
