package lzma

import (
	"encoding/binary"
	"math/bits"
)

// finder remembers where strings of three lengths were last seen. The short ones find what is
// near, and the long ones what is far and worth the distance.
type finder struct {
	data          []byte
	short         [1 << 16]int32
	middle, large [1 << tableBits][ways]int32
}

const (
	tableBits, ways = 20, 4
	// reach is the most bytes that a hash reads.
	reach = 16
)

func (f *finder) buckets(at int) (short *int32, middle, large *[ways]int32) {
	const scatter = 0x9e3779b97f4a7c15
	first, second := binary.LittleEndian.Uint64(f.data[at:]), binary.LittleEndian.Uint64(f.data[at+8:])
	return &f.short[first<<40*scatter>>48], &f.middle[first<<16*scatter>>(64-tableBits)], &f.large[(first*scatter+second)*scatter>>(64-tableBits)]
}

// note remembers a position, as the one after it: 0 is none.
func (f *finder) note(at int) {
	if at+reach <= len(f.data) {
		short, middle, large := f.buckets(at)
		*short, *middle, *large = int32(at+1), [ways]int32{int32(at + 1), middle[0], middle[1], middle[2]}, [ways]int32{int32(at + 1), large[0], large[1], large[2]}
	}
}

// matches appends copies that could start at a position, each longer than the last.
func (f *finder) matches(found []token, at int) []token {
	if at+reach > len(f.data) {
		return found
	}
	short, middle, large := f.buckets(at)
	places := [...]int32{*short, middle[0], middle[1], middle[2], middle[3], large[0], large[1], large[2], large[3]}
	// With no branch between them, these wait for the memory all at once.
	var second [len(places)]byte
	for i, seen := range places {
		second[i] = f.data[seen]
	}
	best := shortest
	for i, seen := range places {
		if from := int(seen) - 1; from >= 0 && second[i] == f.data[at+1] {
			if length := f.common(from, at); length > best {
				found, best = append(found, token{int32(length), recents + int32(at-1-from)}), length
			}
		}
	}
	return found
}

// common is how many bytes are the same from two positions, as far as a match may go.
func (f *finder) common(from, at int) (n int) {
	a, b := f.data[from:], f.data[at:min(at+longest, len(f.data))]
	for ; n+8 <= len(b); n += 8 {
		if differ := binary.LittleEndian.Uint64(a[n:]) ^ binary.LittleEndian.Uint64(b[n:]); differ != 0 {
			return n + bits.TrailingZeros64(differ)/8
		}
	}
	for n < len(b) && a[n] == b[n] {
		n++
	}
	return n
}
