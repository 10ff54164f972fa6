package testkit

import (
	"context"
	"sync/atomic"
)

// Countdown returns a context whose deadline passes once its Err has been asked so
// many times. It stops a search at a chosen point, without a clock.
func Countdown(parent context.Context, polls int64) context.Context {
	c := &countdown{Context: parent}
	c.left.Store(polls)
	return c
}

type countdown struct {
	context.Context
	left atomic.Int64
}

func (c *countdown) Err() error {
	if c.left.Add(-1) < 0 {
		return context.DeadlineExceeded
	}
	return nil
}
