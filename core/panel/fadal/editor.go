package fadal

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"cavaco/core/dialect/fadal"
	"cavaco/core/message"
	"cavaco/core/panel"
	"cavaco/core/source"
)

const mostIncrement = 1000

// editor is the selected program and the cursor in it, whose line counts from 0.
type editor struct {
	number, at int
	sought     string
	// split is the file that lines are of.
	split *source.File
	lines source.Lines
	// listed is the page that last listed files, from one of them on.
	listed     *page
	listedFrom int
}

func (e *editor) linesOf(file *source.File) source.Lines {
	if file == nil {
		return source.Lines{}
	}
	if file != e.split {
		e.split, e.lines = file, source.LinesOf(file.Text).Ended()
	}
	return e.lines
}

func (p *Panel) lines() source.Lines { return p.editor.linesOf(p.Selected()) }
func (p *Panel) cursor() int         { return max(0, min(p.editor.at, p.lines().Len()-1)) }

// everyLine is for a change to all of them.
func (p *Panel) everyLine() []string {
	lines := make([]string, p.lines().Len())
	for i := range lines {
		lines[i] = p.lines().At(i)
	}
	return lines
}

// editing guards an action that changes the selected program.
func (p *Panel) editing(act panel.Action) panel.Action {
	return panel.Guarded(p.needSelected, p.needUnlocked, act)
}

// splice puts some lines in the place of others, and the cursor on the last of them.
func (p *Panel) splice(from, to int, with ...string) hint {
	lines := p.lines()
	if p.Selected() == nil || to > lines.Len() {
		return message.New("vmc.changed")
	}
	var parts []string
	if from > 0 {
		parts = append(parts, strings.TrimSuffix(lines.Between(0, from), "\n"))
	}
	if parts = append(parts, with...); to < lines.Len() {
		parts = append(parts, strings.TrimSuffix(lines.Between(to, lines.Len()), "\n"))
	}
	_, refusal := p.Rewrite(p.Selected().Name, strings.Join(parts, "\n")+"\n")
	if refusal == nil {
		p.editor.at, p.graph.preview = from+max(0, len(with)-1), nil
	}
	return refusal
}

func (p *Panel) functionMenu() *page {
	move := func(by int) panel.Action {
		return panel.Always(func() { p.editor.at = max(0, min(p.cursor()+by, p.lines().Len()-1)) })
	}
	return p.menu("PRESS SPACE FOR COMMAND MENU", message.New("vmc.advice.function"), nil,
		option{"U", "UP", move(-1)}, option{"D", "DOWN", move(1)}, option{"T", "TOP", move(-math.MaxInt32)}, option{"B", "BOTTOM", move(math.MaxInt32 / 2)},
		option{"I", "INSERT", p.editing(p.askLine)}, option{"C", "CHANGE", p.editing(func() hint { return p.askChange(p.lines().At(p.cursor())) })},
		option{"O", "COPY", p.editing(p.askCopy)}, option{deleteKey, "DELETE", p.editing(p.to(p.deleteMenu))},
		option{"S", "SEARCH", panel.Guarded(p.needSelected, p.askSearch)}, option{"R", "REPLACE", p.editing(p.askReplace)},
		option{"N", "NUMBER", p.editing(p.askIncrement)}, option{"F", "FUNCTIONS", p.editing(p.to(p.functions))},
		option{"G", "GRAPHICS", panel.Guarded(p.needSelected, p.to(p.graphicsMenu))}, option{"P", "PROGRAM", p.to(p.library)},
		option{enterKey, "PAGE DOWN", move(listHeight)}, option{backspaceKey, "PAGE UP", move(-listHeight)},
		option{"H", "", p.to(p.help)}, option{" ", "", p.to(p.commandMenu)})
}

func numbered(n float64, l fadal.Line) string {
	text := strings.TrimSpace("N" + strconv.FormatFloat(n, 'f', -1, 64) + " " + l.Rest)
	if l.Skippable {
		return "/" + text
	}
	return text
}

// insert puts lines after one. In a numbered program each gets a number between its neighbours', if one is free.
func (p *Panel) insert(after int, texts ...string) hint {
	lines := p.lines()
	if after >= lines.Len() {
		return message.New("vmc.changed")
	}
	last, next := fadal.Split(lines.At(after)).Number, math.Inf(1)
	if after+1 < lines.Len() {
		if n := fadal.Split(lines.At(after + 1)).Number; n > last {
			next = n
		}
	}
	texts = slices.Clone(texts)
	for i, text := range texts {
		l := fadal.Split(text)
		for step := 1000.0; l.Number < 0 && last >= 0 && step >= 1; step /= 10 {
			if n := math.Round(1000*last+step) / 1000; n < next {
				l.Number, texts[i] = n, numbered(n, l)
			}
		}
		last = l.Number
	}
	return p.splice(after+1, after+1, texts...)
}

