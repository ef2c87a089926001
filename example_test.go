package ratebook_test

import (
	"encoding/json"
	"fmt"
	"log"

	"github.com/ratebook-go/ratebook"
)

// The first worksheet printed in the Massachusetts manual.
func Example() {
	manuals, err := ratebook.Load()
	if err != nil {
		log.Fatal(err)
	}
	result := manuals.Quote(ratebook.Risk{
		"program": "ma-mpiua", "effective_date": "2010-03-31",
		"territory": "02", "protection_class": "1", "construction": "frame", "occupancy": "owner", "families": "2",
		"form": "DP1", "vandalism": "yes", "dwelling": "$100,000", "contents": "$25,000",
	})
	fmt.Println(result.Status, result.Total)
	for _, step := range result.Worksheet[:4] {
		fmt.Printf("%s %s, %s: %s → %s\n", step.Coverage, step.Item, step.Label, step.Working, step.Amount)
	}
	// Output:
	// rated 521
	// dwelling fire, Base premium: 134 × 2.29 → 307
	// dwelling fire, g. Deductible: 307 × 1.00 → 307
	// dwelling extended_coverage, Base premium: 48 × 2.835 → 136
	// dwelling extended_coverage, g. Deductible: 136 × 0.95 → 129
}

// A risk that has no premium says why, with all of its problems at once.
func ExampleManuals_Quote_invalid() {
	manuals, err := ratebook.Load()
	if err != nil {
		log.Fatal(err)
	}
	var risk ratebook.Risk
	err = json.Unmarshal([]byte(`{
		"program": "ma-mpiua", "effective_date": "2011-01-01", "city": "Quincey", "protection_class": 3,
		"construction": "frame", "families": 1, "form": "DP3", "dwelling": 50000, "deductible": 300
	}`), &risk)
	if err != nil {
		log.Fatal(err)
	}
	result := manuals.Quote(risk)
	fmt.Println(result.Status)
	for _, e := range result.Errors {
		fmt.Println(e.Message)
	}
	// Output:
	// invalid
	// city "Quincey" is not an allowed value; did you mean "Quincy"?
	// deductible "300" is not an allowed value; use 100, 250, 500, 1000 or 2500
	// occupancy is required; use owner or non_owner
}

func ExampleManuals_Inputs() {
	manuals, err := ratebook.Load()
	if err != nil {
		log.Fatal(err)
	}
	inputs, err := manuals.Inputs("ma-mpiua", "")
	if err != nil {
		log.Fatal(err)
	}
	for _, in := range inputs {
		if in.Name == "deductible" {
			fmt.Printf("%s: %s; default %s\n", in.Label, in.Allowed, in.Default)
		}
	}
	// Output: All-perils deductible: 100, 250, 500, 1000 or 2500; default 250
}

func ExampleManuals_Programs() {
	manuals, err := ratebook.Load()
	if err != nil {
		log.Fatal(err)
	}
	programs, err := manuals.Programs()
	if err != nil {
		log.Fatal(err)
	}
	for _, p := range programs {
		fmt.Println(p.Name, p.Editions[len(p.Editions)-1].Name)
	}
	// Output:
	// ma-mpiua 2010-03-31
	// nc-ncrb 2021-11-01
	// tx-cypress undated
}
