package ui

import (
	"math"
	"slices"
	"time"

	"cavaco/core/geom"
)

// Control is something that a user can work. The page mirrors each one that has
// a Label, for keyboards and screen readers.
type Control struct {
	ID   string
	Rect Rect
	// Key is the name of a key of the machine's panel. It acts as it goes down, as a
	// real one does; other buttons act when let go.
	Key         string
	Label, Help string
	// Latches is true for a control that stays On.
	Latches, On bool
	// Current marks the one that a lesson wants pressed next.
	Current bool
	// Value, Min and Max describe a control that has Adjust.
	Value, Min, Max int

	Press func()
	// Release, if there is one, follows every Press of a Key.
	Release func()
	Adjust  func(steps int)
	// Marks makes a control with Adjust a wheel: dragging round it gives so many steps a turn.
	Marks int
	Drag  func(Gesture)
	// Tap hears where a control was let go of, if it was not dragged.
	Tap func(at Point)
	// Grab hears a pointer go down and move on. If there is a Drag too, that and Tap keep the
	// wheel and fingers.
	Grab func(Grip)
	// Types is true if a press gives it the keyboard, which a touch screen must then bring up.
	Types bool
}

// Gesture is one step of a drag, a pinch or a turn of the wheel.
type Gesture struct {
	At, Moved Point
	// Second is a drag with the other button, with Shift, or with two fingers.
	Second bool
	// Pinch is the factor by which two fingers have spread, and 1 otherwise.
	Pinch float64
	// Wheel is in notches, positive away from the user.
	Wheel float64
}

// EventKind tells what an Event is.
type EventKind uint8

const (
	Down EventKind = iota
	Move
	Up
	Cancel // the pointer is gone, or the window has lost the focus
	Wheel
	// These come from the page's mirror of a control.
	Activate
	Focus
	// Typing has Text from the keyboard, and Keystroke the name of a key that types none.
	Typing
	Keystroke
	// These are for a text field alone. Composing has the Text of an accent or a word that is
	// not yet complete. The other two are the keyboard's focus coming and going.
	Composing
	FieldFocus
	FieldBlur
)

// Event is one input.
type Event struct {
	Kind    EventKind
	Time    time.Time
	Pointer int
	At      Point // in device pixels
	Second  bool
	Touch   bool
	Amount  float64 // of Wheel, in notches; of Activate, in steps, or 0 to press
	Control string  // for Activate and Focus; Down and Up may name one too
	Text    string
	// Ctrl and Shift go with a Keystroke for a text field.
	Ctrl, Shift bool
}

// grip is a pointer that is down on a control.
type grip struct {
	pointer  int
	control  string
	from, at Point
	second   bool
	dragged  bool
	grabs    bool
	release  func()
}

type input struct {
	controls   []Control
	grips      []grip
	hover      string
	hoverSince time.Time
	focus      string
	wheel      float64 // notches that do not yet make a step
	last       lastPress
}

// Offer adds a control to the frame, over those before it. It reports whether a
// pointer is over it and whether one holds it down.
func (c *Canvas) Offer(control Control) (hovered, held bool) {
	// What has been scrolled out of sight is left to the keyboard.
	if whole := c.Device(control.Rect); c.clip != c.Image.Rect && !whole.In(c.clip) {
		seen := whole.Intersect(c.clip)
		control.Rect = Rect{float64(seen.Min.X) / c.Scale, float64(seen.Min.Y) / c.Scale, float64(seen.Dx()) / c.Scale, float64(seen.Dy()) / c.Scale}
	}
	c.controls = append(c.controls, control)
	return c.hover == control.ID, c.Held(control.ID)
}

// Held reports whether a pointer is down on a control.
func (in *input) Held(id string) bool {
	return slices.ContainsFunc(in.grips, func(g grip) bool { return g.control == id })
}

// Controls are those of the frame.
func (in *input) Controls() []Control { return in.controls }

// Hovered is the control under the mouse, or an empty one.
func (in *input) Hovered() Control { return in.find(in.hover) }

func (in *input) find(id string) Control {
	if i := slices.IndexFunc(in.controls, func(c Control) bool { return c.ID == id }); i >= 0 {
		return in.controls[i]
	}
	return Control{}
}

func (in *input) under(at Point) Control {
	for _, control := range slices.Backward(in.controls) {
		if control.Rect.Holds(at) {
			return control
		}
	}
	return Control{}
}

// Handle passes an event to the controls of the last frame.
func (c *Canvas) Handle(e Event) {
	at := Point{e.At.X / c.Scale, e.At.Y / c.Scale}
	held := slices.IndexFunc(c.grips, func(g grip) bool { return g.pointer == e.Pointer })
	switch e.Kind {
	case Down:
		c.press(e, at)
	case Move:
		if held >= 0 {
			c.drag(held, at)
		} else if over := c.under(at).ID; over != c.hover && !e.Touch {
			c.hover, c.hoverSince = over, e.Time
		}
	case Up:
		if held >= 0 {
			c.release(held, at)
		}
		if e.Touch {
			c.hover = ""
		}
	case Cancel:
		c.LetGo()
		c.hover = ""
	case Wheel:
		control := c.under(at)
		// A button that lies on something that scrolls does not keep the wheel from it.
		for i := len(c.controls) - 1; i >= 0 && control.Drag == nil && control.Adjust == nil && control.Label != ""; i-- {
			if c.controls[i].Rect.Holds(at) {
				control = c.controls[i]
			}
		}
		c.turnWheel(control, at, e.Amount)
	case Activate:
		c.last.note(e.Control, at, e.Time)
		if control := c.find(e.Control); e.Amount != 0 && control.Adjust != nil {
			control.Adjust(int(e.Amount))
		} else if control.Press != nil {
			if control.Press(); control.Release != nil {
				control.Release()
			}
		}
	case Focus:
		c.focus = e.Control
	}
}