// askLine goes on inserting until a line is left empty.
func (p *Panel) askLine() hint {
	return p.ask(message.New("vmc.ask.line"), func(text string) hint {
		if text == "" {
			return nil
		}
		return panel.First(func() hint { return checkWords(text) }, func() hint { return p.insert(p.cursor(), text) }, p.askLine)
	})
}

func checkWords(text string) (fault hint) {
	if code := fadal.Split(text).Code; !strings.HasPrefix(code, "#") {
		_, _, fault = fadal.Canonical(code)
	}
	return fault
}

// askChange works on a copy of the line, which an empty entry stores.
func (p *Panel) askChange(line string) hint {
	_ = p.ask(message.New("vmc.ask.words"), func(text string) hint {
		if text == "" {
			return p.splice(p.cursor(), p.cursor()+1, line)
		}
		changed, refusal := merge(line, text)
		if refusal != nil {
			return refusal
		}
		return p.askChange(changed)
	})
	p.prompt.about = line
	return nil
}

// merge puts typed words in the place of a line's words of the same address, or after them. With ";" after
// it, a word or a letter is taken out. A macro, or a line that cannot be read, is replaced whole.
func merge(line, typed string) (string, hint) {
	typed, removes := strings.CutSuffix(typed, ";")
	old, given := fadal.Split(line), fadal.Split(typed)
	addresses, words, unread := fadal.Canonical(old.Code)
	newAddresses, newWords, fault := fadal.Canonical(given.Code)
	switch {
	case strings.HasPrefix(given.Code, "#") || unread != nil && fault == nil:
		old.Rest = given.Rest
	case fault != nil && (!removes || len(given.Code) != 1):
		return "", fault
	case removes:
		var kept []string
		for i, word := range words {
			if !slices.Contains(newAddresses, addresses[i]) && word[:1] != given.Code {
				kept = append(kept, word)
			}
		}
		if len(kept) == len(words) {
			return "", message.New("vmc.not-found", typed)
		}
		old.Rest = strings.Join(kept, " ") + old.Rest[len(old.Code):]
	default:
		for i, address := range newAddresses {
			if at := slices.Index(addresses, address); at >= 0 {
				words[at] = newWords[i]
			} else {
				words = append(words, newWords[i])
			}
		}
		comment := given.Rest[len(given.Code):]
		if comment == "" {
			comment = old.Rest[len(old.Code):]
		}
		old.Rest = strings.Join(append(words, strings.TrimSpace(comment)), " ")
	}
	if old.Rest, old.Skippable = strings.TrimSpace(old.Rest), old.Skippable != given.Skippable; given.Number >= 0 {
		old.Number = given.Number
	}
	if old.Number >= 0 {
		return numbered(old.Number, old), nil
	} else if old.Skippable {
		return "/" + old.Rest, nil
	}
	return old.Rest, nil
}

// lineNumbered finds the line with an N number.
func (p *Panel) lineNumbered(text string) (int, hint) {
	n, refusal := number(strings.TrimPrefix(text, "N"))
	at := slices.IndexFunc(p.everyLine(), func(line string) bool { return n >= 0 && fadal.Split(line).Number == n })
	if refusal == nil && at < 0 {
		refusal = message.New("vmc.no-line", n)
	}
	return at, refusal
}

func (p *Panel) askLineNumber(label *message.Message, then func(at int) hint) hint {
	return p.ask(label, func(text string) hint {
		at, refusal := p.lineNumbered(text)
		if refusal != nil {
			return refusal
		}
		return then(at)
	})
}

func (p *Panel) askRange(then func(from, to int) hint) hint {
	return p.askLineNumber(message.New("vmc.ask.first"), func(first int) hint {
		return p.askLineNumber(message.New("vmc.ask.last"), func(last int) hint {
			if last < first {
				return message.New("vmc.backwards")
			}
			return then(first, last+1)
		})
	})
}

func (p *Panel) deleteMenu() *page {
	remove := func(from, to int) hint {
		if from == 0 && p.Selected() != nil && ownNumber(p.lines().At(0)) != 0 {
			return message.New("hint.keep-number")
		}
		return panel.First(func() hint { return p.splice(from, to) }, p.to(p.functionMenu))
	}
	return p.menu("DELETE", message.New("vmc.advice.delete"), p.functionMenu,
		option{"1", "CURRENT LINE", func() hint { return remove(p.cursor(), p.cursor()+1) }},
		option{"2", "MULTIPLE LINES", func() hint { return p.askRange(remove) }})
}

