package models_test

import (
	"path"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/assets"
	"cavaco/core/dialect/fanuc"
	"cavaco/core/geom"
	"cavaco/core/job"
	"cavaco/core/machine"
	"cavaco/core/message"
	"cavaco/core/panel"
	"cavaco/core/panel/models"
	"cavaco/core/panel/script"
	"cavaco/core/source"
	"cavaco/core/stream"
	"cavaco/internal/trial"
)

// example is a main program, the files that it calls, and a set-up, as names and texts in turn. It cuts as told.
type example struct {
	control string
	texts   []string
	cuts    string
}

const block = `"stock": {"box": {"min": [-40, -30, -20], "max": [40, 30, 0]}}`

func setupOf(machine string) string {
	return `{"machine": "` + machine + `",|"tools": [{"number": 1, "name": "Ø8", "diameter": 8}],|` + block + "}|"
}

var examples = map[string]example{
	job.Fanuc: {job.Fanuc, []string{
		"PECA.NC", "%|O1 (PEÇA Ø8)|T1 M6|S2000 M3|G0 G43 H1 X-10. Y0 Z5.|#1 = -2.5|IF [#1 LT 0] GOTO 5|#1 = 0|N5 G1 Z#1 F200|M98 P2|M30|%|",
		"O0002.NC", "%|O2 (AÇO)|G1 X-20. Y-7.5|M99|%|",
		"PECA.json", setupOf("romi-d800"),
	}, "line -10 0 -2.5|line -20 -7.5 -2.5"},
	job.Klartext: {job.Klartext, []string{
		"PECA.H", `0 BEGIN PGM PECA MM|1 ; PEÇA Ø8|2 TOOL CALL "FRESA_8" Z S2000|3 L X-10 Y+0 Z+5 R0 FMAX M3|4 FN 26: TABOPEN DADOS.TAB|5 FN 28: TABREAD Q1 = 0/"A"|6 L Z+Q1 F200|` +
			`7 CYCL DEF 200 FURAR ~|  Q200=+2 ;DISTÂNCIA ~|  Q201=-4 ~|  Q206=+100 ~|  Q202=+5 ~|  Q210=+0 ~|  Q203=+0 ~|  Q204=+5 ~|  Q211=+0|8 SEL TABLE "ZERO.D"|9 CALL PGM SUB|10 END PGM PECA MM|`,
		"SUB.H", "0 BEGIN PGM SUB MM|1 CYCL DEF 7.0 PONTO ZERO|2 CYCL DEF 7.1 #0|3 L X-20 Y-Q108 F200|4 END PGM SUB MM|",
		"TOOL.T", "BEGIN TOOL.T MM|T   NAME      L     R     DR    DOC|1   FRESA_8   +0    +4    -0.5  aço|[END]|",
		"ZERO.D", "BEGIN ZERO.D MM|D   X     Y     Z|0   +0    -4    +0|[END]|",
		"DADOS.TAB", "BEGIN DADOS.TAB MM|NR  A     DOC|0   -2.5  aço|[END]|",
		"PECA.json", `{"machine": "tnc-640",|` + block + "}|",
	}, "line -10 0 -2.5|line -20 -7.5 -2.5"},
	job.SinumerikMill: {job.SinumerikMill, []string{
		"PECA.MPF", `; PEÇA Ø8|DEF REAL FUNDO = -2.5|T1 M6|S2000 M3|MSG("AÇO")|G0 X-10 Y0 Z5|G1 Z=FUNDO F200|LADO(-7.5)|M30|`,
		"LADO.SPF", "PROC LADO(REAL FIM) ; AÇO|G1 X-20 Y=FIM|M17|",
		"PECA.json", setupOf("discovery-810d"),
	}, "line -10 0 -2.5|line -20 -7.5 -2.5"},
	job.SinumerikLathe: {job.SinumerikLathe, []string{
		"PECA.MPF", "; PEÇA Ø40|DIAMON|T1 D1|G97 S900 M4|G0 X38 Z2|G95 G1 Z-7.5 F0.2|L12|M30|",
		"L12.SPF", "; AÇO|G1 X42 Z-9.5|RET|",
		"PECA.json", `{"machine": "skt-802d",|"stock": {"cylinder": {"axis": "z", "diameter": 40, "from": -80, "to": 0}}}|`,
	}, "line 19 0 -7.5|line 21 0 -9.5"},
	job.Fadal: {job.Fadal, []string{
		"PECA.NC", "%|N1 O1 (PEÇA Ø8|N2 G21|N3 T1 M6|N4 S2000 M3|N5 G0 E1 X-10. Y0|N6 H1 Z5.|N7 #V1 = -2.5|N8 #R9 = V1|N9 G1 Z+R9 F200.|N10 M98 P2|N11 M2|%|",
		"2.NC", "N1 G1 X-20. Y-7.5 (AÇO|N2 M99|",
		"PECA.json", setupOf("fadal-vmc15"),
	}, "line -10 0 -2.5|line -20 -7.5 -2.5"},
	job.APT: {job.Fanuc, []string{
		"PECA.APT", "PARTNO PEÇA Ø8|CUTTER/8|SPINDL/2000, CLW $$ AÇO|FEDRAT/200|P1 = POINT/-10, 0, $|-2.5|FROM/-10, 0, 5|GOTO/P1|GODLTA/-10, -7.5, 0|FINI|",
		"PECA.json", setupOf("romi-d800"),
	}, "line -10 0 -2.5|line -20 -7.5 -2.5"},
	"cl": {job.Fanuc, []string{
		"PECA.CLS", "PARTNO/PEÇA|UNIT/MM|CUTTER/8.,0|LOAD/TOOL,1|SPINDL/2000,RPM,CLW|RAPID/|GOTO/-10.,0,5.|FEDRAT/200.,MMPM|GOTO/-10.,0,-2.5|GOTO/-20.,-7.5,-2.5|FINI|",
		"PECA.json", setupOf("romi-d800"),
	}, "line -10 0 -2.5|line -20 -7.5 -2.5"},
}