// LetGo ends every grip, so that no key stays held.
func (in *input) LetGo() { in.drop(func(grip) bool { return true }) }

func (in *input) drop(which func(grip) bool) {
	for _, g := range in.grips {
		if which(g) && g.release != nil {
			g.release()
		}
	}
	in.grips = slices.DeleteFunc(in.grips, which)
}

func (in *input) press(e Event, at Point) {
	control := in.under(at)
	if e.Control != "" {
		control = in.find(e.Control)
	}
	in.drop(func(g grip) bool { return g.pointer == e.Pointer })
	in.last.note(control.ID, at, e.Time)
	if e.Second && control.Drag == nil {
		return
	}
	grabs := control.Grab != nil && (!e.Touch || control.Drag == nil)
	in.grips = append(in.grips, grip{pointer: e.Pointer, control: control.ID, from: at, at: at, second: e.Second, release: control.Release, grabs: grabs, dragged: grabs})
	if grabs {
		control.Grab(Grip{At: at, Clicks: in.last.clicks, Extend: e.Second})
	}
	// A tip would only be in the way of someone who has found the control.
	in.hoverSince = e.Time.Add(time.Hour)
	// A finger cannot hover, so one that stays on a button asks what it is.
	if e.Touch && control.Press != nil && control.Release == nil {
		in.hover, in.hoverSince = control.ID, e.Time
	}
	if control.Key != "" && control.Press != nil {
		control.Press()
	}
}

// dragStep is how far a drag goes for one step of a knob.
const dragStep = 14

func (in *input) drag(i int, at Point) {
	g, control := &in.grips[i], in.find(in.grips[i].control)
	gesture := Gesture{At: at, Moved: Point{at.X - g.at.X, at.Y - g.at.Y}, Second: g.second, Pinch: 1}
	for j, other := range in.grips {
		if j != i && other.control == g.control {
			// Two fingers move their midpoint, and zoom by their spread.
			spread := func(p Point) float64 { return max(1, math.Hypot(p.X-other.at.X, p.Y-other.at.Y)) }
			middle := Point{(at.X + other.at.X) / 2, (at.Y + other.at.Y) / 2}
			gesture = Gesture{At: middle, Moved: Point{gesture.Moved.X / 2, gesture.Moved.Y / 2}, Second: true, Pinch: spread(at) / spread(g.at)}
		}
	}
	g.at = at
	if g.grabs && control.Grab != nil {
		control.Grab(Grip{At: at})
	} else if control.Drag != nil {
		g.dragged = g.dragged || math.Hypot(at.X-g.from.X, at.Y-g.from.Y) > dragStep/2
		control.Drag(gesture)
	} else if control.Marks > 0 {
		g.turn(control)
	} else if steps := int((at.X - g.from.X - at.Y + g.from.Y) / dragStep); control.Adjust != nil && steps != 0 {
		g.from, g.dragged = Point{g.from.X + float64(steps)*dragStep, g.from.Y}, true
		control.Adjust(steps)
	}
}

// turn gives a wheel the marks that a drag round it has passed. The screen's Y goes
// down, so a growing angle is clockwise.
func (g *grip) turn(wheel Control) {
	c := wheel.Rect.Center()
	from, to := geom.Vec2{X: g.from.X - c.X, Y: g.from.Y - c.Y}, geom.Vec2{X: g.at.X - c.X, Y: g.at.Y - c.Y}
	mark := 2 * math.Pi / float64(wheel.Marks)
	// Near the middle a small move is a large angle.
	if steps := int(from.AngleTo(to) / mark); min(from.Len(), to.Len()) < wheel.Rect.W/8 {
		g.from = g.at
	} else if steps != 0 {
		from = from.Rotate(float64(steps) * mark)
		g.from, g.dragged = Point{c.X + from.X, c.Y + from.Y}, true
		wheel.Adjust(steps)
	}
}

func (in *input) release(i int, at Point) {
	g, control := in.grips[i], in.find(in.grips[i].control)
	in.drop(func(other grip) bool { return other.pointer == g.pointer })
	switch {
	case !control.Rect.Holds(at) || g.dragged:
	case control.Tap != nil:
		control.Tap(at)
	case control.Adjust != nil && at.X < control.Rect.Center().X:
		control.Adjust(-1)
	case control.Adjust != nil:
		control.Adjust(1)
	case control.Press != nil && control.Key == "":
		control.Press()
	}
}

func (in *input) turnWheel(control Control, at Point, notches float64) {
	if control.Drag != nil {
		control.Drag(Gesture{At: at, Pinch: 1, Wheel: notches})
	} else if control.Adjust != nil {
		steps, rest := math.Modf(in.wheel + notches)
		in.wheel = rest
		control.Adjust(int(steps))
	}
}
