package cli

import (
	"context"
	"io"

	"github.com/spf13/cobra"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/report/terminal"
)

func init() { register((*app).auditCommand) }

func (a *app) auditCommand() *cobra.Command {
	var flags bookFlags
	var toleranceText string
	cmd := &cobra.Command{
		Use:   "audit BOOK",
		Short: "Compare what was charged with the filed rates",
		Long: `Compare each row's "charged" column with its filed total. The output is that of rate, with the difference (charged less
filed) and its cause: each single slip that gives the charged amount exactly, or "unexplained".

` + bookHelp,
		Example: `  ratebook audit book.csv -o findings.xlsx
  ratebook audit extract.csv --map "Written Premium=charged" --tolerance 1`,
		RunE: func(cmd *cobra.Command, args []string) error {
			tolerance, err := book.ParseTolerance(toleranceText)
			if err != nil {
				return err
			}
			audit := func(b *book.Book, ctx context.Context, w io.Writer, format sheet.Format) (*book.AuditSummary, error) {
				return b.Audit(ctx, w, format, tolerance)
			}
			summary, err := writeRows(cmd, a, args[0], &flags, audit, terminal.AuditSummary)
			return exitOneIf(err == nil && !summary.Clean(), err)
		},
	}
	flags.add(cmd, rowsOutputHelp, rowFormats...)
	cmd.Flags().StringVar(&toleranceText, "tolerance", "0", "count a difference of up to these `dollars` as a match")
	return cmd
}
