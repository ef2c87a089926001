package store

import (
	"database/sql"
	"encoding/json"

	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/policy"
)

// inception is a policy's first day, or NULL if it was never bound or that was voided. It comes from the log, since a stored summary may lack it.
const inception = `(SELECT min(effective) FROM transactions WHERE transactions.number = policies.number AND kind = 'bind'
	AND policies.status IN ('bound', 'cancelled'))`

// inSummary returns the SQL for a field of a policy's summary.
func (s *Store) inSummary(field string) string {
	if s.postgres {
		return `(summary::json ->> '` + field + `')`
	}
	return `(summary ->> '` + field + `')`
}

// endColumn returns the SQL for the end of a policy's latest term, for which an older database has no column.
func (s *Store) endColumn() string {
	if s.unmigrated != nil {
		return s.inSummary("end")
	}
	return `ends`
}

// stateCondition returns the SQL that is true where [policy.Summary.StateOn] gives a state. Each ? stands for the date.
func (s *Store) stateCondition(state policy.State) (string, error) {
	cancelledOn := s.inSummary("cancelled_on")
	stateOn := `CASE WHEN ` + inception + ` IS NULL THEN ''
		WHEN ` + cancelledOn + ` <= ? OR ` + cancelledOn + ` <= ` + inception + ` THEN 'cancelled'
		WHEN ` + s.inSummary("lapsed_on") + ` <= ? AND ? < ` + s.inSummary("reinstated_on") + ` THEN 'cancelled'
		WHEN ? < ` + inception + ` THEN 'not_yet_begun'
		WHEN ? < ` + s.endColumn() + ` THEN 'in_force'
		ELSE 'expired' END`
	switch state {
	case policy.StateNotYetBegun, policy.StateInForce, policy.StateExpired, policy.StateCancelled:
		// PostgreSQL takes a bare = to pick few rows, and would then sort the whole table for each page.
		return `CASE WHEN ` + stateOn + ` = '` + string(state) + `' THEN true ELSE false END`, nil
	}
	return "", policy.Errorf(policy.BadInput, "state", "the state %s is not known; use not_yet_begun, in_force, expired or cancelled", phrase.Quote(string(state)))
}

// scanSummary reads a row of a summary and an inception, and gives the policy its state on the query's date.
func (q Query) scanSummary(rows *sql.Rows, s *policy.Summary) error {
	var body sql.RawBytes
	var first sql.NullString
	if err := rows.Scan(&body, &first); err != nil {
		return err
	}
	if err := json.Unmarshal(body, s); err != nil {
		return err
	}
	s.Inception = first.String
	if q.On != "" {
		s.State = s.StateOn(q.On)
	}
	return nil
}
