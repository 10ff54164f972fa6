package buffer_test

import (
	"slices"
	"testing"

	"github.com/paretopack/paretopack/internal/base/buffer"
	"github.com/paretopack/paretopack/internal/base/knapsack"
)

func TestGrowthStaysWithinTheLimit(t *testing.T) {
	const limit = 8 << 20
	run := &knapsack.Run{Settings: knapsack.Settings{MemoryLimit: limit}}
	account := &knapsack.Account{Run: run}
	var numbers []int64
	for buffer.Append(account, &numbers, int64(len(numbers))) {
		if live := account.Held - account.Garbage; live != buffer.Bytes[int64](cap(numbers)) || run.Spare() != limit-account.Held {
			t.Fatalf("room for %d numbers, but the account is %+v", cap(numbers), account)
		}
	}
	// The old and the new buffer must fit together. Without a collection, so must all before them.
	if bytes := buffer.Bytes[int64](len(numbers)); bytes < limit*2/5 || !slices.IsSorted(numbers) {
		t.Errorf("the slice ended at %d bytes of %d", bytes, limit)
	}
	buffer.Drop(account, &numbers)
	if !buffer.Resize(account, &numbers, limit/8) || len(numbers) != limit/8 {
		t.Errorf("a dropped slice still blocks the account %+v", account)
	}
	account.Keep(0)
	if run.Spare() != limit || account.Garbage != 0 {
		t.Errorf("%d bytes are spare at the end, and the account is %+v", run.Spare(), account)
	}
}
