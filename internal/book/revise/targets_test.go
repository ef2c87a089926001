package revise_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/book/revise"
)

func TestTargetsAreReadAsPeopleSaveThem(t *testing.T) {
	for name, text := range map[string]string{
		"commas":             "territory,target\nA,5%\n",
		"semicolons":         "sep=;\nterritory;target\nA;5%\n",
		"tabs":               "territory\ttarget\nA\t5%\n",
		"carriage returns":   "territory,target\rA,5%\r",
		"a title and spaces": "Targets\nterritory,target\n  \n A , 5%\n",
		"trailing commas":    "territory,target,\nA,5%,\n",
	} {
		targets, err := revise.ReadTargets("targets.csv", strings.NewReader(text))
		if err != nil || len(targets.Parts) != 1 {
			t.Errorf("%s: got %v, %v", name, targets, err)
			continue
		}
		got := fmt.Sprint(targets.By, targets.Parts[0].Values, targets.Parts[0].Change)
		if got != "[territory] [A] 0.05" {
			t.Errorf("%s: got %s", name, got)
		}
	}
}
