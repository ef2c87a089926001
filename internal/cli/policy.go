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

func init() { register((*app).policyCommand) }

// A desk holds what the policy commands share.
type desk struct {
	*app
	db, name, role string
}

func (a *app) policyCommand() *cobra.Command {
	d := &desk{app: a}
	cmd := group("policy", "Bind, change, cancel and renew policies",
		d.bindCommand(), d.changeCommand(), d.cancelCommand(), d.renewCommand(),
		d.decisionCommand(policy.Approve, "Approve what waits for an underwriter, and carry it out"),
		d.decisionCommand(policy.Except, "Let a declined risk that waits for an underwriter through, by exception"),
		d.decisionCommand(policy.Reject, "Reject what waits for an underwriter"),
		d.listCommand(), d.showCommand(), d.pdfCommand(), d.suspendCommand(), d.liftCommand(), d.suspensionsCommand())
	cmd.Long = `Bind, change, cancel and renew policies. Each transaction is added to a log that is never rewritten.

Exit status: 0 done; 1 a rule refused it, or it waits for an underwriter; 2 it could not run.`
	dbFlag(cmd, &d.db)
	flags := cmd.PersistentFlags()
	flags.StringVar(&d.name, "by", "", "record `NAME` as who asked (default RATEBOOK_USER, or else your login name)")
	flags.StringVar(&d.role, "role", string(policy.Underwriter), "act in this `ROLE`: underwriter, or agent, who has only their own policies")
	must(cmd.RegisterFlagCompletionFunc("role", cobra.FixedCompletions([]string{"agent", "underwriter"}, cobra.ShellCompDirectiveNoFileComp)))
	return cmd
}

// dbFlag gives a command, and those under it, --db. Pass its value through dbLocation.
func dbFlag(cmd *cobra.Command, flag *string) {
	cmd.PersistentFlags().StringVar(flag, "db", "", "keep policies in this SQLite `FILE`, or at a postgres:// URL (default RATEBOOK_DB, or else ratebook.db)")
}

// dbLocation returns where the database is. The environment is not the flag's default, so that help never shows a password.
func dbLocation(flag string) string { return cmp.Or(flag, os.Getenv("RATEBOOK_DB"), "ratebook.db") }

func (d *desk) actor() policy.Actor {
	name := cmp.Or(d.name, os.Getenv("RATEBOOK_USER"))
	if name == "" {
		name = "unknown"
		if u, err := user.Current(); err == nil {
			name = u.Username
		}
	}
	return policy.Actor{Name: name, Role: policy.Role(d.role)}
}

// withLedger runs f on the ledger, which must exist, and prints a refusal as the command's result.
func (d *desk) withLedger(ctx context.Context, f func(*ledger.Ledger) error) error {
	location := dbLocation(d.db)
	if store.Absent(location) {
		return fmt.Errorf("there is no database %s; name yours with --db, or start one with ratebook policy bind", location)
	}
	return d.use(f)(store.Open(ctx, location))
}

// withNewLedger is withLedger for a command that may start the database, and
// prints nothing itself. It is tried on an empty one first, so that a dry run or a refusal leaves no file.
func (d *desk) withNewLedger(ctx context.Context, dryRun bool, f func(*ledger.Ledger) error) error {
	location := dbLocation(d.db)
	if store.Absent(location) {
		if err := d.use(f)(store.Scratch(ctx)); err != nil || dryRun {
			return err
		}
	}
	return d.use(f)(store.Open(ctx, location))
}

// use returns a function that runs f on a store that has just been opened, and closes it.
func (d *desk) use(f func(*ledger.Ledger) error) func(*store.Store, error) error {
	return func(s *store.Store, err error) error {
		if err != nil {
			return err
		}
		manuals, err := d.catalog()
		if err == nil {
			err = d.refusal(f(ledger.New(manuals, s, time.Now)))
		}
		return cmp.Or(err, s.Close())
	}
}

// refusal prints an error that a rule or the policy's own state caused, and turns it into exit status 1.
func (d *desk) refusal(err error) error {
	e, ok := errors.AsType[*policy.Error](err)
	switch {
	case !ok:
		return err
	case e.Class == policy.BadInput && flagFor[e.Field] != "":
		return fmt.Errorf("%w (%s)", err, flagFor[e.Field])
	case e.Class != policy.Refused && e.Class != policy.Conflict:
		return err
	}
	fmt.Fprintln(d.stderr, "refused:", e.Message+hintFor[e.Code])
	return found(true, d.print(map[string]any{"error": e}, func(io.Writer) error { return nil }))
}

// flagFor says how the command line gives each part of a request.
var flagFor = map[string]string{
	policy.FieldNamedInsured: "in the risk, or as the flags --named-insured and --address", policy.FieldAddress: "in the risk, or as the flag --address",
	"date": "--date", "set": "--set name=value", "reason": "--reason", "where": "--where",
}

// hintFor adds the command line's way out to a refusal.
var hintFor = map[string]string{
	"declined": "\n  An underwriter adds --exception REASON, or if it is waiting runs: ratebook policy except NUMBER --reason REASON\n  An agent adds --ask-exception.",
}