func (e example) files(form func(string) string) (files source.Files) {
	for i := 0; i < len(e.texts); i += 2 {
		files = append(files, &source.File{Name: e.texts[i], Text: form(strings.ReplaceAll(e.texts[i+1], "|", "\n"))})
	}
	return files
}

var namings = map[string]func(string) string{
	"lower-case names":  strings.ToLower,
	"a .txt added":      func(name string) string { return name + ".txt" },
	"no extension":      withExtension(""),
	"another extension": withExtension(".prg"),
}

func withExtension(extension string) func(string) string {
	return func(name string) string {
		return strings.Replace(strings.TrimSuffix(name, path.Ext(name))+extension, "PECA", map[bool]string{true: "SETUP", false: "PECA"}[path.Ext(name) == ".json"], 1)
	}
}

// Each is tried as the command line reads it, and as a station does when the files are dropped on it.
func TestEveryLanguageIsReadInEveryForm(t *testing.T) {
	same := func(s string) string { return s }
	for language, e := range examples {
		t.Run(language, func(t *testing.T) {
			var clean trial.Ops
			check := func(form string, saved source.Files) {
				folder := fstest.MapFS{}
				for _, file := range saved {
					folder[file.Name] = &fstest.MapFile{Data: []byte(file.Text)}
				}
				library := source.Folder{FS: folder}
				files, err := library.OpenAll()
				require.NoError(t, err, form)
				program, _ := files.Open(saved[0].Name)
				setup, _ := files.Open(saved[len(saved)-1].Name)
				j, err := job.Prepare(job.Request{Program: program, Setup: setup, Library: library})
				require.NoError(t, err, form)
				ops := trial.Trace(t, j)
				require.Equal(t, "end", ops.Last().Op, "%s: %s", form, ops.Last().Message)
				assert.Equal(t, e.cuts, ops.Only("line").String(), form)
				if clean == nil {
					clean = ops
				}
				require.Equal(t, clean.String(), ops.String(), form)
				for i := range ops {
					assert.Equal(t, clean[i].Line, ops[i].Line, form)
				}

				require.Equal(t, e.control, job.ControlFor(files, job.Fanuc), form)
				model := models.ByControl[e.control]
				p, err := model.New(job.Request{Machine: model.Machine}, coarse)
				require.NoError(t, err)
				require.NoError(t, p.Open(files, files), form)
				var cuts trial.Ops
				preview := job.NewPreview(p.Machine(), machine.Program{Main: p.Selected(), Library: p.Programs()}, 100, func(op *stream.Op) {
					if to := op.Path.To; op.Kind == stream.Feed {
						cuts = append(cuts, trial.Op{Op: "line", To: trial.Point{X: to[geom.X], Y: to[geom.Y], Z: to[geom.Z]}})
					}
				})
				last := preview.Next()
				for ; !last.Last(); last = preview.Next() {
				}
				require.Equal(t, stream.End, last.Kind, "%s, on the station: %v", form, last.Message)
				assert.Equal(t, e.cuts, cuts.String(), form)
			}
			check("clean", e.files(same))
			for name, form := range trial.Ways() {
				check(name, e.files(form))
			}
			for name, naming := range namings {
				files := e.files(same)
				for _, file := range files {
					file.Name = naming(file.Name)
				}
				check(name, files)
			}
		})
	}
}

