//go:build unix

package main

// These tests run the command as a process. The test binary is that command
// when it is called by the name paretopack, so nothing is built twice.

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/paretopack/paretopack/internal/present/record"
)

func TestMain(m *testing.M) {
	if filepath.Base(os.Args[0]) == "paretopack" {
		main()
	}
	m.Run()
}

// desk is an empty working folder, with paretopack on the PATH.
type desk struct {
	t   *testing.T
	dir string
	env []string
}

func newDesk(t *testing.T) *desk {
	t.Helper()
	top := t.TempDir()
	d := &desk{t: t, dir: filepath.Join(top, "desk")}
	self, err := os.Executable()
	d.must(err)
	d.must(os.Mkdir(d.dir, 0o755))
	d.must(os.Symlink(self, filepath.Join(top, "paretopack")))
	d.env = append(os.Environ(), "PATH="+top+":"+os.Getenv("PATH")+":/usr/sbin", "GORACE=atexit_sleep_ms=0")
	return d
}

func (d *desk) must(err error) {
	d.t.Helper()
	if err != nil {
		d.t.Fatal(err)
	}
}

func (d *desk) command(script string) *exec.Cmd {
	cmd := exec.Command("bash", "-c", script)
	cmd.Dir, cmd.Env = d.dir, d.env
	return cmd
}

// try runs a shell script, and returns both of its streams and its exit code.
func (d *desk) try(script string) (output string, code int) {
	d.t.Helper()
	cmd := d.command(script)
	text, err := cmd.CombinedOutput()
	if cmd.ProcessState == nil {
		d.t.Fatal(err)
	}
	return string(text), cmd.ProcessState.ExitCode()
}

// run is try for a script that must give this exit code.
func (d *desk) run(code int, script string) string {
	d.t.Helper()
	output, got := d.try(script)
	if got != code {
		d.t.Fatalf("%s: exit %d, want %d\n%s", script, got, code, output)
	}
	return output
}

// start runs one program in the background, until the end of the test at most.
func (d *desk) start(program string) *exec.Cmd {
	d.t.Helper()
	cmd := d.command("exec " + program)
	d.must(cmd.Start())
	d.t.Cleanup(func() {
		_ = cmd.Process.Kill() // it may have ended
		_ = cmd.Wait()
	})
	return cmd
}

func (d *desk) await(what string, happened func() bool) {
	d.t.Helper()
	for start := time.Now(); !happened(); time.Sleep(20 * time.Millisecond) {
		if time.Since(start) > time.Minute {
			d.t.Fatalf("waited in vain for %s", what)
		}
	}
}

func (d *desk) path(name string) string { return filepath.Join(d.dir, name) }

// read returns nothing for a missing file.
func (d *desk) read(name string) string {
	text, _ := os.ReadFile(d.path(name))
	return string(text)
}

func (d *desk) write(name, text string) {
	d.t.Helper()
	_ = os.Remove(d.path(name)) // it may be a pipe
	d.must(os.WriteFile(d.path(name), []byte(text), 0o600))
}

// writeBatch writes the small instances 00.kp, 01.kp and so on.
func (d *desk) writeBatch(files int) {
	for i := range files {
		d.write(fmt.Sprintf("%02d.kp", i), fmt.Sprintf("3 %d\n%d 4\n7 5\n9 8\n", 8+i, 1+i))
	}
}

// block makes an input a pipe that nobody writes to, so that a batch hangs there.
func (d *desk) block(name string) {
	d.must(os.Remove(d.path(name)))
	d.must(syscall.Mkfifo(d.path(name), 0o600))
}

// records returns the results in a file, without their times.
func (d *desk) records(name string) []*record.Record {
	d.t.Helper()
	entries, err := record.ReadAll(strings.NewReader(d.read(name)))
	d.must(err)
	records := make([]*record.Record, len(entries))
	for i, e := range entries {
		records[i], err = e.Record()
		d.must(err)
		records[i].Seconds = ""
	}
	return records
}
