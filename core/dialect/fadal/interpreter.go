package fadal

import (
	"math"
	"slices"

	"cavaco/core/dialect"
	"cavaco/core/geom"
	"cavaco/core/internal/contour"
	"cavaco/core/message"
	"cavaco/core/stream"
)

// interpreter is one program being read. A block's operations gather in staged, and go on only when the
// whole block has proved sound. It reads ahead of the machine, so it has tables of its own, and the
// control's follow as the machine comes to each block.
type interpreter struct {
	Tables
	modal
	control *Control
	run     dialect.Run
	shelf   shelf
	calls   []call
	contour *contour.Builder
	serials map[string]int

	at      geom.Pose // the programmed point, in machine coordinates
	applied float64   // the length offset that it includes
	loaded  int
	angles  angles

	lines  dialect.Memo[scanned]
	block  block
	place  stream.Place
	staged []staged
	// moved is true if the block has a move, and drains if nothing may wait for the next one.
	moved, drains bool
	// then is the rest of a block, for when the machine has caught up.
	then    func()
	meter   dialect.Meter
	last    *stream.Op // the End or the Alarm, once there is one
	display *stream.State
	warned  dialect.Warned
	account account
	// These tell the variables and parameters that a macro has set.
	assignedV [Variables + 1]bool
	assignedR [10]bool
}

type staged struct {
	op  stream.Op
	how contour.Treatment
}

func (in *interpreter) Next(op *stream.Op) {
	for !in.contour.Next(op) {
		if in.last != nil {
			*op = *in.last
			return
		}
		in.staged, in.moved, in.drains = in.staged[:0], false, false
		if then := in.then; then != nil {
			in.then = nil
			then()
		} else if line, ok := in.readLine(); ok {
			in.execute(line)
		}
		in.commit()
	}
}

// emit stages an operation of the current block, for the caller to complete.
func (in *interpreter) emit(kind stream.Kind) *stream.Op {
	op := &dialect.Extend(&in.staged).op
	op.Kind, op.Place = kind, in.place
	return op
}

func (in *interpreter) execute(line *scanned) {
	in.emit(stream.Block)
	g, m := in.block.g[:0], in.block.m[:0]
	in.block = block{}
	if in.block.g, in.block.m, in.block.comment = g, m, line.Comment; in.run.Listen != nil {
		in.account = account{code: line.Code, since: in.account.since}
	}
	if line.macro() {
		in.runMacro(line.Code[1:])
	} else if in.readWords(line); !in.failed() {
		in.setModes()
		in.beforeMove()
		in.act()
		in.afterMove()
		in.follow()
		for _, w := range in.block.words {
			if w != nil && !in.block.taken[w.letter-'A'] {
				in.warn(message.New("fanuc.unused", w.text))
			}
		}
	}
	if home := in.control.Home(); in.display == nil || in.display.Own != in.shown || in.display.Zero.Linear() != in.zero(home, &in.Tables) {
		in.display = in.state(home, &in.Tables)
	}
	in.staged[0].op.State = in.display
	if why := in.meter.Spend(1+len(in.staged)/8, in.run.MaxBlocks); why != nil {
		in.fail(stream.Limit, why)
	}
	if in.run.Listen != nil {
		in.tell()
	}
}

func (in *interpreter) readWords(line *scanned) {
	if !line.worded {
		line.words, line.fault = appendWords(line.words, line.Code, &in.r)
		line.worded = true
	}
	b, words := &in.block, line.words
	if line.fault != nil {
		in.invalid(line.fault)
	}
	// Words take the parameters as they were before the block.
	for i := range words {
		if w := &words[i]; w.parameter != nil {
			w.value = w.sign * *w.parameter
		}
	}
	for i := range words {
		w := &words[i]
		switch {
		case w.letter == 'G':
			in.addG(w)
		case w.letter == 'A' || w.letter == 'B':
			in.unsupported(w.text)
		case w.letter == 'M' && w.value != math.Trunc(w.value):
			in.unsupported(w.text)
		case w.letter == 'M':
			b.m = append(b.m, int(w.value))
		case w.letter == 'R' && b.r[w.index] != nil:
			in.invalid(message.New("fadal.twice", b.r[w.index].text, w.text))
		case w.letter == 'R':
			if b.r[w.index], in.r[w.index], in.known[w.index] = w, w.value, true; w.signless {
				in.warn(message.New("fadal.r-sign", w.text, w.value))
			}
		case w.letter == 'O':
			in.invalid(message.New("fanuc.letter-o", line.Code))
		case w.letter == 'C' || w.letter == 'N' || w.letter >= 'U' && w.letter <= 'W':
			in.invalid(message.New("fanuc.no-such-axis", w.text))
		case b.has(w.letter):
			in.invalid(message.New("fadal.twice", b.words[w.letter-'A'].text, w.text))
		default:
			b.words[w.letter-'A'] = w
		}
	}
}

