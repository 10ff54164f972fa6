package cli

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/paretopack/paretopack/internal/command/batch"
	"github.com/paretopack/paretopack/internal/command/verify"
	"github.com/paretopack/paretopack/internal/files/filename"
	"github.com/paretopack/paretopack/internal/model"
	"github.com/paretopack/paretopack/internal/present/record"
	"github.com/paretopack/paretopack/internal/present/terminal"
	"github.com/paretopack/paretopack/internal/study"
)

// batchRun is solve at work on many instances.
type batchRun struct {
	*solve
	loaded []*record.Result // of a lone file that is already read
	cancel context.CancelFunc
	memory int64 // the most that one search gets

	mutex   sync.Mutex     // guards the rest
	journal *batch.Journal // where results go if they can be resumed, or else
	queue   *batch.Queue   // their way to a stream
	tally   tally
	err     error // the first failed write
}

func (s *solve) runBatch(ctx context.Context, paths []string, files []batch.File, loaded []*record.Result) error {
	files, err := s.choose(paths, files)
	if err != nil {
		return err
	}
	ctx, cancel := interruptible(ctx)
	defer cancel()
	b := &batchRun{solve: s, loaded: loaded, cancel: cancel, tally: newTally(len(files))}
	closeResults, err := b.openResults()
	if err != nil {
		return err
	}
	stop := b.showProgress()
	b.solveAll(ctx, files)
	stop()
	if err := cmp.Or(b.err, closeResults()); err != nil {
		if b.journal != nil {
			return fmt.Errorf("%w; the results so far are kept, and --resume finishes them", err)
		}
		return err
	}
	s.notice("%s", b.tally.summary(s.resultFile()))
	return b.tally.outcome()
}

// choose returns the files of this run.
func (s *solve) choose(paths []string, files []batch.File) ([]batch.File, error) {
	if s.planFormat() != "" {
		return nil, usagef("a plan is for one instance; for several use --json --output results.jsonl")
	}
	if s.output != "" {
		output := filename.Resolve(s.output)
		holdsOutput := func(path string) bool {
			return strings.HasPrefix(output, filename.Resolve(path)+string(filepath.Separator))
		}
		if s.shard.total > 0 && slices.ContainsFunc(paths, holdsOutput) {
			return nil, usagef("keep --output outside the input folders, or other shards would take it for an input")
		}
		files = batch.Distinct(files, s.output) // a result file has one row for each instance
	}
	for _, path := range s.options.binsPath() {
		files = withoutTable(files, paths, path)
	}
	if len(files) == 0 {
		return nil, fmt.Errorf("no files in %s", strings.Join(paths, ", "))
	}
	if s.shard.total > 0 {
		files = batch.Shard(files, s.shard.number, s.shard.total)
	}
	return files, nil
}

// openResults sets the journal or the queue. A device or a pipe is a stream.
func (b *batchRun) openResults() (closeResults func() error, err error) {
	if b.output == "" {
		b.queue = batch.NewQueue(unbuffered{b.out})
		if !b.asJSON {
			terminal.BatchHead(b.out)
		}
		return b.out.Flush, nil
	}
	if info, err := os.Stat(b.output); err == nil && !info.Mode().IsRegular() {
		f, err := os.OpenFile(b.output, os.O_WRONLY, 0)
		b.queue = batch.NewQueue(f)
		return f.Close, err
	}
	b.journal, err = batch.OpenJournal(b.output, b.resume)
	if err != nil {
		return nil, err
	}
	if b.journal.Damaged > 0 {
		b.notice("%s: dropped %s", b.output, terminal.Plural(b.journal.Damaged, "torn line"))
	}
	if b.journal.Unlocked {
		b.notice("%s: its file system has no locks, so take care that no other run writes it", b.output)
	}
	return b.journal.Close, nil
}

func (b *batchRun) showProgress() (stop func()) {
	if len(b.loaded) == 1 && b.loaded[0].Err == nil {
		return b.watch(b.loaded[0].Study, nil)
	}
	return b.progress(func() string {
		b.mutex.Lock()
		defer b.mutex.Unlock()
		return b.tally.progress()
	})
}

func (b *batchRun) solveAll(ctx context.Context, files []batch.File) {
	memory, largest := b.options.memoryLimit(), int64(0)
	for _, file := range files {
		largest = max(largest, file.Size)
	}
	b.memory = memory
	restrainHeap(heapInUse() + memory + largest*batch.BytesPerByte)
	pool := batch.NewPool(cmp.Or(int(b.options.Threads), runtime.GOMAXPROCS(0)), memory, len(files))
	for i, file := range files {
		if b.held() > memory/4 {
			pool.Wait() // for the slow instance that holds up the finished ones
		}
		pool.Go(file.Size, func() []batch.Task { return b.tasks(ctx, i, file) })
	}
	pool.Wait()
}

func (b *batchRun) held() int64 {
	if b.queue == nil {
		return 0
	}
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return b.queue.Held()
}

// slot is where an instance stands in the batch.
type slot struct {
	file, row int     // from 0; row counts the file's instances that this run solves
	portion   float64 // of its file
}

