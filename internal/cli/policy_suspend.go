package cli

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/ledger"
	"github.com/ratebook-go/ratebook/internal/report/terminal"
)

func (a *policyApp) suspendCommand() *cobra.Command {
	var declared policy.Declaration
	var where []string
	cmd := &cobra.Command{
		Use:   "suspend PROGRAM",
		Short: "Stop new business, added coverage and lower deductibles until it is lifted",
		Long: `Stop new business, added coverage and lower deductibles until the suspension is lifted.

By notice, it needs a --reason, and covers the whole program or the risks that --where picks.
From a storm's position, it covers the area that the manual closes for a storm there.`,
		Example: `  ratebook policy suspend PROGRAM --reason "wildfire" --where county=Bastrop --where county=Lee
  ratebook policy suspend PROGRAM --latitude 25.4N --longitude 90.1W`,
		Args: takes(1, 1), ValidArgsFunction: a.completePrograms,
		RunE: func(cmd *cobra.Command, args []string) error {
			declared.Program = args[0]
			declared.Where = map[string][]string{}
			for _, pair := range where {
				name, value, ok := strings.Cut(pair, "=")
				if !ok {
					return fmt.Errorf("--where %q is not of the form name=value", pair)
				}
				declared.Where[name] = append(declared.Where[name], value)
			}
			var s *policy.Suspension
			err := a.withNewLedger(cmd.Context(), false, func(l *ledger.Ledger) (err error) {
				s, err = l.Suspend(cmd.Context(), a.actor(), declared)
				return err
			})
			return a.printSuspension(s, err)
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&declared.Reason, "reason", "", "why, in `TEXT` that a refusal repeats")
	flags.StringArrayVar(&where, "where", nil, "cover only risks with `name=value` (repeatable: any of a name's values, and every name)")
	flags.StringVar(&declared.Latitude, "latitude", "", "the storm's latitude in `DEGREES`, as 25.4N")
	flags.StringVar(&declared.Longitude, "longitude", "", "the storm's longitude in `DEGREES`, as 90.1W or -90.1")
	cmd.MarkFlagsRequiredTogether("latitude", "longitude")
	return a.formatFlag(cmd)
}

func (a *policyApp) printSuspension(s *policy.Suspension, err error) error {
	if err != nil {
		return err
	}
	return a.print(s, func(w io.Writer) error { return terminal.Suspensions(w, *s) })
}

func (a *policyApp) liftCommand() *cobra.Command {
	return a.formatFlag(&cobra.Command{
		Use: "lift ID", Short: "Lift a suspension", Args: takes(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			id, err := strconv.Atoi(args[0])
			if err != nil {
				return fmt.Errorf("%q is not the number of a suspension; ratebook policy suspensions lists them", args[0])
			}
			return a.withLedger(cmd.Context(), func(l *ledger.Ledger) error { return a.printSuspension(l.Lift(cmd.Context(), a.actor(), id)) })
		},
	})
}

func (a *policyApp) suspensionsCommand() *cobra.Command {
	var all bool
	cmd := &cobra.Command{
		Use: "suspensions", Short: "List the suspensions in force", Args: takes(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			return a.withLedger(cmd.Context(), func(l *ledger.Ledger) error {
				found, err := l.Suspensions(cmd.Context(), all)
				if err != nil {
					return err
				}
				return a.print(found, func(w io.Writer) error { return terminal.Suspensions(w, found...) })
			})
		},
	}
	cmd.Flags().BoolVar(&all, "all", false, "list the lifted ones too")
	return a.formatFlag(cmd)
}
