package cli

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const proofTable = "name,cost,value,shelves\na,6,3.5,1\nb,5,2.4,4\nc,5,2.3,4\nd,3,1.1,2\n"

// proving is a folder with a table, and the paths for its result and its proof.
type proving struct{ table, result, proof string }

func newProving(t *testing.T, proof string) proving {
	table := tempFile(t, "items.csv", proofTable)
	return proving{table, filepath.Join(filepath.Dir(table), "result.json"), filepath.Join(filepath.Dir(table), proof)}
}

func (p proving) solve(t *testing.T, flags ...string) ran {
	return run(t, append([]string{"solve", p.table, "--json", "--output", p.result, "--proof", p.proof}, flags...)...)
}

func (p proving) verify(t *testing.T, flags ...string) ran {
	return run(t, append([]string{"verify", p.table, p.result, "--proof", p.proof}, flags...)...)
}

func TestProofsAreWrittenAndChecked(t *testing.T) {
	for _, flags := range [][]string{
		{"--capacity", "10"},
		{"--capacity", "10", "--include", "d", "--exclude", "a"},
		{"--capacity", "10", "--method", "layers"},
		{"--capacity", "10", "--rule", "shelves <= 7"},
		{"--capacity", "13", "--exact"},
		{"--minimize", "--unlimited", "--rule", "shelves >= 101"},
	} {
		for name, start := range map[string]string{"p.vipr": "VER 1.1\n", "p.vipr.gz": "\x1f\x8b"} {
			p := newProving(t, name)
			p.solve(t, flags...).exits(0).says("Wrote a proof of the optimum")
			if !strings.HasPrefix(readFile(t, p.proof), start) {
				t.Errorf("%s does not start with %q", name, start)
			}
			p.verify(t).exits(0).prints("the proof shows that no plan is better")
			p.verify(t, "--json").exits(0).prints(`"optimality_checked":true`)
		}
	}
}

func TestProofThatNoPlanExists(t *testing.T) {
	p := newProving(t, "p.vipr")
	p.solve(t, "--capacity", "7", "--exact").exits(4).says("Wrote a proof that no plan exists")
	p.verify(t).exits(0).prints("the proof shows that no plan exists")
}

func TestVerifyRefusesAnotherProof(t *testing.T) {
	p := newProving(t, "p.vipr")
	p.solve(t, "--capacity", "10").exits(0)
	valid := readFile(t, p.proof)
	p.verify(t, "--rule", "count <= 3").exits(1)

	writeFile(t, p.table, strings.Replace(proofTable, "a,6,3.5", "a,6,9.5", 1))
	p.verify(t).exits(1).prints("another problem")
	writeFile(t, p.table, proofTable)

	writeFile(t, p.proof, valid[:len(valid)-8])
	p.verify(t, "--json").exits(1).prints(`"optimality_checked":false`, "of the proof")

	// A plan that is merely full passes every check but the proof's.
	writeFile(t, p.proof, valid)
	writeFile(t, p.result, `{"schema":1,"instance":"items.csv","status":"optimal","value":4.6,"weight":9,"capacity":10,"bound":4.6,"items":[`+
		`{"index":1,"weight":6,"value":3.5,"count":1},{"index":4,"weight":3,"value":1.1,"count":1}]}`)
	run(t, "verify", p.table, p.result, "--capacity", "10").exits(0)
	p.verify(t, "--capacity", "10").exits(1).prints("another optimum")

	p.proof += ".absent"
	p.verify(t, "--capacity", "10").exits(1).prints("p.vipr.absent")
}

func TestNoPartOfAProofIsLeft(t *testing.T) {
	for _, name := range []string{"p.vipr", "p.gz"} {
		p := newProving(t, name)
		args := []string{"solve", p.table, "--capacity", "10", "--proof", p.proof}
		run(t, append(args, "--proof-limit", "100B")...).exits(3).prints("4.7").says("is not written", "--proof-limit")
		run(t, append(args, "--time-limit", "1ns")...).exits(3).says("is not written")
		cancelled, cancel := context.WithCancel(t.Context())
		cancel()
		runWith(cancelled, t, "", args...).exits(3).says("is not written")
		if left, err := os.ReadDir(filepath.Dir(p.table)); err != nil || len(left) != 1 {
			t.Errorf("the folder holds %v: %v", left, err)
		}
	}
}

func TestProofUsage(t *testing.T) {
	p := newProving(t, "p.vipr")
	solve := []string{"solve", p.table, "--capacity", "10"}
	for _, flags := range [][]string{
		{"--proof-limit", "1MB"},
		{"--proof", "-"},
		{"--proof", p.proof, p.table},
		{"--proof", p.proof, "--shard", "1/2"},
		{"--proof", p.proof, "--json", "--output", p.proof},
		{"--proof", p.proof, "--json", "--output", p.result, "--resume"},
	} {
		run(t, append(solve, flags...)...).exits(2).says("proof")
	}
	run(t, append(solve, "--proof", p.table)...).exits(1).says("it is the input")
	run(t, "verify", p.table, p.table, p.result, "--proof", p.proof).exits(2).says("one instance")
}
