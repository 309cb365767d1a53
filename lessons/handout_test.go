package lessons

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/assets"
	"cavaco/core/panel"
)

func TestEveryHandoutOpensAndGivesNothingAway(t *testing.T) {
	t.Parallel()
	for i, first := range wholeCourse(t) {
		l, err := Open(first.folder, first.ID, 7)
		require.NoError(t, err)
		handed, err := Handed(l.folder)
		require.NoError(t, err, l.ID)
		assert.NoError(t, KeepsSecret(l, handed), l.ID)
		exam := i%2 == 0
		files, err := Handout(l, handed, exam)
		require.NoError(t, err, l.ID)
		h, err := OpenHandout(files)
		require.NoError(t, err, l.ID)
		_, err = h.Begin(panel.Options{Rays: 1000})
		require.NoError(t, err, l.ID)
		_, err = h.Page(assets.Portuguese)
		require.NoError(t, err, l.ID)

		assert.Equal(t, []any{l.Task, l.Features, len(l.Steps), l.Shows(len(l.Steps) - 1)}, []any{h.Task, h.Features, len(h.Steps), h.Shows(len(h.Steps) - 1)}, l.ID)
		assert.True(t, h.Solution == "" && h.Wrongs == nil && h.Values == nil && files[l.Solution] == nil && (!exam || h.Hints == nil), l.ID)
		for n, q := range h.Questions {
			assert.Len(t, q.Cells(), len(l.Questions[n].Cells()))
			for _, cell := range q.Cells() {
				assert.True(t, q.Why == Text{} && (cell.answer == 0 || cell.answer == 1), l.ID)
			}
		}
	}
}
