package scenes

import (
	"slices"

	"cavaco/assets"
	"cavaco/core/job"
	"cavaco/core/message"
	"cavaco/core/panel/models"
	"cavaco/core/panel/tape"
	"cavaco/game"
	"cavaco/game/ui"
)

// menu is one that hangs under a button of the bar.
type menu uint8

const (
	noMenu menu = iota
	filesMenu
	effectsMenu
	// wholeMenu has what a narrow bar has no room for.
	wholeMenu
)

// wideBar is the least width at which the bar has more than a menu.
const wideBar = 760

func languageButtons(spoken *assets.Language) []ui.Control {
	speak := func(id, label string, language assets.Language) ui.Control {
		return ui.Control{ID: id, Label: label, Latches: true, On: *spoken == language, Press: func() { *spoken = language }}
	}
	return []ui.Control{speak("lang-pt", "PT", assets.Portuguese), speak("lang-en", "EN", assets.English)}
}

// drawBar gives the room that the language buttons and the way home have left.
func (s *Station) drawBar(f *game.Frame, bar ui.Rect) ui.Rect {
	f.Box(bar, ui.Style{Fill: ui.Card})
	bar = bar.Inset(6)
	f.Buttons(&bar, ui.Right, languageButtons(&s.language)...)
	bar.TakeRight(8)
	name := ui.Font{Family: ui.Strong, Size: 16, Color: ui.Accent, Align: ui.Middle}
	home := ui.Control{ID: "home", Rect: bar.TakeLeft(f.Measure(name, "Cavaco") + 18), Label: s.say(message.New("bar.home")), Help: s.say(message.New("bar.home")), Press: s.goHome}
	if s.lab.busy() || s.sitting() || s.viewer != nil {
		home.Press = nil
	}
	if hovered, _ := f.Offer(home); hovered {
		f.Box(home.Rect, ui.Style{Fill: ui.Raised, Radius: 6})
	}
	f.Text(home.Rect, name, "Cavaco")
	return bar
}

func (s *Station) opens(id string, label *message.Message, which menu) ui.Control {
	return s.choice(id, label, nil, s.menu == which, func() { s.menu = which })
}

// stationButtons has the way to the course in the place of the set-up, which a lesson keeps as it is.
func (s *Station) stationButtons() []ui.Control {
	first := []ui.Control{s.choice("setup", message.New("bar.setup"), message.New("bar.setup-help"), s.setup != nil, s.toggleSetup)}
	if s.lesson != nil {
		first = pick(s.sitting(), nil, []ui.Control{s.button("course", message.New("bar.course"), nil, s.showCourse)})
	}
	if s.onQuestions() || s.lesson != nil && s.lesson.lent != nil && s.lesson.lent.task != nil {
		return append(first, s.classButtons()...)
	}
	if s.lab.busy() {
		return nil
	}
	return slices.Concat(first, []ui.Control{
		s.choice("editor", message.New("bar.editor"), nil, s.editor.open && s.setup == nil, s.toggleEditor),
		s.newBlankButton(),
		s.button("open", message.New("bar.open"), message.New("bar.open-help"), func() { s.pickFiles(false) }),
		s.opens("files", message.New("bar.files"), filesMenu), s.opens("effects", message.New("bar.effects"), effectsMenu),
	}, s.labButtons(), s.classButtons())
}

func (s *Station) newBlankButton() ui.Control {
	return s.button("new-blank", message.New("bar.new-blank"), message.New("bar.new-blank-help"), func() {
		s.give(tape.Input{Verb: tape.NewBlank})
		s.setup, s.notes = nil, notes{hint: s.panel.NewBlank()}
	})
}

// drawStationBar gives the name of the machine or the lesson.
func (s *Station) drawStationBar(f *game.Frame, bar ui.Rect) (name string) {
	buttons, room := s.stationButtons(), bar.W
	for _, button := range buttons {
		room -= f.ButtonWidth(button.Label) + 5
	}
	if room >= 0 && f.Window.W >= wideBar {
		f.Buttons(&bar, ui.Right, buttons...)
	} else {
		outside := slices.DeleteFunc(buttons, func(c ui.Control) bool { return !staysOut(f, c) })
		f.Buttons(&bar, ui.Right, append(outside, s.opens("menu", message.New("bar.menu"), wholeMenu))...)
	}
	if name = s.panel.Job().Profile.Name; s.lesson != nil {
		name = s.lesson.Title.In(s.language)
	}
	trail := "›  " + name
	if program := s.panel.Selected(); program != nil && !s.onQuestions() {
		trail += "  ›  " + shortName(program)
	}
	if bar.W > 60 {
		f.Text(bar, ui.Body, trail)
	}
	return name
}

