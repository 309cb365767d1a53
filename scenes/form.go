package scenes

import (
	"math"
	"strconv"
	"strings"

	"cavaco/core/message"
	"cavaco/game"
	"cavaco/game/ui"
)

// labelWidth is that of the names at the left of a form's rows.
const labelWidth = 134

// formEntry is the value that is being typed into a form.
type formEntry struct {
	id, text string
	longest  int
	// take is given a text that is not empty.
	take func(string)
	// fault is why the last one was not taken. Once it has been told, the next press clears it.
	fault, told *message.Message
	presses     int
}

func (e *formEntry) commit() {
	text, take := strings.TrimSpace(e.text), e.take
	if e.id, e.text = "", ""; text != "" {
		take(text)
	}
}

// follow takes what is typed as the pointer goes down elsewhere. The form is then laid out with that value before the press acts.
func (e *formEntry) follow(f *game.Frame) {
	if id, presses := f.Pressed(); presses != e.presses {
		if e.presses = presses; e.fault == e.told {
			e.fault = nil
		}
		if id != e.id {
			e.commit()
		}
	}
	e.told = e.fault
}

func (e *formEntry) key(event ui.Event) {
	switch {
	case e.id == "":
	case event.Kind == ui.Typing && len(e.text) < e.longest:
		e.text, e.fault = e.text+event.Text, nil
	case event.Text == "Backspace" && e.text != "":
		runes := []rune(e.text)
		e.text = string(runes[:len(runes)-1])
	case event.Text == "Enter":
		e.commit()
	}
}

// form lays rows out down an area. changed hears of each change.
type form struct {
	*Station
	f       *game.Frame
	area    ui.Rect
	entry   *formEntry
	changed func()
}

func (s *Station) newForm(f *game.Frame, entry *formEntry, changed func()) *form {
	entry.follow(f)
	return &form{Station: s, f: f, entry: entry, changed: changed}
}

// does makes a press of a change. A number that is being typed is taken first.
func (m *form) does(change func()) func() {
	return func() {
		m.entry.commit()
		change()
		m.changed()
	}
}

// row writes a name, and gives the area beside it, from which the row is to be taken.
func (m *form) row(label *message.Message) *ui.Rect {
	m.area.TakeTop(4)
	m.f.Text(ui.Rect{X: m.area.X, Y: m.area.Y, W: labelWidth - 6, H: stripHeight - 5}, ui.Body.In(ui.Quiet), m.say(label))
	return &ui.Rect{X: m.area.X + labelWidth, Y: m.area.Y, W: m.area.W - labelWidth, H: m.area.H}
}

func (m *form) buttons(label *message.Message, controls ...ui.Control) {
	rest := m.row(label)
	flow(m.f, rest, controls...)
	m.area.TakeTop(rest.Y - m.area.Y)
}

func (m *form) option(id string, label *message.Message, on bool, change func()) ui.Control {
	return m.choice(id, label, nil, on, m.does(change))
}

// number is a row with a value to type, or to step.
func (m *form) number(id string, label *message.Message, value, step float64, set func(float64)) {
	strip := m.row(label).TakeTop(stripHeight - 5)
	m.area.TakeTop(stripHeight)
	stepper := func(name, sign string, by float64) {
		m.f.Button(ui.Control{ID: id + name, Rect: strip.TakeLeft(32), Label: sign, Press: m.does(func() { set(math.Round((value+by)*1000) / 1000) })})
	}
	stepper("-less", "−", -step)
	m.field(id, label, strip.TakeLeft(96), strconv.FormatFloat(math.Round(value*1000)/1000, 'f', -1, 64), 10, func(text string) {
		if v, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64); err == nil && math.Abs(v) < 1e6 {
			set(v)
		} else {
			m.entry.fault = message.New("form.not-number", text)
		}
	})
	stepper("-more", "+", step)
}

// field shows a value until another is typed in its place.
func (m *form) field(id string, label *message.Message, box ui.Rect, text string, longest int, take func(string)) {
	box, font, style := box.Inset(1), ui.Body.At(ui.Middle), ui.Style{Fill: ui.Backdrop, Border: ui.Raised, Width: 1, Radius: 4}
	m.f.Offer(ui.Control{ID: id, Rect: box, Label: m.say(label) + " " + text, Types: true, Press: func() {
		m.entry.commit()
		m.editor.focused = false
		m.entry.id, m.entry.longest, m.entry.take = id, longest, func(text string) { take(text); m.changed() }
	}})
	if m.entry.id == id {
		if style.Border, font.Color = ui.Accent, ui.Quiet; m.entry.text != "" {
			text, font.Color = m.entry.text, ui.Ink
		}
		typeInto(m.f, box, m.say(label), m.entry.text, m.entry.commit)
	}
	m.f.Box(box, style)
	m.f.Text(box, font, text)
}

// typeInto gives a box the keyboard, until that is taken elsewhere.
func typeInto(f *game.Frame, box ui.Rect, label, typed string, left func()) {
	f.Field = game.Field{Label: label, Active: true, Area: box, Caret: box, Lines: typed}
	f.FieldEvents = func(e ui.Event) {
		if e.Kind == ui.FieldBlur {
			left()
		}
	}
}

func (m *form) paragraph(text string, ink colour) {
	m.area.TakeTop(4)
	for _, line := range m.f.Wrap(ui.Body, text, m.area.W) {
		m.f.Text(m.area.TakeTop(lineHeight), ui.Body.In(ink), line)
	}
}

// notice takes its room from the foot of an area. It has none if there is nothing to say.
func (m *form) notice(r *ui.Rect, what error, ink colour) {
	if what != nil {
		m.f.Page.Notes = m.language.Explain(what)
		m.area = r.TakeBottom(lineHeight*float64(len(m.f.Wrap(ui.Body, m.f.Page.Notes, r.W))) + 10)
		m.paragraph(m.f.Page.Notes, ink)
	}
}
