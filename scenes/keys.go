package scenes

import (
	"image/color"
	"math"
	"slices"
	"strconv"
	"strings"

	"cavaco/core/message"
	"cavaco/core/panel"
	"cavaco/core/panel/tape"
	"cavaco/game"
	"cavaco/game/ui"
)

type keyFace = color.RGBA

var (
	keyGrey   = ui.RGB(0xe2e4e7)
	keyBlue   = ui.RGB(0xb3bbc7)
	keyYellow = ui.RGB(0xf3e3a9)
	keyOrange = ui.RGB(0xf5a01e)
	keyBlack  = ui.RGB(0x1b1e23)
	knobBlack = ui.RGB(0x23262b)
	lampGreen = ui.RGB(0x16a34a)
	lampRed   = ui.RGB(0xdc2626)
	chrome    = ui.RGB(0x9aa1ab)
)

// round is a radius that makes any square a disc.
const round = 1000

// touched is a colour as the pointer leaves it.
func touched(face keyFace, hovered, held bool) keyFace {
	switch {
	case held:
		return ui.Lighter(face, -0.2)
	case hovered:
		return ui.Lighter(face, 0.18)
	default:
		return face
	}
}

// keyControl wires a key of the panel to a place.
func (s *Station) keyControl(r ui.Rect, name string) (ui.Control, panel.Key) {
	keys := s.panel.Keys()
	key := keys[slices.IndexFunc(keys, func(k panel.Key) bool { return k.Name == name })]
	control := ui.Control{ID: name, Rect: r, Key: name, Label: name, Help: s.say(key.Help), Latches: key.Lit != nil}
	if key.Release != nil {
		control.Release = func() {
			if s.give(tape.Input{Verb: tape.Release, Name: name}) {
				key.Release()
			}
		}
	}
	control.On = control.Latches && key.Lit()
	if knob := key.Knob; knob != nil {
		control.Value, control.Min, control.Max = *knob.Value, knob.Min, knob.Max
		control.Adjust = func(steps int) {
			if s.give(tape.Input{Verb: tape.Turn, Name: name, N: steps}) {
				knob.Turn(steps)
			}
		}
	} else {
		control.Press = func() { s.act(tape.Input{Verb: tape.Press, Name: name}, key.Press) }
	}
	return control, key
}

// offerKey gives the key, its colour, and whether it is lit and held.
func (s *Station) offerKey(f *game.Frame, r ui.Rect, name string, plain keyFace) (key panel.Key, face keyFace, lit, held bool) {
	control, key := s.keyControl(r, name)
	hovered, held := f.Offer(control)
	return key, touched(plain, hovered, held), control.On, held
}

// drawCap paints a flat key, and gives its place as it is pressed.
func drawCap(f *game.Frame, r ui.Rect, face keyFace, held bool) ui.Rect {
	f.Box(ui.Rect{X: r.X, Y: r.Y + 2, W: r.W, H: r.H}, ui.Style{Fill: ui.RGB(0x17191d), Radius: 4})
	if held {
		r.Y += 2
	}
	f.Box(r, ui.Style{Fill: ui.Lighter(face, 0.25), Lower: ui.Lighter(face, -0.08), Radius: 4})
	return r
}

// drawKey paints a flat key, with its lamp if it has one.
func (s *Station) drawKey(f *game.Frame, r ui.Rect, name string, plain keyFace, size float64) {
	key, face, lit, held := s.offerKey(f, r, name, plain)
	r = drawCap(f, r, face, held)
	font, legend := ui.Font{Family: ui.Strong, Size: size, Color: lcdInk, Align: ui.Middle}, legendOf(name)
	if plain == keyBlack {
		font.Color = white
	}
	if key.Lit != nil {
		// Unlit, the lamp is an empty slot.
		lamp := ui.Style{Border: ui.RGB(0x8a9099), Width: 1, Radius: round}
		if lit {
			lamp.Fill, lamp.Border = ui.RGB(0x16c956), ui.RGB(0x0b6b31)
		}
		strip := r.TakeTop(r.H / 6)
		f.Box(ui.Rect{X: strip.Center().X - 1.5*strip.H, Y: strip.Y + 2, W: 3 * strip.H, H: strip.H - 1}, lamp)
	}
	switch {
	case key.Shifted != "":
		f.Text(ui.Rect{X: r.X + 3, Y: r.Y + 1, W: r.W, H: r.H / 3}, ui.Font{Size: r.H / 3.2, Color: ui.RGB(0x3f4650)}, key.Shifted)
		if r.TakeTop(r.H / 6); len(name) > 1 {
			font.Size *= 0.75
		}
	case len([]rune(legend)) == 1 && size < r.H/2.7:
		font.Size *= 1.6
	}
	drawLegend(f, r, font, legend, r.W > 2*r.H)
}

