//go:build linux

package scenes

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"cavaco/core/job"
	"cavaco/core/panel"
	"cavaco/core/panel/tape"
	"cavaco/core/source"
	"cavaco/game"
)

func TestHeadwayCountsTheBlocksOfALoop(t *testing.T) {
	w := newWindow(t, game.Options{Machine: "romi-d800"})
	w.Open(source.Files{{Name: "wait.nc", Text: "#1=0\nWHILE [#1 LT 100] DO1\nG4 X1\n#1=#1+1\nEND1\n" + strings.Repeat("\n", 1000) + "M30\n"}}, nil)
	w.until("the path", func() bool { return w.area.trace.blocks > 0 && w.area.trace.preview == nil })
	for range 2 {
		w.press("CYCLE START")
		w.panel.Step(25_500)
		assert.InDelta(t, 0.25, w.headway(), 0.02)
		w.panel.Step(100_000)
	}
}

func TestAStillStationPaintsNothing(t *testing.T) {
	for _, machine := range []string{"romi-d800", "tnc-640", "discovery-810d", "skt-802d", "fadal-vmc15"} {
		w := newWindow(t, game.Options{Machine: machine})
		w.until("the path", func() bool { return w.area.trace.path != nil && w.area.trace.preview == nil })
		for range 2 * pathWait {
			w.frame()
		}
		assert.Empty(t, w.frame(), machine)
	}
}

func TestACancelledOpeningLeavesEachControlAsItWas(t *testing.T) {
	for machine, sample := range map[string]string{
		"romi-d800": job.RotaryPart, "tnc-640": job.KlartextPart, "discovery-810d": job.SinumerikMill, "skt-802d": job.SinumerikLathe, "fadal-vmc15": job.FadalPart,
	} {
		w, request := newWindow(t, game.Options{Machine: machine}), job.Sample(sample, machine)
		files := source.Files{request.Program, request.Setup}
		w.tape = &tape.Tape{}
		m, stored, inputs := w.machine(), panel.Encode(w.panel.Stored()), len(w.tape.Inputs)
		w.Cancel()
		assert.ErrorIs(t, w.openOnPanel(files, files), job.ErrCancelled, machine)
		assert.Same(t, m, w.machine())
		assert.Equal(t, stored, panel.Encode(w.panel.Stored()))
		assert.Len(t, w.tape.Inputs, inputs)

		w.Open(files, nil)
		assert.NotSame(t, m, w.machine())
		w.Cancel()
		assert.NoError(t, w.panel.NewBlank(), "a cancel that comes too late does nothing")
	}
}
