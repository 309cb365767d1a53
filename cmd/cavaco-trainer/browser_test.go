//go:build !js

package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	slotSetup   = `{"tools": [{"number": 1, "diameter": 20}], "stock": {"box": {"min": [0, 0, -20], "max": [80, 60, 0]}}}`
	slotProgram = "O0007\nT1 M6\nS3000 M3\nG0 X-15 Y30\nG43 H1 Z-4\nG1 X95 F600\nG0 X101.5 Y22.25 Z80\nM30\n"
)

// position reads one of the screen's three readouts: absolute, to go or machine.
func (t *tab) position(readout int) (xyz []float64) {
	for _, row := range regexp.MustCompile(`(?m)^ [XYZ] +(\S+) +[XYZ] +(\S+) +[XYZ] +(\S+)$`).FindAllStringSubmatch(t.text("screen"), -1) {
		value, err := strconv.ParseFloat(row[1+readout], 64)
		require.NoError(t, err)
		xyz = append(xyz, value)
	}
	require.Len(t, xyz, 3)
	return xyz
}

func TestCycleStartCutsTheSample(t *testing.T) {
	tab := newTab(t, "pt-BR,en").open(atRomi)
	assert.Contains(t, tab.text("screen"), "(ABSOLUTA)")
	assert.Contains(t, tab.text("notes"), "Aperte o botão verde")
	before, start := tab.picture("ready-pt"), tab.position(0)

	tab.click("speed-5", "SINGL BLOCK")
	for range 3 {
		tab.click("CYCLE START")
		tab.untilText("screen", "MEM STOP")
	}
	assert.Contains(t, tab.text("screen"), ">N30 T1")
	tab.click("SINGL BLOCK", "CYCLE START")
	tab.until(`/^>N(1[3-9]|[2-4]\d)0 /m.test(document.getElementById("screen").textContent)`)
	tab.shot("cutting-pt")
	tab.click("lang-en", "speed-end")
	tab.untilText("notes", "Finished")

	// The last hole is at X0 Y0, and then Z goes home.
	assert.Equal(t, []float64{0, 0, start[2]}, tab.position(0))
	assert.Equal(t, []float64{-400, -265, 0}, tab.position(2))
	tab.until(`document.documentElement.lang == "en"`)
	tab.frames()
	after := tab.picture("finished-en")
	assert.Less(t, freshCut(before), 0.002)
	assert.Greater(t, freshCut(after), 0.04)

	tab.click("new-blank")
	assert.Less(t, freshCut(tab.picture("new-blank")), 0.002)
}

func TestDroppedProgramRunsHoldsAndResumes(t *testing.T) {
	tab := newTab(t, "pt-BR").open("?lang=en&machine=romi-d600")
	assert.Equal(t, "Cavaco · Romi D600", eval[string](tab, "document.title"))
	tab.drop("slot.json", slotSetup, "slot.nc", slotProgram)
	tab.untilText("screen", "O0007")

	// The override holds the axes on their block for as long as the test needs.
	tab.do(chromedp.Focus(chromedp.CSS(`[data-key="FEEDRATE OVERRIDE"]`)))
	for range 10 {
		tab.do(chromedp.KeyEvent(kb.ArrowDown))
	}
	tab.click("speed-end", "CYCLE START")
	tab.untilText("screen", ">G0 X-15 Y30")
	assert.Equal(t, "0", tab.attribute("FEEDRATE OVERRIDE", "aria-valuenow"))
	assert.Equal(t, []float64{0, 0, 0}, tab.position(2))
	tab.click("CYCLE STOP")
	assert.Contains(t, tab.text("screen"), "MEM HOLD")
	tab.do(chromedp.MouseClickXY(tab.place("FEEDRATE OVERRIDE", 0.8)))
	tab.frames()
	assert.Equal(t, "10", tab.attribute("FEEDRATE OVERRIDE", "aria-valuenow"))
	assert.Equal(t, []float64{0, 0, 0}, tab.position(2))

	tab.do(chromedp.Focus(chromedp.CSS(`[data-key="CYCLE START"]`)), chromedp.KeyEvent(kb.Enter))
	tab.untilText("notes", "Finished")
	assert.Equal(t, []float64{101.5, 22.25}, tab.position(0)[:2])
	tab.shot("dropped-en")
}

