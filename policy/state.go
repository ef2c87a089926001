package policy

import "slices"

// State says whether a policy gives cover on some day. One that was never bound has none.
type State string

// The states.
const (
	StateNotYetBegun State = "not_yet_begun" // its first term starts later
	StateInForce     State = "in_force"      // it gives cover, even if it is cancelled from a later day
	StateExpired     State = "expired"       // its last term has run out
	StateCancelled   State = "cancelled"     // a cancellation has taken effect and no reinstatement has, or leaves it no day of cover
)

// StateOn returns the policy's state on a date (YYYY-MM-DD), or "" if it was never bound.
// A summary knows of the latest lapse alone.
func (s Summary) StateOn(date string) State {
	switch {
	case s.Inception == "":
		return ""
	case s.CancelledOn != "" && s.CancelledOn <= max(date, s.Inception):
		return StateCancelled
	case s.LapsedOn <= date && date < s.ReinstatedOn:
		return StateCancelled
	case date < s.Inception:
		return StateNotYetBegun
	case date < s.End:
		return StateInForce
	}
	return StateExpired
}

// StateOn is [Summary.StateOn], but knows of every lapse.
func (p Policy) StateOn(date string) State {
	if p.isLapsedOn(date) {
		return StateCancelled
	}
	return p.Summary.StateOn(date)
}

func (p *Policy) isLapsedOn(date string) bool {
	return slices.ContainsFunc(p.Lapses, func(l Lapse) bool { return l.From <= date && date < l.To })
}
