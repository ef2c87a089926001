package cli

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/ratebook-go/ratebook/internal/atomicfile"
	"github.com/ratebook-go/ratebook/internal/manual/rater"
	"github.com/ratebook-go/ratebook/internal/report/terminal"
)

func (a *app) manualRaterCommand() *cobra.Command {
	var edition, output string
	var rows int
	var force bool
	cmd := &cobra.Command{
		Use:   "rater PROGRAM",
		Short: "Write an edition as an xlsx workbook that rates by itself",
		Long: `Write an edition as an xlsx workbook that rates by itself, with plain formulas and no macros. It has a sheet
to type a risk into, the worksheet step by step, and a sheet for each table, whose figures can be changed.`,
		Example: `  ratebook manual rater ma-mpiua -o rater.xlsx
  ratebook manual rater nc-ncrb --edition 2019-06-01`,
		Args: takes(1, 1), ValidArgsFunction: a.completePrograms,
		RunE: func(_ *cobra.Command, args []string) error {
			c, err := a.quietCatalog() // with the company's defaults, as a quote has them
			if err != nil {
				return err
			}
			a.reportFaults(c, args[0])
			_, e, err := c.Edition(args[0], edition)
			if err != nil {
				return err
			}
			if output == "" {
				output = fmt.Sprintf("%s-%s-rater.xlsx", e.Program.Name, e.Name)
			}
			err = checkNewWorkbook(output, force)
			if err != nil {
				return err
			}
			err = atomicfile.Write(output, func(w io.Writer) error { return rater.Write(w, e.Plan, rows) })
			if err != nil {
				return err
			}
			written := terminal.Rater{File: output, Program: e.Program.Name, Edition: e.Name, Hash: e.Hash(), Rows: map[string]int{}}
			for _, list := range e.Lists {
				written.Rows[list.Name] = rater.Rows(list, rows)
			}
			return a.print(written, func(w io.Writer) error { return terminal.RaterWritten(w, written) })
		},
	}
	cmd.Flags().StringVar(&edition, "edition", "", "write the edition in force on `DATE` (default the latest)")
	cmd.Flags().StringVarP(&output, "output", "o", "", "write to `FILE` (default PROGRAM-EDITION-rater.xlsx)")
	cmd.Flags().IntVar(&rows, "rows", rater.UsualRows, "give each list, such as locations or vehicles, `N` rows")
	cmd.Flags().BoolVar(&force, "force", false, "replace the file if it exists")
	return a.formatFlag(cmd)
}
