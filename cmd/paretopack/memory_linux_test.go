//go:build !race

package main

// These tests compare the memory that the process really takes with what it may.

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/paretopack/paretopack/internal/command/cli"
	"github.com/paretopack/paretopack/internal/testkit"
)

const (
	mebibyte = 1 << 20
	// program covers the code, the runtime and the garbage that a limit leaves room for.
	program = 48 * mebibyte
)

// With this variable the command leaves its status behind as it ends. The peak that a
// parent gets from wait4 would include the parent's own.
const statusVariable = "PARETOPACK_TEST_STATUS"

func init() {
	if path := os.Getenv(statusVariable); path != "" {
		code := cli.Run(context.Background(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
		status, _ := os.ReadFile("/proc/self/status") // peak fails without it
		_ = os.WriteFile(path, status, 0o600)
		os.Exit(code)
	}
}

// peak runs the command, which may be stopped by a limit, and returns the most bytes that it held.
func (d *desk) peak(args string) int {
	d.t.Helper()
	output, code := d.try("env -u GOMEMLIMIT -u GOGC " + statusVariable + "=status paretopack " + args + " >/dev/null")
	found := regexp.MustCompile(`VmHWM:\s+(\d+) kB`).FindStringSubmatch(d.read("status"))
	if code != 0 && code != 3 || found == nil {
		d.t.Fatalf("%s: exit %d\n%s", args, code, output)
	}
	kibibytes, _ := strconv.Atoi(found[1])
	return kibibytes << 10
}

func (d *desk) staysWithin(most int, args string) {
	d.t.Helper()
	peak := d.peak(args)
	d.t.Logf("%s: %d of %d MiB", args, peak/mebibyte, most/mebibyte)
	if peak > most {
		d.t.Error("that is too much")
	}
}

// rows writes the same random weights and values in any layout.
func rows(n int, layout string) string {
	var text strings.Builder
	random := rand.New(rand.NewPCG(1, 2))
	for range n {
		fmt.Fprintf(&text, layout, 1+random.IntN(1000), 1+random.IntN(1000))
	}
	return text.String()
}

func TestASearchKeepsToTheMemoryLimit(t *testing.T) {
	d := newDesk(t)
	d.write("hard.kp", testkit.Endless())
	for _, command := range []string{"solve", "solve --rule 'count <= 150'", "explain", "top", "curve --points 3"} {
		d.staysWithin(program+32*mebibyte, command+" hard.kp --memory-limit 32MiB --time-limit 1s")
	}
}

func TestJSONTakesWhatCSVDoesBesideItsText(t *testing.T) {
	const items = 500_000
	d := newDesk(t)
	table, lines := "weight,value\n"+rows(items, "%d,%d\n"), rows(items, `{"weight":%d,"value":%d}`+"\n")
	d.write("items.csv", table)
	d.write("items.jsonl", lines)
	most := d.peak("solve items.csv --capacity 1000") + len(lines) - len(table) + 16*mebibyte
	d.staysWithin(most, "solve items.jsonl --capacity 1000")
}

func TestALongExplanationIsNotHeldAsText(t *testing.T) {
	const items, bytesEach = 300_000, 250 // as input and answer
	d := newDesk(t)
	d.write("long.csv", "weight,value\n"+rows(items, "%d,%d\n"))
	d.staysWithin(program+64*mebibyte+items*bytesEach, "explain long.csv --capacity 1% --memory-limit 64MiB")
}

func TestLargeQuantitiesKeepToTheMemoryLimit(t *testing.T) {
	const items, bytesEach = 200_000, 250 // as input and answer
	d := newDesk(t)
	d.write("stock.csv", "weight,value,quantity\n"+rows(items, "%d,%d,1000000000\n"))
	for _, command := range []string{"solve", "solve --weight 1 --value 1", "explain", "top", "curve --points 2"} {
		d.staysWithin(program+16*mebibyte+items*bytesEach, command+" stock.csv --capacity 50% --memory-limit 16MiB --time-limit 1s")
	}
}
