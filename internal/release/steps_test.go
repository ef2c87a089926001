package release

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// A step is a line of a file in steps/: a hold, and then one of
//
//	ARGUMENT...                 a command
//	METHOD PATH KEY-NAME [BODY] a request
//	FILE NAME                   a file that an earlier step wrote
type step struct {
	text string // without the hold
	hold hold
	args []string
}

var word = regexp.MustCompile(`"([^"]*)"|'([^']*)'|(\S+)`)

func (r release) steps(t *testing.T, name string) []step {
	t.Helper()
	var steps []step
	for line := range strings.Lines(string(readFile(t, r.path("steps", name+".txt")))) {
		line = strings.TrimSpace(line)
		if line == "" || line[0] == '#' {
			continue
		}
		holdName, text, _ := strings.Cut(line, " ")
		s := step{text: text, hold: hold(holdName)}
		if !slices.Contains(holds, s.hold) {
			t.Fatalf("%s.txt: the hold %q is not known", name, holdName)
		}
		for _, match := range word.FindAllStringSubmatch(text, -1) {
			s.args = append(s.args, match[1]+match[2]+match[3])
		}
		steps = append(steps, s)
	}
	return steps
}

// An answer is a step's output, as it is recorded and compared.
type answer struct {
	Step      string `json:"step"`
	Status    int    `json:"status"`
	MediaType string `json:"media_type,omitempty"`
	JSON      any    `json:"json,omitempty"` // a list of the values, for JSON Lines
	Rows      any    `json:"rows,omitempty"` // of a CSV file, each an object by column
	messages  string
}

func (p *product) take(s step) answer {
	p.t.Helper()
	var out output
	switch s.args[0] {
	case http.MethodGet, http.MethodPost:
		out = p.request(s.args[0], s.args[1], s.args[2], strings.Join(s.args[3:], " "))
	case "FILE":
		out.body = readFile(p.t, p.dir, s.args[1])
	default:
		out = p.run(s.args...)
	}
	a := answer{Step: s.text, Status: out.status, MediaType: out.mediaType, messages: out.messages}
	if s.hold == holdStatus {
		return a
	}
	values, err := decodeAll[any](out.body)
	switch {
	case err != nil:
		a.Rows = csvRows(out.body)
	case len(values) == 1:
		a.JSON = values[0]
	case len(values) > 1:
		a.JSON = values
	}
	return a
}

// decodeAll reads a run of JSON values, and keeps numbers as they are written.
func decodeAll[T any](data []byte) ([]T, error) {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	var values []T
	for decoder.More() {
		var value T
		err := decoder.Decode(&value)
		if err != nil {
			return nil, err
		}
		values = append(values, value)
	}
	return values, nil
}

// csvRows returns the rows of a CSV file, or the text as it is if it is not one.
func csvRows(data []byte) any {
	records, err := csv.NewReader(bytes.NewReader(bytes.TrimPrefix(data, []byte("\ufeff")))).ReadAll()
	if err != nil || len(records) < 2 {
		return string(data)
	}
	var rows []any
	for _, record := range records[1:] {
		row := map[string]any{}
		for i, column := range records[0] {
			row[column] = record[i]
		}
		rows = append(rows, row)
	}
	return rows
}
