package scenes

import (
	"strings"

	"cavaco/core/message"
	"cavaco/core/panel/script"
	"cavaco/game"
	"cavaco/game/ui"
)

// The layout, in logical pixels.
const (
	gap       = 8
	barHeight = 40
	// narrowest is the least width at which work area and panel sit side by side.
	narrowest = 960
	// In a narrower window of this height, such as an upright tablet, the panel is under the work area.
	tallest = 900
)

// Frame lays the page out.
func (s *Station) Frame(f *game.Frame) {
	s.followClass(f.Now)
	if s.guest != nil {
		s.guest.class.lost = s.class.lost
		s.guest.Frame(f)
		return
	}
	s.catchUp(f.Now)
	f.Page.Waiting = game.Waiting{
		Opening: s.say(message.New("files.opening")), Working: s.say(message.New("station.working")), KeysKept: s.say(message.New("station.keys-kept")),
		Cancel: s.say(message.New("files.cancel")), Cancelling: s.say(message.New("files.cancelling")),
	}
	f.Box(f.Window, ui.Style{Fill: ui.Backdrop})
	body := f.Window
	bar := s.drawBar(f, body.TakeTop(barHeight))
	if s.home {
		f.Buttons(&bar, ui.Right, s.classButtons()...)
	}
	switch f.Page.Language, f.Page.Title = s.language, "Cavaco"; {
	case s.viewer != nil:
		s.drawViewerBar(f, bar)
		s.drawStation(f, body.Inset(gap))
	case s.home && s.onMap:
		f.Text(bar, ui.Body, "›  "+s.say(message.New("bar.course")))
		s.drawCourse(f, body)
	case s.home:
		s.drawHome(f, body)
	default:
		f.Page.Title += " · " + s.drawStationBar(f, bar)
		s.drawStation(f, body.Inset(gap))
	}
	if s.menu != noMenu {
		s.drawMenu(f)
	}
	if s.picker != nil {
		s.drawPicker(f)
	}
	for _, b := range s.allBenches() {
		f.Page.Unsaved = f.Page.Unsaved || b.keeper.unsaved()
	}
	s.offerChores(f)
}

// drawStation has the panel on the right, or in a narrow window below or on a tab of its own.
func (s *Station) drawStation(f *game.Frame, body ui.Rect) {
	var right ui.Rect
	l, wide := s.lesson, f.Window.W >= narrowest
	if wide {
		right = body.TakeRight(min(0.62*body.W, body.H*panelWidth/panelHeight))
		body.TakeRight(gap)
	}
	if s.setup != nil {
		s.drawSetupPage(f, body, right)
		return
	}
	if s.lab.open {
		s.drawLab(f, body, right)
		return
	}
	if l != nil {
		f.Page.Lesson = s.lessonText()
		s.drawLessonStrip(f, &body)
	}
	if l != nil && !l.showsMachine() {
		s.drawLessonTab(f, body)
	}
	if s.onQuestions() {
		if wide {
			s.drawAnswers(f, right)
		}
		return
	}
	s.think(f)
	var cue *script.Cue
	switch {
	case l == nil || l.showsMachine():
		cue = s.drawMachineSide(f, body, &right)
	case s.editor.open && wide:
		// The program is written beside the drawing.
		s.updatePath(f)
		s.drawNotes(f, right.TakeBottom(shortNotes))
		right.TakeBottom(gap)
		s.drawEditor(f, right)
		right = ui.Rect{}
	}
	s.drawProcessed(f, &right)
	screen := s.panel.Screen(s.say)
	if f.Page.Screen = strings.Join(screen.Lines(), "\n"); right.W > 0 {
		s.drawPanel(f, right, &screen)
	}
	if cue != nil {
		s.lightCue(f, cue)
	}
}

func (s *Station) drawSetupPage(f *game.Frame, left, right ui.Rect) {
	if right.W == 0 {
		right = left.TakeBottom(0.7 * left.H)
		left.TakeBottom(gap)
	}
	s.setup.refresh(s.panel.Job())
	f.Page.Busy = s.setup.stale || s.setup.building.Awaited()
	s.drawSetupPreview(f, left)
	s.drawSetup(f, right)
}

// shortNotes is the height of the notes where they share their room.
const shortNotes = 104

// drawMachineSide has the work area and what lies under it. In a narrow window it may give the
// panel a place. It gives the cue of a lesson's step, if there is one.
func (s *Station) drawMachineSide(f *game.Frame, r ui.Rect, panelPlace *ui.Rect) (cue *script.Cue) {
	under := func(height float64) ui.Rect {
		defer r.TakeBottom(gap)
		return r.TakeBottom(height)
	}
	if panelPlace.W == 0 && f.Window.H >= tallest && !s.editor.open {
		*panelPlace = under(min(0.58*r.H, r.W*panelHeight/panelWidth))
	}
	narrow, steps := panelPlace.W == 0, s.lesson != nil && len(s.lesson.Steps) > 0 && (s.lesson.lent == nil || s.lesson.lent.task != nil)
	if narrow {
		flow(f, &r,
			s.choice("tab-work", message.New("tab.work"), nil, !s.panelTab, func() { s.panelTab = false }),
			s.choice("tab-panel", message.New("tab.panel"), nil, s.panelTab, func() { s.panelTab = true }))
	}
	height := min(176, 0.25*r.H)
	if s.editor.open || steps || height < shortNotes {
		height = shortNotes
	}
	if s.teacher.cause != nil && !steps {
		height = max(height, min(shortNotes+2*lineHeight, 0.35*r.H))
	}
	notes := under(height)
	if steps {
		cue = s.drawStep(f, under(stepCardHeight))
	}
	if narrow && s.panelTab {
		*panelPlace = r
	} else {
		if s.editor.open {
			s.drawEditor(f, under(0.52*r.H))
		}
		s.drawWorkArea(f, r)
	}
	s.drawNotes(f, notes)
	return cue
}
