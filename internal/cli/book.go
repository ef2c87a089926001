package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/ratebook-go/ratebook/internal/atomicfile"
	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/report"
)

const bookHelp = `BOOK is a CSV, TSV, xlsx, JSON or Parquet file with a row for each risk, plain or in gzip or zip, or - for standard input.
Its columns are named for the fields that "ratebook manual show PROGRAM" lists, or by their usual other names.`

// bookFlags are the flags of every command that reads a book.
type bookFlags struct {
	sheet, output, format string
	mappingFlags
	edition string // of rate alone
	items   bool   // of rate alone
	details string // a further output, if the command has one
	silent  bool   // the command writes nothing to standard output until the book is read

	prepare func(*book.Options) // sets the options that the command itself needs, if any
}

func (f *bookFlags) add(cmd *cobra.Command, outputHelp string, formats ...string) {
	f.addReading(cmd)
	f.addWriting(cmd, outputHelp, formats...)
}

func (f *bookFlags) addReading(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.sheet, "sheet", "", "read the worksheet of this `name` (default: the one whose header fits best)")
	f.mappingFlags.add(cmd)
	cmd.Args = takes(1, 1)
}

func (f *bookFlags) addWriting(cmd *cobra.Command, outputHelp string, formats ...string) {
	flags := cmd.Flags()
	flags.StringVarP(&f.output, "output", "o", "", outputHelp)
	flags.StringVar(&f.format, "format", "", "the `format` to write: "+strings.Join(formats, ", ")+" (default: "+formats[0]+", or by the extension of -o)")
	must(cmd.RegisterFlagCompletionFunc("format", cobra.FixedCompletions(formats, cobra.ShellCompDirectiveNoFileComp)))
}

func (f *bookFlags) toFile() bool { return f.output != "" && f.output != "-" }

// withBook opens the book at path and calls use, with a context that an
// interrupt ends. It first checks that no output would replace the book.
func (a *app) withBook(ctx context.Context, path string, f *bookFlags, use func(context.Context, *book.Book) error) error {
	mapping, err := f.mapping()
	if err != nil {
		return err
	}
	opts := book.Options{Sheet: f.sheet, Mapping: mapping, Items: f.items}
	if f.prepare != nil {
		f.prepare(&opts)
	}
	opts.Edition, err = dateFlag("--edition", f.edition)
	if err != nil {
		return err
	}
	err = f.checkMappingFiles(f.output, f.details)
	if err != nil {
		return err
	}
	c, err := a.catalog()
	if err != nil {
		return err
	}
	in := a.stdin
	opts.Name = "stdin"
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return fmt.Errorf("cannot read %s: %w", path, errors.Unwrap(err))
		}
		defer func() { _ = file.Close() }() // it is only read
		in = file
		opts.Name = path
	}
	info := statOf(in)
	if err := a.checkFiles(opts.Name, info, f.output, f.details, cmp.Or(f.saveMapping, f.output)); err != nil {
		return err
	}

	ctx, stop := untilInterrupted(ctx)
	defer stop()
	if info == nil || !info.Mode().IsRegular() {
		in = interruptible(ctx, in)
	}
	showBar := isTerminal(a.stderr) && (f.toFile() || !isTerminal(a.stdout) || f.silent)
	bar := &progress{out: a.stderr, started: time.Now()}
	// The first rows come once the manuals have loaded, which frequent collection would only slow.
	limitMemory := sync.OnceFunc(func() { setGCPercent(bookGCPercent) })
	defer bar.clear()
	opts.Progress = func(at book.Progress) {
		limitMemory()
		if showBar {
			bar.show(at)
		}
	}
	b, err := book.Open(c, in, opts)
	if err == nil {
		defer b.Close()
		err = use(ctx, b)
	}
	if err == nil {
		err = f.save(mapping)
	}
	return ifInterrupted(err, "no file was written")
}

func statOf(stream any) os.FileInfo {
	if f, ok := stream.(*os.File); ok {
		info, err := f.Stat()
		if err == nil {
			return info
		}
	}
	return nil
}

func isTerminal(stream any) bool {
	f, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(f.Fd()))
}

