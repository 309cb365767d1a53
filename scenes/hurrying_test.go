//go:build linux

package scenes

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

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
