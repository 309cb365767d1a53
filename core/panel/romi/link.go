package romi

import (
	"cmp"
	"maps"
	"strings"

	"cavaco/core/machine"
	"cavaco/core/message"
	"cavaco/core/panel"
	"cavaco/core/source"
)

// cardChannel is the I/O channel of the memory card. The others are the serial port.
const cardChannel = 4

// link is the memory card, and the serial cable to the student's computer.
type link struct {
	card source.Files
	// job is a file on its way out, for millisLeft more. sent are those that have arrived.
	job        *source.File
	millisLeft int
	sent       source.Files
	// waiting takes the next file that comes in.
	waiting func(*source.File) hint
	// tape is the card's file that DNC runs.
	tape   string
	choice cardChoice
}

func (p *Panel) onCard() bool { return p.control.Parameter("20") == cardChannel }

// baudRates are by the codes of parameter 103, from 7.
var baudRates = []float64{600, 1200, 2400, 4800, 9600, 19_200}

// punch writes blocks as the control does: between two "%", with its ends of block,
// and an even number of characters in each if the parity check is on.
func (p *Panel) punch(blocks string) string {
	var tape strings.Builder
	end := "\n\r\r"
	if p.control.Parameter("100.3") != 0 {
		end = "\n"
	}
	for block := range strings.Lines("%\n" + blocks) {
		if block = strings.TrimSuffix(block, "\n"); p.control.Parameter("0.0") != 0 && len(block)%2 == 0 {
			block += " "
		}
		tape.WriteString(block + end)
	}
	return tape.String() + "%" + end
}

// send puts a file on the channel. The cable takes its time.
func (p *Panel) send(name, blocks string) hint {
	file := &source.File{Name: name, Text: p.punch(blocks)}
	if p.onCard() {
		p.putOnCard(file)
		return nil
	}
	bits := 10 + p.control.Parameter("101.0")
	p.link.job, p.link.millisLeft = file, 1+int(1000*bits*float64(len(file.Text))/baudRates[int(p.control.Parameter("103"))-7])
	return nil
}

func (p *Panel) transfer() {
	if l := &p.link; l.millisLeft > 0 {
		if l.millisLeft--; l.millisLeft == 0 {
			l.sent, l.job = append(l.sent, l.job), nil
			p.menu.stack, p.menu.row = nil, 0
		}
	}
}

// TakeSent gives, once, the files that have gone down the cable.
func (p *Panel) TakeSent() source.Files {
	sent := p.link.sent
	p.link.sent = nil
	return sent
}

// Listening reports whether the control waits for a file from the cable.
func (p *Panel) Listening() bool { return p.link.waiting != nil }

// receive reads from the channel: the card's file of a name, or whatever the cable brings.
func (p *Panel) receive(name string, take func(*source.File) hint) hint {
	if !p.onCard() {
		p.link.waiting = take
		return nil
	}
	file, refusal := p.fromCard(name)
	if refusal != nil {
		return refusal
	}
	return take(file)
}

func (p *Panel) Receive(file *source.File) *message.Message {
	take := p.link.waiting
	if take == nil {
		return message.New("hint.not-listening")
	}
	p.link.waiting, p.menu.stack, p.menu.row = nil, nil, 0
	for i, block := range strings.Split(file.Text, "\n") {
		if p.control.Parameter("0.0") != 0 && len(block)%2 == 0 && block != "" && i > 0 {
			return p.alarm("002", message.New("alarm.parity", i+1))
		}
	}
	return take(file)
}

// transferKeys are RECEB and TRANSM. PARAR stays on show while the cable is in use.
func (p *Panel) transferKeys(receive, send panel.Action) []panel.Soft {
	key := func(label *message.Message, act panel.Action) panel.Soft {
		stop := panel.Always(func() { p.link.job, p.link.waiting, p.link.millisLeft = nil, nil, 0 })
		keys := []panel.Soft{{}, {}, soft(message.New("soft.stop"), p.closing(stop)), soft(message.New("soft.cancel"), p.goBack), soft(message.New("soft.exec"), func() hint {
			if p.link.waiting != nil || p.link.job != nil {
				return message.New("hint.link-busy")
			}
			refusal := act()
			if refusal == nil && p.link.waiting == nil && p.link.job == nil {
				p.menu.stack, p.menu.row = nil, 0
			}
			return refusal
		})}
		return soft(label, p.opening(func() []panel.Soft { return keys }))
	}
	return []panel.Soft{{}, key(message.New("soft.receive"), receive), key(message.New("soft.send"), send)}
}

// programsOut is the name and the text of what is to be punched: a program, or all of them.
func (p *Panel) programsOut(typed string) (name, text string, refusal hint) {
	if typed = strings.ReplaceAll(typed, " ", ""); typed == allPrograms || typed == allPrograms[1:] {
		for _, file := range p.memory.files() {
			text += strings.TrimSuffix(file.Text, "\n") + "\n"
		}
		return "PROGRAM.ALL", text, panel.Unless(text == "", message.New("hint.no-program"))
	}
	number, refusal := typedProgram(typed)
	if refusal != nil || p.memory[number] == nil {
		return "", "", message.New("alarm.no-program", typed)
	}
	return programName(number), p.memory[number].Text, nil
}

func (p *Panel) sendPrograms() hint {
	if p.entry.text == "" {
		p.entry.text = p.edited().name
	}
	return p.take(func(typed string) hint {
		name, text, refusal := p.programsOut(typed)
		if refusal != nil {
			return refusal
		}
		return p.send(name, text)
	})
}

func (p *Panel) receivePrograms() hint {
	number, refusal := none, p.needEditing()
	if p.entry.text != "" && refusal == nil {
		refusal = p.take(func(typed string) (refusal hint) {
			number, refusal = typedProgram(typed)
			return refusal
		})
	}
	if refusal != nil {
		return refusal
	}
	name := "PROGRAM.ALL"
	if number != none {
		name = programName(number)
	}
	return p.receive(name, func(file *source.File) hint { return p.readIn(file, number) })
}

// readIn stores a file's programs, the first under a number if one is given. As on
// the control, none replaces another.
func (p *Panel) readIn(file *source.File, number int) hint {
	programs := readPrograms(file)
	if len(programs) == 0 {
		return message.New("in-file", file.Name, message.New("fanuc.empty"))
	}
	if number != none {
		programs[0].number = number
	}
	incoming := memory{}
	for _, g := range programs {
		if g.number == none {
			return p.alarm("075", message.New("alarm.unnumbered", file.Name))
		}
		if refusal := p.needFreeNumber(g.number); refusal != nil || incoming[g.number] != nil {
			return p.alarm("073", cmp.Or(refusal, message.New("alarm.number-taken", programName(g.number))))
		}
		incoming.store(g.number, g.text(g.number))
	}
	maps.Copy(p.memory, incoming)
	p.open(programs[0].number)
	return nil
}

// startTape runs a program from the card or the cable, without putting it in memory.
func (p *Panel) startTape() hint {
	name := p.link.tape
	if p.onCard() && name == "" {
		return message.New("hint.choose-tape")
	}
	return p.receive(name, func(file *source.File) hint {
		return panel.First(p.needMode(dnc), func() hint { return p.begin(machine.Program{Main: file, Tape: true}) })
	})
}
