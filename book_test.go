package ratebook_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/ratebook-go/ratebook"
)

var smallBookOptions = ratebook.BookOptions{
	Map: map[string]string{"Bldg Amt": "dwelling"},
	Set: ratebook.Risk{"program": "ma-mpiua", "effective_date": "2010-03-31"},
}

func TestABookIsWrittenAndReadInEveryFormat(t *testing.T) {
	manuals := must(ratebook.Load())
	for _, format := range []ratebook.Format{"", ratebook.CSV, ratebook.TSV, ratebook.XLSX, ratebook.JSONLines, ratebook.JSON} {
		opts := smallBookOptions
		opts.Format = format
		var rated, again bytes.Buffer
		if _, err := manuals.RateBook(t.Context(), strings.NewReader(smallBook), &rated, opts); err != nil {
			t.Fatalf("writing %q: %v", format, err)
		}
		summary, err := manuals.RateBook(t.Context(), iotest.OneByteReader(&rated), &again, smallBookOptions)
		if err != nil {
			t.Fatalf("reading %q: %v", format, err)
		}
		if summary.Rated != 1 || summary.Invalid != 1 || summary.Total != "521" || !strings.Contains(again.String(), ",2010-03-31,rated,521,0,521,") {
			t.Errorf("%q gave %+v and\n%s", format, summary, &again)
		}
	}
}

func TestABookWithListsIsRatedByPolicy(t *testing.T) {
	// The locations are 4.10 x 250 x 0.90 = 923 and 6.30 x 180 x 1.15 = 1,304. The fee is 25, and the tax 109.22.
	const book = "id,program,effective_date,territory,construction,year_built,dwelling\n" +
		"A,sample-landlord,2027-01-01,1,frame,2018,250000\n" +
		"A,,,3,masonry,1987,180000\n"
	var out bytes.Buffer
	summary, err := must(ratebook.Load("samples/manuals")).RateBook(t.Context(), strings.NewReader(book), &out, ratebook.BookOptions{})
	if err != nil {
		t.Fatal(err)
	}
	if summary.Rows != 2 || summary.Rated != 1 || summary.Total != "2361.22" || !strings.Contains(out.String(), ",rated,2227,25,109.22,2361.22,") {
		t.Errorf("got %+v and\n%s", summary, &out)
	}
}

func TestABookThatCannotBeRatedIsExplained(t *testing.T) {
	manuals := must(ratebook.Load())
	pdf := smallBookOptions
	pdf.Format = "pdf"
	for _, c := range []struct {
		book io.Reader
		opts ratebook.BookOptions
		want string
	}{
		{strings.NewReader(""), ratebook.BookOptions{Name: "book.csv"}, "book.csv: the file is empty"},
		{strings.NewReader(smallBook), ratebook.BookOptions{}, "there is no program column"},
		{strings.NewReader(smallBook), ratebook.BookOptions{Sheet: "Policies"}, "only an xlsx file has sheets"},
		{strings.NewReader(smallBook), pdf, `there is no format "pdf"`},
		{io.MultiReader(strings.NewReader(smallBook), iotest.ErrReader(errors.New("the line dropped"))), smallBookOptions, "the line dropped"},
	} {
		var out bytes.Buffer
		_, err := manuals.RateBook(t.Context(), c.book, &out, c.opts)
		if err == nil || !strings.Contains(err.Error(), c.want) || out.Len() > 0 {
			t.Errorf("got %v after %d bytes, want %q and no output", err, out.Len(), c.want)
		}
	}
}

// An endless reader repeats a row for ever.
type endless struct {
	row string
	at  int
}

func (e *endless) Read(p []byte) (int, error) {
	n := copy(p, e.row[e.at:])
	e.at = (e.at + n) % len(e.row)
	return n, nil
}

// A cancelOnPremium is a writer that ends a context when it is given a rated row.
type cancelOnPremium context.CancelFunc

func (cancel cancelOnPremium) Write(p []byte) (int, error) {
	if bytes.Contains(p, []byte(",rated,521,")) {
		cancel()
	}
	return len(p), nil
}

func TestABookStreamsUntilItsContextEnds(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	lines := strings.SplitAfter(smallBook, "\n")
	book := io.MultiReader(strings.NewReader(lines[0]), &endless{row: lines[1]})
	_, err := must(ratebook.Load()).RateBook(ctx, book, cancelOnPremium(cancel), smallBookOptions)
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the context's error", err)
	}
}
