//go:build !js

package main

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// keys clicks the keys that type a text, with ";" for EOB. It waits only after the last.
func (t *tab) keys(text string) {
	for _, r := range text {
		names := []string{strings.Replace(string(r), ";", "EOB", 1)}
		if r == 'Y' {
			names = []string{"SHIFT", "Z"}
		}
		for _, name := range names {
			t.do(chromedp.MouseClickXY(t.place(name, 0.5)))
		}
	}
	t.frames()
}

func (t *tab) mdi(blocks string) {
	t.click("MDI", "PROG")
	t.keys(blocks)
	t.click("INSERT", "CYCLE START")
	t.untilText("screen", ">O0000 ;\n %")
}

// notch clicks one side of a knob or of the handwheel: the right for a positive count.
func (t *tab) notch(control string, count int) {
	for range max(count, -count) {
		t.do(chromedp.MouseClickXY(t.place(control, 0.5+math.Copysign(0.3, float64(count)))))
	}
	t.frames()
}

func TestFromPowerOffToAFinishedPartByClicks(t *testing.T) {
	tab := newTab(t, "pt-BR").open("?start=off")
	assert.Empty(t, strings.TrimSpace(tab.text("screen")))
	tab.shot("off-pt")
	tab.click("speed-end", "CNC ON", "EMERGENCY STOP", "DOOR", "DOOR", "RESET", "MACHINE ON")
	tab.untilText("notes", "não estão referenciados")
	tab.click("JOG", "HOME ATC", "HOME", "CYCLE START")
	tab.untilText("notes", "Pronta")

	// The block's middle is at machine X-400 Y-265 and its top at Z-575.6. It is 100 by 72.
	// T1 is Ø16 and 122 long, so it touches the top at Z-453.6.
	tab.mdi("T1M6;G53X-400Y-265;G53Z-453.4;")
	tab.click("ENABLE REMOTE PANEL", "ENABLE")
	tab.notch("STEP", 3)
	tab.notch("AXIS", 2)
	tab.notch("HANDWHEEL", -2)
	tab.untilText("notes", "acabou de tocar")
	tab.click("OFFSET SETTING")
	tab.keys("Z")
	tab.click("[INS. C.]")
	assert.Regexp(t, `001 +-453.600`, tab.text("screen"))
	tab.shot("preset-pt")

	// The zero goes to the front left corner, and its Z is cleared.
	for i, side := range []struct{ blocks, axis string }{{"G53X-458.1;", "X"}, {"G53X-400Y-309.1;", "Y"}} {
		tab.mdi("G53Z-440;" + side.blocks + "G53Z-456;")
		tab.click("ENABLE REMOTE PANEL", "ENABLE")
		tab.notch("AXIS", 3*i-2)
		tab.notch("HANDWHEEL", 1)
		tab.untilText("notes", "Contato em "+side.axis)
		tab.click("OFFSET SETTING", "[TRAB]")
		tab.keys("1")
		tab.click("[NO. SRH]")
		tab.keys(side.axis + "-8")
		tab.click("[MEDIR]")
	}
	tab.click("DOWN", "DOWN", "0", "INPUT")
	assert.Regexp(t, `(?s)X +-450.000.*Y +-301.000.*Z +0.000`, tab.text("screen"))

	tab.click("EDIT", "PROG")
	tab.keys("O1")
	tab.click("INSERT")
	tab.keys(";G43H1Z9;S900M3;X-9Y36;Z-5;G1X110F900;M30;")
	tab.click("INSERT", "AUTO", "RESET", "CYCLE START")
	tab.untilText("notes", "Concluído")
	assert.Equal(t, []float64{-340, -265, -458.6}, tab.position(2))
	assert.Greater(t, freshCut(tab.picture("by-hand-pt")), 0.02)
}

