package models_test

import (
	"encoding/json"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"cavaco/assets"
	"cavaco/core/job"
	"cavaco/core/message"
	"cavaco/core/panel"
	"cavaco/core/panel/models"
	"cavaco/core/panel/script"
	"cavaco/core/panel/tape"
	"cavaco/core/source"
	"cavaco/internal/trial"
)

var coarse = panel.Options{Rays: 500, Say: assets.English.Say}

func controlAt(index uint8) string { return models.Controls()[int(index)%len(models.Controls())] }

// station has a control's short program selected.
func station(tb testing.TB, control string) panel.Station {
	files, model := examples[control].files(func(s string) string { return s }), models.ByControl[control]
	p, err := model.New(job.Request{Machine: model.Machine}, coarse)
	require.NoError(tb, err)
	require.NoError(tb, p.Open(files, files))
	return p
}

func start(p panel.Station) {
	for _, name := range []string{"CYCLE START", "NC START", "START"} {
		if key, found := p.Key(name); found {
			_ = key.Press()
			return
		}
	}
}

// staysSound lets a station run on, and then saves its work, which must open again.
func staysSound(t *testing.T, control string, p panel.Station) {
	p.Step(1500)
	p.Screen(assets.Portuguese.Say)
	sum := p.MachinePosition().Len() + p.WorkPosition().Len() + p.Machine().RPM()
	require.False(t, math.IsNaN(sum) || math.IsInf(sum, 0), p.MachinePosition())
	_, err := models.ByControl[control].Restore(&source.File{Name: "again", Text: string(panel.Encode(p.Stored()))}, "", coarse)
	require.NoError(t, err)
}

func FuzzSavedWork(f *testing.F) {
	for _, control := range models.Controls() {
		f.Add(string(panel.Encode(station(f, control).Stored())), uint16(0), uint8(0))
	}
	f.Fuzz(func(t *testing.T, work string, which uint16, with uint8) {
		work = trial.Extreme(work, which, with)
		control := models.OfWork(work)
		if control == "" {
			return
		}
		p, err := models.ByControl[control].Restore(&source.File{Name: "f", Text: work}, "", coarse)
		if trial.Worded(t, err); err == nil {
			start(p)
			p.Step(6000)
			staysSound(t, control, p)
		}
	})
}

// Any file may be opened on a station, put on its card, or sent down its cable.
func FuzzFiles(f *testing.F) {
	for i, control := range models.Controls() {
		for _, file := range examples[control].files(func(s string) string { return s }) {
			f.Add(uint8(i), file.Name, file.Text, uint16(0), uint8(0))
		}
	}
	f.Fuzz(func(t *testing.T, index uint8, name, content string, which uint16, with uint8) {
		text, err := source.Admit(name, trial.Extreme(content, which, with))
		if err != nil {
			return
		}
		files := source.Files{{Name: name, Text: text}}
		control := controlAt(index)
		p := station(t, control)
		trial.Worded(t, p.Open(files, files))
		trial.Worded(t, p.PutFiles(files))
		_ = p.Receive(files[0])
		start(p)
		staysSound(t, control, p)
	})
}

// keying is a script that goes through a station's keys, with some typing between them.
func keying(p panel.Station, from int) (lines []string) {
	keys := p.Keys()
	for i := from; i < len(keys); i += 7 {
		if keys[i].Press != nil && len(keys[i].Name) > 1 {
			lines = append(lines, "press "+keys[i].Name)
		}
	}
	return append(lines, "type X-1.5", "wheel 20", "wait 0.2", "send A", "wait idle")
}

func FuzzScript(f *testing.F) {
	for i, control := range models.Controls() {
		for from := range 2 {
			f.Add(uint8(i), strings.Join(keying(station(f, control), from), "\n"), uint16(0), uint8(0))
		}
		f.Add(uint8(i), "// a\npress JOG\npress MANUAL\nhold X- 0.5\nturn FEEDRATE OVERRIDE 50\npress MDI\ntype G1 X5 F900\nsoftkey DIR", uint16(0), uint8(0))
	}
	f.Fuzz(func(t *testing.T, index uint8, text string, which uint16, with uint8) {
		control := controlAt(index)
		p := station(t, control)
		operator := script.Operator{Panel: p, Files: source.Files{{Name: "A", Text: "O7\nM30\n"}}, MaxBlocks: 2000, MaxHours: 0.003, Hint: func(_ int, hint *message.Message) { trial.Worded(t, hint) }}
		for i, line := range strings.Split(trial.Extreme(text, which, with), "\n") {
			if fault := operator.Do(line, i); fault != nil {
				trial.Worded(t, fault)
			}
		}
		staysSound(t, control, p)
	})
}

// Each byte of walk is one more input: a key or a soft key of the station, or something typed.
func FuzzTape(f *testing.F) {
	typed := []string{"1", "0", "-99999", "X5.", "O2", "A", "99999999", ".0001", ";"}
	for i := range models.Controls() {
		f.Add(uint8(i), `{"id":"a","inputs":[{"verb":"create","name":"O5"},{"verb":"rewrite","name":"O0001","text":"G0 X1\n","kept":[6,4]},{"verb":"turn","name":"FEEDRATE OVERRIDE","n":-3},`+
			`{"wait":90,"verb":"wheel","n":5},{"verb":"soft","n":2},{"verb":"keystroke","name":"Enter"},{"verb":"choose","name":"O0001"},{"verb":"put","files":[{"name":"a","text":"M30"}]},{"verb":"blank"},{"verb":"sample","name":"fanuc"}]}`,
			[]byte{}, uint16(0), uint8(0))
		f.Add(uint8(i), "{}", []byte("\x03\xc1\x19\xc2\xf0\x2a\xc3\xf3\x40\xc4\x11\xc5\xf8\x55\xc2\x07\xc1"), uint16(0), uint8(0))
	}
	f.Fuzz(func(t *testing.T, index uint8, text string, walk []byte, which uint16, with uint8) {
		var piece tape.Tape
		if json.Unmarshal([]byte(trial.Extreme(text, which, with)), &piece) != nil {
			return
		}
		control := controlAt(index)
		p := station(t, control)
		for _, b := range walk {
			switch key := p.Keys()[int(b)%len(p.Keys())]; {
			case b >= 0xf0:
				piece.Inputs = append(piece.Inputs, tape.Input{Verb: tape.Type, Text: typed[int(b)%len(typed)]})
			case b >= 0xc0:
				piece.Inputs = append(piece.Inputs, tape.Input{Verb: tape.Soft, N: int(b) % len(p.SoftKeys())})
			default:
				piece.Inputs = append(piece.Inputs, tape.Input{Verb: tape.Press, Name: key.Name, Wait: 30}, tape.Input{Verb: tape.Release, Name: key.Name, Wait: 5})
			}
		}
		player := tape.Player{Tape: (*tape.Tape)(nil).Join(&piece), Panel: p}
		for millis := 0; player.Tape != nil && !player.Over() && millis < 20_000; {
			passed, err := player.Play(1000)
			trial.Worded(t, err)
			millis += passed
		}
		staysSound(t, control, p)
	})
}
