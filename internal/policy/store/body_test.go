package store

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/policy"
)

// storedBind returns a transaction with its worksheet.
func storedBind(t testing.TB) *policy.Transaction {
	location := filepath.Join(t.TempDir(), "copy.db")
	file, err := os.ReadFile("testdata/format1.db")
	err = errors.Join(err, os.WriteFile(location, file, 0o600))
	if err != nil {
		t.Fatal(err)
	}
	s, err := Open(t.Context(), location)
	if err != nil {
		t.Fatal(err)
	}
	p, err := s.Policy(t.Context(), "P000001")
	err = errors.Join(err, s.Close())
	if err != nil {
		t.Fatal(err)
	}
	return &p.History[0]
}

func TestADamagedBodyIsNoticedAndIsNoOutage(t *testing.T) {
	value, err := new(Store).encodeBody(storedBind(t))
	if err != nil {
		t.Fatal(err)
	}
	body := value.([]byte)
	body[len(body)/2] ^= 1
	for _, damaged := range [][]byte{body, body[:len(body)/2]} {
		err := decodeBody(damaged, new(policy.Transaction))
		if err == nil || !strings.Contains(err.Error(), "damaged") || reasonFor(err) != "" {
			t.Errorf("got %v", err)
		}
	}
}

func BenchmarkBody(b *testing.B) {
	bind := storedBind(b)
	plain, _ := json.Marshal(bind)
	for name, body := range map[string][]byte{"plain": plain, "compressed": compressor().EncodeAll(plain, nil)} {
		s := &Store{postgres: name == "plain"}
		b.Run("write/"+name, func(b *testing.B) {
			for b.Loop() {
				_, _ = s.encodeBody(bind)
			}
			b.ReportMetric(float64(len(body)), "bytes")
		})
		b.Run("read/"+name, func(b *testing.B) {
			for b.Loop() {
				_ = decodeBody(body, new(policy.Transaction))
			}
		})
	}
}
