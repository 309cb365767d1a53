package classroom

import (
	"database/sql"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/internal/visit"
	"cavaco/lessons/class"
	"cavaco/web/classroom/internal/db"
)

func TestWorkFromTwoComputersIsNeverLost(t *testing.T) {
	t.Parallel()
	one := newSchool(t).student("One")
	for _, doc := range []class.Document{{Stamp: "a", Text: "1"}, {Stamp: "a", Text: "2"}, {Stamp: "b", Base: "a", Text: "3"}, {Stamp: "c", Base: "a", Text: "4"}} {
		one.Must(one.Send("work/romi", doc))
	}
	assert.Equal(t, map[string]class.Document{"romi": {Stamp: "c", Text: "4"}}, visit.Read[class.Hello](one, one.Get("/class/api/hello")).Work)
	assert.Equal(t, "3", one.Get(one.Get("/class/").Find(`(?s).*(/class/documents/\d+)`)).Body)
}

func TestADeletedStudentLeavesNoTraceAndABackupHasAll(t *testing.T) {
	t.Parallel()
	s := newSchool(t)
	gone, id := s.student("Zyxwv"), s.teacher.Assign(s.path, slots)
	verdict(gone, id, visit.Solution(t, slots, "a", end, "(ZYXWV)\nM30"))
	gone.Must(gone.Send("work/romi", class.Document{Stamp: "a", Text: "zyxwv"}))
	copied := t.TempDir()
	require.NoError(t, Backup(s.options.Data, filepath.Join(copied, db.File)))
	assert.ErrorContains(t, Backup(s.options.Data, filepath.Join(copied, db.File)), "file.unwritable")

	s.teacher.Must(s.teacher.Form(fmt.Sprint("/class/students/", gone.ID, "/delete")))
	names, _ := filepath.Glob(filepath.Join(s.options.Data, "*"))
	for _, name := range names {
		content, err := os.ReadFile(name)
		require.NoError(t, err)
		assert.NotRegexp(t, `(?i)zyxwv|`+visit.Password, string(content), name)
	}
	back := serve(t, copied).visitor()
	back.Must(back.Form("/class/return", "secret", gone.Secret))
	assert.True(t, task(back, id).Verdict.Passed)
}

func TestADatabaseOfVersionOneOpensWhole(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	require.NoError(t, os.CopyFS(folder, os.DirFS("testdata/version-1")))
	s := serve(t, folder)
	teacher := s.visitor()
	teacher.Must(teacher.Form("/class/sign-in", "name", "Instructor", "password", visit.Password))
	assert.Contains(t, teacher.Get("/class/classes/1/grades.csv").Body, "One,100,7")
	assert.Regexp(t, `(?s)Passed, 100.*Well done`, teacher.Get("/class/attempts/1").Body)
	assert.Contains(t, visit.Read[class.Reel](teacher, teacher.Get("/class/api/attempts/1")).Files, "start.nc")
	assert.Equal(t, string(ownLesson("")[:2]), teacher.Get("/class/lessons/1").Body[:2])
	one := s.visitor()
	one.Must(one.Form("/class/return", "secret", teacher.Form("/class/students/1/secret").Find(`id="secret"[^>]*>([^<]+)`)))
	assert.Contains(t, visit.Read[class.Hello](one, one.Get("/class/api/hello")).Work["romi"].Text, `"machine":"romi-d800"`)
	assert.Equal(t, []string{"a"}, task(one, "1").Keys)
	one.Form("/class/assignments/2/start")
	exam := task(one, "2")
	assert.True(t, exam.Allowed == 2 && exam.Seconds > 0 && exam.Seconds <= 30*60 && exam.Files["lesson.toml"] != nil)
	s.visitor().Join("QJ8PSU", "Two")

	newer, err := sql.Open("sqlite", filepath.Join(folder, db.File))
	require.NoError(t, err)
	_, err = newer.Exec("PRAGMA user_version = 999")
	require.NoError(t, err)
	require.NoError(t, newer.Close())
	_, err = Open(Options{Data: folder})
	assert.ErrorContains(t, err, "saved.version")
}
