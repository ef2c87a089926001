package risk_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/risk"
)

func TestAListIsReadIntoFlatNames(t *testing.T) {
	for text, want := range map[string]string{
		`{"a": 1, "cars": [{"cost": 1.50, "new": true}, {"cost": null}], "b": "x"}`: "map[a:1 b:x cars: cars.1.cost:1.50 cars.1.new:true cars.2:yes cars.2.cost:]",
		`{"cars": []}`:                              "map[cars:]",
		`{"cars": [1]}`:                             `"cars" is a list or an object`,
		`{"cars": {"cost": 1}}`:                     `"cars" is a list or an object`,
		`{"cars": [{}, {"seats": [{}]}]}`:           `cars.2: "seats" is a list or an object`,
		`{"cars": [{}], "cars": [{}]}`:              `the list "cars" is given twice`,
		`{"cars.1.cost": 1, "cars": [{"cost": 2}]}`: `"cars.1.cost" is given twice`,
	} {
		var r risk.Risk
		got := ""
		if err := json.Unmarshal([]byte(text), &r); err != nil {
			got = err.Error()
		} else {
			got = fmt.Sprint(r)
		}
		if !strings.HasPrefix(got, want) {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestAChangeAddsOrTakesAwayElements(t *testing.T) {
	r := risk.Risk{"cars.1.cost": "1", "cars.2.cost": "2", "cars.2.new": "yes", "cars.20.cost": "3"}
	replacement := risk.Risk{}
	replacement.SetList("cars", []risk.Risk{{"cost": "9"}})
	for want, change := range map[string]risk.Risk{
		"map[cars.1.cost:1 cars.2: cars.20.cost:3]":                                 {"cars.2": ""},
		"map[cars.1.cost:1 cars.2.cost:2 cars.2.new: cars.20.cost:3 cars.3.cost:4]": {"cars.2.new": "", "cars.3.cost": "4"},
		"map[cars: cars.1.cost:9]":                                                  replacement,
	} {
		if got := fmt.Sprint(r.With(change)); got != want {
			t.Errorf("with %v: got %s, want %s", change, got, want)
		}
	}
}
