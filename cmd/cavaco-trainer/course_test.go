//go:build !js

package main

import (
	"archive/zip"
	"bytes"
	"encoding/base64"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/lessons"
)

// activate works controls as a keyboard does, wherever they have been scrolled to.
func (t *tab) activate(controls ...string) {
	t.Helper()
	for _, control := range controls {
		eval[bool](t, fmt.Sprintf(`!document.querySelector(%q).click()`, selector(control)))
		t.frames()
	}
}

func TestALessonOfQuestionsAndTheCourseMap(t *testing.T) {
	tab := newTab(t, "pt-BR").open("?seed=0")
	tab.click("course")
	tab.click("lesson-absolute-coordinates")
	assert.Contains(t, tab.text("lesson"), "zero-peça")
	tab.click("answer-points.P1.X")
	tab.write("30,0\n20\n40\n10.0\n-20\n-30\n40\n-10")
	tab.click("answer-again-2", "lesson-hint", "lesson-check")
	tab.untilText("lesson", "precisa do sinal de menos")
	assert.Equal(t, "P2 X: 40, errado", tab.attribute("answer-points.P2.X", "aria-label"))
	tab.shot("questions-pt")
	tab.click("answer-points.P2.X")
	tab.write("-40")
	tab.click("lesson-check")
	tab.untilText("lesson", "Aprovado, 100")

	tab.untilAllKept()
	tab.open("?lang=en").click("course")
	assert.Contains(t, tab.attribute("lesson-absolute-coordinates", "aria-label"), "passed")
	tab.shot("course-en")
}

func TestAGuidedLessonByItsLitKeys(t *testing.T) {
	const lit = `document.querySelector('[aria-current="true"]')?.dataset.control ?? ""`
	tab := newTab(t, "pt-BR").open("?lesson=romi-mdi")
	tab.shot("guided-page-pt")
	tab.click("tab-machine", "MDI", "PROG")
	tab.untilText("lesson", "Passo 2 de 4")
	tab.shot("guided-pt")
	tab.click("speed-end", "lesson-show")
	tab.untilText("screen", "T2")
	tab.until(`document.querySelector('[data-control="lesson-show"]')`)
	assert.Contains(t, tab.text("lesson"), "Passo 2 de 4", "showing a step does not do it")

	for presses := 0; !eval[bool](tab, `document.getElementById("lesson").textContent.includes("Aprovado")`); tab.frames() {
		if control := eval[string](tab, lit); control != "" {
			presses++
			require.Less(t, presses, 30, tab.text("screen"))
			tab.click(control)
		}
	}
}

// lessonFile is as the first variant has it.
func lessonFile(t *testing.T, id string, name func(*lessons.Lesson) string) string {
	folder, err := lessons.Builtin(id)
	require.NoError(t, err)
	l, err := lessons.Open(folder, id, 0)
	require.NoError(t, err)
	file, err := l.File(name(l))
	require.NoError(t, err)
	return file.Text
}

func TestAProgrammingLesson(t *testing.T) {
	tab := newTab(t, "en").open("?lesson=romi-lines&seed=0")
	tab.shot("program-page-en")
	tab.activate("example-example.nc")
	tab.click("speed-end")
	tab.untilText("notes", "Finished")
	tab.click("lesson-back", "tab-drawing", "editor")
	tab.chords("ctrl+End ArrowUp ArrowUp ArrowUp")
	tab.write("X20 Y15\nZ2\nG1 Z-4 F200\nX80\nG0 Z2\nX20 Y34\nG1 Z-4\nX80 Y47")
	tab.shot("program-drawing-en")
	tab.click("lesson-check")
	tab.untilText("lesson", "Slot (2), depth: 2 ±0.05, measured 4.000")
	assert.Contains(t, tab.text("lesson"), "The slanted one is shallower")
	tab.click("result-line-1")
	assert.Regexp(t, `>.*X80 Y47`, tab.text("editor"))
	tab.click("lang-pt")
	tab.shot("result-pt")

	tab.untilAllKept()
	tab.open("?lesson=romi-lines&seed=0&lang=en")
	tab.untilText("screen", "O0020")
	tab.click("editor")
	assert.Contains(t, tab.text("editor"), "X80 Y47", "the work is saved")
	tab.drop("mine.nc", lessonFile(t, "romi-lines", func(l *lessons.Lesson) string { return l.Others[0] }))
	tab.untilText("editor", "G91")
	tab.click("lesson-check")
	tab.untilText("lesson", "Passed, 100")
}

// The lesson is an instructor's own, in one language, and comes as a zip file.
func TestARepairLessonFromAZipFile(t *testing.T) {
	const program = "O0005\nT1 M6\nS4000 M3\nG0 X20 Y20\nG43 H1 Z2\nG1 Z-3 F200\nG0 Z50\nM30\n"
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for name, text := range map[string]string{
		"lesson.toml": `version = 1
			kind = "repair"
			machine = "romi-d800"
			title = "Furo <b>fundo</b>"
			solution = "a.nc"
			setup = {stock.box = {min = [0, 0, -20], max = [40, 40, 0]}, crib = {T1 = "D10"}}
			start = {program = "a.nc", keys = "press MDI\npress PROG\ntype G10L11P1R-1\npress EOB\npress INSERT\npress CYCLE START\nwait idle"}
			feature = [{kind = "hole", bottom = "flat", at = [20, 20], diameter = 10, depth = 3}]`,
		"a.nc": program,
	} {
		w, err := archive.Create("furo/" + name)
		require.NoError(t, err)
		_, err = w.Write([]byte(text))
		require.NoError(t, err)
	}
	require.NoError(t, archive.Close())

	tab := newTab(t, "en").open("")
	eval[bool](tab, fmt.Sprintf(`{ const data = new DataTransfer(); data.items.add(new File([Uint8Array.from(atob(%q), c => c.charCodeAt(0))], "furo.zip"));
		document.querySelector("canvas").dispatchEvent(new DragEvent("drop", {dataTransfer: data, bubbles: true, cancelable: true})) }`, base64.StdEncoding.EncodeToString(file.Bytes())))
	tab.untilText("lesson", "Furo <b>fundo</b>")
	tab.click("lesson-check")
	tab.untilText("lesson", "measured 4.000")
	tab.click("tab-machine", "OFFSET SETTING", "RIGHT", "0", "INPUT", "lesson-check")
	tab.untilText("lesson", "Passed, 100")
}
