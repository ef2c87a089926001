package cli

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/report/terminal"
)

func (a *app) manualShowCommand() *cobra.Command {
	var edition string
	var rules bool
	cmd := &cobra.Command{
		Use:   "show PROGRAM [NAME]",
		Short: "Show a program's editions, inputs and tables, one input or table in full, or its rules",
		Example: `  ratebook manual show nc-ncrb deductible
  ratebook manual show nc-ncrb --rules --edition 2020-07-01
  ratebook manual show nc-ncrb --rules minimum_premium`,
		Args: takes(1, 2), ValidArgsFunction: a.completePrograms,
		RunE: func(_ *cobra.Command, args []string) error {
			p, e, err := a.edition(args[0], edition)
			if err != nil {
				return err
			}
			name := ""
			if len(args) > 1 {
				name = args[1]
			}
			if rules {
				return a.showRules(e, name)
			}
			return a.showOverview(p, e, name)
		},
	}
	cmd.Flags().StringVar(&edition, "edition", "", "show the edition in force on `DATE` (default the latest)")
	cmd.Flags().BoolVar(&rules, "rules", false, "print the rules in force, ready to paste into an override; NAME picks a block, as fire or premium.fire, or a type")
	return a.formatFlag(cmd)
}

func (a *app) showRules(e *catalog.Edition, name string) error {
	rules, err := e.Rules(name)
	if err != nil {
		return err
	}
	return a.print(rules, func(w io.Writer) error { return terminal.Rules(w, rules) })
}

// showOverview prints the program, or the input, list or table of that name.
func (a *app) showOverview(p *catalog.Program, e *catalog.Edition, name string) error {
	overview := p.Overview(e)
	if name == "" {
		return a.print(overview, func(w io.Writer) error { return terminal.Overview(w, overview) })
	}
	in := e.Field(name)
	if in != nil {
		info := overview.Inputs[in.Index]
		return a.print(info, func(w io.Writer) error { return terminal.Input(w, info) })
	}
	list := e.List(name)
	if list != nil {
		info := overview.Lists[list.Index]
		return a.print(info, func(w io.Writer) error { return terminal.List(w, info, overview.Inputs) })
	}
	table, err := e.TableDetail(name)
	if err != nil {
		return err
	}
	return a.print(table, func(w io.Writer) error { return terminal.Table(w, table) })
}
