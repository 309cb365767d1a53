// Package cycles is the catalogue of the TNC's machining cycles and point patterns:
// their parameters, their rules and their help drawings. It reads no syntax, and takes
// its moves from the cycle package.
package cycles

import (
	"cavaco/core/geom"
	"cavaco/core/internal/cycle"
	"cavaco/core/message"
)

// Cycle is one cycle, or one form of PATTERN DEF.
type Cycle struct {
	Number int
	// Name is as the control writes it into a program: capitals without accents.
	Name *message.Message
	// Parameters are in the order of the dialog and of the program's text.
	Parameters []Parameter
	// A cycle has one of these two, or neither if it only holds data. Machine is the
	// work of a call. Points are where the last such cycle is to be called, each with
	// the Z that is added to its surface.
	Machine func(*Call) *message.Message
	Points  func(Values) ([]geom.Vec, *message.Message)
	// Check, if there is one, tests the values when the cycle is defined.
	Check func(Values) *message.Message
}

// Parameter is one question of a cycle.
type Parameter struct {
	// Q is the Q parameter that holds the value. The older cycles and PATTERN DEF have
	// none, and count from Private.
	Q int
	// Line is the sub-block of an older cycle that has the value, as 2 in CYCL DEF 4.2.
	Line int
	// Comment follows the value in the program. In an older cycle and in PATTERN DEF it
	// is the word before the value. Question is the dialog's prompt.
	Comment, Question *message.Message
	Unit              Unit
	// These are in mm and mm/min. A dialog proposes Default, and an Optional parameter
	// that a program leaves out has it.
	Default, Min, Max float64
	Optional          bool
	Figure            Figure
}

// Private is above every Q parameter's number.
const Private = 10_000

// Unit tells how a value is converted from an inch program, and how it is written.
type Unit uint8

const (
	Plain  Unit = iota // seconds, degrees, a factor
	Whole              // a count or a choice
	Length             // written with its sign
	Size               // a length that is written without
	Feed               // may also be FAUTO, FU, FZ, or FMAX if Max is Rapid
	Turn               // DR+ is 1 and DR- is -1
)

// Rapid is the feed FMAX.
const Rapid = 99_999.999

// Values gives a parameter by its Q, in mm and mm/min.
type Values func(q int) float64

// Call is one call of a cycle. All is in the program's own coordinates: the caller
// applies datum shift, rotation, mirror and scale to the moves.
type Call struct {
	cycle.Mill
	Q Values
	// At is where the tool is.
	At geom.Vec
	// Lift is added to the cycle's surface: the Z of CYCL CALL POS or of a pattern's point.
	Lift float64
	Tool Tool
	// RPM is the speed of TOOL CALL, and Turning is 1 after M3, -1 after M4 and 0 after M5.
	RPM, Turning float64
	// Mirrored is true when the caller will turn clockwise into counter-clockwise.
	Mirrored bool
	// Outlines are the subprograms that cycle 14 names, in its order.
	Outlines []Outline
	// Roughing is the radius of the tool that Q13 of cycle 21, Q18 of cycle 22 or Q438 of
	// cycle 24 names, or 0.
	Roughing float64
	// Crosswise is true when the first side of cycle 3 or 4 is written with Y.
	Crosswise bool
	// Function carries out an M function for cycle 241, and reports whether it could.
	Function func(m int) bool
	Warn     func(*message.Message)
}

// Tool is what the tool table says, with every delta added. What it leaves empty is 0.
type Tool struct {
	Radius, CornerRadius, CutLength, Pitch float64
	PlungeAngle, PointAngle                float64 // degrees
}

// Outline is a contour as programmed, with its chamfers and roundings in.
type Outline struct {
	Curves []geom.Curve
	// Side is 1 for RL, -1 for RR and 0 for R0.
	Side float64
}

// Figure is a help drawing, in a square from -100 to 100 with Y upwards.
type Figure []Stroke

// Stroke is a line through some points, or a short Text at one.
type Stroke struct {
	Role   Role
	Points []geom.Vec2
	Text   string
}

// Role is what a stroke shows.
type Role uint8

const (
	Part    Role = iota // the edge of the material
	Cutter              // the tool
	Path                // a feed move
	Travel              // a rapid
	Guide               // a centre line, an axis or a witness line
	Subject             // what the parameter sets
)
