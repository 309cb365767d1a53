package dialect

import (
	"cavaco/core/geom"
	"cavaco/core/message"
	"cavaco/core/source"
	"cavaco/core/stream"
)

// Vocabulary is what it takes to name a language's mistakes. Its interpreter also calls Run.Listen.
type Vocabulary interface {
	// Words are those of a line's code, without its comments.
	Words(line string) Words
	Terms() Terms
}

// Tutor is a Control that can also explain each line.
type Tutor interface {
	Vocabulary
	// Line reads a line by itself, without running anything.
	Line(file *source.File, number int) Line
	// Begun is the last start of a program on the machine, or nil.
	Begun() *Start
}

// Start is how things stood when a machine started a program, which has changed them since.
type Start struct {
	Control Control
	Name    string // of the program's file
	Line    int
	From    geom.Pose
	RPM     float64
	Tool    int
}

// NewStart takes a copy of the control that does not know of any start before.
func NewStart(control Control, run Run) *Start {
	return &Start{control, run.Main.Name, run.Line, run.From, run.RPM, run.Tool}
}

// Line is what can be said of a line of a file from its text alone.
type Line struct {
	// First is the line on which its block begins. It is 0 if the control has nothing to run here.
	First int
	// Says is nil if the text alone tells nothing.
	Says *message.Message
	// Detail, if there is one, is about this line of a block that has several.
	Detail *message.Message
	// Closes is true for a block that a program must have at its end, whether it comes to it or not.
	Closes bool
}

// Terms are a language's words for what every language has. Those that it lacks are empty.
type Terms struct {
	Rapid, Feed         string
	Left, Right, NoSide string
	Inch, Metric        string
	LengthOn            string
	// OwnLengths is true if a tool brings its lengths with it, and no register is named.
	OwnLengths bool
	// CycleStart and CycleTravel name what sets the height from which a cycle feeds, and the one
	// at which it goes on to the next place.
	CycleStart, CycleTravel string
	// Offsets is where the operator enters a tool's sizes.
	Offsets *message.Message
	// These are the keys of its alarms for a spindle that is stopped, and for a cutter that does not fit its contour.
	NeedsSpindle, Gouges []string
}

// Block is what the control has made of a block, for those who explain it.
type Block struct {
	Place stream.Place
	// Explain gives what it does, and the state from earlier blocks that counts for it, which may
	// be nil. It can be called only while Run.Listen has the block, and is nil if that has an alarm.
	Explain func() (does, inherits *message.Message)
	// Outline is true for a block that is only read, as the contour of a cycle. It is not in the stream.
	Outline bool
	// Frame takes machine coordinates to the program's, in the program's unit, with X as a diameter where it is one.
	Frame geom.Frame
	// Contour has its moves under cutter compensation, as programmed but in machine coordinates. The
	// tool runs Offset to their left. Side is 1 if the program says left, -1 for right, and else 0.
	Contour      []geom.Path
	Offset, Side float64
	// Cycle is where the cycle that it runs was defined, if it runs one.
	Cycle stream.Place

	// Length is in force only if LengthOn is set. Neither has what the program adds on purpose.
	Length, Radius Register
	LengthOn       bool
	// Reach has both lengths in force on a lathe.
	Reach geom.Vec
	// Selected is the tool last asked for, which need not be in the spindle yet.
	Selected int
	// System is an index of WorkSystems, whose zero is Origin. It is -1 if the program has taken
	// over the offsets, so that they cannot be judged.
	System     int
	SystemName *message.Message
	Origin     geom.Vec
	// Selects is true if the block itself chooses the system.
	Selects bool

	Slips []Slip
}

// Register is an offset of a tool, in mm.
type Register struct {
	Number int
	Name   string
	Value  float64
}

// Slip is a mistake of one language that a block may have.
type Slip struct {
	Kind    string
	Place   stream.Place
	Message *message.Message
	// Plain is true if the text alone shows it. Any other is a guess, to be tried.
	Plain bool
	// Mend gives the line at MendAt without the mistake.
	MendAt stream.Place
	Mend   func(Words) string
}
