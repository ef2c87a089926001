package cli

import (
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/ratebook-go/ratebook/internal/manual/diff"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/report/terminal"
)

func (a *app) manualDiffCommand() *cobra.Command {
	var from, to string
	cmd := &cobra.Command{
		Use:   "diff PROGRAM",
		Short: "Compare two editions, cell by cell and rule by rule",
		Long: `Compare two editions, cell by cell and rule by rule. The exit status is 1 if they differ.

A bundled edition compared with itself shows what the folders of --manuals change in it.`,
		Example: `  ratebook manual diff nc-ncrb
  ratebook manual diff nc-ncrb --from 2019-02-01 --to 2021-11-01`,
		Args: takes(1, 1), ValidArgsFunction: a.completePrograms,
		RunE: func(_ *cobra.Command, args []string) error {
			p, later, err := a.edition(args[0], to)
			if err != nil {
				return err
			}
			earlier, err := comparedWith(p, from, later)
			if err != nil {
				return err
			}
			d, err := diff.Editions(earlier, later)
			if err != nil {
				return err
			}
			return exitOneIf(!d.Same(), a.print(d, func(w io.Writer) error { return terminal.Diff(w, d) }))
		},
	}
	cmd.Flags().StringVar(&from, "from", "", "compare the edition in force on `DATE` (default the one before --to)")
	cmd.Flags().StringVar(&to, "to", "", "with the edition in force on `DATE` (default the latest)")
	return a.formatFlag(cmd)
}

// comparedWith returns the edition that --from names.
func comparedWith(p *catalog.Program, from string, later *catalog.Edition) (*catalog.Edition, error) {
	i := slices.Index(p.Editions, later.Source)
	switch {
	case from != "":
		e, err := p.Named(from)
		if e != later || !later.Bundled {
			return e, err
		}
	case i > 0:
		return p.Edition(i - 1)
	case !later.Bundled || !later.Overlaid:
		return nil, fmt.Errorf("%s has no edition before %s to compare it with; name your own with --manuals, or start one with ratebook manual new", p.Name, later.Name)
	}
	c, err := catalog.Open()
	if err != nil {
		return nil, err
	}
	bundled, err := c.Program(p.Name)
	if err != nil {
		return nil, err
	}
	return bundled.Named(later.Name)
}
