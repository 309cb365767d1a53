package stock

import (
	"encoding/binary"
	"io"
	"math"
	"runtime"
	"sync"
	"sync/atomic"

	"cavaco/core/geom"
	"cavaco/internal/pause"
)

const (
	stlRecord = 50 // bytes of a triangle
	// A core meshes one batch of bricks at a time.
	stlBatches = 64
	// stlHeld is the most bytes that are kept in memory. The count of triangles comes first in the
	// file, so what is beyond that is meshed twice.
	stlHeld = 100 << 20
)

// WriteSTL writes the part as binary STL, in millimetres from a zero point. It changes nothing
// in the stock, so that may be measured meanwhile.
func (s *Stock) WriteSTL(w io.Writer, zero geom.Vec) error {
	records := func(to []byte, batch int) []byte {
		s.surface(batch*s.Bricks()/stlBatches, (batch+1)*s.Bricks()/stlBatches, func(t *Triangle) { to = t.appendSTL(to, zero) })
		return to
	}
	held := make([][]byte, stlBatches)
	var next, size atomic.Int64
	var cores sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		cores.Go(func() {
			var scratch []byte
			for batch := int(next.Add(1) - 1); batch < len(held); batch = int(next.Add(1) - 1) {
				if scratch = records(scratch[:0], batch); size.Add(int64(len(scratch))) <= stlHeld {
					held[batch] = append([]byte{}, scratch...)
				}
			}
		})
	}
	cores.Wait()

	// Memory that had to grow would be copied in one piece.
	if memory, ok := w.(interface{ Grow(bytes int) }); ok {
		memory.Grow(int(size.Load()) + 84)
	}
	header := make([]byte, 80)
	copy(header, "Cavaco part, mm")
	_, err := w.Write(binary.LittleEndian.AppendUint32(header, uint32(size.Load()/stlRecord)))
	for batch := 0; batch < len(held) && err == nil; batch++ {
		if held[batch] == nil {
			held[batch] = records(nil, batch)
		}
		_, err = w.Write(held[batch])
		pause.After(len(held[batch]))
		held[batch] = nil
	}
	return err
}

func (t *Triangle) appendSTL(to []byte, zero geom.Vec) []byte {
	var record [stlRecord]byte
	put := func(at int, v geom.Vec) {
		binary.LittleEndian.PutUint32(record[at:], math.Float32bits(float32(v.X)))
		binary.LittleEndian.PutUint32(record[at+4:], math.Float32bits(float32(v.Y)))
		binary.LittleEndian.PutUint32(record[at+8:], math.Float32bits(float32(v.Z)))
	}
	put(0, t.At[1].Sub(t.At[0]).Cross(t.At[2].Sub(t.At[0])).Unit())
	for i := range t.At {
		put(12+12*i, t.At[i].Sub(zero))
	}
	return append(to, record[:]...)
}
