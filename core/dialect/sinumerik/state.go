package sinumerik

import (
	"cavaco/core/geom"
	"cavaco/core/stream"
)

// shown is a State's Own.
type shown struct {
	modal
	zero geom.Vec
}

// Status is what the control shows beside a stream.State.
type Status struct {
	Message    string // of MSG
	Tool, Edge int    // those at work
	// Work is where the axes are, as the program in force would write it but always in mm.
	Work              geom.Vec
	Diameter, PerTurn bool
}

// StatusOf is for the axes at a machine position. A state of another language has only its zero.
func StatusOf(state *stream.State, at geom.Vec) Status {
	s, ok := state.Own.(*shown)
	if !ok {
		return Status{Tool: state.Tool, Edge: 1, Work: at.Sub(state.Zero.Linear())}
	}
	work, radial := s.frame.Inverse().Point(at.Sub(s.zero)), s.radial(geom.X, false)
	return Status{s.text, s.tool, s.d, work.With(geom.X, work.X/radial), radial != 1, s.perTurn()}
}

func (in *interpreter) state() *stream.State {
	zero, settled := in.zero(), in.settled
	in.settled = true
	if in.display != nil {
		if was, _ := in.display.Own.(*shown); (settled || was.modal == in.modal) && was.zero == zero {
			return in.display
		}
	}
	now, system := &shown{in.modal, zero}, max(0, in.workSystem())
	in.display = &stream.State{
		Modes: now.g[:], Feed: in.feed / in.feedUnit(), Speed: in.speed, Tool: in.selected, Inch: in.inch(),
		System: system, Chosen: in.systems[system], Zero: zero.Add(in.frame.Origin).Pose(), Own: now,
	}
	if in.constantSpeed() {
		in.display.Speed = in.cutting
	}
	if in.d != 0 {
		in.display.Length, in.display.Radius = in.tool, in.tool
	}
	return in.display
}
