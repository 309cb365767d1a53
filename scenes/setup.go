package scenes

import (
	"cmp"
	"image"
	"math/rand/v2"

	"cavaco/core/cutting"
	"cavaco/core/geom"
	"cavaco/core/job"
	"cavaco/core/machine"
	"cavaco/core/message"
	"cavaco/core/panel/tape"
	"cavaco/core/render"
	"cavaco/core/source"
	"cavaco/core/stock"
	"cavaco/game"
	"cavaco/game/ui"
)

// previewRays is the detail of a part that is only being set up.
const previewRays = 25_000

// setupPage changes the set-up. It takes the panel's place, and the work area shows the draft.
type setupPage struct {
	job.Draft
	onTools bool
	// chosen is the index of the tool at hand. While atCrib, one is being picked to add.
	chosen int
	atCrib bool
	entry  formEntry
	scroll ui.Scroll
	height float64

	preview  picture
	stale    bool
	building game.Coming[drafted]
	fault    error // why the draft cannot be put on the machine
}

func (s *Station) toggleSetup() {
	switch {
	case s.setup != nil:
		s.setup = nil
	case s.panel.Machine().UnderWay():
		s.notes.hint = message.New("setup.running")
	default:
		s.leaveEditor()
		s.lab.close()
		s.setup, s.notes.hint = &setupPage{Draft: s.panel.Job().Draft(), stale: true}, nil
	}
}

// drafted is a machine with the draft on it, or why there is none.
type drafted struct {
	machine *machine.Machine
	fault   error
}

// refresh builds the draft aside, with the tool at hand above the part.
func (p *setupPage) refresh(now *job.Job) {
	if p.stale && !p.building.Awaited() {
		setup, held := now.Drafted(&p.Draft), 0
		if p.stale = false; p.onTools && len(p.Tools) > 0 {
			held = p.Tools[p.chosen].Number
		}
		p.building = game.Expect(func() drafted { return build(setup, held) })
	}
	d, built := p.building.Take()
	if !built {
		return
	}
	if p.fault = d.fault; d.fault != nil {
		return
	}
	m := d.machine
	box := m.Stock().Box().Grow(geom.Vec{X: 35, Y: 35, Z: 15})
	if t := m.Tool(); t != nil {
		at := box.Center().With(geom.Z, box.Max.Z).Add(t.Reach())
		m.Carry(at.Pose())
		box = box.Include(at)
	}
	if p.preview.scene = render.NewScene(m); box != p.preview.framed {
		p.preview.camera, p.preview.framed = render.Look(render.Oblique(m.Stock().Blank()), box), box
	}
	p.preview.scene.SetPath(&render.Path{})
}

// build puts a tool in the spindle, unless that is 0.
func build(setup *source.File, held int) drafted {
	j, err := job.Prepare(job.Request{Setup: setup})
	if err != nil {
		return drafted{fault: err}
	}
	options := job.Options{Rays: previewRays}
	if held != 0 {
		options.Magazine = machine.NewMagazine(j.Profile.Pockets, j.ToolNumbers(), held)
	}
	m, err := j.Machine(options)
	return drafted{m, err}
}

// mount puts a set-up on the machine.
func (s *Station) mount(setup *source.File) {
	s.give(tape.WithFiles(tape.Open, source.Files{setup}))
	if s.setup.fault = s.panel.Open(source.Files{setup}, nil); s.setup.fault != nil {
		return
	}
	s.setup = nil
	if s.showJob(); s.panel.Job().Shop() {
		s.notes.hint = message.New("setup.now-find")
	}
}

func (s *Station) drawSetupPreview(f *game.Frame, r ui.Rect) {
	if p := s.setup; p.preview.scene != nil {
		p.preview.draw(f, r, urgentBudget, func(image.Point) {})
	}
}

