package game

// Coming is the result of some work on a goroutine of its own, which gives way to the page at its pauses.
// Nothing that the work uses may be touched meanwhile. The zero one awaits nothing.
type Coming[T any] struct {
	// done is closed with no result if the work has panicked, which is the App's to deal with.
	done chan T
}

// Expect starts the work. It waits a moment, so that only what takes long is left for a later frame.
func Expect[T any](work func() T) Coming[T] {
	c, over, gaveWay := Coming[T]{make(chan T, 1)}, make(chan struct{}), make(chan struct{})
	go func() {
		defer close(over)
		defer close(c.done)
		shield(func() { patiently(gaveWay, func() { c.done <- work() }) })
	}()
	awaitBriefly(over, gaveWay)
	return c
}

// Awaited reports whether there is a result yet to be taken.
func (c *Coming[T]) Awaited() bool { return c.done != nil }

// Take gives the result once, when it has come.
func (c *Coming[T]) Take() (result T, ok bool) {
	select {
	case result, ok = <-c.done:
		c.done = nil
	default:
	}
	return result, ok
}
