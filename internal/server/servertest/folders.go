package servertest

import (
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/internal/server"
	"github.com/ratebook-go/ratebook/internal/server/reload"
)

// Watching is a change for Start, with which the server follows those folders of manuals, and promptly.
func Watching(t *testing.T, dirs ...string) func(*server.Config) {
	return func(c *server.Config) {
		t.Helper()
		folders, err := reload.Open(dirs, c.Log)
		if err != nil {
			t.Fatal(err)
		}
		folders.Interval = 20 * time.Millisecond
		c.Folders = folders
		c.Manuals = folders.Catalog()
	}
}
