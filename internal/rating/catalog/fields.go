package catalog

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/result"
)

// The codes of the errors that arise before a risk reaches an edition's rules.
const (
	CodeUnknownProgram = "unknown_program"
	CodeUnknownField   = "unknown_field"
	CodeGivenTwice     = "given_twice"
	CodeNoEdition      = "no_edition"
)

// commonFields maps the usual names of the fields that every risk has, folded, to those fields.
var commonFields = func() map[string]string {
	fields := map[string]string{}
	for _, f := range manual.CommonFields {
		for _, name := range f.Names() {
			fields[spelling.Fold(name)] = f.Name
		}
	}
	return fields
}()

// CommonField returns id, program or effective_date if the name is a spelling or alias of it, and "" otherwise.
func CommonField(name string) string {
	var buf [48]byte
	return commonFields[string(spelling.AppendFold(buf[:0], name))]
}

// A knownField is what a name or an alias stands for in some program.
type knownField struct {
	manual.Field
	ambiguous bool // it stands for another field in another program
}

// allFields gathers every program's fields. A name that is an option anywhere counts as one.
func (c *Catalog) allFields() map[string]knownField {
	var loading sync.WaitGroup
	for _, s := range c.programs {
		loading.Go(func() { _, _ = s.load() }) // each keeps its outcome
	}
	loading.Wait()
	fields := map[string]knownField{}
	for _, name := range c.names {
		for _, f := range c.programs[spelling.Fold(name)].fields() {
			for _, name := range f.Names() {
				key, entry := spelling.Fold(name), knownField{Field: f}
				earlier := fields[key]
				if earlier.Role == manual.Option {
					entry.Field = earlier.Field
				}
				entry.ambiguous = earlier.ambiguous || earlier.Name != "" && earlier.Name != f.Name
				fields[key] = entry
			}
		}
	}
	return fields
}

// noteFields records the fields of a program that has just been loaded.
func (c *Catalog) noteFields(p *Program, err error) (*Program, error) {
	if err == nil {
		for _, f := range p.Fields() {
			for _, name := range f.Names() {
				c.loadedFields.Store(spelling.Fold(name), true)
			}
		}
	}
	return p, err
}

// Knows reports whether any program has a field with that name or alias.
func (c *Catalog) Knows(name string) bool {
	// The programs that are loaded are asked first, so that the rest may never have to be.
	key := spelling.Fold(name)
	_, loaded := c.loadedFields.Load(key)
	return commonFields[key] != "" || loaded || c.fields()[key].Name != ""
}

// FieldName returns the field that a name or alias stands for. If programs
// disagree on that, or none knows it, the name comes back folded.
func (c *Catalog) FieldName(name string) string {
	key := spelling.Fold(name)
	if f := c.fields()[key]; commonFields[key] == "" && f.Name != "" && !f.ambiguous {
		return f.Name
	}
	return cmp.Or(commonFields[key], key)
}

// FieldNames returns the name of every field of every program, in order.
func (c *Catalog) FieldNames() []string {
	names := []string{manual.FieldID, manual.FieldProgram, manual.FieldEffectiveDate}
	for _, f := range c.fields() {
		names = append(names, f.Name)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// isOption reports whether the name is that of some program's coverage, deductible or option.
func (c *Catalog) isOption(name string) bool {
	return c.fields()[spelling.Fold(name)].Role == manual.Option
}

func (e *Edition) notOffered(name, value string) result.Error {
	return result.Error{Code: plan.CodeNotOffered, Field: name, Message: fmt.Sprintf(
		"%s %s asks for something that %s does not offer; leave it empty%s", name, phrase.Quote(value), e.Program.Name, e.instead(name))}
}

// instead suggests the edition's own option of a similar name.
func (e *Edition) instead(name string) string {
	var options []string
	for _, in := range e.Inputs {
		if in.Role == manual.Option {
			options = append(options, in.Name)
		}
	}
	return phrase.DidYouMean(name, options)
}

func (e *Edition) unknownField(name string) result.Error {
	names := []string{manual.FieldID, manual.FieldProgram}
	for _, in := range e.Inputs {
		names = append(names, in.Name)
	}
	for _, list := range e.Lists {
		names = append(names, list.Name)
	}
	hint := phrase.DidYouMean(name, names)
	if hint == "" {
		hint = "; ratebook manual show " + e.Program.Name + " lists its fields"
	}
	return result.Error{Code: CodeUnknownField, Field: name, Message: fmt.Sprintf("%s is not a field of %s%s", phrase.Quote(name), e.Program.Name, hint)}
}

func givenTwice(field, one, other string) result.Error {
	return result.Error{Code: CodeGivenTwice, Field: field, Message: fmt.Sprintf(
		"%s is given twice under different names, as %s and as %s; keep one", field, phrase.Quote(one), phrase.Quote(other))}
}

func isBlank(text string) bool { return strings.TrimSpace(text) == "" }

// programFor returns the program that a risk names, or else the error for it.
func (c *Catalog) programFor(name string) (*Program, result.Error) {
	problem := result.Error{Code: CodeUnknownProgram, Field: manual.FieldProgram}
	if isBlank(name) {
		problem.Code = plan.CodeRequired
		problem.Message = "program is required; use " + phrase.Or(c.names)
		return nil, problem
	}
	p, err := c.Program(name)
	faulty := asFaulty(err)
	if faulty != nil {
		problem.Code = plan.CodeManualFault
		problem.Message = faulty.Brief()
	} else if err != nil {
		problem.Message = err.Error()
	}
	return p, problem
}

// editionFor returns the edition in force on a date, and adds to refused if there is none.
// A risk that has no edition is still checked against the nearest, so that its other faults are found.
func (p *Program) editionFor(date civil.Date, refused []result.Error) (*Edition, []result.Error) {
	i := p.InForce(date)
	if i < 0 {
		i = 0
		refused = append(refused, result.Error{Code: CodeNoEdition, Field: manual.FieldEffectiveDate, Message: p.tooEarly(date).Error()})
	}
	e, err := p.Edition(i)
	if err != nil {
		refused = append(refused, result.Error{Code: plan.CodeManualFault, Message: err.Error()})
	}
	return e, refused
}

// dateOf returns the date that picks a risk's edition, and whether the text is
// a date. If not, the latest edition's rules will say what is wrong with it.
func dateOf(text string) (civil.Date, bool) {
	date, err := civil.Parse(text)
	if err != nil {
		return civil.Max, false
	}
	return date, true
}
