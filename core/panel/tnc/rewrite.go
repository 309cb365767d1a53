package tnc

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"cavaco/core/dialect/apt"
	"cavaco/core/message"
	"cavaco/core/source"
	"cavaco/core/stream"
)

func (p *Panel) Texts() source.Files {
	return slices.DeleteFunc(p.Programs(), func(f *source.File) bool { return !isProgram(f.Name) || f.Name == mdiProgram })
}

func (p *Panel) Writable(name string) hint {
	switch d := p.documents[p.front]; {
	case p.drive.files[name] == nil:
		return message.New("file.missing", baseName(name))
	case p.editing.dialog != nil && d != nil && d.name == name:
		return message.New("editor.dialog-open")
	case p.test.m != nil && p.test.m.UnderWay() && p.front == testRun && p.test.job.Program.Name == name:
		return message.New("tnc.hint.in-use", baseName(name))
	}
	return p.needWritable(name)
}

// Rewrite leaves the blocks' numbers as they were typed. The control's own editor numbers
// them anew when it next changes the program.
func (p *Panel) Rewrite(name, text string) (string, hint) {
	if refusal := p.Writable(name); refusal != nil {
		return name, refusal
	}
	// The blocks that the control has marked may be gone.
	p.editing.mark = nil
	return name, p.write(name, text)
}

// Misfiled has nothing to say: this control goes by the name of the file alone.
func (p *Panel) Misfiled(string) hint { return nil }

func (p *Panel) FreeName() string {
	for n := 1; ; n++ {
		name := fmt.Sprintf("PGM%d.H", n)
		if _, taken := p.spelt(inFolder(programFolder, name)); !taken {
			return name
		}
	}
}

func (p *Panel) Create(typed string) (string, hint) {
	base := strings.ToUpper(strings.TrimSpace(typed))
	if refusal := checkName(base); refusal != nil {
		return "", refusal
	}
	if !isProgram(base) {
		base += ".H"
	}
	name, taken := p.spelt(inFolder(programFolder, base))
	if taken {
		return "", message.New("alarm.number-taken", base)
	}
	if apt.Named(base) {
		return name, p.write(name, apt.Template(base))
	}
	return name, p.write(name, "0 BEGIN PGM "+stem(name)+" MM\n\nEND PGM "+stem(name)+" MM\n")
}

// Choose selects the program in every mode that has one.
func (p *Panel) Choose(name string) hint {
	switch {
	case p.drive.files[name] == nil:
		return message.New("file.missing", baseName(name))
	case p.editing.dialog != nil:
		return message.New("editor.dialog-open")
	case p.m.UnderWay():
		return p.needNoProgram()
	}
	d := p.openDocument(name)
	p.documents[programming], p.documents[testRun], p.test, p.editing.mark = new(*d), new(*d), test{}, nil
	p.chooseToRun(d)
	p.notice = p.followBlank()
	return nil
}

func (p *Panel) Cursor() stream.Place {
	d := cmp.Or(p.shownDocument(), p.documents[fullSequence])
	if d == nil {
		return stream.Place{}
	}
	return stream.Place{File: d.name, Line: d.blocks.At(d.at).Line}
}