// tasks loads file number i, and returns a task for each instance left to solve.
func (b *batchRun) tasks(ctx context.Context, i int, file batch.File) []batch.Task {
	answers := b.loaded
	if answers == nil && ctx.Err() == nil {
		answers = b.open(file.Path)
	}
	b.mutex.Lock()
	defer b.mutex.Unlock()
	var tasks []batch.Task
	for k, answer := range answers {
		at := slot{i, len(tasks), 1 / float64(len(answers))}
		if file.Holds(k) && !b.kept(i, answer) {
			tasks = append(tasks, func(share batch.Share) bool { return b.attempt(ctx, at, answer, share) })
		} else {
			b.tally.skipped += at.portion
		}
	}
	b.tally.cut = b.tally.cut || answers == nil
	if b.queue != nil {
		b.wrote(b.queue.Expect(i, len(tasks)))
	}
	return tasks
}

// kept reports whether the result file already holds this answer.
func (b *batchRun) kept(file int, answer *record.Result) bool {
	if b.journal == nil || answer.Err != nil {
		return false
	}
	h, ok := b.journal.Keep(file, &answer.Origin, b.memory, func(r *record.Record) bool { return b.stands(r, answer) })
	if ok {
		b.tally.count(h.Status)
		b.tally.kept++
	}
	return ok
}

// stands reports whether a stored result of the same input and flags is right. A proved one
// stands even if it is right only as the file was read then, unless the user asks otherwise.
func (b *batchRun) stands(stored *record.Record, answer *record.Result) bool {
	if answer.Study.Pack != nil {
		return stored.Schema == record.PackSchema && verify.CheckPacking(answer.Study, stored) == nil
	}
	in := answer.Study.In
	if stored.Schema == answer.Schema() && verify.ReadAlike(in, stored) && verify.Check(in, stored) == nil {
		return true
	}
	if b.reread || stored.Status != model.Optimal.String() && stored.Status != model.Infeasible.String() {
		return false
	}
	difference := "today it is read in another way"
	if path := filepath.FromSlash(answer.Origin.File); path != "-" { // which cannot be read again
		content, err := os.ReadFile(path)
		o := b.options.Options
		o.AllowRules = stored.Schema == record.RulesSchema
		outcome := (&verify.Source{Path: path, Content: content}).Check(stored, o)
		unknown := stored.Reading == nil && study.ReadingOf(in) != nil && verify.Consistent(stored) // a reading that cannot be made again
		if err != nil || outcome.Fault != nil && !unknown {
			return false
		}
		difference = cmp.Or(outcome.Difference, difference)
	}
	b.notice("%s: keeps its proved result for %s, though %s; add --reread to replace it", b.output, stored.Instance, difference)
	return true
}

// attempt solves one instance. After an interrupt it only finishes what is begun:
// a second attempt, or the first instance of a file that was being read.
func (b *batchRun) attempt(ctx context.Context, at slot, answer *record.Result, share batch.Share) (tooSmall bool) {
	if begun := at.row == 0 || answer.Status() != 0; !begun && ctx.Err() != nil {
		b.deliver(at, nil)
		return false
	}
	if answer.Err == nil {
		ctx, cancel := b.options.withDeadline(ctx, answer.Study)
		defer cancel()
		answer.Memory = b.memory
		answer.Study.Limits = study.Limits{Threads: share.Threads, Memory: share.Memory}
		answer.Err = answer.Study.Solve(ctx)
	}
	if answer.Status() == model.OutOfMemory && !share.Whole {
		return true
	}
	b.deliver(at, answer)
	return false
}

// deliver writes an answer, which is nil if its search never started.
func (b *batchRun) deliver(at slot, answer *record.Result) {
	line, err := b.line(answer)
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if b.err != nil {
		return
	}
	if answer == nil {
		b.tally.cut = true
	} else {
		b.tally.done += at.portion
		b.tally.count(answer.Status().String())
		if answer.Err != nil {
			b.notice("paretopack: %s", say(answer.Err))
		} else {
			b.printNotices(answer.Study)
		}
	}
	switch {
	case err != nil:
		b.wrote(err)
	case b.queue != nil:
		b.wrote(b.queue.Put(at.file, at.row, line))
	case answer != nil:
		b.store(at.file, answer.Header(), line)
	}
}

// store adds a result to the result file, unless what that holds is better.
func (b *batchRun) store(file int, h record.Header, line []byte) {
	if b.journal.Shields(file, &h) {
		b.notice("%s: keeps its earlier result for %s", b.output, h.Instance)
		b.tally.unstored = true
		return
	}
	b.wrote(b.journal.Append(file, h, line))
}

// wrote ends the batch if a write failed.
func (b *batchRun) wrote(err error) {
	if b.err == nil && err != nil {
		b.err = err
		b.cancel()
	}
}

func (b *batchRun) line(answer *record.Result) ([]byte, error) {
	switch {
	case answer == nil:
		return nil, nil
	case !b.asJSON:
		return terminal.BatchLine(answer), nil
	}
	var line bytes.Buffer
	err := answer.WriteJSON(&line)
	return line.Bytes(), err
}
