package keyspace

import (
	"bytes"
	"encoding/csv"
	"unicode/utf8"
)

// Encode returns rows as CSV, with a byte-order mark if Excel would need one to read them.
func Encode(rows [][]string) []byte {
	var b bytes.Buffer
	_ = csv.NewWriter(&b).WriteAll(rows) // a buffer takes anything
	if utf8.RuneCount(b.Bytes()) < b.Len() {
		return append([]byte("\ufeff"), b.Bytes()...)
	}
	return b.Bytes()
}
