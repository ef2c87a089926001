package terminal

import (
	"fmt"
	"io"
	"strings"

	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// Rules writes an edition's blocks as a rule file, with a comment on where each came from.
func Rules(w io.Writer, rules catalog.Rules) error {
	var b strings.Builder
	fmt.Fprintf(&b, "# %s, as in force in edition %s. To override a block, copy the whole of it into\n", rules.Program, rules.Edition)
	b.WriteString("# an .hcl file in an edition's folder of your own, and keep its type and name.\n")
	for _, block := range rules.Blocks {
		fmt.Fprintf(&b, "\n# %s\n%s\n", block.Provenance(), block.Text)
	}
	_, err := io.WriteString(w, b.String())
	return err
}
