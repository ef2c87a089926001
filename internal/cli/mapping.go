package cli

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/ratebook-go/ratebook/internal/atomicfile"
	"github.com/ratebook-go/ratebook/internal/book/fit"
)

// mappingFlags are the flags that fit an extract to the manuals.
type mappingFlags struct {
	given                    map[string]*[]string // by option
	mappingFile, saveMapping string
}

func (f *mappingFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	f.given = map[string]*[]string{}
	for option, help := range map[string]string{
		fit.OptionMap:        "read a column as a field, as in `\"Their Column=field\"`; with no field, do not rate it (repeatable)",
		fit.OptionSet:        "give every row a `field=value` (repeatable)",
		fit.OptionValue:      "read one of the book's codes as a value of the manual's, as in `\"field:THEIRS=ours\"` (repeatable)",
		fit.OptionScale:      "multiply a field's amounts, as in `field=1000` (repeatable)",
		fit.OptionDateFormat: "read dates in this `pattern`, such as MDDYY, D/M/YYYY or DD-MON-YY",
	} {
		f.given[option] = flags.StringArray(option, nil, help)
	}
	flags.StringVar(&f.mappingFile, "mapping", "", "read --map, --set, --value, --scale and --date-format from `FILE`; flags are laid over it")
	flags.StringVar(&f.saveMapping, "save-mapping", "", "write those options to `FILE`, for --mapping")
}

// mapping returns the saved mapping, if one is named, with the flags laid over it.
func (f *mappingFlags) mapping() (m fit.Mapping, err error) {
	if f.mappingFile != "" {
		file, err := os.Open(f.mappingFile)
		if err != nil {
			return m, fmt.Errorf("cannot read %s: %w", f.mappingFile, errors.Unwrap(err))
		}
		defer func() { _ = file.Close() }() // it is only read
		m, err = fit.Read(file)
		if err != nil {
			return m, fmt.Errorf("%s: %w", f.mappingFile, err)
		}
	}
	err = m.AddAll(func(option string) []string { return *f.given[option] })
	if err != nil {
		return m, fmt.Errorf("--%w", err)
	}
	return m, nil
}

// checkMappingFiles checks, before anything is written, that a mapping can be saved and that no output would replace one.
func (f *mappingFlags) checkMappingFiles(outputs ...string) error {
	for _, output := range outputs {
		for _, path := range []string{f.mappingFile, f.saveMapping} {
			if path != "" && filepath.Clean(path) == filepath.Clean(output) {
				return fmt.Errorf("%s is the mapping's file; write the output to another", path)
			}
		}
	}
	if f.saveMapping == "" {
		return nil
	}
	folder, err := os.Stat(filepath.Dir(f.saveMapping))
	if f.saveMapping == "-" || err != nil || !folder.IsDir() {
		return fmt.Errorf("--save-mapping %s does not name a file in a folder that exists", f.saveMapping)
	}
	return nil
}

// save writes the mapping if that was asked for.
func (f *mappingFlags) save(m fit.Mapping) error {
	if f.saveMapping == "" {
		return nil
	}
	return atomicfile.Write(f.saveMapping, m.Write)
}
