// Package cli is the command line: flags in, results to standard output, and
// messages to standard error. The work itself is done by other packages.
package cli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"
)

// errFound means that a command ran, and that something was not rated,
// differed or failed a check. The command has already said what.
var errFound = errors.New("see the output")

// An app holds what the commands share.
type app struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	manuals        []string
	format         string
	faultsSaid     []string // the manuals' faults that are on standard error already
}

// commands holds the constructor of each top-level command.
var commands []func(*app) *cobra.Command

func register(command func(*app) *cobra.Command) { commands = append(commands, command) }

// Main runs the command line, and returns the exit status: 0 if all is well, 1
// if it ran and found something amiss, and 2 if it could not run.
func Main(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	a := &app{stdin: stdin, stdout: stdout, stderr: stderr}
	root := a.root()
	root.SetArgs(args)
	err := root.ExecuteContext(context.Background())
	switch {
	case err == nil:
		return 0
	case errors.Is(err, errFound):
		return 1
	default:
		fmt.Fprintln(stderr, "ratebook:", err)
		return 2
	}
}

func (a *app) root() *cobra.Command {
	root := &cobra.Command{
		Use:   "ratebook",
		Short: "Rate insurance risks by filed rate manuals, to the dollar",
		Long: `Ratebook rates insurance risks by filed rate manuals, and shows the worksheet that proves each premium.

Exit status: 0 all well; 1 something was not rated, differed or failed a check; 2 it could not run.`,
		SilenceUsage: true, SilenceErrors: true,
	}
	root.SetIn(a.stdin)
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see %s --help", err, cmd.CommandPath())
	})
	root.PersistentFlags().StringArrayVar(&a.manuals, "manuals", nil,
		"lay the programs, editions and supplements in `DIR` over the bundled ones (repeatable, or RATEBOOK_MANUALS)")
	must(root.MarkPersistentFlagDirname("manuals"))
	for _, command := range commands {
		root.AddCommand(command(a))
	}
	return root
}

// must is for errors that only a slip in the commands' own set-up can cause.
func must(err error) {
	if err != nil {
		panic(err)
	}
}

// group returns a command that only holds others.
func group(use, short string, commands ...*cobra.Command) *cobra.Command {
	cmd := &cobra.Command{Use: use, Short: short, SuggestionsMinimumDistance: 2, RunE: func(cmd *cobra.Command, args []string) error {
		if len(args) == 0 {
			return cmd.Help()
		}
		near := cmd.SuggestionsFor(args[0])
		if len(near) > 0 {
			return fmt.Errorf("%s has no command %q; did you mean %q?", cmd.Name(), args[0], near[0]) //nolint:revive,staticcheck // it asks a question
		}
		return fmt.Errorf("%s has no command %q; see %s --help", cmd.Name(), args[0], cmd.CommandPath())
	}}
	cmd.AddCommand(commands...)
	return cmd
}

// takes checks the number of a command's arguments, and shows its usage if that is wrong.
func takes(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least || len(args) > most {
			return fmt.Errorf("usage: %s", cmd.UseLine())
		}
		return nil
	}
}

// manualDirs returns the folders of RATEBOOK_MANUALS and then those of --manuals.
func (a *app) manualDirs() []string {
	dirs := slices.DeleteFunc(filepath.SplitList(os.Getenv("RATEBOOK_MANUALS")), func(dir string) bool { return dir == "" })
	return append(dirs, a.manuals...)
}

// formatFlag gives a command --format text or json, which print obeys.
func (a *app) formatFlag(cmd *cobra.Command) *cobra.Command {
	cmd.Flags().StringVar(&a.format, "format", "text", "print as `text` or json")
	must(cmd.RegisterFlagCompletionFunc("format", cobra.FixedCompletions([]string{"text", "json"}, cobra.ShellCompDirectiveNoFileComp)))
	cmd.PreRunE = func(*cobra.Command, []string) error {
		if a.format != "text" && a.format != "json" {
			return fmt.Errorf("--format %q is not known; use text or json", a.format)
		}
		return nil
	}
	return cmd
}

// print writes v to standard output as JSON, or else calls text.
func (a *app) print(v any, text func(io.Writer) error) error {
	if a.format != "json" {
		return text(a.stdout)
	}
	return writeJSON(a.stdout, v)
}

func writeJSON(w io.Writer, v any) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(v)
}

// exitOneIf returns the error of a command that has printed its result: err, or else errFound if something was amiss.
func exitOneIf(amiss bool, err error) error {
	if err == nil && amiss {
		return errFound
	}
	return err
}
