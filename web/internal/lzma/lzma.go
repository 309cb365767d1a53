// Package lzma compresses the app into the .lzma format, which the page's unpack.js reads.
// Browsers take Brotli only from secure origins that announce it, gzip is too weak for the
// download's budget, and so is github.com/ulikunitz/xz, which never weighs one match against another.
package lzma

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"
)

const (
	// A match as long as nice is taken at once.
	nice = 48
	// No new match is looked for where another has this many bytes to go.
	covered = 16
	// horizon is the most bytes that are planned with the same prices.
	horizon = 1024
)

// arrival is the cheapest way to a position that is known so far.
type arrival struct {
	price int
	by    token
	history
}

type encoder struct {
	finder
	model
	ways   [horizon + longest + 1]arrival
	filled int // the farthest of ways that is in use
	found  []token
}

// Compress takes less than 1 GiB. A match may reach back to the very start.
func Compress(data []byte) []byte {
	header := binary.LittleEndian.AppendUint32([]byte{contextBits}, 1<<max(12, bits.Len(uint(len(data)))))
	header = binary.LittleEndian.AppendUint64(header, uint64(len(data)))
	r := &rangeCoder{out: append(header, 0), span: math.MaxUint32}
	e := &encoder{}
	e.data = data
	var h history
	var plan []token
	for at, priced := 0, -horizon; at < len(data); {
		if at-priced >= horizon {
			e.reprice()
			priced = at
		}
		plan = e.plan(plan[:0], at, h)
		for _, t := range slices.Backward(plan) {
			e.write(r, data, at, &h, t)
			at, h = at+int(t.length), h.after(t)
		}
	}
	for range 4 {
		r.shift()
	}
	return r.out
}

// plan appends the cheapest tokens from a start, the last first. It goes on until all ways meet.
func (e *encoder) plan(tokens []token, start int, h history) []token {
	e.ways[0], e.filled = arrival{history: h}, 0
	end := 0
	for {
		if t := e.goOn(start, end); t.length >= nice {
			for i := 1; i < int(t.length); i++ {
				e.note(start + end + i)
			}
			tokens = append(tokens, t)
			break
		}
		if end++; end == e.filled || end == horizon {
			break
		}
		way := &e.ways[end]
		way.history = e.ways[end-int(way.by.length)].after(way.by)
	}
	for ; end > 0; end -= int(e.ways[end].by.length) {
		tokens = append(tokens, e.ways[end].by)
	}
	return tokens
}

// goOn tries every token at some bytes from a start, and gives the longest.
func (e *encoder) goOn(start, offset int) (best token) {
	at, here := start+offset, &e.ways[offset]
	e.found = e.found[:0]
	for i, distance := range here.recent {
		if from := at - 1 - int(distance); from >= 0 && e.data[from] == e.data[at] {
			e.found = append(e.found, token{int32(e.common(from, at)), int32(i)})
		}
	}
	if e.filled-offset < covered {
		e.found = e.matches(e.found, at)
	}
	e.note(at)
	for _, t := range e.found {
		if t.length > best.length {
			best = t
		}
	}
	if best.length >= nice {
		return best
	}
	for e.filled < offset+max(1, int(best.length)) {
		e.filled++
		e.ways[e.filled].price = math.MaxInt
	}

	var price int
	pay := func(c *chance, bit int) { price += c.price(bit) }
	begin := func(t token) {
		price = here.price
		e.eachKindBit(t, here.state, pay)
	}
	try := func(length int, source int32, price int) {
		if way := &e.ways[offset+length]; price < way.price {
			way.price, way.by = price, token{int32(length), source}
		}
	}
	// Within a match, a literal has seldom anything to gain.
	if begin(token{1, literal}); price+oneBit < e.ways[offset+1].price {
		e.eachLiteralBit(e.data, at, &here.history, pay)
		try(1, literal, price)
	}
	length := shortest
	for _, t := range e.found {
		if t.source == 0 {
			begin(token{1, 0})
			try(1, 0, price)
		}
		if begin(t); t.source < recents {
			for n := shortest; n <= int(t.length); n++ {
				try(n, t.source, price+e.recentLength.lastPrice[n])
			}
			continue
		}
		for slot, _ := slotOf(int(t.source - recents)); length <= int(t.length); length++ {
			try(length, t.source, price+e.newLength.lastPrice[length]+e.slotPrice[min(length-shortest, 3)][slot])
		}
	}
	return best
}
