package lessons

import (
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/assets"
	"cavaco/core/panel"
	"cavaco/core/source"
)

const (
	bossManifest = `version = 1
kind = "program"
machine = "romi-d800"
title = "Boss"
solution = "a.nc"
slowest = 3

[values]
w = [60, 50, 70]

[setup]
stock.box = {min = [-40, -25, -20], max = [40, 25, 0]}
crib = {T1 = "D20", T2 = "DRILL_D6.8", T3 = "TAP_M8", T4 = "D8"}

[[feature]]
kind = "profile"
size = ["{{w}}", 30]
corner = 6
depth = 4

[[feature]]
kind = "thread"
at = [10, 0]
diameter = 8
pitch = 1.25
depth = 8
hole_depth = 12

[[require]]
id = "side"
text = "G41"
block = "G4[12]"
until = "G40"
cuts = true
`
	contour = "G41 D1 X-{{w/2}} F900|Y15 ,R6|X{{w/2}} ,R6|Y-15 ,R6|X-{{w/2}} ,R6|Y5|G40 X-60|"
	boss    = "O1|T1 M6|S4000 M3|G0 X-60 Y0|G43 H1 Z-4|G1 " + contour + "Y30|X50|Y-30|X-60|G0 Z30|" +
		"T2 M6|S2000 M3|G0 X10 Y0|G43 H2 Z9|G81 Z-14 R2 F200|G80|T3 M6|G0 X10 Y0|G43 H3 Z9|M29 S400|G84 Z-8 R3 F500|G80|M30"
)

func folder(manifest string, more ...string) fstest.MapFS {
	files := fstest.MapFS{Manifest: {Data: []byte(manifest)}, "a.nc": {Data: []byte(strings.ReplaceAll(boss, "|", "\n"))}}
	for i := 0; i < len(more); i += 2 {
		files[more[i]] = &fstest.MapFile{Data: []byte(more[i+1])}
	}
	return files
}

func graded(tb testing.TB, program string) *Result {
	l, err := Open(folder(bossManifest, "b.nc", strings.ReplaceAll(program, "|", "\n")), "boss", 0)
	require.NoError(tb, err)
	file, err := l.File("b.nc")
	require.NoError(tb, err)
	r, err := l.GradeFile(file, nil, nil)
	require.NoError(tb, err)
	return r
}

func failed(r *Result) (ids []string) {
	for _, c := range r.Checks {
		if !c.Passed {
			ids = append(ids, c.ID)
		}
	}
	return ids
}

func TestTheGraderGoesByThePart(t *testing.T) {
	const byHand = "X-40 F900|Y9|G2 X-24 Y25 R16|G1 X24|G2 X40 Y9 R16|G1 Y-9|G2 X24 Y-25 R16|G1 X-24|G2 X-40 Y-9 R16|G1 Y5|X-60|"
	for _, c := range []struct {
		old, new string
		fails    []string
	}{
		{"", "", nil},
		{contour, "G42 D1 X-30 F900|Y-15 ,R6|X30 ,R6|Y15 ,R6|X-30 ,R6|Y-5|G40 X-60|", nil},
		{"X{{w/2}} ,R6", "X30.04 ,R6", nil},
		{"X{{w/2}} ,R6", "X30.15 ,R6", []string{"profile.length", "profile.x", "leftover"}},
		{"Z-4", "Z-4.15", []string{"profile.depth", "gouge"}},
		{"X50|Y-30|X-60|G0 Z30", "X50|Y-30|X-60|G0 Z30|X-10 Y0|G1 Z-0.15|G0 Z30", []string{"gouge"}},
		{"Z-14", "Z-13.8", nil},
		{"G84 Z-8", "G84 Z-6", []string{"thread.depth", "leftover"}},
		{"T3 M6|G0 X10 Y0|G43 H3 Z9|M29 S400|G84 Z-8 R3 F500", "T4 M6|S3000 M3|G0 X10 Y0|G43 H4 Z9|G81 Z-8 R3 F200", []string{"thread.diameter"}},
		{contour, byHand + "(G41 D1)|", []string{"require.side"}},
		{contour, byHand + "G41 D1 X-80|Y20|G40 X-60|", []string{"require.side"}},
		{contour, byHand + "GOTO9|G41 D1 X-30|N9 G40|", []string{"require.side"}},
		{"F900", "F90", []string{"time"}},
		{"|M30", "|T9 M6|M30", []string{"tool"}},
		{"|M30", "|G2 X99 R1|M30", []string{"alarm"}},
		{"G81 Z-14 R2", "G81 Z-14 R-1", []string{"rapid-into-stock"}},
	} {
		require.Contains(t, boss, c.old)
		r := graded(t, strings.Replace(boss, c.old, c.new, 1))
		// A face that has moved takes its radii with it.
		got := slices.DeleteFunc(failed(r), func(id string) bool { return strings.Contains(id, "radius") && c.fails != nil })
		assert.Equal(t, c.fails, got, c.new)
		assert.Equal(t, []bool{c.fails == nil, c.fails == nil}, []bool{r.Passed, r.Score == 100}, c.new)
	}
}