func (in *interpreter) addG(w *word) {
	code := w.code()
	row, known := gCodes[code]
	switch other, again := in.block.code(row.group); {
	case slices.Contains(unbuilt, code):
		in.unsupported(w.text)
	case !known:
		in.invalid(message.New("fanuc.unknown-g", w.text))
	case again && other != code && row.group != noGroup:
		in.invalid(message.New("fadal.twice", other, w.text))
	default:
		in.block.g = append(in.block.g, code)
	}
}

// value takes a word, which is 0 if the block lacks it.
func (in *interpreter) value(letter byte) float64 {
	if in.block.taken[letter-'A'] = true; !in.block.has(letter) {
		return 0
	}
	return in.block.words[letter-'A'].value
}

// length takes a word, in mm.
func (in *interpreter) length(letter byte) float64 {
	if w := in.block.words[letter-'A']; w != nil && w.plain && w.value != 0 {
		in.warn(message.New("fadal.no-point", w.text, dialect.Size(w.value, in.inch())))
	}
	return in.value(letter) * in.unit()
}

// amount takes a word that cannot be negative.
func (in *interpreter) amount(letter byte) float64 {
	v := in.value(letter)
	if v < 0 {
		in.invalid(message.New("fanuc.minus", in.block.words[letter-'A'].text))
	}
	return math.Abs(v)
}

// count takes a whole number of a range. After an alarm it is the least.
func (in *interpreter) count(letter byte, least, most int) int {
	v := in.value(letter)
	switch {
	case !in.block.has(letter):
		in.invalid(message.New("fanuc.word-needed", string(rune(letter)), least, most))
	case v != math.Trunc(v) || v < float64(least) || v > float64(most):
		in.invalid(message.New("fadal.whole", in.block.words[letter-'A'].text, least, most))
	default:
		return int(v)
	}
	return least
}

// commit hands a sound block's operations on.
func (in *interpreter) commit() {
	report := func(fault *contour.Fault) {
		if fault != nil {
			in.place = fault.Place
			in.invalid(fault.Message)
		}
	}
	for i := 0; i < len(in.staged) && !in.failed(); i++ {
		report(in.contour.Add(&in.staged[i].op, in.staged[i].how))
	}
	if !in.failed() && (in.last != nil || in.drains) {
		report(in.contour.Finish())
	}
	if in.failed() {
		in.contour.Abandon()
	}
}

// fail raises an alarm on the current block. Only the first counts, so the code that follows may run on.
func (in *interpreter) fail(code string, why *message.Message) {
	if !in.failed() {
		in.last = &stream.Op{Kind: stream.Alarm, Place: in.place, Name: code, Message: why}
	}
}

func (in *interpreter) failed() bool { return in.last != nil && in.last.Kind == stream.Alarm }

// invalid is any mistake: the control words its alarms, and does not number them.
func (in *interpreter) invalid(why *message.Message) { in.fail(stream.Invalid, why) }

func (in *interpreter) unsupported(what any) {
	in.fail(stream.Unsupported, message.New("unsupported", what))
}

// warn tells of something that the control takes, but that is probably not meant. A loop gives each warning once.
func (in *interpreter) warn(why *message.Message) { in.warnAt(in.place, why) }

func (in *interpreter) warnOnce(why *message.Message) { in.warnAt(stream.Place{}, why) }

func (in *interpreter) warnAt(place stream.Place, why *message.Message) {
	if in.warned.First(place, why.Key) {
		in.emit(stream.Warning).Message = why
	}
}
