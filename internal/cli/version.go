package cli

import (
	"cmp"
	"fmt"
	"io"
	"runtime"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/ratebook-go/ratebook/internal/manual"
)

func init() { register((*app).versionCommand) }

// release is set by the linker when an archive is built.
var release string

type versionInfo struct {
	Version      string `json:"version"`
	Commit       string `json:"commit,omitempty"`
	Go           string `json:"go"`
	Platform     string `json:"platform"`
	ManualFormat int    `json:"manual_format"`
}

func version() versionInfo {
	v := versionInfo{Version: release, Go: runtime.Version(), Platform: runtime.GOOS + "/" + runtime.GOARCH, ManualFormat: manual.Format}
	if build, ok := debug.ReadBuildInfo(); ok {
		if v.Version == "" && build.Main.Version != "(devel)" {
			v.Version = build.Main.Version
		}
		for _, setting := range build.Settings {
			if setting.Key == "vcs.revision" {
				v.Commit = setting.Value
			}
		}
	}
	v.Version = cmp.Or(v.Version, "devel")
	return v
}

func (a *app) versionCommand() *cobra.Command {
	return a.formatFlag(&cobra.Command{
		Use: "version", Short: "Print the version", Args: takes(0, 0),
		RunE: func(*cobra.Command, []string) error {
			v := version()
			return a.print(v, func(w io.Writer) error {
				_, err := fmt.Fprintf(w, "ratebook %s (%s, %s)\n", v.Version, v.Go, v.Platform)
				return err
			})
		},
	})
}
