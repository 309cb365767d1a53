package sinumerik

import (
	"cavaco/core/internal/contour"
	"cavaco/core/message"
	"cavaco/core/stream"
)

// The control's alarms.
const (
	compensationNoTool = "10750"
	collisionDanger    = "10751"
	planeChange        = "10757"
	noFeed             = "10860"
	noCuttingSpeed     = "10900"
	addressTwice       = "12010"
	groupTwice         = "12060"
	syntaxError        = "12080"
	definedTwice       = "12170"
	wrongType          = "12330"
	tooManyArguments   = "12340"
	unknownGCode       = "12470"
	unknownName        = "12550"
	badNesting         = "12640"
	endOfFile          = "14000"
	noProgram          = "14011"
	nestedTooDeep      = "14012"
	circleError        = "14040"
	arithmeticError    = "14051"
	noDestination      = "14080"
	illegalIndex       = "17020"
	noSuchEdge         = "17181"
	noSuchTool         = "17190"
	// Those of the cycles.
	noToolOffset   = "61000"
	wrongPitch     = "61001"
	wrongVariant   = "61002"
	wrongPlanes    = "61101"
	noDirection    = "61102"
	noHoles        = "61103"
	cutterTooLarge = "61105"
	wrongFirstPeck = "61107"
)

// fail raises an alarm on the current block. Only the first counts, so the code
// that follows may run on; none of the block's operations is kept.
func (in *interpreter) fail(code string, why *message.Message) { in.failAt(in.place, code, why) }

func (in *interpreter) failAt(place stream.Place, code string, why *message.Message) {
	if !in.failed() {
		in.last = &stream.Op{Kind: stream.Alarm, Place: place, Name: code, Message: why}
	}
}

func (in *interpreter) failed() bool { return in.last != nil && in.last.Kind == stream.Alarm }

// need raises an alarm unless something holds, and reports whether the block is still sound.
func (in *interpreter) need(holds bool, code string, why *message.Message) bool {
	if !holds {
		in.fail(code, why)
	}
	return !in.failed()
}

// unsupported names a function by a text or a message.
func (in *interpreter) unsupported(what any) {
	in.fail(stream.Unsupported, message.New("unsupported", what))
}

func (in *interpreter) report(fault *contour.Fault) {
	switch {
	case fault == nil:
	case fault.Kind == contour.Interference || fault.Kind == contour.NoIntersection:
		in.failAt(fault.Place, collisionDanger, fault.Message)
	default:
		in.failAt(fault.Place, stream.Invalid, fault.Message)
	}
}

// warn tells of something that is probably not meant. A loop gives each warning once.
func (in *interpreter) warn(why *message.Message) {
	if in.warned.First(in.place, why.Key) {
		in.emit(stream.Warning).Message = why
	}
}
