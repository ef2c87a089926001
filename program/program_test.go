package program_test

import (
	"encoding/json"
	"testing"

	"github.com/ratebook-go/ratebook/program"
)

func TestJSONLeavesOutWhatIsNotSaidButKeepsAMinimumOfNone(t *testing.T) {
	for want, info := range map[string]any{
		`{"name":"boats","label":"Boat","min":0,"max":5}`: program.ListInfo{Name: "boats", Label: "Boat", Max: 5},
		`{"name":"hull","label":"Hull","type":"dollars","role":"fact","allowed":"dollars"}`: program.InputInfo{
			Name: "hull", Label: "Hull", Type: "dollars", Role: "fact", Allowed: "dollars",
		},
	} {
		got, err := json.Marshal(info)
		if err != nil || string(got) != want {
			t.Errorf("got %s and %v, want %s", got, err, want)
		}
	}
}
