package lessons

import (
	"io/fs"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/assets"
	"cavaco/lessons/part"
)

func TestEveryLessonOfTheCourseIsSound(t *testing.T) {
	entries, err := course.ReadDir("course")
	require.NoError(t, err)
	for _, entry := range entries {
		t.Run(entry.Name(), func(t *testing.T) {
			t.Parallel()
			folder, err := Builtin(entry.Name())
			require.NoError(t, err)
			for _, fault := range Verify(folder, entry.Name()) {
				t.Error(assets.English.Explain(fault))
			}
		})
	}
}

func TestEveryLessonIsWhole(t *testing.T) {
	for _, l := range wholeCourse(t) {
		require.NoError(t, l.Build())
		texts := append([]Text{l.Title, l.Manual, l.Task}, l.Hints...)
		for _, step := range l.Steps {
			texts = append(texts, step.Text)
		}
		for _, q := range l.Questions {
			texts = append(append(texts, q.Text), q.Choices...)
		}
		for _, r := range l.Requirements {
			texts = append(texts, r.Text)
		}
		for _, w := range l.Wrongs {
			texts = append(texts, w.Feedback)
		}
		for _, text := range texts {
			assert.True(t, text.En != "" && text.Pt != "", "%s: %v", l.ID, text)
		}
		assert.True(t, len(l.Hints) >= 2 && len(l.Wrongs) >= 1, "%s needs hints and a wrong answer", l.ID)
		assert.True(t, slices.ContainsFunc(Units, func(u Unit) bool { return u.ID == l.Unit }), l.ID)
		for name, language := range map[string]assets.Language{"en.md": assets.English, "pt.md": assets.Portuguese} {
			_, err := fs.Stat(l.folder, name)
			require.NoError(t, err, l.ID)
			page, err := l.Page(language)
			require.NoError(t, err)
			assert.True(t, slices.ContainsFunc(page, func(b Block) bool { return b.Drawing != nil || b.Keys != nil }), "%s/%s has no picture", l.ID, name)
		}
	}
}

func TestEveryUnitHasItsLessons(t *testing.T) {
	sizes := map[string]int{}
	for _, l := range wholeCourse(t) {
		sizes[l.Unit]++
	}
	for unit, least := range map[string]int{"foundations": 8, "romi-operation": 10, "romi-programming": 18, "tnc": 14, "repair": 6, "projects": 2} {
		assert.GreaterOrEqual(t, sizes[unit], least, unit)
	}
}

// That each of them passes is part of a lesson's being sound.
func TestPartsHaveASecondSolution(t *testing.T) {
	parts := 0
	for _, l := range wholeCourse(t) {
		if len(l.Features) == 0 || len(l.Others) == 0 {
			continue
		}
		parts++
		first, err := l.solution()
		require.NoError(t, err)
		for _, name := range l.Others {
			other, err := l.File(name)
			require.NoError(t, err)
			assert.NotEqual(t, first.Text, other.Text, l.ID)
		}
	}
	assert.GreaterOrEqual(t, parts, 5)
}

func TestAPartATenthOutOfToleranceFails(t *testing.T) {
	parts := map[string]bool{}
	for _, l := range wholeCourse(t) {
		require.NoError(t, l.Build())
		for _, w := range l.Wrongs {
			if w.Measured == nil || l.built.part == nil || !slices.ContainsFunc(l.built.part.Dimensions, func(d *part.Dimension) bool {
				return d.ID == w.Fails && math.Abs(math.Abs(*w.Measured-d.Nominal)-d.Tolerance-0.1) < 1e-6
			}) {
				continue
			}
			solution, err := l.solution()
			require.NoError(t, err)
			r, err := (&verifier{Lesson: l}).gradeWrong(&w, *solution)
			require.NoError(t, err)
			c := r.Checks[slices.IndexFunc(r.Checks, func(c Check) bool { return c.ID == w.Fails })]
			assert.False(t, r.Passed || c.Passed, l.ID)
			assert.InDelta(t, *w.Measured, c.Measured, 0.005, l.ID)
			parts[l.ID] = true
		}
	}
	t.Log(len(parts), "parts")
	assert.GreaterOrEqual(t, len(parts), 5)
}

// wholeCourse opens each lesson of the list, as seed 0 has it.
func wholeCourse(t testing.TB) (all []*Lesson) {
	for _, e := range Course() {
		folder, err := Builtin(e.ID)
		require.NoError(t, err)
		l, err := Open(folder, e.ID, 0)
		require.NoError(t, err)
		require.Equal(t, Entry{l.ID, l.Kind, l.Machine, l.Unit, l.Order, l.Title, l.Manual}, *e)
		all = append(all, l)
	}
	return all
}
