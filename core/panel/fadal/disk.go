package fadal

import (
	"fmt"
	"path"
	"regexp"
	"strconv"
	"strings"

	"cavaco/core/dialect/apt"
	"cavaco/core/dialect/fadal"
	"cavaco/core/message"
	"cavaco/core/panel"
	"cavaco/core/source"
)

const inputTitle = "INPUT"

// Card is the files on the disk of the computer beside the machine.
func (p *Panel) Card() source.Files { return p.disk }

func (p *Panel) PutFiles(files source.Files) error {
	for _, file := range files {
		var keptAs string
		if p.disk, keptAs = panel.PutOnCard(p.disk, file); keptAs != "" {
			p.notice = message.New("vmc.kept-on-disk", file.Name, keptAs)
		}
	}
	return nil
}

func (p *Panel) TakeSent() source.Files {
	sent := p.sent
	p.sent = nil
	return sent
}

func (p *Panel) transfers() *page {
	begin := func(title string, act panel.Action) panel.Action {
		return p.to(func() *page {
			return p.menu(title, message.New("vmc.advice.transfer"), p.transfers, option{"1", "BEGIN", act})
		})
	}
	return p.menu("INPUT/OUTPUT", message.New("vmc.advice.transfer"), p.memoryMenu,
		option{"1", inputTitle, begin(inputTitle, p.askFile)}, option{"2", "OUTPUT", begin("OUTPUT", panel.Guarded(p.needSelected, p.askName))})
}

// askFile takes a name or a number of the list. ENTER alone shows more of that.
func (p *Panel) askFile() hint {
	p.page.show = p.listing(p.Card, func(i int, file *source.File) string { return fmt.Sprintf("%2d %s", i+1, file.Name) })
	return p.ask(message.New("vmc.ask.file"), func(name string) hint {
		file, refusal := panel.FromCard(p.disk, name)
		if n, err := strconv.Atoi(name); file == nil && err == nil && n >= 1 && n <= len(p.disk) {
			file, refusal = panel.FromCard(p.disk, p.disk[n-1].Name)
		}
		switch {
		case name == "":
			return p.askFile()
		case file == nil:
			return message.New("vmc.not-on-disk", name)
		case refusal != nil:
			return refusal
		}
		return p.read(file)
	})
}

func (p *Panel) Receive(file *source.File) *message.Message {
	if !p.powered || p.page.title != inputTitle {
		return message.New("vmc.not-listening")
	}
	return p.read(file)
}

func (p *Panel) read(file *source.File) hint {
	if len(fadal.Texts(file)) == 0 {
		return message.New("in-file", file.Name, message.New("fanuc.empty"))
	}
	return panel.First(p.needUnlocked, func() hint { return p.switchTo(p.bringIn(file)) })
}

var fileName = regexp.MustCompile(`^[A-Z0-9][A-Z0-9_.-]{0,39}$`)

func (p *Panel) askName() hint {
	return p.ask(message.New("vmc.ask.file"), func(name string) hint {
		if !fileName.MatchString(name) {
			return message.New("hint.file-name", name)
		}
		if path.Ext(name) == "" {
			name += ".CNC"
		}
		file := &source.File{Name: name, Text: "%\n" + strings.TrimRight(p.Selected().Text, "\n") + "\n%\n"}
		p.sent, _ = append(p.sent, file), p.PutFiles(source.Files{file})
		p.open(p.commandMenu())
		return nil
	})
}

// bringIn puts a file's programs in memory, and gives the number of the first. A different program
// of the same number goes to the disk.
func (p *Panel) bringIn(file *source.File) (first int) {
	seen, texts := map[int]bool{}, fadal.Texts(file)
	if apt.Is(file) {
		texts = []fadal.Text{{Text: file.Text}}
	}
	for i, g := range texts {
		if g.Number == 0 {
			g.Number = keptAs(strings.ToUpper(source.Stem(file.Name)))
		}
		if g.Number < 1 || g.Number > lastProgram {
			g.Number = p.numberFor(g.Text)
		}
		if i == 0 {
			first = g.Number
		}
		// As in a run, the first of two with one number is the one that counts.
		aside := p.memory[g.Number]
		if seen[g.Number] {
			aside = &source.File{Name: aside.Name, Text: g.Text}
		} else {
			p.store(g.Number, g.Text)
		}
		if seen[g.Number] = true; aside != nil && aside.Text != p.memory[g.Number].Text {
			_ = p.PutFiles(source.Files{{Name: aside.Name + ".BAK", Text: aside.Text}})
			p.notice = message.New("vmc.kept-on-disk", aside.Name, aside.Name+".BAK")
		}
	}
	return first
}

// numberFor is for a text with no number of its own, which may be in memory already.
func (p *Panel) numberFor(text string) int {
	for _, file := range p.Programs() {
		if file.Text == text {
			return keptAs(file.Name)
		}
	}
	return p.freeNumber()
}
