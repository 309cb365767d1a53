package lzma

import "math/bits"

const (
	shortest, longest = 2, 273 // a match, in bytes
	// contextBits of the byte before a literal choose its chances.
	contextBits = 4
	// States below afterMatch follow a literal.
	states, afterMatch = 12, 7
)

// token stands for some bytes: a literal, or a copy of earlier ones.
type token struct {
	length int32
	// source is literal, the index of a recent distance, or recents plus a new one. A distance of 0 is the byte before.
	source int32
}

const literal, recents = -1, 4

// history is what the coding of a token depends on, besides the bytes and the chances.
type history struct {
	state  uint8
	recent [recents]int32
}

func (h history) after(t token) history {
	next := func(ifLiteral, ifMatch uint8) uint8 {
		if h.state < afterMatch {
			return ifLiteral
		}
		return ifMatch
	}
	switch r := h.recent; {
	case t.source == literal:
		h.state = [states]uint8{0, 0, 0, 0, 1, 2, 3, 4, 5, 6, 4, 5}[h.state]
	case t.source >= recents:
		h = history{next(7, 10), [recents]int32{t.source - recents, r[0], r[1], r[2]}}
	case t.length == 1:
		h.state = next(9, 11)
	default:
		copy(h.recent[1:], r[:t.source])
		h.state, h.recent[0] = next(8, 11), r[t.source]
	}
	return h
}

// lengths has the chances of a length, in three ranges.
type lengths struct {
	beyond    [2]chance
	low, mid  [8]chance
	high      [256]chance
	lastPrice [nice]int
}

func (l *lengths) write(r *rangeCoder, length int) {
	n := length - shortest
	if r.bit(&l.beyond[0], one(n >= 8)); n < 8 {
		r.tree(l.low[:], 3, n)
	} else if r.bit(&l.beyond[1], one(n >= 16)); n < 16 {
		r.tree(l.mid[:], 3, n-8)
	} else {
		r.tree(l.high[:], 8, n-16)
	}
}

func (l *lengths) reprice() {
	prices := l.lastPrice[shortest:]
	for n := range prices {
		switch beyond := l.beyond[0].price(1); {
		case n < 8:
			prices[n] = l.beyond[0].price(0) + treePrice(l.low[:], 3, n)
		case n < 16:
			prices[n] = beyond + l.beyond[1].price(0) + treePrice(l.mid[:], 3, n-8)
		default:
			prices[n] = beyond + l.beyond[1].price(1) + treePrice(l.high[:], 8, n-16)
		}
	}
}

// model has all the chances, and the prices that were last worked out from them.
type model struct {
	isMatch, isRecent, isLong [states]chance
	isOlder                   [recents - 1][states]chance
	literals                  [1 << contextBits][0x300]chance
	newLength, recentLength   lengths
	slots                     [4][64]chance
	nearBits                  [128]chance
	lowBits                   [16]chance

	slotPrice [4][64]int
}

func one(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

// slotOf is a distance's size and its two highest bits. The rest are the footer.
func slotOf(distance int) (slot, footerBits int) {
	footerBits = max(0, bits.Len(uint(distance))-2)
	return 2*footerBits + distance>>footerBits, footerBits
}

func (m *model) reprice() {
	m.newLength.reprice()
	m.recentLength.reprice()
	for kind := range m.slots {
		for slot := range m.slots[kind] {
			m.slotPrice[kind][slot] = treePrice(m.slots[kind][:], 6, slot) + oneBit*max(0, slot/2-1)
		}
	}
}

// eachLiteralBit goes through a byte. After a match, it is coded against the byte that the match would have gone on with.
func (m *model) eachLiteralBit(data []byte, at int, h *history, use func(*chance, int)) {
	chances, rival, agrees := &m.literals[0], 0, 0
	if at > 0 {
		chances = &m.literals[data[at-1]>>(8-contextBits)]
	}
	if h.state >= afterMatch {
		rival, agrees = int(data[at-1-int(h.recent[0])]), 1
	}
	for i, path := 7, int(data[at])|0x100; i >= 0; i-- {
		bit, rivalBit := path>>i&1, rival>>i&1
		use(&chances[agrees*(1+rivalBit)<<8+path>>(i+1)], bit)
		agrees &^= bit ^ rivalBit
	}
}

// eachKindBit goes through the bits that say what kind a token is.
func (m *model) eachKindBit(t token, state uint8, use func(*chance, int)) {
	if use(&m.isMatch[state], one(t.source != literal)); t.source == literal {
		return
	}
	if use(&m.isRecent[state], one(t.source < recents)); t.source >= recents {
		return
	}
	for i := range min(t.source+1, recents-1) {
		use(&m.isOlder[i][state], one(t.source > i))
	}
	if t.source == 0 {
		use(&m.isLong[state], one(t.length > 1))
	}
}

func (m *model) write(r *rangeCoder, data []byte, at int, h *history, t token) {
	switch m.eachKindBit(t, h.state, r.bit); {
	case t.source == literal:
		m.eachLiteralBit(data, at, h, r.bit)
	case t.source >= recents:
		m.newLength.write(r, int(t.length))
		m.writeDistance(r, int(t.source-recents), int(t.length))
	case t.length > 1:
		m.recentLength.write(r, int(t.length))
	}
}

func (m *model) writeDistance(r *rangeCoder, distance, length int) {
	slot, width := slotOf(distance)
	r.tree(m.slots[min(length-shortest, 3)][:], 6, slot)
	switch footer := distance & (1<<width - 1); {
	case width > 5:
		r.even(width-4, footer>>4)
		r.reversedTree(m.lowBits[:], 4, footer&15)
	case width > 0:
		r.reversedTree(m.nearBits[distance-footer-slot:], width, footer)
	}
}
