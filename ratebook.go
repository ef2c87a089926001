// Package ratebook rates insurance risks by filed rate manuals, to the dollar,
// with a worksheet that proves each premium.
//
// [Load] the manuals once, then [Manuals.Quote] from any number of goroutines.
// Rating is a pure function of the risk and the manuals: it reads no clock, and
// uses no floating point. Amounts are decimal strings.
//
// [Manuals.RateBook] rates a whole file of risks. [Manuals.Bind] starts a policy,
// and [Restore] reads one from its history.
//
// This package names every type and constant that its functions use, so one import
// is enough. The data types are defined, and documented field by field, in the
// packages [risk], [result], [policy] and [program].
//
// The bundled editions are historical and have named gaps. A risk that needs a
// figure which they lack is [Unrated]; no figure is ever guessed.
package ratebook

import (
	transact "github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/program"
	"github.com/ratebook-go/ratebook/risk"
)

// Manuals are the programs that risks can be rated by. They are safe for concurrent use.
type Manuals struct {
	catalog *catalog.Catalog
}

// Load returns the bundled programs, with the programs, editions and
// supplements in each folder laid over them; a later folder wins. The error
// for a faulty manual lists every fault with its file and line.
func Load(dirs ...string) (*Manuals, error) {
	c, err := catalog.Open(dirs...)
	if err != nil {
		return nil, err
	}
	return &Manuals{c}, nil
}

// A Risk maps field names to values, written as a person would write them:
// "dwelling": "$250,000" or "250000". An empty value is not given. Every risk
// has "program" and "effective_date"; [Manuals.Inputs] lists the rest.
//
// It unmarshals from a JSON object of text, numbers and booleans, and the
// numbers keep their digits. Its method With(changes) returns a changed copy.
//
// See [risk.Risk], or run: go doc ratebook/risk.Risk
type Risk = risk.Risk

// Quote rates a risk on the edition in force on its effective date. Whatever is
// wrong with the risk is in the result's Errors, all of it at once. The risk may
// also hold a policy's named_insured, address and pay_plan, which no premium depends on.
func (m *Manuals) Quote(r Risk) *Result {
	return m.catalog.Quote(transact.WithoutOwnFields(m.catalog, r))
}

// Programs describes each program and its editions, in order of name.
func (m *Manuals) Programs() ([]Program, error) {
	programs, err := m.catalog.Programs()
	if err != nil {
		return nil, err
	}
	infos := make([]Program, len(programs))
	for i, p := range programs {
		infos[i] = p.Info()
	}
	return infos, nil
}

// Inputs describes the fields of a program's risks, in the edition in force on
// a date (YYYY-MM-DD), or in the latest if the date is "".
func (m *Manuals) Inputs(program, date string) ([]Input, error) {
	_, e, err := m.catalog.Edition(program, date)
	if err != nil {
		return nil, err
	}
	return e.InputInfos(), nil
}

// Lists describes what a program's risks have several of, such as locations. The date is as for [Manuals.Inputs].
func (m *Manuals) Lists(program, date string) ([]List, error) {
	_, e, err := m.catalog.Edition(program, date)
	if err != nil {
		return nil, err
	}
	return e.ListInfos(), nil
}

// A List has a Name, the Label of one element, and the Min and Max of how many there are.
//
// See [program.ListInfo], or run: go doc ratebook/program.ListInfo
type List = program.ListInfo

// A Program has a Name, a Title, a Publisher, and Editions from oldest to latest.
//
// See [program.Info], or run: go doc ratebook/program.Info
type Program = program.Info

// An Edition has a Name (its first day, or "undated"), a Source and an Origin.
//
// See [program.EditionInfo], or run: go doc ratebook/program.EditionInfo
type Edition = program.EditionInfo

// An Input describes a field of a risk.
//
//	Name, Aliases                what a risk may call it
//	List                         the [List] whose elements each have it, if any
//	Label, Help, Group           how a form asks for it
//	Rule                         the manual's rule
//	Type, Role                   how it is read, and what it is for
//	Allowed, Values              what it takes, in words and as a list
//	Default, Derived, Required   what happens if it is not given
//
// See [program.InputInfo], or run: go doc ratebook/program.InputInfo
type Input = program.InputInfo

// An InputValue is one allowed Value of an [Input], with its Label.
//
// See [program.ValueInfo], or run: go doc ratebook/program.ValueInfo
type InputValue = program.ValueInfo
