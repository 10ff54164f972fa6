package main

import (
	"fmt"
	"os"
	"slices"
	"strings"
)

// readOptima maps short instance names to optima, from TSV files that have a
// column "optimum" and a column "file" or "name". An unknown optimum is empty.
func readOptima(paths []string) (map[string]string, error) {
	optima := map[string]string{}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		lines := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
		if err := addOptima(optima, lines); err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
	}
	return optima, nil
}

func addOptima(optima map[string]string, lines []string) error {
	var header []string
	if len(lines) > 0 {
		header = strings.Split(lines[0], "\t")
	}
	name := max(slices.Index(header, "file"), slices.Index(header, "name"))
	optimum := slices.Index(header, "optimum")
	if name < 0 || optimum < 0 {
		return fmt.Errorf("the header %q needs a column optimum, and a column file or name", header)
	}
	for _, line := range lines[1:] {
		cells := strings.Split(line, "\t")
		if len(cells) <= max(name, optimum) {
			return fmt.Errorf("the row %q is too short", line)
		}
		optima[shortName(cells[name])] = cells[optimum]
	}
	return nil
}
