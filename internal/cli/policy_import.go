package cli

import (
	"cmp"
	"context"

	"github.com/spf13/cobra"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/policy/ledger"
	"github.com/ratebook-go/ratebook/internal/policy/store"
	"github.com/ratebook-go/ratebook/internal/report/listing"
	"github.com/ratebook-go/ratebook/internal/report/terminal"
)

const listOutputHelp = "write the list to `FILE` as a table, in the format of its extension, and print only the summary"

func (a *policyApp) importCommand() *cobra.Command {
	flags := bookFlags{prepare: ledger.ForImport}
	var dryRun bool
	cmd := &cobra.Command{
		Use:   "import BOOK",
		Short: "Move in policies that were written elsewhere",
		Long: `Move in policies that were written elsewhere. Each keeps its number and what it was charged, and is not underwritten
again. The list shows those charged other than the filed total, and the rows that failed. Repeating an import adds
only what is missing.

` + bookHelp + ` It also has:

  number, or id             required
  named_insured, address    required
  charged                   the term's total with fees and taxes; the filed total if empty
  agent, pay_plan, mailing_address, interests.1.kind, interests.1.name, ...`,
		Example: `  ratebook policy import book.csv --dry-run
  ratebook policy import extract.xlsx --set program=nc-ncrb --map "Pol No=number" -o imported.xlsx`,
		Args: takes(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			err := cmp.Or(ledger.MayImport(a.actor()), a.checkNotDatabase(flags.output))
			if err != nil {
				return err
			}
			var summary *ledger.ImportSummary
			err = a.withBook(cmd.Context(), args[0], &flags, func(ctx context.Context, b *book.Book) (err error) {
				summary, err = a.importBook(ctx, b, flags.output, dryRun)
				return ifInterrupted(err, "what was imported is kept, and the same command does the rest")
			})
			return exitOneIf(err == nil && summary.Failed+summary.Differing > 0, err)
		},
	}
	flags.addReading(cmd)
	cmd.Flags().StringVarP(&flags.output, "output", "o", "", listOutputHelp)
	cmd.Flags().BoolVar(&dryRun, "dry-run", false, "list what would happen, and keep nothing")
	return a.formatFlag(cmd)
}

// importBook starts the database if there is none, unless the run is dry or the book lacks a column.
func (a *policyApp) importBook(ctx context.Context, b *book.Book, output string, dryRun bool) (summary *ledger.ImportSummary, err error) {
	err = ledger.CheckImportColumns(b)
	if err != nil {
		return nil, err
	}
	var s *store.Store
	if dryRun && store.Absent(dbLocation(a.db)) {
		s, err = store.Scratch(ctx)
	} else {
		s, err = store.Open(ctx, dbLocation(a.db))
	}
	if err != nil {
		return nil, err
	}
	bar := a.newPolicyBar()
	printer := runPrinter[ledger.Arrival, ledger.ImportSummary]{listing.Arrivals, terminal.Arrival, terminal.ImportSummary}
	err = a.runAndClose(s, func(l *ledger.Ledger) (err error) {
		summary, err = printer.list(a.app, output, bar, func(add func(ledger.Arrival) error) (*ledger.ImportSummary, error) {
			return l.Import(ctx, a.actor(), b, ledger.ImportOptions{DryRun: dryRun, Each: add, Progress: bar.show})
		})
		return err
	})
	return summary, err
}
