package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/ratebook-go/ratebook/internal/policy/ledger"
	"github.com/ratebook-go/ratebook/internal/report/listing"
	"github.com/ratebook-go/ratebook/internal/report/terminal"
)

// withDue lets the command that renews one policy take --due in place of a number.
func (a *policyApp) withDue(cmd *cobra.Command) *cobra.Command {
	var o ledger.RenewOptions
	var output string
	flags := cmd.Flags()
	forOne := pflag.NewFlagSet("", pflag.ContinueOnError)
	forOne.AddFlagSet(flags)
	flags.StringVar(&o.To, "due", "", "in place of NUMBER, renew every policy whose term ends by this `DATE`")
	flags.StringVar(&o.From, "from", "", "with --due, leave out those whose term ended before this `DATE`")
	flags.StringVarP(&output, "output", "o", "", "with --due, "+listOutputHelp)
	cmd.Long += `

With --due DATE it renews every policy whose term ends by then, apart from non-renewals, and lists what was renewed,
referred, skipped or failed. That is safe to repeat and to stop: a repeat does only what is left.`
	cmd.Example += "\n  ratebook policy renew --due 2025-07-31 -o renewals.xlsx"

	renewOne := cmd.RunE
	cmd.Args = takes(0, 1)
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		isDue := flags.Changed("due")
		switch {
		case isDue == (len(args) == 1):
			return errors.New("usage: ratebook policy renew NUMBER, or ratebook policy renew --due DATE")
		case !isDue && (o.From != "" || output != ""):
			return errors.New("--from and -o go with --due; leave them out to renew one policy")
		case !isDue:
			return renewOne(cmd, args)
		}
		forOne.VisitAll(func(f *pflag.Flag) {
			if f.Changed && f.Name != "dry-run" && f.Name != "format" {
				err = fmt.Errorf("--%s is for one policy, and does not go with --due; leave it out", f.Name)
			}
		})
		if err != nil {
			return err
		}
		o.DryRun, err = flags.GetBool("dry-run")
		if err != nil {
			return err
		}
		return a.renewDue(cmd.Context(), o, output)
	}
	return cmd
}

func (a *policyApp) renewDue(ctx context.Context, o ledger.RenewOptions, output string) error {
	printer := runPrinter[ledger.Renewal, ledger.RenewalSummary]{listing.Renewals, terminal.Renewal, terminal.RenewalSummary}
	return a.longRun(ctx, output, "what was renewed is kept, and the same command does the rest", func(ctx context.Context, l *ledger.Ledger, bar *progress) error {
		summary, err := printer.list(a.app, output, bar, func(add func(ledger.Renewal) error) (*ledger.RenewalSummary, error) {
			o.Each = add
			o.Progress = bar.count
			return l.RenewDue(ctx, a.actor(), o)
		})
		return exitOneIf(err == nil && summary.Referred+summary.Failed > 0, err)
	})
}
