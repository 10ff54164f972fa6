//go:build unix

package main

import (
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/paretopack/paretopack/internal/testkit"
)

const resumeBatch = "paretopack solve *.kp --json --output results --resume"

// finishes checks that the batch ends as an undisturbed one does, and that the
// whole lines already stored are not solved again.
func (d *desk) finishes() {
	d.t.Helper()
	before := d.read("results")
	d.run(0, resumeBatch)
	d.matchesOneRun("results")
	for line := range strings.Lines(before) {
		if strings.HasSuffix(line, "\n") && !strings.Contains(d.read("results"), line) {
			d.t.Errorf("lost or solved again: %s", line)
		}
	}
}

func (d *desk) matchesOneRun(name string) {
	d.t.Helper()
	d.run(0, "paretopack solve *.kp --json > one-run")
	if !reflect.DeepEqual(d.records(name), d.records("one-run")) {
		d.t.Errorf("got\n%swant\n%s", d.read(name), d.read("one-run"))
	}
}

func TestResumeAfterKill(t *testing.T) {
	d := newDesk(t)
	d.writeBatch(12)
	d.block("04.kp")
	cmd := d.start(resumeBatch + " --threads 2")
	d.await("the results on both sides of the blocked input", func() bool { return strings.Count(d.read("results"), "\n") == 11 })
	d.must(cmd.Process.Kill())
	_ = cmd.Wait() // it was killed
	d.writeBatch(12)
	d.finishes()
}

// The kernel treats a file at its size limit as it does a full disk: it writes
// what fits of a line, and refuses the rest.
func TestResumeAfterFullDisk(t *testing.T) {
	d := newDesk(t)
	d.writeBatch(12)
	output := d.run(1, "ulimit -f 2; "+resumeBatch)
	if rows := len(d.records("results")); !strings.Contains(output, "--resume") || rows == 0 || rows >= 12 {
		t.Errorf("%d rows, and the message %q", rows, output)
	}
	d.finishes()
}

func TestFailedWriteIsReported(t *testing.T) {
	if _, err := os.Stat("/dev/full"); err != nil {
		t.Skip(err)
	}
	d := newDesk(t)
	d.writeBatch(2)
	for _, rest := range []string{"00.kp > /dev/full", "*.kp --json > /dev/full", "*.kp --json --output /dev/full"} {
		if output := d.run(1, "paretopack solve "+rest); !strings.Contains(output, "no space") || strings.Count(output, "\n") != 1 {
			t.Errorf("%s: want one line about the disk, got %q", rest, output)
		}
	}
}

func TestClosedPipeIsSilent(t *testing.T) {
	d := newDesk(t)
	d.write("wide.kp", "20000 20000\n"+strings.Repeat("1 1\n", 20000))
	for _, inputs := range []string{"wide.kp", "wide.kp wide.kp wide.kp"} {
		if output := d.run(0, "set -o pipefail; paretopack solve --json "+inputs+" | head -c 1"); output != "{" {
			t.Errorf("%s: printed %q", inputs, output)
		}
	}
}

func TestInterruptKeepsTheBestSoFar(t *testing.T) {
	d := newDesk(t)
	d.writeBatch(3)
	d.block("01.kp")
	cmd := d.start("paretopack solve *.kp --threads 2 --json --output results")
	d.must(os.WriteFile(d.path("01.kp"), []byte(testkit.Endless()), 0)) // it waits for the reader
	d.write("01.kp", testkit.Endless())
	d.await("the easy results", func() bool { return strings.Count(d.read("results"), "\n") == 2 })
	d.must(cmd.Process.Signal(os.Interrupt))
	_ = cmd.Wait() // the exit code tells
	if code := cmd.ProcessState.ExitCode(); code != 3 {
		t.Errorf("exit %d, want 3", code)
	}
	if r := d.records("results")[1]; r.Status != "interrupted" {
		t.Errorf("the second result is %+v", r.Header)
	}
	d.run(0, "paretopack verify *.kp results")
}
