package motion

// fifo is a queue that reuses its memory. Pointers into it last until the next push.
type fifo[T any] struct {
	items []T
	head  int
}

func (f *fifo[T]) len() int    { return len(f.items) - f.head }
func (f *fifo[T]) at(i int) *T { return &f.items[f.head+i] }
func (f *fifo[T]) last() *T    { return &f.items[len(f.items)-1] }
func (f *fifo[T]) keep(n int)  { f.items = f.items[:f.head+n] }

func (f *fifo[T]) pop() *T {
	f.head++
	return &f.items[f.head-1]
}

// push adds a zero item at the back, for the caller to fill.
func (f *fifo[T]) push() *T {
	if f.head > 0 && f.head >= f.len() {
		f.items, f.head = append(f.items[:0], f.items[f.head:]...), 0
	}
	var zero T
	f.items = append(f.items, zero)
	return f.last()
}
