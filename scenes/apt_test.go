//go:build linux

package scenes

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/core/machine"
	"cavaco/core/panel/script"
	"cavaco/core/source"
	"cavaco/game"
	"cavaco/game/ui"
)

func TestAPTIsEditedPostedRunAndKeptOnAMill(t *testing.T) {
	for id, c := range map[string]struct{ start, arc string }{
		"romi-d800": {"CYCLE START", "G2 X-10. Y30. I-8.636 J37.006"}, "discovery-810d": {"CYCLE START", "G2 X-10. Y30."},
		"fadal-vmc15": {"START", "G2 X-10. Y30."},
		"tnc-640":     {"NC START", "CC X+72.0 Y+30.0"},
	} {
		t.Run(id, func(t *testing.T) {
			options := game.Options{Machine: id, Data: t.TempDir()}
			w := newWindow(t, options)
			w.openAPT()
			require.NoError(t, w.notes.hint)
			p := &w.editor.processed
			w.until("the posted program", func() bool { return p.program != nil })
			assert.Contains(t, p.program.Text(), c.arc)
			assert.Contains(t, p.listing.records[len(p.listing.records)-1].Text, "FINI")
			w.shoot("apt-" + id)
			w.press("editor-apt-panel")
			w.shoot("apt-panel-" + id)

			require.NoError(t, (&script.Operator{Panel: w.panel, MaxBlocks: 1e5, MaxHours: 1}).Follow(&source.File{Text: "press " + c.start + "\nwait idle"}))
			m := w.machine()
			require.Nil(t, m.Alarm())
			assert.Empty(t, m.Findings())
			assert.NotEqual(t, machine.Running, m.State())
			// The blank less the cam, 6 deep, and seven holes of Ø6.8 to 12 at the tip.
			const cam, hole = 2521.27, 36.317 * (12 - 2.043*2/3)
			assert.InEpsilon(t, 6*(82*48-cam)+7*hole, m.Stock().Removed(), 0.02)

			w.newAPT()
			w.press("editor-create", "editor-apt-output")
			w.Keyboard(ui.Event{Kind: ui.Typing, Text: "GOTO/P7"})
			w.Keyboard(ui.Event{Kind: ui.Keystroke, Text: "ArrowDown"})
			w.until("the mistake", func() bool {
				return p.refusal != nil && !p.coming.Awaited() && w.area.trace.mistake() != nil && w.area.trace.mistake().Message.Key == "apt.undefined"
			})
			assert.Equal(t, 4, w.area.trace.mistake().Place.Line)
			w.shoot("apt-mistake-" + id)
			w.Close()
			assert.True(t, strings.HasPrefix(newWindow(t, options).panel.Selected().Text, "PARTNO PECA\nUNITS/MM\nCLPRNT\nGOTO/P7\n"))
		})
	}
}
