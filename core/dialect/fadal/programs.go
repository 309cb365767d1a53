package fadal

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"cavaco/core/dialect"
	"cavaco/core/source"
	"cavaco/core/tool"
	"cavaco/internal/pause"
)

const lastSubroutine = 80

// Sign matches what only this language has: a signed R0, an E word, a macro, a fixed subroutine, its safety line or N1 O.
var Sign = regexp.MustCompile(`(?im)^[^(=;\n]*(R0[+-][\d.R]|M0?9[ \t]*H0[ \t]*Z0)|` +
	`^[ \t]*(N[\d.]+)?[ \t]*(([GSM][\d.]+[ \t]*)*E\d\d?[ \t]*([XYZHSMG(]|$)|#[ \t]*(V\d|SET|CLEAR|PRINT|INPUT|:)|L9[2-9]\d\d[ \t]*R)|\A[\s%]*N1[ \t]*O\d`)

// program is the lines of a file from one O word to the next.
type program struct {
	file   *source.File
	lines  source.Lines // of the file, up to the program's end
	number int          // or 0
	// It starts at first. Its subroutines come next, and its body after their M30. unclosed is true without that.
	first, body int
	unclosed    bool
	subroutines map[int]int
	// twice is a line that defines a subroutine again, or 0.
	twice int
	marks map[string]int
}

var endsSubroutines = regexp.MustCompile(`(?i)^[^#]*M\s*30(\D|$)`)

func readPrograms(file *source.File) []*program {
	lines := source.LinesOf(file.Text)
	lines = lines.Before(lines.Having(len(strings.TrimRight(file.Text, "\n"))) + 1)
	p, begun := &program{}, false
	all := []*program{p}
	for i := 0; i < lines.Len(); i++ {
		// In a body, only an O word is of interest.
		if begun && !p.unclosed {
			at := source.IndexFold(lines.Between(i, lines.Len()), "o")
			if at < 0 {
				break
			}
			i = lines.Having(lines.Start(i) + at)
		}
		pause.After(pause.Line)
		l := Split(lines.At(i))
		number, opens := l.Program()
		sub, defines := l.subroutine()
		switch {
		case opens && (begun || p.number != 0):
			p.lines, p, begun = lines.Before(i), &program{first: i, body: i, number: number}, false
			all = append(all, p)
		case opens:
			p.number = number
		case defines && (!begun || p.unclosed):
			if !begun {
				p.subroutines, p.unclosed, begun = map[int]int{}, true, true
			}
			if _, again := p.subroutines[sub]; again {
				p.twice = i + 1
			}
			p.subroutines[sub] = i
		case p.unclosed && endsSubroutines.MatchString(l.Code):
			p.unclosed, p.body = false, i+1
		case l.Code != "" && l.Code != "%":
			begun = true
		}
	}
	p.lines = lines
	for _, p := range all {
		p.file = file
	}
	return all
}

// Text is a program with its number, which is 0 if it has none.
type Text struct {
	Number int
	Text   string
}

// Texts are the programs of a file, without its tape marks.
func Texts(file *source.File) (texts []Text) {
	for _, p := range readPrograms(file) {
		var kept strings.Builder
		kept.Grow(len(p.lines.Between(p.first, p.lines.Len())))
		for i := p.first; i < p.lines.Len(); i++ {
			if pause.After(pause.Line); strings.TrimSpace(p.lines.At(i)) != "%" {
				kept.WriteString(p.lines.Between(i, i+1))
			}
		}
		if text := strings.Trim(kept.String(), "\n"); strings.TrimSpace(text) != "" {
			texts = append(texts, Text{p.number, text + "\n"})
		}
	}
	return texts
}

// mark finds a line by a name such as "N100" or ":LOOP".
func (p *program) mark(name string) (line int, found bool) {
	if p.marks == nil {
		p.marks = map[string]int{}
		for i := p.lines.Len() - 1; i >= p.first; i-- {
			l := Split(p.lines.At(i))
			if p.marks[numberMark(l.Number)] = i; l.macro() {
				p.marks[strings.ToUpper(strings.Join(strings.Fields(l.Code[1:]), ""))] = i
			}
		}
	}
	line, found = p.marks[name]
	return line, found
}

func numberMark(n float64) string { return "N" + strconv.FormatFloat(n, 'f', -1, 64) }

// shelf finds programs, and reads each file once.
type shelf struct {
	library source.Library
	read    map[string][]*program
}

func (s *shelf) programs(file *source.File) []*program {
	if s.read == nil {
		s.read = map[string][]*program{}
	}
	if s.read[file.Name] == nil {
		s.read[file.Name] = readPrograms(file)
	}
	return s.read[file.Name]
}

// find looks in the caller's file, then for a file with the number as its name, then in the others.
func (s *shelf) find(number int, caller *source.File) *program {
	within := func(file *source.File) *program {
		for _, p := range s.programs(file) {
			if p.number == number {
				return p
			}
		}
		return nil
	}
	if p := within(caller); p != nil || s.library == nil {
		return p
	}
	for _, byName := range []bool{true, false} {
		for _, name := range s.library.Names() {
			stem, err := strconv.Atoi(strings.TrimLeft(source.Stem(name), "Oo"))
			if byName != (err == nil && stem == number) {
				continue
			}
			// What cannot be read as text has no program.
			if file, err := s.open(name); err == nil {
				if p := within(file); p != nil {
					return p
				} else if p = s.programs(file)[0]; byName && p.number == 0 {
					return p
				}
			}
		}
	}
	return nil
}

func (s *shelf) open(name string) (*source.File, error) {
	if known := s.read[name]; known != nil {
		return known[0].file, nil
	}
	return s.library.Open(name)
}

// survey reads programs as text, for their tools and the comments beside them.
func survey(main *source.File, library source.Library) dialect.Needs {
	s, needs, inch := shelf{library: library}, dialect.Needs{Files: []*source.File{main}}, false
	for i := 0; i < len(needs.Files); i++ {
		file := needs.Files[i]
		for text := range strings.Lines(file.Text) {
			pause.After(pause.Line)
			l := Split(text)
			if l.macro() || len(text) > dialect.LongestBlock || !strings.ContainsAny(l.Code, "TtPpMm") {
				inch = inch || strings.Contains(l.Code, "G20")
				continue
			}
			words, _ := scan(l.Code, new([10]float64))
			calls := slices.ContainsFunc(words, func(w word) bool { return w.letter == 'M' && w.value == mCall })
			for _, w := range words {
				switch n := int(w.value); {
				case w.letter == 'G':
					inch = inch || w.code() == gInch
				case w.letter == 'T' && !w.plain:
					needs.MoreTools = true
				case w.letter == 'T' && n > 0 && n <= Registers && !slices.ContainsFunc(needs.Tools, func(t dialect.ToolMention) bool { return t.Known.Number == n }):
					needs.Tools = append(needs.Tools, dialect.ToolMention{Known: tool.Tool{Number: n}, Comments: []string{strings.TrimRight(l.Comment, ") ")}, Inch: inch})
				case w.letter == 'P' && calls && n > 0:
					if p := s.find(n, file); p != nil && !slices.Contains(needs.Files, p.file) {
						needs.Files = append(needs.Files, p.file)
					}
				}
			}
		}
	}
	return needs
}
