package chart_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/report/chart"
)

func TestADecreaseRunsLeftOfZero(t *testing.T) {
	c := chart.New("", []chart.Bar{{Tone: chart.Down, Size: decimal.Int(-1)}, {Tone: chart.Same, Size: decimal.Int(1)}, {Tone: chart.Up, Size: decimal.Int(3)}})
	for i, want := range [][3]int{{252, 4, 248}, {252, 128, 248}, {252, 252, 744}} {
		b := c.Bars[i]
		if [3]int{b.Zero, b.Start, b.Width} != want {
			t.Errorf("bar %d is %+v; want its zero, start and width to be %v", i, b, want)
		}
	}
}

func TestBarsOfNothingHaveNoWidth(t *testing.T) {
	c := chart.New("", make([]chart.Bar, 3)).First(2)
	if c.Bars[0].Width != 0 || len(c.Bars) != 2 || c.More != 1 {
		t.Errorf("got %+v", c)
	}
}
