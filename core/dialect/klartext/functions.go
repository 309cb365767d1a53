package klartext

import (
	"cmp"
	"maps"
	"math"
	"strconv"

	"cavaco/core/geom"
	"cavaco/core/message"
	"cavaco/core/stream"
)

// function is an FN block.
func (in *interpreter) function() {
	number := in.whole("FN", in.operand(), 0, 99)
	in.s.sign(':')
	in.calculates = number <= 13
	switch number {
	case 0:
		in.assignValue()
	case 1, 2, 3, 4, 5, 6, 7, 8, 13:
		in.set(in.numericResult(), in.arithmetic(number))
	case 9, 10, 11, 12:
		in.need("IF")
		holds := in.condition(number)
		in.need("GOTO LBL")
		in.jumpIf(holds)
	case 14:
		in.need("ERROR =")
		if code := in.whole("ERROR", in.operand(), 0, 1199); in.reading == nil {
			in.alarm(strconv.Itoa(code), in.place, message.New("tnc.program-error", code, cmp.Or(errorTexts[code], message.New("tnc.error.other"))))
		}
	case 16:
		in.print()
	case 18:
		in.need("SYSREAD")
		in.set(in.numericResult(), in.readSystem())
	case 20:
		if in.need("WAIT FOR"); !in.s.accept("SYNC") {
			in.unsupported(shortened(in.block.Code))
		}
		in.emit(stream.Sync)
	case 23, 24:
		in.circleData(number - 20)
	case 26:
		in.openFreeTable()
	case 27:
		in.writeFreeTable()
	case 28:
		in.readFreeTable()
	case 15, 17, 19, 25, 29, 37, 38:
		in.unsupported(shortened(in.block.Code))
	default:
		in.refuse(message.New("tnc.unknown-block", shortened(in.block.Code)))
	}
}

var errorTexts = map[int]*message.Message{
	1000: message.New("tnc.error.spindle"), 1001: message.New("tnc.error.tool-axis"), 1002: message.New("tnc.error.radius-small"),
	1003: message.New("tnc.error.radius-large"), 1004: message.New("tnc.error.range"), 1005: message.New("tnc.error.start"),
}

func (in *interpreter) numericResult() Parameter {
	p := in.numeric(in.s.parameter())
	in.need("=")
	return p
}

func (in *interpreter) assignValue() {
	p := in.parameterNamed(in.s.parameter())
	switch {
	case !in.s.accept("SET UNDEFINED"):
		in.need("=")
		value := in.s.value()
		if _, undefined := in.erasedIn(value); undefined {
			in.set(in.forNumber(p), erased) // which only FN 0 hands on
		} else {
			in.set(in.forNumber(p), in.checked("=", 0, in.evaluate(value)))
		}
	case p.IsText():
		in.remember(func(m *memory) {
			m.texts = maps.Clone(m.texts)
			delete(m.texts, p)
		})
	default:
		in.set(p, erased)
	}
}

// operators has the word of each FN that calculates.
var operators = [...]string{1: "+", 2: "-", 3: "*", 4: "DIV", 5: "SQRT", 6: "SIN", 7: "COS", 8: "LEN", 13: "ANG"}

func (in *interpreter) arithmetic(number int) float64 {
	var a, v float64
	if number < 5 || number > 7 {
		a = in.operand()
	}
	in.need(operators[number])
	switch b := in.operand(); number {
	case 1:
		v = a + b
	case 2:
		v = a - b
	case 3:
		v = a * b
	case 4:
		v = a / in.divisor(b)
	case 5:
		a, v = b, math.Sqrt(b)
	case 6:
		v = geom.Sine(b)
	case 7:
		v = geom.Sine(b + 90)
	case 8:
		v = math.Hypot(a, b)
	default:
		v = math.Mod(geom.Degrees(math.Atan2(a, b))+360, 360)
	}
	return in.checked(operators[number], a, v)
}

func (in *interpreter) condition(number int) bool {
	ahead := in.s
	ahead.prefix("+")
	if name := ahead.parameter(); number == 9 && ahead.accept("IS") {
		p := in.parameterNamed(name)
		_, defined := in.ahead.texts[p]
		if _, live := in.preassigned(p); !p.IsText() {
			defined = live || isSet(in.ahead.values[p])
		}
		if in.s = ahead; in.s.accept("UNDEFINED") {
			return !defined
		}
		in.need("DEFINED")
		return defined
	}
	word, order := [...]string{"EQU", "NE", "GT", "LT"}[number-9], 0
	if a, isText := in.text(); isText {
		in.need(word)
		order = cmp.Compare(a, in.needText())
	} else {
		a := in.operand()
		in.need(word)
		order = cmp.Compare(tidy(a), tidy(in.operand()))
	}
	return [...]bool{order == 0, order != 0, order > 0, order < 0}[number-9]
}

// circleData is FN 23 and FN 24: the circle that fits some points best.
func (in *interpreter) circleData(points int) {
	into := in.numericResult()
	in.need("CDATA")
	first := in.numeric(in.s.parameter())
	var mean geom.Vec2
	at := make([]geom.Vec2, points)
	for i := range at {
		at[i] = geom.Vec2{X: in.used(in.following(first, 2*i)), Y: in.used(in.following(first, 2*i+1))}
		mean = mean.Add(at[i].Scale(1 / float64(points)))
	}
	var xx, xy, yy, squares float64
	var moment geom.Vec2
	for _, p := range at {
		p = p.Sub(mean)
		xx, xy, yy, squares, moment = xx+p.X*p.X, xy+p.X*p.Y, yy+p.Y*p.Y, squares+p.Dot(p), moment.Add(p.Scale(p.Dot(p)/2))
	}
	det := xx*yy - xy*xy
	if det <= 1e-12*squares*squares {
		in.fail(message.New("tnc.points-in-line"))
		return
	}
	center := geom.Vec2{X: moment.X*yy - moment.Y*xy, Y: moment.Y*xx - moment.X*xy}.Scale(1 / det)
	for i, v := range []float64{mean.X + center.X, mean.Y + center.Y, math.Sqrt(center.Dot(center) + squares/float64(points))} {
		in.set(in.following(into, i), v)
	}
}
