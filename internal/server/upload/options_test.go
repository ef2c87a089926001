package upload_test

import (
	"fmt"
	"net/url"
	"testing"

	"github.com/ratebook-go/ratebook/internal/server/upload"
)

func TestBookOptionsLayParametersOverTheMapping(t *testing.T) {
	opts, err := upload.BookOptions(url.Values{
		"mapping": {"scale dwelling=10\ndate-format MDDYY"}, "scale": {"dwelling=1000"}, "value": {"form:1=DP1"}, "edition": {"2021-11-01"}, "items": {""},
	})
	if err != nil {
		t.Fatal(err)
	}
	got := fmt.Sprintln(opts.Scale, opts.Values, opts.DateFormat, opts.Edition, opts.Items)
	if got != "map[dwelling:1000] map[form:map[1:DP1]] MDDYY 2021-11-01 true\n" {
		t.Error(got)
	}
	for name, text := range map[string]string{"mapping": "scale", "value": "form", "edition": "soon", "items": "maybe"} {
		_, err = upload.BookOptions(url.Values{name: {text}})
		if err == nil {
			t.Errorf("%s=%s was taken", name, text)
		}
	}
}
