package sinumerik

import (
	"math"
	"slices"
	"strings"

	"cavaco/core/dialect"
	"cavaco/core/message"
	"cavaco/core/stream"
)

// word is an address with its value.
type word struct {
	value
	name string
	// absolute and incremental are AC() and IC().
	absolute, incremental bool
	taken                 bool
}

// block is the words of a line. Whatever gives a word its meaning takes it, and one left over is reported.
type block struct {
	words []word
	// initials has a bit for the first letter of each, as most of those that are looked for are not there.
	initials uint32
	codes    [groups]string
	coded    bool // one of the codes is given
	m        []int
	// call is the cycle or subprogram that follows the block's move.
	call    func()
	returns bool
}

func initial(name string) uint32 { return 1 << (name[0] % 32) }

func (b *block) find(name string) *word {
	if b.initials&initial(name) == 0 {
		return nil
	}
	for i := range b.words {
		if b.words[i].name == name {
			return &b.words[i]
		}
	}
	return nil
}

func (b *block) has(names ...string) bool {
	return slices.ContainsFunc(names, func(name string) bool { return b.find(name) != nil })
}

func (b *block) take(name string) (word, bool) {
	w := b.find(name)
	if w == nil {
		return word{}, false
	}
	w.taken = true
	return *w, true
}

// amount takes a word that cannot be negative.
func (in *interpreter) amount(name string) (float64, bool) {
	w, given := in.block.take(name)
	if w.number < 0 {
		in.fail(stream.Invalid, message.New("sinumerik.negative", name))
	}
	return w.number, given
}

// parse reads the block's words, and carries out its assignments and jumps from left to right.
func (in *interpreter) parse() {
	b := &in.block
	for !in.done() && !in.failed() {
		t := in.ahead(0)
		switch {
		case t.is("("):
			in.fail(syntaxError, message.New("sinumerik.bracket-comment"))
		case t.kind != nameToken:
			in.unexpected(message.New("sinumerik.a-word"))
		case t.text == "R" || t.text[0] == '$' || in.level().locals[t.text] != nil:
			in.assign()
			continue
		}
		switch name := in.next().text; {
		case in.failed():
		case name == "L" && in.ahead(0).kind == numberToken:
			in.setCall(in.readCall(name + in.next().text))
		case len(name) == 1:
			in.address(name)
		case in.statement(name):
		case isCode(name):
			in.code(name)
		case slices.Contains(addresses, name):
			in.expect("=")
			in.addWord(in.valueWord(name))
		case name == "RET":
			b.returns = true
		case name == "STOPRE":
		case name == "MSG":
			in.settled = false
			if in.text = append(in.values(), textual(""))[0].String(); in.text != "" {
				in.emit(stream.Print).Message = message.New("explain.word", in.text, "")
			}
			in.say(message.New("sinumerik.does.message", in.text))
		case name == "SETMS":
			if spindle := in.values(); len(spindle) > 0 && spindle[0].number != 1 {
				in.unsupported(message.New("sinumerik.second-spindle"))
			}
		case name == "MCALL":
			in.readModalCall()
		case name == "CALL" || name == "EXTCALL":
			in.setCall(in.readCall(strings.ToUpper(in.operand().String())))
		case in.ahead(0).is("=") || in.ahead(0).is("["):
			in.undefined(name)
		default:
			in.setCall(in.readCall(name))
		}
	}
}

func (in *interpreter) setCall(call func()) {
	in.need(in.block.call == nil, syntaxError, message.New("sinumerik.two-calls"))
	in.block.call = call
}

// readModalCall is MCALL: alone it ends the modal call.
func (in *interpreter) readModalCall() {
	if in.modalCall = nil; in.done() {
		in.say(message.New("sinumerik.does.no-mcall"))
		return
	}
	name := in.next().text
	if name == "L" {
		name += in.next().text
	}
	in.modalCall, in.modalPlace = in.readCall(name), in.place
	in.say(message.New("sinumerik.does.mcall", name))
}

