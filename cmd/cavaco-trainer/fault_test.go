//go:build !js

package main

import (
	"encoding/json"
	"fmt"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// breaks has one of the browser's functions throw when it is next called, which is a panic to Go.
func (t *tab) breaks(function string) {
	eval[bool](t, fmt.Sprintf(`{ const sound = %s; %[1]s = () => { %[1]s = sound; throw new Error("broken %[1]s") }; true }`, function))
}

type report struct {
	Build, Machine, Program, Text, Setup string
	Stacks                               [][]string
	Saved                                map[string]string
}

func (t *tab) savedReport() (r report) {
	eval[bool](t, catchFiles)
	t.click("stop-report")
	t.until("window.handed")
	require.NoError(t, json.Unmarshal([]byte(eval[string](t, "handed")), &r))
	assert.Regexp(t, `^Cavaco test \(go1.*js/wasm\) .*Chrome`, r.Build)
	return r
}

func (t *tab) startAgain() {
	eval[bool](t, `window.left = true`)
	t.do(chromedp.MouseClickXY(t.place("stop-restart", 0.5)))
	t.until(`!window.left`)
	t.loaded().click("continue")
}

func TestAPanicKeepsTheWorkAndOffersAReport(t *testing.T) {
	tab := newTab(t, "pt-BR").open(atRomi)
	tab.drop("slot.json", slotSetup, "slot.nc", slotProgram)
	tab.untilText("screen", "O0007")
	tab.typeProgram(42)

	// In a goroutine.
	tab.breaks("Blob.prototype.arrayBuffer")
	tab.drop("other.nc", "M30\n")
	tab.untilText("notes", "O seu trabalho salvo está guardado")
	tab.frames()
	tab.shot("stopped-pt")
	r := tab.savedReport()
	assert.Regexp(t, `broken Blob.*game\.readFile`, fmt.Sprint(r.Stacks))
	assert.Equal(t, []string{"romi-d800", "O0042"}, []string{r.Machine, r.Program})
	assert.Contains(t, r.Text, "#1=[2]")
	assert.Regexp(t, `"diameter": *20\b`, r.Setup)
	tab.startAgain()
	tab.untilText("screen", "O0042")

	// In a frame.
	tab.click("lang-en")
	tab.breaks("Element.prototype.setAttribute")
	tab.click("SINGL BLOCK")
	tab.untilText("notes", "Your saved work is safe")
	assert.Regexp(t, `broken Element.*\(\*twin\)\.mirror`, fmt.Sprint(tab.savedReport().Stacks))
	tab.shot("stopped-en")
	tab.startAgain()

	// Inside Ebiten, where nothing recovers.
	tab.breaks("navigator.getGamepads")
	tab.untilNotice("has stopped")
	tab.shot("ended-en")
	tab.follow("#reload a")
	tab.loaded()
	r = tab.savedReport()
	assert.Contains(t, fmt.Sprint(r.Stacks), "goroutine")
	assert.Contains(t, r.Saved["romi"], "O0042")
	tab.startAgain()
	tab.untilText("screen", "O0042")
}
