// Package risk is the flat record that describes something to insure.
package risk

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"

	fastjson "github.com/segmentio/encoding/json"

	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/phrase"
)

// A Risk maps field names to values, written as a person would write them:
// "dwelling": "$250,000" or "250000". An empty value is not given. Every risk
// has "program" and "effective_date"; the program's inputs are the rest.
type Risk map[string]string

const shape = `a risk is one JSON object, such as {"program": "...", "effective_date": "2024-01-31"}`

// UnmarshalJSON reads an object whose values are text, numbers, booleans or
// null. A number keeps its digits: it never passes through floating point.
func (r *Risk) UnmarshalJSON(data []byte) error {
	if len(bytes.TrimSpace(data)) == 0 {
		return errors.New("it is empty; " + shape)
	}
	if !json.Valid(data) {
		return syntaxError(data)
	}
	tokens := fastjson.NewTokenizer(data)
	if !tokens.Next() || tokens.Delim != '{' {
		return errors.New(shape)
	}
	risk := make(Risk, min(bytes.Count(data, []byte(":")), 64))
	var name string
	for tokens.Next() {
		var text string
		switch {
		case tokens.Delim == '{' || tokens.Delim == '[':
			return fmt.Errorf("%s is a list or an object; a risk is flat, and each value is text, a number or a boolean", phrase.Quote(name))
		case tokens.Delim != 0:
			continue
		case tokens.IsKey:
			name = string(tokens.String())
			continue
		case tokens.Value.String():
			text = string(tokens.String())
		case !tokens.Value.Null():
			text = string(tokens.Value)
		}
		earlier, twice := risk[name]
		if twice && earlier != text {
			return fmt.Errorf("%s is given twice, as %s and as %s", phrase.Quote(name), phrase.Quote(earlier), phrase.Quote(text))
		}
		risk[name] = text
	}
	*r = risk
	return tokens.Err
}

func syntaxError(data []byte) error {
	err := json.Unmarshal(data, new(json.RawMessage))
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		line := 1 + bytes.Count(data[:max(0, syntax.Offset-1)], []byte("\n"))
		return fmt.Errorf("line %d is not valid JSON (%w); %s", line, err, shape)
	}
	return err
}

// With returns a copy of the risk with the changes made. A change replaces the field in any spelling of its name.
func (r Risk) With(changes Risk) Risk {
	changed := map[string]bool{}
	for name := range changes {
		changed[spelling.Fold(name)] = true
	}
	out := Risk{}
	for name, value := range r {
		if !changed[spelling.Fold(name)] {
			out[name] = value
		}
	}
	maps.Copy(out, changes)
	return out
}
