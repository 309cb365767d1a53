package klartext

import (
	"slices"
	"strings"

	"cavaco/core/dialect/klartext/internal/fk"
	"cavaco/core/geom"
	"cavaco/core/message"
	"cavaco/core/stream"
)

// maxReference is how many moves back an FK block may refer.
const maxReference = 64

// freeContour is the state of FK programming.
type freeContour struct {
	pole *geom.Vec2
	// solved has the curves of the section at hand that are still to be run, by their lines.
	// One that a drawing cannot have yet is nil.
	solved map[int]*geom.Curve
	recent [maxReference]struct {
		block int
		curve geom.Curve
	}
	moves int
}

func (f *freeContour) note(block int, curve geom.Curve) {
	r := &f.recent[f.moves%maxReference]
	r.block, r.curve = block, curve
	f.moves++
}

func (in *interpreter) freePole() {
	in.readWords()
	at, _ := in.target(in.position())
	in.free.pole = new(in.plane.Flat(at))
}

// freeSelect has been used when its section was solved.
func (in *interpreter) freeSelect() { in.whole("FSELECT", in.operand(), 1, 9999) }

// ofMove are the words of an FK block that say how to move, and not where.
var ofMove = strings.Fields("F FU FZ FMAX FAUTO RL RR")

// freeElement is an FL, FLT, FC or FCT block. The first of a section solves them all.
func (in *interpreter) freeElement(m *motion) {
	if _, solved := in.free.solved[in.place.Line]; !solved {
		in.solveSection()
	}
	curve := in.free.solved[in.place.Line]
	delete(in.free.solved, in.place.Line)
	if in.words = in.words[:0]; in.everyMove || in.run.Typed {
		in.fail(message.New("tnc.free-not-here"))
	}
	if curve != nil {
		curve.From = in.plane.Flat(m.path.From.Linear())
		m.path.Follow(in.plane, *curve)
		m.goes, m.how.Enters, in.slip = true, !curve.IsArc(), geom.Vec{}
	}
}

func (in *interpreter) solveSection() {
	section := fk.Section{Start: in.plane.Flat(in.position()), Heading: in.headingIn(in.plane), Earlier: map[int]geom.Curve{}}
	for i := max(0, in.free.moves-maxReference); i < in.free.moves; i++ {
		r := &in.free.recent[i%maxReference]
		section.Earlier[r.block] = r.curve
	}
	var places []stream.Place
	section.Elements, places = in.readSection()
	if in.free.solved = map[int]*geom.Curve{}; in.failed() {
		return
	}
	result := fk.Solve(section)
	for i, e := range result.Elements {
		if in.free.solved[places[i].Line] = nil; e.Status == fk.Fixed && len(e.Curves) > 0 && (i == 0 || in.free.solved[places[i-1].Line] != nil) {
			in.free.solved[places[i].Line] = &e.Curves[0]
		}
	}
	if in.reading != nil && !in.reading.outline {
		in.reading.unsolved(in, &result, places)
	} else if result.Fault != nil {
		in.alarm(stream.Invalid, places[result.FaultAt], result.Fault)
	}
}

// readSection reads on from the current block for as long as the contour is free.
func (in *interpreter) readSection() (elements []fk.Element, places []stream.Place) {
	const most = 5000
	s, words, place, pole := in.s, in.words, in.place, in.free.pole
	defer func() { in.s, in.words, in.place, in.free.pole = s, words, place, pole }()
	for at, b, more := in.running().at, in.block, true; more && len(elements) < most && !in.failed(); more = at.next(&b) {
		in.s, in.words, in.place = scanner{text: b.Code}, nil, at.place(&b)
		switch head := in.s.name(); {
		case b.Code == "" || head == "RND" || head == "CHF" || head == "M" || in.skips(&b):
		case head == "FPOL":
			in.freePole()
		case head == "FSELECT":
			elements[len(elements)-1].Select = in.whole(head, in.operand(), 1, 9999)
		case slices.Contains([]string{"FL", "FLT", "FC", "FCT"}, head):
			e := fk.Element{Block: b.Number, Arc: head[1] == 'C', Tangent: len(head) == 3, Pole: in.free.pole, Words: in.freeWords()}
			elements, places = append(elements, e), append(places, in.place)
		default:
			return elements, places
		}
	}
	return elements, places
}

// unscaled are the FK words that are no lengths.
var unscaled = strings.Fields("PA IPA AN IAN CCA CCPA ICCPA RX RY RPR RPA RAN PAR RCCX RCCY RCCPR RCCPA")

func (in *interpreter) freeWords() map[string]float64 {
	words := map[string]float64{}
	in.readWords()
	var ofM []string
	for _, w := range slices.Clone(in.words) {
		if slices.Contains(ofM, w.Name) {
			continue
		}
		_, twice := words[w.Name]
		switch ofM = nil; {
		case w.Name == "M":
			ofM = mArguments[int(in.valueOf(w))]
		case twice && w != Word{"R", "0"}:
			in.refuse(message.New("tnc.stray-word", w))
		case slices.Contains(ofMove, w.Name) || w == Word{"R", "0"}:
		case w.Name == "DR" || w.Name == "CLSD":
			words[w.Name] = in.direction(w.Name)
		case slices.Contains(unscaled, w.Name):
			words[w.Name] = in.valueOf(w)
		default:
			words[w.Name] = in.valueOf(w) * in.unit()
		}
	}
	return words
}