// address reads the value after a letter: X5, X-5, X=R1, or with an extension, I1=5.
func (in *interpreter) address(letter string) {
	w := word{name: letter}
	if in.ahead(0).kind == numberToken && in.ahead(1).is("=") {
		// The machine's axes are X1, Y1 and Z1, and its one spindle is number 1.
		if extension := in.next(); strings.ContainsAny(letter, "IJK") || extension.value != 1 {
			w.name += extension.text
		}
		if (letter == "S" || letter == "M") && w.name != letter {
			in.unsupported(message.New("sinumerik.second-spindle"))
		}
	}
	if in.accept("=") {
		w = in.valueWord(w.name)
	} else {
		minus := in.accept("-")
		if !minus {
			in.accept("+")
		}
		if in.ahead(0).kind != numberToken {
			in.fail(syntaxError, message.New("sinumerik.no-value", letter))
		} else if w.number = in.next().value; minus {
			w.number = 0 - w.number
		}
	}
	switch w.name {
	case "G":
		in.code(gCode(w.number))
	case "M":
		in.block.m = append(in.block.m, in.whole("M", w.number, 0, math.MaxInt32, syntaxError))
	default:
		in.addWord(w)
	}
}

func (in *interpreter) valueWord(name string) word {
	w := word{name: name}
	if in.ahead(1).is("(") {
		w.absolute = in.accept("AC") || in.accept("DC")
		w.incremental = in.accept("IC")
	}
	if w.value = in.expression(); name != "T" {
		in.numberOf(w.value)
	}
	return w
}

func (in *interpreter) addWord(w word) {
	const largest = 1e7
	if in.block.find(w.name) != nil {
		in.fail(addressTwice, message.New("sinumerik.twice", w.name))
	} else if math.Abs(w.number) > largest {
		in.fail(syntaxError, message.New("sinumerik.range", w.name, w.number, -largest, largest))
	}
	in.block.words, in.block.initials = append(in.block.words, w), in.block.initials|initial(w.name)
}

func (in *interpreter) code(name string) {
	g, known := groupOf[name]
	if g == workGroup && name != "G500" && !slices.Contains(in.systems, name) || g == diameterGroup && name != "DIAMOF" && !in.lathe {
		known = false
	}
	switch other := in.block.codes[g]; {
	case !known && isUnbuilt(name):
		in.unsupported(name)
	case !known || strings.HasPrefix(name, "G96") && !in.lathe:
		in.fail(unknownGCode, message.New("sinumerik.unknown-g", name))
	case other != "" && other != name && g != tuning:
		// CAM writes such pairs as G71 G710. The last counts.
		if g == motionGroup || g == oneShot {
			in.fail(groupTwice, message.New("sinumerik.same-group", other, name))
		}
		in.warn(message.New("sinumerik.same-group", other, name))
	}
	in.block.codes[g], in.block.coded = name, true
}

func (in *interpreter) reportLeftOvers() {
	for _, w := range in.block.words {
		switch {
		case w.taken:
		case w.name == "H":
			in.warn(message.New("sinumerik.h-word"))
		case w.name == "ADIS" || w.name == "ADISPOS" || w.name == "CTOL":
			in.say(message.New("explain.selects", message.New("explain.meaning", w.name, meaningOf["SOFT"])))
		case len(w.name) == 1 && strings.ContainsAny(w.name, "ABC") && w.number == 0:
			// CAM for five axes sends them to zero, which is where a machine without them is.
			if key := (dialect.Warning{Key: w.name}); !in.warned[key] {
				in.warned[key] = true
				in.emit(stream.Warning).Message = message.New("sinumerik.axis-at-zero", w.name)
			}
		case len(w.name) == 1 && strings.ContainsAny(w.name, "ABCUVW") || w.name == "Y" && in.lathe:
			in.fail(stream.Unsupported, message.New("sinumerik.no-axis", w.name, w.number))
		default:
			in.fail(syntaxError, message.New("sinumerik.left-over", w.name))
		}
	}
}
