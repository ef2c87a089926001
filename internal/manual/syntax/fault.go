package syntax

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// A File is one file of a manual, decoded to UTF-8.
type File struct {
	Name string // as messages show it
	Data []byte
}

// Line returns the text of line n, counted from 1.
func (f *File) Line(n int) string {
	for line := range bytes.Lines(f.Data) {
		n--
		if n == 0 {
			return strings.TrimRight(string(line), "\r\n")
		}
	}
	return ""
}

// A Pos is a place in a manual. Line and Column count from 1, and are 0 when
// the place is a whole file or a whole line.
type Pos struct {
	File                *File
	Line, Column, Width int
}

func (p Pos) String() string {
	if p.Line == 0 {
		return p.File.Name
	}
	return fmt.Sprintf("%s:%d", p.File.Name, p.Line)
}

// WholeFile returns the place that is all of a file or folder.
func WholeFile(name string) Pos { return Pos{File: &File{Name: name}} }

// A Fault is something wrong with a manual.
type Fault struct {
	Pos     Pos
	Message string
}

// Error gives the place, the message and the source line with the place marked.
func (f Fault) Error() string {
	const widest = 160
	text := fmt.Sprintf("%v: %s", f.Pos, f.Message)
	line := []rune(strings.Map(printable, f.Pos.File.Line(f.Pos.Line)))
	if len(line) == 0 {
		return text
	}
	start := min(max(0, f.Pos.Column-widest/2), max(0, len(line)-widest))
	line = line[start:min(len(line), start+widest)]
	text += fmt.Sprintf("\n%5d | %s", f.Pos.Line, string(line))
	column := f.Pos.Column - 1 - start
	if column >= 0 && column <= len(line) {
		text += "\n      | " + strings.Repeat(" ", column) + strings.Repeat("^", max(1, min(f.Pos.Width, len(line)-column)))
	}
	return text
}

func printable(r rune) rune {
	if unicode.IsControl(r) {
		return ' '
	}
	return r
}

// Faults are all that is wrong with a manual.
type Faults []Fault

// maxFaults bounds the work and the output for a file that is wrong throughout.
const maxFaults = 100

// Add records a fault, once however often it is met.
func (fs *Faults) Add(pos Pos, format string, args ...any) {
	if len(*fs) < maxFaults {
		fs.Merge(Faults{{pos, fmt.Sprintf(format, args...)}})
	}
}

// Merge adds the faults that fs does not have yet.
func (fs *Faults) Merge(more Faults) {
	for _, f := range more {
		same := func(g Fault) bool {
			return g.Message == f.Message && g.Pos.File.Name == f.Pos.File.Name && g.Pos.Line == f.Pos.Line
		}
		if len(*fs) < maxFaults && !slices.ContainsFunc(*fs, same) {
			*fs = append(*fs, f)
		}
	}
}

// Err returns the faults in order of file and line, or nil if there are none.
func (fs Faults) Err() error {
	if len(fs) == 0 {
		return nil
	}
	return Faults(slices.SortedStableFunc(slices.Values(fs), func(a, b Fault) int {
		return cmp.Or(strings.Compare(a.Pos.File.Name, b.Pos.File.Name), a.Pos.Line-b.Pos.Line)
	}))
}

func (fs Faults) Error() string {
	var b strings.Builder
	switch {
	case len(fs) >= maxFaults:
		fmt.Fprintf(&b, "the manual has %d faults or more:", len(fs))
	case len(fs) == 1:
		b.WriteString("the manual has a fault:")
	default:
		fmt.Fprintf(&b, "the manual has %d faults:", len(fs))
	}
	for _, f := range fs {
		b.WriteString("\n" + f.Error())
	}
	return b.String()
}
