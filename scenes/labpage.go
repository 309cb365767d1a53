//go:build !js

package scenes

import (
	"fmt"
	"image"

	"cavaco/core/bridge"
	"cavaco/core/geom"
	"cavaco/core/machine"
	"cavaco/core/message"
	"cavaco/core/render"
	"cavaco/game"
	"cavaco/game/ui"
)

// labPage is how the lab is shown. It takes the panel's place.
type labPage struct {
	entry  formEntry
	scroll ui.Scroll
	height float64
	view   picture
	twin   *twin
}

// twin is the simulated machine and its finished part, with the axes where the real one has them.
type twin struct {
	*machine.Machine
	now machine.Moment
}

func (t *twin) Now() machine.Moment { return t.now }

func (t *twin) follow(status bridge.Status) {
	if tool := t.Setup().Tools[status.Line.Tool]; status.Located {
		t.now.Tool, t.now.Pose = tool, status.Tip.Add(t.Setup().Origin).Add(geom.Vec{Z: tool.Length()}).Pose()
	}
}

func (p *labPage) show(m *machine.Machine) {
	p.twin = &twin{m, machine.Moment{Pose: m.Setup().Profile.Parked()}}
	p.view.scene = render.NewScene(m)
	p.view.scene.Follow(p.twin)
	p.view.scene.SetPath(&render.Path{})
	p.view.look(render.Iso, m)
}

func (s *Station) drawLab(f *game.Frame, left, right ui.Rect) {
	l := &s.lab
	if right.W == 0 {
		right = left.TakeBottom(0.7 * left.H)
		left.TakeBottom(gap)
	}
	if !l.busy() {
		s.think(f)
		s.drawMachineSide(f, left, &right)
	}
	f.Box(right, ui.Style{Fill: ui.Card, Radius: ui.Corner})
	r := right.Inset(14)
	m := s.newForm(f, &l.entry, func() {
		l.fault = nil
		l.profiles.save()
	})
	f.Text(r.TakeTop(28), ui.Heading, s.say(message.New("bar.lab")))
	foot := r.TakeBottom(40)
	m.notice(&r, message.New("bridge.no-stop"), ui.Accent)
	m.notice(&r, l.trouble(), ui.Danger)
	body := l.drawProfiles
	switch {
	case l.transfer != nil:
		status := l.transfer.Status()
		l.twin.follow(status)
		l.view.draw(f, left, urgentBudget, func(image.Point) {})
		body = func(m *form) { l.drawProgress(m, status) }
		f.Buttons(&foot, ui.Right, s.transferButtons(status)...)
	case l.pending != nil:
		waits, cancel := message.New("lab.proving"), func() { l.disarm(nil) }
		if l.busy() {
			waits, cancel = message.New("bridge.await-punch"), l.endLink
		}
		body = func(m *form) { m.paragraph(s.say(waits), ui.Ink) }
		f.Buttons(&foot, ui.Left, s.button("lab-back", message.New("picker.cancel"), nil, cancel))
	case l.proof != nil:
		// No button lies where the one before it was, so a double click sends nothing.
		body = l.drawSummary
		if f.Buttons(&foot, ui.Right, s.button("lab-back", message.New("lab.back"), nil, func() { l.disarm(nil) })); l.armed {
			f.Buttons(&foot, ui.Left, s.button("lab-send", message.New("lab.send"), nil, s.sendToLab))
		}
	default:
		f.Buttons(&foot, ui.Right, s.button("lab-prove", message.New("lab.prove"), message.New("lab.prove-help"), s.proveForLab))
		if link := l.profiles.chosen().Link; link == bridge.Fanuc || link == bridge.LSV2 {
			f.Buttons(&foot, ui.Right, s.button("lab-receive", message.New("lab.receive"), nil, s.receiveFromLab))
		}
	}
	f.Scrolled("lab-page", r, &l.scroll, l.height, func(top float64) {
		m.area = ui.Rect{X: r.X, Y: top, W: r.W, H: r.H}
		body(m)
		l.height = m.area.Y - top
	})
}

func (l *lab) trouble() error {
	if l.entry.fault != nil {
		return l.entry.fault
	}
	if l.fault == nil && l.profiles.store != nil {
		if problem, _, _ := l.profiles.store.State(); problem != nil {
			return message.New("store.not-saved", problem)
		}
	}
	return l.fault
}

// drawSummary has the arming at its end, so that all of it has been scrolled past.
func (l *lab) drawSummary(m *form) {
	lines := l.proof.Summary()
	// The last is always on the page.
	for _, line := range lines[:len(lines)-1] {
		m.paragraph(m.say(line), ui.Ink)
	}
	for _, warning := range l.proof.Warnings() {
		m.paragraph(m.say(message.New("cli.warning", warning.Place.Where(), warning.Message)), ui.Accent)
	}
	m.area.TakeTop(gap)
	m.paragraph(m.say(message.New("lab.pledge")), ui.Accent)
	m.area.TakeTop(gap)
	flow(m.f, &m.area, m.choice("lab-arm", pick(l.armed, message.New("lab.armed"), message.New("lab.arm")), nil, l.armed, func() { l.armed = !l.armed }))
	m.area.TakeTop(stripHeight)
}

func (l *lab) drawProgress(m *form, status bridge.Status) {
	m.f.Page.Notes = m.say(status.Says)
	m.paragraph(m.f.Page.Notes, map[bridge.State]colour{bridge.Waiting: ui.Ink, bridge.Running: ui.Ink, bridge.Held: ui.Accent, bridge.Done: ui.Ink, bridge.Stopped: ui.Danger}[status.State])
	m.area.TakeTop(gap)
	bar := m.area.TakeTop(14)
	m.f.Box(bar, ui.Style{Fill: ui.Backdrop, Radius: 4})
	m.f.Box(bar.TakeLeft(bar.W*float64(status.Done)/float64(status.Total)), ui.Style{Fill: ui.Accent, Radius: 4})
	m.paragraph(m.say(message.New("lab.progress", status.Done, status.Total))+"   "+status.Line.Text, ui.Ink)
	if tip := status.Tip; status.Located {
		m.paragraph(fmt.Sprintf("X %.3f   Y %.3f   Z %.3f", tip.X, tip.Y, tip.Z), ui.Ink)
		m.paragraph(m.say(message.New("lab.follows")), ui.Quiet)
	} else {
		m.paragraph(m.say(message.New("lab.no-position")), ui.Quiet)
	}
	if status.State < bridge.Done {
		m.paragraph(m.say(message.New("lab.any-key")), ui.Quiet)
	}
	m.paragraph(m.say(message.New("bridge.log", l.logName)), ui.Quiet)
}

// transferButtons keep their places, so that a second click on the hold does not resume.
func (s *Station) transferButtons(status bridge.Status) []ui.Control {
	l := &s.lab
	if status.State >= bridge.Done {
		return []ui.Control{s.button("lab-done", message.New("lab.back"), nil, l.endLink)}
	}
	order := func(id string, label *message.Message, o bridge.Order) ui.Control {
		return s.button(id, label, nil, func() { l.transfer.Give(o) })
	}
	buttons := []ui.Control{order("lab-abort", message.New("lab.abort"), bridge.Abort), order("lab-hold", message.New("lab.hold"), bridge.Hold)}
	if status.State == bridge.Held {
		return append([]ui.Control{order("lab-resume", message.New("lab.resume"), bridge.Resume)}, buttons...)
	}
	return buttons
}
