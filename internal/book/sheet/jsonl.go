package sheet

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/charset"
)

// jsonLines reads an object a line. Any object may bring a new key, so a first
// pass over the file collects the columns.
type jsonLines struct {
	*window
	names  []string
	column map[string]int // by each spelling of a key, with its quotes
}

// isJSON reports whether a file that starts with head holds JSON objects.
func isJSON(head []byte) bool {
	text, _ := charset.Decode(head)
	s := trim(string(text))
	for isComment(s) {
		_, s, _ = strings.Cut(s, "\n")
		s = trim(s)
	}
	if rest, ok := strings.CutPrefix(s, "["); ok {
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
	if err := j.rewind(whole); err != nil {
		return err
	}
	if err := j.findColumns(); err != nil {
		return err
	}
	if len(j.names) == 0 {
		return errors.New(`no line holds a JSON object with a field; write one risk a line, as in {"id": "1", ...}`)
	}
	r.src, r.Format, r.Header = j, JSONLines, j.names
	r.layout = layout{header: j.names, width: len(j.names)}
	return j.rewind(whole)
}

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
		limited := &io.LimitedReader{R: br, N: 2 * MaxRowBytes}
		dec, out := json.NewDecoder(limited), bufio.NewWriter(w)
		var raw json.RawMessage
		var line bytes.Buffer
		var err error
		if array {
			_, err = dec.Token()
		}
		n := 1
		for ; err == nil && dec.More(); n++ {
			if err = dec.Decode(&raw); err != nil {
				break
			}
			limited.N = 2 * MaxRowBytes
			line.Reset()
			err = json.Compact(&line, raw)
			line.WriteByte('\n')
			_, _ = out.Write(line.Bytes()) // Flush reports it
		}
		if err == nil && array {
			_, err = dec.Token()
		}
		if err == nil {
			if _, err = dec.Token(); errors.Is(err, io.EOF) {
				return out.Flush()
			} else if err == nil {
				err = errors.New("there is more after the end of the array")
			}
		}
		if limited.N == 0 {
			return limitf("record %d is longer than %d MiB, which is the limit for a row", n, MaxRowBytes>>20)
		}
		return fmt.Errorf("the JSON is damaged at record %d: %w", n, err)
	})
}

func (j *jsonLines) rewind(whole *io.SectionReader) error {
	text, err := decode(whole)
	j.window = &window{r: text, line: 1, size: whole.Size()}
	return err
}

func (j *jsonLines) findColumns() error {
	folded := map[string]int{}
	for c := new(Chunk); ; {
		if err := j.cut(c); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		for line := range bytes.Lines(c.data) {
			object, checked := objectText(line), false
			for key := range members(object) {
				if _, ok := j.column[key]; ok {
					continue
				}
				if checked = checked || json.Valid([]byte(object)); !checked {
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
					return errColumns()
				}
			}
		}
	}
}

func (j *jsonLines) cut(c *Chunk) error {
	return j.fillLines(c, func(lines []byte, _ bool) int { return len(lines) })
}

// objectText returns a line without the space or the comma around its object.
// A comment is as good as a blank line.
func objectText(line []byte) string {
	if s := trim(view(line)); !isComment(s) {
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
		c.err = errLongRow(c.row.Line)
		return
	}
	object, row := objectText(line), &c.row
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
	if c.text = append(c.text, object...); object[0] != '{' || !json.Valid(c.text[copied:]) {
		row.Fault = "the line is not one whole JSON object: " + excerpt(object)
		return
	}
	for key, value := range members(object) {
		i := j.column[key]
		if row.Cells[i] != "" {
			row.Fault = fmt.Sprintf("the key %s is given twice, as %s and %s; keep one", key, excerpt(row.Cells[i]), excerpt(jsonText(value)))
			continue
		}
		row.Cells[i], row.literal[i] = jsonText(value), value[0] != '"'
		if number := value[0] == '-' || isDigit(value[0]); number && strings.ContainsAny(value, "eE") {
			start := len(c.text)
			c.text = appendNumber(c.text, value, len(value), 0)
			row.Cells[i] = c.since(start)
		}
	}
	if row.Fault == "" && blank(row.Cells) {
		row.Fault = "the object has no values"
	}
}

// jsonText returns what a valid JSON value says. Null says nothing.
func jsonText(value string) string {
	switch {
	case value == "null":
		return ""
	case value[0] != '"':
		return value
	case strings.IndexByte(value, '\\') < 0:
		return value[1 : len(value)-1]
	}
	var s string
	_ = json.Unmarshal([]byte(value), &s) // it is valid
	return s
}

// members yields the keys and values of an object as they are written. What it
// yields for text that is not valid JSON has no meaning.
func members(object string) iter.Seq2[string, string] {
	return func(yield func(key, value string) bool) {
		s, ok := strings.CutPrefix(object, "{")
		for ok {
			var key, value string
			if key, s = cutValue(s); key == "" {
				return
			}
			value, s = cutValue(s)
			ok = value != "" && yield(key, value)
		}
	}
}

// cutValue returns the first JSON value in s, past any separators.
func cutValue(s string) (value, rest string) {
	for s != "" && (s[0] <= ' ' || s[0] == ',' || s[0] == ':') {
		s = s[1:]
	}
	depth := 0
	for i := 0; i < len(s); i++ {
		switch s[i] {
		case '"':
			for i++; i < len(s) && s[i] != '"'; i++ {
				if s[i] == '\\' {
					i++
				}
			}
			if depth == 0 && i < len(s) {
				return s[:i+1], s[i+1:]
			}
		case '{', '[':
			depth++
		case '}', ']':
			if depth == 0 {
				return s[:i], s[i:]
			}
			if depth--; depth == 0 {
				return s[:i+1], s[i+1:]
			}
		case ',', ' ', '\t':
			if depth == 0 {
				return s[:i], s[i:]
			}
		}
	}
	return "", ""
}
