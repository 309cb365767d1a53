package scenes

import (
	"errors"
	"path"
	"slices"
	"strings"
	"time"

	"cavaco/core/dialect/apt"
	"cavaco/core/editor"
	"cavaco/core/job"
	"cavaco/core/message"
	"cavaco/core/panel"
	"cavaco/core/post"
	"cavaco/core/source"
	"cavaco/core/stream"
	"cavaco/game"
	"cavaco/game/ui"
)

// processed is what an APT program gives: a controller's program and the listing. While the
// editor has such a program, they take turns with the panel.
type processed struct {
	open bool
	// target is the one that the student has asked for, if any.
	target string

	// seen is the text that isAPT is about, and the outputs are those of done, posted for doneFor.
	seen, done      *source.File
	isAPT           bool
	doneFor         string
	posted, listing output
	outcome
	coming game.Coming[outcome]
}

// outcome is what processing a program gives.
type outcome struct {
	program        *post.Program
	refusal        error
	lines, records []apt.Record // of the program, and of the listing
}

// output is lines, each of which knows the source line that made it.
type output struct {
	records  []apt.Record
	top      float64
	followed int
}

// editsAPT reports whether the editor has an APT program on show.
func (s *Station) editsAPT() bool {
	d, p := s.editor.shown, &s.editor.processed
	if d != nil && p.seen != d.file {
		p.seen, p.isAPT = d.file, apt.Is(d.file)
	}
	return d != nil && s.editor.open && p.isAPT
}

// openAPT goes to the student's mill, and shows the APT program that is selected there, or else the sample.
func (s *Station) openAPT() {
	switch s.enter(pick(s.panel.Job().Profile.Build(nil).Lathe, job.Fanuc, s.control)); {
	case s.home:
	case apt.Is(s.panel.Selected()):
		s.showAPT()
	default:
		s.openAPTSample()
	}
}

func (s *Station) showAPT() {
	s.showLine(stream.Place{File: s.panel.Selected().Name, Line: 1})
	s.editor.processed.open = true
}

func (s *Station) openAPTSample() {
	if s.loadSample(job.APTPart); s.notes.hint == nil {
		s.showAPT()
	}
}

// newAPT asks for a name, and proposes one whose ending makes the program APT.
func (s *Station) newAPT() {
	if !s.editor.open {
		s.toggleEditor()
	}
	s.openName()
	s.editor.entries[inName] = *editor.NewBuffer("PECA.APT")
	s.editor.entries[inName].MoveTo(len("PECA"), true)
}

