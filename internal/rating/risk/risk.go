// Package risk reads risks from files and from command lines.
package risk

import (
	"fmt"
	"io"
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

// FromPairs reads settings of the form name=value. A later one replaces an earlier one.
func FromPairs(pairs []string) (Risk, error) {
	set := Risk{}
	for _, pair := range pairs {
		name, value, ok := strings.Cut(pair, "=")
		name = strings.TrimSpace(name)
		if !ok || name == "" {
			return nil, fmt.Errorf("%s is not of the form name=value", phrase.Quote(pair))
		}
		set = set.With(Risk{name: value})
	}
	return set, nil
}
