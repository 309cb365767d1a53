package source

import (
	"strings"
	"testing"
	"testing/fstest"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func TestEveryWayOfSavingGivesTheSameText(t *testing.T) {
	const clean = "O1 (PEÇA Ø8)\nG0 X-1\nM30\n"
	saved := []string{
		clean, "\ufeff" + clean, "O1 (PEÇA Ø8)\r\nG0 X-1\r\nM30\r\n\x1a", "O1 (PEÇA Ø8)\rG0 X-1\rM30\r",
		"\x00\x00\x00\x12O1 (PEÇA Ø8)\r\r\nG0\u00a0X\u22121\nM30\n\x14\x00",
	}
	for _, form := range []encoding.Encoding{
		charmap.Windows1252, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	} {
		text, err := form.NewEncoder().String(clean)
		require.NoError(t, err)
		saved = append(saved, text)
	}
	for _, content := range saved {
		text, err := Decode("f", content)
		require.NoError(t, err, "%q", content)
		assert.Equal(t, clean, text, "%q", content)
	}
}

func TestFolderNamesWhatItCannotRead(t *testing.T) {
	folder := Folder{fstest.MapFS{"a.zip": {Data: []byte("PK\x03\x04")}, "sub/b.nc": {}}}
	assert.Equal(t, []string{"a.zip"}, folder.Names())
	for name, key := range map[string]string{"a.zip": "file.not-text", "sub": "file.is-folder", "c.nc": "file.missing", "../d.nc": "file."} {
		_, err := folder.Open(name)
		assert.ErrorContains(t, err, key)
	}
	assert.ErrorContains(t, CheckSize("big", 1<<30), "file.too-large")
}

func TestWhatAUserBringsNeedNotBeText(t *testing.T) {
	files, err := Folder{fstest.MapFS{"a.ZIP": {Data: []byte("PK\x03\r\n")}, "b.nc": {Data: []byte("M30\r\n")}}}.OpenAll()
	require.NoError(t, err)
	assert.Equal(t, Files{{"a.ZIP", "PK\x03\r\n"}, {"b.nc", "M30\n"}}, files)
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"G0 X1\n", "\ufeffÇ\r\n\xe7", "\xff\xfeG\x000\x00\x12\x22", "\x00\x00\xfe\xff\x00\x00\x00G", "“a”\u00ad1\x1a", "PK\x03\x04", "solid a\nfacet normal "} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, content string) {
		_, _ = Admit("f", content)
		text, err := Decode("f", content)
		if err != nil {
			assert.ErrorContains(t, err, "file.not-text")
			return
		}
		assert.True(t, utf8.ValidString(text) && !strings.ContainsFunc(text, isControl), "%q", text)
		// A card, a lesson and saved work decode what has been decoded before.
		if again, err := Decode("f", text); err == nil {
			assert.Equal(t, text, again)
		}
	})
}

func TestWhatAWordProcessorLeavesIsRead(t *testing.T) {
	for content, want := range map[string]string{
		"X\u00ad10 (ferra\u00admenta)": "X-10 (ferramenta)", "T=“A”": `T="A"`, `{"a": "“b”"}`: `{"a": "“b”"}`,
		"\ufeffX\u22121 (A\xc7O)": "X-1 (AÇO)", "X\x961 (\xc7\xc3O \xd8\xa08)": "X-1 (ÇÃO Ø 8)",
	} {
		text, err := Decode("f", content)
		require.NoError(t, err)
		assert.Equal(t, want, text)
	}
	for _, content := range []string{`{\rtf1 G0 X1}`, "%PDF-1.4", "PK\x03\x04\x14\x00[Content_Types].xml"} {
		_, err := Admit("f", content)
		assert.ErrorContains(t, err, "file.not-text")
	}
}

func TestALongTextIsTidiedAsAShortOneIs(t *testing.T) {
	// The lengths differ, so that a piece ends at each place of a line.
	for pad := range 12 {
		head := strings.Repeat(" ", pad)
		text, err := Decode("a", head+strings.Repeat("ab\u00adcd\u22121\r\r\n", 20_000)+"\u201cX\u201d")
		require.NoError(t, err)
		assert.True(t, text == head+strings.Repeat("abcd-1\n", 20_000)+`"X"`)
	}
	_, err := Decode("a", strings.Repeat("X1\r\n", 100_000)+"\x02")
	assert.Error(t, err)
}
