package eval

import (
	"testing"

	"pgregory.net/rapid"
)

func TestASpellingStandsForOneText(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.SliceOfN(rapid.Byte(), 1, 16).Draw(t, "text")
		key := spellingOf(1, string(text))
		otherField := spellingOf(2, string(text))
		shorter := spellingOf(1, string(text[:max(1, len(text)-1)]))
		if key == otherField || key == shorter && len(text) > 1 {
			t.Fatalf("%q shares its key", text)
		}
		for i := range text {
			text[i]++
			if changed := spellingOf(1, string(text)); changed == key {
				t.Fatalf("byte %d of %q is not in its key", i, text)
			}
			text[i]--
		}
	})
}
