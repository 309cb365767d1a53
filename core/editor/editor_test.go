package editor

import (
	"errors"
	"math/bits"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

// texts are short or span many leaves, with characters of every length.
var texts = rapid.Custom(func(t *rapid.T) string {
	piece := rapid.StringOfN(rapid.RuneFrom([]rune("aAx1 \n\nçÇ€𝄞")), 0, 12, -1).Draw(t, "piece")
	return strings.Repeat(piece, rapid.SampledFrom([]int{1, 1, 3, 400, 3000}).Draw(t, "times"))
})

func offsetIn(t *rapid.T, s string) int {
	at := rapid.IntRange(0, len(s)).Draw(t, "offset")
	for at < len(s) && !utf8.RuneStart(s[at]) {
		at--
	}
	return at
}

func anySize(int64) error { return nil }

func requireBalanced(t require.TestingT, n *node) {
	if n != nil && n.height > 0 {
		if d := n.left.height - n.right.height; d < -1 || d > 1 {
			require.Fail(t, "the tree leans")
		}
		requireBalanced(t, n.left)
		requireBalanced(t, n.right)
	}
}

func TestTextAgreesWithAString(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		plain := texts.Draw(t, "start")
		text := NewText(plain)
		for range 12 {
			a, b, with := offsetIn(t, plain), offsetIn(t, plain), texts.Draw(t, "with")
			from, to := min(a, b), max(a, b)
			require.Equal(t, plain[from:to], text.Slice(from, to))
			plain, text = plain[:from]+with+plain[to:], text.Replace(from, to, with)
			require.Equal(t, plain, text.String())
			requireBalanced(t, text.root)

			at := offsetIn(t, plain)
			line, start := strings.Count(plain[:at], "\n"), strings.LastIndexByte(plain[:at], '\n')+1
			column, end := utf8.RuneCountInString(plain[start:at]), at+strings.IndexByte(plain[at:]+"\n", '\n')
			require.Equal(t, []int{strings.Count(plain, "\n") + 1, line, start, end, column, at, end},
				[]int{text.Lines(), text.LineOf(at), text.Start(line), text.End(line), text.Column(at), text.Offset(line, column), text.Offset(line, len(plain))})
		}
	})
}

// An edit makes only the nodes on its way down, however long the text is.
func TestAKeyInALongTextSharesTheRest(t *testing.T) {
	b := NewBuffer(strings.Repeat("G1 X10.5 Y-3.25\n", 1<<18))
	b.MoveTo(b.Text.Start(100_000), false)
	depth := float64(bits.Len(uint(b.Text.Len() / leafBytes)))
	assert.Less(t, testing.AllocsPerRun(5000, func() { b.Insert("1") }), 2*depth)
	assert.Less(t, testing.AllocsPerRun(100, func() { b.Undo(); b.Redo() }), 1.0)
}

// marked shows the caret as | and the other end of a selection as ^.
func marked(b *Buffer) string {
	text := b.Text.String()
	from, to := b.Selection()
	switch from {
	case to:
		return text[:from] + "|" + text[to:]
	case b.Caret:
		return text[:from] + "|" + text[from:to] + "^" + text[to:]
	}
	return text[:from] + "^" + text[from:to] + "|" + text[to:]
}

// work takes keys between spaces. What is not a key is typed, with _ for a space.
func work(start, keys string) *Buffer {
	b := NewBuffer(strings.Replace(start, "|", "", 1))
	b.MoveTo(strings.Index(start, "|"), false)
	for word := range strings.FieldsSeq(keys) {
		name, ctrl := strings.CutPrefix(word, "ctrl+")
		name, shift := strings.CutPrefix(name, "shift+")
		if !b.Press(Key{name, ctrl, shift}, 2) {
			for _, r := range strings.ReplaceAll(word, "_", " ") {
				b.Insert(string(r))
			}
		}
	}
	return b
}

