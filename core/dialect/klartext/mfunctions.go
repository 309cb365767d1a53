package klartext

import (
	"slices"
	"strconv"

	"cavaco/core/geom"
	"cavaco/core/internal/contour"
	"cavaco/core/message"
	"cavaco/core/stream"
)

// mArguments are the words that belong to an M function when they follow it.
var mArguments = map[int][]string{
	94: {"A", "B", "C"}, 101: {"BT"}, 103: {"F"}, 118: {"X", "Y", "Z", "A", "B", "C"}, 120: {"LA"}, 128: {"F"},
	138: {"X", "Y", "Z", "A", "B", "C"}, 140: {"MB", "F", "FMAX"}, 197: {"DL"},
}

// switches are the M functions that change nothing on three axes with no worn tools. The
// stream records them.
var switches = map[int]struct {
	name string
	on   bool
}{
	7: {stream.ThroughCoolant, true}, 94: {"reduce-angle", true}, 102: {"twin-tool", false}, 107: {"radius-check", false}, 108: {"radius-check", true},
	116: {"rotary-feed-mm", true}, 117: {"rotary-feed-mm", false}, 126: {"shorter-way", true}, 127: {"shorter-way", false},
	138: {"tilting-axes", true}, 141: {"probe-monitoring", false}, 145: {"kinematics-in-display", false},
}

const maxMFunctions = 4

// beforeMove takes the M functions and does those that act as the block starts. It gives the others.
func (in *interpreter) beforeMove(m *motion) (after []int) {
	for count := 1; ; count++ {
		from := slices.IndexFunc(in.words, func(w Word) bool { return w.Name == "M" })
		if from < 0 {
			return after
		}
		number, to := in.whole("M", in.valueOf(in.words[from]), 0, 999), from+1
		for to < len(in.words) && slices.Contains(mArguments[number], in.words[to].Name) {
			to++
		}
		arguments := slices.Clone(in.words[from+1 : to])
		others := slices.Delete(in.words, from, to)
		if in.words = arguments; !in.atStart(number, m) {
			after = append(after, number)
		}
		if in.words = append(others, in.words...); count > maxMFunctions {
			in.refuse(message.New("tnc.too-many-m", maxMFunctions))
		}
	}
}

// atStart reports whether the function is one that acts then.
func (in *interpreter) atStart(number int, m *motion) bool {
	switch number {
	case 3, 4, 13, 14:
		if in.turnSpindle(float64(2*(number%2) - 1)); number > 10 {
			in.setCoolant(true)
		}
	case 8:
		in.setCoolant(true)
	case 91:
		m.datum = &geom.Vec{}
	case 92:
		m.datum = new(in.build.References[len(in.build.References)-1].Linear())
	case 97:
		m.how.Join = contour.Crossing
	case 98:
		m.how.Join = contour.Square
	case 197:
		m.how.Overrun = in.within("DL", in.required("DL"), 0, maxValue) * in.unit()
	case 103:
		percent, _ := in.take("F")
		in.plunge = in.within("M103 F", percent, 0, 100) / 100
	case 109, 110, 111:
		in.edge = [...]contour.Edge{contour.AllArcs, contour.InsideArcs, contour.NoArcs}[number-109]
	case 120:
		blocks, _ := in.take("LA")
		if in.lookAhead = in.whole("LA", blocks, 0, 99); in.entered && in.lookAhead > 0 {
			in.warn(message.New("tnc.late-look-ahead"))
		}
	case 128, 129:
		in.take("F") // limits the compensating moves of rotary axes
		in.setTCPM(number == 128)
	case 136, 137:
		// A feed of the other kind cannot go on.
		if perRev := number == 136; perRev != in.perRev {
			in.perRev, in.feed = perRev, feed{}
		}
	case 140:
		in.moveBack()
	case 143:
		in.clearBasicRotation()
	case 148, 149:
		in.liftOff = number == 148
	case 130:
		in.fail(message.New("tnc.needs-tilt"))
	case 114, 144:
		in.unsupported(Word{"M", strconv.Itoa(number)})
	case 101, 118:
		if len(in.words) > 0 || number == 101 {
			in.warn(message.New("tnc.m-not-simulated", number))
		}
		in.words = nil
	default:
		device, ok := switches[number]
		if in.words = nil; ok {
			in.switchDevice(device.name, device.on)
		}
		return ok
	}
	return true
}

func (in *interpreter) setCoolant(on bool) {
	in.coolant = on
	in.switchDevice(stream.Coolant, on)
}

func (in *interpreter) setTCPM(on bool) {
	in.tcpm = on
	in.switchDevice("tcpm", on)
}

// moveBack is M140, or the MB of PLANE.
func (in *interpreter) moveBack() {
	const shortOfLimit = 0.1
	z := in.build.Reach.Max.Z - shortOfLimit
	switch w, ok := in.takeWord("MB"); {
	case !ok:
		in.refuse(message.New("tnc.word-missing", "MB"))
	case w.Value != "MAX":
		z = in.at.Z + in.valueOf(w)*in.unit()
	case in.reading != nil || z < in.at.Z:
		z = in.at.Z
	}
	f, fed := in.takeFeed()
	s := in.travel(stream.Rapid, in.at.With(geom.Z, z))
	s.op.Flags, s.how = stream.Machine, contour.Treatment{Compensate: in.entered, Offset: in.offset()}
	if in.flag("FMAX"); fed {
		in.pace(&s.op, f)
	}
}

// afterMove calls the cycle if the block asks for that, and does the other M functions.
func (in *interpreter) afterMove(m *motion, numbers []int) {
	once := slices.Contains(numbers, 99)
	in.everyMove = (in.everyMove || slices.Contains(numbers, 89)) && !once
	if once || in.everyMove && m.goes {
		in.later(func() { in.runCycle(0, nil) })
	}
	for _, number := range numbers {
		if number != 89 && number != 99 {
			in.later(func() { in.atEnd(number) })
		}
	}
}

func (in *interpreter) atEnd(number int) {
	switch number {
	case 0:
		in.turnSpindle(0)
		in.emit(stream.Stop).Name = stream.StopProgram
	case 1:
		in.emit(stream.Stop).Name = stream.StopOptional
	case 2, 30:
		if slices.ContainsFunc(in.calls, func(c *call) bool { return c.callers != nil }) {
			in.warn(message.New("tnc.ends-in-call", number))
		}
		// The block's other functions come first.
		if in.reading == nil {
			in.later(func() { in.end("") })
		}
	case 5:
		in.turnSpindle(0)
	case 9:
		in.setCoolant(false)
		in.switchDevice(stream.ThroughCoolant, false)
	case 19, 20:
		in.turning = 0
		in.emit(stream.Orient).Value = in.orientation
	default:
		in.warn(message.New("unknown-m", number))
	}
}
