//go:build !js

package main

import (
	"cmp"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

// longText is a surface in one language. Its line is a JavaScript template of i, x, y and z.
type longText struct{ language, machine, name, head, line, foot string }

var longTexts = []longText{
	{"fanuc", "romi-d800", "big.nc", "O0020\nT1 M6\nS3000 M3\nG0 X-50 Y-36\nG43 H1 Z5\nG1 Z-1 F900\n", "X${x} Y${y} Z${z}\\r", "M30\n"},
	{"klartext", "tnc-640", "BIG.H", "0 BEGIN PGM BIG MM\n1 BLK FORM 0.1 Z X-50 Y-40 Z-30\n2 BLK FORM 0.2 X+50 Y+40 Z+0\n3 TOOL CALL 1 Z S3000\n4 L X-50 Y-36 Z-1 F900 M3\n", "${i + 5} L X${x} Y${y} Z${z}", "END PGM BIG MM\n"},
	{"sinumerik", "discovery-810d", "BIG.MPF", "T1 D1\nM6\nS3000 M3\nG54 G0 X-50 Y-36\nZ5\nG1 Z-1 F900\n", "X${x} Y${y} Z${z}", "M30\n"},
	{"fadal", "fadal-vmc15", "big.nc", "O20\nT1 M6\nS3000 M3\nG0 X-50 Y-36 E1\nH1 Z5\nG1 Z-1 F900\n", "X${x} Y${y} Z${z}", "M2\n"},
	{"apt", "romi-d800", "big.apt", "PARTNO BIG\nUNITS/MM\nLOADTL/1\nCUTTER/10\nSPINDL/5000,CLW\nFEDRAT/500\n", "GOTO/${x},${y},${z}", "FINI\n"},
}

// drop has the page write the text, opens it beside the editor, and gives the seconds that this takes. Tasks are watched from the drop on.
func (l longText) drop(tab *tab, bytes int) (seconds float64, longest func() float64) {
	tab.open("?machine=" + l.machine).click("editor")
	eval[bool](tab, fmt.Sprintf(`{ let text = %q;
		for (let i = 0; text.length < %d; i++) {
			const row = Math.floor(i / 1000), u = (row %% 2 ? 999 - i %% 1000 : i %% 1000) / 10 - 50;
			const [x, y, z] = [u, row / 12 - 36, Math.sin(u / 9) * Math.cos(row / 90) * 4 - 5].map(v => v.toFixed(3));
			text += %s;
		}
		window.held = new DataTransfer(); !held.items.add(new File([text + %q], %q)) }`, l.head, bytes, "`"+l.line+"\\n`", l.foot, l.name))
	time.Sleep(2 * time.Second)
	longest, start := tab.watchTasks(), time.Now()
	eval[bool](tab, `window.dispatchEvent(new DragEvent("drop", {dataTransfer: held, cancelable: true}))`)
	tab.untilText("editor", "-50.000")
	return time.Since(start).Seconds(), longest
}

// A frame that takes no longer than one of a common display is smooth.
func BenchmarkEditingTwentyMegabytes(b *testing.B) {
	const budget = 16
	for _, text := range longTexts {
		b.Run(text.language, func(b *testing.B) {
			tab := newTab(b, "en")
			seconds, longest := text.drop(tab, 20<<20)
			tab.untilAllKept()
			opening := longest()
			tab.chords("ctrl+End PageUp PageUp End")
			scrolling := traceFrames(b, tab, func() { everyFrame(tab, `press(i % 60 < 40 ? "PageUp" : "PageDown")`) }).frames
			typing := traceFrames(b, tab, func() {
				everyFrame(tab, `i % 30 == 29 ? press("z", true) : i % 20 == 0 ? press("Enter") : document.execCommand("insertText", false, "X12.5 "[i % 6])`)
			}).frames
			for range 2 {
				time.Sleep(5 * time.Second)
				tab.untilAllKept()
				tab.chords("ctrl+Home ArrowDown Enter")
			}
			reportAll(b, map[string]float64{
				"s-opening": seconds, "ms-longest-opening": opening, "p95-scrolling-ms": percentile(scrolling, 95), "p95-typing-ms": percentile(typing, 95), "ms-longest-editing": longest(),
			})
			assert.LessOrEqual(b, max(percentile(scrolling, 95), percentile(typing, 95)), float64(budget))
		})
	}
}

// The program is just short enough to be explained. Each step lays the page out anew, or reads all of the program.
func BenchmarkLongestTaskOfATour(b *testing.B) {
	for name, newTab := range map[string]func(*testing.B, string) *tab{"undrawn": newUndrawnTab, "swiftshader": func(b *testing.B, language string) *tab { return newTab(b, language) }} {
		for _, text := range longTexts {
			b.Run(name+"/"+text.language, func(b *testing.B) {
				tab := newTab(b, "en")
				_, longest := text.drop(tab, 2_000_000)
				tab.chords("ctrl+Home ArrowDown Enter")
				for _, control := range []string{"editor", cmp.Or(startKeys[text.machine], "CYCLE START"), "speed-end", "EMERGENCY STOP", "new-blank", "setup", "setup-apply", "view-top"} {
					time.Sleep(2 * time.Second)
					tab.click(control)
				}
				time.Sleep(2 * time.Second)
				most := longest()
				reportAll(b, map[string]float64{"ms-longest-task": most})
				assert.Less(b, most, 100.0)
			})
		}
	}
}

// In a short program each key also goes to the control, retraces the path, and is saved.
func BenchmarkTypingInTheSample(b *testing.B) {
	tab := openEditor(b, "en", "romi-d800")
	tab.chords(strings.Repeat("ArrowDown ", 8) + "End")
	timeFrames(b, tab, 0, func() {
		everyFrame(tab, `i % 2 ? press("Backspace") : document.execCommand("insertText", false, "0")`)
	})
}

// everyFrame runs a script 150 times, each as soon as a frame has shown the last. It asks for
// no frame of its own, which would be counted.
func everyFrame(tab *tab, script string) {
	eval[bool](tab, `(async () => {
		const press = (key, ctrlKey) => document.activeElement.dispatchEvent(new KeyboardEvent("keydown", {key, ctrlKey, bubbles: true}));
		let shown;
		const watch = new MutationObserver(() => setTimeout(shown));
		watch.observe(document.getElementById("editor"), {childList: true});
		for (let i = 0; i < 150; i++) await new Promise(done => { shown = done; setTimeout(done, 500); `+script+` });
		watch.disconnect();
		return true })()`)
}
