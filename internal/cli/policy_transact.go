package cli

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/ledger"
	"github.com/ratebook-go/ratebook/internal/report/terminal"
)

// requestFlags hold a request as the flags give it.
type requestFlags struct {
	policy.Request
	ledger.Options
	sets      []string
	exception string
	worksheet bool

	ofQuote     bool // a bind is of the saved quote that the command names
	acceptPrice bool
}

// transactCommand makes cmd carry out a request, on the policy that it names or for a bind on the risk that it is given.
func (a *policyApp) transactCommand(kind policy.Kind, cmd *cobra.Command) (*cobra.Command, *requestFlags) {
	o := &requestFlags{Request: policy.Request{Kind: kind}}
	flags := cmd.Flags()
	flags.BoolVar(&o.DryRun, "dry-run", false, "show the transaction, and keep nothing")
	flags.StringVar(&o.Key, "key", "", "an idempotency `KEY`: repeating the request with it adds nothing")
	flags.StringVar(&o.Reason, "reason", "", "keep this `TEXT` with the transaction")
	flags.BoolVar(&o.worksheet, "worksheet", false, "print the worksheet too")
	if cmd.Args == nil {
		cmd.Args = takes(1, 1)
	}
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := o.gather(a, cmd, args); err != nil {
			return err
		}
		return a.transact(cmd.Context(), args, o)
	}
	return a.formatFlag(cmd), o
}

// coverageFlags are those of a request that sets coverage.
func (o *requestFlags) coverageFlags(cmd *cobra.Command) {
	setFlag(cmd, &o.sets)
	flags := cmd.Flags()
	flags.String("named-insured", "", "the `NAME` of the insured; the same as the field named_insured")
	flags.String("address", "", "the `ADDRESS` of the dwelling; the same as the field address")
	flags.String("mailing-address", "", "the `ADDRESS` for the insured's mail; the same as the field mailing_address")
	if o.Kind != policy.Bind {
		flags.BoolVar(&o.Correction, "correction", false, "the new name is the same insured's, put right; give a --reason")
	}
	if o.Kind != policy.Change {
		flags.String("pay-plan", "", "the `PLAN` to pay by, as a quote lists it; the same as the field pay_plan")
	}
	flags.StringVar(&o.exception, "exception", "", "as an underwriter, let a declined or referred risk through for this `REASON`")
	flags.BoolVar(&o.AskException, "ask-exception", false, "send a declined risk to an underwriter")
	cmd.MarkFlagsMutuallyExclusive("exception", "ask-exception")
	cmd.MarkFlagsMutuallyExclusive("exception", "reason")
}

// gather completes the request from the arguments and flags.
func (o *requestFlags) gather(a *policyApp, cmd *cobra.Command, args []string) (err error) {
	if o.Kind == policy.Bind && !o.ofQuote {
		o.Set, err = a.readRisk(args, o.sets)
	} else {
		o.Set, err = parseSets(o.sets)
	}
	if err != nil {
		return err
	}
	for _, field := range []string{policy.FieldNamedInsured, policy.FieldAddress, policy.FieldMailingAddress, policy.FieldPayPlan} {
		flag := cmd.Flags().Lookup(strings.ReplaceAll(field, "_", "-"))
		if flag != nil && flag.Changed {
			o.Set = policy.WithOwnField(o.Set, field, flag.Value.String())
		}
	}
	o.Exception = cmd.Flags().Changed("exception")
	if o.Exception {
		o.Reason = o.exception
	}
	return nil
}

func (a *policyApp) transact(ctx context.Context, args []string, o *requestFlags) error {
	var t *policy.Transaction
	var number string
	transact := func(l *ledger.Ledger) (err error) {
		if o.ofQuote {
			t, err = l.BindQuote(ctx, a.actor(), number, o.Request, o.acceptPrice, o.Options)
		} else {
			t, err = l.Transact(ctx, a.actor(), number, o.Request, o.Options)
		}
		return err
	}
	var err error
	if o.Kind == policy.Bind && !o.ofQuote {
		err = a.withNewLedger(ctx, o.DryRun, transact)
	} else {
		number = args[0]
		err = a.withLedger(ctx, transact)
	}
	if err != nil {
		return err
	}
	err = a.print(t, func(w io.Writer) error { return terminal.Transaction(w, t, o.worksheet) })
	if t.Kind == policy.Referral && !t.DryRun {
		fmt.Fprintf(a.stderr, "referred: nothing takes effect until an underwriter runs ratebook policy approve %[1]s, except %[1]s or reject %[1]s\n", t.Number)
	}
	return exitOneIf(t.Kind == policy.Referral, err)
}

