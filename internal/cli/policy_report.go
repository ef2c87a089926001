package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ratebook-go/ratebook/internal/policy/ledger"
	"github.com/ratebook-go/ratebook/internal/policy/premium"
	"github.com/ratebook-go/ratebook/internal/report"
	"github.com/ratebook-go/ratebook/internal/report/premiums"
	"github.com/ratebook-go/ratebook/internal/report/terminal"
)

// periodFlags are those of the commands that read the log for a period.
type periodFlags struct {
	ledger.Period
	ledger.View
}

func (f *periodFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.From, "from", "", "the first `DATE` of the period")
	flags.StringVar(&f.To, "to", "", "the last `DATE` of the period")
	flags.StringVar(&f.AsOf, "as-of", "", "leave out what was entered after this `DATE`")
	flags.StringVar(&f.Cursor, "cursor", "", "leave out what came after the run that printed this `CURSOR`")
	cmd.Args = takes(0, 0)
}

func (a *policyApp) reportCommand() *cobra.Command {
	var f periodFlags
	var output, format string
	cmd := &cobra.Command{
		Use:   "report --from DATE --to DATE",
		Short: "Report a period's written, earned and unearned premium",
		Long: `Report a period's written, earned and unearned premium, fees, taxes and policy counts, by month, program and agent.
Both days are included. A transaction is written on its effective date, and earned by the day.

One that is entered late still falls in the month of its effective date, and the report shows how much of each month
that is. To get a closed month again as it was, give --cursor from that month's report, or --as-of its closing day.`,
		Example: `  ratebook policy report --from 2025-01-01 --to 2025-01-31
  ratebook policy report --from 2025-01-01 --to 2025-12-31 --as-of 2026-01-05 -o 2025.xlsx`,
		RunE: func(cmd *cobra.Command, _ []string) error {
			extension := strings.TrimPrefix(strings.ToLower(filepath.Ext(output)), ".")
			name := cmp.Or(format, extension, "text")
			if name == "txt" {
				name = "text"
			}
			write, ok := premiumFormats[name]
			if !ok {
				return fmt.Errorf("the report cannot be written as %q; use text, json or xlsx", name)
			}
			return a.longRun(cmd.Context(), output, "no file was written", func(ctx context.Context, l *ledger.Ledger, bar *progress) error {
				return a.writeTo(output, name == "xlsx", func(w io.Writer) error {
					f.Progress = bar.count
					r, err := l.Report(ctx, a.actor(), f.Period, f.View)
					if err != nil {
						return err
					}
					return write(w, r)
				})
			})
		},
	}
	f.add(cmd)
	cmd.Flags().StringVarP(&output, "output", "o", "", "write the report to `FILE`")
	cmd.Flags().StringVar(&format, "format", "", "the `format` to write: text, json or xlsx (default: text, or by the extension of -o)")
	return cmd
}

var premiumFormats = map[string]func(io.Writer, *premium.Report) error{
	"text": terminal.Premiums,
	"json": func(w io.Writer, r *premium.Report) error { return writeJSON(w, r) },
	"xlsx": premiums.Workbook,
}

func (a *policyApp) exportCommand() *cobra.Command {
	var f periodFlags
	var out bookFlags
	var on string
	var transactions bool
	cmd := &cobra.Command{
		Use:   "export",
		Short: "Write the policies in force as a book, or a period's transactions as a bordereau",
		Long: `Write the policies in force on a date as a book, which audit, impact and policy import read.

With --transactions it writes a premium bordereau instead: the transactions that took effect from one date to another,
both included. That adds up to the written premium of "policy report".`,
		Example: `  ratebook policy export --on 2025-01-31 -o in-force.csv
  ratebook policy export --transactions --from 2025-01-01 --to 2025-01-31 -o bordereau.xlsx`,
		RunE: func(cmd *cobra.Command, _ []string) error {
			format, err := out.rowFormat()
			switch {
			case err != nil:
				return err
			case transactions && on != "":
				return errors.New("--transactions takes a period; give --from and --to in place of --on")
			case !transactions && f.Period != ledger.Period{}:
				return errors.New("--from and --to go with --transactions; for the policies in force, give --on")
			}
			var x *ledger.Exported
			err = a.longRun(cmd.Context(), out.output, "no file was written", func(ctx context.Context, l *ledger.Ledger, bar *progress) error {
				f.Progress = bar.count
				return a.writeTo(out.output, format.Binary(), func(w io.Writer) (err error) {
					if transactions {
						x, err = l.Bordereau(ctx, a.actor(), f.Period, f.View, w, format)
					} else {
						x, err = l.Export(ctx, a.actor(), on, f.View, w, format)
					}
					return err
				})
			})
			switch {
			case err != nil:
				return err
			case out.format == "json" && out.toFile():
				return writeJSON(a.stdout, x)
			}
			_, err = fmt.Fprintf(a.stderr, "Exported %s (policies: %s, cursor: %s)\n", report.GroupedCount(x.Rows, "row"), report.Grouped(x.Policies), cmp.Or(x.Cursor, "none"))
			return err
		},
	}
	f.add(cmd)
	out.addWriting(cmd, rowsOutputHelp, rowFormats...)
	cmd.Flags().StringVar(&on, "on", "", "the `DATE` on which they are in force (default today)")
	cmd.Flags().BoolVar(&transactions, "transactions", false, "write the transactions from --from to --to")
	return cmd
}
