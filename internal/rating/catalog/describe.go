package catalog

import (
	"fmt"
	"slices"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/manual/value"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/program"
)

// The public descriptions, under names that set them apart from the programs and editions that rate.
type (
	// ProgramInfo describes a program and its editions.
	ProgramInfo = program.Info
	// EditionInfo describes an edition.
	EditionInfo = program.EditionInfo
	// InputInfo describes a field of a risk.
	InputInfo = program.InputInfo
	// ListInfo describes a list of a risk.
	ListInfo = program.ListInfo
)

// Info describes the program.
func (p *Program) Info() ProgramInfo {
	info := ProgramInfo{Name: p.Name, Title: p.Title, Publisher: p.Publisher}
	for _, s := range p.Editions {
		origin := "user"
		if s.Bundled && s.Overlaid {
			origin = "supplemented"
		} else if s.Bundled {
			origin = "bundled"
		}
		info.Editions = append(info.Editions, EditionInfo{Name: s.Name, Source: s.Reference, Origin: origin})
	}
	return info
}

// InputInfos describes the edition's inputs, in order.
func (e *Edition) InputInfos() []InputInfo {
	var infos []InputInfo
	for _, in := range e.Inputs {
		b := in.Block
		info := InputInfo{
			Name: in.Name, Label: in.Label, Help: b.Text("help"), Group: b.Text("group"), Rule: b.Text("cite"),
			Type: in.Type.String(), Role: string(in.Role), Allowed: in.Allowed(), Usual: e.Usual(in), Aliases: b.Texts("aliases"), SetBy: b.Text("set_by"),
		}
		if in.List != nil {
			info.List = in.List.Name
		}
		required := b.Attrs["required"]
		if required != nil {
			info.Required = required.Op == syntax.OpBool && required.Text == "true" && b.Attrs["default"] == nil
		}
		fallback := b.Attrs["default"]
		if fallback != nil && !fallback.IsLiteral() {
			info.Derived = true
		} else if fallback != nil {
			info.Default = fallback.Text
			v, err := in.Parse(fallback.Text)
			if err == nil && in.Type != value.Text {
				info.Default = e.Symbols.Format(in.Type, v)
			}
		}
		for _, m := range in.Values {
			info.Values = append(info.Values, program.ValueInfo{Value: m.Text, Label: m.Label})
		}
		infos = append(infos, info)
	}
	return infos
}

// ListInfos describes the edition's lists, in order.
func (e *Edition) ListInfos() []ListInfo {
	var infos []ListInfo
	for _, l := range e.Lists {
		infos = append(infos, ListInfo{Name: l.Name, Label: l.Label, Help: l.Block.Text("help"), Rule: l.Block.Text("cite"), Min: l.Least, Max: l.Most})
	}
	return infos
}

// An Overview is a program as it stands in one edition.
type Overview struct {
	ProgramInfo
	Edition     string      `json:"edition"`
	EditionHash string      `json:"edition_hash"`
	Inputs      []InputInfo `json:"inputs"`
	Lists       []ListInfo  `json:"lists,omitempty"`
	Tables      []TableInfo `json:"tables"`
}

// TableInfo describes a table.
type TableInfo struct {
	Name      string         `json:"name"`
	Label     string         `json:"label"`
	Rule      string         `json:"rule,omitempty"`
	Keys      []string       `json:"keys"`
	Standings map[string]int `json:"standings"` // how many figures have each
	Files     []TableFile    `json:"files,omitempty"`
}

// A TableFile is a table's own file or a supplement, as laid out there.
type TableFile struct {
	Name       string     `json:"name"`
	Supplement bool       `json:"supplement,omitempty"`
	Header     []string   `json:"header"`
	Rows       [][]string `json:"rows"`
	Lines      []int      `json:"lines"` // of each row in the file
}

// Overview describes the program in one of its editions.
func (p *Program) Overview(e *Edition) Overview {
	o := Overview{ProgramInfo: p.Info(), Edition: e.Name, EditionHash: e.Hash(), Inputs: e.InputInfos(), Lists: e.ListInfos(), Tables: []TableInfo{}}
	for _, t := range e.Tables {
		o.Tables = append(o.Tables, tableInfo(t))
	}
	return o
}

func tableInfo(t *manual.Table) TableInfo {
	info := TableInfo{Name: t.Name, Label: t.Label, Rule: t.Block.Text("cite"), Keys: append([]string{}, t.Block.Texts("keys")...), Standings: map[string]int{}}
	for _, entry := range t.Entries {
		info.Standings[entry.Standing.String()]++
	}
	return info
}

// TableDetail describes a table with its rows.
func (e *Edition) TableDetail(name string) (TableInfo, error) {
	t := e.Table(name)
	if t == nil {
		var names []string
		for _, b := range slices.Concat(e.BlocksOf("input"), e.BlocksOf("table")) {
			names = append(names, b.Name)
		}
		return TableInfo{}, fmt.Errorf("%s has no input or table %s%s", e.Program.Name, phrase.Quote(name), phrase.DidYouMean(name, names))
	}
	info := tableInfo(t)
	for _, g := range t.Grids {
		file := TableFile{Name: g.File.Name, Supplement: g.Supplement, Header: g.Header.Cells, Rows: [][]string{}, Lines: []int{}}
		for _, row := range g.Rows {
			file.Rows = append(file.Rows, row.Cells)
			file.Lines = append(file.Lines, row.Line)
		}
		info.Files = append(info.Files, file)
	}
	return info, nil
}
