// Package part is a finished part, described by its features. From that one description come
// its solid, its dimensions, and the inspection of what a student has cut.
package part

import (
	"cmp"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"

	"cavaco/core/geom"
	"cavaco/core/geom/area"
	"cavaco/core/message"
	"cavaco/core/stock"
)

// Feature is something that is cut from the blank, as a lesson's file has it. Lengths are mm in
// the part's coordinates, and angles degrees.
type Feature struct {
	ID, Kind string
	Shape
	Islands []Shape
	// From and To are the centres of a slot's ends.
	From, To []float64
	Width    float64
	// Depth is below Z0. A feature along X or Y has a Span of that axis instead.
	Depth   *float64
	Through bool
	Axis    string
	Span    []float64
	// Bottom is a hole's: Depth reaches its "cone", its "tip", or a "flat" floor.
	Bottom    string
	Pitch     float64
	HoleDepth float64 `toml:"hole_depth"`
	// Inside makes a turned outline or a screw that of a bore.
	Inside bool

	// These repeat the feature. Each place has X, Y and perhaps an angle.
	Each   [][]float64
	Circle *struct {
		At                    []float64
		Diameter, Start, Step float64
		Count                 int
	}
	Grid *struct {
		At, Step []float64
		Count    []int
	}

	Tolerance      float64
	DepthTolerance float64 `toml:"depth_tolerance"`
}

// Fault is a mistake in a key of a feature.
type Fault struct {
	Feature int
	Key     string
	*message.Message
}

// The usual tolerances, in mm. Those of radii and chamfers are some times that of their feature.
const (
	Usual       = 0.05
	usualDrill  = 0.5 // of a drilled depth
	usualThread = 1.0 // of a thread's depth
	tapDrill    = 0.2 // of the diameter under a thread
	cornerTimes = 4
	mostCopies  = 200
	far         = 1e4
	// drillSlope is the depth of a 118° point for each mm of radius.
	drillSlope = 0.600861
)

// Part is a blank less its features.
type Part struct {
	Blank      stock.Blank
	Dimensions []*Dimension
	// Marks are what a drawing says of it.
	Marks  []Mark
	Screws []Screw
	cuts   []*cut
}

var kindNames = map[string]*message.Message{
	"face": message.New("feature.face"), "profile": message.New("feature.profile"), "pocket": message.New("feature.pocket"), "slot": message.New("feature.slot"),
	"hole": message.New("feature.hole"), "thread": message.New("feature.thread"), "turned": message.New("feature.turned"),
	"screw": message.New("feature.thread"),
}

// New gives the first fault, if there is one.
func New(blank stock.Blank, features []Feature) (*Part, *Fault) {
	p, counts := &Part{Blank: blank}, map[string]int{}
	var all []*instance
	for i := range features {
		f := features[i]
		if kindNames[f.Kind] == nil {
			return nil, &Fault{i, "kind", message.New("lesson.one-of", f.Kind, "face, profile, pocket, slot, hole, thread, turned, screw")}
		}
		if key := farKey(reflect.ValueOf(f), ""); key != "" {
			return nil, &Fault{i, key, message.New("feature.far", key, far)}
		}
		counts[f.Kind]++
		if f.ID == "" && counts[f.Kind] > 1 {
			f.ID = fmt.Sprint(f.Kind, counts[f.Kind])
		}
		if f.Kind == "screw" {
			if key, why := p.addScrew(&f); why != nil {
				return nil, &Fault{i, key, why}
			}
			continue
		}
		made, key, why := p.instances(&f)
		if why != nil {
			return nil, &Fault{i, key, why}
		}
		for _, in := range made {
			in.index, p.cuts = i, append(p.cuts, in.cuts...)
		}
		all = append(all, made...)
	}
	// What is left of a feature's faces is known only once all are there.
	for _, in := range all {
		before := len(p.Dimensions)
		if p.dimension(in); len(p.Dimensions) == before {
			return nil, &Fault{in.index, "kind", message.New("feature.no-face")}
		}
	}
	// A face that a thread runs through cannot be touched.
	p.Dimensions = slices.DeleteFunc(p.Dimensions, func(d *Dimension) bool {
		return slices.ContainsFunc(d.probes, func(at probe) bool { return p.inScrew(at.at) })
	})
	return p, nil
}

