package batch

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"pgregory.net/rapid"

	"github.com/paretopack/paretopack/internal/present/record"
	"github.com/paretopack/paretopack/internal/study"
)

// meter records what the running tasks hold together.
type meter struct {
	mutex     sync.Mutex
	now, peak Share
	finished  int
}

// task takes a second, and asks again for the whole if its share is below need.
func (m *meter) task(need int64) Task {
	return func(s Share) bool {
		m.mutex.Lock()
		m.now.Threads, m.now.Memory = m.now.Threads+s.Threads, m.now.Memory+s.Memory
		m.peak.Threads, m.peak.Memory = max(m.peak.Threads, m.now.Threads), max(m.peak.Memory, m.now.Memory)
		m.mutex.Unlock()
		time.Sleep(time.Second)
		m.mutex.Lock()
		defer m.mutex.Unlock()
		m.now.Threads, m.now.Memory = m.now.Threads-s.Threads, m.now.Memory-s.Memory
		if s.Memory >= need {
			m.finished++
		}
		return s.Memory < need
	}
}

func TestPoolFinishesEachTaskWithinTheLimits(t *testing.T) {
	const memory = 1000
	rapid.Check(t, func(r *rapid.T) {
		threads := rapid.IntRange(1, 7).Draw(r, "threads")
		needs := rapid.SliceOfN(rapid.SliceOfN(rapid.Int64Range(1, memory), 0, 5), 1, 8).Draw(r, "needs")
		sizes := rapid.SliceOfN(rapid.Int64Range(0, 100), len(needs), len(needs)).Draw(r, "sizes")
		var m meter
		synctest.Test(t, func(*testing.T) {
			pool := NewPool(threads, memory, len(needs))
			for i, file := range needs {
				pool.Go(sizes[i], func() (tasks []Task) {
					for _, need := range file {
						tasks = append(tasks, m.task(need))
					}
					return tasks
				})
			}
			pool.Wait()
		})
		if want := len(slices.Concat(needs...)); m.finished != want || m.peak.Threads > threads || m.peak.Memory > memory {
			r.Fatalf("finished %d of %d tasks, with a peak of %+v", m.finished, want, m.peak)
		}
	})
}

func TestPoolUsesEveryThread(t *testing.T) {
	for _, c := range []struct{ files, each int }{{1, 1}, {2, 1}, {1, 8}, {8, 1}} {
		synctest.Test(t, func(t *testing.T) {
			var m meter
			pool := NewPool(4, 1000, c.files)
			for range c.files {
				pool.Go(1, func() []Task { return slices.Repeat([]Task{m.task(1)}, c.each) })
			}
			pool.Wait()
			if m.peak.Threads != 4 {
				t.Errorf("%+v: used %d of 4 threads", c, m.peak.Threads)
			}
		})
	}
}

func TestListFollowsLinksButNotLoops(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, path := range []string{"in/b/1", "in/a", "in/.git/x", "elsewhere/2"} {
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, nil, 0o600)); err != nil {
			t.Fatal(err)
		}
	}
	if err := errors.Join(os.Symlink("../elsewhere", "in/c"), os.Symlink("..", "in/b/up")); err != nil {
		t.Skip(err)
	}
	var got []string
	for _, f := range List([]string{"missing", "in"}) {
		got = append(got, filepath.ToSlash(f.Path))
	}
	if want := []string{"missing", "in/a", "in/b/1", "in/c/2"}; !slices.Equal(got, want) {
		t.Errorf("listed %v, want %v", got, want)
	}
}

func TestAnInterruptReplacesOnlyAWorsePlan(t *testing.T) {
	for _, c := range []struct {
		value    json.Number
		minimize bool
		shielded bool
	}{{"4", false, true}, {"5", false, true}, {"5.5", false, false}, {"", false, true}, {"4", true, false}, {"6", true, true}} {
		path := filepath.Join(t.TempDir(), "results")
		if err := os.WriteFile(path, []byte(`{"schema":2,"status":"time_limit","value":5,"file":"a","sha256":"1"}`+"\n"), 0o600); err != nil {
			t.Fatal(err)
		}
		j, err := OpenJournal(path, true)
		if err != nil {
			t.Fatal(err)
		}
		h := record.Header{Status: "interrupted", Origin: study.Origin{File: "a", SHA256: "1"}}
		h.Value, h.Minimize = c.value, c.minimize
		if got := j.Shields(0, &h); got != c.shielded || j.Close() != nil {
			t.Errorf("%+v: the earlier result stays: %v", c, got)
		}
	}
}

// Whatever a result file holds, it is refused untouched or mended for good.
func FuzzJournal(f *testing.F) {
	const row = `{"schema":1,"status":"optimal","file":"a"}`
	for _, seed := range []string{"", row, row + "\n" + row[:9], row[:20] + "\n" + row + "\n\x00", "a,b\n"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, content string) {
		path := filepath.Join(t.TempDir(), "results")
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
		first, err := OpenJournal(path, true)
		if err != nil {
			if after, _ := os.ReadFile(path); string(after) != content {
				t.Fatalf("refused, but changed to %q", after)
			}
			return
		}
		if err := first.Close(); err != nil {
			t.Fatal(err)
		}
		second, err := OpenJournal(path, true)
		if err != nil || second.Damaged > 0 || len(second.rows) != len(first.rows) || second.Close() != nil {
			t.Fatalf("not mended: %+v, %v", second, err)
		}
	})
}
