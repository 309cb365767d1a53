// Package explain puts programs and their faults into a teacher's words: what a block
// does, which mistake lies behind a finding or an alarm, and what would spoil a part
// without any. It works from the motion stream and from a dialect.Tutor, always on
// copies, so it changes nothing on the machine.
package explain

import (
	"cmp"

	"cavaco/core/dialect"
	"cavaco/core/dialect/apt"
	"cavaco/core/message"
	"cavaco/core/stream"
)

// Explanation is what a block does, and the modal state that it inherits, which may be nil.
type Explanation struct{ Does, Inherits *message.Message }

const (
	// afterwards is how many blocks are read past the one to explain, to see it come again or raise an alarm.
	afterwards = 300
	// mostOnLine is how many blocks of one line are explained.
	mostOnLine = 6
)

// Block says what a line of a program does, on a machine with its offsets as they are. It changes nothing.
func (u Subject) Block(at stream.Place) Explanation {
	s := u.at
	if apt.Is(u.main) {
		return Explanation{Does: apt.Explain(u.main, at.Line)}
	} else if s == nil || at.Line < 1 {
		return Explanation{Does: message.New("explain.unavailable")}
	}
	at.File = cmp.Or(at.File, u.main.Name)
	line := s.tutor.Line(s.file(at.File), at.Line)
	if line.First == 0 {
		return Explanation{Does: line.Says}
	}
	// On a later line of a block, what that line says comes first.
	var says dialect.Phrases
	if at.Line != line.First {
		says.Add(line.Detail)
		at.Line, line.Detail = line.First, nil
	}
	v := s.visit(at)
	switch failed := v.last.Kind == stream.Alarm && v.last.Name != stream.Limit && v.last.Name != stream.Endless; {
	case failed && v.last.Place == at && v.times > 1:
		says.Add(v.does.Spaced(), message.New("explain.alarm-later", v.times, v.last.Message))
	case failed && v.last.Place == at:
		says.Add(v.does.Spaced(), message.New("explain.alarm", v.last.Message))
	case len(v.does) > 0:
		if says.Add(v.does.Spaced()); v.times > 1 {
			says.Add(message.New("explain.repeated"))
		}
	case line.Closes && line.Says != nil:
		says.Add(line.Says)
	case failed:
		says.Add(line.Says, message.New("explain.after-alarm", v.last.Place.Line))
	case v.last.Kind == stream.End || v.last.Name == stream.Endless:
		says.Add(line.Says, message.New("explain.not-reached"))
	default:
		says.Add(line.Says, message.New("explain.too-far"))
	}
	if says.Add(line.Detail); len(v.does) > 0 {
		says.Add(v.warnings...)
	}
	return Explanation{says.Spaced(), v.inherits}
}

// visit is what a reading has found of one line.
type visit struct {
	does, warnings dialect.Phrases
	inherits       *message.Message
	// times counts how often the program came to it.
	times int
	last  stream.Op
}

func (s *situation) visit(at stream.Place) (v visit) {
	var previous stream.Place
	past := 0
	listen := func(b *dialect.Block) {
		if b.Place == at && previous != at && (v.times == 0 || !b.Outline) {
			v.times++
		}
		if previous = b.Place; v.times > 0 {
			past++
		}
		if b.Place == at && v.times == 1 && past <= mostOnLine && past == len(v.does)+1 && b.Explain != nil {
			does, inherits := b.Explain()
			v.does, v.inherits = append(v.does, does), cmp.Or(v.inherits, inherits)
		}
	}
	v.last = s.stream(listen, func(op *stream.Op) bool {
		if op.Kind == stream.Warning && op.Place == at {
			v.warnings.Add(message.New("explain.warning", op.Message))
		}
		return past < afterwards
	})
	return v
}
