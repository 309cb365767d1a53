package sinumerik

import (
	"math"
	"strconv"
	"strings"

	"cavaco/core/geom"
	"cavaco/core/message"
)

// value is a number, a text, or an argument that was left out.
type value struct {
	number          float64
	text            string
	isText, omitted bool
}

func numeric(v float64) value { return value{number: v} }
func textual(s string) value  { return value{text: s, isText: true} }

func truth(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

func (v value) String() string {
	if v.isText {
		return v.text
	}
	return strconv.FormatFloat(math.Round(v.number*1e10)/1e10+0, 'f', -1, 64)
}

func (in *interpreter) numberOf(v value) float64 {
	if v.isText {
		in.fail(wrongType, message.New("sinumerik.not-a-number", v.text))
	}
	return v.number
}

// rank is how tightly an operator binds. Comparisons are the loosest of all.
type rank uint8

const (
	noOperator rank = iota
	comparing
	joining
	logicalOr
	logicalXor
	logicalAnd
	bitOr
	bitXor
	bitAnd
	adding
	multiplying
)

func rankOf(text string) rank {
	switch text {
	case "==", "<>", "<", ">", "<=", ">=":
		return comparing
	case "<<":
		return joining
	case "OR":
		return logicalOr
	case "XOR":
		return logicalXor
	case "AND":
		return logicalAnd
	case "B_OR":
		return bitOr
	case "B_XOR":
		return bitXor
	case "B_AND":
		return bitAnd
	case "+", "-":
		return adding
	case "*", "/", "DIV", "MOD":
		return multiplying
	}
	return noOperator
}

const maxText, maxBrackets = 400, 50

func (in *interpreter) expression() value { return in.operation(comparing) }
func (in *interpreter) number() float64   { return in.numberOf(in.expression()) }

// operation takes the operators of a rank, and all that are tighter.
func (in *interpreter) operation(loosest rank) value {
	a := textual("")
	if loosest > joining || in.ahead(0).rank != joining {
		a = in.operand()
	}
	for compared := false; in.ahead(0).rank >= loosest && !in.failed(); {
		operator := in.next()
		if operator.rank == comparing && compared {
			in.warn(message.New("sinumerik.comparisons"))
		}
		compared = operator.rank == comparing
		a = in.apply(operator.text, a, in.operation(operator.rank+1))
	}
	return a
}

func (in *interpreter) apply(operator string, left, right value) value {
	switch {
	case operator == "<<":
		joined := left.String() + right.String()
		in.need(len(joined) <= maxText, wrongType, message.New("sinumerik.text-too-long", maxText))
		return textual(joined)
	case left.isText && right.isText && (operator == "==" || operator == "<>"):
		return numeric(truth((left.text == right.text) == (operator == "==")))
	}
	a, b := in.numberOf(left), in.numberOf(right)
	var v float64
	switch operator {
	case "+":
		v = a + b
	case "-":
		v = a - b
	case "*":
		v = a * b
	case "/":
		v = a / b
	case "DIV":
		v = math.Trunc(a / b)
	case "MOD":
		v = math.Mod(a, b)
	case "AND":
		v = truth(a != 0 && b != 0)
	case "OR":
		v = truth(a != 0 || b != 0)
	case "XOR":
		v = truth((a != 0) != (b != 0))
	case "B_AND":
		v = float64(bits(a) & bits(b))
	case "B_OR":
		v = float64(bits(a) | bits(b))
	case "B_XOR":
		v = float64(bits(a) ^ bits(b))
	default:
		same := math.Abs(a-b) <= 1e-12*max(math.Abs(a), math.Abs(b))
		v = truth(same && operator != "<>" && strings.Contains(operator, "=") || !same && (a < b && operator[0] == '<' || a > b && strings.Contains(operator, ">")))
	}
	return in.finite(v, left, operator, right)
}

func bits(v float64) int32 { return int32(geom.Clamp(math.Round(v), math.MinInt32, math.MaxInt32)) }

func (in *interpreter) finite(v float64, before value, middle string, after value) value {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		in.fail(arithmeticError, message.New("sinumerik.arithmetic", strings.TrimSpace(before.String()+" "+middle+" "+after.String())))
		return value{}
	}
	return numeric(v)
}

// Angles are degrees.
var unary = map[string]func(float64) float64{
	"SIN": geom.Sine, "COS": func(a float64) float64 { return geom.Sine(a + 90) },
	"TAN":  func(a float64) float64 { return geom.Sine(a) / geom.Sine(a+90) },
	"ASIN": func(v float64) float64 { return geom.Degrees(math.Asin(v)) },
	"ACOS": func(v float64) float64 { return geom.Degrees(math.Acos(v)) },
	"POT":  func(v float64) float64 { return v * v },
	"SQRT": math.Sqrt, "ABS": math.Abs, "TRUNC": math.Trunc, "ROUND": math.Round, "ROUNDUP": math.Ceil, "LN": math.Log, "EXP": math.Exp,
}

var binary = map[string]func(a, b float64) float64{
	"ATAN2": func(y, x float64) float64 { return geom.Degrees(math.Atan2(y, x)) }, "MINVAL": math.Min, "MAXVAL": math.Max,
}

func (in *interpreter) operand() value {
	if in.brackets++; in.brackets > maxBrackets {
		in.fail(syntaxError, message.New("sinumerik.brackets", maxBrackets))
	}
	v := in.innerOperand()
	in.brackets--
	return v
}

func (in *interpreter) innerOperand() value {
	t := in.ahead(0)
	switch {
	case in.failed():
	case t.kind == numberToken:
		return numeric(in.next().value)
	case t.kind == stringToken:
		return textual(in.next().text)
	case in.accept("-"):
		return numeric(0 - in.numberOf(in.operand()))
	case in.accept("+"):
		return in.operand()
	case in.accept("NOT"):
		return numeric(truth(in.numberOf(in.operand()) == 0))
	case in.accept("B_NOT"):
		return numeric(float64(^bits(in.numberOf(in.operand()))))
	case in.accept("TRUE"), in.accept("FALSE"):
		return numeric(truth(t.is("TRUE")))
	case in.accept("("):
		v := in.expression()
		in.expect(")")
		return v
	case t.kind == nameToken && in.ahead(1).is("("):
		return in.function(in.next().text)
	case t.kind == nameToken:
		from := in.reference()
		return in.load(&from)
	default:
		in.unexpected(message.New("sinumerik.a-value"))
	}
	return value{}
}

func (in *interpreter) function(name string) value {
	ofOne := unary[name]
	if ofOne == nil && binary[name] == nil && name != "STRLEN" {
		in.undefined(name)
		return value{}
	}
	in.expect("(")
	a, v := in.expression(), 0.0
	switch {
	case name == "STRLEN":
		v = float64(len(a.String()))
	case ofOne != nil:
		v = ofOne(in.numberOf(a))
	default:
		in.expect(",")
		v = binary[name](in.numberOf(a), in.number())
	}
	in.expect(")")
	return in.finite(v, textual(""), name, a)
}

// arguments reads the list of a call, if there is one. Each is read by one, unless it is left out.
func (in *interpreter) arguments(one func(i int) value) (all []value) {
	if !in.accept("(") || in.accept(")") {
		return nil
	}
	for more := true; more && !in.failed(); more = in.accept(",") {
		v := value{omitted: true}
		if t := in.ahead(0); !t.is(",") && !t.is(")") {
			v = one(len(all))
		}
		all = append(all, v)
	}
	in.expect(")")
	return all
}

func (in *interpreter) values() []value {
	return in.arguments(func(int) value { return in.expression() })
}
