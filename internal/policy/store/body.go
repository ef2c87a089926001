package store

import (
	"bytes"
	"database/sql"
	"encoding/json"
	"fmt"
	"runtime"
	"sync"

	"github.com/klauspost/compress/zstd"
	fastjson "github.com/segmentio/encoding/json"

	"github.com/ratebook-go/ratebook/internal/policy"
)

// A transaction's body is JSON, most of it a worksheet that compresses to a
// fifth. PostgreSQL compresses long text by itself. For SQLite it is written as
// one Zstandard frame with no dictionary, so a row can be read with nothing but
// that row. Plain JSON is read from either, since the log is never rewritten.

var zstdMagic = []byte{0x28, 0xb5, 0x2f, 0xfd}

// The options are constant and valid, so neither constructor fails.
var (
	compressor = sync.OnceValue(func() *zstd.Encoder {
		encoder, _ := zstd.NewWriter(nil, zstd.WithEncoderConcurrency(min(runtime.GOMAXPROCS(0), 4)), zstd.WithWindowSize(1<<20))
		return encoder
	})
	decompressor = sync.OnceValue(func() *zstd.Decoder {
		decoder, _ := zstd.NewReader(nil)
		return decoder
	})
)

// encodeBody returns the value of the column body, of a transaction or a quote.
func (s *Store) encodeBody(v any) (any, error) {
	text, err := json.Marshal(v)
	if err != nil {
		return nil, err
	}
	if s.postgres {
		return string(text), nil
	}
	return compressor().EncodeAll(text, nil), nil
}

// decodeBody reads the column transactions.body, in either form.
func decodeBody(body []byte, v any) error {
	if bytes.HasPrefix(body, zstdMagic) {
		var err error
		body, err = decompressor().DecodeAll(body, nil)
		if err != nil {
			// It is not wrapped, or a frame that ends early would pass for a lost connection.
			return fmt.Errorf("a transaction is damaged in the database: %s", err.Error())
		}
	}
	return fastjson.Unmarshal(body, v)
}

// scanBody reads a row whose one column is transactions.body.
func scanBody(rows *sql.Rows, t *policy.Transaction) error {
	var body sql.RawBytes
	err := rows.Scan(&body)
	if err != nil {
		return err
	}
	return decodeBody(body, t)
}
