// Package risk is the flat record that describes something to insure.
package risk

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	fastjson "github.com/segmentio/encoding/json"

	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/phrase"
)

// A Risk maps field names to values, written as a person would write them:
// "dwelling": "$250,000" or "250000". An empty value is not given. Every risk
// has "program" and "effective_date"; the program's inputs are the rest.
//
// The fields of a list's elements have flat names, counted from 1: "locations.2.dwelling".
type Risk map[string]string

const shape = `a risk is one JSON object, such as {"program": "...", "effective_date": "2024-01-31"}`

// UnmarshalJSON reads an object whose values are text, numbers, booleans or null, or for a list an array
// of such objects, which is kept as [Risk.SetList] does. A number keeps its digits: it never passes through floating point.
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
	if err := risk.readObject(tokens, true); err != nil {
		return err
	}
	*r = risk
	return tokens.Err
}

// readObject reads fields up to the end of the object whose start has just been read.
func (r Risk) readObject(tokens *fastjson.Tokenizer, takesLists bool) error {
	var name string
	for tokens.Next() && tokens.Delim != '}' {
		var err error
		switch {
		case tokens.Delim == '[' && takesLists:
			err = r.readList(tokens, name)
		case tokens.Delim == '{' || tokens.Delim == '[':
			err = notAValue(name)
		case tokens.Delim != 0:
		case tokens.IsKey:
			name = string(tokens.String())
		case tokens.Value.String():
			err = r.setOnce(name, string(tokens.String()))
		case tokens.Value.Null():
			err = r.setOnce(name, "")
		default:
			err = r.setOnce(name, string(tokens.Value))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// readList reads elements up to the end of the array whose start has just been read.
func (r Risk) readList(tokens *fastjson.Tokenizer, name string) error {
	if _, twice := r[name]; twice {
		return fmt.Errorf("the list %s is given twice", phrase.Quote(name))
	}
	var elements []Risk
	for tokens.Next() && tokens.Delim != ']' {
		if tokens.Delim == ',' {
			continue
		}
		if tokens.Delim != '{' {
			return notAValue(name)
		}
		element := Risk{}
		if err := element.readObject(tokens, false); err != nil {
			return fmt.Errorf("%s.%d: %w", name, len(elements)+1, err)
		}
		elements = append(elements, element)
	}
	list := Risk{}
	list.SetList(name, elements)
	for _, flat := range slices.Sorted(maps.Keys(list)) {
		if err := r.setOnce(flat, list[flat]); err != nil {
			return err
		}
	}
	return nil
}

func notAValue(name string) error {
	return fmt.Errorf("%s is a list or an object; each value is text, a number or a boolean, and only a program's list is an array, of objects", phrase.Quote(name))
}

func (r Risk) setOnce(name, text string) error {
	if earlier, twice := r[name]; twice && earlier != text {
		return fmt.Errorf("%s is given twice, as %s and as %s", phrase.Quote(name), phrase.Quote(earlier), phrase.Quote(text))
	}
	r[name] = text
	return nil
}

// SetList gives the risk a list in place of any of that name, as flat names counted from 1: "drivers.2.age".
// It also sets the list's own name to "", so that as a change the risk replaces the whole list.
func (r Risk) SetList(name string, elements []Risk) {
	maps.DeleteFunc(r, func(flat, _ string) bool { return strings.HasPrefix(flat, name+".") })
	r[name] = ""
	for i, element := range elements {
		prefix := name + "." + strconv.Itoa(i+1)
		isBlank := true
		for field, text := range element {
			r[prefix+"."+field] = text
			isBlank = isBlank && strings.TrimSpace(text) == ""
		}
		if isBlank {
			r[prefix] = "yes" // an element that takes every default is still there
		}
	}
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
// An empty value for an element ("drivers.2") or for a list ("drivers") takes away all of its fields.
func (r Risk) With(changes Risk) Risk {
	changed, emptied := map[string]bool{}, map[string]bool{}
	for name, text := range changes {
		changed[spelling.Fold(name)] = true
		emptied[spelling.Fold(name)] = strings.TrimSpace(text) == ""
	}
	out := Risk{}
	for name, text := range r {
		list, rest, isInList := strings.Cut(name, ".")
		number, _, _ := strings.Cut(rest, ".")
		isInList = isInList && spelling.IsDigits(number)
		isEmptied := isInList && (emptied[spelling.Fold(list)] || emptied[spelling.Fold(list+"."+number)])
		if !isEmptied && !changed[spelling.Fold(name)] {
			out[name] = text
		}
	}
	maps.Copy(out, changes)
	return out
}
