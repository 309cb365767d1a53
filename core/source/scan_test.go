package source

import (
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestEightBytesAtATimeGiveWhatOneDoes(t *testing.T) {
	const alphabet = "XXXXXXXXXXXXXXXX  \n\n\tMm0\x0b\x1f\x7f\x8a\x00"
	random, pattern := rand.New(rand.NewPCG(1, 2)), regexp.MustCompile(`(?im)^[X ]*M0`)
	for range 20_000 {
		letters := make([]byte, random.IntN(40))
		for i, among := 0, 1+random.IntN(len(alphabet)); i < len(letters); i++ {
			letters[i] = alphabet[random.IntN(among)]
		}
		text := string(letters)
		require.Equal(t, strings.Count(text, "\n"), Breaks(text))
		require.Equal(t, strings.IndexAny(text, "Mm\t0"), IndexFold(text, "m\t0"))
		starts := lineStarts(nil, text, 0)
		require.Len(t, starts, Breaks(text))
		for _, start := range starts {
			require.EqualValues(t, '\n', text[start-1])
		}
		require.Equal(t, pattern.MatchString(text), AnyLine(text, "m", pattern), "%q", text)
		require.Equal(t, !strings.ContainsAny(text, "\x0b\x1f\x00") && !strings.Contains(text, "\x8a"), isPlain(text), "%q", text)
	}
}

func TestWhatTwoTextsHaveAlike(t *testing.T) {
	for _, size := range [][2]int{{0, 0}, {3, 0}, {4096, 5}, {10_000, 9000}} {
		before, after := strings.Repeat("a", size[0]), strings.Repeat("b", size[1])
		head, tail := Alike(before+"X"+after, before+"YZ"+after)
		require.Equal(t, size, [2]int{head, tail})
		head, tail = Alike(before, before+"a")
		require.Equal(t, [2]int{size[0], 0}, [2]int{head, tail})
	}
}
