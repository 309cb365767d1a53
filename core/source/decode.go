// Package source turns the bytes of users' files into program text, and keeps
// the library in which a program finds its subprograms.
package source

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"cavaco/core/message"
	"cavaco/internal/pause"
)

// maxBytes is the largest file that is read.
const maxBytes = 256 << 20

// tidy undoes what word processors, PDFs and other systems do to plain text.
var tidy = strings.NewReplacer(slices.Concat(
	[]string{"\n\r\r", "\n", "\r\r\n", "\n", "\r\n", "\n", "\n\r", "\n", "\ufb01", "fi", "\ufb02", "fl"},
	each("\r\u0085\u2028\u2029", "\n"),
	each("\f\v\u00a0\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u205f\u3000", " "),
	each("\u00ad\u02d7\u2010\u2011\u2012\u2013\u2014\u2015\u2043\u2212\ufe58\ufe63\uff0d", "-"),
	// Marks that have no width.
	each("\ufeff\u200b\u200c\u200d\u200e\u200f\u202a\u202b\u202c\u2060", ""),
	// Tape leader, end-of-file mark and the serial link's DC1 to DC4.
	each("\x00\x1a\x11\x12\x13\x14", ""),
)...)

var straighten = strings.NewReplacer(each("\u201c\u201d\u201e", `"`)...)

// hyphenation is a soft hyphen within a word. Any other is what a PDF gives for a minus sign.
var hyphenation = regexp.MustCompile(`(\pL\pL)\x{ad}(\pL\pL)`)

func each(characters, with string) (pairs []string) {
	for _, c := range characters {
		pairs = append(pairs, string(c), with)
	}
	return pairs
}

// Decode gives a file's content as UTF-8 with LF line ends. It reads UTF-8,
// UTF-16, UTF-32 and Windows-1252, and refuses what is not text. Content that
// is already clean is returned without a copy.
func Decode(name, content string) (string, error) {
	if err := CheckSize(name, int64(len(content))); err != nil {
		return "", err
	}
	if strings.HasPrefix(content, `{\rtf`) || strings.HasPrefix(content, "%PDF-") {
		return "", message.New("file.not-text", name)
	}
	if Plain(content) {
		return content, nil
	}
	content, err := toUTF8(content)
	var clean strings.Builder
	clean.Grow(len(content))
	straight, curly := false, false
	for err == nil && content != "" {
		piece := firstPiece(content)
		if content = content[len(piece):]; strings.Contains(piece, "\u00ad") {
			piece = hyphenation.ReplaceAllString(piece, "$1$2")
		}
		if piece = tidy.Replace(piece); !Plain(piece) && strings.ContainsFunc(piece, isControl) {
			return "", message.New("file.not-text", name)
		}
		straight, curly = straight || strings.Contains(piece, `"`), curly || strings.Contains(piece, "\u201c") || strings.Contains(piece, "\u201d")
		clean.WriteString(piece)
		pause.After(pause.Long)
	}
	if err != nil {
		return "", message.New("file.not-text", name)
	}
	// Beside straight quotes, curly ones are the writer's own, and may be inside a quoted text.
	if curly && !straight {
		return straighten.Replace(clean.String()), nil
	}
	return clean.String(), nil
}

// firstPiece is the start of a long text, up to a digit: nothing that is tidied has one.
func firstPiece(text string) string {
	if len(text) > pause.Long {
		if at := strings.IndexAny(text[pause.Long:], "0123456789"); at >= 0 {
			return text[:pause.Long+at]
		}
	}
	return text
}

func toUTF8(content string) (string, error) {
	// A leader may be longer than what detect looks at. What is left of it keeps the units aligned.
	const unit = "\x00\x00\x00\x00"
	for strings.HasPrefix(content, unit) {
		content = content[len(unit):]
	}
	// DOS ends a file with one byte, however wide its characters are.
	if len(content)%2 == 1 {
		content = strings.TrimSuffix(content, "\x1a")
	}
	if enc := detect(content); enc != nil {
		return enc.NewDecoder().String(content)
	} else if utf8.ValidString(content) {
		return content, nil
	}
	return fromWindows(content), nil
}

// fromWindows reads Windows-1252, and UTF-8 into which an older editor has written some of that.
func fromWindows(content string) string {
	wide := 0 // how many more of the characters beyond ASCII are sound UTF-8 than are not
	for _, r := range content {
		if r == utf8.RuneError {
			wide--
		} else if r >= utf8.RuneSelf {
			wide++
		}
	}
	var text strings.Builder
	text.Grow(len(content))
	for content != "" {
		r, size := utf8.DecodeRuneInString(content)
		if size == 1 || wide < 0 && r != '\ufeff' {
			r, size = charmap.Windows1252.DecodeByte(content[0]), 1
		}
		text.WriteRune(r)
		content = content[size:]
	}
	return text.String()
}

// CheckSize refuses a file that is too large to read.
func CheckSize(name string, bytes int64) error {
	if bytes > maxBytes {
		return message.New("file.too-large", name, maxBytes>>20)
	}
	return nil
}

func isControl(r rune) bool { return r < ' ' && r != '\n' && r != '\t' }

// detect gives nil for an encoding of single bytes.
func detect(content string) encoding.Encoding {
	// In UTF-16 without a mark, every other byte of the ASCII text is zero. A
	// tape leader is zeros on both sides, so it does not count.
	var lone [2]int
	sample := content[:min(len(content), 4096)]
	for i := 0; i+1 < len(sample); i += 2 {
		if sample[i] == 0 && sample[i+1] != 0 {
			lone[0]++
		} else if sample[i] != 0 && sample[i+1] == 0 {
			lone[1]++
		}
	}
	switch {
	case strings.HasPrefix(content, "\xff\xfe\x00\x00"), strings.HasPrefix(content, "\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case strings.HasPrefix(content, "\xff\xfe"), lone[1] > len(sample)/4:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case strings.HasPrefix(content, "\xfe\xff"), lone[0] > len(sample)/4:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}
