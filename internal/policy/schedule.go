package policy

import (
	"cmp"
	"slices"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/result"
)

// spreadPayments gives each term whose charges the transaction moves a schedule that adds up to them.
func (j *job) spreadPayments() error {
	t := j.t
	after, err := j.policy.With(t)
	if err != nil {
		return err
	}
	day := max(t.Date, j.knownToday())
	for i, term := range after.Terms {
		if term.PayPlan == nil {
			continue
		}
		plan := *term.PayPlan
		if i < len(j.policy.Terms) {
			plan = j.withUnscheduled(plan, j.policy.Terms[i], day)
		}
		switch {
		case term.Term == t.Term && t.Kind == Cancel:
			plan.Payments = slices.DeleteFunc(slices.Clone(plan.Payments), func(p result.Payment) bool { return p.Due > day })
		case term.Term == t.Term && t.Kind == Reinstate && j.policy.Status == Cancelled:
			plan = j.resumed(plan, term)
		case j.Cmp(j.shares(plan), j.owed(term)) == 0:
			continue
		}
		t.Schedules = append(t.Schedules, Schedule{Term: term.Term, PayPlan: j.spread(plan, j.owed(term), day)})
	}
	return nil
}

// owed returns all that a term is charged, in cents.
func (j *job) owed(term Term) string { return j.cents(j.Sum(term.Premium, term.Fees, term.Taxes)) }

// withUnscheduled adds to a term's schedule what it was charged outside it. A history may have changes that were each due by themselves.
func (j *job) withUnscheduled(plan result.PayPlan, term Term, day string) result.PayPlan {
	outside := j.Sub(j.owed(term), j.shares(plan))
	if j.Cmp(outside, "0") != 0 {
		due := min(day, term.Periods[len(term.Periods)-1].Date)
		plan.Payments = append(slices.Clip(plan.Payments), result.Payment{Due: due, Share: outside})
	}
	return plan
}

// resumed returns a cancelled term's schedule with its payments to come as they were issued, but for those of a lapse.
func (j *job) resumed(plan result.PayPlan, term Term) result.PayPlan {
	isToCome := func(p result.Payment) bool { return p.Due > j.knownToday() && p.Due >= j.policy.CancelledOn }
	plan.Payments = slices.DeleteFunc(slices.Clone(plan.Payments), isToCome)
	for _, p := range j.policy.History[term.Periods[0].Seq-1].PayPlan.Payments {
		if isToCome(p) && p.Due >= j.t.Date {
			plan.Payments = append(plan.Payments, p)
		}
	}
	return plan
}

// spread returns a schedule whose shares add up to a total. The payments due after a day share the
// difference equally, and none falls below 0. What they cannot take is due, or refunded, on that day.
func (j *job) spread(plan result.PayPlan, total, day string) result.PayPlan {
	plan.Payments = slices.Clone(plan.Payments)
	left := j.Sub(total, j.shares(plan))
	var open []*result.Payment
	for i, p := range plan.Payments {
		if p.Due > day && j.Cmp(p.Share, "0") > 0 {
			open = append(open, &plan.Payments[i])
		}
	}
	if j.Cmp(left, "0") < 0 {
		// The smallest go first, so that the others can make up what those cannot bear.
		slices.SortStableFunc(open, func(a, b *result.Payment) int { return j.Cmp(a.Share, b.Share) })
	}
	for i, p := range open {
		part := j.Ratio(left, 1, decimal.Int(int64(len(open)-i)), 2)
		part = j.Max(part, j.Sub("0", p.Share))
		p.Share = j.Sum(p.Share, part)
		left = j.Sub(left, part)
		if p.Share == "0" {
			*p = result.Payment{} // it is not needed, and the plan's charge for it goes too
		}
	}
	if j.Cmp(left, "0") != 0 {
		plan.Payments = append(plan.Payments, result.Payment{Due: day, Share: left})
	}
	plan.Payments = slices.DeleteFunc(plan.Payments, func(p result.Payment) bool { return p == result.Payment{} })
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
