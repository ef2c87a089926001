package cli

import (
	"errors"
	"io"

	"github.com/spf13/cobra"

	"github.com/ratebook-go/ratebook/internal/company"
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
  unrounded    a premium or fee that can come to a fraction of a cent
  name_case    a block whose name differs from another's only in case, so that it does not replace it
  lost_row     a row that is absent from a table which is otherwise whole
  outlier      a figure far from its neighbours, or from the one that it replaces
  negative     a negative rate, or a discount of more than 100%

If one of the last five is meant, write "# meant: CODE" inside the block, or "meant: CODE" in the row's note.
A program that cannot be loaded is reported whichever programs are named.
Rows marked recovered, doubtful or missing are listed, and are not findings.`,
		Example:           "  ratebook manual check nc-ncrb --manuals my-manuals",
		ValidArgsFunction: a.completePrograms,
		RunE: func(_ *cobra.Command, args []string) error {
			reviews, err := a.reviews(args)
			if err != nil {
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

// reviews checks the programs of those names, and reports every faulty program whether it is named or not.
func (a *app) reviews(names []string) ([]check.Review, error) {
	c, err := a.filedCatalog()
	faults, ok := errors.AsType[syntax.Faults](err)
	if ok {
		return []check.Review{check.Refusal(company.FileName, faults)}, nil
	}
	if err != nil {
		return nil, err
	}
	programs, _, err := programsNamed(c, names)
	if err != nil {
		return nil, err
	}
	var reviews []check.Review
	for _, f := range c.Faulty() {
		faults, ok := errors.AsType[syntax.Faults](f)
		if !ok {
			return nil, f
		}
		reviews = append(reviews, check.Refusal(f.Program, faults))
	}
	for _, p := range programs {
		review, err := check.Check(p)
		if err != nil {
			return nil, err
		}
		reviews = append(reviews, review)
	}
	return reviews, nil
}
