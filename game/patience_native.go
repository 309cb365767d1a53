//go:build !js

package game

import "time"

// A window has more threads than one, so no work has to give way.
func patiently(_ chan<- struct{}, work func()) { work() }

func impatient() {}

func nextTask() {}

// awaitBriefly waits for some work to end, if that is soon.
func awaitBriefly(over, _ <-chan struct{}) {
	select {
	case <-over:
	case <-time.After(hurriedSlice):
	}
}
