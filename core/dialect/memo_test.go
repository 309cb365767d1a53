package dialect

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"cavaco/core/source"
	"cavaco/core/stream"
)

func TestAMemoReadsAShortLoopTwiceAndNeverGivesAnotherLine(t *testing.T) {
	const passes = 5
	files := []*source.File{{Name: "main"}, {Name: "sub", Text: "0123456789"}, {Name: "as long as main"}}
	for _, c := range []struct{ files, lines, bytes, readings int }{
		{1, memoSlots, longestKept, 2}, {2, 10, 1, 2}, {3, 10, 1, 0}, {1, 10, longestKept + 1, passes}, {1, 2 * memoSlots, 1, passes},
	} {
		var memo Memo[stream.Place]
		readings := 0
		for range passes {
			for _, file := range files[:c.files] {
				for line := range c.lines {
					place := stream.Place{File: file.Name, Line: line}
					assert.Equal(t, place, *memo.Of(file, line, func(p *stream.Place) int {
						*p, readings = place, readings+1
						return c.bytes
					}))
				}
			}
		}
		if c.readings > 0 {
			assert.Equal(t, c.readings*c.files*c.lines, readings, "%+v", c)
		}
	}
}
