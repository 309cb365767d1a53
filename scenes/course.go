package scenes

import (
	"encoding/json"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"

	"cavaco/core/message"
	"cavaco/core/panel"
	"cavaco/core/source"
	"cavaco/game"
	"cavaco/game/ui"
	"cavaco/lessons"
)

// The name and the newest version of the stored format.
const (
	courseFormat  = "cavaco-course"
	courseVersion = 1
)

// progress is what a student has done of all lessons.
type progress struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
	// Seed picks this student's dimensions.
	Seed    uint64             `json:"seed"`
	Lessons map[string]*record `json:"lessons"`

	store *game.Store
	// refusal is why what was stored could not be opened. It is then left as it is.
	refusal error
	scroll  ui.Scroll
	height  float64
}

// record is of one lesson.
type record struct {
	Passed bool `json:"passed"`
	// Score is the best so far, and Hints how many have been shown.
	Score   int               `json:"score"`
	Hints   int               `json:"hints"`
	Answers map[string]string `json:"answers,omitempty"`
	// Work is as the machine's panel stores it.
	Work json.RawMessage `json:"work,omitempty"`
}

func openProgress(options game.Options, name string) *progress {
	const seeds = 9999
	store, data := game.OpenStore(options, name)
	p := &progress{}
	if len(data) > 0 {
		if err := panel.Decode(string(data), courseFormat, courseVersion, p); err != nil {
			p = &progress{refusal: message.New("in-file", name+".json", err)}
		}
	}
	if p.Format, p.Version, p.store = courseFormat, courseVersion, store; p.Lessons == nil {
		p.Seed, p.Lessons = 1+rand.Uint64N(seeds), map[string]*record{}
	}
	return p
}

// importProgress takes the records of a copy: all of the course's, or that of the open assignment.
// It hands the user what they replace.
func (s *Station) importProgress(file *source.File) error {
	var other progress
	if err := panel.Decode(file.Text, courseFormat, courseVersion, &other); err != nil {
		return message.New("in-file", file.Name, err)
	}
	l, into := s.lesson, s.progress
	for key, r := range other.Lessons {
		if l != nil && l.key == key {
			into = l.progress
		} else if r == nil || strings.HasPrefix(key, "assignment-") {
			return message.New("class.other-assignment", file.Name)
		}
	}
	s.closeLesson()
	where := game.Hand(s.options, &source.File{Name: "cavaco-course.json", Text: string(panel.Encode(into))})
	if where.Key == "file.unwritable" {
		return where
	}
	maps.Copy(into.Lessons, other.Lessons)
	if into.save(); l != nil {
		if err := s.startLesson(&lesson{progress: l.progress, key: l.key, assignment: l.assignment, start: l.start}, l.Lesson); err != nil {
			return err
		}
	}
	return message.New("files.imported", where)
}

func (p *progress) save() {
	if p.refusal == nil {
		p.store.Save(panel.Encode(p))
	}
}

func (p *progress) of(id string) *record {
	if p.Lessons[id] == nil {
		p.Lessons[id] = &record{}
	}
	return p.Lessons[id]
}

// trouble is why it is not being saved.
func (p *progress) trouble() *message.Message {
	k := keeper{store: p.store, refusal: p.refusal, changed: true}
	return k.trouble()
}

// lessonShelf keeps the work on a lesson's machine within the progress. Without a record it keeps nothing.
type lessonShelf struct {
	*game.Store
	progress *progress
	record   *record
}

func (l lessonShelf) Save(work []byte) {
	if l.record != nil {
		l.record.Work = work
		l.progress.save()
	}
}

func (p *progress) passed(id string) bool { return p.Lessons[id] != nil && p.Lessons[id].Passed }

// after is the first lesson past one that has not been passed, or nil. With no id, it looks from the start.
func (p *progress) after(id string) *lessons.Entry {
	rest := lessons.Course()[1+slices.IndexFunc(lessons.Course(), func(l *lessons.Entry) bool { return l.ID == id }):]
	if i := slices.IndexFunc(rest, func(l *lessons.Entry) bool { return !p.passed(l.ID) }); i >= 0 {
		return rest[i]
	}
	return nil
}

