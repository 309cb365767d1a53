package source

import (
	"math/bits"
	"regexp"
	"strings"
	"unsafe"

	"cavaco/internal/pause"
)

// In WebAssembly each turn of a loop costs as much as many bytes, and the library searches byte by byte.
// What goes over a whole program therefore takes eight at a time.
const ones, highs = 0x0101010101010101, 0x8080808080808080

// eight reads them as one little-endian number, as every platform of ours does. WebAssembly's compiler would not join eight loads.
func eight(s string) uint64 {
	_ = s[7]
	return *(*uint64)(unsafe.Pointer(unsafe.StringData(s)))
}

// equal has the high bit of each of eight bytes that is c.
func equal(word uint64, c byte) uint64 {
	word ^= ones * uint64(c)
	return ^(word&^highs + ^uint64(highs) | word) & highs
}

// A browser optimises a function only between two calls of it, so each of these takes a long text in pieces.

// Breaks counts a text's line ends.
func Breaks(text string) (count int) {
	for _, piece := range pause.Pieces(text) {
		count += breaks(piece)
	}
	return count
}

func breaks(text string) (count int) {
	for ; len(text) >= 8; text = text[8:] {
		count += bits.OnesCount64(equal(eight(text), '\n'))
	}
	return count + strings.Count(text, "\n")
}

// IndexFold is the place of the first of some bytes in a text, or -1. A lower-case letter stands for its capital too.
// There may be up to eight of them, and it is fastest with up to two.
func IndexFold(text, wanted string) int {
	for at, piece := range pause.Pieces(text) {
		if i := indexFold(piece, wanted); i >= 0 {
			return at + i
		}
	}
	return -1
}

func indexFold(text, wanted string) int {
	var w [8]uint64
	for i := range w {
		w[i] = ones * uint64(wanted[min(i, len(wanted)-1)]|0x20)
	}
	for at := 0; ; at += 8 {
		// Folding all bytes finds some too many, so what it finds is looked at again.
		for ; at+8 <= len(text); at += 8 {
			word := eight(text[at:]) | ones*0x20
			found := ((word ^ w[0]) - ones) | ((word ^ w[1]) - ones)
			if len(wanted) > 2 {
				found |= ((word ^ w[2]) - ones) | ((word ^ w[3]) - ones) | ((word ^ w[4]) - ones) | ((word ^ w[5]) - ones) | ((word ^ w[6]) - ones) | ((word ^ w[7]) - ones)
			}
			if found&highs != 0 {
				break
			}
		}
		for i := at; i < min(at+8, len(text)); i++ {
			if c := text[i]; strings.IndexByte(wanted, c) >= 0 || c >= 'A' && c <= 'Z' && strings.IndexByte(wanted, c|0x20) >= 0 {
				return i
			}
		}
		if at+8 >= len(text) {
			return -1
		}
	}
}

// lineStarts appends the place after each line end of a text, counted from some offset.
func lineStarts(starts []int32, text string, offset int) []int32 {
	at := 0
	for ; at+8 <= len(text); at += 8 {
		for found := equal(eight(text[at:]), '\n'); found != 0; found &= found - 1 {
			starts = append(starts, int32(offset+at+bits.TrailingZeros64(found)/8+1))
		}
	}
	for ; at < len(text); at++ {
		if text[at] == '\n' {
			starts = append(starts, int32(offset+at+1))
		}
	}
	return starts
}

// AnyLine reports whether a pattern matches a line. Only those with one of some bytes, as for IndexFold, are tried, as patterns are slow.
func AnyLine(text, needed string, pattern *regexp.Regexp) bool {
	for at := IndexFold(text, needed); at >= 0; at = IndexFold(text, needed) {
		line, rest, _ := strings.Cut(text[strings.LastIndexByte(text[:at], '\n')+1:], "\n")
		if pattern.MatchString(line) {
			return true
		}
		text = rest
		pause.After(pause.Line)
	}
	return false
}

// Alike is how many bytes two texts have in common at their start, and how many more at their end.
func Alike(a, b string) (head, tail int) {
	most := min(len(a), len(b))
	for head+stride <= most && same(a[head:], b[head:]) {
		head += stride
	}
	for head < most && a[head] == b[head] {
		head++
	}
	for most -= head; tail+stride <= most && same(a[len(a)-tail-stride:], b[len(b)-tail-stride:]); {
		tail += stride
	}
	for tail < most && a[len(a)-tail-1] == b[len(b)-tail-1] {
		tail++
	}
	return head, tail
}

// stride is how many bytes same compares.
const stride = 1024

func same(a, b string) bool {
	x, y := (*[stride / 64][8]uint64)(unsafe.Pointer(unsafe.StringData(a[:stride]))), (*[stride / 64][8]uint64)(unsafe.Pointer(unsafe.StringData(b[:stride])))
	var differ uint64
	for i := range x {
		p, q := &x[i], &y[i]
		differ |= (p[0] ^ q[0]) | (p[1] ^ q[1]) | (p[2] ^ q[2]) | (p[3] ^ q[3]) | (p[4] ^ q[4]) | (p[5] ^ q[5]) | (p[6] ^ q[6]) | (p[7] ^ q[7])
	}
	return differ == 0
}

// Plain reports whether a text is all printable ASCII, tabs and LFs.
func Plain(text string) bool {
	for _, piece := range pause.Pieces(text) {
		if !isPlain(piece) {
			return false
		}
	}
	return true
}

func isPlain(content string) bool {
	for ; len(content) >= 8; content = content[8:] {
		word := eight(content)
		// Adding sets the high bit of each byte from the space on.
		if word&highs != 0 || (word+ones*(0x80-' ')|equal(word, '\n')|equal(word, '\t'))&highs != highs {
			return false
		}
	}
	return !strings.ContainsFunc(content, func(r rune) bool { return r > 0x7f || isControl(r) })
}
