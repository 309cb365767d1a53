package language

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"cavaco/core/geom"
	"cavaco/core/stream"
)

type given []stream.Op

func (g *given) Next(op *stream.Op) { *op, *g = (*g)[0], (*g)[1:] }

func TestOnlySoundOperationsPassTheSeam(t *testing.T) {
	through := func(op stream.Op) (out stream.Op) {
		(&guard{program: &given{op, {Kind: stream.End}}, left: 9}).Next(&out)
		return out
	}
	feed := func(path geom.Path, rate float64) stream.Op {
		return stream.Op{Kind: stream.Feed, Path: path, Feed: rate}
	}
	up, line := geom.Vec{Z: 1}, geom.Path{To: geom.Pose{1}}
	for _, v := range []float64{math.NaN(), math.Inf(1), math.Inf(-1), 1e30} {
		for _, op := range []stream.Op{
			{Kind: stream.Rapid, Path: geom.Path{To: geom.Pose{geom.A: v}}}, {Kind: stream.Dwell, Value: v}, {Kind: stream.Spindle, Value: v},
			{Kind: stream.Feed, Path: line, Feed: 1, Lead: v}, feed(line, v), feed(geom.Path{To: geom.Pose{geom.Y: v}}, 1),
			feed(geom.Path{Center: geom.Vec{X: v}, Axis: up, Sweep: 1}, 1), feed(geom.Path{Center: geom.Vec{X: 1}, Axis: up, Sweep: v}, 1),
		} {
			assert.Equal(t, stream.Limit, through(op).Name, "%+v", op)
		}
	}
	assert.Equal(t, "limit.turns", through(feed(geom.Path{Center: geom.Vec{X: 1}, Axis: up, Sweep: 2e6 * math.Pi}, 1)).Message.Key)
	assert.Equal(t, "limit.feed", through(feed(line, 0)).Message.Key)
	for _, nowhere := range []stream.Op{{Kind: stream.Rapid}, feed(geom.Path{}, 1), feed(geom.Path{Axis: up, Sweep: 1}, 1)} {
		assert.Equal(t, stream.End, through(nowhere).Kind)
	}
	assert.Equal(t, stream.Feed, through(feed(geom.Path{Center: geom.Vec{X: 1}, Axis: up, Sweep: 2 * math.Pi}, 1)).Kind, "a whole circle ends where it starts")
}
