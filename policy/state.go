package policy

// State says whether a policy gives cover on some day. One that was never bound has none.
type State string

// The states.
const (
	StateNotYetBegun State = "not_yet_begun" // its first term starts later
	StateInForce     State = "in_force"      // it gives cover, even if it is cancelled from a later day
	StateExpired     State = "expired"       // its last term has run out
	StateCancelled   State = "cancelled"     // a cancellation has taken effect, or leaves it no day of cover
)

// StateOn returns the policy's state on a date (YYYY-MM-DD), or "" if it was never bound.
func (s Summary) StateOn(date string) State {
	switch {
	case s.Inception == "":
		return ""
	case s.CancelledOn != "" && s.CancelledOn <= max(date, s.Inception):
		return StateCancelled
	case date < s.Inception:
		return StateNotYetBegun
	case date < s.End:
		return StateInForce
	}
	return StateExpired
}
