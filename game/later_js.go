package game

import "syscall/js"

// mail has the calls that wait for a task of their own. A message starts each, as a timer would be held
// back for some milliseconds, and in a hidden tab for long.
var mail struct {
	port  js.Value
	calls []func()
}

// later makes a call once the page has had its turn.
func later(call func()) {
	if mail.port.IsUndefined() {
		channel := window.Get("MessageChannel").New()
		mail.port = channel.Get("port1")
		listen(channel.Get("port2"), "message", func(js.Value) {
			first := mail.calls[0]
			mail.calls = mail.calls[1:]
			first()
		})
		channel.Get("port2").Call("start")
	}
	mail.calls = append(mail.calls, call)
	mail.port.Call("postMessage", nil)
}

// nextTask blocks until the page has had its turn.
func nextTask() {
	done := make(chan struct{})
	later(func() { close(done) })
	block(done)
}
