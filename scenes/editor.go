package scenes

import (
	"maps"
	"slices"
	"strings"
	"time"

	"cavaco/core/editor"
	"cavaco/core/message"
	"cavaco/core/panel"
	"cavaco/core/panel/tape"
	"cavaco/core/source"
	"cavaco/core/stream"
)

const (
	// promptBytes is the size up to which a text goes to the control, and work is saved, at every key.
	promptBytes = 16 << 10
	// longText is the size past which it is made ready for the control between frames.
	longText = 1 << 20
)

// pauseFor is how long typing must rest before something is done that takes time in proportion to a size.
func pauseFor(bytes int) time.Duration {
	switch {
	case bytes <= promptBytes:
		return 0
	case bytes <= longText:
		return 300 * time.Millisecond
	}
	return time.Second
}

// holdSave waits longer than passing a text on does, so that the two do not come in one frame.
func (b *bench) holdSave(typedAt time.Time) {
	b.keeper.hold(typedAt.Add(3 * pauseFor(sizeOf(b.panel.Programs()))))
}

// editorPane is our own editor, beside the panel.
type editorPane struct {
	// While it is focused, it has the keyboard.
	open, focused bool

	documents map[documentKey]*document
	shown     *document
	// followed is where the control's cursor last was. While roaming, the pane does not go after a run.
	followed stream.Place
	roaming  bool
	typedAt  time.Time
	// said is the answer to the last thing that the user tried, until the next.
	said error

	processed processed

	editorEntries
	editorView
}

type documentKey struct{ control, name string }

// document is a program of a control as the pane has it.
type document struct {
	*editor.Buffer
	panel panel.Station
	// file is the control's, and passed the same text as the buffer had it.
	file    *source.File
	passed  editor.Text
	joining editor.Joining
	// top and left are the first line and column on show.
	top, left float64
}

// owed reports whether the control is yet to have something that was typed.
func (d *document) owed() bool { return d.Text != d.passed }

// due reports whether typing has rested for long enough to pass the text on show to the control.
func (e *editorPane) due() bool {
	d := e.shown
	return d != nil && d.owed() && time.Since(e.typedAt) >= pauseFor(d.Text.Len())
}

// join is a game.Chore, which gets that text ready.
func (e *editorPane) join(until time.Time) (more bool) {
	for e.due() && !e.shown.joining.Step(e.shown.Text, longText/8) {
		if !time.Now().Before(until) {
			return true
		}
	}
	return false
}

func (s *Station) toggleEditor() {
	e := &s.editor
	s.leaveEditor()
	if e.open = !e.open; e.open {
		s.panelTab = false // a narrow window has the pane beside the work area
		s.syncEditor()
		s.focusEditor(inText)
	}
}

func (s *Station) focusEditor(on entryKind) { s.editor.focused, s.editor.target = true, on }

func (s *Station) leaveEditor() {
	s.flushEditor()
	s.editor.focused, s.editor.composing = false, ""
}

// flushEditor gives the control what has been typed and not yet passed on.
func (s *Station) flushEditor() {
	e := &s.editor
	for key, d := range e.documents {
		if !d.owed() {
			continue
		}
		if refusal := d.panel.Writable(key.name); refusal != nil {
			e.said = refusal // the text waits in the pane
			continue
		}
		text := d.joining.Take(d.Text)
		s.noteOn(d.panel, func() tape.Input {
			was, _ := d.panel.Texts().Open(key.name) // it is writable
			return tape.Edit(was, text)
		})
		name, _ := d.panel.Rewrite(key.name, text)
		d.file, _ = d.panel.Texts().Open(name)
		d.passed, e.followed, s.area.pathStale = d.Text, s.panel.Cursor(), true
		delete(e.documents, key)
		e.documents[documentKey{key.control, name}] = d
		s.holdSave(e.typedAt)
	}
}

func sizeOf(files source.Files) (bytes int) {
	for _, file := range files {
		bytes += len(file.Text)
	}
	return bytes
}

// edit changes the text on show, if the control allows.
func (s *Station) edit(change func(d *document)) {
	e, d := &s.editor, s.editor.shown
	if refusal := d.panel.Writable(d.file.Name); refusal != nil {
		e.said = refusal
		return
	}
	change(d)
	e.typedAt, e.search = time.Now(), nil
	if !s.keeper.notBefore.IsZero() {
		s.holdSave(e.typedAt)
	}
}

