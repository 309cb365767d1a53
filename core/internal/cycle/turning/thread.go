package turning

import (
	"cmp"
	"math"
	"slices"

	"cavaco/core/geom"
	"cavaco/core/message"
)

// Thread is one thread, or a chain of them.
type Thread struct {
	// Crest has the points between the stretches, and Leads has one for each stretch.
	Crest  []geom.Vec2
	Leads  []float64
	Inside bool
	// RunIn and RunOut are along the thread's axis.
	RunIn, RunOut float64
	// Of the Depth, Allowance is left by the roughing Cuts for one more. Idle passes follow.
	Depth, Allowance float64
	Cuts, Idle       int
	// EqualArea makes each cut take as much as the first. Otherwise they are equally deep.
	EqualArea bool
	// Flank is the angle of infeed in degrees: along one flank if positive, and each in turn if negative.
	Flank float64
	// The first of the Starts begins at an Angle of the spindle.
	Starts int
	Angle  float64
	Lift   float64
}

// depths are those of the passes.
func (t *Thread) depths() (all []float64) {
	for i := 1; i <= t.Cuts; i++ {
		share := float64(i) / float64(t.Cuts)
		all = append(all, (t.Depth-t.Allowance)*pick(t.EqualArea, math.Sqrt(share), share))
	}
	return append(all, slices.Repeat([]float64{t.Depth}, t.Idle+pick(t.Allowance > 0, 1, 0))...)
}

// Plan cuts each start to its depth in turn. A taper of more than 45° is a thread on the face.
func (t Thread) Plan(insert Tool, at geom.Vec2) (Plan, *Fault) {
	span := t.Crest[len(t.Crest)-1].Sub(t.Crest[0])
	v := view{x: geom.Vec2{X: -math.Copysign(1, span.X)}, y: geom.Vec2{Y: pick(t.Inside, -1., 1)}}
	if math.Abs(span.Y) > math.Abs(span.X)+hair {
		v = view{x: geom.Vec2{Y: -math.Copysign(1, span.Y)}, y: geom.Vec2{X: pick(t.Inside, -1., 1)}}
	}
	if insert.way().Dot(v.y) < 0 {
		return Plan{}, &Fault{BadOrientation, message.New("turning.other-side", insert.Orientation)}
	} else if t.Allowance >= t.Depth {
		return Plan{}, &Fault{BadValue, message.New("turning.thread-allowance", t.Allowance, t.Depth)}
	}
	crest, leads := skyline{v.in(t.Crest[0])}, []float64(nil)
	for i, lead := range t.Leads {
		to := v.in(t.Crest[i+1])
		switch way := to.Sub(crest[len(crest)-1]); {
		case way.Len() < hair && span.Len() > hair:
			continue
		case -way.X < max(math.Abs(way.Y)-hair, hair):
			return Plan{}, &Fault{BadContour, message.New("turning.thread-way", i+1)}
		case lead <= 0:
			return Plan{}, &Fault{BadThread, message.New("turning.thread-lead")}
		}
		crest, leads = append(crest, to), append(leads, lead)
	}
	last := len(crest) - 1
	beyond := func(end, inner geom.Vec2, by float64) geom.Vec2 { return end.Lerp(inner, -by/math.Abs(end.X-inner.X)) }
	first, second := crest[0], crest[1]
	crest[0], crest[last] = beyond(first, second, t.RunIn), beyond(crest[last], crest[last-1], t.RunOut)
	_, top := crest.levels()
	p, safe := newPen(v, at, geom.Vec2{}), top+cmp.Or(t.Lift, usualLift)
	for start := 0; start < t.Starts && !p.spent(); start++ {
		for i, depth := range t.depths() {
			// Starting early by what is still to go keeps one edge on the finished flank.
			early := (t.Depth - depth) * math.Tan(geom.Radians(math.Abs(t.Flank)))
			if t.Flank < 0 && i%2 == 1 {
				early = -early
			}
			from := beyond(first, second, t.RunIn+early)
			if from.X <= second.X {
				return Plan{}, &Fault{BadValue, message.New("turning.thread-flank", t.Flank)}
			}
			p.over(from.X, safe)
			p.rapid(from.X, from.Y-depth)
			for k, lead := range leads {
				p.add(Threading, geom.Curve{To: crest[k+1].Sub(geom.Vec2{Y: depth})}, lead)
				p.Moves[len(p.Moves)-1].Angle = math.Mod(t.Angle+360*float64(start)/float64(t.Starts), 360)
			}
		}
	}
	p.over(crest[0].X, safe)
	return p.plan()
}
