//go:build linux

package scenes

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/core/bridge"
	"cavaco/core/geom"
	"cavaco/core/source"
	"cavaco/game"
	"cavaco/internal/fake"
)

const labProgram = "O0012\nT1 M6\nS3000 M3\nG0 X-15 Y30\nG43 H1 Z-2\nG1 X95 F600\nG0 Z7\nM30\n"

func atLab(t *testing.T, link, address string) *window {
	w := newWindow(t, game.Options{Machine: "romi-d800"})
	w.Open(source.Files{{Name: "slot.nc", Text: labProgram},
		{Name: "slot.json", Text: `{"tools": [{"number": 1, "diameter": 20}], "stock": {"box": {"min": [0, 0, -20], "max": [80, 60, 0]}}}`}}, nil)

	w.press("lab", "lab-link-"+link)
	w.fill("lab-address", address)
	w.lab.profiles.chosen().Timeout = 60
	return w
}

func (w *window) edit(old, with string) {
	program := w.panel.Selected()
	_, refusal := w.panel.Rewrite(program.Name, strings.Replace(program.Text, old, with, 1))
	require.Nil(w.t, refusal)
}

func TestTheLabPageSendsOnlyWhatIsProvedAndArmed(t *testing.T) {
	t.Parallel()
	g := fake.NewGRBL(t, fake.GRBLOptions{})
	w := atLab(t, bridge.GRBL, g.Address)
	w.shoot("lab-profile")
	w.edit("G1 X95", "G0 X95")
	w.press("lab-prove")
	w.until("the refusal", func() bool { return strings.Contains(w.page.Notes, "found a fault") })
	assert.False(t, w.offers("lab-arm"))

	w.edit("G0 X95", "G1 X95")
	w.press("lab-prove")
	w.until("the summary", func() bool { return w.offers("lab-arm") })
	assert.False(t, w.offers("lab-send"))
	w.press("lab-arm")
	w.shoot("lab-armed")
	require.True(t, w.offers("lab-send"))
	w.edit("X95", "X96")
	assert.False(t, w.offers("lab-send") || w.offers("lab-arm"))
	assert.Contains(t, w.page.Notes, "has changed")
	assert.Empty(t, g.Lines())

	w.press("lab-prove", "lab-arm", "lab-send")
	w.until("the end", func() bool { return w.offers("lab-done") })
	assert.Contains(t, w.page.Notes, "run to its end")
	assert.Contains(t, strings.Join(g.Lines(), "|"), "X96.")
	// The fake stands where its last block has named, in work coordinates.
	setup := w.lab.twin.Setup()
	assert.InDelta(t, 0, w.lab.twin.Now().Pose.Linear().Sub(setup.Origin).XY().Dist(geom.Vec2{X: 96, Y: 30}), 1e-9)
	w.press("lab-done")
	assert.False(t, w.offers("lab-send"))

	w.Close()
	again := newWindow(t, w.options)
	again.press("lab")
	assert.Equal(t, g.Address, again.lab.profiles.chosen().Address)
}

func TestClosingTheWindowHoldsTheLabMachine(t *testing.T) {
	t.Parallel()
	g := fake.NewGRBL(t, fake.GRBLOptions{Slow: true})
	w := atLab(t, bridge.GRBL, g.Address)
	w.edit("G0 Z7", strings.Repeat("X96\nX95\n", 900)+"G0 Z7")
	w.press("lab-prove", "lab-arm", "lab-send")
	w.until("a start", func() bool { return len(g.Lines()) > 2 })
	w.press("lab-hold")
	w.until("the hold", func() bool { return w.offers("lab-resume") })
	w.shoot("lab-held")
	assert.False(t, w.offers("setup"))
	w.press("lab-resume")
	w.until("the resumption", func() bool { return !w.offers("lab-resume") })
	w.Close()
	w.until("the reset", func() bool { return g.Signals() == "!~!\x18" })
}

func TestTheLabPageFetchesAProgramFromATNC(t *testing.T) {
	t.Parallel()
	control := fake.NewTNC(t, fake.Script{}, fake.TNCOptions{})
	w := atLab(t, bridge.LSV2, control.Address)
	w.press("lab-prove", "lab-arm", "lab-send", "lab-done")
	w.fill("lab-file", "O0012.H")
	w.press("lab-receive")
	w.until("the program", func() bool { return w.control == "klartext" })
	assert.Contains(t, w.panel.Selected().Text, "X+95")
}
