package fit

import (
	"fmt"
	"strings"
	"time"

	"github.com/ratebook-go/ratebook/internal/book/sheet/window"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
	"github.com/ratebook-go/ratebook/internal/rating/worksheet"
	"github.com/ratebook-go/ratebook/result"
)

// A Row is a row of the table as a risk.
type Row struct {
	Cells   []string       // one for each of [Fit.Columns]
	Errors  []result.Error // if there are any, the row is invalid and must not be rated
	Warning string         // what is in doubt, for the end of the row's message
}

// A Converter turns rows into risks, and counts what it meets. It allocates
// only to word an error or a doubt about a date. It is for one goroutine.
type Converter struct {
	// OneEdition says that the effective date will not pick the edition.
	OneEdition bool

	fit           *Fit
	programColumn int
	profiles      map[string]*profile // by the text of the program's cell; nil for one that names none
	lastName      string
	last          *profile
	lastIsPlain   bool // nothing is set, rewritten or in doubt for that program
	counts        Counts

	row    *Row // the one in hand
	line   int
	copied bool     // row.Cells is the Converter's own
	slab   []string // backs the cells of rows that differ from the table's
	text   []byte   // backs rewritten cells and joined warnings
}

// NewConverter returns a Converter for the table's rows.
func (f *Fit) NewConverter() *Converter {
	return &Converter{
		fit:           f,
		programColumn: f.Find(manual.FieldProgram),
		profiles:      map[string]*profile{},
		counts:        Counts{nulls: make([]count, len(f.header)), doubts: make([]count, len(f.header))},
	}
}

// Reset frees the memory of the rows so far, which are good until then.
func (c *Converter) Reset() {
	c.slab = c.slab[:0]
	c.text = c.text[:0]
}

// Counts returns what has been met so far.
func (c *Converter) Counts() *Counts { return &c.counts }

// Convert fills row from the cells on a line of the table. Lines must come in order.
func (c *Converter) Convert(row *Row, cells []string, line int) {
	row.Cells = cells
	row.Errors = nil
	row.Warning = ""
	if !c.isPlain(cells) {
		c.convert(row, line)
	}
}

// isPlain is the quick test for a row of a clean book, which is a risk as it stands.
func (c *Converter) isPlain(cells []string) bool {
	p := c.last
	if !c.lastIsPlain || cells[c.programColumn] != c.lastName {
		return false
	}
	for _, column := range p.nullable {
		if mayBeNull(cells[column]) {
			return false
		}
	}
	for i := range p.dates {
		if !isPlainDate(cells[p.dates[i].column]) {
			return false
		}
	}
	return true
}

// isPlainDate reports whether a cell is empty or has the shape of YYYY-MM-DD.
func isPlainDate(cell string) bool {
	return cell == "" || len(cell) == len(time.DateOnly) && cell[4] == '-'
}

func (c *Converter) convert(row *Row, line int) {
	cells := row.Cells
	c.row = row
	c.line = line
	c.copied = false
	if len(c.fit.fixed) > 0 {
		c.copyCells()
	}
	for i := range c.fit.rewrites {
		c.rewrite(&c.fit.rewrites[i])
	}
	p := c.profile()
	if p == nil {
		return
	}
	for _, column := range p.nullable {
		if mayBeNull(cells[column]) {
			c.convertNull(p, column)
		}
	}
	for i := range p.dates {
		if !isPlainDate(row.Cells[p.dates[i].column]) {
			c.convertDate(p, &p.dates[i])
		}
	}
	for i := range p.guesses {
		guess := &p.guesses[i]
		if guess.bearsOn(cells[guess.Column]) {
			c.counts.doubts[guess.Column].add(line)
			c.warn(guess.warning)
		}
	}
}

// profile returns that of the program of the row in hand, or nil if it names none.
func (c *Converter) profile() *profile {
	const mostSpellings = 1000
	if c.programColumn < 0 {
		return nil
	}
	name := c.row.Cells[c.programColumn]
	if name == c.lastName {
		return c.last
	}
	p, met := c.profiles[name]
	if !met {
		program, err := c.fit.Catalog.Program(name)
		if err == nil {
			p = c.fit.profile(program)
		}
		if len(c.profiles) < mostSpellings {
			c.profiles[strings.Clone(name)] = p // the cell's memory may be used again
		}
	}
	if p != nil && name == p.Name {
		c.lastName = p.Name
		c.last = p
		c.lastIsPlain = len(c.fit.fixed)+len(c.fit.rewrites)+len(p.guesses) == 0
	}
	return p
}

func (c *Converter) convertNull(p *profile, column int) {
	word := nullWord(c.row.Cells[column])
	if word >= 0 && p.meant[column]&(1<<word) == 0 {
		c.counts.nulls[column].add(c.line)
		c.put(column, "")
	}
}

// rewrite maps a cell's value, or else scales it. What is no plain amount, such as 2% or 250K, is not scaled.
func (c *Converter) rewrite(r *rewrite) {
	text, ok := r.mapped(c.row.Cells[r.column])
	if ok {
		c.put(r.column, text)
		return
	}
	if r.scale.IsZero() || text == "" || mayBeNull(text) && nullWord(text) >= 0 {
		return
	}
	amount, ok := value.ParseAmount(text)
	if !ok {
		return
	}
	amount, ok = amount.Trim().Mul(r.scale)
	if !ok {
		field := c.fit.Field(c.fit.Columns[r.column])
		c.refuse(plan.CodeBadValue, field, fmt.Sprintf("%s %s has more than 18 digits once it is scaled", field, phrase.Quote(text)))
		return
	}
	start := len(c.text)
	c.text = amount.Trim().Append(c.text)
	c.put(r.column, c.since(start))
}

// put changes a cell of the row in hand.
func (c *Converter) put(column int, text string) {
	if !c.copied {
		c.copyCells()
	}
	c.row.Cells[column] = text
}

func (c *Converter) copyCells() {
	start := len(c.slab)
	c.slab = append(c.slab, c.row.Cells...)
	c.slab = append(c.slab, c.fit.fixed...)
	c.row.Cells = c.slab[start:]
	c.copied = true
}

// since returns the text appended to c.text from start on.
func (c *Converter) since(start int) string { return window.View(c.text[start:]) }

func (c *Converter) refuse(code, field, message string) {
	c.row.Errors = append(c.row.Errors, result.Error{Code: code, Field: field, Message: message})
}

func (c *Converter) warn(warning string) {
	if c.row.Warning != "" {
		start := len(c.text)
		c.text = append(c.text, c.row.Warning...)
		c.text = append(c.text, worksheet.MessageSeparator...)
		c.text = append(c.text, warning...)
		warning = c.since(start)
	}
	c.row.Warning = warning
}
