package cli

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/internal/report/terminal"
	"github.com/ratebook-go/ratebook/result"
)

func init() { register((*app).quoteCommand) }

func (a *app) quoteCommand() *cobra.Command {
	var sets []string
	cmd := &cobra.Command{
		Use:   "quote [FILE or -]",
		Short: "Rate one risk and print its worksheet",
		Long: `Rate one risk and print its worksheet. The risk is a JSON object in FILE or on standard input, or --set flags,
or both. "ratebook manual show PROGRAM" lists a program's fields.`,
		Example: `  ratebook quote risk.json
  ratebook quote risk.json --set deductible=500 --format json`,
		Args: takes(0, 1),
		RunE: func(_ *cobra.Command, args []string) error {
			r, err := a.readRisk(args, sets)
			if err != nil {
				return err
			}
			c, err := a.catalog()
			if err != nil {
				return err
			}
			res := c.Quote(policy.WithoutOwnFields(c, r))
			return exitOneIf(res.Status != result.Rated, a.print(res, func(w io.Writer) error { return terminal.Worksheet(w, res) }))
		},
	}
	setFlag(cmd, &sets)
	return a.formatFlag(cmd)
}

func setFlag(cmd *cobra.Command, sets *[]string) {
	cmd.Flags().StringArrayVar(sets, "set", nil, "give a field as `name=value` (repeatable)")
}

func parseSets(sets []string) (risk.Risk, error) {
	fields, err := risk.FromPairs(sets)
	if err != nil {
		return nil, fmt.Errorf("--set %w", err)
	}
	return fields, nil
}

// readRisk reads the file that args names, if it names one, and applies the --set flags.
func (a *app) readRisk(args, sets []string) (risk.Risk, error) {
	changes, err := parseSets(sets)
	switch {
	case err != nil:
		return nil, err
	case len(args) == 0 && len(sets) == 0:
		return nil, errors.New("give a risk: a JSON file, - for standard input, or --set name=value")
	case len(args) == 0:
		return changes, nil
	}
	name := "standard input"
	in := a.stdin
	if args[0] != "-" {
		f, err := os.Open(args[0])
		if err != nil {
			return nil, err
		}
		defer func() { _ = f.Close() }() // it is only read
		name = args[0]
		in = f
	}
	r, err := risk.Read(in)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return r.With(changes), nil
}
