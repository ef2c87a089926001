package policy

import (
	"cmp"
	"fmt"
)

// nonRenew records that the policy ends with its latest term. Its cover and its charges stay as they are.
func (j *job) nonRenew(r Request) error {
	p := j.policy
	given := cmp.Or(r.Date, j.knownToday())
	if given == "" {
		return fieldErrorf("date", BadInput, "required", "a non-renewal needs the date of its notice")
	}
	notice, err := parseDate(given)
	if err != nil {
		return err
	}
	if r.Date != "" && notice.String() > p.End {
		return fieldErrorf("date", Refused, "outside_term", "%s ends on %s, so a notice of %v is too late; give the day on which notice is given", nameOf(p), p.End, notice)
	}
	j.place(p.Latest(), p.End)
	j.t.NonRenewal = &NonRenewal{Seq: j.t.Seq, Date: p.End, NoticeDate: notice.String(), Reason: r.Reason}
	if len(p.Terms) > 1 && notice.String() < p.Start {
		j.warn("renewed_already", "the renewal of %s is issued, and stands; to end the policy then, void this and the renewal, and non-renew it again", p.Start)
	}
	rated, err := j.rateAgain(&p.Terms[len(p.Terms)-1])
	if err != nil {
		return err
	}
	j.t.Notices = j.notices(rated, NonRenew, nil)
	return nil
}

// withdrawNonRenewal is the reinstatement of a policy that is not cancelled.
func (j *job) withdrawNonRenewal(r Request) error {
	p := j.policy
	switch {
	case p.NonRenewal == nil:
		return Errorf(Conflict, "not_cancelled", "%s is neither cancelled nor non-renewed, so there is nothing to reinstate", nameOf(p))
	case r.Date != "":
		return fieldErrorf("date", BadInput, "not_taken", "%s is not cancelled, and withdrawing its non-renewal takes no date; leave it out", nameOf(p))
	}
	j.place(p.Latest(), p.End)
	j.t.Working = []Line{{Label: fmt.Sprintf("Non-renewal (transaction %d) withdrawn", p.NonRenewal.Seq), Amount: "0"}}
	return nil
}
