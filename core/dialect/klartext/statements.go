package klartext

import (
	"strings"

	"cavaco/core/message"
	"cavaco/core/stream"
)

// statement is a block that starts with some keywords. One without work is a function of
// the real control that Cavaco lacks.
type statement struct {
	head string
	work func(*interpreter)
}

// statements are tried in order. They are set in init because a cycle reads subprograms,
// which makes them refer to themselves.
var statements map[string][]statement

func init() {
	type in = interpreter
	// What only undoes a function that cannot be active is recorded as a switch.
	off := func(device string) func(*in) { return func(in *in) { in.switchDevice(device, false) } }
	statements = map[string][]statement{}
	for _, s := range []statement{
		{"BEGIN PGM", (*in).beginProgram}, {"END PGM", (*in).endProgram}, {"STOP", (*in).stop},
		{"BLK FORM", (*in).blankForm}, {"TOOL DEF", (*in).defineTool}, {"TOOL CALL", (*in).callTool},
		{"CC", (*in).setPole}, {"CHF", (*in).chamfer}, {"RND", (*in).rounding}, {"APPR", (*in).approach}, {"DEP", (*in).depart},
		{"FPOL", (*in).freePole}, {"FSELECT", (*in).freeSelect},
		{"LBL", (*in).label}, {"CALL LBL", (*in).callLabel}, {"CALL PGM", (*in).callProgram}, {"CALL SELECTED PGM", (*in).callSelected},
		{"SEL PGM", (*in).selectProgram}, {"SEL CYCLE", (*in).selectCycle}, {"SEL TABLE", (*in).selectDatums},
		{"SEL PATTERN", (*in).selectPoints}, {"SEL CORR-TABLE", (*in).selectCorrections},
		{"FN", (*in).function}, {"DECLARE STRING", (*in).assign},
		{"CYCL DEF", (*in).defineCycle}, {"CYCLE DEF", (*in).defineCycle}, {"CYCL CALL", (*in).callCycle}, {"CYCLE CALL", (*in).callCycle},
		{"PATTERN DEF", (*in).definePattern},
		{"TRANS DATUM", (*in).transDatum}, {"TRANS MIRROR", (*in).transMirror}, {"TRANS ROTATION", (*in).transRotation},
		{"TRANS SCALE", (*in).transScale}, {"TRANS RESET", (*in).transReset},
		{"PRESET SELECT", (*in).selectPreset}, {"PRESET COPY", (*in).copyPreset}, {"PRESET CORR", (*in).correctPreset},
		{"TABDATA", (*in).tableData}, {"PLANE", (*in).tiltPlane},
		{"FUNCTION DWELL", (*in).dwell}, {"FUNCTION COUNT", (*in).counter}, {"FUNCTION CORRDATA", (*in).correct},
		{"FUNCTION RESET TCPM", func(in *in) { in.setTCPM(false) }}, {"FUNCTION TCPM RESET", func(in *in) { in.setTCPM(false) }},
		{"FUNCTION MODE MILL", func(in *in) { in.text(); in.switchDevice("turning", false) }},
		{"FUNCTION FEED DWELL RESET", off("feed-dwell")}, {"FUNCTION S-PULSE RESET", off("pulsing-speed")},
		{"FUNCTION LIFTOFF RESET", func(in *in) { in.liftOff = false }},

		{"FUNCTION", nil}, {"TCH PROBE", nil}, {"SQL", nil}, {"LN", nil}, {"SPL", nil}, {"GLOBAL DEF", nil}, {"CONTOUR DEF", nil},
		{"DECLARE CONTOUR", nil}, {"SEL CONTOUR", nil}, {"QC", nil}, {"PARAXCOMP", nil}, {"PARAXMODE", nil}, {"POLARKIN", nil},
		{"FACING HEAD", nil}, {"MONITORING", nil}, {"FIXTURE", nil}, {"OPEN FILE", nil}, {"FILE", nil},
	} {
		first, _, _ := strings.Cut(s.head, " ")
		statements[first] = append(statements[first], s)
	}
}

// execute carries out the block that has been read.
func (in *interpreter) execute() {
	if in.older != nil && !cycleNumber.MatchString(in.block.Code) {
		in.olderUnfinished()
	}
	ahead := in.s
	if ahead.parameter() != "" {
		in.assign()
		return
	}
	first := ahead.name()
	if shape, ok := pathFunctions[first]; ok && (first != "C" || ahead.value() == "") {
		in.s.name()
		in.move(shape)
		return
	}
	for _, s := range statements[first] {
		if !in.s.accept(s.head) {
			continue
		}
		if s.work == nil {
			in.unsupported(shortened(in.block.Code))
		} else {
			s.work(in)
		}
		return
	}
	switch {
	case in.s.done() || first == "M" || first == "F" || isAxis(first):
		in.move((*interpreter).paraxial)
	case first == "G" || first == "N" || in.s.peek() == '%':
		in.refuse(message.New("tnc.iso", shortened(in.block.Code)))
	default:
		in.refuse(message.New("tnc.unknown-block", shortened(in.block.Code)))
	}
}

func (in *interpreter) stop() {
	in.move(func(in *interpreter, _ *motion) { in.later(func() { in.emit(stream.Stop).Name = stream.StopProgram }) })
}

// dwell is FUNCTION DWELL.
func (in *interpreter) dwell() {
	in.readWords()
	if turns, ok := in.take("REV"); !ok {
		in.dwellFor(in.required("TIME"))
	} else if in.rpm() == 0 {
		in.fail(message.New("tnc.needs-spindle", "REV"))
	} else {
		in.dwellFor(60 * turns / min(in.speed, in.build.MaxRPM))
	}
}

func (in *interpreter) dwellFor(seconds float64) {
	in.emit(stream.Dwell).Value = in.within("TIME", seconds, 0, maxValue)
}

// counter is FUNCTION COUNT.
func (in *interpreter) counter() {
	const most = 9999
	count, target := in.ahead.count, in.ahead.target
	amount := func() int { return in.whole("COUNT", in.operand(), 0, most) }
	switch {
	case in.s.accept("INC"):
		count++
	case in.s.accept("RESET"):
		count = 0
	case in.s.accept("TARGET"):
		target = amount()
	case in.s.accept("SET"):
		count = amount()
	case in.s.accept("ADD"):
		count += amount()
	case in.s.accept("REPEAT LBL"):
		in.jumpIf(count < target)
	default:
		in.expected("INC, RESET, TARGET, SET, ADD, REPEAT LBL")
	}
	in.remember(func(m *memory) { m.count, m.target = count, target })
}