func legendOf(name string) string {
	if legend, ok := legends[name]; ok {
		return legend
	}
	return name
}

// drawLegend paints a name in the middle of a rectangle, on one line or else folded
// at its last space. It is made smaller if it would not fit.
func drawLegend(f *game.Frame, r ui.Rect, font ui.Font, name string, oneLine bool) {
	lines := []string{name}
	if at := strings.LastIndexByte(name, ' '); at > 0 && !oneLine {
		lines = []string{name[:at], name[at+1:]}
	}
	for _, line := range lines {
		for f.Measure(font, line) > r.W-2 && font.Size > 3 {
			font.Size = math.Ceil(2*font.Size-1) / 2
		}
	}
	pitch := font.Size + 1
	for i, line := range lines {
		f.Text(ui.Rect{X: r.X, Y: r.Center().Y + pitch*(float64(i)-float64(len(lines))/2), W: r.W, H: pitch}, font, line)
	}
}

// labelled paints a round control's name under it, and gives the square above.
func labelled(f *game.Frame, slot ui.Rect, name string) ui.Rect {
	if legend := legendOf(name); legend != "" {
		font := ui.Font{Family: ui.Strong, Size: max(slot.H/8.6, min(7.5, slot.H/5.5)), Color: ui.Ink, Align: ui.Middle}
		lines := 1 + min(1, strings.Count(legend, " "))
		if len(legend) > len("STEP") || legend == "LOCK" {
			lines = 2
		}
		drawLegend(f, slot.TakeBottom(float64(lines)*font.Size+5), font, legend, false)
	}
	return ui.Square(slot.Center(), min(slot.W, slot.H)-2)
}

// drawPushButton paints a round button. Lit, it glows and shows a bright core.
func (s *Station) drawPushButton(f *game.Frame, slot ui.Rect, name string, plain keyFace) {
	r := labelled(f, slot, name)
	r = r.Inset(r.W / 9)
	_, face, lit, _ := s.offerKey(f, r, name, plain)
	if lit {
		face = ui.Lighter(face, 0.25)
		f.Box(r.Inset(-4), ui.Style{Border: face, Width: 2, Radius: round})
	}
	f.Box(r, ui.Style{Fill: face, Lower: ui.Lighter(face, -0.25), Border: chrome, Width: r.W / 13, Radius: round})
	if lit {
		f.Box(r.Inset(r.W/3), ui.Style{Fill: ui.Lighter(face, 0.85), Radius: round})
	}
}

// drawEmergency paints the mushroom button. Latched, it sits lower and shows a bar.
func (s *Station) drawEmergency(f *game.Frame, slot ui.Rect, name string) {
	r := labelled(f, slot, name)
	_, face, latched, _ := s.offerKey(f, r, name, lampRed)
	f.Box(r, ui.Style{Fill: ui.RGB(0xfacc15), Radius: round})
	knob := r.Inset(r.W / 14)
	if latched {
		knob, face = r.Inset(r.W/6), ui.Lighter(face, -0.25)
	}
	f.Box(knob, ui.Style{Fill: ui.Lighter(face, 0.1), Lower: ui.Lighter(face, -0.3), Border: ui.Lighter(face, -0.45), Width: 1.5, Radius: round})
	if c := r.Center(); latched {
		f.Stroke(ui.Point{X: c.X - r.W/6, Y: c.Y}, ui.Point{X: c.X + r.W/6, Y: c.Y}, r.W/13, white)
	}
}

// around is a point of a dial: turns go clockwise from the top, and reach is 1 at the rim.
func around(dial ui.Rect, turns, reach float64) ui.Point {
	sin, cos := math.Sincos(2 * math.Pi * turns)
	return ui.Point{X: dial.Center().X + reach*dial.W/2*sin, Y: dial.Center().Y - reach*dial.W/2*cos}
}

