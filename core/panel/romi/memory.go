package romi

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"cavaco/core/dialect/apt"
	"cavaco/core/message"
	"cavaco/core/panel"
	"cavaco/core/source"
	"cavaco/internal/pause"
)

const lastProgram = 9999

// memory is the control's programs by number. Each text starts with its O number and
// has one block on each line, unless Rewrite has brought it: that is kept as it was typed.
type memory map[int]*source.File

func programName(number int) string { return fmt.Sprintf("O%04d", number) }

func (m memory) store(number int, text string) {
	m[number] = &source.File{Name: programName(number), Text: text}
}

func (m memory) numbers() []int { return slices.Sorted(maps.Keys(m)) }

func (m memory) files() (files source.Files) {
	for _, number := range m.numbers() {
		files = append(files, m[number])
	}
	return files
}

// Programs are those in the control's memory.
func (p *Panel) Programs() source.Files { return p.memory.files() }

// program is one that has been read from a file.
type program struct {
	number int // none if the file does not give it
	body   string
	// inAPT is true for one that is kept whole, with no O number in its text.
	inAPT bool
}

func (g program) text(number int) string {
	if g.inAPT {
		return g.body
	}
	return programName(number) + g.body
}

// readPrograms divides a file into its programs, without the marks of the tape.
func readPrograms(file *source.File) (programs []program) {
	if apt.Is(file) {
		return []program{{none, file.Text, true}}
	}
	// The bodies follow each other in one builder, which then never has to grow.
	var body strings.Builder
	number, begun, start := none, false, 0
	finish := func() {
		if text := strings.TrimRight(body.String()[start:], "\n "); begun {
			programs = append(programs, program{number: number, body: text + "\n"})
		}
	}
	body.Grow(len(file.Text) + len(file.Text)/64 + 1)
	body.WriteByte('\n')
	var blocks []string
	for line := range strings.Lines(file.Text) {
		pause.After(pause.Line)
		if marked := strings.TrimLeft(line, " \t"); strings.HasPrefix(marked, "%") {
			line = marked
		}
		blocks = appendBlocks(blocks[:0], strings.TrimLeft(strings.TrimRight(line, "\n \t"), "%"))
		for _, block := range blocks {
			if n, rest, numbered := leading(programNumber, block); numbered {
				// Comments before the first number belong to its program.
				before := body.String()[start:]
				if finish(); begun {
					before = "\n"
				}
				start = body.Len()
				body.WriteString(rest + before)
				number, begun = n, true
			} else if trimmed := strings.TrimSpace(block); trimmed != "" || begun && !strings.HasPrefix(line, "%") {
				body.WriteString(block)
				body.WriteByte('\n')
				begun = begun || trimmed[0] != '('
			}
		}
	}
	finish()
	return programs
}

// appendBlocks divides a line at each ";" outside a comment.
func appendBlocks(blocks []string, line string) []string {
	comment, start := false, 0
	for i := range len(line) {
		switch c := line[i]; {
		case c == '(' || c == ')':
			comment = c == '('
		case c == ';' && !comment:
			blocks, start = append(blocks, strings.TrimRight(line[start:i], " ")), i+1
		}
	}
	if start < len(line) || start == 0 {
		blocks = append(blocks, line[start:])
	}
	return blocks
}

// numberFor is the number for a file's program that has none: the one in the file's
// name, that of the same program, or else a free one.
func (m memory) numberFor(file *source.File, g program) int {
	name := strings.ToUpper(source.Stem(file.Name))
	if n, err := strconv.Atoi(strings.TrimPrefix(name, "O")); err == nil && n > 0 {
		return n
	}
	n := 1
	for m[n] != nil && m[n].Text != g.text(n) {
		n++
	}
	return n
}

func (p *Panel) needFreeNumber(number int) hint {
	if number < 1 || number > lastProgram {
		return message.New("fanuc.out-of-range", programName(number), 1, lastProgram)
	}
	return panel.Unless(p.memory[number] != nil, message.New("alarm.number-taken", programName(number)))
}

// create makes a program and opens it at its end.
func (p *Panel) create(number int, text string) hint {
	if refusal := p.needFreeNumber(number); refusal != nil {
		return p.alarm("073", refusal)
	}
	p.memory.store(number, text)
	p.open(number)
	e := p.edited()
	e.at = e.step(e.end(), false)
	return nil
}

// open shows a program of the memory, in the background if that is on.
func (p *Panel) open(number int) {
	e := &p.editing.selected
	if p.editing.background != nil {
		e = p.editing.background
	}
	if *e = newEditor(number, programName(number), p.memory[number].Text); p.menu.page == programPage {
		p.turnTo(programPage)
	}
}

// typedProgram reads "O12" or "12".
func typedProgram(typed string) (int, hint) {
	return whole(strings.TrimPrefix(typed, "O"), 1, 99_999_999)
}

// allPrograms is what is typed to mean every program.
const allPrograms = "O-9999"

func (p *Panel) selectProgram(typed string) hint {
	number, refusal := typedProgram(typed)
	if p.editing.background == nil && refusal == nil {
		refusal = panel.First(p.needMode(edit, automatic), p.needNoProgram)
	}
	switch {
	case refusal != nil:
		return refusal
	case p.memory[number] == nil:
		return p.alarm("071", message.New("alarm.no-program", programName(number)))
	case p.inUse(number):
		return message.New("hint.in-use", programName(number))
	}
	p.open(number)
	return nil
}

// searchProgram is PESQ O. With nothing typed it goes on to the next program.
func (p *Panel) searchProgram() hint {
	numbers := p.memory.numbers()
	if p.entry.text != "" || len(numbers) == 0 {
		return p.take(p.selectProgram)
	}
	return p.selectProgram(strconv.Itoa(numbers[(slices.Index(numbers, p.edited().number)+1)%len(numbers)]))
}

func (p *Panel) eraseProgram(typed string) hint {
	if strings.ReplaceAll(typed, " ", "") == allPrograms {
		maps.DeleteFunc(p.memory, func(number int, _ *source.File) bool { return !p.inUse(number) })
		p.reopen()
		return nil
	}
	number, refusal := typedProgram(typed)
	switch {
	case refusal != nil:
		return refusal
	case p.memory[number] == nil:
		return p.alarm("071", message.New("alarm.no-program", programName(number)))
	case p.inUse(number):
		return message.New("hint.in-use", programName(number))
	}
	delete(p.memory, number)
	p.reopen()
	return nil
}