// process runs the postprocessor once typing has rested. It goes by the set-up, whatever the control's offsets are.
func (s *Station) process(target string, now time.Time) {
	const rest = 300 * time.Millisecond
	p, file := &s.editor.processed, s.editor.shown.file
	rested := p.done == nil || now.Sub(s.editor.typedAt) >= rest+pauseFor(len(file.Text))
	if (p.done != file || p.doneFor != target) && rested && !p.coming.Awaited() {
		request := job.Request{
			Program: &source.File{Name: path.Base(strings.ReplaceAll(file.Name, `\`, "/")), Text: file.Text},
			Setup:   &source.File{Name: "setup", Text: s.panel.Job().SetupText()}, Control: s.control, MaxBlocks: panel.SurveyBlocks,
		}
		p.done, p.doneFor, p.outcome = file, target, outcome{refusal: message.New("apt.processing")}
		p.coming = game.Expect(func() outcome { return postAndList(request, target) })
	}
	if o, came := p.coming.Take(); came {
		p.outcome = o
	}
	p.posted.records, p.listing.records = p.lines, p.records
}

func postAndList(request job.Request, target string) (o outcome) {
	o.records = apt.Listing(request.Program)
	j, err := job.Prepare(request)
	if err == nil {
		o.program, err = post.Write(j, post.Options{Target: target})
	}
	if o.refusal = err; err == nil {
		for _, line := range o.program.Lines {
			o.lines = append(o.lines, apt.Record{Line: line.Place.Line, Text: line.Text})
		}
	}
	return o
}

// drawProcessed takes a strip of the panel's place, or all of it.
func (s *Station) drawProcessed(f *game.Frame, place *ui.Rect) {
	if place.W == 0 || !s.editsAPT() {
		return
	}
	p, strip := &s.editor.processed, place.TakeTop(editorStrip)
	place.TakeTop(editorGap)
	f.Buttons(&strip, ui.Left,
		s.choice("editor-apt-panel", message.New("tab.panel"), message.New("apt.panel-help"), !p.open, func() { p.open = false }),
		s.choice("editor-apt-output", message.New("apt.output"), message.New("apt.output-help"), p.open, func() { p.open = true }))
	if !p.open {
		f.Text(strip, ui.Body.In(ui.Quiet), s.say(message.New("apt.not-native")))
		return
	}
	r, target := *place, p.target
	if *place = (ui.Rect{}); target == "" {
		target = pick(s.control == job.Klartext, post.Klartext, post.Fanuc)
	}
	s.process(target, f.Now)
	f.Page.Busy = f.Page.Busy || p.coming.Awaited()
	f.Box(r, ui.Style{Fill: ui.Card, Radius: ui.Corner})
	r = r.Inset(6)
	var first ui.Rect
	if r.W >= roomyEditor {
		first = r.TakeLeft(0.47 * r.W)
		r.TakeLeft(gap)
	} else {
		first = r.TakeTop(r.H / 2)
		r.TakeTop(gap)
	}
	head, tools := first.TakeTop(editorStrip), []ui.Control(nil)
	for _, t := range [][2]string{{post.Fanuc, "Fanuc"}, {post.Klartext, "Klartext"}} {
		tools = append(tools, ui.Control{ID: "editor-apt-" + t[0], Label: t[1], Latches: true, On: t[0] == target, Press: func() { p.target = t[0] }})
	}
	f.Buttons(&head, ui.Left, tools...)
	refusal := ""
	if remark, ok := errors.AsType[*post.Remark](p.refusal); ok {
		var why any = remark.Message
		if remark.Message.Key == "post.alarm" {
			why = remark.Message.Args[1] // APT's alarms have no numbers
		}
		refusal = s.say(message.New("apt.not-posted", remark.Place.Line, why))
	} else if p.refusal != nil {
		refusal = s.language.Explain(p.refusal)
	} else {
		f.Buttons(&head, ui.Right, s.button("editor-apt-save", message.New("apt.save"), nil, func() {
			name := p.program.Name + pick(p.doneFor == post.Klartext, ".H", ".nc")
			s.notes.hint = s.hand(source.Files{{Name: name, Text: p.program.Text()}})
		}))
	}
	s.drawOutput(f, first, "editor-apt-posted", &p.posted, editor.SyntaxOf(target), refusal)
	f.Text(r.TakeTop(editorStrip), ui.Body, s.say(message.New("apt.listing")))
	s.drawOutput(f, r, "editor-apt-listing", &p.listing, editor.SyntaxOf(job.APT), pick(p.coming.Awaited(), refusal, s.say(message.New("apt.no-listing"))))
}

// drawOutput lights the lines of the statement that runs or has the caret. A click on one goes to its statement.
func (s *Station) drawOutput(f *game.Frame, r ui.Rect, id string, o *output, syntax *editor.Syntax, empty string) {
	r.TakeTop(editorGap)
	f.Box(r, ui.Style{Fill: codePaper, Border: ui.Raised, Width: 1, Radius: 4})
	r = r.Inset(4)
	if len(o.records) == 0 {
		for _, line := range f.Wrap(ui.Body, empty, r.W) {
			f.Text(r.TakeTop(lineHeight), ui.Body.In(ui.Accent), line)
		}
		f.Field.Status += "\n" + empty
		return
	}
	name, bar, rows, lit := s.editor.shown.file.Name, r.TakeRight(scrollBarWidth), max(1, int(r.H/codeLineHeight)), s.editor.shown.Line()+1
	if m := s.machine(); m.UnderWay() && m.Place().File == name {
		lit = m.Place().Line
	}
	if lit != o.followed {
		o.followed = lit
		made := func(record apt.Record) bool { return record.Line == lit }
		from := min(int(o.top), len(o.records))
		if i := slices.IndexFunc(o.records, made); i >= 0 && !slices.ContainsFunc(o.records[from:min(from+rows, len(o.records))], made) {
			o.top = float64(i - rows/3)
		}
	}
	o.top = max(0, min(o.top, float64(len(o.records)-rows)))
	shown, cell := o.records[int(o.top):min(int(o.top)+rows, len(o.records))], f.Measure(codeFont, "0")
	f.Offer(ui.Control{ID: id, Rect: r, Drag: func(g ui.Gesture) { o.top -= g.Moved.Y/codeLineHeight + 3*g.Wheel }, Tap: func(at ui.Point) {
		if i := int((at.Y - r.Y) / codeLineHeight); i >= 0 && i < len(shown) {
			s.showLine(stream.Place{File: name, Line: shown[i].Line})
		}
	}})
	var spoken strings.Builder
	f.Clipped(r, func() {
		for i, record := range shown {
			row := ui.Rect{X: r.X, Y: r.Y + float64(i)*codeLineHeight, W: r.W, H: codeLineHeight}
			if spoken.WriteString("\n" + record.Text); record.Line == lit {
				f.Box(row, ui.Style{Fill: codeSelection})
			}
			row.W = unbounded
			for text, classes := record.Text, syntax.Classify(record.Text); text != ""; {
				n := 1
				for n < len(text) && classes[n] == classes[0] {
					n++
				}
				f.Text(row, codeFont.In(codeInks[classes[0]]), text[:n])
				row.X, text, classes = row.X+cell*float64(len([]rune(text[:n]))), text[n:], classes[n:]
			}
		}
	})
	f.Field.Lines += spoken.String()
	s.editor.drawScrollBar(f, id+"-scroll", bar, &o.top, rows, len(o.records))
}