func (a *app) checkFiles(name string, input os.FileInfo, outputs ...string) error {
	switch {
	case input == nil:
		return nil
	case input.IsDir():
		return fmt.Errorf("%s is a folder; name the book's file", name)
	case !input.Mode().IsRegular():
		return nil
	}
	for _, path := range outputs {
		output, _ := os.Stat(path)
		if path == "" || path == "-" {
			path = "standard output"
			output = statOf(a.stdout)
		}
		if output != nil && os.SameFile(input, output) {
			return fmt.Errorf("%s is the book itself, which is never replaced; write to another file", path)
		}
	}
	return nil
}

// interruptible lets go of a pipe or a terminal that has gone quiet, once ctx ends.
func interruptible(ctx context.Context, in io.Reader) io.Reader {
	r, w := io.Pipe()
	context.AfterFunc(ctx, func() { w.CloseWithError(ctx.Err()) })
	go func() {
		_, err := io.Copy(w, in)
		w.CloseWithError(err)
	}()
	return r
}

// A progress is a bar that appears only if the run takes a while.
type progress struct {
	out     io.Writer
	started time.Time
	unit    string // what is counted, if not rows
	bar     *progressbar.ProgressBar
}

func (p *progress) show(at book.Progress) {
	if time.Since(p.started) < 300*time.Millisecond {
		return
	}
	if p.bar == nil {
		p.bar = progressbar.NewOptions64(cmp.Or(at.Size, -1), progressbar.OptionSetWriter(p.out), progressbar.OptionSetWidth(30),
			progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionSetSpinnerChangeInterval(0), progressbar.OptionClearOnFinish())
	}
	// A bar that cannot be drawn is no reason to stop.
	p.bar.Describe(report.Grouped(at.Rows) + " " + cmp.Or(p.unit, "rows"))
	if at.Size > 0 {
		at.Read = min(at.Read, at.Size-1) // decoded text can outgrow its file
	}
	_ = p.bar.Set64(at.Read)
}

func (p *progress) clear() {
	if p.bar != nil {
		_ = p.bar.Clear()
	}
}

// writeTo calls write with a file that appears only if it succeeds, or with standard output.
func (a *app) writeTo(path string, binary bool, write func(io.Writer) error) error {
	switch {
	case path != "" && path != "-":
		return atomicfile.Write(path, write)
	case binary && isTerminal(a.stdout):
		return errors.New("an xlsx or Parquet file cannot be shown on a terminal; name a file with -o")
	}
	return write(a.stdout)
}

// rowFormats are those of the commands that write a row for each risk.
var rowFormats = []string{"csv", "tsv", "xlsx", "jsonl", "json", "parquet"}

// rowFormatOf returns the format that a file's extension names, and CSV for one that names none.
func rowFormatOf(path string) (sheet.Format, error) {
	if format, ok := sheet.FormatOf(path); ok {
		return format, nil
	}
	ext := strings.ToLower(filepath.Ext(path))
	switch ext {
	case ".xls", ".xlsm", ".xlsb", ".ods", ".pdf", ".html", ".xml", ".gz", ".zip":
		return "", fmt.Errorf("cannot write rows as %s; end the name with .csv, .tsv, .xlsx, .jsonl, .json or .parquet", ext)
	}
	return sheet.CSV, nil
}

// rowFormat returns the format for the rows. With -o, --format json asks for the summary as JSON instead.
func (f *bookFlags) rowFormat() (sheet.Format, error) {
	if f.format == "" || f.format == "text" || f.format == "json" && f.toFile() {
		return rowFormatOf(f.output)
	}
	format, ok := sheet.ParseFormat(f.format)
	if !ok {
		return "", fmt.Errorf("--format %q is not known; use %s", f.format, strings.Join(rowFormats, ", "))
	}
	return format, nil
}

// writeRows runs a command that writes a row for each risk, and prints its summary.
func writeRows[S any](cmd *cobra.Command, a *app, path string, f *bookFlags,
	run func(*book.Book, context.Context, io.Writer, sheet.Format) (*S, error), text func(io.Writer, *S) error,
) (summary *S, err error) {
	format, err := f.rowFormat()
	if err != nil {
		return nil, err
	}
	err = a.withBook(cmd.Context(), path, f, func(ctx context.Context, b *book.Book) error {
		return a.writeTo(f.output, format.Binary(), func(w io.Writer) (err error) {
			summary, err = run(b, ctx, w, format)
			return err
		})
	})
	switch {
	case err != nil:
		return nil, err
	case f.format == "json" && f.toFile():
		return summary, writeJSON(a.stdout, summary)
	}
	return summary, text(a.stderr, summary)
}
