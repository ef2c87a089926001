package cli

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/ratebook-go/ratebook/internal/manual/examples"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/report/terminal"
)

func init() { register((*app).manualCommand) }

func (a *app) manualCommand() *cobra.Command {
	return group("manual", "List, check, test, compare and extend the manuals",
		a.manualListCommand(), a.manualShowCommand(), a.manualCheckCommand(), a.manualTestCommand(), a.manualDiffCommand(),
		a.manualNewCommand(), a.manualSupplementCommand(), a.manualExportCommand(), a.manualImportCommand())
}

// completePrograms offers the programs' names as a command's first argument.
func (a *app) completePrograms(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
	c, err := a.catalog()
	if err == nil && len(args) == 0 {
		return c.Names(), cobra.ShellCompDirectiveNoFileComp
	}
	return nil, cobra.ShellCompDirectiveDefault
}

// programs returns the programs that args names, or all of them, as filed: without the company's defaults.
func (a *app) programs(args []string) (*catalog.Catalog, []*catalog.Program, error) {
	c, err := a.catalog()
	if err == nil && c.Company() != nil {
		c, err = catalog.OpenAsFiled(a.manualDirs()...)
	}
	if err != nil {
		return nil, nil, err
	}
	if len(args) == 0 {
		args = c.Names()
	}
	programs := make([]*catalog.Program, len(args))
	for i, name := range args {
		programs[i], err = c.Program(name)
		if err != nil {
			return nil, nil, err
		}
	}
	return c, programs, nil
}

// edition returns a program with its edition in force on a date, or its latest if the date is empty.
func (a *app) edition(program, date string) (*catalog.Program, *catalog.Edition, error) {
	_, programs, err := a.programs([]string{program})
	if err != nil {
		return nil, nil, err
	}
	e, err := programs[0].Named(date)
	return programs[0], e, err
}

func (a *app) manualListCommand() *cobra.Command {
	return a.formatFlag(&cobra.Command{
		Use: "list", Short: "List the programs and their editions", Args: takes(0, 0),
		RunE: func(*cobra.Command, []string) error {
			_, programs, err := a.programs(nil)
			if err != nil {
				return err
			}
			var infos []catalog.ProgramInfo
			for _, p := range programs {
				infos = append(infos, p.Info())
			}
			return a.print(infos, func(w io.Writer) error { return terminal.Programs(w, infos) })
		},
	})
}

func (a *app) manualShowCommand() *cobra.Command {
	var edition string
	cmd := &cobra.Command{
		Use:   "show PROGRAM [INPUT or TABLE]",
		Short: "Show a program's editions, inputs and tables, or one input or table in full",
		Args:  takes(1, 2), ValidArgsFunction: a.completePrograms,
		RunE: func(_ *cobra.Command, args []string) error {
			p, e, err := a.edition(args[0], edition)
			if err != nil {
				return err
			}
			overview := p.Overview(e)
			if len(args) == 1 {
				return a.print(overview, func(w io.Writer) error { return terminal.Overview(w, overview) })
			}
			in := e.Field(args[1])
			if in != nil {
				info := overview.Inputs[in.Index]
				return a.print(info, func(w io.Writer) error { return terminal.Input(w, info) })
			}
			table, err := e.TableDetail(args[1])
			if err != nil {
				return err
			}
			return a.print(table, func(w io.Writer) error { return terminal.Table(w, table) })
		},
	}
	cmd.Flags().StringVar(&edition, "edition", "", "show the edition in force on `DATE` (default the latest)")
	return a.formatFlag(cmd)
}

func (a *app) manualTestCommand() *cobra.Command {
	return a.formatFlag(&cobra.Command{
		Use: "test [PROGRAM]...", Short: "Run the manuals' examples, and list the steps and rules that none reaches", ValidArgsFunction: a.completePrograms,
		RunE: func(_ *cobra.Command, args []string) error {
			c, programs, err := a.programs(args)
			if err != nil {
				return err
			}
			reports := make([]examples.Report, len(programs))
			failed := false
			for i, p := range programs {
				reports[i], err = examples.Test(c, p)
				if err != nil {
					return err
				}
				failed = failed || reports[i].Failed > 0
			}
			return exitOneIf(failed, a.print(reports, func(w io.Writer) error { return terminal.Examples(w, reports) }))
		},
	})
}
