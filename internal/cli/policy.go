package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/user"
	"time"

	"github.com/spf13/cobra"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/ledger"
	"github.com/ratebook-go/ratebook/internal/policy/store"
)

func init() { register(policyCommand) }

// A policyApp holds what the policy commands share.
type policyApp struct {
	*app
	db, name, role string
	on             string // the date of a shown policy's state
}

func policyCommand(shared *app) *cobra.Command {
	a := &policyApp{app: shared}
	cmd := group("policy", "Bind, change, cancel and renew policies",
		a.bindCommand(), a.changeCommand(), a.cancelCommand(), a.withDue(a.renewCommand()),
		a.reinstateCommand(), a.nonRenewCommand(), a.voidCommand(),
		a.decisionCommand(policy.Approve, "Approve what waits for an underwriter, and carry it out"),
		a.decisionCommand(policy.Except, "Let a declined risk that waits for an underwriter through, by exception"),
		a.decisionCommand(policy.Reject, "Reject what waits for an underwriter"),
		a.importCommand(), a.exportCommand(), a.reportCommand(),
		a.listCommand(), a.showCommand(), a.documentsCommand(), a.pdfCommand(), a.suspendCommand(), a.liftCommand(), a.suspensionsCommand())
	cmd.Long = `Bind, change, cancel and renew policies. Each transaction is added to a log that is never rewritten.

Exit status: 0 done; 1 a rule refused it, or it waits for an underwriter; 2 it could not run.`
	a.ledgerFlags(cmd)
	return cmd
}

// ledgerFlags gives a command, and those under it, the database and who is asking.
func (a *policyApp) ledgerFlags(cmd *cobra.Command) {
	dbFlag(cmd, &a.db)
	flags := cmd.PersistentFlags()
	flags.StringVar(&a.name, "by", "", "record `NAME` as who asked (default RATEBOOK_USER, or else your login name)")
	flags.StringVar(&a.role, "role", string(policy.Underwriter), "act in this `ROLE`: underwriter, or agent, who has only their own policies and quotes")
	must(cmd.RegisterFlagCompletionFunc("role", cobra.FixedCompletions([]string{"agent", "underwriter"}, cobra.ShellCompDirectiveNoFileComp)))
}

// dbFlag gives a command, and those under it, --db. Pass its value through dbLocation.
func dbFlag(cmd *cobra.Command, flag *string) {
	cmd.PersistentFlags().StringVar(flag, "db", "", "keep policies in this SQLite `FILE`, or at a postgres:// URL (default RATEBOOK_DB, or else ratebook.db)")
}

// dbLocation returns where the database is. The environment is not the flag's default, so that help never shows a password.
func dbLocation(flag string) string { return cmp.Or(flag, os.Getenv("RATEBOOK_DB"), "ratebook.db") }

func (a *policyApp) actor() policy.Actor {
	name := cmp.Or(a.name, os.Getenv("RATEBOOK_USER"))
	if name == "" {
		name = "unknown"
		u, err := user.Current()
		if err == nil {
			name = u.Username
		}
	}
	return policy.Actor{Name: name, Role: policy.Role(a.role)}
}

// withLedger runs f on the ledger, which must exist, and prints a refusal as the command's result.
func (a *policyApp) withLedger(ctx context.Context, f func(*ledger.Ledger) error) error {
	location := dbLocation(a.db)
	if store.Absent(location) {
		return fmt.Errorf("there is no database %s; name yours with --db, or start one with ratebook policy bind or import", location)
	}
	s, err := store.Open(ctx, location)
	if err != nil {
		return err
	}
	return a.runAndClose(s, f)
}

// withNewLedger is withLedger for a command that may start the database, and
// prints nothing itself. It is tried on an empty one first, so that a dry run or a refusal leaves no file.
func (a *policyApp) withNewLedger(ctx context.Context, dryRun bool, f func(*ledger.Ledger) error) error {
	location := dbLocation(a.db)
	if store.Absent(location) {
		scratch, err := store.Scratch(ctx)
		if err != nil {
			return err
		}
		err = a.runAndClose(scratch, f)
		if err != nil || dryRun {
			return err
		}
	}
	s, err := store.Open(ctx, location)
	if err != nil {
		return err
	}
	return a.runAndClose(s, f)
}

// runAndClose runs f on a store's ledger, and closes the store.
func (a *policyApp) runAndClose(s *store.Store, f func(*ledger.Ledger) error) error {
	manuals, err := a.catalog()
	if err == nil {
		err = a.refusal(f(ledger.New(manuals, s, time.Now)))
	}
	return cmp.Or(err, s.Close())
}

// refusal prints an error that a rule or the policy's own state caused, and turns it into exit status 1.
func (a *policyApp) refusal(err error) error {
	e, ok := errors.AsType[*policy.Error](err)
	switch {
	case !ok:
		return err
	case e.Class == policy.BadInput && flagFor[e.Field] != "":
		return fmt.Errorf("%w (%s)", err, flagFor[e.Field])
	case e.Class != policy.Refused && e.Class != policy.Conflict:
		return err
	}
	fmt.Fprintln(a.stderr, "refused:", e.Message+hintFor[e.Code])
	return exitOneIf(true, a.print(map[string]any{"error": e}, func(io.Writer) error { return nil }))
}

// flagFor says how the command line gives each part of a request.
var flagFor = map[string]string{
	policy.FieldNamedInsured: "in the risk, or as the flags --named-insured and --address", policy.FieldAddress: "in the risk, or as the flag --address",
	"date": "--date", "set": "--set name=value", "reason": "--reason", "where": "--where", "customer": "--customer",
}

// hintFor adds the command line's way out to a refusal.
var hintFor = map[string]string{
	"price_changed": " (--accept-price)", "quote_expired": " (ratebook quotes save --from NUMBER)", "quote_converted": " (ratebook quotes save --from NUMBER)",
	"declined": "\n  An underwriter adds --exception REASON, or if it is waiting runs: ratebook policy except NUMBER --reason REASON\n  An agent adds --ask-exception.",
}
