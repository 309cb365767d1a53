// Package fk solves the TNC's free contour programming: lines and arcs of which the
// program gives only what the drawing has. It reads no syntax.
package fk

import (
	"cavaco/core/geom"
	"cavaco/core/message"
)

// Element is one FL, FLT, FC or FCT block.
type Element struct {
	// Block is the number by which later blocks refer to it.
	Block        int
	Arc, Tangent bool
	// Words are by the control's names, such as "IX", "CCPA" or "RAN", in mm and degrees.
	// DR and CLSD are 1 or -1.
	Words map[string]float64
	// Pole is that of the last FPOL, or nil.
	Pole *geom.Vec2
	// Select is the number of the FSELECT that follows the block, or 0.
	Select int
}

// Section is a run of elements that starts at a known point.
type Section struct {
	Start geom.Vec2
	// Heading is the direction in which the tool arrives there, or zero if there is none.
	Heading geom.Vec2
	// Earlier are the moves before the section that it may refer to, by block number.
	Earlier  map[int]geom.Curve
	Elements []Element
}

// Status is how well an element is known.
type Status uint8

const (
	Fixed   Status = iota // it has one solution
	Several               // FSELECT must choose
	Open                  // data are missing; its one curve, if any, is only a sketch
)

// Solved is what is known of an element.
type Solved struct {
	Status Status
	// Curves are its solutions.
	Curves []geom.Curve
}

// Choice is the first FSELECT that a section still needs.
type Choice struct {
	// After is the index of the element that it is to follow.
	After int
	// Options has, for FSELECT 1, 2 and so on, the curves that it would settle.
	Options [][]geom.Curve
}

// Result has an entry for each element, also when there is a fault.
type Result struct {
	Elements []Solved
	Choice   *Choice
	// Fault is nil when every element is Fixed. Otherwise it says why the one at the
	// index FaultAt is not: wrong words, a contradiction, missing data or a missing FSELECT.
	Fault   *message.Message
	FaultAt int
	// Wrong is true when no later block could mend the fault.
	Wrong bool
}
