// Package chart lays out the bar charts that the HTML report, the PDFs and the pages all draw.
//
// A bar starts at its chart's zero line. An increase runs right and a decrease runs left,
// so that the two differ in print and to any eye, and not by colour alone.
package chart

import (
	"fmt"
	"html/template"

	"github.com/ratebook-go/ratebook/internal/decimal"
)

// Length is that of the track on which a chart's bars lie.
const Length = 1000

// The tones of changes.
const (
	Down = "down"
	Same = "same"
	Up   = "up"
)

// ToneOf returns the tone of a change with that sign.
func ToneOf(sign int) string { return [...]string{Down, Same, Up}[sign+1] }

// A Chart is a list of bars, each with its figure in words beside it.
type Chart struct {
	Title   string
	Measure string // what the bars' lengths stand for, where a table has several figures beside them
	Bars    []Bar
	More    int // how many bars were left out
}

// A Bar shows one size. One whose tone is Same lies evenly about the zero line.
type Bar struct {
	Label, Figure string
	Tone          string          // a class of the style sheet's
	Size          decimal.Decimal // negative for a decrease

	Zero, Start, Width int // along the track; New sets them
}

// New lays bars out on one scale.
func New(title string, bars []Bar) Chart {
	var calc decimal.Calculator
	var low, high decimal.Decimal
	starts := make([]decimal.Decimal, len(bars))
	for i, b := range bars {
		if b.Tone == Same {
			starts[i] = calc.Mul(b.Size, decimal.New(-5, 1))
		} else if b.Size.Sign() < 0 {
			starts[i] = b.Size
		}
		end := calc.Add(starts[i], b.Size.Abs())
		if starts[i].Cmp(low) < 0 {
			low = starts[i]
		}
		if end.Cmp(high) > 0 {
			high = end
		}
	}
	const least = 4 // so that a small bar shows, even at an end of the track
	scale := func(size decimal.Decimal) int {
		length, _ := calc.Mul(size, decimal.Int(Length-2*least)).DivRound(calc.Sub(high, low), 0, decimal.HalfUp) // 0 if every size is
		return int(length.Coef())
	}
	zero := least + scale(low.Abs())
	for i := range bars {
		b := &bars[i]
		b.Zero = zero
		b.Start = zero
		if !b.Size.IsZero() {
			b.Width = max(least, scale(b.Size.Abs()))
		}
		if b.Tone == Same {
			b.Start -= b.Width / 2
		} else if b.Size.Sign() < 0 {
			b.Start -= b.Width
		}
	}
	return Chart{Title: title, Bars: bars}
}

// First returns the chart of at most so many bars, on a scale of their own.
func (c Chart) First(most int) Chart {
	if len(c.Bars) <= most {
		return c
	}
	first := New(c.Title, append([]Bar{}, c.Bars[:most]...))
	first.More = len(c.Bars) - most
	return first
}

// SVG draws the bar and its zero line, to fill whatever box the style sheet gives it.
func (b Bar) SVG() template.HTML {
	const source = `<svg viewBox="0 0 %d 20" preserveAspectRatio="none" aria-hidden="true">` +
		`<rect class="%s" x="%d" y="4" width="%d" height="12"/><path class="axis" d="M%d 0v20"/></svg>`
	return template.HTML(fmt.Sprintf(source, Length, template.HTMLEscapeString(b.Tone), b.Start, b.Width, b.Zero)) //nolint:gosec // its one text is escaped
}
