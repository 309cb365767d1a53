package game

import "syscall/js"

// GlidesBetweenFrames is true where a Glide comes often, however few frames there are.
const GlidesBetweenFrames = true

// metronome makes a call once in each glideEvery, between the page's frames.
type metronome struct {
	ring  js.Func
	timer js.Value
}

// start leaves it be if it is going. It goes on while beat gives true.
func (m *metronome) start(beat func() bool) {
	if !m.timer.IsUndefined() {
		return
	}
	m.ring = js.FuncOf(func(js.Value, []js.Value) any {
		more := false
		growStack()
		impatient()
		if shield(func() { more = !document.Get("hidden").Bool() && beat() }); !more {
			window.Call("clearInterval", m.timer)
			m.ring.Release()
			*m = metronome{}
		}
		return nil
	})
	m.timer = window.Call("setInterval", m.ring, glideEvery.Milliseconds())
}
