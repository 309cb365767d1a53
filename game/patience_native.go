//go:build !js

package game

// A window has more threads than one, so no work has to give way.
func patiently(work func()) { work() }

func impatient() {}
