//go:build !js

package game

// A window's loop keeps its goroutine, and so its stack.
func growStack() {}
