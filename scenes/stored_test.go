//go:build linux

package scenes

// The files in testdata/version-1 are as that version wrote them, and every later one must open them
// whole. They are never written again: a new version of a format gets a new folder.

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/core/bridge"
	"cavaco/core/job"
	"cavaco/core/panel"
	"cavaco/core/panel/models"
	"cavaco/core/panel/tape"
	"cavaco/core/source"
	"cavaco/game"
)

const versionOne = "testdata/version-1"

func fixture(t *testing.T, name string) []byte {
	data, err := os.ReadFile(filepath.Join(versionOne, name))
	require.NoError(t, err)
	return data
}

func copyOfVersionOne(t *testing.T) game.Options {
	folder := t.TempDir()
	require.NoError(t, os.CopyFS(folder, os.DirFS(versionOne)))
	return game.Options{Data: folder}
}

// losesNothing holds if every value of a document is in another, which may have more keys and a later version.
func losesNothing(t *testing.T, old, now []byte) {
	var compare func(path string, old, now any)
	compare = func(path string, old, now any) {
		was, isObject := old.(map[string]any)
		is, _ := now.(map[string]any)
		wasList, _ := old.([]any)
		if isList, _ := now.([]any); len(wasList) > 0 && len(isList) == len(wasList) {
			for i := range wasList {
				compare(path+"[]", wasList[i], isList[i])
			}
		} else if !isObject {
			assert.Equal(t, old, now, path)
		}
		for key := range was {
			if key != "version" {
				compare(path+"."+key, was[key], is[key])
			}
		}
	}
	var a, b any
	require.NoError(t, json.Unmarshal(old, &a))
	require.NoError(t, json.Unmarshal(now, &b))
	compare("", a, b)
}

func runSelected(t *testing.T, p panel.Station) {
	for _, name := range []string{"CYCLE START", "NC START", "START"} {
		if key, has := p.Key(name); has {
			require.Nil(t, key.Press())
			break
		}
	}
	for n := 0; n == 0 || p.Busy(); n++ {
		require.Less(t, n, 600)
		p.Step(1000)
	}
	require.Nil(t, p.Alarm())
}

// Each mill's program takes Ø20 through the 80 of its blank, 3.5 deep: on the Romi by a variable of 3
// and a wear of 0.5, and on the TNC and the Discovery by a variable. The lathe turns 20 of Ø40 down to a variable of 36.
func TestEachPanelsWorkOfVersionOneOpensWholeAndCuts(t *testing.T) {
	const slot = 20 * 80 * 3.5
	w := newWindow(t, copyOfVersionOne(t))
	for control, wanted := range map[string]struct {
		machine string
		removed float64
	}{
		job.Fanuc: {"romi-d800", slot}, job.Klartext: {"tnc-640", slot}, job.SinumerikMill: {"discovery-810d", slot}, job.Fadal: {"fadal-vmc15", slot},
		job.SinumerikLathe: {"skt-802d", math.Pi * (20*20 - 18*18) * 20},
	} {
		t.Run(control, func(t *testing.T) {
			w.enter(control)
			require.NoError(t, w.keeper.refusal)
			assert.Equal(t, []string{wanted.machine, "peça.json"}, []string{w.panel.Job().Profile.ID, w.panel.OwnSetup().Name})
			assert.Regexp(t, "PE[ÇC]A", w.panel.Selected().Text)
			losesNothing(t, fixture(t, models.ByControl[control].Store+".json"), panel.Encode(w.panel.Stored()))
			runSelected(t, w.panel)
			assert.InEpsilon(t, wanted.removed, w.machine().Stock().Removed(), 0.01)
		})
	}
}

func TestTheCourseSettingsAndLabOfVersionOneOpenWhole(t *testing.T) {
	w := newWindow(t, copyOfVersionOne(t))
	require.NoError(t, w.notes.hint)
	assert.Equal(t, []any{"klartext", false, true}, []any{w.control, w.settings.Chips, w.settings.Coolant})
	r := w.progress.of("axes")
	assert.Equal(t, []any{uint64(4217), true, 100, 2, "12,5"}, []any{w.progress.Seed, r.Passed, r.Score, r.Hints, r.Answers["a"]})
	losesNothing(t, fixture(t, "course.json"), panel.Encode(w.progress))
	w.press("continue", "lab")
	assert.Equal(t, bridge.Profile{Name: "Romi", Link: bridge.Fanuc, Address: "COM4", Rotary: true, Baud: 9600, StopBits: 1, RTSCTS: true}, *w.lab.profiles.chosen())
	w.goHome()
	w.openBuiltin("romi-lines")
	require.NoError(t, w.notes.hint)
	assert.Equal(t, "O0020 (MEU)\nT1 M6\nM30\n", w.panel.Selected().Text)
}

// G55 is 50 along the blank's 80, so a slot from there takes 30 of it and the half of the cutter's Ø20.
func TestASetUpOfVersionOneOpensWhole(t *testing.T) {
	w := newWindow(t, game.Options{})
	setup := fixture(t, "setup.json")
	w.Open(source.Files{{Name: "setup.json", Text: string(setup)}, {Name: "a.nc", Text: "T1 M6\nG55 S3000 M3\nG0 X45 Y30\nG43 H1 Z-2\nG1 X0 F900\nG0 Z50\nM30\n"}}, nil)
	require.NoError(t, w.notes.hint)
	losesNothing(t, setup, []byte(w.panel.Job().SetupText()))
	runSelected(t, w.panel)
	assert.InEpsilon(t, (30*20+math.Pi*10*10/2)*2, w.machine().Stock().Removed(), 0.01)
}

// Seed 0 makes the slot 4 deep, from X20 to X60, and so 50 long.
func TestALessonFolderOfVersionOneOpensWhole(t *testing.T) {
	w := newWindow(t, game.Options{Seed: "0", Paths: []string{filepath.Join(versionOne, "lesson")}})
	require.NoError(t, w.notes.hint)
	w.says("Mill it 4 mm deep.")
	w.says("It ends at X60")
	attempt := func(depth string) {
		w.Open(source.Files{{Name: "mine.nc", Text: "O0021\nT1 M6\nS5000 M3\nG0 X60 Y30\nG43 H1 Z2 M8\nG1 Z-" + depth + " F200\nX20 F600\nG0 Z50\nM30\n"}}, nil)
		w.press("lesson-check")
	}
	w.lesson.Answers["length"] = "50"
	attempt("1")
	w.says("It is too shallow.")
	attempt("4.08")
	w.says("Passed, 100")
}

// The operator opens a slot of Ø20 by 80 that is 2 deep, gives the tool a wear of -1.5, and runs it.
func TestATapeOfVersionOnePlays(t *testing.T) {
	var player tape.Player
	require.NoError(t, json.Unmarshal(fixture(t, "tape.json"), &player.Tape))
	var err error
	player.Panel, err = player.Tape.Start.Station()
	for err == nil && !player.Over() {
		_, err = player.Play(1000)
	}
	require.NoError(t, err)
	assert.InEpsilon(t, 20*80*3.5, player.Panel.Machine().Stock().Removed(), 0.01)
}
