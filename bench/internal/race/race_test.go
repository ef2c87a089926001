package race

import (
	"os"
	"path/filepath"
	"testing"
)

func digest(t *testing.T, book string) Digest {
	t.Helper()
	path := filepath.Join(t.TempDir(), "rated.csv")
	err := os.WriteFile(path, []byte(book), 0o666)
	if err != nil {
		t.Fatal(err)
	}
	d, err := DigestOf(path)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func TestADigestGoesByTheCellsAndNotByTheirOrderOrQuotes(t *testing.T) {
	d := digest(t, "id,total\na,100\nb,250\n")
	if d.Rows != 2 || d.Total != 350 {
		t.Errorf("got %+v, want 2 rows and a total of 350", d)
	}
	if digest(t, "id,total\r\n\"b\",250\r\na,100\r\n") != d {
		t.Error("the same rows, written otherwise, have another digest")
	}
	if digest(t, "id,total\na,250\nb,100\n") == d {
		t.Error("two risks swapped their totals and kept the digest")
	}
}

func TestOnlyAFigurePastItsBoundIsAMiss(t *testing.T) {
	for got, isMiss := range map[float64]bool{0: false, 2: false, 2.01: true} {
		err := Check("ratio", got, 2)
		if (err != nil) != isMiss {
			t.Errorf("%g against a bound of 2 gave %v", got, err)
		}
	}
}
