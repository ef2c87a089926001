package sheet

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book/sheet/digits"
	"github.com/ratebook-go/ratebook/internal/book/sheet/limit"
	"github.com/ratebook-go/ratebook/internal/book/sheet/window"
	"github.com/ratebook-go/ratebook/internal/charset"
)

// jsonLines reads an object a line. Any object may bring a new key, so a first
// pass over the file collects the columns.
type jsonLines struct {
	*lineCutter
	decoded io.Reader
	names   []string
	column  map[string]int // by each spelling of a key, with its quotes
}

// isJSON reports whether a file that starts with head holds JSON objects.
func isJSON(head []byte) bool {
	text, _ := charset.Decode(head)
	s := trim(string(text))
	for isComment(s) {
		_, s, _ = strings.Cut(s, "\n")
		s = trim(s)
	}
	rest, ok := strings.CutPrefix(s, "[")
	if ok {
		s = trim(rest)
		return s == "]" || strings.HasPrefix(s, "{")
	}
	return strings.HasPrefix(s, "{")
}

func (r *Reader) openJSON(whole *io.SectionReader) error {
	whole, err := r.asLines(whole)
	if err != nil {
		return err
	}
	j := &jsonLines{column: map[string]int{}}
	err = j.rewind(whole)
	if err != nil {
		return err
	}
	if r.text == nil {
		r.text = j.decoded
	}
	err = j.findColumns()
	if err != nil {
		return err
	}
	if len(j.names) == 0 {
		return errors.New(`no line holds a JSON object with a field; write one risk a line, as in {"id": "1", ...}`)
	}
	r.src = j
	r.Format = JSONLines
	r.Header = j.names
	r.block = r.columns.wholeBlock(j.names)
	return j.rewind(whole)
}

func (j *jsonLines) rewind(whole *io.SectionReader) error {
	text, err := decode(whole)
	j.decoded = text
	j.lineCutter = newLineCutter(text, whole.Size())
	return err
}

func (j *jsonLines) findColumns() error {
	folded := map[string]int{}
	c := new(Chunk)
	for {
		err := j.cut(c)
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		for line := range bytes.Lines(c.data) {
			object := objectText(line)
			valid := false
			for key := range members(object) {
				_, seen := j.column[key]
				if seen {
					continue
				}
				valid = valid || json.Valid([]byte(object))
				if !valid {
					break
				}
				name := strings.Clone(trim(jsonText(key)))
				i, ok := folded[strings.ToLower(name)]
				if !ok {
					i = len(j.names)
					folded[strings.ToLower(name)] = i
					j.names = append(j.names, name)
				}
				j.column[strings.Clone(key)] = i
				if len(j.column) > MaxColumns {
					return limit.TooManyColumns()
				}
			}
		}
	}
}

func (j *jsonLines) cut(c *Chunk) error {
	return j.cutLines(c, func(lines []byte, _ bool) (int, error) { return len(lines), nil })
}

// objectText returns a line without the space or the comma around its object.
// A comment is as good as a blank line.
func objectText(line []byte) string {
	s := trim(window.View(line))
	if !isComment(s) {
		return strings.TrimSuffix(s, ",")
	}
	return ""
}

func isComment(line string) bool {
	return strings.HasPrefix(line, "#") || strings.HasPrefix(line, "//") || strings.HasPrefix(line, fence)
}

func (j *jsonLines) parse(c *Chunk) {
	line, next := cutLine(c.data, c.pos)
	c.pos = next
	c.line++
	if len(line) > MaxRowBytes {
		c.err = limit.RowTooLong("line", c.row.Line)
		return
	}
	object := objectText(line)
	row := &c.row
	if object == "" {
		return
	}
	row.Cells = row.Cells[:len(j.names)]
	clear(row.Cells)
	row.literal = slices.Grow(row.literal, len(j.names))[:len(j.names)]
	for i := range row.literal {
		row.literal[i] = true // a key that is absent is written as null
	}
	copied := len(c.text)
	c.text = append(c.text, object...)
	if object[0] != '{' || !json.Valid(c.text[copied:]) {
		row.Fault = "the line is not one whole JSON object: " + excerpt(object)
		return
	}
	for key, value := range members(object) {
		i := j.column[key]
		if row.Cells[i] != "" {
			row.Fault = fmt.Sprintf("the key %s is given twice, as %s and %s; keep one", key, excerpt(row.Cells[i]), excerpt(jsonText(value)))
			continue
		}
		row.Cells[i] = jsonText(value)
		row.literal[i] = value[0] != '"'
		number := value[0] == '-' || digits.Is(value[0])
		if number && strings.ContainsAny(value, "eE") {
			start := len(c.text)
			c.text = digits.AppendPlain(c.text, value, len(value), 0)
			row.Cells[i] = c.since(start)
		}
	}
	if row.Fault == "" && blank(row.Cells) {
		row.Fault = "the object has no values"
	}
}

// decode returns the text of a whole file from its start.
func decode(whole *io.SectionReader) (io.Reader, error) {
	return charset.NewReader(io.NewSectionReader(whole, 0, whole.Size()))
}