var kindNames = map[string]*message.Message{
	lessons.Questions: message.New("kind.questions"), lessons.Guided: message.New("kind.guided"),
	lessons.Program: message.New("kind.program"), lessons.Repair: message.New("kind.repair"),
}

func (s *Station) showCourse() {
	lessons.Course() // here it can give way, and in a frame it could not
	s.goHome()
	s.onMap = true
}

// drawCourse is the map: each unit with its lessons, and how far each has come.
func (s *Station) drawCourse(f *game.Frame, body ui.Rect) {
	const tileHeight, leastWidth = 52, 270
	p := s.progress
	body = body.Inset(14)
	body.X, body.W = body.Center().X-min(body.W, 1200)/2, min(body.W, 1200)
	if said := s.homeNote(); said != "" {
		f.Page.Notes = said
		f.Text(body.TakeTop(30), ui.Body.In(ui.Accent), said)
	}
	across, next := max(1, int(body.W/leastWidth)), p.after("")
	f.Scrolled("course-map", body, &p.scroll, p.height, func(top float64) {
		y := top
		for _, unit := range lessons.Units {
			list := slices.DeleteFunc(slices.Clone(lessons.Course()), func(l *lessons.Entry) bool { return l.Unit != unit.ID })
			left := slices.DeleteFunc(slices.Clone(list), func(l *lessons.Entry) bool { return p.passed(l.ID) })
			heading := s.say(message.New("course.unit", unit.Title, len(list)-len(left), len(list)))
			f.Text(ui.Rect{X: body.X, Y: y, W: body.W, H: 34}, ui.Font{Family: ui.Strong, Size: 17, Color: ui.Ink}, heading)
			f.Page.Lesson += heading + "\n"
			for i, l := range list {
				width := body.W / float64(across)
				tile := ui.Rect{X: body.X + width*float64(i%across), Y: y + 36 + tileHeight*float64(i/across), W: width - 6, H: tileHeight - 6}
				s.drawTile(f, tile, l, i+1, l == next)
			}
			y += 46 + tileHeight*float64((len(list)+across-1)/across)
		}
		p.height = y - top
	})
}

func (s *Station) drawTile(f *game.Frame, r ui.Rect, l *lessons.Entry, number int, isNext bool) {
	state, mark, style := s.say(kindNames[l.Kind]), ui.Style{Border: ui.Quiet, Width: 1.5, Radius: round}, ui.Style{Fill: ui.Card, Radius: ui.Corner}
	switch done := s.progress.Lessons[l.ID]; {
	case done != nil && done.Passed:
		state, mark = state+" · "+s.say(message.New("course.passed")), ui.Style{Fill: lampGreen, Radius: round}
	case done != nil && done.Score > 0:
		state, mark.Border = state+" · "+s.say(message.New("course.score", done.Score)), ui.Accent
	case isNext:
		state += " · " + s.say(message.New("course.next"))
	}
	title := l.Title.In(s.language)
	if hovered, _ := f.Offer(ui.Control{ID: "lesson-" + l.ID, Rect: r, Label: title + ", " + state, Help: l.Manual.In(s.language), Press: func() { s.openBuiltin(l.ID) }}); hovered {
		style.Fill = ui.Raised
	}
	if isNext {
		style.Border, style.Width = ui.Accent, 1.5
	}
	f.Box(r, style)
	badge := ui.Square(r.TakeLeft(44).Center(), 26)
	f.Box(badge, mark)
	f.Text(badge, ui.Font{Family: ui.Strong, Size: 12, Color: ui.Ink, Align: ui.Middle}, fmt.Sprint(number))
	r.TakeTop(4)
	r.TakeRight(4)
	// Titles that start alike must not be cut short.
	font := ui.Body
	for font.Size > 11 && f.Measure(font, title) > r.W {
		font.Size--
	}
	f.Text(r.TakeTop(20), font, title)
	f.Text(r.TakeTop(17), ui.Font{Size: 12, Color: ui.Quiet}, state)
}
