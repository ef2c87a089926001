// Package revise finds the rates that give a book a target change in premium, and writes them as a new edition.
//
// The book is read once, rated on the current edition, and set aside in a temporary file. Each trial then
// multiplies the named tables, rounds their figures, builds that edition in memory and rates the book on it,
// so that minimums, caps and rounding count. Every target has its own factor, and all are sought in the same trials.
package revise

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/scaffold"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// Options say what to reach, and by which tables.
type Options struct {
	// Program may be left empty if just one of the book's programs has the tables.
	Program string
	// Edition is the new edition's first day. The change is measured from the edition in force on the day before.
	Edition civil.Date
	Tables  []string
	Targets Targets
	// Proposed, if not nil, has changes that the new edition takes in before its tables are multiplied.
	Proposed *catalog.Catalog
	// Source is the document that the new edition cites.
	Source string
}

// A Report says what a revision reached. Its amounts are premium, without fees or taxes,
// over the risks that both the current and the new edition rate.
type Report struct {
	book.Source
	Program string   `json:"program"`
	From    string   `json:"from"`
	AsOf    string   `json:"as_of"` // the last day of the edition From
	Edition string   `json:"edition"`
	Tables  []string `json:"tables"`

	// The four counts after Policies add up to it.
	Policies      int `json:"policies"`
	Compared      int `json:"compared"`
	OtherPrograms int `json:"other_programs"`
	NotRated      int `json:"not_rated"` // by the current edition
	Lost          int `json:"lost"`      // rated by the current edition, and not by the new

	Premium book.Change `json:"premium"`
	Targets []Outcome   `json:"targets"`
	Trials  int         `json:"trials"`

	// Notes qualify the figures.
	Notes []string `json:"notes"`
	// Reasons are the commonest reasons why the current edition does not rate a risk.
	Reasons []book.Reason `json:"reasons"`
	scaffold.Added
}

// An Outcome is what became of one target.
type Outcome struct {
	Name string `json:"name"` // such as "territory 110", or "all"
	// Target and Reached are percentages. Reached is nil if the book has no premium here.
	Target  decimal.Decimal  `json:"target"`
	Reached *decimal.Decimal `json:"reached"`
	Factor  decimal.Decimal  `json:"factor"`
	// Met means that Reached is within 0.05 of a point of Target.
	Met  bool            `json:"met"`
	From decimal.Decimal `json:"from"`
	To   decimal.Decimal `json:"to"`
}

// A Revision is a new edition that is yet to be written.
type Revision struct {
	Report
	current, draft *catalog.Edition
	source         string
}

// Write puts the edition in a folder of manuals, and adds its files to the report.
func (r *Revision) Write(folder *scaffold.Folder) error {
	added, err := folder.Add(r.draft, r.current, r.Edition, r.source)
	if err == nil {
		r.Added = *added
	}
	return err
}

// Solve finds the factors that meet the targets on a book. It writes nothing.
func Solve(ctx context.Context, b *book.Book, opts Options) (*Revision, error) {
	s, err := newSolver(b, opts)
	if err != nil {
		return nil, err
	}
	s.spool, err = newSpool()
	if err != nil {
		return nil, err
	}
	defer s.spool.remove()
	summary, err := s.readBook(ctx, b)
	if err != nil {
		return nil, err
	}
	if s.baseline.risks == 0 {
		return nil, s.nothingRated(summary)
	}
	last, err := s.solve(ctx)
	if err != nil {
		return nil, err
	}
	r := &Revision{Report: s.report(summary, last), current: s.current, draft: last.edition}
	r.source = cmp.Or(opts.Source, fmt.Sprintf("Edition %s, revised by %s%% in premium", s.current.Name, signed(percent(last.whole.change()))))
	return r, nil
}

// A solver is one revision under way.
type solver struct {
	Options
	manuals       *catalog.Catalog
	current, base *catalog.Edition // the change is measured from one, and the other's tables are multiplied
	segments      *segments
	tables        []*table
	workers       int

	columns  []string         // those of the book's that are set aside
	set      int              // how many of them are given for every row
	unit     string           // what the book's lines are called
	spool    *spool           // the risks that the current edition rates
	before   *catalog.Catalog // rates any risk on the current edition
	baseline *sums
	trials   int
}

func newSolver(b *book.Book, opts Options) (*solver, error) {
	opts.Tables = slices.Compact(slices.Sorted(slices.Values(opts.Tables)))
	if len(opts.Tables) == 0 {
		return nil, errors.New("name the tables to multiply with --table; ratebook manual show PROGRAM lists them")
	}
	s := &solver{Options: opts, manuals: cmp.Or(opts.Proposed, b.Catalog()), workers: b.Workers()}
	name, err := s.findProgram(b)
	if err != nil {
		return nil, err
	}
	p, err := b.Catalog().Program(name)
	if err != nil {
		return nil, err
	}
	if p.Source(opts.Edition.String()) != nil {
		return nil, fmt.Errorf("%s has an edition %v already; give another day, move that edition's folder away, or name it with --proposed to build on it", p.Name, opts.Edition)
	}
	s.current, err = p.On(opts.Edition - 1)
	if err != nil {
		return nil, fmt.Errorf("an edition %v would have nothing to revise: %w", opts.Edition, err)
	}
	_, s.base, err = s.manuals.Edition(name, opts.Edition.String())
	if err != nil {
		return nil, err
	}
	s.segments, err = newSegments(opts.Targets, s.current, s.base)
	if err != nil {
		return nil, err
	}
	for _, name := range opts.Tables {
		t, err := newTable(s.base, name, s.segments)
		if err != nil {
			return nil, err
		}
		s.tables = append(s.tables, t)
	}
	return s, nil
}

