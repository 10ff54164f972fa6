package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/paretopack/paretopack/internal/study/option"
)

// shard is share number of total, written K/N with K from 1.
type shard struct{ number, total int }

func (*shard) Type() string { return "K/N" }

func (s *shard) String() string {
	if s.total == 0 {
		return ""
	}
	return fmt.Sprintf("%d/%d", s.number, s.total)
}

func (s *shard) Set(text string) error {
	var number, total option.Positive
	k, n, _ := strings.Cut(text, "/")
	if number.Set(k) != nil || total.Set(n) != nil || number > total {
		return errors.New("want K/N with K from 1 to N, such as 2/8")
	}
	*s = shard{int(number), int(total)}
	return nil
}
