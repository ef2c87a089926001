// Package risk reads risks from files and from command lines.
package risk

import (
	"encoding/json"
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/ratebook-go/ratebook/internal/charset"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/risk"
)

// A Risk is the public [risk.Risk].
type Risk = risk.Risk

// MaxSize is the most bytes that Read accepts.
const MaxSize = 1 << 20

// Read reads a risk from one JSON object, in any of the usual text encodings.
func Read(r io.Reader) (Risk, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxSize+1))
	if err != nil {
		return nil, err
	}
	if len(data) > MaxSize {
		return nil, fmt.Errorf("a risk may be at most %d MiB; use rate for a book of risks", MaxSize>>20)
	}
	data, err = charset.Decode(data)
	if err != nil {
		return nil, err
	}
	var read Risk
	err = read.UnmarshalJSON(data)
	return read, err
}

var listStart = regexp.MustCompile(`^\s*\[\s*(\{|\]\s*$)`)

// FromPairs reads settings of the form name=value. A later one replaces an earlier one. A value may be a JSON array of objects, for a whole list.
func FromPairs(pairs []string) (Risk, error) {
	set := Risk{}
	for _, pair := range pairs {
		name, value, ok := strings.Cut(pair, "=")
		name = strings.TrimSpace(name)
		if !ok || name == "" {
			return nil, fmt.Errorf("%s is not of the form name=value", phrase.Quote(pair))
		}
		one := Risk{name: value}
		if listStart.MatchString(value) {
			key, _ := json.Marshal(name) // text always has a JSON form
			if err := one.UnmarshalJSON(fmt.Appendf(nil, "{%s: %s}", key, value)); err != nil {
				return nil, fmt.Errorf(`%s is not an array of objects, such as [{"name": "value"}]: %w`, phrase.Quote(name), err)
			}
		}
		set = set.With(one)
	}
	return set, nil
}