// findProgram returns the program that was named, or else the one among the book's first rows that has the tables.
func (s *solver) findProgram(b *book.Book) (string, error) {
	if s.Program != "" {
		return s.Program, nil
	}
	var all, fitting []string
	for cell := range b.FirstPrograms() {
		p, err := s.manuals.Program(cell)
		_, isFaulty := errors.AsType[*catalog.FaultyError](err)
		if isFaulty {
			return "", err
		}
		if err != nil || slices.Contains(all, p.Name) {
			continue
		}
		all = append(all, p.Name)
		e, err := p.On(s.Edition)
		if err == nil && !slices.ContainsFunc(s.Tables, func(name string) bool { return e.Table(name) == nil }) {
			fitting = append(fitting, p.Name)
		}
	}
	if len(fitting) == 0 {
		fitting = all
	}
	switch len(fitting) {
	case 0:
		return "", errors.New("the book's first rows name no program that is known; give the manuals' folder with --manuals, or the program with --set program=NAME")
	case 1:
		return fitting[0], nil
	}
	slices.Sort(fitting)
	return "", fmt.Errorf("the book has several programs, and an edition is of one; give --program as %s", phrase.Or(fitting))
}

func (s *solver) nothingRated(summary *book.Summary) error {
	message := fmt.Sprintf("%s has no risk that edition %s of %s rates, so there is no premium to change", summary.Book, s.current.Name, s.current.Program.Name)
	if len(summary.Reasons) > 0 {
		first := summary.Reasons[0]
		message += fmt.Sprintf("; %s %d: %s", summary.Unit, first.Line, first.Message)
	}
	return errors.New(message)
}

func (s *solver) report(summary *book.Summary, last *trial) Report {
	r := Report{
		Source: summary.Source, Program: s.current.Program.Name, From: s.current.Name, Tables: s.Tables,
		AsOf: (s.Edition - 1).String(), Edition: s.Edition.String(),
		Policies: summary.Policies, Compared: s.baseline.risks - last.lost.risks, Lost: last.lost.risks,
		OtherPrograms: summary.Rated - s.baseline.risks, NotRated: summary.Unrated + summary.Invalid,
		Premium: book.NewChange(last.whole.from, last.whole.to), Trials: s.trials, Notes: []string{}, Reasons: summary.Reasons,
	}
	for i, search := range last.searches {
		part := last.parts[i]
		o := Outcome{Name: s.segments.name(i), Target: exactPercent(search.target), Factor: factorOf(last.factors[i]).Trim(), From: part.from, To: part.to}
		switch {
		case part.from.IsZero():
			r.Notes = append(r.Notes, fmt.Sprintf("the book has no premium for %s, so its factor is the target itself, untested", o.Name))
		case search.meets(part.change(), tolerance):
			o.Met = true
		default:
			r.Notes = append(r.Notes, search.whyMissed(o.Name, part.change()))
		}
		if !part.from.IsZero() {
			o.Reached = new(percent(part.change()))
		}
		r.Targets = append(r.Targets, o)
	}
	if r.Lost > 0 {
		r.Notes = append(r.Notes, fmt.Sprintf("the new edition cannot rate %d of the risks that the current one does, and they are left out; the first, on %s %d: %s",
			r.Lost, r.Unit, last.lostLine, last.lostWhy))
	}
	isCapField := func(column string) bool { return slices.Contains(manual.CapFields, s.manuals.FieldName(column)) }
	if len(s.base.BlocksOf("renewal_cap")) > 0 && !slices.ContainsFunc(s.columns, isCapField) {
		r.Notes = append(r.Notes, "the book has no expiring_premium, so the change is before the renewal cap; ratebook impact shows what the cap defers")
	}
	return r
}

// percent returns a change as a percentage, to two places.
func percent(change decimal.Decimal) decimal.Decimal {
	var calc decimal.Calculator
	return decimal.New(calc.DivRound(change, decimal.Int(1), 4, decimal.HalfUp).Coef(), 2)
}

// exactPercent is percent, with more places if the change has them.
func exactPercent(change decimal.Decimal) decimal.Decimal {
	var calc decimal.Calculator
	exact := calc.Mul(change, decimal.Int(100)).Trim()
	if exact.Scale() > 2 {
		return exact
	}
	return percent(change)
}

func signed(d decimal.Decimal) string {
	if d.Sign() > 0 {
		return "+" + d.String()
	}
	return d.String()
}

// outOfReach is the error for the targets that no factor meets.
func outOfReach(reasons, tables []string) error {
	return fmt.Errorf("nothing was written: %s. Those are the changes with %s multiplied by %v and by %v; name more tables, or give a target within the range",
		strings.Join(reasons, "; "), strings.Join(tables, ", "), factorOf(leastFactor).Trim(), factorOf(mostFactor).Trim())
}
