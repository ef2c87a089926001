package catalog

import (
	"io/fs"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual/spelling"
)

// Readings returns the Markdown under "## Readings" in a program's README.md, which its rules cite by number.
// It is that of the last folder to have such a section, or "".
func (c *Catalog) Readings(program string) string {
	s := c.programs[spelling.Fold(program)]
	if s == nil {
		return ""
	}
	for _, layer := range slices.Backward(s.layers) {
		if layer.FS == nil {
			continue
		}
		readme, _ := fs.ReadFile(layer.FS, "README.md") // a program needs none
		_, section, found := strings.Cut("\n"+strings.ReplaceAll(string(readme), "\r\n", "\n"), "\n## Readings\n")
		if found {
			section, _, _ = strings.Cut(section, "\n## ")
			return strings.TrimSpace(section)
		}
	}
	return ""
}
