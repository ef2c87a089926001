package cli

import (
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/ratebook-go/ratebook/internal/policy/store"
	"github.com/ratebook-go/ratebook/internal/report"
)

func init() { register((*app).backupCommand) }

func (a *app) backupCommand() *cobra.Command {
	var db string
	var force bool
	cmd := &cobra.Command{
		Use:   "backup FILE",
		Short: "Copy the SQLite database, even while it is in use",
		Long: `Copy the SQLite database to FILE as it stands at one moment, even while a server is writing to it. The copy is
checked, appears whole or not at all, and is a database itself. To restore it, stop whatever uses the database and
name a copy of FILE with --db. For PostgreSQL, use pg_dump.`,
		Example: `  ratebook backup backups/2025-01-31.db`,
		Args:    takes(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			old, err := os.Stat(args[0])
			switch {
			case err != nil:
			case !old.Mode().IsRegular():
				return fmt.Errorf("%s is a folder or a device; name a file", args[0])
			case old.Size() > 0 && !force:
				return fmt.Errorf("%s exists already; name another file, or replace it with --force", args[0])
			}
			ctx, stop := untilInterrupted(cmd.Context())
			defer stop()
			b, err := store.BackupFile(ctx, dbLocation(db), args[0])
			if err != nil {
				return ifInterrupted(err, "no file was written")
			}
			return a.print(b, func(w io.Writer) error {
				_, err := fmt.Fprintf(w, "Wrote and checked %s: %s, %s\n", b.File, report.GroupedCount(b.Transactions, "transaction"), report.GroupedCount(int(b.Bytes), "byte"))
				return err
			})
		},
	}
	dbFlag(cmd, &db)
	cmd.Flags().BoolVar(&force, "force", false, "replace FILE if it exists")
	return a.formatFlag(cmd)
}
