package cli

import (
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/ratebook-go/ratebook/internal/atomicfile"
	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/manual/scaffold"
	"github.com/ratebook-go/ratebook/internal/manual/workbook"
	"github.com/ratebook-go/ratebook/internal/report/terminal"
)

func (a *app) manualSupplementCommand() *cobra.Command {
	return a.formatFlag(&cobra.Command{
		Use:   "supplement PROGRAM DIR",
		Short: "Write CSV templates for the figures that this copy of a manual lacks",
		Long: `Write a CSV template into DIR for each table that has missing figures, with the rule to copy each from.
Fill in as many as you have, and pass --manuals DIR. A file that is there already is never touched.`,
		Example: "  ratebook manual supplement nc-ncrb my-manuals",
		Args:    takes(2, 2), ValidArgsFunction: a.completePrograms,
		RunE: func(_ *cobra.Command, args []string) error {
			s, err := scaffold.In(args[1], a.manualDirs()).Supplement(args[0])
			if err != nil {
				return err
			}
			return a.print(s, func(w io.Writer) error { return terminal.Supplement(w, s, args[1]) })
		},
	})
}

func (a *app) manualNewCommand() *cobra.Command {
	var start scaffold.Start
	cmd := &cobra.Command{
		Use:   "new PROGRAM DIR",
		Short: "Start an edition of a program, or a new program",
		Long:  "Start an edition of PROGRAM in DIR. If there is no program of that name, start one from a small template that works.",
		Example: `  ratebook manual new nc-ncrb my-manuals --edition 2027-01-01 --table dwelling_ec_key_premium
  ratebook manual new my-program my-manuals --edition 2027-01-01`,
		Args: takes(2, 2), ValidArgsFunction: a.completePrograms,
		RunE: func(_ *cobra.Command, args []string) error {
			start.Program = args[0]
			s, err := scaffold.In(args[1], a.manualDirs()).New(start)
			if err != nil {
				return err
			}
			if s.Resembles != "" {
				fmt.Fprintf(a.stderr, "ratebook: %s is a new program; if you meant an edition of %s, delete its files and run this again\n", s.Program, s.Resembles)
			}
			return a.print(s, func(w io.Writer) error { return terminal.Started(w, s, args[1]) })
		},
	}
	cmd.Flags().StringVar(&start.Edition, "edition", "", "the edition's first day, a `DATE` (a new program is undated without one)")
	cmd.Flags().StringVar(&start.Source, "source", "", "the `DOCUMENT` that the edition is taken from")
	cmd.Flags().StringSliceVar(&start.Tables, "table", nil, "copy the inherited table `NAME` into the edition, to edit it there (repeatable)")
	return a.formatFlag(cmd)
}

func (a *app) manualExportCommand() *cobra.Command {
	var edition, output string
	var force bool
	cmd := &cobra.Command{
		Use:     "export PROGRAM",
		Short:   "Write an edition's tables to an xlsx workbook, a sheet a table",
		Example: "  ratebook manual export nc-ncrb -o rates.xlsx",
		Args:    takes(1, 1), ValidArgsFunction: a.completePrograms,
		RunE: func(_ *cobra.Command, args []string) error {
			_, e, err := a.edition(args[0], edition)
			if err != nil {
				return err
			}
			if output == "" {
				output = e.Program.Name + "-" + e.Name + ".xlsx"
			}
			err = checkNewWorkbook(output, force)
			if err != nil {
				return err
			}
			if err := atomicfile.Write(output, func(w io.Writer) error { return workbook.Write(w, e) }); err != nil {
				return err
			}
			exported := terminal.Export{File: output, Program: e.Program.Name, Edition: e.Name, Hash: e.Hash(), Tables: len(e.Tables)}
			return a.print(exported, func(w io.Writer) error { return terminal.Exported(w, exported) })
		},
	}
	cmd.Flags().StringVar(&edition, "edition", "", "export the edition in force on `DATE` (default the latest)")
	cmd.Flags().StringVarP(&output, "output", "o", "", "write to `FILE` (default PROGRAM-EDITION.xlsx)")
	cmd.Flags().BoolVar(&force, "force", false, "replace the file if it exists")
	return a.formatFlag(cmd)
}

// checkNewWorkbook refuses a name that is not a workbook's or, unless force is set, that is taken.
func checkNewWorkbook(name string, force bool) error {
	format, _ := sheet.FormatOf(name)
	if format != sheet.XLSX {
		return fmt.Errorf("%s is not the name of a workbook; end it with .xlsx", name)
	}
	_, err := os.Lstat(name)
	if err == nil && !force {
		return fmt.Errorf("%s is there already; name another file with -o, or pass --force to replace it", name)
	}
	return nil
}

func (a *app) manualImportCommand() *cobra.Command {
	var in scaffold.Import
	cmd := &cobra.Command{
		Use:   "import WORKBOOK DIR",
		Short: "Make an edition of the tables that were changed in an exported workbook",
		Long: `Make an edition in DIR that holds the tables that were changed in an exported workbook, and show the changes.
Nothing is written if no table changed, if one has a fault, or if a file would be replaced without --force.`,
		Example: `  ratebook manual import rates.xlsx my-manuals --edition 2027-01-01 --source "Circular 26-4"`,
		Args:    takes(2, 2),
		RunE: func(_ *cobra.Command, args []string) error {
			in.Workbook = args[0]
			imported, err := scaffold.In(args[1], a.manualDirs()).Import(in)
			if err != nil {
				return err
			}
			for _, note := range imported.Notes {
				fmt.Fprintln(a.stderr, "ratebook:", note)
			}
			return a.print(imported, func(w io.Writer) error { return terminal.Imported(w, imported, args[1]) })
		},
	}
	cmd.Flags().StringVar(&in.Edition, "edition", "", "the edition's first day, a `DATE` (default the workbook's own edition, if that is in DIR)")
	cmd.Flags().StringVar(&in.Source, "source", "", "the `DOCUMENT` that a new edition is taken from")
	cmd.Flags().BoolVar(&in.Force, "force", false, "replace tables that the edition has already")
	return a.formatFlag(cmd)
}
