package flags

import (
	"github.com/paretopack/paretopack/instance"
	"github.com/paretopack/paretopack/internal/base/message"
)

// Spoken words the notices and the error of a reading with the command's flags.
func Spoken(all []*instance.Instance, err error) ([]*instance.Instance, error) {
	for _, in := range all {
		in.Notices = message.Command.SayAll(message.Of(in))
	}
	return all, Say(err)
}

// Say words an error with the command's flags.
func Say(err error) error {
	if err == nil {
		return nil
	}
	return spoken{err}
}

type spoken struct{ error }

func (s spoken) Error() string { return message.Command.Say(s.error) }
func (s spoken) Unwrap() error { return s.error }
