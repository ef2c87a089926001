package fit

import (
	"errors"
	"fmt"
	"strings"

	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/rating/plan"
)

// A dateColumn is a column of dates, with what the sample shows of how they are written.
type dateColumn struct {
	column int
	field  string

	hasDayFirst bool // some date can only have its day first
	hasPacked   bool // some number looks like month, day and year, and not like a count of days
	hasSerial   bool // some number can only be a count of days
}

func (f *Fit) newDateColumn(column int, in *manual.Input) dateColumn {
	d := dateColumn{column: column, field: in.Name}
	for _, cells := range f.sample {
		text := strings.TrimSpace(cells[column])
		_, err := civil.Parse(text)
		_, isPacked := d.packed(text)
		d.hasDayFirst = d.hasDayFirst || errors.Is(err, civil.ErrDayFirst)
		d.hasPacked = d.hasPacked || err != nil && isPacked
		d.hasSerial = d.hasSerial || err == nil && !isPacked && len(text) == 5
	}
	return d
}

// The days between which a policy's effective date with a two-digit year is believable: 2000 to 2039.
var (
	firstBelievable, _ = civil.Of(2000, 1, 1)
	lastBelievable, _  = civil.Of(2039, 12, 31)
)

// packed reads five or six digits as month, day and year, if that gives a believable date.
func (d *dateColumn) packed(text string) (civil.Date, bool) {
	text = strings.TrimSuffix(text, ".0")
	if len(text) > 6 || !spelling.IsDigits(text) {
		return 0, false
	}
	date, err := civil.MDDYY.Parse(text)
	return date, err == nil && date <= lastBelievable && (date >= firstBelievable || d.field != manual.FieldEffectiveDate)
}

// convertDate rewrites a date that is not written YYYY-MM-DD, or says what is in doubt about it.
func (c *Converter) convertDate(p *profile, d *dateColumn) {
	text := strings.TrimSpace(c.row.Cells[d.column])
	date, err := c.fit.dateFormat.Parse(text)
	switch {
	case err != nil && value.IsNothing(text):
		return
	case err != nil && c.fit.datesAs != "":
		c.refuse(plan.CodeBadValue, d.field, fmt.Sprintf("%s %s is not a date in the format %s", d.field, phrase.Quote(text), c.fit.datesAs))
		return
	case err != nil:
		c.adviseFormat(d, text, err)
		return
	case c.fit.datesAs == "":
		c.doubtDate(d, text, date)
	}
	if d.field == manual.FieldEffectiveDate && !c.OneEdition && p.InForce(date) != p.InForce(date-1) && civil.IsEarlyUTC(text) {
		c.warn(fmt.Sprintf("%s %s is in UTC; in the United States it may still be %v, before this edition starts. Give the local date", d.field, phrase.Quote(text), date-1))
	}
	start := len(c.text)
	c.text = date.Append(c.text)
	c.put(d.column, c.since(start))
}

// adviseFormat adds to what the manual will say of a date that it cannot read, if a format would settle it.
func (c *Converter) adviseFormat(d *dateColumn, text string, err error) {
	_, isPacked := d.packed(text)
	switch {
	case errors.Is(err, civil.ErrDayFirst):
		c.counts.dayFirst.add(c.line)
		c.warn("or say how dates are written, as in --date-format D/M/YYYY")
	case errors.Is(err, civil.ErrDotted):
		c.warn("or say how dates are written, as in --date-format D.M.YYYY")
	case errors.Is(err, civil.ErrShortYear):
		c.warn("or say how dates are written, as in --date-format M/D/YY")
	case isPacked, errors.Is(err, civil.ErrTwoWays):
		c.warn("or say how dates are written, as in --date-format MDDYY")
	}
}

// doubtDate weighs the other reading of a date, if it has one, against the rest of its column.
func (c *Converter) doubtDate(d *dateColumn, text string, date civil.Date) {
	const settle = "say which with --date-format MDDYY or --date-format serial"
	other, isPacked := d.packed(text)
	switch {
	case isPacked && d.hasPacked:
		c.refuse(plan.CodeBadValue, d.field, fmt.Sprintf("%s %s could be %v, or a spreadsheet's day number for %v; %s", d.field, phrase.Quote(text), other, date, settle))
	case isPacked && !d.hasSerial:
		c.warn(fmt.Sprintf("%s %s was read as a spreadsheet's day number, %v, but could be %v; %s", d.field, phrase.Quote(text), date, other, settle))
	case d.hasDayFirst:
		other, err := civil.DayFirst.Parse(text)
		if err == nil && other != date {
			c.warn(fmt.Sprintf("%s %s was read as %v, but other dates have the day first; if this has too, use --date-format D/M/YYYY", d.field, phrase.Quote(text), date))
		}
	}
}
