package company

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/hashicorp/hcl/v2/hclwrite"
	"github.com/zclconf/go-cty/cty"
)

const template = `# The insurer's own settings. Ratebook reads this file when it is given this folder as --manuals.

company {
  name            = %s
  address         = %s
  mailing_address = ""
  phone           = ""
}

# What an agent may do alone. A request beyond it waits for an underwriter.
authority {
  days_back  = %d # how long before today a request may take effect
  days_ahead = %d # and how long after

  # max_premium = 10000 # a year's
  # max_limits  = { dwelling = 500000, contents = 100000 }
}

# quotes { days = 30 } # how long a saved quote can be bound

# Wording that a statute fixes is yours to supply. "ratebook policy documents NUMBER" names each that is lacking.
# wording "cancellation" { text = "..." }

# The inputs that are the insurer's to set. A default holds for every quote, book and policy that gives no value.
`

// Settable names the inputs of one program that are the insurer's to set.
type Settable struct {
	Program string
	Inputs  []string
}

// Start writes a company's file in a folder, which it makes if need be, and returns its path. It never replaces one.
func Start(dir, name, address string, programs []Settable) (string, error) {
	text := fmt.Appendf(nil, template, quote(name), quote(address), startingAuthority.DaysBack, startingAuthority.DaysAhead)
	for _, p := range programs {
		text = fmt.Appendf(text, "\ndefaults %s {\n", quote(p.Program))
		for _, input := range p.Inputs {
			text = fmt.Appendf(text, "  # %s =\n", input)
		}
		text = append(text, "}\n"...)
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return "", err
	}
	path := filepath.Join(dir, FileName)
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrExist) {
		return "", fmt.Errorf("%s is already there, and has been left as it is; edit it, or name another folder", path)
	}
	if err != nil {
		return "", err
	}
	_, err = f.Write(hclwrite.Format(text))
	err = errors.Join(err, f.Close())
	if err != nil {
		return "", errors.Join(err, os.Remove(path))
	}
	return path, nil
}

func quote(text string) []byte { return hclwrite.TokensForValue(cty.StringVal(text)).Bytes() }
