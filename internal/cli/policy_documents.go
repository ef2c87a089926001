package cli

import (
	"cmp"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/ratebook-go/ratebook/internal/atomicfile"
	"github.com/ratebook-go/ratebook/internal/fspath"
	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/ledger"
	"github.com/ratebook-go/ratebook/internal/report"
	"github.com/ratebook-go/ratebook/internal/report/pdf"
	"github.com/ratebook-go/ratebook/internal/report/terminal"
)

func (a *policyApp) documentsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "documents NUMBER",
		Short: "List the documents that a policy has, and what each lacks before it is mailed",
		Args:  takes(1, 1),
		RunE: a.withPolicy(func(l *ledger.Ledger, p *policy.Policy) error {
			manuals, err := a.catalog()
			if err != nil {
				return err
			}
			documents := pdf.Documents(manuals, p, l.Today())
			return a.print(documents, func(w io.Writer) error { return terminal.Documents(w, documents) })
		}),
	}
	return a.formatFlag(cmd)
}

func (a *policyApp) pdfCommand() *cobra.Command {
	var out string
	var r pdf.Request
	cmd := &cobra.Command{
		Use:   "pdf NUMBER [DOCUMENT]",
		Short: "Write a policy's declarations, evidence of insurance or a notice as a PDF",
		Long: `Write one of a policy's documents as a PDF. DOCUMENT is one that "ratebook policy documents" lists, or a kind, for the
latest of that kind: declarations (the default), evidence, cancellation, nonrenewal or reinstatement.
What it lacks before it can be mailed is said on standard error.`,
		Example: `  ratebook policy pdf P000001
  ratebook policy pdf P000001 evidence-1 -o lender.pdf`,
		Args: takes(1, 2),
	}
	cmd.RunE = a.withPolicy(func(l *ledger.Ledger, p *policy.Policy) error {
		manuals, err := a.catalog()
		if err != nil {
			return err
		}
		r.Document = cmd.Flags().Arg(1)
		r.Today = l.Today()
		file, err := pdf.Render(manuals, p, r)
		if err != nil {
			return err
		}
		return a.writeDocument(file, out)
	})
	flags := cmd.Flags()
	flags.StringVarP(&out, "output", "o", "", "write to `FILE`, or - for standard output (default NUMBER.pdf, or NUMBER-DOCUMENT.pdf)")
	flags.StringVar(&r.Date, "date", "", "show the coverage in force on `DATE`, in declarations or evidence")
	flags.BoolVar(&r.NoWorksheet, "no-worksheet", false, "leave out the pages for the insurer's file, which follow the declarations")
	return cmd
}

// writeDocument writes a PDF to a file, to its usual name if out is "", or to standard output if that is "-".
func (a *policyApp) writeDocument(file *pdf.File, out string) error {
	write := func(w io.Writer) error {
		_, err := w.Write(file.Content)
		return err
	}
	for _, lack := range file.Lacking {
		fmt.Fprintln(a.stderr, "before mailing:", report.Printable(lack))
	}
	out = cmp.Or(out, file.Name)
	switch {
	case out == "-":
		return write(a.stdout)
	case fspath.Same(out, dbLocation(a.db)):
		return fmt.Errorf("%s is the database; name another file", out)
	}
	err := atomicfile.Write(out, write)
	if err == nil {
		fmt.Fprintln(a.stderr, "Wrote", out)
	}
	return err
}