func TestAFailurePointsAtItsLine(t *testing.T) {
	r := graded(t, strings.Replace(boss, "Y-15 ,R6", "Y-14.5 ,R6", 1))
	width := r.Checks[slices.IndexFunc(r.Checks, func(c Check) bool { return c.ID == "profile.width" })]
	assert.InDeltaSlice(t, []float64{30, 29.5, 0.05}, []float64{width.Nominal, width.Measured, width.Tolerance}, 0.001)
	assert.Equal(t, 10, width.Place.Line)
}

func TestNothingEarnsNothing(t *testing.T) {
	for _, program := range []string{"", "O1|M30", "hello", "O1|N1 GOTO1"} {
		r := graded(t, program)
		assert.Equal(t, []any{false, 0}, []any{r.Passed, r.Score}, program)
	}
}

// Whatever the student has done to their own machine, the lesson's set-up counts, with their offsets.
func TestSavedWorkIsGradedOnTheLessonsSetUp(t *testing.T) {
	l, err := Open(folder(bossManifest), "boss", 0)
	require.NoError(t, err)
	s, err := l.Begin(panel.Options{Rays: 3000})
	require.NoError(t, err)
	require.NoError(t, s.Follow(&source.File{Text: "program a.nc"}, nil))
	work := string(panel.Encode(s.Panel.Stored()))
	for text, passes := range map[string]bool{work: true, strings.ReplaceAll(work, `"diameter":20`, `"diameter":19`): true, strings.Replace(work, "Z-4", "Z-5", 1): false} {
		r, err := l.GradeFile(&source.File{Text: text}, nil, nil)
		require.NoError(t, err)
		assert.Equal(t, passes, r.Passed)
	}
}

func TestSeedsVaryAndRepeat(t *testing.T) {
	seen := map[float64]bool{}
	for seed := range uint64(20) {
		one, _ := Open(folder(bossManifest), "boss", seed)
		again, _ := Open(folder(bossManifest), "boss", seed)
		assert.Equal(t, one.Features, again.Features)
		seen[one.Features[0].Size[0]] = true
	}
	assert.Equal(t, map[float64]bool{50: true, 60: true, 70: true}, seen)
}

func TestAnswersTakeACommaOrAPoint(t *testing.T) {
	l, err := Open(folder("version = 1\nkind = 'questions'\ntitle = 'Q'\nquestion = [{id = 'a', text = 'A', answer = -12.5}]"), "q", 0)
	require.NoError(t, err)
	for typed, right := range map[string]bool{"-12,5": true, "−12.50": true, "- 12,5": true, "12,5": false, "-12": false, "-1.25e1": false, "NaN": false, "": false} {
		r, err := l.GradeFile(&source.File{Text: "answer a " + typed}, nil, nil)
		require.NoError(t, err)
		assert.Equal(t, right, r.Passed, typed)
	}
}

