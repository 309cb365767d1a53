package sinumerik

import (
	"cmp"
	"math"

	"cavaco/core/geom"
	"cavaco/core/internal/contour"
	"cavaco/core/message"
	"cavaco/core/stream"
)

// spin is an order to the spindle. With a cutting speed in m/min, rpm is the most that it may
// turn at, and axis is the machine's X at which the programmed radius is 0.
type spin struct{ rpm, cutting, axis float64 }

// at is the signed rpm with the machine at some X.
func (s spin) at(x float64) float64 {
	if s.cutting == 0 {
		return s.rpm
	}
	return sign(s.rpm) * min(math.Abs(s.rpm), 1000*s.cutting/(2*math.Pi*math.Abs(x-s.axis)))
}

func (in *interpreter) wanted() spin {
	top := min(in.build.MaxRPM, cmp.Or(in.ceiling, math.Inf(1)))
	switch {
	case in.turning == 0 || in.constantSpeed() && in.cutting == 0:
		return spin{}
	case in.constantSpeed():
		return spin{in.turning * min(top, cmp.Or(in.limit, top)), in.cutting, in.zero().X + in.frame.Origin.X}
	}
	return spin{rpm: in.turning * min(top, in.speed)}
}

// rpm is signed, and holds where the tool is.
func (in *interpreter) rpm() float64 { return in.wanted().at(in.at.X) }

// spin tells the spindle of whatever has changed.
func (in *interpreter) spin() {
	if s := in.wanted(); s != in.spun && in.outline == nil {
		op := in.emit(stream.Spindle)
		if in.spun, op.Value = s, s.rpm; s.cutting != 0 {
			op.Name, op.Feed, op.Path.Center.X = stream.ConstantSpeed, s.cutting, s.axis
		}
	}
}

// turnAt starts the spindle at a signed rpm, or stops it.
func (in *interpreter) turnAt(rpm float64) {
	if in.turning = 0; rpm != 0 {
		in.turning, in.speed = sign(rpm), math.Abs(rpm)
	}
	in.spin()
}

func (in *interpreter) orient(degrees float64) {
	in.emit(stream.Orient).Value = degrees
	in.turning, in.spun = 0, spin{}
}

func (in *interpreter) setSpeed() {
	if v, given := in.amount("LIMS"); given {
		in.limit = v
		in.say(message.New("sinumerik.does.limit", v))
	}
	code := in.block.codes[oneShot]
	if code == "G4" {
		return
	}
	switch s, given := in.amount("S"); {
	case code == "G26":
		in.need(s > 0, syntaxError, message.New("sinumerik.argument-needed", code, "S"))
		in.ceiling = s
	case !given:
	case in.constantSpeed():
		if in.cutting = s; in.feedUnit() != 1 {
			in.cutting *= 0.3048
		}
		in.say(message.New("sinumerik.does.cutting", in.cutting))
	default:
		if in.speed = s; s > in.build.MaxRPM {
			in.warn(message.New("speed-limited", s, in.build.MaxRPM))
		}
		in.say(message.New("explain.sets-speed", s))
	}
}

// needSpindle is for what counts the spindle's turns. The real control would wait for ever.
func (in *interpreter) needSpindle() bool {
	if in.constantSpeed() && in.cutting == 0 {
		in.fail(noCuttingSpeed, message.New("sinumerik.no-cutting-speed"))
	} else if in.rpm() == 0 {
		in.fail(stream.Invalid, message.New("sinumerik.no-spindle"))
	}
	return !in.failed()
}

// pacer gives the finished operations. Under G96 a feed for each turn is still that when it
// leaves the contour builder; the pacer divides its move into pieces, each with its own mm/min.
type pacer struct {
	spin  spin
	move  stream.Op
	track geom.Track
	done  float64 // the fraction of the move that has been given
	busy  bool
}

func (p *pacer) next(from *contour.Builder, op *stream.Op) bool {
	const change = 0.03 // the most that the rpm varies within a piece
	if !p.busy {
		if !from.Next(op) {
			return false
		}
		if op.Kind == stream.Spindle {
			p.spin = spin{op.Value, op.Feed, op.Path.Center.X}
		}
		if op.Kind != stream.Feed || op.Flags&stream.PerRev == 0 || p.spin.cutting == 0 {
			return true
		}
		p.move, p.track, p.done = *op, op.Path.Track(), 0
	}
	rpm := func(f float64) float64 { return math.Abs(p.spin.at(p.track.At(f)[geom.X])) }
	start, end := p.done, 1.0
	differs := func(f float64) bool { return math.Abs(rpm(f)/rpm(start)-1) > change }
	for end-start > 1e-4 && (differs(end) || differs((start+end)/2)) {
		end = start + (end-start)*0.8
	}
	*op = p.move
	if start > 0 {
		op.Path.From = p.track.At(start)
	}
	if p.done, p.busy = end, end < 1; p.busy {
		op.Path.To, op.Flags = p.track.At(end), op.Flags&^stream.ExactStop
	}
	op.Path.Sweep *= end - start
	op.Feed *= rpm((start + end) / 2)
	return true
}