func TestAProgramForAnotherControlIsNamedAsSuch(t *testing.T) {
	for _, written := range models.Controls() {
		files := examples[written].files(func(s string) string { return s })
		for _, control := range slices.DeleteFunc(append(models.Controls(), job.APT), func(c string) bool { return c == written }) {
			says := "another control (" + written + ")"
			j, err := job.Prepare(job.Request{Program: files[0], Library: files, Control: control})
			require.NoError(t, err)
			assert.Contains(t, assets.English.Say(j.Assumptions[0]), says, control)
			assert.Contains(t, trial.Trace(t, j).Last().Message, says, control)
			if control == job.APT {
				continue
			}
			assert.Equal(t, written, job.ControlFor(files[:1], control), "the app turns to its machine")
			p := station(t, control)
			before := panel.Encode(p.Stored())
			assert.Contains(t, assets.English.Explain(p.Open(files[:1], nil)), says, control)
			assert.Regexp(t, "set-up is for the|one is for turning", assets.English.Explain(p.Open(files[len(files)-1:], nil)), control)
			assert.Equal(t, before, panel.Encode(p.Stored()))
		}
	}
}

func TestSavedWorkIsReadInAnyEncoding(t *testing.T) {
	for _, control := range models.Controls() {
		work := string(panel.Encode(station(t, control).Stored()))
		for _, name := range []string{"UTF-8 with a BOM", "UTF-16", "Windows-1252", "Ctrl-Z"} {
			p, err := models.ByControl[control].Restore(&source.File{Text: trial.Forms[name](work)}, "", coarse)
			require.NoError(t, err, name)
			assert.Equal(t, work, string(panel.Encode(p.Stored())), name)
		}
	}
}

func TestAnOffsetFileIsReadInEveryForm(t *testing.T) {
	for name, form := range trial.Ways() {
		control := trial.Job(t, "", "M30").NewControl().(*fanuc.Control)
		card := source.Files{{Name: "TOOLOFST.TXT", Text: form("%\nN1 G90 G10 L10 P2 R-120.5 (AÇO)\nG10 G90 L2 P2 X-1.5 Y2. Z-3.\n%\n")}}
		file, refusal := panel.FromCard(card, "toolofst")
		require.Nil(t, refusal, name)
		require.Nil(t, control.ReadOffsets(file), name)
		length, _ := control.Tool(2)
		assert.Equal(t, []float64{-120.5, -1.5, -3}, []float64{length, control.Origin(1).X, control.Origin(1).Z}, name)
	}
}

func TestAScriptIsReadInEveryForm(t *testing.T) {
	for name, form := range trial.Ways() {
		text, err := source.Decode("script", form("// peça\npress MDI\npress PROG\ntype G53 G0 X-10.5\npress EOB\npress INSERT\npress CYCLE START\nwait idle\n"))
		require.NoError(t, err, name)
		p := station(t, job.Fanuc)
		operator := script.Operator{Panel: p, MaxBlocks: 10, MaxHours: 1, Hint: func(int, *message.Message) {}}
		require.NoError(t, operator.Follow(&source.File{Text: text}), name)
		assert.InDelta(t, -10.5, p.MachinePosition()[geom.X], 1e-9, name)
	}
}