func (s *Station) drawSetup(f *game.Frame, r ui.Rect) {
	p := s.setup
	f.Box(r, ui.Style{Fill: ui.Card, Radius: ui.Corner})
	r = r.Inset(14)
	m := s.newForm(f, &p.entry, func() { p.stale = true })
	flow(f, &r, m.option("setup-part", message.New("setup.part"), !p.onTools, func() { p.onTools = false }),
		m.option("setup-tools", message.New("setup.tools"), p.onTools, func() { p.onTools, p.atCrib = true, false }))
	foot := r.TakeBottom(32)
	f.Buttons(&foot, ui.Right, s.button("setup-cancel", message.New("picker.cancel"), nil, s.toggleSetup),
		s.button("setup-apply", message.New("setup.apply"), message.New("setup.apply-help"), func() {
			if p.entry.commit(); p.entry.fault == nil {
				s.mount(s.panel.Job().Drafted(&p.Draft))
			}
		}))
	if p.entry.fault != nil {
		m.notice(&r, p.entry.fault, ui.Danger)
	} else {
		m.notice(&r, p.fault, ui.Danger)
	}
	f.Scrolled("setup-page", r, &p.scroll, p.height, func(top float64) {
		if m.area = (ui.Rect{X: r.X, Y: top + 4, W: r.W, H: r.H}); p.onTools {
			p.drawTools(m)
		} else {
			p.drawBlank(m)
			p.drawHolding(m)
			p.drawOffsets(m)
		}
		p.height = m.area.Y - top
	})
}

// reshape keeps the zero where it is on the blank, as far as the new shape has such a place.
func (p *setupPage) reshape(size geom.Vec, cylinder bool, axis geom.Axis) {
	box := p.Blank.Box
	for a := geom.X; a <= geom.Z; a++ {
		lo := box.Min.At(a) * size.At(a) / box.Size().At(a)
		box.Min, box.Max = box.Min.With(a, lo), box.Max.With(a, lo+size.At(a))
	}
	if min(size.X, size.Y, size.Z) <= 0 {
		p.entry.fault = message.New("setup.positive")
		return
	}
	p.Blank, p.Turns = stock.Blank{Box: box, Cylinder: cylinder, Axis: axis, Spins: p.Blank.Spins, Turns: p.Blank.Turns && (!cylinder || axis == geom.X)}, 0
}

func (p *setupPage) drawBlank(m *form) {
	b, size := &p.Blank, p.Blank.Box.Size()
	if !b.Spins {
		m.buttons(message.New("setup.shape"),
			m.option("shape-box", message.New("setup.block"), !b.Cylinder, func() { p.reshape(size, false, 0) }),
			m.option("shape-disc", message.New("setup.disc"), b.Cylinder && b.Axis == geom.Z, func() { p.reshape(size.With(geom.X, size.Y), true, geom.Z) }),
			m.option("shape-bar", message.New("setup.bar"), b.Cylinder && b.Axis != geom.Z, func() {
				p.reshape(size.With(geom.Z, size.Y), true, geom.X)
				p.Holding.Kind = machine.InVise
			}))
	}
	if b.Cylinder {
		length := size.At(b.Axis)
		m.number("size-diameter", message.New("setup.diameter"), size.At((b.Axis+1)%3), 5, func(v float64) {
			p.reshape(geom.Vec{X: v, Y: v, Z: v}.With(b.Axis, length), true, b.Axis)
		})
		m.number("size-length", message.New("setup.length"), length, 5, func(v float64) { p.reshape(size.With(b.Axis, v), true, b.Axis) })
	}
	for axis := geom.X; axis <= geom.Z && !b.Cylinder; axis++ {
		m.number("size-"+axis.String(), message.New("setup.size", axis), size.At(axis), 5, func(v float64) { p.reshape(size.With(axis, v), false, 0) })
	}
	var materials []ui.Control
	for _, material := range cutting.Materials {
		materials = append(materials, m.option("material-"+material.ID, material.Name, p.Material == material, func() { p.Material = material }))
	}
	m.buttons(message.New("setup.material"), materials...)
	zero := func(id string, label *message.Message, at geom.Vec) ui.Control {
		return m.option(id, label, at.Len() < 1e-6, func() {
			if at.Len() >= 1e-6 {
				p.Blank, p.Turns = b.Move(at.Scale(-1)), 0
			}
		})
	}
	if b.Spins {
		front := b.Box.Max.Z
		m.number("face-allowance", message.New("setup.allowance"), front, 0.5, func(v float64) { p.Blank = b.Move(geom.Vec{Z: v - front}) })
		return
	}
	m.buttons(message.New("setup.zero"), zero("zero-centre", message.New("setup.zero-centre"), b.Box.Center().With(geom.Z, b.Box.Max.Z)),
		zero("zero-corner", message.New("setup.zero-corner"), b.Box.Min.With(geom.Z, b.Box.Max.Z)))
}

