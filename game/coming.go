package game

// Task is some work on a goroutine of its own, which gives way to the page at its pauses. Nothing that the work uses
// may be touched meanwhile. If it panics, that is the App's to deal with. The zero one is over.
type Task struct{ over chan struct{} }

// Start waits a moment for the work, so that only what takes long is left for a later frame.
func Start(work func()) Task {
	t, gaveWay := Task{make(chan struct{})}, make(chan struct{})
	go func() {
		defer close(t.over)
		shield(func() { patiently(gaveWay, work) })
	}()
	awaitBriefly(t.over, gaveWay)
	return t
}

// Going reports whether the work is not over yet.
func (t Task) Going() bool {
	select {
	case <-t.over:
		return false
	default:
		return t.over != nil
	}
}

// Coming is the result of a Task. The zero one awaits nothing.
type Coming[T any] struct {
	task Task
	// result stays empty if the work panics.
	result chan T
}

// Expect starts the work.
func Expect[T any](work func() T) Coming[T] {
	result := make(chan T, 1)
	return Coming[T]{Start(func() { result <- work() }), result}
}

// ExpectLater is Expect for work that is sure to be long. In a page, it takes none of the caller's time.
func ExpectLater[T any](work func() T) Coming[T] {
	return Expect(func() T {
		nextTask()
		return work()
	})
}

// Awaited reports whether there is a result yet to be taken.
func (c *Coming[T]) Awaited() bool { return c.result != nil }

// Take gives the result once, when it has come.
func (c *Coming[T]) Take() (result T, ok bool) {
	if c.task.Going() {
		return result, false
	}
	if ok = len(c.result) > 0; ok {
		result = <-c.result
	}
	*c = Coming[T]{}
	return result, ok
}
