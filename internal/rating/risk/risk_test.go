package risk

import (
	"bytes"
	"encoding/json"
	"fmt"
	"testing"
	"unicode/utf8"
)

// The tokenizer is chosen for speed, so it is held to what encoding/json reads.
func FuzzRead(f *testing.F) {
	for _, seed := range []string{
		`{}`, `{"a": 1.10, "b": true, "c": null, "d": "x\u00e9\n\ud83d"}`, `{"a": 1e400, "é\"": ""}`, `{"a": 1, "a": "1"}`,
		`{"a": [1]}`, `{"a": 1,}`, `{"a" 1}`, `[]`, `null`, `{} {}`,
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		got, err := Read(bytes.NewReader(data))
		if err != nil || !utf8.Valid(data) || data[0] >= utf8.RuneSelf || bytes.IndexByte(data, 0) >= 0 {
			return
		}
		var want map[string]any
		d := json.NewDecoder(bytes.NewReader(data))
		d.UseNumber()
		if err := d.Decode(&want); err != nil || !json.Valid(data) || len(want) != len(got) {
			t.Fatalf("%s is read as %q, and by encoding/json as %v, %v", data, got, want, err)
		}
		for name, value := range want {
			if value == nil {
				value = ""
			}
			if text, ok := got[name]; !ok || text != fmt.Sprint(value) {
				t.Errorf("%q of %s is read as %q, not %q", name, data, text, value)
			}
		}
	})
}
