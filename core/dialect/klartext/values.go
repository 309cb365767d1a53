package klartext

import (
	"math"
	"slices"
	"strings"

	"cavaco/core/dialect"
	"cavaco/core/message"
)

// maxValue is the largest number in a word.
const maxValue = 99_999.99999

// unsigned is a value as scanned, less its sign.
func unsigned(value string) string {
	for value != "" && (value[0] == '+' || value[0] == '-' || value[0] == ' ') {
		value = value[1:]
	}
	return value
}

// evaluate gives the number of a value as scanned.
func (in *interpreter) evaluate(value string) float64 {
	digits, sign := unsigned(value), 1.0
	if strings.HasPrefix(value, "-") {
		sign = -1
	}
	if strings.HasPrefix(digits, "Q") {
		return sign * in.used(in.numeric(digits))
	}
	if whole := leadingDigits(digits); whole < len(digits) && digits[whole] == ',' {
		digits = digits[:whole] + "." + digits[whole+1:]
	}
	v, err := dialect.Decimal(digits)
	if err != nil {
		in.expected(message.New("tnc.a-number"))
		return 0
	}
	return sign * v
}

func (in *interpreter) parameterNamed(name string) Parameter {
	p, ok := ParameterNamed(name)
	if name == "" {
		in.expected(message.New("tnc.a-parameter"))
	} else if !ok {
		in.refuse(message.New("tnc.no-such-parameter", name))
	}
	if !ok {
		return 0
	}
	return p
}

// numeric is a Q, QL or QR parameter.
func (in *interpreter) numeric(name string) Parameter {
	p := in.parameterNamed(name)
	if p.IsText() {
		in.refuse(message.New("tnc.text-for-number", name))
		return 0
	}
	return p
}

// forNumber is numeric for a parameter that has been read.
func (in *interpreter) forNumber(p Parameter) Parameter {
	if p.IsText() {
		return in.numeric(p.String())
	}
	return p
}

// operand takes a number or a parameter.
func (in *interpreter) operand() float64 { return in.evaluate(in.s.value()) }

// whole checks that a value counts something.
func (in *interpreter) whole(name string, v float64, lo, hi int) int {
	if v != math.Trunc(v) {
		v = tidy(v)
	}
	if v != math.Trunc(v) || v < float64(lo) || v > float64(hi) {
		in.fail(message.New("tnc.whole-range", name, v, lo, hi))
		return lo
	}
	return int(v)
}

func (in *interpreter) within(name string, v, lo, hi float64) float64 {
	if !(v >= lo && v <= hi) {
		in.fail(message.New("tnc.range", name, v, lo, hi))
		return lo
	}
	return v
}

// text takes a text in quotes or a QS parameter, if one is next.
func (in *interpreter) text() (string, bool) {
	if text, ok := in.s.quoted(); ok {
		return text, true
	}
	ahead := in.s
	if name := ahead.parameter(); strings.HasPrefix(name, "QS") {
		in.s = ahead
		return in.ahead.texts[in.parameterNamed(name)], true
	}
	return "", false
}

func (in *interpreter) needText() string {
	text, ok := in.text()
	if !ok {
		in.expected(message.New("tnc.a-text"))
	}
	return text
}

// need takes keywords that must come next.
func (in *interpreter) need(keywords string) {
	if !in.s.accept(keywords) {
		in.expected(keywords)
	}
}

func (in *interpreter) expected(what any) {
	if rest := in.s; rest.done() {
		in.refuse(message.New("tnc.expected-at-end", what))
	} else {
		in.refuse(message.New("tnc.expected", what, shortened(rest.rest())))
	}
}

func shortened(text string) string {
	const most = 40
	if runes := []rune(text); len(runes) > most {
		return string(runes[:most]) + "…"
	}
	return text
}

// readWords divides the rest of the block into words, for take.
func (in *interpreter) readWords() { in.words = in.s.words(in.words[:0]) }

// dropUndefined takes out the coordinates whose parameters are undefined, so that those axes stand still.
func (in *interpreter) dropUndefined() {
	in.words = slices.DeleteFunc(in.words, func(w Word) bool {
		if !strings.Contains(w.Value, "Q") || !isAxis(w.Name) {
			return false
		}
		p, undefined := in.erasedIn(w.Value)
		if undefined {
			in.warn(message.New("tnc.undefined-position", p, w.Name))
		}
		return undefined
	})
}

// isAxis reports whether a word is a coordinate, absolute or incremental.
func isAxis(name string) bool {
	name = strings.TrimPrefix(name, "I")
	return len(name) == 1 && strings.ContainsAny(name, "XYZABCUVW")
}

func (in *interpreter) has(name string) bool {
	return slices.ContainsFunc(in.words, func(w Word) bool { return w.Name == name })
}

// takeWord removes a word from the block. What is left at the end is an error.
func (in *interpreter) takeWord(name string) (Word, bool) {
	for i, w := range in.words {
		if w.Name == name {
			in.words = append(in.words[:i], in.words[i+1:]...)
			return w, true
		}
	}
	return Word{}, false
}

// flag takes a word that has no value.
func (in *interpreter) flag(name string) bool {
	w, ok := in.takeWord(name)
	if w.Value != "" {
		in.refuse(message.New("tnc.stray-word", w))
	}
	return ok
}

func (in *interpreter) valueOf(w Word) float64 {
	if unsigned(w.Value) == "" {
		in.refuse(message.New("tnc.no-value", w.Name))
		return 0
	}
	return in.within(w.Name, in.evaluate(w.Value), -maxValue, maxValue)
}

func (in *interpreter) take(name string) (float64, bool) {
	w, ok := in.takeWord(name)
	if !ok {
		return 0, false
	}
	return in.valueOf(w), true
}

// length takes a word in mm.
func (in *interpreter) length(name string) (float64, bool) {
	v, ok := in.take(name)
	return v * in.unit(), ok
}

// required takes a word that the block cannot do without.
func (in *interpreter) required(name string) float64 {
	v, ok := in.take(name)
	if !ok {
		in.refuse(message.New("tnc.word-missing", name))
	}
	return v
}

// direction takes a word such as DR+: 1, -1, or 0 if the block has none.
func (in *interpreter) direction(name string) float64 {
	switch w, ok := in.takeWord(name); {
	case !ok:
		return 0
	case w.Value == "+":
		return 1
	case w.Value != "-":
		in.refuse(message.New("tnc.sign-only", name))
	}
	return -1
}

func (in *interpreter) reportLeftOvers() {
	switch {
	case !in.s.done():
		in.refuse(message.New("tnc.stray-word", shortened(in.s.rest())))
	case len(in.words) == 0:
	case in.words[0].Name == "RO":
		in.refuse(message.New("tnc.letter-o"))
	default:
		in.refuse(message.New("tnc.stray-word", in.words[0]))
	}
}
