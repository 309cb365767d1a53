package source

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func all(l Lines) (lines []string) {
	for i := range l.Len() {
		lines = append(lines, l.At(i))
	}
	return lines
}

func TestRevisedLinesAreThoseOfTheNewText(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var l Lines
		for _, text := range rapid.SliceOf(rapid.StringMatching(`[ab\n]{0,20}`)).Draw(t, "texts") {
			l = l.revised(text)
			require.Equal(t, strings.Split(text, "\n"), all(l))
			require.Equal(t, strings.Split(strings.TrimSuffix(text, "\n"), "\n"), all(l.Ended()))
		}
	})
}

func TestLongTextsTakeTurns(t *testing.T) {
	long := strings.Repeat("G1 X1\nY22\n", Long/8)
	for _, text := range []string{long, long, "\n" + long, long[:Long] + "Z\nZ" + long[Long+3:], long[:Long+9], long, "short\n"} {
		assert.Equal(t, strings.Split(text, "\n"), all(LinesOf(text)))
	}
}

func TestALongTextIsWorkedOutOnce(t *testing.T) {
	var r Remembered[int]
	count := func(before int) int { return before + 1 }
	a, b := strings.Repeat("a", Long+1), strings.Repeat("b", Long+1)
	assert.Equal(t, []int{1, 1, 1, 1, 2}, []int{r.Of(a, count), r.Of(a, count), r.Of("short", count), r.Of(a, count), r.Of(b, count)})
}