func (p *setupPage) drawHolding(m *form) {
	var ways []ui.Control
	for _, kind := range machine.Holdings {
		ways = append(ways, m.option("holding-"+kind, machine.HoldingNames[kind], !p.Blank.Turns && p.Holding.Kind == kind, func() { p.Holding.Kind, p.Blank.Turns = kind, false }))
	}
	if m.control == job.Fanuc {
		ways = append(ways, m.option("holding-rotary", message.New("holding.rotary"), p.Blank.Turns, func() { p.Blank.Turns, p.Turns = true, 0 }))
	}
	if !p.Blank.Spins {
		m.buttons(message.New("setup.holding"), ways...)
	}
	if p.Blank.Turns {
		return
	}
	if grip := p.Holding.Grip; p.Holding.Kind != machine.WithClamps {
		if grip < 0 {
			grip = m.panel.Job().GripOf(p.Blank)
		}
		label := message.New("setup.grip")
		if p.Blank.Spins {
			label = message.New("lathe.grip")
		}
		m.number("grip", label, grip, 1, func(v float64) { p.Holding.Grip = max(0, v) })
	}
	turn := func(id string, label *message.Message, about geom.Axis) ui.Control {
		return m.button(id, label, message.New("setup.turn-help"), func() {
			var next *source.File
			if p.entry.commit(); p.Blank != m.panel.Job().Blank {
				p.fault = message.New("setup.turn-changed")
			} else if next, p.fault = m.panel.Job().TurnedOver(&p.Draft, m.panel.Machine().Stock(), about); p.fault == nil {
				m.mount(next)
			}
		})
	}
	turns := []ui.Control{turn("turn-x", message.New("setup.turn-x"), geom.X), turn("turn-y", message.New("setup.turn-y"), geom.Y)}
	if p.Blank.Spins {
		turns = []ui.Control{turn("turn-x", message.New("setup.turn-round"), geom.X)}
	}
	if p.Turns > 0 {
		turns = append(turns, m.button("turn-none", message.New("setup.turn-none"), nil, m.does(func() { p.Turns = 0 })))
	}
	m.buttons(message.New("setup.turn"), turns...)
}

func (p *setupPage) drawOffsets(m *form) {
	// In the shop a blank is never in the very middle of the table.
	somewhere := func() float64 { return float64(rand.IntN(40_001)-20_000) / 1000 }
	m.buttons(message.New("setup.offsets"),
		m.option("offsets-ready", message.New("setup.ready"), !p.Shop, func() { p.Shop, p.Holding.Shift = false, geom.Vec2{} }),
		m.option("offsets-shop", message.New("setup.shop"), p.Shop, func() {
			if p.Shop = true; !p.Blank.Spins {
				p.Holding.Shift = cmp.Or(p.Holding.Shift, geom.Vec2{X: somewhere(), Y: somewhere()})
			}
		}))
	m.paragraph(m.say(map[bool]*message.Message{false: message.New("setup.ready-text"), true: message.New("setup.shop-text")}[p.Shop]), ui.Quiet)
}