// syncEditor brings the pane and the control up to date with each other, and gives the control's programs.
func (s *Station) syncEditor() source.Files {
	e, underWay := &s.editor, s.machine().UnderWay()
	if e.due() && (e.shown.Text.Len() <= longText || e.shown.joining.Done(e.shown.Text)) {
		s.flushEditor()
	}
	files := s.panel.Texts()
	maps.DeleteFunc(e.documents, func(key documentKey, d *document) bool {
		return key.control == s.control && (d.panel != s.panel || !slices.ContainsFunc(files, named(key.name)))
	})
	if d := e.shown; d != nil && (e.documents[documentKey{s.control, d.file.Name}] != d || !s.showFile(files, d.file.Name)) {
		e.shown = nil
	}
	// The pane goes where the control goes, but not from under the hands of someone who types.
	at := s.panel.Cursor()
	e.roaming = e.roaming && underWay
	if e.shown == nil || at != e.followed && !e.roaming && (!e.focused || at.File != e.followed.File && !underWay) {
		if !s.goTo(files, at) && e.shown == nil && len(files) > 0 {
			s.showFile(files, files[0].Name)
		}
	}
	e.followed = at
	return files
}

func named(name string) func(*source.File) bool {
	return func(f *source.File) bool { return f.Name == name }
}

// showFile turns to a program as the control now has it, and reports whether there is one.
func (s *Station) showFile(files source.Files, name string) bool {
	i := slices.IndexFunc(files, named(name))
	if i < 0 {
		return false
	}
	e, key, file := &s.editor, documentKey{s.control, name}, files[i]
	d := e.documents[key]
	switch {
	case d == nil || d.panel != s.panel:
		d = &document{Buffer: editor.NewBuffer(file.Text), panel: s.panel, file: file}
		if d.passed = d.Text; e.documents == nil {
			e.documents = map[documentKey]*document{}
		}
		e.documents[key] = d
	case d.file != file:
		old := d.file.Text
		if d.owed() {
			old = d.Text.String()
		}
		d.Follow(old, file.Text)
		d.file, d.passed, e.search = file, d.Text, nil
	}
	if e.shown != d {
		e.shown, e.said, e.search, e.tabsFollow = d, nil, nil, true
	}
	return true
}

func (s *Station) goTo(files source.Files, place stream.Place) bool {
	if !s.showFile(files, place.File) {
		return false
	}
	d := s.editor.shown
	d.MoveTo(d.Text.Offset(place.Line-1, 0), false)
	s.editor.reveal = revealMiddle
	return true
}

// showLine puts the editor's cursor on a line, and lights its move. It opens the editor, and
// leaves the keyboard where it is.
func (s *Station) showLine(place stream.Place) {
	e := &s.editor
	s.flushEditor()
	if s.goTo(s.panel.Texts(), place) {
		e.focused, s.panelTab = e.focused && e.open, false
		e.open, e.followed, e.roaming, e.target = true, s.panel.Cursor(), true, inText
	}
}

// cursor is the line that is being looked at: in the editor if it is open, and else on the control.
// It is empty while the control is yet to have the text, whose lines may then be others.
func (s *Station) cursor() stream.Place {
	if d := s.editor.shown; s.editor.open && d != nil && d.panel == s.panel {
		return pick(d.owed(), stream.Place{}, stream.Place{File: d.file.Name, Line: d.Line() + 1})
	}
	return s.panel.Cursor()
}

// createProgram selects the new program too, unless another is running.
func (s *Station) createProgram() {
	e := &s.editor
	s.flushEditor()
	s.give(tape.Input{Verb: tape.Create, Name: e.entries[inName].Text.String()})
	name, refusal := s.panel.Create(e.entries[inName].Text.String())
	if refusal != nil {
		e.said = refusal
		return
	}
	s.give(tape.Input{Verb: tape.Choose, Name: name})
	_ = s.panel.Choose(name) // if refused, the pane goes on offering to select it
	s.keeper.looked, e.bar = time.Time{}, inText
	if file, err := s.panel.Texts().Open(name); err == nil {
		head, _, _ := strings.Cut(file.Text, "\n\n")
		s.showLine(stream.Place{File: name, Line: strings.Count(head, "\n") + 2})
	}
}

func (s *Station) chooseProgram() {
	e := &s.editor
	s.flushEditor()
	s.give(tape.Input{Verb: tape.Choose, Name: e.shown.file.Name})
	if refusal := s.panel.Choose(e.shown.file.Name); refusal != nil {
		e.said = refusal
		return
	}
	s.keeper.looked, e.followed = time.Time{}, s.panel.Cursor()
	e.said = message.New("editor.chosen", shortName(e.shown.file))
}