// farKey is the key under which a feature has a number that is huge, or is none. It is empty if all are sound.
func farKey(v reflect.Value, key string) (found string) {
	switch v = reflect.Indirect(v); v.Kind() {
	case reflect.Float64:
		if !(math.Abs(v.Float()) < far) {
			return key
		}
	case reflect.Slice:
		for i := 0; i < v.Len() && found == ""; i++ {
			found = farKey(v.Index(i), key)
		}
	case reflect.Struct:
		for i := 0; i < v.NumField() && found == ""; i++ {
			field, name := v.Type().Field(i), key
			if !field.Anonymous {
				name = cmp.Or(key, field.Tag.Get("toml"), strings.ToLower(field.Name))
			}
			found = farKey(v.Field(i), name)
		}
	}
	return found
}

// instance is one copy of a feature.
type instance struct {
	*Feature
	index, copy, copies int
	at                  geom.Vec2
	angle               float64
	figure              figure
	islands             []figure
	cuts                []*cut
}

func pair(v []float64) geom.Vec2 {
	v = append(v[:len(v):len(v)], 0, 0)
	return geom.Vec2{X: v[0], Y: v[1]}
}

// places are those of the copies, with their angles in radians as Z.
func (f *Feature) places() (all []geom.Vec, key string) {
	for _, p := range f.Each {
		if len(p) != 2 && len(p) != 3 {
			return nil, "each"
		}
		all = append(all, pair(p).AtZ(geom.Radians(pair(p[2:]).X)))
	}
	if c := f.Circle; c != nil {
		if c.Count < 1 || c.Count > mostCopies || c.Diameter < 0 {
			return nil, "circle"
		}
		for i := range c.Count {
			angle := geom.Radians(c.Start + float64(i)*cmp.Or(c.Step, 360/float64(c.Count)))
			all = append(all, pair(c.At).Add(geom.Polar(c.Diameter/2, angle)).AtZ(angle))
		}
	}
	if g := f.Grid; g != nil {
		if len(g.Count) != 2 || len(g.Step) != 2 || min(g.Count[0], g.Count[1]) < 1 || max(g.Count[0], g.Count[1], g.Count[0]*g.Count[1]) > mostCopies {
			return nil, "grid"
		}
		for i := range g.Count[0] * g.Count[1] {
			all = append(all, pair(g.At).Add(geom.Vec2{X: g.Step[0] * float64(i%g.Count[0]), Y: g.Step[1] * float64(i/g.Count[0])}).AtZ(0))
		}
	}
	if all == nil {
		all = []geom.Vec{{}}
	}
	return all, ""
}

