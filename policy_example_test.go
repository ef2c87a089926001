package ratebook_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"time"

	"github.com/ratebook-go/ratebook"
)

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}

var application = ratebook.Risk{
	"program": "tx-cypress", "effective_date": "2024-06-01", "county": "Travis", "form": "TDP1",
	"protection_class": "4", "construction": "frame", "families": "1", "year_built": "2010", "dwelling": "150000", "none_apply": "yes",
	"named_insured": "Sample Insured", "address": "1 Sample Street, Austin",
}

// A policy's life, with no database.
func ExampleManuals_Bind() {
	manuals := must(ratebook.Load())
	p := must(manuals.Bind(application.With(ratebook.Risk{"pay_plan": "semi_annual"})))
	for _, payment := range p.Last().PayPlan.Payments {
		fmt.Println("pay", payment.Amount, "on", payment.Due)
	}
	p = must(manuals.Change(p, "2024-12-01", ratebook.Risk{"dwelling": "200000"}))
	p = must(manuals.Renew(p, nil))
	p = must(manuals.Cancel(p, "2025-12-01"))
	for _, t := range p.History {
		fmt.Println(t.Date, t.Kind, t.Amount)
	}
	// Output:
	// pay 701.05 on 2024-06-01
	// pay 507.95 on 2024-11-28
	// 2024-06-01 bind 1191
	// 2024-12-01 change 184
	// 2025-06-01 renew 1576
	// 2025-12-01 cancel -746
}

// A back-dated change, to a policy whose history was kept as JSON.
func ExampleManuals_Change() {
	manuals := must(ratebook.Load())
	p := must(manuals.Change(must(manuals.Bind(application)), "2024-12-01", ratebook.Risk{"dwelling": "200000"}))
	kept := must(json.Marshal(p.History))

	p = &ratebook.Policy{}
	if err := json.Unmarshal(kept, &p.History); err != nil {
		log.Fatal(err)
	}
	p = must(manuals.Change(p, "2024-08-01", ratebook.Risk{"fire_alarm": "local"}))
	for _, line := range p.Last().Working {
		fmt.Printf("%s: %s: %s\n", line.Label, line.Working, line.Amount)
	}

	_, err := manuals.Change(p, "2024-08-01", ratebook.Risk{"mold": "yes"})
	if refusal, ok := errors.AsType[*ratebook.PolicyError](err); ok {
		fmt.Println(refusal.Class, refusal.Code)
	}
	// Output:
	// Pro rata, from $1,111 to $1,090 a year: -$21 × 304 / 365 days: -17
	// Change of 2024-12-01 (transaction 2) re-applied: was $184, now $181: -3
	// refused mold_mid_term
}

// A policy is kept as its history, and read back with no manuals.
func ExampleRestore() {
	manuals := must(ratebook.Load())
	kept := must(json.Marshal(must(manuals.Bind(application)).History))

	var history []ratebook.Transaction
	if err := json.Unmarshal(kept, &history); err != nil {
		log.Fatal(err)
	}
	p := must(ratebook.Restore(history))
	fmt.Println(p.Status == ratebook.Bound, p.Start, p.End, p.Charged)

	_, err := ratebook.Restore(append(history, history[0]))
	fmt.Println(err)
	// Output:
	// true 2024-06-01 2025-06-01 1191
	// transaction 2 of the policy's history is numbered 1
}

// An older dwelling waits for an underwriter, who cannot approve it while binding is suspended.
func ExampleManuals_Transact() {
	manuals := must(ratebook.Load())
	p := must(manuals.Bind(application.With(ratebook.Risk{"year_built": "1980", "county": "Nueces"})))
	fmt.Println(p.Status, p.Last().Reasons[0].Code)

	underwriter := ratebook.Actor{Name: "underwriter-1", Role: ratebook.Underwriter}
	approve := ratebook.Request{Kind: ratebook.Approve, Reason: "inspected"}
	now := time.Date(2024, 5, 28, 9, 0, 0, 0, time.UTC)
	storm := must(manuals.Suspend(ratebook.Declaration{Program: "tx-cypress", Latitude: "25N", Longitude: "90W"}, underwriter))
	_, err := manuals.Transact(p, approve, underwriter, now, *storm)
	fmt.Println(err)

	p = must(manuals.Transact(p, approve, underwriter, now))
	fmt.Println(p.Status, p.Last().By.Name, p.Last().At)
	// Output:
	// referred older_dwelling
	// binding is suspended, for a storm at 25°N 90°W: Nueces County is in coastal tier 1 (Section 5); nobody may bind new business until an underwriter lifts it
	// bound underwriter-1 2024-05-28T09:00:00Z
}
