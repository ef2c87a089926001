package policy

import "fmt"

// void takes back the last transaction that stands. The policy is then as it was before that one.
func (j *job) void() error {
	standing := j.policy.Standing()
	voided := standing[len(standing)-1]
	t := j.t
	t.Kind = Void
	t.Voids = voided.Seq
	j.place(Period{Term: voided.Term, Risk: voided.Risk, Result: voided.Result}, voided.Date)
	t.Edition = voided.Edition
	t.EditionHash = voided.EditionHash
	t.Amount = j.Sub("0", voided.Amount)
	t.Working = []Line{{Label: fmt.Sprintf("Transaction %d (%s, effective %s) voided", voided.Seq, voided.Kind, voided.Date), Amount: t.Amount}}

	after, err := j.policy.With(t)
	if err != nil {
		return err
	}
	t.Status = after.Status
	for _, term := range after.Terms {
		t.Fees = j.Sum(t.Fees, term.Fees)
		t.Taxes = j.Sum(t.Taxes, term.Taxes)
	}
	for _, term := range j.policy.Terms {
		t.Fees = j.Sub(t.Fees, term.Fees)
		t.Taxes = j.Sub(t.Taxes, term.Taxes)
	}
	t.Taxes = j.OrEmpty(t.Taxes)
	t.Premium = j.Sub(t.Amount, j.Sum(t.Fees, t.Taxes))
	return nil
}
