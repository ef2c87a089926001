package cli

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/internal/report"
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
			collectSeldom(800) // so that a bundled manual loads with no collection at all
			r, err := a.readRisk(args, sets)
			if err != nil {
				return err
			}
			c, err := a.catalog()
			if err != nil {
				return err
			}
			res := c.Quote(policy.WithoutOwnFields(c, r))
			return found(res.Status != result.Rated, a.print(res, func(w io.Writer) error { return report.Worksheet(w, res) }))
		},
	}
	setFlag(cmd, &sets)
	return a.formatFlag(cmd)
}

func setFlag(cmd *cobra.Command, sets *[]string) {
	cmd.Flags().StringArrayVar(sets, "set", nil, "give a field as `name=value` (repeatable)")
}

// readRisk reads the file that args names, if it names one, and applies the --set flags.
func (a *app) readRisk(args, sets []string) (risk.Risk, error) {
	changes, err := risk.FromPairs(sets)
	switch {
	case err != nil:
		return nil, fmt.Errorf("--set %w", err)
	case len(args) == 0 && len(sets) == 0:
		return nil, errors.New("give a risk: a JSON file, - for standard input, or --set name=value")
	case len(args) == 0:
		return changes, nil
	}
	name, in := "standard input", a.stdin
	if args[0] != "-" {
		f, err := os.Open(args[0])
		if err != nil {
			return nil, err
		}
		defer func() { _ = f.Close() }() // it is only read
		name, in = args[0], f
	}
	r, err := risk.Read(in)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return r.With(changes), nil
}