func TestMistakesAreReportedByFileAndLine(t *testing.T) {
	assert.Empty(t, Verify(folder(bossManifest), "boss"))
	for _, c := range []struct{ old, new, where, says string }{
		{"version = 1", "version = 2", "lesson.toml:1", "version 1"},
		{`"program"`, `"quiz"`, "lesson.toml:2", "guided"},
		{"corner = 6", "corner = 6 6", "lesson.toml:18", "TOML"},
		{"corner = 6", `corner = "six"`, "lesson.toml:18", "corner"},
		{"corner = 6", "corner = 16", "lesson.toml:17", "half"},
		{"hole_depth", "hole_deep", "lesson.toml:27", "hole_deep"},
		{`"thread"`, `"spiral"`, "lesson.toml:22", "spiral"},
		{"at = [10, 0]", "at = [90, 0]", "lesson.toml:22", "no face"},
		{"{{w}}", "{{h}}", "lesson.toml:17", `"h"`},
		{"[60, 50, 70]", `"w + 1"`, "lesson.toml:17", "itself"},
		{`"D20"`, `"D21"`, "lesson.toml:13", "T1"},
		{"stock.box", "stock.cube", "lesson.toml:11", "cube"},
		{`"G4[12]"`, `"G4[12"`, "lesson.toml:32", "regular"},
		{"depth = 4", "depth = 5", "a.nc:", "measured 4.000"},
		{`"a.nc"`, `"c.nc"`, "lesson.toml:5", "c.nc"},
		{"cuts = true", "cuts = true\n[[wrong]]\nreplace = ['F900', 'F800']\nfails = 'gouge'\nfeedback = 'x'", "lesson.toml:35", "does not fail"},
		{"slowest = 3", "start.program = 'a.nc'", "lesson.toml:1", "before the student"},
	} {
		faults := Verify(folder(strings.Replace(bossManifest, c.old, c.new, 1)), "boss")
		require.NotEmpty(t, faults, c.new)
		said := assets.English.Explain(faults[0])
		assert.True(t, strings.HasPrefix(said, c.where) && strings.Contains(said, c.says), "%s: %s", c.new, said)
	}
	for page, where := range map[string]string{"Text\n\n![x](figure:none)": "en.md:3", "\n{{1/0}}": "en.md:2", "a\n\n![x](../b.png)": "en.md:3", "> quoted": "en.md"} {
		faults := Verify(folder(bossManifest, "en.md", page), "boss")
		require.NotEmpty(t, faults, page)
		assert.Contains(t, assets.English.Explain(faults[0]), where)
	}
}

func FuzzManifest(f *testing.F) {
	f.Add(bossManifest)
	f.Fuzz(func(t *testing.T, manifest string) {
		l, err := Open(folder(manifest), "boss", 1)
		if err == nil {
			err = l.Build()
		}
		if err != nil {
			assert.NotContains(t, assets.English.Explain(err), "{0}")
		}
	})
}

// The time is for each lesson's solution, and the slowest is reported.
func BenchmarkGradingTheCourse(b *testing.B) {
	var times []float64
	for _, l := range wholeCourse(b) {
		if l.Kind != Program {
			continue
		}
		before := b.Elapsed()
		solution, err := l.solution()
		require.NoError(b, err)
		_, err = l.GradeFile(solution, nil, nil)
		require.NoError(b, err, l.ID)
		times = append(times, (b.Elapsed() - before).Seconds())
	}
	slices.Sort(times)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(times[len(times)/2], "median-s")
	b.ReportMetric(times[len(times)-1], "slowest-s")
	require.Less(b, times[len(times)/2], 1.0)
}
