package cli

import (
	"errors"
	"io"

	"github.com/spf13/cobra"

	"github.com/ratebook-go/ratebook/internal/manual/check"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/report/terminal"
)

func (a *app) manualCheckCommand() *cobra.Command {
	return a.formatFlag(&cobra.Command{
		Use:   "check [PROGRAM]...",
		Short: "Find slips in the manuals before any risk is rated",
		Long: `Find slips in the manuals before any risk is rated. The exit status is 1 if there is a finding:

  fault        the manual cannot be loaded: duplicate keys, overlapping bands, an unknown name and so on
  gap          bands that do not meet
  no_row       an allowed value that a rule could look up, and that has no row
  order        a figure that breaks the order in its table's expect
  unused       a table, input, let or routine that no rule uses
  no_citation  a step with no cite

Rows marked recovered, doubtful or missing are listed, and are not findings.`,
		Example:           "  ratebook manual check nc-ncrb --manuals my-manuals",
		ValidArgsFunction: a.completePrograms,
		RunE: func(_ *cobra.Command, args []string) error {
			reviews, err := a.reviews(args)
			if faults, ok := errors.AsType[syntax.Faults](err); ok {
				reviews = check.Refusals(faults)
			} else if err != nil {
				return err
			}
			amiss := false
			for _, r := range reviews {
				amiss = amiss || len(r.Findings) > 0
			}
			return exitOneIf(amiss, a.print(reviews, func(w io.Writer) error { return terminal.Reviews(w, reviews) }))
		},
	})
}

func (a *app) reviews(names []string) ([]check.Review, error) {
	_, programs, err := a.programs(names)
	reviews := make([]check.Review, len(programs))
	for i := 0; i < len(programs) && err == nil; i++ {
		reviews[i], err = check.Check(programs[i])
	}
	return reviews, err
}
