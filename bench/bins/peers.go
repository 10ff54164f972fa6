package main

import (
	"bytes"
	"context"
	"fmt"
	"maps"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// stopped is the outcome of a peer that had to be ended, or that has no packing.
func stopped() outcome { return outcome{seconds: limit.Seconds(), value: math.MaxInt32} }

// runExperiment reads a line of the file, a step, the bound, the bins, the nodes and the seconds.
func runExperiment(p problem) (outcome, error) {
	ctx, cancel := context.WithTimeout(context.Background(), *limit+time.Second)
	defer cancel()
	cmd := exec.CommandContext(ctx, *experiment, fmt.Sprint(limit.Seconds()), p.path)
	cmd.Env = append(os.Environ(), "GOMAXPROCS=1")
	text, err := cmd.Output()
	cells := strings.Fields(string(text))
	if ctx.Err() != nil {
		return stopped(), nil
	}
	if err != nil || len(cells) != 6 {
		return outcome{}, fmt.Errorf("it printed %q: %w", text, err)
	}
	return outcome{cells[1] != "unproved", numberOr(cells[5], 0), numberOr(cells[3], 0), numberOr(cells[2], 0)}, nil
}

var highsField = regexp.MustCompile(`(?m)^ +(Status|Primal bound|Dual bound|Timing) +(\S+)`)

// runHiGHS times the solve alone, without building or reading the model.
func runHiGHS(p problem) (outcome, error) {
	model, err := arcFlow(p.path)
	if err != nil {
		return outcome{}, err
	}
	folder, err := os.MkdirTemp("", "arcflow")
	if err != nil {
		return outcome{}, err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	settings := fmt.Sprintf("threads = 1\nmip_rel_gap = 0\ntime_limit = %v\n", limit.Seconds())
	for name, content := range map[string][]byte{"model.lp": model, "settings": []byte(settings)} {
		if err := os.WriteFile(filepath.Join(folder, name), content, 0o600); err != nil {
			return outcome{}, err
		}
	}
	ctx, cancel := context.WithTimeout(context.Background(), *limit+2*time.Second)
	defer cancel()
	cmd := exec.CommandContext(ctx, *highs, "--options_file", "settings", "model.lp")
	cmd.Dir = folder
	text, err := cmd.Output()
	fields := map[string]string{}
	for _, found := range highsField.FindAllStringSubmatch(string(text), -1) {
		fields[found[1]] = found[2]
	}
	if ctx.Err() != nil {
		return stopped(), nil
	}
	if fields["Status"] == "" {
		return outcome{}, fmt.Errorf("it printed no status: %w", err)
	}
	value, bound := min(numberOr(fields["Primal bound"], math.MaxInt32), math.MaxInt32), max(numberOr(fields["Dual bound"], 0), 0)
	return outcome{fields["Status"] == "Optimal", numberOr(fields["Timing"], limit.Seconds()), value, bound}, nil
}

// arcFlow writes a file of BPPLIB as a flow through the loads that a bin can have. Each arc
// is one item, and the items of a bin come largest first. A path may end at any load.
func arcFlow(path string) ([]byte, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	lines := strings.Split(strings.TrimSpace(string(text)), "\n")
	capacity, _ := strconv.Atoi(strings.TrimSpace(lines[1]))
	demand := map[int]int{}
	for _, line := range lines[2:] {
		cells := append(strings.Fields(line), "1")
		demand[int(numberOr(cells[0], 0))] += int(numberOr(cells[1], 0))
	}
	var rows, arcs bytes.Buffer
	flows := map[int][]byte{0: nil} // at each load, the arcs in less the arcs out
	for _, size := range slices.Backward(slices.Sorted(maps.Keys(demand))) {
		tails := map[int]bool{}
		for load := range flows {
			for k := 0; k < demand[size] && load+size <= capacity; k, load = k+1, load+size {
				tails[load] = true
			}
		}
		for _, tail := range slices.Sorted(maps.Keys(tails)) {
			arc := fmt.Sprintf("x%d_%d", tail, size)
			flows[tail] = fmt.Appendf(flows[tail], " - %s\n", arc)
			flows[tail+size] = fmt.Appendf(flows[tail+size], " + %s\n", arc)
			fmt.Fprintf(&rows, " + %s\n", arc)
			fmt.Fprintf(&arcs, " %s\n", arc)
		}
		fmt.Fprintf(&rows, " >= %d\n", demand[size])
	}
	flows[0] = append(flows[0], " + bins\n"...)
	for _, load := range slices.Sorted(maps.Keys(flows)) {
		fmt.Fprintf(&rows, "%s >= 0\n", flows[load])
	}
	return fmt.Appendf(nil, "Minimize\n bins\nSubject To\n%sGeneral\n bins\n%sEnd\n", &rows, &arcs), nil
}