// staysOut reports whether a button is kept out of the menu, as it tells what a class can see of the user.
func staysOut(f *game.Frame, button ui.Control) bool {
	const least = 520
	return (button.ID == "show" || button.ID == "hand") && f.Window.W >= least
}

func (s *Station) menuItems(f *game.Frame) []ui.Control {
	item := func(id string, label *message.Message, press func()) ui.Control {
		return s.button(id, label, nil, press)
	}
	switch s.menu {
	case wholeMenu:
		return slices.DeleteFunc(s.stationButtons(), func(c ui.Control) bool { return staysOut(f, c) })
	case effectsMenu:
		effect := func(id string, label *message.Message, on *bool) ui.Control {
			state := map[bool]*message.Message{true: message.New("effects.on", label), false: message.New("effects.off", label)}[*on]
			return s.choice(id, state, nil, *on, func() {
				*on, s.menu = !*on, effectsMenu
				s.settings.save()
			})
		}
		return []ui.Control{
			effect("chips", message.New("effects.chips"), &s.settings.Chips), effect("coolant", message.New("effects.coolant"), &s.settings.Coolant),
			effect("sound", message.New("effects.sound"), &s.settings.Sound),
		}
	}
	own := []ui.Control{item("to-card", message.New("files.to-drive"), func() { s.pickFiles(true) })}
	samples := []ui.Control{item("sample", message.New("files.sample"), func() { s.loadSample(models.ByControl[s.control].Sample) })}
	if s.control == job.Fanuc {
		own[0].Label = s.say(message.New("files.to-card"))
		own = append(own, item("from-card", message.New("files.from-card"), func() { s.notes.hint = s.hand(s.panel.Card()) }))
		samples = append(samples, item("sample-rotary", message.New("files.sample-rotary"), func() { s.loadSample(job.RotaryPart) }))
	}
	if !s.panel.Job().Profile.Build(nil).Lathe {
		samples = append(samples, item("sample-apt", message.New("apt.sample"), s.openAPTSample))
		own = append(own, item("new-apt", message.New("apt.new"), s.newAPT))
	}
	if s.lesson != nil {
		samples = nil
	} else if s.class.Instructor != 0 {
		own = append([]ui.Control{item("publish", message.New("class.publish"), s.publish)}, own...)
	}
	return slices.Concat(own, []ui.Control{
		item("export", message.New("files.export"), func() { s.notes.hint = s.exportWork() }),
		item("import", message.New("files.import"), func() { s.pickFiles(false) }),
		item("export-setup", message.New("files.setup"), func() { s.export(".json", s.panel.Job().SetupText()) }),
		item("export-stl", message.New("files.stl"), s.exportSTL),
		item("export-picture", message.New("files.picture"), func() { s.export(".png", string(s.snapshot(1200, 900))) }),
		item("export-sheet", message.New("files.sheet"), s.exportSheet),
	}, samples)
}

func (s *Station) drawMenu(f *game.Frame) {
	const width, height = 290, 34
	items := s.menuItems(f)
	f.Offer(ui.Control{ID: "menu-outside", Rect: f.Window, Press: func() { s.menu = noMenu }})
	box := ui.Rect{X: max(0, f.Window.W-width-100), Y: barHeight, W: width, H: height*float64(len(items)) + gap}
	f.Box(box, ui.Style{Fill: ui.Card, Border: ui.RGB(0x59616f), Width: 1, Radius: ui.Corner})
	box = box.Inset(gap / 2)
	for _, control := range items {
		press := control.Press
		control.Rect, control.Press = box.TakeTop(height).Inset(2), func() { s.menu = noMenu; press() }
		f.Button(control)
	}
}
