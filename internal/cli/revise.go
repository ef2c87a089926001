package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/book/revise"
	"github.com/ratebook-go/ratebook/internal/fspath"
	"github.com/ratebook-go/ratebook/internal/manual/scaffold"
	"github.com/ratebook-go/ratebook/internal/report/terminal"
)

func init() { register((*app).reviseCommand) }

type reviseFlags struct {
	bookFlags
	opts                      revise.Options
	target, targets, firstDay string
	proposed                  []string
}

func (a *app) reviseCommand() *cobra.Command {
	f := reviseFlags{bookFlags: bookFlags{silent: true}}
	cmd := &cobra.Command{
		Use:   "revise BOOK DIR --target PERCENT --table NAME... --edition DATE",
		Short: "Find the rates that meet a target change, and write them as a new edition",
		Long: `Find the factor on the named tables that changes the book's premium by the target, and write the new edition into DIR.
The book is rated for each trial, so minimums, caps and rounding count, and each figure is rounded as its table prints it.
The change is measured with every risk on the edition in force the day before --edition.

` + bookHelp,
		Example: `  ratebook revise book.csv filing --target 7% --table dwelling_ec_key_premium --edition 2027-01-01
  ratebook revise book.csv filing --targets territories.csv --table dwelling_ec_key_premium --edition 2027-01-01
  ratebook revise book.csv filing --target 0 --proposed relativities --table dwelling_ec_key_premium --edition 2027-01-01`,
		Args: func(cmd *cobra.Command, args []string) error {
			if len(args) > 2 {
				return fmt.Errorf("%q is one argument too many; give each table its own --table, or put commas between them", args[2])
			}
			return takes(2, 2)(cmd, args)
		},
		RunE: func(cmd *cobra.Command, args []string) error { return a.revise(cmd.Context(), args[0], args[1], &f) },
	}
	flags := cmd.Flags()
	flags.StringVar(&f.sheet, "sheet", "", "read the worksheet of this `name` (default: the one whose header fits best)")
	f.mappingFlags.add(cmd)
	flags.StringVar(&f.target, "target", "", "the change in premium to reach, a `PERCENT` such as 5% or -2.5%; with --targets, for whatever that leaves out")
	flags.StringVar(&f.targets, "targets", "", "read targets from a CSV `FILE` with the column target, and others such as territory, form or peril")
	flags.StringSliceVar(&f.opts.Tables, "table", nil, "multiply the table `NAME` (repeatable)")
	flags.StringVar(&f.firstDay, "edition", "", "the new edition's first day, a `DATE`")
	flags.StringArrayVar(&f.proposed, "proposed", nil, "take the changes in `DIR` into the new edition first; a target of 0 is then the off-balance")
	flags.StringVar(&f.opts.Program, "program", "", "revise the program of this `NAME` (default: the one in the book that has the tables)")
	flags.StringVar(&f.opts.Source, "source", "", "the `DOCUMENT` that the edition cites")
	must(cmd.MarkFlagDirname("proposed"))
	return a.formatFlag(cmd)
}

func (f *reviseFlags) readTargets() (t revise.Targets, err error) {
	if f.targets != "" {
		file, err := os.Open(f.targets)
		if err != nil {
			return t, fmt.Errorf("cannot read %s: %w", f.targets, errors.Unwrap(err))
		}
		defer func() { _ = file.Close() }() // it is only read
		t, err = revise.ReadTargets(f.targets, file)
		if err != nil {
			return t, err
		}
	}
	if f.target == "" {
		return t, nil
	}
	change, err := book.ParsePercent(f.target)
	if err != nil {
		return t, fmt.Errorf("--target %q %w; a file of targets goes with --targets", f.target, err)
	}
	t.Rest = &change
	return t, nil
}

func (a *app) revise(ctx context.Context, path, dir string, f *reviseFlags) error {
	opts := f.opts
	firstDay, err := dateFlag("--edition", f.firstDay)
	if err != nil {
		return err
	}
	if firstDay == nil {
		return errors.New("give the new edition's first day with --edition DATE")
	}
	opts.Edition = *firstDay
	opts.Targets, err = f.readTargets()
	if err != nil {
		return err
	}
	isDir := func(other string) bool { return fspath.Same(dir, other) }
	if slices.ContainsFunc(f.proposed, isDir) {
		return fmt.Errorf("%s holds the proposed changes; name another folder for the new edition, which will take them in", dir)
	}
	// The new edition inherits from those that the folder has already.
	_, err = os.Stat(dir)
	if err == nil && !slices.ContainsFunc(a.manualDirs(), isDir) {
		a.manuals = append(a.manuals, dir)
	}
	if len(f.proposed) > 0 {
		opts.Proposed, err = a.catalog(f.proposed...)
		if err != nil {
			return err
		}
	}
	var r *revise.Revision
	err = a.withBook(ctx, path, &f.bookFlags, func(ctx context.Context, b *book.Book) (err error) {
		r, err = revise.Solve(ctx, b, opts)
		return err
	})
	if err != nil {
		return err
	}
	err = errors.Join(terminal.SourceNotes(a.stderr, r.Source), r.Write(scaffold.In(dir, a.manualDirs())))
	if err != nil {
		return err
	}
	err = a.print(r.Report, func(w io.Writer) error { return terminal.Revision(w, &r.Report, dir) })
	return exitOneIf(r.NotRated+r.Lost+len(r.Findings) > 0, err)
}
