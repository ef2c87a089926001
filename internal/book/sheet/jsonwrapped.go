package sheet

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book/sheet/limit"
	"github.com/ratebook-go/ratebook/internal/book/sheet/window"
)

// An unwrapper takes the risks out of an object such as {"count": 2, "policies": [...]}.
// They are in each array, at any depth, whose first object names two fields or more.
type unwrapper struct {
	recordCopier
	opts         Options
	read, unread []string // the keys of the arrays of objects
	arrays       int      // of risks, so far
	own          int      // fields among the keys of the wrapper in hand
	fields       []string // the wrapper's own keys that are fields
}

// errOneRisk stops an unwrapper at an object that is itself a risk, which may have lists.
var errOneRisk = errors.New("the object is a risk")

// unwrap returns the risks in a wrapper as an object a line, or nil if the file is no wrapper.
func (r *Reader) unwrap(whole *io.SectionReader) (*io.SectionReader, error) {
	text, err := decode(whole)
	if err != nil {
		return nil, err
	}
	u := &unwrapper{opts: r.columns.opts}
	lines, err := r.setAside(func(w io.Writer) error {
		u.start(bufio.NewWriter(w), text)
		return u.all()
	})
	switch {
	case errors.Is(err, errOneRisk) || u.copied == 0:
		return nil, nil
	case err != nil:
		return nil, u.explain(err)
	}
	r.text = text
	notice := "the risks were read from " + shorten(quoteAll(u.read), 200)
	left := append(u.unread, u.fields...)
	if len(left) > 0 {
		notice += ", and " + shorten(quoteAll(left), 200) + " beside them was not read"
	}
	r.notices = append(r.notices, notice)
	return lines, nil
}

// all goes through every wrapper in the file, as an API's pages are saved one after another.
func (u *unwrapper) all() error {
	for pages := 0; ; pages++ {
		u.renew()
		token, err := u.dec.Token()
		if errors.Is(err, io.EOF) {
			return u.out.Flush()
		}
		if err != nil {
			return err
		}
		if token != json.Delim('{') {
			return errors.New("there is more after the end of the object")
		}
		arrays := u.arrays
		u.own = 0
		err = u.object(0)
		switch {
		case pages > 0 && (errors.Is(err, errOneRisk) || err == nil && u.arrays == arrays):
			return errors.New("an object with no array of risks follows one that has")
		case err != nil:
			return err
		case u.copied == 0:
			return errOneRisk
		}
	}
}

// object goes through the members of the object that has just been opened.
func (u *unwrapper) object(depth int) error {
	const deepest = 20
	const fieldsOfARisk = 3
	if depth > deepest {
		return limit.Errorf("the JSON is nested more than %d deep, which is the limit", deepest)
	}
	for u.dec.More() {
		u.renew()
		token, err := u.dec.Token()
		if err != nil {
			return err
		}
		key := fmt.Sprint(token)
		value, err := u.dec.Token()
		switch {
		case err != nil:
		case value == json.Delim('{'):
			err = u.object(depth + 1)
		case value == json.Delim('['):
			err = u.array(key)
		case depth == 0 && u.opts.knows(key):
			u.own++
			u.fields = addOnce(u.fields, key)
		}
		if err != nil {
			return err
		}
		if u.own >= fieldsOfARisk {
			return errOneRisk
		}
	}
	_, err := u.dec.Token()
	return err
}

// array copies the array that has just been opened, if it holds risks.
func (u *unwrapper) array(key string) error {
	risks := false
	if !u.dec.More() {
		u.arrays++ // the last page may be empty
	}
	for first := true; u.dec.More(); first = false {
		err := u.next()
		if err != nil {
			return err
		}
		if first && u.line.Bytes()[0] == '{' {
			risks = u.holdsRisks(key)
		}
		if risks {
			u.write()
		}
	}
	_, err := u.dec.Token()
	return err
}

// holdsRisks judges an array by its first object, which is in hand.
func (u *unwrapper) holdsRisks(key string) bool {
	fields := 0
	for name := range members(window.View(u.line.Bytes())) {
		if u.opts.knows(strings.Clone(jsonText(name))) {
			fields++
		}
	}
	// An array that is itself a field is one of a risk's lists.
	if fields < 2 || u.opts.IsList != nil && u.opts.IsList(key) || u.own > 0 && u.opts.knows(key) {
		u.unread = addOnce(u.unread, key)
		return false
	}
	u.arrays++
	u.read = addOnce(u.read, key)
	return true
}

// addOnce adds a name to a list for a notice, which has room for only a few.
func addOnce(names []string, name string) []string {
	if len(names) > 20 || slices.Contains(names, name) {
		return names
	}
	return append(names, name)
}
