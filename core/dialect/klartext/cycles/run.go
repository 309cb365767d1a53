package cycles

import (
	"math"
	"slices"

	"cavaco/core/internal/cycle"
	"cavaco/core/message"
)

// run is a call under way. It keeps the first fault, so that a cycle can read all its
// values and then ask once whether they are sound.
type run struct {
	*Call
	pen        *cycle.Pen
	parameters []Parameter
	fault      *message.Message
	// idle is true when the depth is 0, at which the control skips a cycle.
	idle bool
}

func perform(c *Cycle, call *Call, work func(*run)) *message.Message {
	r := &run{Call: call, pen: &cycle.Pen{Mill: call.Mill, At: call.At}, parameters: c.Parameters}
	work(r)
	if r.idle {
		r.warn(message.New("tnc-cycle.no-depth"))
		return nil
	}
	if r.pen.Spent() {
		r.fail(message.New("tnc-cycle.too-long", cycle.MoveLimit))
	}
	return r.fault
}

func (r *run) sound() bool { return r.fault == nil && !r.idle }

func (r *run) fail(m *message.Message) {
	if r.fault == nil {
		r.fault = m
	}
}

func (r *run) warn(m *message.Message) {
	if r.Warn != nil {
		r.Warn(m)
	}
}

// name is how an error calls a parameter.
func (r *run) name(q int) *message.Message {
	comment := word("")
	if i := slices.IndexFunc(r.parameters, func(p Parameter) bool { return p.Q == q }); i >= 0 {
		comment = r.parameters[i].Comment
	}
	if q >= Private {
		return comment
	}
	return message.New("tnc-cycle.parameter", q, comment)
}

func (r *run) positive(q int) float64 {
	if r.Q(q) <= 0 {
		r.fail(message.New("tnc-cycle.positive", r.name(q), r.Q(q)))
	}
	return r.Q(q)
}

func (r *run) less(q int, limit float64) float64 {
	if r.Q(q) >= limit {
		r.fail(message.New("tnc-cycle.less", r.name(q), r.Q(q), limit))
	}
	return r.Q(q)
}

func (r *run) atLeast(q int, limit float64) float64 {
	if r.Q(q) < limit-1e-9 {
		r.fail(message.New("tnc-cycle.at-least", r.name(q), r.Q(q), limit))
	}
	return r.Q(q)
}

// feed is infinite for FMAX, as the pen wants it.
func (r *run) feed(q int) float64 {
	if r.Q(q) >= Rapid {
		return math.Inf(1)
	}
	return r.positive(q)
}

// feedOr reads a feed whose 0 stands for another one.
func (r *run) feedOr(q, other int) float64 {
	if r.Q(q) == 0 {
		q = other
	}
	return r.feed(q)
}

// depth turns a negative depth into a distance. A positive one is refused, as the
// control does with displayDepthErr on.
func (r *run) depth(q int) float64 {
	if r.Q(q) > 0 {
		r.fail(message.New("tnc-cycle.upwards", r.name(q), r.Q(q)))
	}
	r.idle = r.Q(q) == 0
	return -r.Q(q)
}

func (r *run) surface() float64 { return r.Q(203) + r.Lift }

// safe is where a cycle ends: Q204 counts only when it is above Q200.
func (r *run) safe() float64 { return r.surface() + max(r.Q(200), r.Q(204)) }
