package policy

import (
	"cmp"
	"slices"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/result"
)

// spread returns a schedule whose shares add up to a total. The payments due after a day share the
// difference equally, and none falls below 0. What they cannot take is due, or refunded, on that day.
func (j *job) spread(plan result.PayPlan, total, day string) result.PayPlan {
	plan.Payments = slices.Clone(plan.Payments)
	left := j.Sub(total, j.shares(plan))
	var open []*result.Payment
	for i := range plan.Payments {
		if plan.Payments[i].Due > day {
			open = append(open, &plan.Payments[i])
		}
	}
	if j.Cmp(left, "0") < 0 {
		// The smallest go first, so that the others can make up what those cannot bear.
		slices.SortStableFunc(open, func(a, b *result.Payment) int { return j.Cmp(a.Share, b.Share) })
	}
	for i, p := range open {
		part := j.Ratio(left, 1, decimal.Int(int64(len(open)-i)), 2)
		part = j.Max(part, j.Min(j.Sub("0", p.Share), "0"))
		p.Share = j.Sum(p.Share, part)
		left = j.Sub(left, part)
	}
	if j.Cmp(left, "0") != 0 {
		plan.Payments = append(plan.Payments, result.Payment{Due: day, Share: left})
	}
	// A payment that is no longer needed goes, and the plan's charge for it too.
	plan.Payments = slices.DeleteFunc(plan.Payments, func(p result.Payment) bool { return p.Due > day && j.Cmp(p.Share, "0") == 0 })
	slices.SortStableFunc(plan.Payments, func(a, b result.Payment) int { return cmp.Compare(a.Due, b.Due) })

	charges := "0"
	for i, p := range plan.Payments {
		plan.Payments[i] = result.Payment{Due: p.Due, Amount: j.cents(j.Sum(p.Share, p.Charge)), Share: j.cents(p.Share), Charge: j.cents(p.Charge)}
		charges = j.Sum(charges, p.Charge)
	}
	plan.Charges = j.cents(charges)
	plan.Total = j.cents(j.Sum(total, charges))
	return plan
}

// shares returns what a schedule comes to without the plan's own charges.
func (j *job) shares(plan result.PayPlan) string {
	total := "0"
	for _, p := range plan.Payments {
		total = j.Sum(total, p.Share)
	}
	return total
}

// cents writes an amount with two places.
func (j *job) cents(amount string) string { return j.Ratio(amount, 1, decimal.Int(1), 2) }
