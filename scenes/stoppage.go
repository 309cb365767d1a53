package scenes

import (
	"maps"
	"slices"
	"strings"
	"time"

	"cavaco/assets"
	"cavaco/core/message"
	"cavaco/core/panel/models"
	"cavaco/core/source"
	"cavaco/game"
	"cavaco/game/ui"
)

// stopPage is shown after a panic. It uses nothing of the station.
type stopPage struct {
	app    *App
	report *report
	// lost is true if the last changes could not be given to their store.
	lost bool
	// leaving waits for the stores.
	leaving bool
	said    error
	scroll  ui.Scroll
	height  float64
}

func (*stopPage) Advance(time.Time) {}

func (*stopPage) Skip(time.Time) {}

func (*stopPage) Keyboard(ui.Event) {}

func (p *stopPage) Cancel()                  {}
func (p *stopPage) Open(source.Files, error) { p.said = message.New("stop.no-files") }

func (p *stopPage) hand(file *source.File) (handed bool) {
	where := game.Hand(p.app.options, file)
	p.said = where
	return where.Key != "file.unwritable"
}

func workFile(store, text string) *source.File {
	return &source.File{Name: "cavaco-" + store + ".json", Text: text}
}

// setAside hands a document over, and then starts it afresh.
func (p *stopPage) setAside(name string) {
	if store := p.app.stores[name]; p.hand(workFile(name, string(store.Latest()))) {
		store.Save(afresh(store.Latest()))
		p.said = message.New("stop.set-aside", p.said)
	}
}

// storeTitle is what a student knows a document as.
func storeTitle(name string) any {
	for _, card := range machineCards {
		if models.ByControl[card.id].Store == name {
			return card.name
		}
	}
	if number, is := strings.CutPrefix(name, "assignment-"); is {
		return message.New("stop.assignment", number)
	}
	return map[string]*message.Message{"course": message.New("bar.course"), "settings": message.New("stop.settings"), "lab": message.New("stop.lab")}[name]
}

func (p *stopPage) Frame(f *game.Frame) {
	writing, failed := false, p.lost
	for _, store := range p.app.stores {
		problem, busy, _ := store.State()
		writing, failed = writing || busy, failed || problem != nil
	}
	if p.leaving && !writing {
		p.leaving = false
		p.said = p.app.restart()
	}
	language := &p.app.options.Language
	f.Page = game.Page{Language: *language, Title: "Cavaco", Unsaved: writing}
	f.Box(f.Window, ui.Style{Fill: ui.Backdrop})
	body := f.Window
	bar := body.TakeTop(barHeight).Inset(6)
	f.Buttons(&bar, ui.Right, languageButtons(language)...)
	body = body.Inset(14)
	body.X, body.W = body.Center().X-min(body.W, 620)/2, min(body.W, 620)
	f.Scrolled("stop-page", body, &p.scroll, p.height, func(top float64) {
		page := ui.Rect{X: body.X, Y: top, W: body.W - gap, H: 1e4}
		page.TakeTop(body.H / 12)
		p.draw(f, &page, *language, failed)
		p.height = page.Y - top
	})
}

func (p *stopPage) draw(f *game.Frame, page *ui.Rect, language assets.Language, failed bool) {
	const between, buttonHeight = 14, 40
	write := func(font ui.Font, text error) {
		said := language.Explain(text)
		for _, line := range f.Wrap(font, said, page.W) {
			f.Text(page.TakeTop(1.45*font.Size), font, line)
		}
		page.TakeTop(between)
		f.Page.Notes += said + "\n"
	}
	button := func(id string, label *message.Message, press func()) {
		f.Button(ui.Control{ID: id, Rect: page.TakeTop(buttonHeight), Label: language.Say(label), Press: press})
		page.TakeTop(between / 2)
	}
	write(ui.Font{Family: ui.Strong, Size: 24, Color: ui.Ink}, message.New("stop.title"))
	write(ui.Body, pick(failed, message.New("stop.not-kept"), message.New("stop.kept")))
	write(ui.Body, message.New("stop.about-report"))
	button("stop-report", message.New("stop.report"), func() { p.hand(p.report.file(p.app.stores)) })
	if r := p.report; failed && r.Work != "" {
		button("stop-export", message.New("files.export"), func() { p.hand(workFile(r.workName, r.Work)) })
	}
	button("stop-restart", message.New("stop.restart"), func() { p.leaving = true })
	if page.TakeTop(between); p.said != nil {
		write(ui.Body.In(ui.Accent), p.said)
	}
	names := slices.DeleteFunc(slices.Sorted(maps.Keys(p.app.stores)), func(name string) bool { return len(p.app.stores[name].Latest()) == 0 })
	if len(names) > 0 {
		write(ui.Body.In(ui.Quiet), message.New("stop.about-aside"))
	}
	for _, name := range names {
		button("stop-aside-"+name, message.New("stop.aside", storeTitle(name)), func() { p.setAside(name) })
	}
}