func TestJogKeyIsHeldAndLetGo(t *testing.T) {
	tab := newTab(t, "en")
	tab.do(chromedp.EmulateViewport(1366, 768, chromedp.EmulateTouch))
	tab.open(atRomi).click("JOG")
	x, y := tab.place("X-", 0.5)
	tab.touch(input.DispatchTouchEventTypeTouchStart, x, y)
	tab.untilText("screen", "JOG **** MTN")
	tab.touch(input.DispatchTouchEventTypeTouchCancel)
	tab.untilText("screen", "JOG **** ***")
	assert.Negative(t, tab.position(2)[0])

	// A quarter turn anticlockwise is 25 marks.
	tab.click("ENABLE REMOTE PANEL", "ENABLE", "X100")
	tab.notch("AXIS", 1)
	x, y = tab.place("HANDWHEEL", 0.9)
	tab.drag(x, y, -45, -44, chromedp.ButtonLeft)
	tab.until(`/Y +-2\.500\n/.test(document.getElementById("screen").textContent)`)
}

// typeProgram makes a program with the PC's keyboard.
func (t *tab) typeProgram(number int) {
	t.click("EDIT", "PROG")
	t.do(chromedp.KeyEvent(fmt.Sprintf("o%d\r#1=[2]x%s\rm30\r", number, kb.Backspace)))
	t.untilText("screen", fmt.Sprintf("O%04d ;\n #1=[2] ;\n>M30 ;", number))
}

func (t *tab) untilSaved(text string) {
	for !eval[bool](t, fmt.Sprintf(`cavacoStore.load("romi").then(kept => new TextDecoder().decode(kept.data).includes(%q))`, text)) {
		require.NotContains(t, t.text("notes"), "not being saved")
		t.frames()
	}
}

// catchFiles leaves the text of the last download in handed.
const catchFiles = `HTMLAnchorElement.prototype.click = () => {}; URL.createObjectURL = blob => { blob.text().then(text => window.handed = text); return "" }; true`

func TestWorkSurvivesAReloadAndTravelsAsOneFile(t *testing.T) {
	tab := newTab(t, "en").open(atRomi)
	tab.typeProgram(42)
	tab.click("OFFSET SETTING")
	tab.do(chromedp.KeyEvent("77.5\r"))
	tab.untilSaved("77.5")
	// Until a frame has seen that, the page would ask before it is left.
	tab.untilAllKept()
	tab.open(atRomi).untilText("screen", "O0042")
	tab.click("OFFSET SETTING")
	assert.Regexp(t, `001 +77.500`, tab.text("screen"))

	eval[bool](tab, catchFiles)
	tab.click("files", "export")
	tab.until("window.handed")
	other := newTab(t, "en").open(atRomi)
	eval[bool](other, catchFiles)
	other.drop("cavaco-romi.json", eval[string](tab, "handed"))
	other.untilText("screen", "O0042")
	other.until(`window.handed?.includes("O0100")`)
}

func TestStorageTroubleIsToldAndLosesNothing(t *testing.T) {
	tab := newTab(t, "en").open(atRomi)
	tab.typeProgram(1)
	tab.untilSaved("O0001")

	// A full disk is tried again.
	eval[bool](tab, `window.put = IDBObjectStore.prototype.put; IDBObjectStore.prototype.put = () => { throw new DOMException("", "QuotaExceededError") }; true`)
	tab.typeProgram(2)
	tab.untilText("notes", "The disk is full")
	eval[bool](tab, `IDBObjectStore.prototype.put = put; true`)
	tab.until(`!document.getElementById("notes").textContent.includes("disk")`)
	tab.untilSaved("O0002")

	// A frame of the same site is a second tab to the browser.
	eval[bool](tab, `new Promise(done => document.body.append(Object.assign(document.createElement("iframe"), {src: "/?machine=romi-d800", onload: () => done(true)})))`)
	tab.until(`frames[0].document.getElementById("notes").textContent.includes("also open in another tab")`)
	eval[bool](tab, `frames[0].cavacoStore.load("romi").then(kept => frames[0].cavacoStore.save("romi", kept.revision, kept.data)).then(() => !document.querySelector("iframe").remove())`)
	tab.typeProgram(3)
	tab.untilText("notes", "Another tab or window has saved")
	tab.shot("conflict-en")
	assert.NotContains(t, eval[string](tab, `cavacoStore.load("romi").then(kept => new TextDecoder().decode(kept.data))`), "O0003")

	denied := newTab(t, "en").inject(`IDBFactory.prototype.open = () => { throw new DOMException("", "SecurityError") }`).open(atRomi)
	denied.untilText("notes", "Storage is not allowed")
	denied.typeProgram(4)
}