// reach is the cut with no shape yet.
func (p *Part) reach(f *Feature) (c cut, key string, why *message.Message) {
	drilled := f.Kind == "thread" || f.Kind == "hole" && f.Bottom != "flat"
	c = cut{axis: geom.Z, lo: -far, hi: far, tolerance: cmp.Or(f.Tolerance, Usual), outside: f.Kind == "profile"}
	if c.depthTolerance = cmp.Or(f.DepthTolerance, c.tolerance); drilled {
		c.depthTolerance = cmp.Or(f.DepthTolerance, usualDrill)
	}
	axis, known := map[string]geom.Axis{"": geom.Z, "x": geom.X, "y": geom.Y, "z": geom.Z}[f.Axis]
	switch c.axis = axis; {
	case !known:
		return c, "axis", message.New("lesson.one-of", f.Axis, "x, y, z")
	case min(f.Tolerance, f.DepthTolerance) < 0:
		return c, "tolerance", message.New("lesson.positive")
	case f.Bottom != "" && f.Bottom != "cone" && f.Bottom != "tip" && f.Bottom != "flat":
		return c, "bottom", message.New("lesson.one-of", f.Bottom, "cone, tip, flat")
	case f.Kind == "turned" && !p.Blank.Cylinder:
		return c, "kind", message.New("feature.needs-bar")
	case f.Kind == "turned":
		c.axis, c.turned, c.center = p.Blank.Axis, true, p.Blank.Box.Center()
	case len(f.Span) == 2 && f.Depth == nil && !f.Through && f.Kind != "thread":
		c.lo, c.hi = min(f.Span[0], f.Span[1]), max(f.Span[0], f.Span[1])
	case f.Span != nil || f.Through == (f.Depth != nil) && f.Kind != "thread" || f.Depth != nil && axis != geom.Z || f.Depth == nil && !f.Through:
		return c, "depth", message.New("feature.depth")
	case f.Depth != nil:
		if c.lo = -*f.Depth; drilled && f.Kind == "hole" {
			c.slope = drillSlope
		}
	}
	return c, "", nil
}

func (p *Part) instances(f *Feature) (all []*instance, key string, why *message.Message) {
	c, key, why := p.reach(f)
	if why != nil {
		return nil, key, why
	}
	places, key := f.places()
	if key != "" {
		return nil, key, message.New("feature.places", mostCopies)
	}
	for n, place := range places {
		in := &instance{Feature: f, copy: n, copies: len(places), at: place.XY(), angle: place.Z}
		if in.figure, key, why = f.figure(); why != nil {
			return nil, key, why
		}
		one := c
		if in.figure = in.figure.placed(in.at, in.angle); in.figure.loop != nil {
			one.loops = []area.Path{in.figure.loop}
		}
		for i := range f.Islands {
			island, _, why := f.Islands[i].figure()
			if why != nil {
				return nil, "islands", why
			}
			in.islands = append(in.islands, island.placed(in.at, in.angle))
			one.loops = append(one.loops, in.islands[i].loop)
		}
		if f.Bottom == "tip" {
			one.lo += one.slope * f.Diameter / 2
		}
		if in.cuts = []*cut{one.bounded()}; f.Kind == "thread" {
			if f.Pitch <= 0 || f.Pitch > f.Diameter/3 || !f.Through && f.HoleDepth <= *f.Depth {
				return nil, "pitch", message.New("feature.thread-sizes")
			}
			drill := one
			drill.loops, drill.tolerance = []area.Path{circle(in.figure.center, math.Round(10*(f.Diameter-f.Pitch))/20)}, tapDrill
			if drill.lo, drill.slope = -f.HoleDepth, drillSlope; f.Through {
				drill.lo = -far
			}
			one.depthTolerance = cmp.Or(f.DepthTolerance, usualThread)
			in.cuts = append(in.cuts, drill.bounded())
		}
		all = append(all, in)
	}
	return all, "", nil
}

func (f *Feature) figure() (g figure, key string, why *message.Message) {
	switch f.Kind {
	case "face":
		return g, "", nil
	case "slot":
		from, to := pair(f.From), pair(f.To)
		if len(f.From) != 2 || len(f.To) != 2 || f.Width <= 0 || from.Dist(to) < 0.01 {
			return g, "width", message.New("feature.slot-sizes")
		}
		middle, along := from.Lerp(to, 0.5), to.Sub(from)
		slot := Shape{At: []float64{middle.X, middle.Y}, Size: []float64{along.Len() + f.Width, f.Width}, Corner: f.Width / 2, Angle: geom.Degrees(math.Atan2(along.Y, along.X))}
		return slot.figure()
	case "turned":
		return turnedFigure(f.Outline, f.Inside)
	case "hole", "thread":
		if f.Diameter <= 0 {
			return g, "diameter", message.New("lesson.positive")
		}
	}
	return f.Shape.figure()
}
