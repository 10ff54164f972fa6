package instance

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/paretopack/paretopack"
	"github.com/paretopack/paretopack/internal/decimal"
)

// ReadFile is [Read] for the file at path.
func ReadFile(path string, o Options) ([]*Instance, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return Read(f, path, o)
}

// Read returns the instances in r: one, or several from a Pisinger file. The
// name stands for r in errors, and names an instance that has no name of its own.
func Read(r io.Reader, name string, o Options) ([]*Instance, error) {
	data, err := io.ReadAll(r)
	if err != nil {
		return nil, err
	}
	all, err := readClean(string(data), name, o)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return all, nil
}

func readClean(text, name string, o Options) (all []*Instance, err error) {
	var rows [][3]string // name, weight, value
	var columns Columns
	capacity := o.DefaultCapacity
	f := strings.Fields(text)
	switch {
	case len(f) < 2:
		return nil, errors.New("too short")
	case f[1] == "n":
		for block := range strings.SplitSeq(text, "-----") {
			if f = strings.Fields(block); len(f) < 9 {
				continue
			}
			rows = nil
			for _, row := range f[9:] {
				c := strings.Split(row+",,", ",")
				rows = append(rows, [3]string{"", c[2], c[1]})
			}
			in, err := build(f[0], rows, f[4], o)
			if err != nil {
				return nil, err
			}
			all = append(all, in)
		}
		return all, nil
	case decimal.IsDigits(f[0]) && f[0] == fmt.Sprint((len(f)-2)/3) && f[1] == "0":
		for i := 1; i+3 < len(f); i += 3 {
			rows = append(rows, [3]string{"", f[i+2], f[i+1]})
		}
		capacity = f[len(f)-1]
	case decimal.IsDigits(f[0]):
		for i := 2; i+1 < len(f) && fmt.Sprint(len(rows)) != f[0]; i += 2 {
			rows = append(rows, [3]string{"", f[i+1], f[i]})
		}
		capacity = f[1]
	default:
		records, err := csv.NewReader(strings.NewReader(text)).ReadAll()
		if err != nil || len(records[0]) < 3 {
			return nil, errors.New("not a table of name, weight and value")
		}
		columns = Columns{Name: records[0][0], Weight: records[0][1], Value: records[0][2]}
		for _, r := range records[1:] {
			rows = append(rows, [3]string(r))
		}
	}
	in, err := build(name, rows, capacity, o)
	if err != nil {
		return nil, err
	}
	in.Columns = columns
	return []*Instance{in}, nil
}

func build(name string, rows [][3]string, capacity string, o Options) (in *Instance, err error) {
	in = &Instance{Name: name}
	numbers := make([][2]decimal.Number, len(rows))
	for i, row := range rows {
		for j, unit := range []*Unit{&in.Weights, &in.Values} {
			if numbers[i][j], err = decimal.Parse(strings.TrimSpace(row[j+1])); err != nil {
				return nil, fmt.Errorf("%q %w", row[j+1], err)
			}
			unit.Decimals = max(unit.Decimals, numbers[i][j].Places)
		}
		if rows[0][0] != "" {
			in.names = append(in.names, row[0])
		}
	}
	for _, n := range numbers {
		w, _ := n[0].Scale(in.Weights.Decimals, decimal.Up)
		v, _ := n[1].Scale(in.Values.Decimals, decimal.Nearest)
		in.Problem.Items = append(in.Problem.Items, paretopack.Item{Weight: w, Value: v})
	}
	if o.Capacity != "" {
		capacity = o.Capacity
	}
	in.Problem.Capacity, _, err = in.ParseWeight(capacity)
	return in, err
}
