package game

// Aside is work on a goroutine of its own, which gives way to the page at its pauses. The zero one is over.
type Aside struct{ done chan struct{} }

// SetAside starts some work. Its panic is the App's to deal with.
func SetAside(work func()) Aside {
	a := Aside{make(chan struct{})}
	go func() {
		defer close(a.done)
		shield(func() { patiently(work) })
	}()
	return a
}

// Over reports whether the work has ended. Until then, nothing that it uses may be touched.
func (a Aside) Over() bool {
	select {
	case <-a.done:
		return true
	default:
		return a.done == nil
	}
}
