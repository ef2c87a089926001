package web

import (
	"context"
	"encoding/csv"
	"errors"
	"io"
	"os"
	"slices"

	"github.com/ratebook-go/ratebook/internal/book"
	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/policy/ledger"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/server/access"
)

// A policyBook is one program's policies in force, as a book in a temporary file.
type policyBook struct {
	file *os.File
	rows int
}

// policiesInForce exports today's into a file in dir. The caller must close the book.
func (s *Site) policiesInForce(ctx context.Context, program, dir string) (*policyBook, error) {
	file, err := os.CreateTemp(dir, "policies-")
	if err != nil {
		return nil, err
	}
	b := &policyBook{file: file}
	exported, export := io.Pipe()
	go func() {
		_, err := s.Ledger.Export(ctx, access.Actor(ctx), "", ledger.View{}, export, sheet.CSV)
		export.CloseWithError(err)
	}()
	err = b.keep(exported, program)
	exported.CloseWithError(err)
	if err != nil {
		b.close()
		return nil, err
	}
	return b, nil
}

// keep copies the header and one program's rows.
func (b *policyBook) keep(export io.Reader, program string) error {
	in := csv.NewReader(export)
	in.LazyQuotes = true
	out := csv.NewWriter(b.file)
	header, err := in.Read()
	if err != nil {
		return err
	}
	column := slices.Index(header, manual.FieldProgram)
	err = out.Write(header)
	for err == nil {
		var row []string
		row, err = in.Read()
		if err == nil && row[column] == program {
			b.rows++
			err = out.Write(row)
		}
	}
	if !errors.Is(err, io.EOF) {
		return err
	}
	out.Flush()
	return out.Error()
}

func (b *policyBook) open(manuals *catalog.Catalog) (*book.Book, error) {
	if _, err := b.file.Seek(0, io.SeekStart); err != nil {
		return nil, err
	}
	return book.Open(manuals, b.file, book.Options{Name: "the policies in force"})
}

func (b *policyBook) close() {
	_ = errors.Join(b.file.Close(), os.Remove(b.file.Name())) // its folder is removed in any case
}
