package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/report/impact"
	"github.com/ratebook-go/ratebook/internal/report/terminal"
)

func init() { register((*app).impactCommand) }

var impactWriters = map[string]func(io.Writer, *book.ImpactReport) error{
	"text": terminal.Impact, "txt": terminal.Impact,
	"html": impact.HTML, "htm": impact.HTML,
	"xlsx": impact.Workbook,
	"pdf":  impact.PDF,
	"json": func(w io.Writer, r *book.ImpactReport) error { return writeJSON(w, r) },
}

type impactFlags struct {
	bookFlags
	from, to     string
	by, proposed []string
	top          int
	figures      map[string]*string // by option
}

func (a *app) impactCommand() *cobra.Command {
	f := impactFlags{bookFlags: bookFlags{silent: true}}
	cmd := &cobra.Command{
		Use:   "impact BOOK [--from DATE] --to DATE",
		Short: "Show what a change of edition does to a book",
		Long: `Rate a book on the editions in force on two dates, and report the change. Only the edition changes: each risk keeps its
effective date, and so its age. Without --from, each risk starts from its own edition.
For a proposed edition, give its folder with --manuals and its first day with --to.
The report has SERFF's figures and the dislocation, both before and under any renewal cap.

` + bookHelp,
		Example: `  ratebook impact book.csv --from 2020-07-01 --to 2021-11-01 -o impact.html
  ratebook impact book.csv --from 2021-11-01 --to 2027-01-01 --manuals my-manuals --by peril,agency
  ratebook impact book.csv --from 2026-12-31 --to 2027-01-01 --manuals filing --cap 10% --indicated 9.4% -o impact.pdf
  ratebook impact book.csv --proposed my-supplement --details changes.csv`,
		RunE: func(cmd *cobra.Command, args []string) error { return a.impact(cmd.Context(), args[0], &f) },
	}
	f.add(cmd, "write the report to `OUT`", "text", "json", "xlsx", "html", "pdf")
	flags := cmd.Flags()
	flags.StringVar(&f.from, "from", "", "compare from the editions in force on this `DATE` (default: each risk's own)")
	flags.StringVar(&f.to, "to", "", "compare to the editions in force on this `DATE`")
	flags.StringArrayVar(&f.proposed, "proposed", nil, "like --manuals, but lay `DIR` over the \"to\" side alone; a date left out is then each risk's own")
	flags.StringSliceVar(&f.by, "by", nil, "break the change down by these `names`: peril, coverage, or any field or column (default: peril,territory,form)")
	flags.IntVar(&f.top, "top", 10, "list the `N` largest movers each way")
	flags.StringVar(&f.details, "details", "", "also write every row, with both totals, to `FILE`")
	f.figures = map[string]*string{}
	for option, help := range map[string]string{
		book.OptionCap:         "try a renewal cap of this `PERCENT` on increases, in place of the manual's",
		book.OptionCapDecrease: "try a renewal cap of this `PERCENT` on decreases",
		book.OptionIndicated:   "give the filing's figures this indicated change, a `PERCENT`",
	} {
		f.figures[option] = flags.String(option, "", help)
	}
	must(cmd.MarkFlagDirname("proposed"))
	return cmd
}

func (a *app) impactOptions(f *impactFlags) (opts book.ImpactOptions, err error) {
	opts.By = f.by
	opts.Top = f.top
	if f.top < 1 || f.top > book.MaxTop {
		return opts, fmt.Errorf("--top %d is out of range; use 1 to %d", f.top, book.MaxTop)
	}
	if len(f.proposed) == 0 && f.to == "" {
		return opts, errors.New("give --to DATE, and --from DATE unless each risk starts from its own edition; ratebook manual list shows when each edition starts")
	}
	if f.details == "-" || f.details != "" && filepath.Clean(f.details) == filepath.Clean(f.output) {
		return opts, errors.New("--details needs a file of its own, apart from the report")
	}
	err = opts.SetFigures(func(option string) string { return *f.figures[option] })
	if err != nil {
		return opts, fmt.Errorf("--%w", err)
	}
	opts.From, err = dateFlag("--from", f.from)
	if err != nil {
		return opts, err
	}
	opts.To, err = dateFlag("--to", f.to)
	if err != nil {
		return opts, err
	}
	opts.DetailsFormat, err = rowFormatOf(f.details)
	if err == nil && len(f.proposed) > 0 {
		opts.Proposed, err = a.catalog(f.proposed...)
	}
	return opts, err
}

// dateFlag returns nil for a flag that was not given.
func dateFlag(flag, text string) (*civil.Date, error) {
	if text == "" {
		return nil, nil
	}
	date, err := civil.Parse(text)
	if err != nil {
		return nil, fmt.Errorf("%s %q %w", flag, text, err)
	}
	return &date, nil
}

func (a *app) impact(ctx context.Context, path string, f *impactFlags) error {
	format := strings.ToLower(cmp.Or(f.format, strings.TrimPrefix(filepath.Ext(f.output), "."), "text"))
	write := impactWriters[format]
	if write == nil {
		return fmt.Errorf("the report cannot be written as %s; use text, json, xlsx, html or pdf, or --details FILE for a row for each risk", format)
	}
	opts, err := a.impactOptions(f)
	if err != nil {
		return err
	}
	var r *book.ImpactReport
	err = a.withBook(ctx, path, &f.bookFlags, func(ctx context.Context, b *book.Book) error {
		run := func(details io.Writer) (err error) {
			opts.Details = details
			r, err = b.Impact(ctx, opts)
			return err
		}
		if f.details == "" {
			return run(nil)
		}
		return a.writeTo(f.details, opts.DetailsFormat.Binary(), run)
	})
	if err != nil {
		return err
	}
	err = errors.Join(terminal.SourceNotes(a.stderr, r.Source), a.writeTo(f.output, format == "xlsx" || format == "pdf", func(w io.Writer) error { return write(w, r) }))
	if err == nil && f.toFile() {
		err = terminal.ImpactHeadline(a.stderr, r)
	}
	return exitOneIf(r.Compared < r.Policies, err)
}
