package game

// runner works slice after slice, and the page takes its input and draws between them.
type runner struct {
	work   func() bool
	posted bool
}

func (r *runner) start(work func() bool) {
	if r.work = work; !r.posted {
		r.posted = true
		later(r.slice)
	}
}

func (r *runner) slice() {
	if r.posted = false; !document.Get("hidden").Bool() && r.work() {
		r.start(r.work)
	}
}

func (*runner) tick() {}
