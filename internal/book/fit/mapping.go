package fit

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/charset"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/phrase"
)

// A Mapping says how one system's extracts are to be read. Names may be in any spelling.
type Mapping struct {
	// Map gives the field that a column holds. A column that is mapped to "" only passes through.
	Map map[string]string
	// Set gives a field the same value in every row, whatever the book has.
	Set map[string]string
	// Values gives, by field, the manual's value for each of the book's own.
	Values map[string]map[string]string
	// Scale gives the number that a field's amounts are multiplied by.
	Scale map[string]string
	// DateFormat is a pattern for [civil.ParseFormat].
	DateFormat string
}

// The options that make up a Mapping. Flags, query parameters and the lines of a saved mapping all have these names.
const (
	OptionMap        = "map"
	OptionSet        = "set"
	OptionValue      = "value"
	OptionScale      = "scale"
	OptionDateFormat = "date-format"
)

var options = []string{OptionMap, OptionSet, OptionValue, OptionScale, OptionDateFormat}

// AddAll adds the texts that given returns for each option. An error starts with the option's name.
func (m *Mapping) AddAll(given func(option string) []string) error {
	for _, option := range options {
		for _, text := range given(option) {
			err := m.Add(option, text)
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// Add adds one option as a person writes it, in place of any for the same column, field or value.
func (m *Mapping) Add(option, text string) error {
	notOfForm := func(form string) error {
		return fmt.Errorf("%s %s is not of the form %s", option, phrase.Quote(text), form)
	}
	switch option {
	case OptionMap:
		column, field, ok := cutAt(text, strings.LastIndexByte(text, '='))
		if !ok || column == "" {
			return notOfForm(`"Their Column=field"`)
		}
		m.Map = with(m.Map, column, field)
	case OptionSet:
		field, value, ok := cutAt(text, strings.IndexByte(text, '='))
		if !ok || field == "" {
			return notOfForm("name=value")
		}
		m.Set = with(m.Set, field, value)
	case OptionValue:
		field, pair, _ := cutAt(text, strings.IndexByte(text, ':'))
		theirs, ours, ok := cutAt(pair, strings.LastIndexByte(pair, '='))
		if !ok || field == "" {
			return notOfForm(`"field:THEIRS=ours"`)
		}
		m.Values = with(m.Values, field, with(get(m.Values, field), theirs, ours))
	case OptionScale:
		field, factor, ok := cutAt(text, strings.LastIndexByte(text, '='))
		if !ok || field == "" {
			return notOfForm("field=1000")
		}
		m.Scale = with(m.Scale, field, factor)
	case OptionDateFormat:
		m.DateFormat = strings.TrimSpace(text)
	default:
		return fmt.Errorf("%s is not an option of a mapping%s", phrase.Quote(option), phrase.Hint(option, options))
	}
	return nil
}

// cutAt returns what stands either side of text[i], if i is not negative.
func cutAt(text string, i int) (before, after string, ok bool) {
	if i < 0 {
		return "", "", false
	}
	return strings.TrimSpace(text[:i]), strings.TrimSpace(text[i+1:]), true
}

// appendKey appends what every spelling of a name or value has in common. Text that
// folding would lose or confuse, such as *, #N/A or \N, stands for itself. b must be empty.
func appendKey(b []byte, text string) []byte {
	text = strings.TrimSpace(text)
	key := spelling.AppendFold(b, text)
	if len(key) == 0 || text[0] == '#' || text[0] == '\\' {
		return append(b, text...)
	}
	return key
}

func keyOf(text string) string { return string(appendKey(nil, text)) }

// with gives name the value v in m, which may be nil, in place of any other spelling of it.
func with[V any](m map[string]V, name string, v V) map[string]V {
	if m == nil {
		m = map[string]V{}
	}
	key := keyOf(name)
	maps.DeleteFunc(m, func(other string, _ V) bool {
		var buf [48]byte
		return string(appendKey(buf[:0], other)) == key
	})
	m[name] = v
	return m
}

// get returns the value for any spelling of name.
func get[V any](m map[string]V, name string) (v V) {
	for other := range m {
		if keyOf(other) == keyOf(name) {
			return m[other]
		}
	}
	return v
}

func sortedKeys[V any](m map[string]V) []string { return slices.Sorted(maps.Keys(m)) }

const filePreface = `# How Ratebook reads a book; use it with --mapping. Each line is one of:
#   map Their Column=field    set field=value    value field:THEIRS=ours
#   scale field=1000          date-format MDDYY
`

// Write writes the mapping as a file for [Read]: an option a line, each as it is written on a command line.
func (m Mapping) Write(w io.Writer) error {
	var file strings.Builder
	file.WriteString(filePreface)
	oneLine := strings.NewReplacer("\r", " ", "\n", " ")
	writePairs := func(start string, pairs map[string]string) {
		for _, name := range sortedKeys(pairs) {
			file.WriteString(oneLine.Replace(start+name+"="+pairs[name]) + "\n")
		}
	}
	writePairs(OptionMap+" ", m.Map)
	writePairs(OptionSet+" ", m.Set)
	for _, field := range sortedKeys(m.Values) {
		writePairs(OptionValue+" "+field+":", m.Values[field])
	}
	writePairs(OptionScale+" ", m.Scale)
	if m.DateFormat != "" {
		file.WriteString(OptionDateFormat + " " + m.DateFormat + "\n")
	}
	_, err := io.WriteString(w, file.String())
	return err
}

// Bounds on a saved mapping.
const (
	maxFileBytes = 1 << 20
	maxFileLines = 5000
)

// Read reads a saved mapping. A line may have the dashes and quotes that it would on a command line.
func Read(r io.Reader) (Mapping, error) {
	var m Mapping
	data, err := io.ReadAll(io.LimitReader(r, maxFileBytes+1))
	if err != nil {
		return m, err
	}
	tooLong := errors.New("a mapping may have at most 5,000 lines and 1 MiB; is this the book itself?")
	if len(data) > maxFileBytes {
		return m, tooLong
	}
	data, err = charset.DecodeLines(data)
	if err != nil {
		return m, err
	}
	if strings.Count(string(data), "\n") > maxFileLines {
		return m, tooLong
	}
	for i, line := range strings.Split(string(data), "\n") {
		line = strings.TrimSpace(line)
		if line == "" || line[0] == '#' {
			continue
		}
		option := strings.Fields(line)[0]
		text := strings.TrimSpace(line[len(option):])
		if len(text) > 1 && text[0] == '"' && text[len(text)-1] == '"' {
			text = text[1 : len(text)-1]
		}
		err = m.Add(strings.TrimPrefix(option, "--"), text)
		if err != nil {
			return m, fmt.Errorf("line %d: %w", i+1, err)
		}
	}
	return m, nil
}

// Overlay returns m with all that top says laid over it. It changes neither.
func (m Mapping) Overlay(top Mapping) Mapping {
	m.Map = overlay(m.Map, top.Map)
	m.Set = overlay(m.Set, top.Set)
	m.Scale = overlay(m.Scale, top.Scale)
	m.DateFormat = cmp.Or(top.DateFormat, m.DateFormat)
	m.Values = maps.Clone(m.Values)
	for _, field := range sortedKeys(top.Values) {
		m.Values = with(m.Values, field, overlay(get(m.Values, field), top.Values[field]))
	}
	return m
}

func overlay(base, top map[string]string) map[string]string {
	if len(base) == 0 {
		return top
	}
	base = maps.Clone(base)
	for _, name := range sortedKeys(top) {
		base = with(base, name, top[name])
	}
	return base
}
