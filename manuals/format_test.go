package manuals_test

import (
	"bytes"
	"flag"
	"io/fs"
	"os"
	"path"
	"testing"

	"github.com/hashicorp/hcl/v2/hclwrite"

	"github.com/ratebook-go/ratebook/manuals"
)

var format = flag.Bool("format", false, "rewrite the rule files in HCL's own layout")

func TestRuleFilesAreFormatted(t *testing.T) {
	err := fs.WalkDir(manuals.FS, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(name) != ".hcl" {
			return err
		}
		source, err := manuals.FS.ReadFile(name)
		if formatted := hclwrite.Format(source); err == nil && !bytes.Equal(source, formatted) {
			if *format {
				return os.WriteFile(name, formatted, 0o644)
			}
			t.Errorf("%s is not formatted; run go test ./manuals -format", name)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}
