// Package render draws the work area into plain images, with no graphics card.
//
// The camera is orthographic and rides with the table. Each rigid body is drawn
// once into a layer of colour and depth: the table with vise and stock, the head
// with its tool, and the tool path. Moving an axis only shifts the head's layer,
// and a cut redraws only the tiles that it reaches. The layers are then combined
// by depth: by Picture here, and by a shader in the app.
package render

import (
	"image"
	"math"

	"cavaco/core/geom"
	"cavaco/core/stock"
)

// Camera looks at a point from a direction.
type Camera struct {
	// Yaw is 0 from the front and grows to the right; Pitch is 0 from the side and
	// a quarter turn from above. Both are radians.
	Yaw, Pitch float64
	Target     geom.Vec
	// Span is how many mm the shorter side of the picture shows.
	Span float64
	// Lying has Z to the right and Y upwards, as one stands at a lathe.
	Lying bool
}

// Angle is a standard direction of view.
type Angle uint8

const (
	Iso Angle = iota
	Top
	Front
	Side
	IsoLeft
	// lying is added to one of those for a lathe.
	lying Angle = 8
)

// For is the angle as it is meant of a blank.
func (a Angle) For(blank stock.Blank) Angle {
	if blank.Spins {
		return a | lying
	}
	return a
}

// Look frames a box from a standard direction.
func Look(angle Angle, box geom.Box) Camera {
	c := [...]Camera{Iso: {Yaw: 0.55, Pitch: 0.62}, Top: {Pitch: math.Pi / 2}, Front: {}, Side: {Yaw: math.Pi / 2}, IsoLeft: {Yaw: -0.55, Pitch: 0.62}}[angle&^lying]
	c.Target, c.Span, c.Lying = box.Center(), 1.25*box.Size().Len(), angle&lying != 0
	if angle == Iso|lying {
		c.Yaw, c.Pitch = 0.3, 0.95
	}
	return c
}

// Oblique is the standard view of a stock: from the left if a chuck holds its right end.
func Oblique(blank stock.Blank) Angle {
	if blank.Turns {
		return IsoLeft
	}
	return Iso.For(blank)
}

// Orbit turns the camera about its target, from just below the horizon to straight down.
func (c Camera) Orbit(yaw, pitch float64) Camera {
	c.Yaw, c.Pitch = math.Mod(c.Yaw+yaw, 2*math.Pi), geom.Clamp(c.Pitch+pitch, -0.3, math.Pi/2)
	return c
}

// Pan slides the picture right and down by fractions of its shorter side.
func (c Camera) Pan(by geom.Vec2) Camera {
	right, up, _ := c.axes()
	c.Target = c.Target.Sub(right.Scale(by.X * c.Span)).Add(up.Scale(by.Y * c.Span))
	return c
}

// Zoom magnifies the picture about a point, given as for Pan from its centre.
func (c Camera) Zoom(factor float64, about geom.Vec2) Camera {
	const closest, farthest = 3, 2500
	c = c.Pan(about.Scale(-1))
	c.Span = geom.Clamp(c.Span/factor, closest, farthest)
	return c.Pan(about)
}

// Towards points from the target to the eye.
func (c Camera) Towards() geom.Vec {
	_, _, towards := c.axes()
	return towards
}

func (c Camera) axes() (right, up, towards geom.Vec) {
	right = geom.Polar(1, c.Yaw).AtZ(0)
	towards = geom.Polar(math.Cos(c.Pitch), c.Yaw-math.Pi/2).AtZ(math.Sin(c.Pitch))
	return c.world(right), c.world(towards.Cross(right)), c.world(towards)
}

// world takes a direction of one who stands in front, with Z upwards.
func (c Camera) world(v geom.Vec) geom.Vec {
	if c.Lying {
		return geom.Vec{X: v.Y, Y: v.Z, Z: v.X}
	}
	return v
}

// projection takes machine coordinates to pixels and depth, which grows towards the eye.
type projection struct {
	x, y, z geom.Vec // rows
	shift   geom.Vec
	// Lights go round with the camera, so that no side is dark.
	key, fill, shine geom.Vec
	pixelsPerMM      float64
}

// project measures depth from a point that stays among the bodies however far
// the camera is panned.
func (c Camera) project(size image.Point, middle geom.Vec) projection {
	right, up, towards := c.axes()
	scale := float64(min(size.X, size.Y)) / c.Span
	p := projection{x: right.Scale(scale), y: up.Scale(-scale), z: towards.Scale(depthPerMM), pixelsPerMM: scale}
	p.shift = geom.Vec{X: float64(size.X)/2 - p.x.Dot(c.Target), Y: float64(size.Y)/2 - p.y.Dot(c.Target), Z: depthRange/2 - p.z.Dot(middle)}
	front := geom.Polar(1, c.Yaw-math.Pi/2).AtZ(0)
	light := func(r, f, z float64) geom.Vec {
		return right.Scale(r).Add(c.world(front.Scale(f).Add(geom.Vec{Z: z}))).Unit()
	}
	p.key, p.fill, p.shine = light(-0.45, 0.62, 0.65), light(0.75, 0.45, 0.5), light(-0.3, 1, 0.15)
	return p
}

// turned is the projection of a body that the A axis has turned about a point.
func (p projection) turned(center geom.Vec, degrees float64) projection {
	at, frame := p.point(center), geom.Rotation(geom.YZ, geom.Vec{}, geom.Radians(degrees))
	for _, v := range []*geom.Vec{&p.x, &p.y, &p.z, &p.key, &p.fill, &p.shine} {
		*v = frame.Direction(*v)
	}
	p.shift = at.Sub(p.direction(center))
	return p
}

func (p *projection) direction(v geom.Vec) geom.Vec {
	return geom.Vec{X: p.x.Dot(v), Y: p.y.Dot(v), Z: p.z.Dot(v)}
}

func (p *projection) point(v geom.Vec) geom.Vec { return p.direction(v).Add(p.shift) }

// bounds is the pixels that a box can cover.
func (p *projection) bounds(box geom.Box) image.Rectangle {
	center, half := p.point(box.Center()), box.Size().Scale(0.5)
	reach := func(row geom.Vec) float64 {
		return math.Abs(row.X)*half.X + math.Abs(row.Y)*half.Y + math.Abs(row.Z)*half.Z + 2
	}
	x, y := reach(p.x), reach(p.y)
	return image.Rect(int(center.X-x), int(center.Y-y), int(center.X+x), int(center.Y+y))
}

// shade is the brightness of a surface, with FullLight for its plain colour.
func (p *projection) shade(n [3]int8) float64 {
	normal := geom.Vec{X: float64(n[0]), Y: float64(n[1]), Z: float64(n[2])}.Scale(1.0 / 127)
	gloss := geom.Max(0, normal.Dot(p.shine))
	gloss *= gloss
	gloss *= gloss
	gloss *= gloss
	return FullLight * (0.33 + 0.68*geom.Max(0, normal.Dot(p.key)) + 0.26*geom.Max(0, normal.Dot(p.fill)) + 0.22*gloss*gloss)
}
