package game

import (
	"fmt"
	"runtime/debug"
)

// App is a scene that outlives its own panics.
type App interface {
	Scene
	// Fail is told of a panic, with its stack, before the next frame.
	Fail(fault string)
}

// faults has the panics that the loop is yet to hear of, from any goroutine.
var faults = make(chan string, 8)

// Attempt runs some work, and gives the panic that has ended it with its stack, or nothing.
func Attempt(work func()) (fault string) {
	defer func() {
		if why := recover(); why != nil {
			fault = fmt.Sprintf("panic: %v\n\n%s", why, debug.Stack())
		}
	}()
	work()
	return ""
}

// shield tells the loop of a panic in some work, and reports whether there was none.
func shield(work func()) bool {
	fault := Attempt(work)
	if fault != "" {
		select {
		case faults <- fault:
		default: // the first ones tell the cause
		}
	}
	return fault == ""
}

// Go starts a goroutine whose panic is the App's to deal with. Any other's ends the program,
// and is Options.Fault at the next start.
func Go(work func()) { go shield(work) }