func TestPickedProgramCrashesAndEmergencyStopLatches(t *testing.T) {
	tab := newTab(t, "pt-PT").open(atRomi)
	folder := t.TempDir()
	files := []string{filepath.Join(folder, "<b>rápido.nc"), filepath.Join(folder, "slot.json")}
	require.NoError(t, os.WriteFile(files[0], []byte("O0008 (<img src=x>)\nT1 M6\nS3000 M3\nG0 X-15 Y30\nG43 H1 Z-4\nX95\nM30\n"), 0o600))
	require.NoError(t, os.WriteFile(files[1], []byte(slotSetup), 0o600))
	eval[bool](tab, `!document.getElementById("open").addEventListener("click", e => { window.asked = true; e.preventDefault() })`)
	tab.click("open")
	tab.until("window.asked")
	tab.do(chromedp.SetUploadFiles(chromedp.CSS("#open"), files))
	tab.untilText("screen", "O0008 (<img src=x>)")

	tab.click("speed-end", "CYCLE START")
	tab.untilText("notes", "Colisão · O0008, linha 6: X95")
	assert.InDelta(t, -10, tab.position(0)[0], 0.02, "the tool stops where it meets the block")
	assert.Zero(t, eval[int](tab, `document.querySelectorAll("img, b").length`))
	tab.click("CYCLE START")
	assert.Contains(t, tab.text("notes"), "Há um alarme")
	tab.shot("crash-pt")

	tab.click("EMERGENCY STOP", "RESET", "CYCLE START")
	assert.Contains(t, tab.text("screen"), "--EMG--")
	assert.Contains(t, tab.text("notes"), "A emergência está acionada")
	tab.shot("emergency-pt")
	tab.click("EMERGENCY STOP", "RESET")
	tab.untilText("notes", "Pronta")

	tab.drop("bad.json", `{"stok": {}}`)
	tab.untilText("notes", `bad.json: A chave "stok"`)
	assert.Contains(t, tab.text("screen"), "O0008", "a bad file leaves the job as it was")
}

func TestCameraFollowsMouseAndTouch(t *testing.T) {
	tab := newTab(t, "en")
	tab.do(chromedp.EmulateViewport(1366, 768, chromedp.EmulateTouch))
	home := tab.open(atRomi).picture("camera")
	for name, move := range map[string]func(){
		"orbit": func() { tab.drag(300, 300, 120, 40, chromedp.ButtonLeft) },
		"pan":   func() { tab.drag(300, 300, 90, 60, chromedp.ButtonRight) },
		"wheel": func() {
			tab.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseWheel, 300, 300, func(p *input.DispatchMouseEventParams) { p.DeltaX, p.DeltaY = 1, -400 }))
		},
		"one-finger": func() {
			tab.touch(input.DispatchTouchEventTypeTouchStart, 300, 300)
			tab.touch(input.DispatchTouchEventTypeTouchMove, 420, 340)
			tab.touch(input.DispatchTouchEventTypeTouchCancel)
		},
		"pinch": func() {
			tab.touch(input.DispatchTouchEventTypeTouchStart, 280, 300, 320, 300)
			tab.touch(input.DispatchTouchEventTypeTouchMove, 240, 300, 360, 300)
			tab.touch(input.DispatchTouchEventTypeTouchEnd)
		},
		"top":     func() { tab.click("view-top") },
		"front":   func() { tab.click("view-front") },
		"side":    func() { tab.click("view-side") },
		"machine": func() { tab.click("view-machine") },
	} {
		move()
		tab.frames()
		assert.Greater(t, difference(home, tab.picture("camera-"+name)), 0.15, name)
		tab.click("view-iso")
		tab.do(chromedp.MouseEvent(chromedp.MouseMoved, 300, 20))
		// It is coarse at first.
		for deadline := time.Now().Add(*patience); difference(home, tab.picture("camera")) >= 0.03; {
			require.True(t, time.Now().Before(deadline), "back from %s", name)
		}
	}
}

