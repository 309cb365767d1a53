package scenes

import (
	"fmt"
	"slices"

	"cavaco/core/job"
	"cavaco/core/message"
	"cavaco/core/tool"
	"cavaco/game/ui"
)

// toolName is a tap's thread, or else the shape and the diameter.
func (s *Station) toolName(t *tool.Tool) string {
	if t.Pitch != 0 {
		return fmt.Sprintf("%s × %g", s.say(t.Describe()), t.Pitch)
	}
	return s.say(t.Describe())
}

// drawTools has the magazine's tools, and the one at hand.
func (p *setupPage) drawTools(m *form) {
	var buttons []ui.Control
	if p.atCrib {
		for _, t := range job.Crib(p.Blank.Spins) {
			buttons = append(buttons, ui.Control{ID: "crib-" + t.Name, Label: m.toolName(&t), Press: m.does(func() { p.add(t) })})
		}
		m.buttons(message.New("setup.crib"), buttons...)
		return
	}
	for i := range p.Tools {
		t := &p.Tools[i]
		buttons = append(buttons, ui.Control{
			ID: fmt.Sprint("tool-", i), Label: fmt.Sprintf("T%d %s", t.Number, m.toolName(t)), Latches: true, On: i == p.chosen, Press: m.does(func() { p.chosen = i }),
		})
	}
	m.buttons(pick(p.Blank.Spins, message.New("setup.turret"), message.New("setup.magazine")), append(buttons, m.button("tool-add", message.New("setup.add"), nil, m.does(func() { p.atCrib = true })))...)
	if len(p.Tools) > 0 {
		m.area.TakeTop(12)
		p.drawTool(m, &p.Tools[p.chosen])
	}
}

// add takes the first number that is free.
func (p *setupPage) add(t tool.Tool) {
	for t.Number = 1; slices.ContainsFunc(p.Tools, func(other tool.Tool) bool { return other.Number == t.Number }); {
		t.Number++
	}
	p.Tools, p.chosen, p.atCrib = append(p.Tools, t), len(p.Tools), false
}

func (p *setupPage) drawTool(m *form, t *tool.Tool) {
	// In a set-up, 0 would stand for the usual size.
	size := func(id string, label *message.Message, value, step float64, set func(float64)) {
		m.number(id, label, value, step, func(v float64) {
			if v <= 0 {
				p.entry.fault = message.New("setup.positive")
			} else {
				set(v)
			}
		})
	}
	size("tool-number", message.New("setup.number"), float64(t.Number), 1, func(v float64) { t.Number = int(v) })
	if t.HasInsert() {
		size("tool-nose", message.New("setup.nose"), t.NoseRadius, 0.4, func(v float64) { t.NoseRadius = v })
		if t.Shape == tool.Groove {
			size("tool-width", message.New("setup.width"), t.Width, 0.5, func(v float64) { t.Width, t.Name = v, "" })
		} else {
			size("tool-angle", message.New("setup.angle"), t.Angle, 5, func(v float64) { t.Angle, t.Name = v, "" })
		}
		size("tool-orientation", message.New("setup.orientation"), float64(t.Orientation), 1, func(v float64) { t.Orientation = int(v) })
	} else {
		size("tool-diameter", message.New("setup.diameter"), t.Diameter, 1, func(v float64) { t.Diameter, t.ShankDiameter, t.Name = v, 0, "" })
	}
	size("tool-flutes", message.New("setup.flutes"), t.FluteLength, 2, func(v float64) { t.FluteLength = v })
	size("tool-stickout", message.New("setup.stickout"), t.Stickout, 2, func(v float64) { t.Stickout = v })
	if t.Shape == tool.Tap {
		size("tool-pitch", message.New("setup.pitch"), append(t.Pitches(), 0)[0], 0.25, func(v float64) { t.Pitch = v })
	} else if t.Shape != tool.Probe && !t.HasInsert() {
		size("tool-teeth", message.New("setup.teeth"), float64(t.Edges()), 1, func(v float64) { t.Teeth = int(v) })
	}
	var holders []ui.Control
	for _, kind := range tool.Holders {
		holders = append(holders, m.option("holder-"+kind.ID, kind.Name, t.HeldBy() == kind, func() { t.HolderID = kind.ID }))
	}
	if !t.Lathe {
		m.buttons(message.New("setup.holder"), holders...)
	}
	m.area.TakeTop(8)
	flow(m.f, &m.area, m.button("tool-remove", message.New("setup.remove"), nil, m.does(func() {
		p.Tools = slices.Delete(p.Tools, p.chosen, p.chosen+1)
		p.chosen = max(0, p.chosen-1)
	})))
}
