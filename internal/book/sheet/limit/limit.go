// Package limit holds the bounds on a table that every format shares, and the
// error for passing any bound.
package limit

import "fmt"

// The most that a table may have, in any format.
const (
	RowBytes = 1 << 20
	Columns  = 1000
)

// An Error reports a file that is past a limit.
type Error struct{ message string }

func (e *Error) Error() string { return e.message }

// Errorf returns an [*Error] with a formatted message.
func Errorf(format string, args ...any) error {
	return &Error{fmt.Sprintf(format, args...)}
}

// TooManyColumns returns the error for passing [Columns].
func TooManyColumns() error {
	return Errorf("there are more than %d columns, which is the limit; remove those that are not needed", Columns)
}

// RowTooLong returns the error for passing [RowBytes]. The unit is what the
// number counts: "line", "row" or "record".
func RowTooLong(unit string, number int) error {
	return Errorf("%s %d is longer than %d MiB, which is the limit for a row", unit, number, RowBytes>>20)
}

// Size writes a limit in bytes for a message.
func Size(bytes int64) string {
	if bytes%(1<<20) == 0 {
		return fmt.Sprintf("%d MiB", bytes>>20)
	}
	return fmt.Sprintf("%d bytes", bytes)
}
