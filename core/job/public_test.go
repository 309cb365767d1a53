package job_test

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/core/job"
	"cavaco/core/source"
	"cavaco/internal/trial"
)

// outcome is how a program's trace ends: with an alarm's code, line and words, or with none at its end.
type outcome struct {
	control, code string
	line          int
	says          string
	// machine is the alarm that only a run on the control's usual machine has.
	machine string
}

// A program that goes to its own machine's points, or sets G54 to the machine's zero, goes past the travel of ours.
const overtravel = "500"

// public has what is true of each file, as read from its text.
var public = map[string]outcome{
	"apt/aamorim1913--Paralelipipedo-furos.apt": {control: job.APT},
	"apt/aamorim1913--Teflon-gasket.apt":        {control: job.APT},
	"apt/aamorim1913--lateral-leg-holder.apt":   {control: job.APT},

	"fanuc/GCodeProjects--FANUC0M.nc":               {control: job.Fanuc, machine: overtravel}, // it spans 950 mm of X
	"fanuc/appliedengdesign--sample-mill-metric.nc": {control: job.Fanuc},
	"fanuc/appliedengdesign--sample-profile.nc":     {control: job.Fanuc},
	"fanuc/cnc4me--CLEAR_VARIABLE_RANGE.nc":         {job.Fanuc, "5010", 23, "without M30", ""},
	"fanuc/cnc4me--DEEP_DRILL_CYCLE.nc":             {job.Fanuc, "128", 20, "N942. The one on line 41 is after the % on line 39", ""},
	"fanuc/cnc4me--POINTS_AT_Z_VERIFICATION.nc":     {job.Fanuc, "078", 25, "O9832 was not found", ""},
	"fanuc/cnc4me--TOOLPATH_PROFILING.NC":           {control: job.Fanuc},
	"fanuc/scottmwyant--sample.nc":                  {job.Fanuc, "5010", 27, "without M30", ""},
	"fanuc/usnistgov--827-9999-904_FIXT.NC":         {control: job.Fanuc, machine: overtravel},
	"fanuc/usnistgov--827-9999-904_OP1.NC":          {control: job.Fanuc, machine: overtravel},
	"fanuc/usnistgov--827-9999-904_OP2.NC":          {control: job.Fanuc, machine: overtravel},

	"klartext/aamorim1913--PROFILE.h":          {control: job.Klartext},
	"klartext/aamorim1913--RECTIFI.h":          {control: job.Klartext},
	"klartext/aamorim1913--Teflon-gasket-11.h": {control: job.Klartext},
	"klartext/aamorim1913--TOOL.T":             {job.Klartext, "invalid", 1, "is a table of the TNC, and not a program", ""},

	"sinumerik/121philip--CAM_TEST.MPF":                  {control: job.SinumerikMill},
	"sinumerik/AlloyX-MFG--DAILY.MPF":                    {control: job.SinumerikMill, machine: overtravel},
	"sinumerik/AlloyX-MFG--WARMUP_CYCLE.SPF":             {job.SinumerikMill, "invalid", 9, "lacks the arguments", ""},
	"sinumerik/ElMoe--Bottle_opener_Flaschenoeffner.txt": {control: job.SinumerikMill, machine: overtravel},
	"sinumerik/ElMoe--Keychain_Schluesselanhaenger.mpf":  {control: job.SinumerikMill, machine: overtravel},
	"sinumerik/GCodeProjects--SINUMERIK840D.nc":          {job.SinumerikMill, "14011", 24, "no subprogram L54", ""},
	"sinumerik/d-creations--user_siemens_program.mpf":    {job.SinumerikMill, "unsupported", 8, "CYCLE800 with a turned plane", ""},
	"sinumerik/staniska--EDGE_R.SPF":                     {job.SinumerikLathe, "invalid", 1, "lacks the arguments", ""},
	"sinumerik/staniska--KANAVKA.SPF":                    {job.SinumerikLathe, "invalid", 2, "lacks the arguments", ""},
}

// publicFolder has real programs from public repositories. They are other people's, and are kept beside the project.
func publicFolder(t *testing.T) string {
	folder := os.Getenv("CAVACO_PUBLIC")
	if _, err := os.Stat(folder); err != nil {
		t.Skip("CAVACO_PUBLIC names no folder")
	}
	return folder
}

func TestPublicProgramsRunOrHaveATrueAlarm(t *testing.T) {
	top, seen := publicFolder(t), 0
	require.NoError(t, fs.WalkDir(os.DirFS(top), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || name == "SOURCES.tsv" {
			return err
		}
		seen++
		t.Run(name, func(t *testing.T) {
			want, listed := public[name]
			require.True(t, listed, "read the file, and add what is true of it to the table")
			folder := source.Folder{FS: os.DirFS(filepath.Join(top, path.Dir(name)))}
			program, err := folder.Open(path.Base(name))
			require.NoError(t, err)
			j, err := job.Prepare(job.Request{Program: program, Library: folder})
			require.NoError(t, err)
			last := trial.Trace(t, j).Last()
			assert.Equal(t, []any{want.control, want.code, want.line}, []any{j.Language(), last.Code, last.Line}, last.Message)
			assert.Contains(t, last.Message, want.says)
			if want.code != "" {
				return
			}
			m, err := j.Machine(job.Options{Rays: 20_000, Unattended: true})
			require.NoError(t, err)
			if alarm := job.Run(m, 1, func() {}); alarm != nil || want.machine != "" {
				require.NotNil(t, alarm)
				assert.Equal(t, want.machine, alarm.Code, alarm.Message)
			} else {
				assert.False(t, m.Harmed(), m.Findings())
			}
		})
		return nil
	}))
	assert.Len(t, public, seen)
}

func TestThePublicToolTableGivesItsRadius(t *testing.T) {
	table, err := source.ReadPath(filepath.Join(publicFolder(t), "klartext", "aamorim1913--TOOL.T"))
	require.NoError(t, err)
	j := trial.Job(t, "", `BEGIN PGM T MM|TOOL CALL "10MM_CRB_2FL_22_" Z|Q1 = Q108|END PGM T MM`, "TOOL.T", table.Text)
	assert.EqualValues(t, 5, trial.Trace(t, j).Last().Variables["Q1"])
}
