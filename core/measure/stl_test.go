package measure

import (
	"encoding/binary"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/core/geom"
	"cavaco/core/source"
	"cavaco/internal/trial"
)

// corner is the corner of a cube, cut off 6 mm along each edge from X-2 Y0 Z0.
var corner = [][9]float32{{-2, 0, 0, -2, 6, 0, 4, 0, 0}, {-2, 0, 0, 4, 0, 0, -2, 0, 6}, {-2, 0, 0, -2, 0, 6, -2, 6, 0}, {4, 0, 0, -2, 6, 0, -2, 0, 6}}

func asText(triangles [][9]float32) string {
	text := "solid peça\n"
	for _, t := range triangles {
		text += fmt.Sprintf("facet normal 0 0 0\nouter loop\nvertex %v %v %v\nvertex %v %v %v\nvertex %v %v %v\nendloop\nendfacet\n", t[0], t[1], t[2], t[3], t[4], t[5], t[6], t[7], t[8])
	}
	return text + "endsolid peça\n"
}

func asBinary(triangles [][9]float32) string {
	data := binary.LittleEndian.AppendUint32(fmt.Appendf(nil, "%-80s", "solid, as some systems write"), uint32(len(triangles)))
	for _, t := range triangles {
		data, _ = binary.Append(append(data, make([]byte, 12)...), binary.LittleEndian, t)
		data = append(data, 0, 0)
	}
	return string(data)
}

func TestAModelIsReadHoweverItWasSaved(t *testing.T) {
	saved := map[string]string{"binary": asBinary(corner), "capitals": strings.ToUpper(asText(corner))}
	for name, form := range trial.Ways() {
		saved[name] = form(asText(corner))
	}
	for form, content := range saved {
		for _, name := range []string{"a.STL", "a.txt", "a"} {
			text, err := source.Admit(name, content)
			require.NoError(t, err, form)
			file := &source.File{Name: name, Text: text}
			assert.True(t, file.IsModel(), form)
			mesh, err := ReadSTL(file)
			require.NoError(t, err, form)
			assert.InDeltaSlice(t, []float64{0, 3}, mesh.Material(geom.Z, geom.Vec{X: -1, Y: 2})[0][:], 1e-4, form)
		}
	}
}

func TestAHeapOfLargeTrianglesIsRefused(t *testing.T) {
	heap := make([][9]float32, 5000)
	for i := range heap {
		heap[i] = [9]float32{900, 0, 0, 0, 900, 0, 0, 0, 900}
	}
	_, err := ReadSTL(&source.File{Text: asBinary(heap)})
	assert.ErrorContains(t, err, "target.tangled")
}

func FuzzSTL(f *testing.F) {
	f.Add(asText(corner), uint16(0), uint8(0))
	f.Add(asBinary(corner), uint16(0), uint8(0))
	f.Fuzz(func(t *testing.T, content string, which uint16, with uint8) {
		mesh, err := ReadSTL(&source.File{Name: "f", Text: trial.Extreme(content, which, with)})
		trial.Worded(t, err)
		for axis := geom.X; axis <= geom.Z && err == nil; axis++ {
			for _, span := range mesh.Material(axis, mesh.Box.Center()) {
				require.True(t, span[0] <= span[1] && !math.IsInf(span[1]-span[0], 0), span)
			}
		}
	})
}
