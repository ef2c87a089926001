package limit_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/book/sheet/limit"
)

func TestAnErrorNamesItsLimitAndIsKnownWhenWrapped(t *testing.T) {
	for want, err := range map[string]error{
		"more than 1000 columns":        limit.TooManyColumns(),
		"record 7 is longer than 1 MiB": limit.RowTooLong("record", 7),
		`the sheet "5%d" is too long`:   limit.Errorf("the sheet %q is too long", "5%d"),
	} {
		var passed *limit.Error
		if !errors.As(fmt.Errorf("book.csv: %w", err), &passed) || !strings.Contains(passed.Error(), want) {
			t.Errorf("got the %T %q, want a limit's error with %q", err, err, want)
		}
	}
}

func TestASizeIsNeverRounded(t *testing.T) {
	for bytes, want := range map[int64]string{
		1<<20 - 1: "1048575 bytes",
		1 << 20:   "1 MiB",
		3 << 19:   "1572864 bytes",
		4 << 30:   "4096 MiB",
	} {
		got := limit.Size(bytes)
		if got != want {
			t.Errorf("Size(%d) = %q, want %q", bytes, got, want)
		}
	}
}