func TestKeys(t *testing.T) {
	for _, c := range [][3]string{
		{"aç|ão", "Backspace Delete", "a|o"},
		{"|", "Backspace Delete ArrowLeft ArrowRight ArrowUp PageDown Undo Redo", "|"},
		{"G1\n|X1", "Backspace", "G1|X1"},
		{"|G1 X-12.5 Y3", "ctrl+ArrowRight ctrl+shift+ArrowRight", "G1 ^X-12.5 |Y3"},
		{"G1 X-12.5 |Y3", "ctrl+Backspace", "G1 |Y3"},
		{"G1|\n(A)", "ctrl+ArrowRight ctrl+ArrowRight", "G1\n(|A)"},
		{"ação|\na\nabcdef", "ArrowDown ArrowDown", "ação\na\nabcd|ef"},
		{"a|b\nc\nde\nf", "shift+PageDown", "a^b\nc\nd|e\nf"},
		{"a\nb|c\nd", "shift+Home", "a\n|b^c\nd"},
		{"a\nb|c\nd", "shift+End ArrowLeft", "a\nb|c\nd"},
		{"a\nb|c\nd", "ctrl+shift+End x", "a\nbx|"},
		{"a\nb|c", "ctrl+Home", "|a\nbc"},
		{"a|b", "SelectAll Enter", "\n|"},
		{"|", "G1_X10_Y5 Undo", "G1 X10 |"},
		{"|", "G1_X10 Enter Y5 Undo Undo", "G1 X10|"},
		{"|", "G1_X10 Undo Undo Redo", "G1 |"},
		{"|", "ab ArrowLeft c Undo", "a|b"},
		{"abcd|", "Backspace Backspace x Undo Undo", "abcd|"},
		{"a|bc", "shift+End xy Undo", "a^bc|"},
		{"|", "a Undo b Redo", "b|"},
	} {
		assert.Equal(t, c[2], marked(work(c[0], c[1])), "%q %s", c[0], c[1])
	}
}

func TestSelectingByWordAndByLine(t *testing.T) {
	b := NewBuffer("G1 X-1.5 (AÇO)\nM30")
	for offset, want := range map[int]string{5: "X-1.5", 8: "X-1.5", 9: "(", 11: "AÇO", 15: ""} {
		b.SelectWord(offset)
		assert.Equal(t, want, b.Selected())
	}
	b.SelectLine(0)
	assert.Equal(t, "|G1 X-1.5 (AÇO)\n^M30", marked(b))
}

func TestUndoAndRedoPassThroughTheSameTexts(t *testing.T) {
	names := strings.Fields("ArrowLeft ArrowRight ArrowUp ArrowDown Home End Enter Backspace Delete SelectAll type paste follow replace")
	rapid.Check(t, func(t *rapid.T) {
		start := texts.Draw(t, "start")
		b, seen := NewBuffer(start), map[string]bool{start: true}
		for range 25 {
			plain := b.Text.String()
			from, to := b.Selection()
			switch name := rapid.SampledFrom(names).Draw(t, "key"); name {
			case "type", "paste":
				with := map[string]string{"type": "é", "paste": texts.Draw(t, "with")}[name]
				b.Insert(with)
				require.Equal(t, plain[:from]+with+plain[to:], b.Text.String())
			case "follow":
				other := plain[:offsetIn(t, plain)] + "ç" + plain[offsetIn(t, plain):]
				b.Follow(plain, other)
				require.Equal(t, other, b.Text.String())
			case "replace":
				_, err := b.ReplaceAll("çA", "€", anySize)
				require.NoError(t, err)
				require.Equal(t, regexp.MustCompile(`(?i)çA`).ReplaceAllString(plain, "€"), b.Text.String())
			default:
				b.Press(Key{name, rapid.Bool().Draw(t, "ctrl"), rapid.Bool().Draw(t, "shift")}, 3)
			}
			seen[b.Text.String()] = true
			require.True(t, utf8.ValidString(b.Text.Slice(0, b.Caret)) && utf8.ValidString(b.Selected()))
		}
		end := b.Text.String()
		for b.CanUndo() {
			b.Undo()
			require.True(t, seen[b.Text.String()])
		}
		require.Equal(t, start, b.Text.String())
		for b.CanRedo() {
			b.Redo()
		}
		require.Equal(t, end, b.Text.String())
	})
}

