package main

import (
	"crypto/rand"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/paretopack/paretopack/internal/testkit"
)

// slurmConf describes one node, with all its files in the folder %[1]s.
const slurmConf = `ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmUser=root
AuthInfo=socket=%[1]s/munge.socket
StateSaveLocation=%[1]s/state
SlurmdSpoolDir=%[1]s/spool
SlurmctldPidFile=%[1]s/slurmctld.pid
SlurmdPidFile=%[1]s/slurmd.pid
MailProg=/bin/true
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
KillWait=1
NodeName=localhost NodeAddr=127.0.0.1 CPUs=3
PartitionName=all Nodes=localhost Default=YES
`

// TestSlurm runs the example script on a real Slurm, cancels a task halfway,
// resubmits it, and compares the joined shards with a single run.
func TestSlurm(t *testing.T) {
	if testing.Short() {
		t.Skip("starts a Slurm cluster")
	}
	d := newDesk(t)
	if _, code := d.try("type ip munged slurmctld slurmd sbatch"); code != 0 || os.Geteuid() != 0 {
		testkit.Missing(t, "needs root, and Debian's iproute2, munge, slurmctld, slurmd and slurm-client")
	}
	if !d.isolate() {
		return
	}
	d.startSlurm()
	d.writeBatch(12)
	d.block("07.kp") // the third file of shard 2
	submit := func(tasks string) string {
		script := filepath.Join(testkit.Root(t), "examples", "solve.sbatch")
		return strings.TrimSpace(d.run(0, fmt.Sprintf("sbatch --parsable --array=%s '%s' 3 results *.kp", tasks, script)))
	}

	job := submit("1-3")
	d.await("task 2 to get halfway", func() bool { return strings.Count(d.read("results/shard-2-of-3.jsonl"), "\n") == 2 })
	d.run(0, "scancel "+job+"_2")
	d.awaitJobs()
	if states := d.run(0, "squeue --noheader --array --states=all --sort=i --format=%K:%T"); states != "1:COMPLETED\n2:CANCELLED\n3:COMPLETED\n" {
		t.Errorf("the tasks ended as\n%s", states)
	}
	halfway := d.read("results/shard-2-of-3.jsonl")
	d.writeBatch(12)
	const join = "cat results/shard-*-of-3.jsonl > joined && paretopack verify *.kp joined"
	d.run(1, join)

	submit("2")
	d.awaitJobs()
	if !strings.HasPrefix(d.read("results/shard-2-of-3.jsonl"), halfway) {
		t.Error("the resubmitted task did not keep its first results")
	}
	d.run(0, join+" && sort -o joined joined")
	d.matchesOneRun("joined")
}

// isolate runs the test again in a network of its own, which has only loopback
// and where the host is named localhost. It reports whether this is that run.
// So Slurm is out of everyone's reach, and never meets one that is installed.
func (d *desk) isolate() bool {
	const marker = "PARETOPACK_TEST_ISOLATED"
	if os.Getenv(marker) == "" {
		cmd := exec.Command(os.Args[0], "-test.run=^"+d.t.Name()+"$")
		cmd.Env = append(os.Environ(), marker+"=1")
		cmd.SysProcAttr = &syscall.SysProcAttr{Cloneflags: unix.CLONE_NEWNET | unix.CLONE_NEWUTS}
		output, err := cmd.CombinedOutput()
		if cmd.Process == nil {
			testkit.Missing(d.t, "needs the right to make a network namespace: "+err.Error())
		}
		if err != nil {
			d.t.Errorf("%v\n%s", err, output)
		}
		return false
	}
	d.must(unix.Sethostname([]byte("localhost")))
	// Slurm resolves no IPv4 name while the only address is 127.0.0.1.
	d.run(0, "ip link set lo up && ip address add 127.0.0.2/8 dev lo")
	return true
}

// startSlurm has the daemons stopped at the end of the test, after any jobs.
func (d *desk) startSlurm() {
	d.write("munge.key", rand.Text()+rand.Text())
	d.write("slurm.conf", fmt.Sprintf(slurmConf, d.dir))
	d.env = append(d.env, "SLURM_CONF="+d.path("slurm.conf"))
	d.t.Cleanup(func() {
		if d.t.Failed() {
			logs, _ := d.try("tail -n 20 *.log")
			d.t.Log(logs)
		}
	})
	d.start(`munged --foreground --force --socket="$PWD/munge.socket" --key-file="$PWD/munge.key" ` +
		`--pid-file="$PWD/munge.pid" --seed-file="$PWD/munge.seed" 2> munged.log`)
	d.await("munged", func() bool { return d.read("munge.pid") != "" })
	d.start("slurmctld -D 2> slurmctld.log")
	d.start("slurmd -D 2> slurmd.log")
	d.await("an idle node", func() bool {
		state, _ := d.try("sinfo --noheader --format=%T")
		return state == "idle\n"
	})
	d.t.Cleanup(func() {
		d.run(0, "scancel --user=root")
		d.awaitJobs()
	})
}

func (d *desk) awaitJobs() {
	d.await("the jobs to end", func() bool { return d.run(0, "squeue --noheader") == "" })
}
