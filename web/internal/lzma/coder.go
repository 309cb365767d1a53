package lzma

import (
	"math"
	"math/bits"
)

// chance is how likely a bit is to be 0, out of certain. It is stored less a half, so that the zero value is even.
type chance int16

const (
	chanceBits = 11
	certain    = 1 << chanceBits
	// oneBit is the unit of prices.
	oneBit = 16
)

var priceOf = func() (table [certain]uint8) {
	for p := 1; p < certain; p++ {
		table[p] = uint8(math.Round(-oneBit * math.Log2(float64(p)/certain)))
	}
	return table
}()

func (c chance) price(bit int) int {
	return int(priceOf[(certain/2+int(c)*(1-2*bit))&(certain-1)])
}

// treePrice is that of rangeCoder.tree.
func treePrice(tree []chance, width, value int) (price int) {
	for node := value | 1<<width; node > 1; node >>= 1 {
		price += tree[node>>1].price(node & 1)
	}
	return price
}

// rangeCoder writes each bit in the room that its chance deserves.
type rangeCoder struct {
	out  []byte
	low  uint64
	span uint32
}

// shift writes the top byte of low, after carrying into those that are written.
func (r *rangeCoder) shift() {
	for i, carry := len(r.out)-1, r.low>>32 != 0; carry; i-- {
		r.out[i]++
		carry = r.out[i] == 0
	}
	r.out = append(r.out, byte(r.low>>24))
	r.low, r.span = uint64(uint32(r.low)<<8), r.span<<8
}

// take keeps the part of the span that lies on a bit's side of a bound.
func (r *rangeCoder) take(bit int, bound, above uint32) {
	if r.span = bound; bit == 1 {
		r.low, r.span = r.low+uint64(bound), above
	}
	if r.span < 1<<24 {
		r.shift()
	}
}

func (r *rangeCoder) bit(c *chance, bit int) {
	const inertia = 5
	p := certain/2 + *c
	bound := r.span >> chanceBits * uint32(p)
	if r.take(bit, bound, r.span-bound); bit == 0 {
		*c += (certain - p) >> inertia
	} else {
		*c -= p >> inertia
	}
}

// even writes bits that are as often 0 as 1, the highest first.
func (r *rangeCoder) even(width, value int) {
	for i := width - 1; i >= 0; i-- {
		r.take(value>>i&1, r.span/2, r.span/2)
	}
}

// tree writes a value's bits, the highest first, each with a chance that depends on those before it.
func (r *rangeCoder) tree(tree []chance, width, value int) {
	for i, path := width-1, value|1<<width; i >= 0; i-- {
		r.bit(&tree[path>>(i+1)], path>>i&1)
	}
}

func (r *rangeCoder) reversedTree(tree []chance, width, value int) {
	r.tree(tree, width, int(bits.Reverse32(uint32(value))>>(32-width)))
}
