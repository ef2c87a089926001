package main

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
)

const (
	program = "by-peril"
	factors = 47
	// The amount of insurance has a row at each step from 0, and is interpolated with no rounding.
	amountStep = 50_000
	amountRows = 21
)

var perils = []string{"fire", "water", "weather", "wind", "hurricane", "liability", "theft", "other"}

// A factor is a table with a row for each value of one field, and a column for each peril.
type factor struct {
	field       string
	thousandths [][]int64 // by row and peril
	isAmount    bool
	isOptional  bool // it applies only where the field is above 0
}

// key returns the field's value in a row.
func (f factor) key(row int) int {
	if f.isAmount {
		return row * amountStep
	}
	return row
}

// newPlan makes up the factors, the same each time. The first is the base rate.
func newPlan() []factor {
	random := rand.New(rand.NewPCG(8, 47))
	draw := func(f factor, rows int, least, most int64) factor {
		for range rows {
			var figures []int64
			for range perils {
				figures = append(figures, least+random.Int64N(most-least))
			}
			f.thousandths = append(f.thousandths, figures)
		}
		return f
	}
	plan := []factor{
		draw(factor{field: "territory"}, 400, 40_000, 400_000),
		draw(factor{field: "dwelling", isAmount: true}, amountRows, 500, 2500),
	}
	for len(plan) < factors {
		f := factor{field: fmt.Sprint("class_", len(plan)+1), isOptional: len(plan)%6 == 0}
		plan = append(plan, draw(f, 2+random.IntN(19), 800, 1220))
	}
	return plan
}

// tableOf writes a factor's table as CSV.
func tableOf(f factor) string {
	text := f.field + "," + strings.Join(perils, ",") + "\n"
	for row, figures := range f.thousandths {
		text += fmt.Sprint(f.key(row))
		for _, n := range figures {
			text += fmt.Sprintf(",%d.%03d", n/1000, n%1000)
		}
		text += "\n"
	}
	return text
}

// writeManual writes the plan into a folder of manuals, as one routine and one table for each factor.
func writeManual(dir string, plan []factor) error {
	edition := filepath.Join(dir, program, "undated")
	err := os.MkdirAll(filepath.Join(edition, "tables"), 0o750)
	write := func(path, text string) { err = errors.Join(err, os.WriteFile(path, []byte(text), 0o600)) }
	inputs := "program { title = \"A made-up by-peril plan\" }\n"
	rules := fmt.Sprintf("key \"peril\" {\n  type = \"choice\"\n  values = [\"%s\"]\n}\n", strings.Join(perils, `", "`))
	steps := ""
	for i, f := range plan {
		between, when, action := "", "", "times"
		switch {
		case i == 0:
			action = "value"
		case f.isAmount:
			between = "  between = \"interpolate\"\n"
		case f.isOptional:
			when = fmt.Sprintf("    when = %s > 0\n", f.field)
		}
		inputs += fmt.Sprintf("input %q { type = \"integer\" }\n", f.field)
		rules += fmt.Sprintf("table \"%[1]s_factor\" {\n  keys = [peril, %[1]s]\n  across = peril\n%[2]s}\n", f.field, between)
		steps += fmt.Sprintf("  step %[1]q {\n%[2]s    %[3]s = %[1]s_factor(premium, %[1]s)\n  }\n", f.field, when, action)
		write(filepath.Join(edition, "tables", f.field+"_factor.csv"), tableOf(f))
	}
	rules += "routine \"by_peril\" {\n" + steps + "  step \"Whole dollars\" { round = 0 }\n}\n"
	for _, peril := range perils {
		rules += fmt.Sprintf("premium %q {\n  use \"by_peril\" {}\n}\n", peril)
	}
	write(filepath.Join(dir, program, "program.hcl"), inputs)
	write(filepath.Join(edition, "rules.hcl"), rules)
	return err
}
