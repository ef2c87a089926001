package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/store"
	"github.com/ratebook-go/ratebook/internal/report/terminal"
	"github.com/ratebook-go/ratebook/internal/server/access"
)

func init() { register((*app).keyCommand) }

func (a *app) keyCommand() *cobra.Command {
	var db, role string
	// onKeys makes a command that works on the database, which only a command that adds to it may create.
	onKeys := func(cmd *cobra.Command, creates bool, run func(context.Context, *store.Store, []string) error) *cobra.Command {
		cmd.RunE = func(cmd *cobra.Command, args []string) error {
			db := dbLocation(db)
			if !creates && store.Absent(db) {
				return fmt.Errorf("there is no database %s; name it with --db", db)
			}
			s, err := store.Open(cmd.Context(), db)
			if err != nil {
				return err
			}
			return errors.Join(run(cmd.Context(), s, args), s.Close())
		}
		dbFlag(cmd, &db)
		return a.formatFlag(cmd)
	}
	printKeys := func(keys []store.Key, err error) error {
		if err != nil {
			return err
		}
		return a.print(keys, func(w io.Writer) error { return terminal.Columns(w, keyRows(keys)) })
	}

	add := onKeys(&cobra.Command{
		Use: "add NAME", Short: "Make a key, and print it this once", Args: takes(1, 1),
		Long: "Make a key, and print it this once. NAME is who holds it: an agent sees the policies made under that name.",
	}, true, func(ctx context.Context, s *store.Store, args []string) error {
		key, secret, err := access.New(s, time.Now, true).Add(ctx, policy.Actor{Name: args[0], Role: policy.Role(role)})
		if err != nil {
			return err
		}
		fmt.Fprintf(a.stderr, "Key %d is for an %s. Only its hash is kept, so it cannot be shown again. Servers on this database now need a key.\n", key.ID, key.Role)
		return a.print(struct {
			store.Key
			Secret string `json:"key"`
		}{key, secret}, func(w io.Writer) error {
			_, err := fmt.Fprintln(w, secret)
			return err
		})
	})
	add.Flags().StringVar(&role, "role", string(policy.Agent), "`agent`, who sees only their own policies, or underwriter")
	must(add.RegisterFlagCompletionFunc("role", cobra.FixedCompletions([]string{string(policy.Agent), string(policy.Underwriter)}, cobra.ShellCompDirectiveNoFileComp)))

	list := onKeys(&cobra.Command{Use: "list", Short: "List the keys, without their secrets", Args: takes(0, 0)}, false,
		func(ctx context.Context, s *store.Store, _ []string) error { return printKeys(s.Keys(ctx)) })
	revoke := onKeys(&cobra.Command{Use: "revoke ID-or-NAME", Short: "End a key, or all of a name's, with their sign-ins", Args: takes(1, 1)}, false,
		func(ctx context.Context, s *store.Store, args []string) error {
			return printKeys(access.New(s, time.Now, true).Revoke(ctx, args[0]))
		})
	return group("key", "Add, list and revoke the keys to the server", add, list, revoke)
}

func keyRows(keys []store.Key) [][]string {
	rows := [][]string{{"ID", "NAME", "ROLE", "CREATED", "REVOKED"}}
	for _, k := range keys {
		rows = append(rows, []string{strconv.Itoa(k.ID), k.Name, string(k.Role), k.CreatedAt, k.RevokedAt})
	}
	return rows
}
