package scenes

import (
	"cmp"
	"time"

	"cavaco/core/machine"
	"cavaco/core/panel"
)

// toTheEnd is the speed that goes as fast as the computer can.
const toTheEnd = 0

const (
	// Faster than real time, a frame gets this long to simulate. What it cannot do
	// is dropped: the playback slows down and the app stays responsive.
	fastBudget = 12 * time.Millisecond
	// tapeBudget is that for a recording or a demonstration.
	tapeBudget = 24 * time.Millisecond
	// chunk is the milliseconds of machining between two looks at the clock.
	chunk = 20
	// longestGap is the most time that one frame makes up for. A longer gap is the
	// computer sleeping.
	longestGap = 10 * time.Second
	// keepUpBudget is a frame's time for that. The next ones make up for the rest.
	keepUpBudget = 24 * time.Millisecond
)

// playback feeds the machine from the wall clock, so that the frame rate has no
// part in how long a job takes.
type playback struct {
	speed int
	last  time.Time
	// driven is true while it is this that moves the machine, and no recording or other page.
	driven bool
	owed   time.Duration // machine time
	// losing counts the frames in a row in which the machine has taken longer than real time.
	losing int
}

func (p *playback) advance(m panel.Panel, to time.Time) {
	if p.last.IsZero() {
		p.last = to
	}
	elapsed := min(to.Sub(p.last), longestGap)
	if elapsed <= 0 {
		return
	}
	p.last = to
	// The operator's hands work in real time, whatever the speed of a program.
	speed := p.speed
	shown, _ := m.Shown()
	running := shown.State() == machine.Running
	if !running {
		speed = 1
	}
	p.owed = min(p.owed, longestGap) + elapsed*time.Duration(max(speed, 1))
	millis := int(p.owed / time.Millisecond)
	p.owed %= time.Millisecond
	if !running {
		// A key that is let go must find the axis where it is by then.
		stepWithin(m, millis, 10*keepUpBudget)
		return
	}
	if speed == 1 {
		p.keepUp(m, millis)
		return
	}
	if speed == toTheEnd {
		// The time since the last frame has gone to its chore.
		m.Step(min(millis, chunk))
		return
	}
	// The budget counts from the moment asked for, so a burst of inputs shares one.
	deadline := to.Add(fastBudget)
	passed := min(millis, int(elapsed/time.Millisecond))
	stepWithin(m, passed, keepUpBudget)
	for millis -= passed; millis > 0 && time.Now().Before(deadline); millis -= chunk {
		m.Step(min(millis, chunk))
	}
}

// keepUp lets real time pass. A program that takes longer to read than to run falls behind
// the clock for good, or else the moves that follow would be seen too fast.
func (p *playback) keepUp(m panel.Panel, millis int) {
	const hopeless = 3
	done := stepWithin(m, millis, keepUpBudget)
	if p.losing++; done == millis || time.Duration(done)*time.Millisecond > 2*keepUpBudget {
		p.losing = 0
	}
	if p.losing < hopeless {
		p.owed += time.Duration(millis-done) * time.Millisecond
	}
}

// stepWithin gives how many of some milliseconds have passed.
func stepWithin(m panel.Panel, millis int, budget time.Duration) (done int) {
	for more := within(budget); done < millis && (done == 0 || more()); done += chunk {
		m.Step(min(millis-done, chunk))
	}
	return min(done, millis)
}

// hurry runs a program on until a moment, and reports whether there is more to do.
func hurry(p panel.Panel, until time.Time) bool {
	for gettingOn(p) && time.Now().Before(until) {
		p.Step(2 * chunk)
	}
	return gettingOn(p)
}

// gettingOn reports whether a program is running, and not waiting for the operator.
func gettingOn(p panel.Panel) bool {
	m, _ := p.Shown()
	return m.State() == machine.Running && m.Busy()
}

// replay is how far a look back goes on by a moment of the wall clock.
func (p *playback) replay(to time.Time) (millis int) {
	const fastest = 200
	elapsed := min(max(0, to.Sub(p.last)), time.Second).Truncate(time.Millisecond)
	if p.last = p.last.Add(elapsed); to.Sub(p.last) > time.Second {
		p.last = to
	}
	return int(elapsed.Milliseconds()) * cmp.Or(p.speed, fastest)
}
