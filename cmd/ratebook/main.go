// Ratebook rates insurance risks by filed rate manuals. Run "ratebook help" for its commands.
package main

import (
	"os"

	"github.com/ratebook-go/ratebook/internal/cli"
)

func main() { os.Exit(cli.Main(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }
