package klartext_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"cavaco/core/dialect/klartext"
)

func TestRevisingAnIndexGivesTheBlocksOfTheWholeText(t *testing.T) {
	pieces := rapid.Custom(func(t *rapid.T) string {
		words := []string{"\n", "\n", "\n", "L X+1\n", "7 L Y+2\n", "/", "3", " ", " ~\n", ";ç", "CYCL DEF 200\n", "Q200=2\n", "  Q201=-5 ~\n"}
		return strings.Join(rapid.SliceOfN(rapid.SampledFrom(words), 0, 9).Draw(t, "words"), "")
	})
	rapid.Check(t, func(t *rapid.T) {
		for range 20 {
			head, tail := pieces.Draw(t, "head"), pieces.Draw(t, "tail")
			old, text := head+pieces.Draw(t, "old")+tail, head+pieces.Draw(t, "new")+tail
			index := klartext.NewIndex(old).Revised(text)
			require.Equal(t, klartext.Blocks(text), index.Between(0, index.Len()), "%q to %q", old, text)
		}
	})
}
