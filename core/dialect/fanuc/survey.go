package fanuc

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

// namedTool finds a tool's number in a comment, as in CAM tool lists.
var namedTool = regexp.MustCompile(`(?i)^\W*(?:LOAD\s+)?(?:T|TOOL|FERRAMENTA|FERR\.?)\s*#?\s*(\d{1,3})\b`)

// nearby is how many blocks may lie between a tool change and a comment about it.
const nearby = 4

// surveyor reads programs as text, for their tools and what is said about them.
type surveyor struct {
	tape  tape
	seen  []*source.File
	inch  bool
	order []int // of first mention
	// Comments in the T word's own block, that name the tool, and near its change.
	own, named, near      map[int][]string
	changes, rotary, more bool
	registers             []int // H words, in case no T word names the tool
}

func survey(main *source.File, library source.Library) dialect.Needs {
	v := surveyor{tape: newTape(main, library), own: map[int][]string{}, named: map[int][]string{}, near: map[int][]string{}}
	v.file(main)
	if !v.changes {
		// The operator loads the tools by hand, so only their registers tell of them.
		v.order = append(v.order, v.registers...)
	}
	var mentions []dialect.ToolMention
	for i, number := range v.order {
		if !slices.Contains(v.order[:i], number) {
			mentions = append(mentions, dialect.ToolMention{Known: tool.Tool{Number: number}, Comments: slices.Concat(v.own[number], v.named[number], v.near[number]), Inch: v.inch})
		}
	}
	return dialect.Needs{Tools: mentions, Files: v.seen, Rotary: v.rotary, MoreTools: v.more}
}

// muteLines are those at the start of a text that have none of the characters without which a block says nothing about the set-up.
func muteLines(text string) string {
	if at := source.IndexFold(text, "tmhap(;"); at >= 0 {
		text = text[:at]
	}
	return text[:strings.LastIndexByte(text, '\n')+1]
}

func (v *surveyor) file(file *source.File) {
	v.seen = append(v.seen, file)
	var recent []string // comments since the last block that says nothing
	tool, sinceChange, changed, blocks := 0, nearby, 0, 0
	for at := top(file); !at.atEnd(); blocks++ {
		// The opening blocks are read in full, for their G20.
		if blocks > 50 {
			mute := muteLines(file.Text[at.offset:])
			lines := source.Breaks(mute)
			if at.offset, at.line, sinceChange = at.offset+len(mute), at.line+lines, sinceChange+lines; lines > 0 {
				recent = recent[:0]
			}
		}
		pause.After(pause.Line)
		s := at.scanner()
		if sinceChange++; s.text == "" {
			recent = recent[:0]
			at.pass(&s)
			continue
		}
		words := v.block(&s, file)
		at.pass(&s)
		if words.tool > 0 {
			tool = words.tool
			v.order = appendNew(v.order, tool)
			v.own[tool] = appendNew(v.own[tool], words.comments...)
		}
		recent = append(recent[max(0, len(recent)-nearby):], words.comments...)
		if words.change {
			v.changes, sinceChange, changed = true, 0, tool
			slices.Reverse(recent)
		}
		if sinceChange < nearby {
			v.near[changed], recent = appendNew(v.near[changed], recent...), recent[:0]
		}
	}
}

// appendNew keeps lists free of repeats, and short whatever the program's size.
func appendNew[T comparable](list []T, items ...T) []T {
	for _, item := range items {
		if len(list) < registers && !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}

type surveyed struct {
	tool     int
	change   bool
	comments []string // that name no tool
}

func (v *surveyor) block(s *scanner, file *source.File) (found surveyed) {
	calls, counted, macro, program := false, false, false, -1
	for c := s.peek(); c != 0; c = s.peek() {
		if c == '(' {
			text, _ := s.comment()
			if match := namedTool.FindStringSubmatch(text); match != nil {
				number, _ := strconv.Atoi(match[1])
				v.named[number] = appendNew(v.named[number], strings.TrimPrefix(text, match[0]))
			} else {
				found.comments = append(found.comments, text)
			}
			continue
		}
		if s.at++; isLetter(c) && s.name() != "" {
			continue // a keyword or a function
		}
		value, _, ok := s.number()
		switch number := int(min(max(value, -1), maxWhole)); {
		case macro && c != 'P':
		case c == 'A':
			v.rotary = v.rotary || value != 0 || !ok && (s.peek() == '#' || s.peek() == '[')
		case !ok:
			v.more = v.more || c == 'T'
		case c == 'T' && number <= registers:
			found.tool = number
		case c == 'H' && number > 0 && number <= registers:
			v.registers = appendNew(v.registers, number)
		case c == 'G':
			v.inch, macro = v.inch || value == 20, value == 65 || value == 66
		case c == 'M':
			found.change, calls = found.change || number == mToolChange, calls || number == mCall
		case c == 'P':
			program = number
		case c == 'L':
			counted = true
		}
	}
	if !counted {
		program %= 10_000
	}
	if (calls || macro) && program >= 0 {
		if start, ok, _ := v.tape.program(program, file); ok && !slices.Contains(v.seen, start.file) {
			v.file(start.file)
		}
	}
	return found
}
