package motion

// average is the mean of the last few values given to it.
type average struct {
	values []float64
	next   int
	sum    float64
}

func (a *average) reset(length int) {
	a.values = append(a.values[:0], make([]float64, length)...)
	a.next, a.sum = 0, 0
}

func (a *average) add(v float64) float64 {
	a.sum += v - a.values[a.next]
	a.values[a.next] = v
	if a.next++; a.next == len(a.values) {
		// Adding up afresh keeps rounding error from building over hours.
		a.next, a.sum = 0, 0
		for _, v := range a.values {
			a.sum += v
		}
	}
	return a.sum / float64(len(a.values))
}
