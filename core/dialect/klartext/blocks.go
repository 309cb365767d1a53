package klartext

import (
	"regexp"
	"strconv"
	"strings"

	"cavaco/core/dialect"
	"cavaco/core/dialect/klartext/cycles"
	"cavaco/core/source"
	"cavaco/core/stream"
	"cavaco/internal/pause"
)

// Block is one NC block, which may take several lines.
type Block struct {
	// Number is as written, or else the block's place in the file, from 0.
	Number int
	Line   int
	// Text is as written, without the number.
	Text string
	// Code is without comments and line ends, and in capitals outside quotes.
	Code      string
	Skippable bool
}

// IsFrame tells BEGIN PGM and END PGM.
func (b Block) IsFrame() bool {
	return strings.HasPrefix(b.Code, "BEGIN PGM") || strings.HasPrefix(b.Code, "END PGM")
}

// cursor is a place between two blocks of a file.
type cursor struct {
	file                *source.File
	offset, line, count int
}

func top(file *source.File) cursor { return cursor{file: file, line: 1} }

func (c *cursor) place(b *Block) stream.Place { return stream.Place{File: c.file.Name, Line: b.Line} }

// Blocks divides a program.
func Blocks(text string) (blocks []Block) {
	var b Block
	for c := top(&source.File{Text: text}); c.next(&b); {
		blocks = append(blocks, b)
	}
	return blocks
}

func (c *cursor) peekLine() string {
	line, _, _ := strings.Cut(c.file.Text[c.offset:], "\n")
	return line
}

func (c *cursor) takeLine() string {
	line := c.peekLine()
	c.offset, c.line = min(c.offset+len(line)+1, len(c.file.Text)), c.line+1
	return strings.TrimSpace(line)
}

func (c *cursor) atEnd() bool { return c.offset == len(c.file.Text) }

// next reads a block, if the file has another.
func (c *cursor) next(b *Block) bool {
	line := ""
	for line == "" {
		if c.atEnd() {
			return false
		}
		*b = Block{Line: c.line, Number: c.count}
		line = c.takeLine()
	}
	c.count++
	pause.After(pause.Line)
	line, b.Skippable = strings.CutPrefix(line, "/")
	line = strings.TrimSpace(line)
	if digits := leadingDigits(line); digits > 0 {
		b.Number, _ = strconv.Atoi(line[:digits])
		line = line[digits:]
	}
	line, slashed := strings.CutPrefix(strings.TrimSpace(line), "/")
	line, b.Skippable = strings.TrimSpace(line), b.Skippable || slashed
	code, commented := codeOf(line)
	b.Text, b.Code = line, code
	for !c.atEnd() && len(b.Text) <= dialect.LongestBlock && c.continues(b, line) {
		line = c.takeLine()
		b.Text += "\n" + line
		// A long comment is folded with the same mark as a long block.
		if !commented || b.Code != "" && listed.MatchString(line) {
			code, commented = codeOf(line)
			b.Code = strings.TrimSpace(b.Code + " " + code)
		}
	}
	return true
}

func leadingDigits(text string) (n int) {
	for n < len(text) && isDigit(text[n]) {
		n++
	}
	return n
}

var (
	listed      = regexp.MustCompile(`(?i)^\s*(?:QS?(\d+)\s*=|(?:POS|ROW|PAT|FRAME|CIRC|PITCHCIRC)\d+\s*\()`)
	cycleNumber = regexp.MustCompile(`^CYCLE? *DEF *(\d+)\b`)
)

// continues reports whether the next line belongs to a block. The control marks that with
// ~, and a listing in print leaves it out before a cycle's parameters.
func (c *cursor) continues(b *Block, last string) bool {
	marked := strings.HasSuffix(last, "~")
	if !marked && !strings.HasPrefix(b.Code, "CYCL") && !strings.HasPrefix(b.Code, "PATTERN") {
		return false
	}
	next := c.peekLine()
	if marked {
		indented := strings.HasPrefix(next, " ") || strings.HasPrefix(next, "\t")
		// After a comment, a line at the margin is a block of its own unless it is a parameter.
		_, commented := codeOf(last)
		return b.Code != "" && leadingDigits(next) == 0 && (!commented || listed.MatchString(next)) || indented && !numbered.MatchString(next)
	}
	item, defined := listed.FindStringSubmatch(next), cycleNumber.FindStringSubmatch(b.Code)
	if item == nil || defined == nil {
		return item != nil && item[1] == "" && strings.HasPrefix(b.Code, "PATTERN")
	}
	number, _ := strconv.Atoi(defined[1])
	q, _ := strconv.Atoi(item[1])
	cycle := cycles.ByNumber[number]
	if number == PresetCycle.Number {
		cycle = PresetCycle
	}
	return parameterOf(cycle, q) != nil && !strings.Contains(strings.ReplaceAll(b.Code, " ", ""), "Q"+item[1]+"=")
}

var numbered = regexp.MustCompile(`^\s*\d+ +(L|CC?|CYCL|TOOL|FN|END|CALL|LBL) `)

// codeOf takes the comment off a line. A structure block is all comment.
func codeOf(line string) (code string, commented bool) {
	if strings.HasPrefix(line, "*") {
		return "", true
	}
	quoted, lower := false, false
	for i := range len(line) {
		switch c := line[i]; {
		case c == '"':
			quoted = !quoted
		case c == ';' && !quoted && !commented:
			code, commented = line[:i], true
		case !quoted && !commented:
			lower = lower || c >= 'a' && c <= 'z' || c == '\t'
		}
	}
	if !commented {
		code = strings.TrimSuffix(line, "~")
	}
	if lower {
		parts := strings.Split(code, `"`)
		for i := 0; i < len(parts); i += 2 {
			parts[i] = strings.ToUpper(strings.ReplaceAll(parts[i], "\t", " "))
		}
		code = strings.Join(parts, `"`)
	}
	return strings.TrimSpace(code), commented
}
