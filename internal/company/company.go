// Package company reads and starts company.hcl: what an insurer settles for itself, beside its manuals.
package company

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/ratebook-go/ratebook/internal/decimal"
	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
)

// FileName is the name of the file, in a folder of programs.
const FileName = "company.hcl"

// A Company is the insurer.
type Company struct {
	Name, Address, MailingAddress, Phone string
	// Defaults has a block for each program, whose attributes are literal values for inputs that are the insurer's to set.
	Defaults  []*syntax.Block
	Authority Authority
	Wordings  []Wording

	quoteDays int // 0 for the usual
}

// Authority is what an agent may do without an underwriter.
type Authority struct {
	// DaysBack and DaysAhead bound the day on which a request takes effect, from the day on which it is made.
	DaysBack, DaysAhead int
	MaxPremium          *decimal.Decimal // a year's; nil if there is no cap
	MaxLimits           []Cap
}

// A Cap is the most that an input may be.
type Cap struct {
	Field string // its name or an alias, in any spelling
	Most  decimal.Decimal
	Pos   syntax.Pos
}

// startingAuthority holds wherever the file is silent.
var startingAuthority = Authority{DaysBack: 0, DaysAhead: 90}

// Read returns the company in a folder, or nil if the folder has no such file. Its faults come back as syntax.Faults.
func Read(dir string) (*Company, error) {
	root, err := os.OpenRoot(dir)
	if err != nil {
		return nil, err
	}
	defer root.Close() //nolint:errcheck // it was only read
	_, err = root.Lstat(FileName)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	blocks, faults := manual.ReadBlocks(manual.Layer{FS: root.FS(), Path: filepath.ToSlash(dir)}, FileName, syntax.CompanyFile)
	c := &Company{Authority: startingAuthority}
	seen := map[string]bool{}
	for _, b := range blocks {
		id := b.ID() + " " + b.Text("program")
		if seen[id] {
			faults.Add(b.Pos, "there is already a %s block; merge the two", b.Title())
		}
		seen[id] = true
		switch b.Type {
		case "company":
			c.Name = b.Text("name")
			c.Address = b.Text("address")
			c.MailingAddress = b.Text("mailing_address")
			c.Phone = b.Text("phone")
		case "defaults":
			c.Defaults = append(c.Defaults, b)
			checkLiterals(b, &faults)
		case "quotes":
			c.quoteDays, _ = b.Int("days")
		case "wording":
			c.Wordings = append(c.Wordings, readWording(b))
		case "authority":
			c.Authority = readAuthority(b, &faults)
		}
	}
	if len(faults) > 0 {
		return nil, faults.Err()
	}
	return c, nil
}

func checkLiterals(b *syntax.Block, faults *syntax.Faults) {
	for name, e := range b.Attrs {
		if !e.IsLiteral() && e.Op != syntax.OpBad {
			faults.Add(e.Pos, "%s must be a number or text", name)
		}
	}
}

func readAuthority(b *syntax.Block, faults *syntax.Faults) Authority {
	a := startingAuthority
	if days, ok := b.Int("days_back"); ok {
		a.DaysBack = days
	}
	if days, ok := b.Int("days_ahead"); ok {
		a.DaysAhead = days
	}
	premium := b.Attrs["max_premium"]
	if premium != nil {
		a.MaxPremium = new(readAmount("max_premium", premium, faults))
	}
	for _, pair := range b.Attrs["max_limits"].Pairs() {
		a.MaxLimits = append(a.MaxLimits, Cap{Field: pair.Key.Text, Most: readAmount(pair.Key.Text, pair.Value, faults), Pos: pair.Key.Pos})
	}
	return a
}

func readAmount(name string, e *syntax.Expr, faults *syntax.Faults) decimal.Decimal {
	amount, err := decimal.Parse(strings.NewReplacer("$", "", ",", "").Replace(e.Text))
	if err != nil || amount.Sign() < 0 {
		faults.Add(e.Pos, "%s must be an amount of dollars, such as 500000", name)
	}
	return amount
}
