package fanuc

import (
	"cavaco/core/internal/contour"
	"cavaco/core/message"
	"cavaco/core/stream"
)

// The control's program alarms.
const (
	tooManyDigits      = "003"
	addressMissing     = "004"
	valueMissing       = "005"
	illegalMinus       = "006"
	illegalPoint       = "007"
	illegalAddress     = "009"
	illegalGCode       = "010"
	noFeed             = "011"
	radiusTolerance    = "020"
	illegalArcAxis     = "021"
	noArcRadius        = "022"
	illegalRegister    = "030"
	illegalG10P        = "031"
	illegalG10Value    = "032"
	noIntersection     = "033"
	arcTransition      = "034"
	skipInCompensation = "035"
	planeChange        = "037"
	interference       = "041"
	illegalTool        = "043"
	referenceInCycle   = "044"
	noPeckDepth        = "045"
	illegalReference   = "046"
	noMoveAfterCorner  = "051"
	cornerTooLarge     = "055"
	noProgramNumber    = "076"
	nestedTooDeep      = "077"
	numberNotFound     = "078"
	valueOverflow      = "111"
	dividedByZero      = "112"
	illegalFunction    = "113"
	macroFormat        = "114"
	illegalVariable    = "115"
	protectedVariable  = "116"
	bracketsTooDeep    = "118"
	illegalArgument    = "119"
	jumpOnTape         = "123"
	loopMismatch       = "124"
	illegalLoopNumber  = "126"
	mixedStatement     = "127"
	illegalJump        = "128"
	illegalMacroWord   = "129"
	illegalScale       = "142"
	scaledTooFar       = "143"
	illegalCylinder    = "175"
	illegalOnCylinder  = "176"
	illegalTapSpeed    = "200"
	illegalRigidBlock  = "204"
	illegalG10L        = "1144"
	// Those of the probing cycles.
	outOfTolerance = "3001"
	pathObstructed = "3086"
	noProbeFeed    = "3088"
	noToolLength   = "3089"
	probeFormat    = "3091"
	probeFailed    = "3093"
	endOfRecord    = "5010"
)

var contourAlarms = [...]string{
	contour.CornerAlone:    noMoveAfterCorner,
	contour.CornerTooLarge: cornerTooLarge,
	contour.ArcTransition:  arcTransition,
	contour.Interference:   interference,
	contour.NoIntersection: noIntersection,
	contour.TooFarAhead:    stream.Limit,
}

// fail raises an alarm on the current block. Only the first counts, so the code
// that follows may run on; nothing that the block did is kept.
func (in *interpreter) fail(code string, why *message.Message) { in.failAt(in.place, code, why) }

func (in *interpreter) failAt(place stream.Place, code string, why *message.Message) {
	if in.last == nil || in.last.Kind != stream.Alarm {
		in.last = &stream.Op{Kind: stream.Alarm, Place: place, Name: code, Message: why}
	}
}

func (in *interpreter) failed() bool { return in.last != nil && in.last.Kind == stream.Alarm }

func (in *interpreter) unsupported(what *message.Message) {
	in.fail(stream.Unsupported, message.New("unsupported", what))
}

// warn tells of something that the control takes without complaint, but that is
// probably not meant. A loop gives each warning once.
func (in *interpreter) warn(why *message.Message) {
	if in.warned.First(in.place, why.Key) {
		in.emit(stream.Warning).Message = why
	}
}