func (a *policyApp) bindCommand() *cobra.Command {
	cmd, o := a.transactCommand(policy.Bind, &cobra.Command{
		Use:   "bind [FILE or -]",
		Short: "Bind a risk as a new policy",
		Long: `Bind a risk as a new policy. The risk is given as for "ratebook quote", with these fields as well, in the
JSON object or as flags:

  named_insured     --named-insured     required
  address           --address           required
  mailing_address   --mailing-address   the address unless given
  pay_plan          --pay-plan          one that the quote lists; the first unless given
  interests                             a list, each with kind, name, address and loan_number

A risk that underwriting accepts is bound. One that it refers gets a number, and waits for "policy approve".
One that it declines needs an underwriter's --exception. One that is incomplete or has no premium is refused.`,
		Example: `  ratebook policy bind risk.json --named-insured "Sample Insured" --address "1 Sample Street, Quincy"
  ratebook policy bind application.json --pay-plan quarterly --dry-run`,
		Args: takes(0, 1),
	})
	o.coverageFlags(cmd)
	cmd.Flags().StringVar(&o.Agent, "agent", "", "as an underwriter, give the policy to the agent of this `NAME`")
	return cmd
}

func (a *policyApp) changeCommand() *cobra.Command {
	cmd, o := a.transactCommand(policy.Change, &cobra.Command{
		Use:   "change NUMBER --date DATE --set name=value...",
		Short: "Change a policy from a date, pro rata",
		Long: `Change a policy from a date, pro rata, on the edition that its term began on. "--set name=" clears a field.
A date before that of other changes re-applies them, and shows each difference.

A list's elements, and the interests, go by number. A new number adds one, "--set locations.2=" removes
one and the others keep their numbers, and a JSON array replaces the whole list.`,
		Example: `  ratebook policy change P000001 --date 2024-12-01 --set dwelling=200000 --dry-run
  ratebook policy change P000001 --date 2024-12-01 --set interests.1.kind=mortgagee --set interests.1.name="Sample Bank"`,
	})
	o.coverageFlags(cmd)
	cmd.Flags().StringVar(&o.Date, "date", "", "the first `DATE` of the new coverage")
	cmd.Flags().BoolVar(&o.NoWaiver, "no-waiver", false, "charge or return the amount even if the manual would waive it")
	return cmd
}

func (a *policyApp) cancelCommand() *cobra.Command {
	cmd, o := a.transactCommand(policy.Cancel, &cobra.Command{
		Use:     "cancel NUMBER --date DATE",
		Short:   "Cancel a policy from a date, pro rata",
		Example: `  ratebook policy cancel P000001 --date 2025-01-15 --reason "dwelling sold"`,
	})
	cmd.Flags().StringVar(&o.Date, "date", "", "the first `DATE` without cover")
	return cmd
}

func (a *policyApp) renewCommand() *cobra.Command {
	cmd, o := a.transactCommand(policy.Renew, &cobra.Command{
		Use:   "renew NUMBER",
		Short: "Add the next term, on the edition then in force",
		Long: `Add the next term, on the edition then in force. It compares the premiums and lists the notices that are due.
Each run adds one more term; use --key to make it safe to repeat.`,
		Example: `  ratebook policy renew P000001 --set dwelling=210000 --dry-run`,
	})
	o.coverageFlags(cmd)
	return cmd
}

func (a *policyApp) reinstateCommand() *cobra.Command {
	cmd, o := a.transactCommand(policy.Reinstate, &cobra.Command{
		Use:   "reinstate NUMBER [--date DATE]",
		Short: "Restore a cancelled policy, or withdraw a non-renewal",
		Long: `Restore a cancelled policy, with the changes and renewals that its cancellation reversed. With no --date there is no
lapse. With one, the days from the cancellation to that date have no cover and no charge.

On a policy that is not cancelled, it withdraws a non-renewal. An agent's request waits for an underwriter.`,
		Example: `  ratebook policy reinstate P000001 --date 2025-02-01 --reason "payment received"`,
	})
	cmd.Flags().StringVar(&o.Date, "date", "", "the `DATE` on which cover starts again, after a lapse")
	return cmd
}

func (a *policyApp) nonRenewCommand() *cobra.Command {
	cmd, o := a.transactCommand(policy.NonRenew, &cobra.Command{
		Use:     "nonrenew NUMBER --reason TEXT",
		Short:   "End a policy with its latest term",
		Long:    `End a policy with its latest term. "policy reinstate" withdraws this. An agent's request waits for an underwriter.`,
		Example: `  ratebook policy nonrenew P000001 --reason "the roof was not repaired" --date 2025-03-01`,
	})
	cmd.Flags().StringVar(&o.Date, "date", "", "the `DATE` of the notice; today unless given")
	return cmd
}

func (a *policyApp) voidCommand() *cobra.Command {
	cmd, _ := a.transactCommand(policy.Void, &cobra.Command{
		Use:   "void NUMBER --reason TEXT",
		Short: "Take back the last transaction, as an underwriter",
		Long: `Take back the last transaction that stands, by a new entry in the log. The policy is then as it was before it.
Each run takes back one more; use --key to make it safe to repeat.`,
		Example: `  ratebook policy void P000001 --reason "entered on the wrong policy" --dry-run`,
	})
	return cmd
}

func (a *policyApp) decisionCommand(kind policy.Kind, short string) *cobra.Command {
	use := string(kind) + " NUMBER"
	if kind != policy.Approve {
		use += " --reason TEXT"
	}
	cmd, _ := a.transactCommand(kind, &cobra.Command{Use: use, Short: short})
	return cmd
}
