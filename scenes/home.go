package scenes

import (
	"slices"
	"time"

	"cavaco/core/job"
	"cavaco/core/message"
	"cavaco/game"
	"cavaco/game/ui"
)

// homeCard is how the home page shows a control.
type homeCard struct {
	id, name, control   string
	screen, ink, accent colour
	open                func()
}

var machineCards = []homeCard{
	{job.Fanuc, "Romi D", "Fanuc 0i-MC", ui.RGB(0xc7cdc4), lcdInk, keyYellow, nil},
	{job.Klartext, "TNC 640", "Heidenhain Klartext", tncPaper, tncBlue, keyOrange, nil},
	{job.SinumerikLathe, "SKT", "Sinumerik 802D", ui.RGB(0xd9dde2), ui.RGB(0x0f766e), keyBlue, nil},
	{job.SinumerikMill, "Discovery", "Sinumerik 810D", ui.RGB(0xd9dde2), ui.RGB(0x0f766e), keyBlue, nil},
	{job.Fadal, "Fadal VMC-15", "Fadal CNC 88", ui.RGB(0x0c120d), ui.RGB(0x5fe08a), keyYellow, nil},
}

// goHome leaves the machine standing still.
func (s *Station) goHome() {
	s.lab.close()
	s.leaveEditor()
	s.keeper.keep(s.panel, time.Now().Add(retryEvery))
	if s.closeLesson(); s.class.shown.bench == s.bench {
		s.toggleShow()
	}
	s.home, s.onMap, s.menu, s.setup, s.notes.hint = true, false, noMenu, nil, nil
}

func (s *Station) enter(control string) {
	if s.notes.hint = s.turnTo(control, ""); s.notes.hint == nil {
		s.leaveHome()
	}
}

func (s *Station) leaveHome() {
	if s.home = false; s.settings.Last != s.control {
		s.settings.Last = s.control
		s.settings.save()
	}
}

// cards are in the order of the course, each with what it opens.
func (s *Station) cards() (all []homeCard) {
	for _, card := range machineCards {
		if card.open = func() { s.enter(card.id) }; card.id == job.SinumerikLathe {
			card.name = s.say(message.New("lathe.card", card.name))
		}
		all = append(all, card)
	}
	return append(all, homeCard{job.APT, "APT", s.say(message.New("apt.any-mill")), codePaper, ui.Accent, keyGrey, s.openAPT})
}

func (s *Station) drawHome(f *game.Frame, body ui.Rect) {
	const cardWidth, between, rest = 280, 16, 230
	cards := s.cards()
	across := min(len(cards), pick(body.W > wideBar, 3, 2))
	rows := float64((len(cards) + across - 1) / across)
	width := min(body.W-2*between, float64(across)*(cardWidth+between)-between)
	each := (width+between)/float64(across) - between
	height := min(0.9*each, (body.H-rest)/rows-between)
	page := ui.Rect{X: body.Center().X - width/2, Y: body.Y + max(0, (body.H-rows*(height+between)-rest)/2.4), W: width, H: body.H}
	f.Text(page.TakeTop(64), ui.Font{Family: ui.Strong, Size: 26, Color: ui.Ink, Align: ui.Middle}, s.say(message.New("home.title")))
	for some := range slices.Chunk(cards, across) {
		row := page.TakeTop(height)
		page.TakeTop(between)
		row.TakeLeft(float64(across-len(some)) * (each + between) / 2)
		for _, card := range some {
			card.draw(f, row.TakeLeft(each))
			row.TakeLeft(between)
		}
	}
	wide := func(control ui.Control) {
		page.TakeTop(between / 2)
		control.Rect = page.TakeTop(46)
		f.Button(control)
	}
	if s.settings.Last != "" {
		last := s.panel.Job().Profile.Name
		if program := s.panel.Selected(); program != nil {
			last += "  ›  " + shortName(program)
		}
		wide(s.button("continue", message.New("home.continue", last), nil, s.leaveHome))
	}
	course := message.New("home.start-course")
	if len(s.progress.Lessons) > 0 {
		course = message.New("home.go-on-course")
	}
	wide(s.button("course", course, nil, s.showCourse))
	f.Box(ui.Rect{X: page.X, Y: page.Y - 46, W: page.W, H: 46}, ui.Style{Border: ui.Accent, Width: 1.5, Radius: 6})
	if f.Page.Notes = s.homeNote(); f.Page.Notes != "" {
		page.TakeTop(between)
		for _, line := range f.Wrap(ui.Body, f.Page.Notes, page.W) {
			f.Text(page.TakeTop(lineHeight), ui.Body.In(ui.Accent).At(ui.Middle), line)
		}
	}
}

// homeNote is what has gone wrong, if anything.
func (s *Station) homeNote() string {
	if s.notes.hint != nil {
		return s.language.Explain(s.notes.hint)
	}
	if trouble := s.progress.trouble(); trouble != nil {
		return s.say(trouble)
	}
	return ""
}

// draw has a sketch of the panel, if there is room.
func (card *homeCard) draw(f *game.Frame, r ui.Rect) {
	style := ui.Style{Fill: ui.Card, Border: ui.Raised, Width: 2, Radius: 12}
	if hovered, _ := f.Offer(ui.Control{ID: "machine-" + card.id, Rect: r, Label: card.name + ", " + card.control, Press: card.open}); hovered {
		style.Border = ui.Accent
	}
	f.Box(r, style)
	r = r.Inset(0.055 * r.W)
	f.Text(r.TakeBottom(20), ui.Body.In(ui.Quiet).At(ui.Middle), card.control)
	f.Text(r.TakeBottom(34), ui.Font{Family: ui.Strong, Size: 20, Color: ui.Ink, Align: ui.Middle}, card.name)
	if r.TakeBottom(4); r.H < 40 {
		return
	}
	f.Box(r, ui.Style{Fill: panelSteel, Radius: 6})
	cell := func(x, y, w, h float64) ui.Rect {
		return ui.Rect{X: r.X + r.W*x/26, Y: r.Y + r.H*y/18, W: r.W * w / 26, H: r.H * h / 18}
	}
	f.Box(cell(1, 1, 24, 9), ui.Style{Fill: card.screen, Radius: 3})
	for i, length := range []float64{9, 12, 7, 11, 6} {
		f.Box(cell(2, 2+1.5*float64(i), length, 0.6), ui.Style{Fill: card.ink, Radius: 2})
	}
	f.Box(cell(16.5, 2.5, 7, 6), ui.Style{Border: card.ink, Width: 2, Radius: r.W / 30})
	for i := range 30 {
		face := keyGrey
		if i%10 == 6 {
			face = card.accent
		}
		f.Box(cell(1+1.9*float64(i%10), 11+2.1*float64(i/10), 1.5, 1.6), ui.Style{Fill: face, Radius: 2})
	}
	f.Box(ui.Square(cell(22.7, 12.3, 0, 0).Center(), r.H/6.5), ui.Style{Fill: lampRed, Radius: round})
	f.Box(ui.Square(cell(22.7, 15.6, 0, 0).Center(), r.H/6.5), ui.Style{Fill: lampGreen, Radius: round})
}
