package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/ratebook-go/ratebook/internal/company"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

func init() { register((*app).initCommand) }

func (a *app) initCommand() *cobra.Command {
	var name, address string
	cmd := &cobra.Command{
		Use:   "init DIR",
		Short: "Start an insurer's folder, with its name, defaults and agents' authority",
		Long: `Write DIR/company.hcl: the insurer's name and addresses, its defaults for the inputs that are its own to set, and
agents' authority, which starts at no back-dating and 90 days ahead. Other commands read it with --manuals DIR.`,
		Example: `  ratebook init company --name "Example Mutual"
  ratebook serve --manuals company`,
		Args: takes(1, 1),
		RunE: func(_ *cobra.Command, args []string) error { return a.startCompany(args[0], name, address) },
	}
	cmd.Flags().StringVar(&name, "name", "", "the insurer's `NAME`")
	cmd.Flags().StringVar(&address, "address", "", "the insurer's `ADDRESS`")
	return cmd
}

func (a *app) startCompany(dir, name, address string) error {
	entries, _ := os.ReadDir(dir) // it need not exist yet
	if catalog.IsProgramFolder(entries) {
		return fmt.Errorf("%s is one program's own folder; name the folder that holds the programs, or a new one", dir)
	}
	// RATEBOOK_MANUALS may already name the folder that is about to be made.
	dirs := slices.DeleteFunc(a.manualDirs(), func(other string) bool { return len(entries) == 0 && filepath.Clean(other) == filepath.Clean(dir) })
	settable, err := settableInputs(dirs)
	if err != nil {
		return err
	}
	path, err := company.Start(dir, name, address, settable)
	if err != nil {
		return err
	}
	fmt.Fprintf(a.stderr, "Wrote %s. Edit it, and give other commands --manuals %s, or set RATEBOOK_MANUALS.\n", path, dir)
	return nil
}

// settableInputs lists the programs that leave some input to the insurer.
func settableInputs(dirs []string) ([]company.Settable, error) {
	manuals, err := catalog.OpenAsFiled(dirs...)
	if err != nil {
		return nil, err
	}
	programs, err := manuals.Programs()
	if err != nil {
		return nil, err
	}
	var settable []company.Settable
	for _, p := range programs {
		inputs, err := p.InsurerInputs()
		if err != nil {
			return nil, err
		}
		if len(inputs) > 0 {
			settable = append(settable, company.Settable{Program: p.Name, Inputs: inputs})
		}
	}
	return settable, nil
}
