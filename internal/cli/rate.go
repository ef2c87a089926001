package cli

import (
	"github.com/spf13/cobra"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/report/terminal"
)

func init() { register((*app).rateCommand) }

const rowsOutputHelp = "write the rows to `OUT`; --format json then prints the summary as JSON"

func (a *app) rateCommand() *cobra.Command {
	var flags bookFlags
	cmd := &cobra.Command{
		Use:   "rate BOOK",
		Short: "Rate every risk in a book",
		Long: `Rate every risk in a book. Each row comes out in order with its edition, status, premium, fees, total, decision and
message. A row that cannot be rated says why, and the run goes on. If a program in the book has taxes, they get a column
too. If it has lists, adjacent rows that share an id are one policy, whose outcome is on the first of them.

` + bookHelp,
		Example: `  ratebook rate book.csv -o rated.xlsx
  ratebook rate extract.xlsx --sheet Policies --set program=nc-ncrb --map "Bldg Amt=dwelling" --save-mapping monthly.txt
  ratebook rate extract.xlsx --mapping monthly.txt --edition 2021-11-01 --items`,
		RunE: func(cmd *cobra.Command, args []string) error {
			summary, err := writeRows(cmd, a, args[0], &flags, (*book.Book).Rate, terminal.BookSummary)
			return exitOneIf(err == nil && summary.Rated < summary.Policies, err)
		},
	}
	flags.add(cmd, rowsOutputHelp, rowFormats...)
	cmd.Flags().StringVar(&flags.edition, "edition", "", "rate every row on the edition in force on this `DATE`, with its ages unchanged")
	cmd.Flags().BoolVar(&flags.items, "items", false, "add a column for the premium of each coverage and peril")
	return cmd
}