func (p *Panel) askCopy() hint {
	return p.askRange(func(from, to int) hint {
		var copies []string
		for _, line := range p.everyLine()[from:to] {
			l := fadal.Split(line)
			copies = append(copies, map[bool]string{true: "/"}[l.Skippable]+l.Rest)
		}
		return p.askLineNumber(message.New("vmc.ask.after"), func(after int) hint { return p.insert(after, copies...) })
	})
}

// askSearch goes on from the cursor, and round. ENTER alone seeks the same again.
func (p *Panel) askSearch() hint {
	return p.ask(message.New("vmc.ask.search"), func(text string) hint {
		if text != "" {
			p.editor.sought = text
		}
		bare := func(text string) string { return strings.ToUpper(strings.ReplaceAll(text, " ", "")) }
		lines := p.everyLine()
		for i := range lines {
			if at := (p.cursor() + 1 + i) % len(lines); p.editor.sought != "" && strings.Contains(bare(lines[at]), bare(p.editor.sought)) {
				p.editor.at = at
				return nil
			}
		}
		return message.New("vmc.not-found", p.editor.sought)
	})
}

// askReplace changes a whole word everywhere. The course renumbers with this key, so a bare number does that.
func (p *Panel) askReplace() hint {
	return p.ask(message.New("vmc.ask.replace"), func(old string) hint {
		if step, err := strconv.Atoi(old); err == nil && step >= 1 && step <= mostIncrement {
			return p.renumber(step)
		}
		if _, words, fault := fadal.Canonical(old); fault != nil || len(words) != 1 {
			return message.New("vmc.one-word")
		}
		return p.ask(message.New("vmc.ask.with", old), func(with string) hint {
			lines, at, count := p.everyLine(), p.cursor(), 0
			for i, line := range lines {
				code := fadal.Split(line).Code
				_, words, fault := fadal.Canonical(code)
				if k := slices.Index(words, strings.ReplaceAll(old, " ", "")); k >= 0 && fault == nil {
					words[k], count = with, count+1
					lines[i] = strings.Replace(line, code, strings.Join(strings.Fields(strings.Join(words, " ")), " "), 1)
				}
			}
			return panel.First(func() hint { return checkWords(with) }, func() hint { return p.splice(0, len(lines), lines...) },
				panel.Always(func() { p.editor.at, p.notice = at, message.New("vmc.replaced", count) }))
		})
	})
}

func (p *Panel) askIncrement() hint {
	return p.askWhole(message.New("vmc.ask.increment"), mostIncrement, p.renumber)
}

// renumber leaves each GOTO as it is, as the real control does.
func (p *Panel) renumber(step int) hint {
	lines, at := p.everyLine(), p.cursor()
	for i, line := range lines {
		l := fadal.Split(line)
		if code := strings.ToUpper(strings.ReplaceAll(l.Code, " ", "")); strings.Contains(code, "GOTON") || strings.Contains(code, "THENN") || strings.Contains(code, "M99P") {
			p.notice = message.New("vmc.check-jumps")
		}
		if l.Code != "%" {
			lines[i] = numbered(float64((i+1)*step), l)
		}
	}
	defer func() { p.editor.at = at }()
	return panel.First(p.needSelected, func() hint { return p.splice(0, len(lines), lines...) })
}

// functions write the blocks that every program has.
func (p *Panel) functions() *page {
	write := func(lines ...string) hint {
		return panel.First(func() hint { return p.insert(p.cursor(), lines...) }, p.to(p.functionMenu))
	}
	return p.menu("FUNCTIONS", message.New("vmc.advice.functions"), p.functionMenu,
		option{"1", "SAFETY LINE", func() hint { return write("G0 G17 G21 G40 G80 G90 M5 M9 H0 Z0") }},
		option{"2", "TOOL CALL", func() hint {
			return p.askWhole(message.New("vmc.ask.tool"), p.job.Profile.Pockets, func(tool int) hint {
				return p.askWhole(message.New("vmc.ask.speed"), int(p.job.Profile.MaxRPM), func(speed int) hint {
					return write(fmt.Sprint("M6 T", tool), fmt.Sprintf("G0 S%d M3 E1 X0 Y0", speed), fmt.Sprintf("H%d D%[1]d M8 Z10.", tool))
				})
			})
		}},
		option{"3", "END OF PROGRAM", func() hint { return write("M5 M9", "G0 G90 H0 Z0", "E0 X0 Y200.", "M0", "M2") }})
}