func TestEveryControlFitsEveryWindow(t *testing.T) {
	tab := newTab(t, "pt-BR").open(atRomi)
	for _, size := range []struct {
		width, height int64
		scale         float64
	}{{1366, 640, 1}, {1024, 700, 1}, {1280, 720, 2}, {800, 1100, 1}, {380, 740, 2}} {
		tab.do(chromedp.EmulateViewport(size.width, size.height, chromedp.EmulateScale(size.scale)))
		tab.open(atRomi)
		check := func(name string) {
			tab.shot(fmt.Sprintf("size-%dx%d%s", size.width, size.height, name))
			assert.Empty(t, eval[[]string](tab, `{
				const all = [...document.querySelectorAll("#controls button")].map(e => [e.dataset.control, e.getBoundingClientRect()]);
				all.filter(([id, a]) => Math.min(a.width, a.height) < Math.min(19, innerWidth / 33) || a.left < 0 || a.right > innerWidth || a.bottom > innerHeight ||
					all.some(([other, b]) => other != id && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom)).map(([id]) => id)
			}`), "too small, outside or overlapping at %v", size)
		}
		check("")
		if size.width < 960 && size.height < 900 {
			tab.click("tab-panel")
			check("-panel")
		}
		tab.click("SINGL BLOCK")
		assert.Equal(t, "true", tab.attribute("SINGL BLOCK", "aria-pressed"))
	}
}

func TestHiddenTabPausesTheMachine(t *testing.T) {
	tab := newTab(t, "en").open(atRomi)
	tab.drop("wait.nc", "G4 X9000\nM30\n")
	tab.untilText("screen", "G4 X9000")
	tab.click("speed-50", "CYCLE START")
	hide := `Object.defineProperty(document, "hidden", {value: %t, configurable: true}); document.dispatchEvent(new Event("visibilitychange"))`
	eval[bool](tab, fmt.Sprintf(hide, true))
	tab.frames()
	paused := tab.text("screen")
	eval[bool](tab, `new Promise(done => setTimeout(done, 500, true))`)
	assert.Equal(t, paused, tab.text("screen"))
	eval[bool](tab, fmt.Sprintf(hide, false))
	tab.untilText("notes", "paused while this tab was hidden")
	tab.until(fmt.Sprintf(`document.getElementById("screen").textContent != %q`, paused))
}

func TestPageExplainsMissingWebGL(t *testing.T) {
	tab := newTab(t, "pt-BR").inject(`HTMLCanvasElement.prototype.getContext = () => null`)
	tab.do(chromedp.Navigate(tab.url))
	tab.untilNotice("precisa de WebGL 2")
	assert.NotContains(t, eval[string](tab, `document.body.innerText`), "needs WebGL")
}

func (t *tab) wireBytes() float64 {
	return eval[float64](t, `performance.getEntries().reduce((sum, e) => sum + (e.transferSize ?? 0), 0)`)
}

func TestAnIdleStationDrawsNothing(t *testing.T) {
	tab := newTab(t, "en").inject(`window.watched = true; window.drawn = 0;
		for (const name of ["drawElements", "texSubImage2D", "clear"]) {
			const gl = WebGL2RenderingContext.prototype, call = gl[name];
			gl[name] = function (...args) { drawn++; return call.apply(this, args) };
		}`).open(atRomi)
	quiet := `(async () => {
		const before = drawn, last = appFrames + 30;
		while (appFrames < last) await new Promise(requestAnimationFrame);
		return drawn == before;
	})()`
	// The path comes over the first frames.
	for tries := 0; !eval[bool](tab, quiet); tries++ {
		require.Less(t, tries, 10)
	}
	assert.Positive(t, eval[int](tab, "drawn"))
	assert.True(t, eval[bool](tab, quiet))
}