func drawDial(f *game.Frame, r ui.Rect, face keyFace) {
	f.Box(r, ui.Style{Fill: ui.Lighter(face, 0.15), Lower: face, Border: ui.RGB(0x6b727c), Width: 1.5, Radius: round})
}

// drawKeySwitch paints a switch whose key points at 0 or at 1.
func (s *Station) drawKeySwitch(f *game.Frame, slot ui.Rect, name string) {
	r := labelled(f, slot, name)
	_, face, on, _ := s.offerKey(f, r, name, knobBlack)
	drawDial(f, r.Inset(r.W/6), face)
	font, turns, ink := ui.Font{Family: ui.Strong, Size: r.W / 5.5, Color: ui.Quiet, Align: ui.Middle}, -0.125, chrome
	if on {
		turns, ink = 0.125, ui.Accent
	}
	f.Text(ui.Square(around(r, -0.125, 1.02), font.Size), font, "0")
	f.Text(ui.Square(around(r, 0.125, 1.02), font.Size), font, "1")
	f.Stroke(around(r, turns, -0.3), around(r, turns, 0.58), r.W/8, ink)
}

// drawKnob paints a rotary switch, with its value on it and its two ways beside it.
func (s *Station) drawKnob(f *game.Frame, slot ui.Rect, name string) {
	r := labelled(f, slot, name)
	key, face, _, _ := s.offerKey(f, ui.Rect{X: slot.X + 1, Y: r.Y, W: slot.W - 2, H: r.H}, name, knobBlack)
	knob, sweep, text := key.Knob, 0.75, strconv.Itoa(*key.Knob.Value)+"%"
	if knob.Labels != nil {
		sweep, text = 0.35, knob.Labels[*knob.Value]
	}
	turns := func(value int) float64 { return sweep * (float64(value-knob.Min)/float64(knob.Max-knob.Min) - 0.5) }
	for value := knob.Min; value <= knob.Max; value += knob.Step {
		mark := ui.Square(around(r, turns(value), 0.94), 3)
		if value == 100 {
			mark = mark.Inset(-1)
		}
		f.Box(mark, ui.Style{Fill: chrome, Radius: round})
	}
	drawDial(f, r.Inset(r.W/11), face)
	f.Stroke(around(r, turns(*knob.Value), 0.56), around(r, turns(*knob.Value), 0.74), 3, white)
	f.Text(r, ui.Font{Family: ui.Strong, Size: r.W / 5.2, Color: ui.Ink, Align: ui.Middle}, text)
	drawWays(f, r, r.W/4.4)
}

func drawWays(f *game.Frame, r ui.Rect, size float64) {
	sign := ui.Font{Size: size, Color: ui.Quiet, Align: ui.Middle}
	f.Text(ui.Square(ui.Point{X: r.X + 3, Y: r.Y + r.H - 5}, size), sign, "−")
	f.Text(ui.Square(ui.Point{X: r.X + r.W - 3, Y: r.Y + r.H - 5}, size), sign, "+")
}

const wheelMarks = 100

func (s *Station) drawWheel(f *game.Frame, r ui.Rect, name string) {
	hovered, held := f.Offer(ui.Control{
		ID: name, Rect: r, Key: name, Label: name, Help: s.say(message.New("key.wheel")), Value: s.wheel, Max: wheelMarks - 1, Marks: wheelMarks,
		Adjust: func(marks int) {
			s.wheel = ((s.wheel+marks)%wheelMarks + wheelMarks) % wheelMarks
			s.act(tape.Input{Verb: tape.Wheel, N: marks}, func() *message.Message { return s.panel.Wheel(marks) })
		},
	})
	drawDial(f, r, touched(knobBlack, hovered, held))
	turns := float64(s.wheel) / wheelMarks
	for i := range 20 {
		f.Stroke(around(r, turns+float64(i)/20, 0.86), around(r, turns+float64(i)/20, 0.94), 1, chrome)
	}
	f.Box(ui.Square(around(r, turns, 0.58), r.W/5.5), ui.Style{Fill: ui.Lighter(chrome, 0.4), Lower: chrome, Radius: round})
	f.Text(r, ui.Font{Family: ui.Strong, Size: r.W / 8, Color: ui.Quiet, Align: ui.Middle}, strconv.Itoa(s.wheel))
	drawWays(f, r, r.W/7)
}
