//go:build !js

package main

import (
	"encoding/json"
	"fmt"
	"image"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func (t *tab) keyDown(params input.DispatchKeyEventParams) {
	for _, params.Type = range []input.DispatchKeyEventType{input.DispatchKeyEventTypeKeyDown, input.DispatchKeyEventTypeKeyUp} {
		_, err := chromedp.Call(t.ctx, input.DispatchKeyEvent, params)
		require.NoError(t, err)
	}
}

// chords presses keys such as ctrl+shift+End, without waiting for a frame between them.
func (t *tab) chords(keys string) {
	for chord := range strings.FieldsSeq(keys) {
		key, ctrl := strings.CutPrefix(chord, "ctrl+")
		key, shift := strings.CutPrefix(key, "shift+")
		params := input.DispatchKeyEventParams{Key: key, Modifiers: map[bool]int64{true: 2}[ctrl] | map[bool]int64{true: 8}[shift]}
		// The browser goes by this code for its own commands.
		if params.WindowsVirtualKeyCode = map[string]int64{"Tab": 9}[key]; len(key) == 1 {
			params.WindowsVirtualKeyCode = int64(strings.ToUpper(key)[0])
		}
		t.keyDown(params)
	}
	t.frames()
}

func (t *tab) write(text string) {
	for _, r := range text {
		if r == '\n' {
			t.keyDown(input.DispatchKeyEventParams{Key: "Enter"})
		} else {
			t.keyDown(input.DispatchKeyEventParams{Key: string(r), Text: string(r)})
		}
	}
	t.frames()
}

// compose is a dead key as Linux and macOS give it: an accent that waits, and then its letter.
func (t *tab) compose(accent, letter string) {
	t.keyDown(input.DispatchKeyEventParams{Key: "Dead"})
	_, err := chromedp.Call(t.ctx, input.ImeSetComposition, input.ImeSetCompositionParams{Text: accent, SelectionStart: 1, SelectionEnd: 1})
	require.NoError(t, err)
	t.frames()
	_, err = chromedp.Call(t.ctx, input.InsertText, input.InsertTextParams{Text: letter})
	require.NoError(t, err)
}

// pasteFromOutside is a paste of what another program has copied.
func (t *tab) pasteFromOutside(text string) {
	quoted, err := json.Marshal(text)
	require.NoError(t, err)
	eval[bool](t, fmt.Sprintf(`{ const data = new DataTransfer(); data.setData("text/plain", %s);
		document.activeElement.dispatchEvent(new ClipboardEvent("paste", {clipboardData: data, bubbles: true, cancelable: true})) }`, quoted))
	t.frames()
}

// caret is the middle of the editor's.
func (t *tab) caret() (x, y float64) {
	at := eval[[]float64](t, `{ const r = document.getElementById("typing").getBoundingClientRect(); [r.x, r.y + r.height / 2] }`)
	return at[0], at[1]
}

// untilAllKept waits until the page would close without asking.
func (t *tab) untilAllKept() {
	t.frames()
	t.until(`window.dispatchEvent(new Event("beforeunload", {cancelable: true}))`)
}

func openEditor(tb testing.TB, language, machine string) *tab {
	tab := newTab(tb, language).open("?machine=" + machine)
	tab.click("editor")
	return tab
}

// litPixels are those with the yellow of a picked move, between the work area's buttons.
func litPixels(picture image.Image) (pixels []image.Point) {
	share(image.Rect(20, 95, 640, 255), func(x, y int) bool {
		if r, g, b, _ := picture.At(x, y).RGBA(); r>>8 > 250 && g>>8 > 205 && g>>8 < 215 && b>>8 < 40 {
			pixels = append(pixels, image.Pt(x, y))
		}
		return false
	})
	return pixels
}

func TestEditingWithAccentsAndPaste(t *testing.T) {
	tab := openEditor(t, "pt-BR", "romi-d800")
	assert.Contains(t, tab.text("editor"), "> 1 O0100 (CAVACO)\n")
	assert.Contains(t, eval[string](tab, `document.activeElement.getAttribute("aria-label")`), "Editor de programas")
	tab.chords("End Enter")
	tab.write("(furaç")
	tab.compose("~", "ã")
	// On Windows a dead key types nothing, and AltGr is Control with Alt.
	tab.write("o ")
	tab.keyDown(input.DispatchKeyEventParams{Key: "Dead"})
	tab.write("é 90")
	tab.keyDown(input.DispatchKeyEventParams{Key: "°", Modifiers: 3})
	_, err := chromedp.Call(tab.ctx, input.InsertText, input.InsertTextParams{Text: "°"})
	require.NoError(t, err)
	tab.write(")")
	assert.Contains(t, tab.text("editor"), "> 2 (furação é 90°)\n")
	assert.Contains(t, tab.text("screen"), "(furação é 90°)")

	// Through the browser's own clipboard.
	tab.chords("shift+Home ctrl+x ctrl+v Enter ctrl+v")
	assert.Contains(t, tab.text("editor"), "  2 (furação é 90°)\n> 3 (furação é 90°)\n")
	tab.pasteFromOutside("\r\n(PEÇA <b>1</b>)\r\nG0 Z\u221250.")
	assert.Contains(t, tab.text("editor"), "  4 (PEÇA <b>1</b>)\n> 5 G0 Z-50.\n")
	tab.pasteFromOutside("\x01\x02")
	assert.Contains(t, tab.text("editor-status"), "Texto colado")
	tab.chords("ctrl+z")
	assert.Contains(t, tab.text("editor"), "> 3 (furação é 90°)\n  4 N10 ")
	tab.click("editor-redo")

	tab.chords("ctrl+h")
	tab.write("FURAÇÃO")
	tab.click("editor-replacement")
	tab.write("rosca")
	tab.shot("editor-find-pt")
	tab.click("editor-replace-all")
	assert.Contains(t, tab.text("editor-status"), "trocadas: 2")
	tab.untilAllKept()
	tab.open("?machine=romi-d800").click("editor")
	assert.Contains(t, tab.text("editor"), "  2 (rosca é 90°)\n  3 (rosca é 90°)\n  4 (PEÇA <b>1</b>)\n")

	// Tab is the browser's, and Escape gives the keyboard to the control.
	tab.chords("Escape")
	tab.write("g54")
	assert.Contains(t, tab.text("screen"), ">G54_")
	tab.do(chromedp.Focus(chromedp.CSS("#typing")))
	tab.frames()
	assert.Contains(t, tab.text("editor-status"), "digita aqui")
	tab.chords("shift+Tab")
	assert.Equal(t, "BUTTON", eval[string](tab, "document.activeElement.tagName"))
	assert.Contains(t, tab.text("editor-status"), "digita no comando")
}

func TestTheEditorAndTheControlShareOneText(t *testing.T) {
	tab := openEditor(t, "en", "romi-d800")
	tab.click("editor-new")
	tab.write("100\n")
	assert.Contains(t, tab.text("editor-status"), "already a program O0100")
	tab.chords("ctrl+a")
	tab.write("12\n")
	tab.write("T1 M6\nG43 H1 G0 X-40 Y0 Z5\nG1 X40\nG4 X99.")
	tab.untilText("editor", " !4 G1 X40\n")
	assert.Contains(t, tab.text("editor-status"), "Line 4, alarm 011")
	tab.shot("editor-alarm-en")

	tab.click("EDIT", "DOWN", "DOWN", "DOWN", "RIGHT")
	tab.write("F900")
	tab.click("INSERT")
	tab.untilText("editor", "> 4 G1 X40 F900\n")
	tab.click("RESET", "AUTO", "speed-5", "CYCLE START")
	tab.untilText("editor", "►5 G4 X99.")
	tab.click("CYCLE STOP", "editor-undo")
	assert.Contains(t, tab.text("editor-status"), "under way")
	tab.shot("editor-running-en")
	tab.click("RESET", "editor-undo")
	assert.Contains(t, tab.text("editor"), "4 G1 X40\n")

	// A number that is taken loses neither program, whatever comes next.
	tab.chords("ctrl+Home shift+End")
	tab.pasteFromOutside("O100 (twin)")
	assert.Contains(t, tab.text("editor-status"), "keeps this one as O0012")
	tab.click("home", "machine-klartext")
	assert.Contains(t, tab.text("editor"), "BEGIN PGM PLACA MM")
	tab.untilAllKept()
	tab.open("?machine=romi-d800").click("editor")
	assert.Contains(t, tab.text("editor"), "1 O100 (twin)\n")
	tab.click("editor-tab-O0100", "editor-choose")
	assert.Contains(t, tab.text("screen"), "O0100 (CAVACO)")
}

func TestALineLightsItsMoveAndAMoveFindsItsLine(t *testing.T) {
	tab := openEditor(t, "en", "tnc-640")
	tab.click("view-top")
	assert.Empty(t, litPixels(tab.picture("editor-tnc-en")))
	tab.chords(strings.Repeat("ArrowDown ", 10))
	require.Contains(t, tab.text("editor"), "> 11 10 L X+45\n")
	long := litPixels(tab.picture("editor-lit-en"))
	require.NotEmpty(t, long)

	// The straight runs from the rounding at X-33 to 10 before its corner: 68 long, and then 38.
	tab.chords("End Backspace Backspace")
	tab.write("15")
	short := litPixels(tab.picture("editor-retraced-en"))
	assert.InDelta(t, 38.0/68, float64(len(short))/float64(len(long)), 0.1)

	tab.chords("ctrl+End")
	middle := short[len(short)/2]
	for _, p := range short {
		if p.X == (short[0].X+short[len(short)-1].X)/2 {
			middle = p
		}
	}
	tab.do(chromedp.MouseClickXY(float64(middle.X), float64(middle.Y)))
	tab.frames()
	assert.Contains(t, tab.text("editor"), "> 11 10 L X+15\n")

	// Dragging selects, and so does a double click. A character is 8 pixels wide.
	x, y := tab.caret()
	tab.drag(x+5*8, y, 4*8, 0, chromedp.ButtonLeft)
	tab.write("X+20")
	assert.Contains(t, tab.text("editor"), "> 11 10 L X+20\n")
	eval[bool](tab, fmt.Sprintf(`for (const kind of ["down", "up", "down", "up"])
		window.dispatchEvent(new PointerEvent("pointer" + kind, {clientX: %g, clientY: %g})); true`, x+7*8, y))
	tab.write("Y-1")
	assert.Contains(t, tab.text("editor"), "> 11 10 L Y-1\n")

	tab.do(chromedp.EmulateViewport(390, 800))
	tab.chords("ctrl+f")
	tab.shot("editor-phone-en")
}

func TestALongProgramAmongManyByMouseAndFinger(t *testing.T) {
	tab := openEditor(t, "pt-BR", "romi-d800")
	// This is too long to go to the control at every key.
	program := "O0030\nT1 M6\nG43 H1 G0 X0 Y0 Z5\nM98 P31\n(" + strings.Repeat("longa ", 40) + "fim)\n" + strings.Repeat("G1 X1 F900\nX2\n", 10_000) + "M30\n"
	for number := 31; number < 42; number++ {
		program += fmt.Sprintf("O%d\nG1 X40 F100\nM99\n", number)
	}
	tab.drop("long.nc", program)
	tab.untilText("editor", "> 1 O0030\n")
	x, y := tab.caret()
	tab.chords("ArrowDown ArrowDown ArrowDown ArrowDown End")
	assert.Regexp(t, `> 5 [a-z ]+ fim\)\n`, tab.text("editor"))
	tab.shot("editor-many-pt")

	tab.chords("Home")
	bar, _ := tab.place("editor-find", 0.9)
	tab.drag(bar, y, 0, 400, chromedp.ButtonLeft)
	assert.Contains(t, tab.text("editor"), " 20006 M30\n")
	tab.drag(bar, y+40, 0, -400, chromedp.ButtonLeft)
	tab.chords("Escape")
	// A finger scrolls, here by three lines of 18 pixels, and a tap puts the caret.
	tab.touch(input.DispatchTouchEventTypeTouchStart, x+200, y+90)
	tab.touch(input.DispatchTouchEventTypeTouchMove, x+200, y+90-60)
	tab.touch(input.DispatchTouchEventTypeTouchEnd)
	require.True(t, strings.HasPrefix(tab.text("editor"), "  4 M98 P31\n"), tab.text("editor"))
	tab.touch(input.DispatchTouchEventTypeTouchStart, x+200, y)
	tab.touch(input.DispatchTouchEventTypeTouchEnd)
	assert.Equal(t, "typing", eval[string](tab, "document.activeElement.id"))
	tab.write(" (já)")

	// A mistake in a subprogram is its caller's too.
	tab.click("editor-tab-O0031")
	tab.chords("ArrowDown End")
	tab.write(" G300")
	tab.untilText("editor", ">!2 G1 X40 F100 G300\n")
	tab.click("editor-tab-O0030")
	tab.untilText("editor-status", "O0031, linha 2")
	tab.write("(2)")
	tab.click("home", "machine-klartext")
	tab.untilAllKept()
	tab.open("?machine=romi-d800").click("editor")
	assert.Contains(t, tab.text("editor"), "4 M98 P31 (já)(2)\n")
}
