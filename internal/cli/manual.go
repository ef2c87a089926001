package cli

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ratebook-go/ratebook/internal/manual/examples"
	"github.com/ratebook-go/ratebook/internal/manual/spelling"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/report/terminal"
)

func init() { register((*app).manualCommand) }

func (a *app) manualCommand() *cobra.Command {
	return group("manual", "List, check, test, compare and extend the manuals",
		a.manualListCommand(), a.manualShowCommand(), a.manualCheckCommand(), a.manualTestCommand(), a.manualDiffCommand(),
		a.manualNewCommand(), a.manualSupplementCommand(), a.manualExportCommand(), a.manualImportCommand(), a.manualPagesCommand(),
		a.manualRaterCommand())
}

// catalog opens the manuals, and says on standard error which programs are faulty.
func (a *app) catalog(more ...string) (*catalog.Catalog, error) {
	c, err := a.quietCatalog(more...)
	if err == nil {
		a.reportFaults(c, "")
	}
	return c, err
}

// quietCatalog opens the manuals with any more folders on top, and leaves their faults for the caller to report.
func (a *app) quietCatalog(more ...string) (*catalog.Catalog, error) {
	return catalog.OpenWithFaults(append(a.manualDirs(), more...)...)
}

// filedCatalog is quietCatalog without the company's defaults, for work on the manuals themselves.
func (a *app) filedCatalog() (*catalog.Catalog, error) {
	c, err := a.quietCatalog()
	if err == nil && c.Company() != nil {
		return catalog.OpenAsFiled(a.manualDirs()...)
	}
	return c, err
}

// reportFaults writes the faults that have not been written yet, but for those of one program, which the caller returns as its error.
func (a *app) reportFaults(c *catalog.Catalog, except string) {
	for _, f := range c.Faulty() {
		text := f.Error()
		if spelling.Fold(f.Program) != spelling.Fold(except) && !slices.Contains(a.faultsSaid, text) {
			a.faultsSaid = append(a.faultsSaid, text)
			fmt.Fprintln(a.stderr, "ratebook:", text)
		}
	}
}

// completePrograms offers the programs' names as a command's first argument.
func (a *app) completePrograms(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
	c, err := a.quietCatalog()
	if err == nil && len(args) == 0 {
		return c.Names(), cobra.ShellCompDirectiveNoFileComp
	}
	return nil, cobra.ShellCompDirectiveDefault
}

// programsNamed returns the programs of those names, or all of them if there are none. It gives the names of the faulty ones apart.
func programsNamed(c *catalog.Catalog, names []string) (sound []*catalog.Program, faulty []string, err error) {
	if len(names) == 0 {
		names = c.Names()
	}
	for _, name := range names {
		p, err := c.Program(name)
		fault, isFaulty := errors.AsType[*catalog.FaultyError](err)
		switch {
		case isFaulty:
			faulty = append(faulty, fault.Program)
		case err != nil:
			return nil, nil, err
		default:
			sound = append(sound, p)
		}
	}
	return sound, faulty, nil
}

// edition returns a program with its edition in force on a date, or its latest if the date is empty.
func (a *app) edition(program, date string) (*catalog.Program, *catalog.Edition, error) {
	c, err := a.filedCatalog()
	if err != nil {
		return nil, nil, err
	}
	a.reportFaults(c, program)
	return c.Edition(program, date)
}

func (a *app) manualListCommand() *cobra.Command {
	return a.formatFlag(&cobra.Command{
		Use: "list", Short: "List the programs and their editions", Args: takes(0, 0),
		RunE: func(*cobra.Command, []string) error {
			c, err := a.filedCatalog()
			if err != nil {
				return err
			}
			a.reportFaults(c, "")
			listings, err := c.Listings()
			if err != nil {
				return err
			}
			infos := make([]catalog.ProgramInfo, len(listings))
			for i, l := range listings {
				infos[i] = l.ProgramInfo
			}
			return a.print(listings, func(w io.Writer) error { return terminal.Programs(w, infos) })
		},
	})
}

func (a *app) manualTestCommand() *cobra.Command {
	return a.formatFlag(&cobra.Command{
		Use: "test [PROGRAM]...", Short: "Run the manuals' examples, and list the steps and rules that none reaches", ValidArgsFunction: a.completePrograms,
		RunE: func(_ *cobra.Command, args []string) error {
			c, err := a.filedCatalog()
			if err != nil {
				return err
			}
			a.reportFaults(c, "")
			programs, faulty, err := programsNamed(c, args)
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
			err = a.print(reports, func(w io.Writer) error { return terminal.Examples(w, reports) })
			if err == nil && len(faulty) > 0 {
				return fmt.Errorf("the examples of %s were not run; correct the faults above", strings.Join(faulty, ", "))
			}
			return exitOneIf(failed, err)
		},
	})
}
