package fit

import (
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// A program is one of the manuals, with its rows of the sample.
type program struct {
	*catalog.Program
	rows [][]string
	date civil.Date // the latest of those rows', or civil.Max
}

// edition returns the edition that stands for the program, or nil if it has a fault, which its rows will report.
// It is one that the sample needs anyway, since compiling another would slow every run.
func (p *program) edition() *catalog.Edition {
	e, _ := p.Edition(max(p.InForce(p.date), 0))
	return e
}

// input returns the field that a name stands for, or nil.
func (p *program) input(name string) *manual.Input {
	e := p.edition()
	if e == nil || name == "" {
		return nil
	}
	_, name = e.CutElement(name)
	in := e.Field(name)
	if in != nil || !slices.ContainsFunc(p.Fields(), func(f manual.Field) bool { return isNamed(f, name) }) {
		return in
	}
	for i := len(p.Editions) - 1; i >= 0 && in == nil; i-- {
		other, err := p.Edition(i)
		if err == nil {
			in = other.Field(name)
		}
	}
	return in
}

// samplePrograms returns the programs that the sample's rows name.
func (f *Fit) samplePrograms() []*program {
	var programs []*program
	named := map[string]*catalog.Program{}
	programColumn := f.Find(manual.FieldProgram)
	dateColumn := f.Find(manual.FieldEffectiveDate)
	for _, cells := range f.sample {
		name := f.Cell(cells, programColumn)
		p, met := named[name]
		if !met {
			p, _ = f.Catalog.Program(name) // the row will say what is wrong
			named[name] = p
		}
		if p == nil {
			continue
		}
		i := slices.IndexFunc(programs, func(other *program) bool { return other.Program == p })
		if i < 0 {
			i = len(programs)
			programs = append(programs, &program{Program: p, date: civil.Min})
		}
		date, err := f.dateFormat.Parse(f.Cell(cells, dateColumn))
		if err != nil {
			date = civil.Max
		}
		programs[i].rows = append(programs[i].rows, cells)
		programs[i].date = max(programs[i].date, date)
	}
	return programs
}

// allPrograms returns every program that loads, each with the whole sample.
func (f *Fit) allPrograms() []*program {
	var programs []*program
	for _, name := range f.Catalog.Names() {
		p, err := f.Catalog.Program(name)
		if err == nil {
			programs = append(programs, &program{Program: p, rows: f.sample, date: civil.Max})
		}
	}
	return programs
}

// A profile is what the table's columns are to one program.
type profile struct {
	*program
	inputs   []*manual.Input // by column; nil for one that is not the program's
	nullable []int           // the columns in which a null word may stand for an empty cell
	meant    []uint32        // by column, a bit for each null word that is a value of the field
	dates    []dateColumn
	guesses  []Guess
}

// profile returns a program's profile, which it makes on first use.
func (f *Fit) profile(of *catalog.Program) *profile {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if f.profiles[of] == nil {
		p := &program{Program: of, date: civil.Max}
		for _, sampled := range f.samplePrograms() {
			if sampled.Program == of {
				p = sampled
			}
		}
		f.profiles[of] = f.newProfile(p)
	}
	return f.profiles[of]
}

func (f *Fit) newProfile(of *program) *profile {
	p := &profile{program: of, meant: make([]uint32, len(f.header))}
	for _, name := range f.Columns {
		p.inputs = append(p.inputs, p.input(name))
	}
	for column, name := range f.Columns[:len(f.header)] {
		in := p.inputs[column]
		isLabel := in == nil && catalog.CommonField(name) != "" // an id or a program, either of which may be NA
		if name == "" || isLabel || !f.Knows(name) {
			continue
		}
		p.nullable = append(p.nullable, column)
		p.meant[column] = meantWords(in)
		if in != nil && in.Type == value.Date {
			p.dates = append(p.dates, f.newDateColumn(column, in))
		}
	}
	p.guesses = f.guess(p)
	return p
}

// metProfiles returns the profiles of the programs that the sample or a Converter has met, or if there are none, of all.
func (f *Fit) metProfiles() []*profile {
	for _, p := range f.samplePrograms() {
		f.profile(p.Program)
	}
	var profiles []*profile
	for _, p := range f.profiles {
		profiles = append(profiles, p)
	}
	if profiles == nil {
		for _, p := range f.allPrograms() {
			profiles = append(profiles, f.newProfile(p))
		}
	}
	slices.SortFunc(profiles, func(a, b *profile) int { return strings.Compare(a.Name, b.Name) })
	return profiles
}

// An UnknownValue is a value in the sample that its field does not list.
type UnknownValue struct {
	Column  int
	Field   string
	Value   string
	Rows    int      // of the sample
	Allowed []string // what it could be mapped to
}

// UnknownValues returns the values in the sample that need mapping or correcting, in the order of their columns.
func (f *Fit) UnknownValues() []UnknownValue {
	var unknown []UnknownValue
	for _, p := range f.samplePrograms() {
		profile := f.profile(p.Program)
		for _, column := range profile.nullable {
			in := profile.inputs[column]
			if in == nil || len(in.Values) == 0 && in.Type != value.YesNo {
				continue
			}
			for _, cells := range p.rows {
				text := strings.TrimSpace(f.Cell(cells, column))
				if takes(in, text) || value.IsNothing(text) && in.Role == manual.Option || IsEmpty(text) {
					continue
				}
				i := slices.IndexFunc(unknown, func(u UnknownValue) bool { return u.Column == column && u.Value == text })
				if i < 0 {
					i = len(unknown)
					unknown = append(unknown, UnknownValue{Column: column, Field: in.Name, Value: text, Allowed: allowed(in)})
				}
				unknown[i].Rows++
			}
		}
	}
	slices.SortStableFunc(unknown, func(a, b UnknownValue) int { return a.Column - b.Column })
	return unknown
}

func takes(in *manual.Input, text string) bool {
	_, err := in.Parse(text)
	return err == nil
}

func allowed(in *manual.Input) []string {
	if in.Type == value.YesNo {
		return []string{"yes", "no"}
	}
	return in.Texts()
}