func TestSearchGoesRoundOnce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		plain := texts.Draw(t, "a") + texts.Draw(t, "b") + texts.Draw(t, "c")
		sought := rapid.StringOfN(rapid.RuneFrom([]rune("aXç1\n")), 1, 3, -1).Draw(t, "sought")
		from, forwards := offsetIn(t, plain), rapid.Bool().Draw(t, "forwards")
		// Each of these letters is as long as its capital.
		text, wanted := strings.ToLower(plain), strings.ToLower(sought)
		want := strings.Index(text, wanted)
		if i := strings.Index(text[from:], wanted); forwards && i >= 0 {
			want = from + i
		} else if !forwards {
			if want = strings.LastIndex(text[:min(len(text), from+len(wanted)-1)], wanted); want < 0 {
				want = strings.LastIndex(text, wanted)
			}
		}
		search := NewSearch(NewText(plain), sought, from, forwards)
		at, over := search.Step()
		for !over {
			at, over = search.Step()
		}
		require.Equal(t, want, at)
	})
}

func TestAReplacementThatIsTooLargeChangesNothing(t *testing.T) {
	b, tooLarge := NewBuffer("x-x-x"), errors.New("too large")
	_, err := b.ReplaceAll("X", "123", func(bytes int64) error {
		assert.EqualValues(t, 11, bytes)
		return tooLarge
	})
	assert.ErrorIs(t, err, tooLarge)
	assert.Equal(t, "|x-x-x", marked(b))
}

func TestTheCaretStaysWithItsTextWhenTheControlEdits(t *testing.T) {
	b := work("G0 X1\nG1 |Y2", "")
	b.Follow("G0 X1\nG1 Y2", "G0 X100\nG1 Y2")
	assert.Equal(t, "G0 X100\nG1 |Y2", marked(b))
}

func TestColours(t *testing.T) {
	for _, c := range [][3]string{
		{"fanuc", "N10 g1X-1.5 F200 M8 (G0; X) Y#1", "lll ffaaaaa rrrr mm ccccccc avv"},
		{"fanuc", "IF [#1 LT 3] GOTO5 (OPEN", "ff  vv vv    fffff ccccc"},
		{"klartext", "12 L X+5 R0 FMAX M3 ; Q1", "ll f aaa aa rrrr mm cccc"},
		{"klartext", `3 QS1 = "A;B" Q2*2`, "l vvv   ccccc vv  "},
		{"klartext", "4 * - L X", "l ccccccc"},
		{"unknown", "G1 (X)", "      "},
	} {
		var got []byte
		for _, class := range SyntaxOf(c[0]).Classify(c[1]) {
			got = append(got, " clfarmv"[class])
		}
		assert.Equal(t, c[2], string(got), c[1])
	}
}

func TestJoiningStartsAgainWhenTheTextChanges(t *testing.T) {
	whole := strings.Repeat("G1 X1 (ação)\n", 2000)
	text, j := NewText(whole), Joining{}
	assert.False(t, j.Step(text, 5001))
	text = text.Replace(0, 2, "G0")
	steps := 1
	for ; !j.Step(text, 5001); steps++ {
		assert.False(t, j.Done(text))
	}
	assert.Equal(t, len(whole)/5001+1, steps)
	assert.True(t, j.Done(text))
	assert.Equal(t, "G0"+whole[2:], j.Take(text))
	assert.Empty(t, j.Take(Text{}))
}

func TestMatchesAreFoundAcrossThePiecesOfALongText(t *testing.T) {
	for _, sought := range []string{"aa", "Ça", "aç€a", "€"} {
		for shift := range 8 {
			text := strings.Repeat("-", shift) + strings.Repeat("açaÇ€aaa", 15_000)
			var want []int
			for _, span := range regexp.MustCompile("(?i)"+sought).FindAllStringIndex(text, -1) {
				want = append(want, span[0])
			}
			require.True(t, slices.Equal(want, Matches(text, sought)), "%s, shifted by %d", sought, shift)
		}
	}
}
