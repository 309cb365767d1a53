package game

import "syscall/js"

// runner works slice after slice, and the page takes its input and draws between them. It wakes
// itself with a message, as a timer would be held back for some milliseconds each time.
type runner struct {
	port   js.Value
	posted bool
}

func (r *runner) start(work func() bool) {
	if r.port.IsUndefined() {
		channel := window.Get("MessageChannel").New()
		r.port = channel.Get("port1")
		listen(channel.Get("port2"), "message", func(js.Value) {
			if r.posted = false; !document.Get("hidden").Bool() && work() {
				r.post()
			}
		})
		channel.Get("port2").Call("start")
	}
	r.post()
}

func (r *runner) post() {
	if !r.posted {
		r.posted = true
		r.port.Call("postMessage", nil)
	}
}

func (*runner) tick() {}
