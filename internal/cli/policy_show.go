package cli

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/ledger"
	"github.com/ratebook-go/ratebook/internal/policy/store"
	"github.com/ratebook-go/ratebook/internal/report/terminal"
)

func (a *policyApp) listCommand() *cobra.Command {
	var q ledger.Query
	cmd := &cobra.Command{
		Use:   "list [WORDS]",
		Short: "List policies, the newest first",
		Long:  `List policies, the newest first. WORDS must all be in the number, named insured, address, agent or the risk's id.`,
		Example: `  ratebook policy list "sample street"
  ratebook policy list --status referred
  ratebook policy list --state in_force --on 2025-01-01`,
		Args: takes(0, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) > 0 {
				q.Search = args[0]
			}
			return a.withLedger(cmd.Context(), func(l *ledger.Ledger) error {
				page, err := l.List(cmd.Context(), a.actor(), q)
				if err != nil {
					return err
				}
				err = a.print(page, func(w io.Writer) error { return terminal.Policies(w, page.Policies) })
				a.sayIfMore(page.Next)
				return err
			})
		},
	}
	flags := cmd.Flags()
	flags.StringVar((*string)(&q.Status), "status", "", "only those of this `STATUS`: bound, cancelled, rejected, voided, or referred for all that wait for an underwriter")
	flags.StringVar((*string)(&q.State), "state", "", "only those in this `STATE`: not_yet_begun, in_force, expired or cancelled")
	flags.StringVar(&q.On, "on", "", "give each policy's state on this `DATE` (default today)")
	flags.StringVar(&q.Program, "program", "", "only those of this `PROGRAM`")
	flags.StringVar(&q.Agent, "agent", "", "only those of the agent of this `NAME`")
	flags.IntVar(&q.Limit, "limit", store.DefaultLimit, "list at most `N`")
	flags.StringVar(&q.Cursor, "cursor", "", "carry on from the `CURSOR` that the page before gave")
	return a.formatFlag(cmd)
}

// withPolicy runs f on the policy that a command names.
func (a *policyApp) withPolicy(f func(*ledger.Ledger, *policy.Policy) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		return a.withLedger(cmd.Context(), func(l *ledger.Ledger) error {
			p, err := l.GetOn(cmd.Context(), a.actor(), args[0], a.on)
			if err != nil {
				return err
			}
			return f(l, p)
		})
	}
}

func (a *policyApp) showCommand() *cobra.Command {
	var seq int
	var brief bool
	cmd := &cobra.Command{
		Use:   "show NUMBER",
		Short: "Show a policy, its history and each transaction's worksheet, as they were charged",
		Args:  takes(1, 1),
	}
	cmd.RunE = a.withPolicy(func(_ *ledger.Ledger, p *policy.Policy) error {
		switch {
		case !cmd.Flags().Changed("transaction"):
			return a.print(p, func(w io.Writer) error { return terminal.Policy(w, p, !brief) })
		case seq < 1 || seq > p.Seq:
			return fmt.Errorf("policy %s has no transaction %d; its last is %d", p.Number, seq, p.Seq)
		}
		t := &p.History[seq-1]
		return a.print(t, func(w io.Writer) error { return terminal.Transaction(w, t, !brief) })
	})
	cmd.Flags().IntVar(&seq, "transaction", 0, "show only transaction `N`")
	cmd.Flags().StringVar(&a.on, "on", "", "give the policy's state on this `DATE` (default today)")
	cmd.Flags().BoolVar(&brief, "brief", false, "leave out the worksheets")
	return a.formatFlag(cmd)
}
