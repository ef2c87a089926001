package cli

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ratebook-go/ratebook/internal/atomicfile"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/report/ratepages"
	"github.com/ratebook-go/ratebook/internal/report/terminal"
)

func (a *app) manualPagesCommand() *cobra.Command {
	var edition, from, output string
	cmd := &cobra.Command{
		Use:   "pages PROGRAM",
		Short: "Print an edition as rate pages, in a PDF",
		Long: `Print an edition as rate pages: the contents, the order of calculation in words, and the tables with their
citations and standings. With --from, each rule and figure that differs from that edition is marked.`,
		Example: `  ratebook manual pages nc-ncrb -o pages.pdf
  ratebook manual pages nc-ncrb --edition 2020-07-01 --from 2019-02-01 -o pages.pdf`,
		Args: takes(1, 1), ValidArgsFunction: a.completePrograms,
		RunE: func(_ *cobra.Command, args []string) error {
			p, e, err := a.edition(args[0], edition)
			if err != nil {
				return err
			}
			var earlier *catalog.Edition
			if from != "" {
				earlier, err = comparedWith(p, from, e)
			}
			if err != nil {
				return err
			}
			if output == "" {
				output = p.Name + "-" + e.Name + ".pdf"
			}
			if !strings.EqualFold(filepath.Ext(output), ".pdf") {
				return fmt.Errorf("%s is not the name of a PDF; end it with .pdf", output)
			}
			err = atomicfile.Write(output, func(w io.Writer) error { return ratepages.Write(w, e, earlier) })
			if err != nil {
				return err
			}
			exported := terminal.Export{File: output, Program: p.Name, Edition: e.Name, Hash: e.Hash(), Tables: len(e.Tables)}
			return a.print(exported, func(w io.Writer) error { return terminal.Exported(w, exported) })
		},
	}
	cmd.Flags().StringVar(&edition, "edition", "", "print the edition in force on `DATE` (default the latest)")
	cmd.Flags().StringVar(&from, "from", "", "mark what has changed since the edition in force on `DATE`")
	cmd.Flags().StringVarP(&output, "output", "o", "", "write to `FILE` (default PROGRAM-EDITION.pdf)")
	return a.formatFlag(cmd)
}
