// Package tape records what an operator does to a station, and when. A machine is a function of its
// set-up and its timed inputs, so playing the tape on another gives the same screen and the same part.
package tape

import (
	"slices"
	"strings"

	"cavaco/core/job"
	"cavaco/core/message"
	"cavaco/core/panel"
	"cavaco/core/source"
)

// Verb is a kind of input. Tapes are stored, so these never change.
type Verb string

const (
	Nothing   Verb = ""
	Press     Verb = "press"   // the key with a Name
	Release   Verb = "release" // the same
	Turn      Verb = "turn"    // the knob with a Name, by N positions
	Soft      Verb = "soft"    // the soft key at place N
	Type      Verb = "type"    // Text
	Keystroke Verb = "keystroke"
	Wheel     Verb = "wheel" // by N marks
	Mend      Verb = "mend"
	NewBlank  Verb = "blank"
	// Rewrite gives the program with a Name a Text, between what is to be Kept of its two ends.
	Rewrite Verb = "rewrite"
	Create  Verb = "create"
	Choose  Verb = "choose"
	Receive Verb = "receive" // these three take Files
	Put     Verb = "put"
	Open    Verb = "open"
	Sample  Verb = "sample"
	Speak   Verb = "speak" // the language with a Name
)

// Input is one thing that an operator does, after a Wait of some milliseconds.
type Input struct {
	Wait  int                `json:"wait,omitempty"`
	Verb  Verb               `json:"verb,omitempty"`
	Name  string             `json:"name,omitempty"`
	Text  string             `json:"text,omitempty"`
	N     int                `json:"n,omitempty"`
	Kept  [2]int             `json:"kept,omitzero"`
	Files []panel.StoredFile `json:"files,omitempty"`
}

// WithFiles is an input that takes some.
func WithFiles(verb Verb, files source.Files) Input {
	in := Input{Verb: verb}
	for _, file := range files {
		in.Files = append(in.Files, panel.StoredFile{Name: file.Name, Text: file.Text})
	}
	return in
}

// Edit is the Rewrite that gives a file a text.
func Edit(file *source.File, text string) Input {
	head, tail := source.Alike(file.Text, text)
	// JSON has no half of a character, so what is kept ends at a line.
	head = strings.LastIndexByte(text[:head], '\n') + 1
	_, kept, found := strings.Cut(text[len(text)-tail:], "\n")
	if tail = len(kept); found {
		tail++
	}
	return Input{Verb: Rewrite, Name: file.Name, Text: text[head : len(text)-tail], Kept: [2]int{head, tail}}
}

func (in *Input) files() (files source.Files) {
	for _, file := range in.Files {
		files = append(files, &source.File{Name: file.Name, Text: file.Text})
	}
	return files
}

// SetsUp reports whether it would put another set-up on the machine.
func (in *Input) SetsUp() bool {
	_, setup := job.Sort(in.files())
	return in.Verb == Sample || in.Verb == Open && setup != nil
}

// apply reports false for what no operator could have done. What the machine refuses, it has
// refused the operator too.
func (in *Input) apply(p panel.Station) (possible bool) {
	const mostMarks = 1 << 20
	var key panel.Key
	if at := slices.IndexFunc(p.Keys(), func(k panel.Key) bool { return k.Name == in.Name }); at >= 0 {
		key = p.Keys()[at]
	}
	switch verb, files := in.Verb, in.files(); {
	case verb == Nothing:
	case verb == Press && key.Press != nil:
		_ = key.Press()
	case verb == Release && key.Release != nil:
		key.Release()
	case verb == Turn && key.Knob != nil:
		key.Knob.Turn(in.N)
	case verb == Soft && in.N >= 0 && in.N < len(p.SoftKeys()) && p.SoftKeys()[in.N].Press != nil:
		_ = p.SoftKeys()[in.N].Press()
	case verb == Type:
		_ = p.Type(in.Text)
	case verb == Keystroke:
		_ = p.Keystroke(in.Name)
	case verb == Wheel && in.N > -mostMarks && in.N < mostMarks:
		_ = p.Wheel(in.N)
	case verb == Mend:
		m, _ := p.Shown()
		_ = m.Mend()
	case verb == NewBlank:
		_ = p.NewBlank()
	case verb == Rewrite:
		return in.rewrite(p)
	case verb == Create:
		_, _ = p.Create(in.Name)
	case verb == Choose:
		_ = p.Choose(in.Name)
	case verb == Receive && len(files) == 1:
		_ = p.Receive(files[0])
	case verb == Put:
		_ = p.PutFiles(files)
	case verb == Open && len(files) > 0:
		_ = p.Open(files, files)
	case verb == Sample:
		_ = p.Load(job.Sample(in.Name, p.Job().Profile.ID))
	default:
		return false
	}
	return true
}

func (in *Input) rewrite(p panel.Station) bool {
	file, err := p.Texts().Open(in.Name)
	head, tail := in.Kept[0], in.Kept[1]
	if err != nil || min(head, tail) < 0 || head > len(file.Text)-tail {
		return false
	}
	if p.Writable(in.Name) == nil {
		_, _ = p.Rewrite(in.Name, file.Text[:head]+in.Text+file.Text[len(file.Text)-tail:])
	}
	return true
}

func impossible(number int) error { return message.New("tape.impossible", number) }
