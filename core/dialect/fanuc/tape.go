package fanuc

import (
	"path"
	"slices"
	"strconv"
	"strings"

	"cavaco/core/dialect"
	"cavaco/core/source"
)

// cursor is a place between two blocks of a file.
type cursor struct {
	file         *source.File
	offset, line int
}

func top(file *source.File) cursor { return cursor{file, 0, 1} }

func (c *cursor) atEnd() bool { return c.offset >= len(c.file.Text) }

// scanner reads the block at the cursor.
func (c *cursor) scanner() scanner {
	text := c.file.Text[c.offset:]
	// A file that ends blocks with ";" alone may be one huge line.
	if end := strings.IndexByte(text[:min(len(text), maxBlockLength)], '\n'); end >= 0 {
		text = text[:end]
	} else if len(text) > maxBlockLength {
		text, _, _ = strings.Cut(text[:max(maxBlockLength, blockLength(text))], "\n")
	}
	return scanner{text: text}
}

// maxBlockLength is how far to look for the end of a line before looking for the
// end of the block instead.
const maxBlockLength = 512

// blockLength finds the first line end, or ";" outside a comment.
func blockLength(text string) int {
	comment := false
	for i := range len(text) {
		switch c := text[i]; {
		case c == '\n' || c == ';' && !comment:
			return i
		case c == '(' || c == ')':
			comment = c == '('
		}
	}
	return len(text)
}

// pass moves over the block that a scanner has read to its end.
func (c *cursor) pass(s *scanner) {
	if c.offset += s.at; !c.atEnd() {
		if c.file.Text[c.offset] == '\n' {
			c.line++
		}
		c.offset++
	}
}

// label reads the number that opens a block, if it has that address. A program's
// number may be written with ":" for O.
func (s *scanner) label(address byte) (int, bool) {
	ahead := *s
	if c := ahead.peek(); c != address && (c != ':' || address != 'O') {
		return 0, false
	}
	ahead.at++
	value, pointed, ok := ahead.number()
	if !ok || pointed || value < 0 || value > maxWhole {
		return 0, false
	}
	*s = ahead
	return int(value), true
}

// tape finds programs and blocks.
type tape struct {
	library  source.Library
	files    map[string]*source.File
	programs map[*source.File]map[int]cursor
	found    map[search]cursor
	loopEnds map[cursor]cursor
	// calls holds the main program, then each subprogram that is running.
	calls []call
}

// search is for a program, or for a sequence number from a place.
type search struct {
	from   cursor
	number int
}

// call is one program being run.
type call struct {
	start, at cursor
	repeats   int  // still to come after this one
	begun     bool // a block has been read, so an O or a % is the program's end
	// landed holds where jumps have gone. Without macros, nothing in a program can
	// make it take another way the second time.
	landed map[cursor]bool
	loops  []loop // that are open, the innermost last
	macro  *macroFrame
	laps   dialect.Laps
}

func newTape(main *source.File, library source.Library) tape {
	if library == nil {
		library = source.Files{}
	}
	return tape{
		library: library, files: map[string]*source.File{main.Name: main},
		programs: map[*source.File]map[int]cursor{}, found: map[search]cursor{}, loopEnds: map[cursor]cursor{},
		calls: []call{{start: top(main), at: top(main)}},
	}
}

// windTo makes the main program begin at a line.
func (t *tape) windTo(line int) {
	for c := t.current(); c.at.line < line && !c.at.atEnd(); {
		s := c.at.scanner()
		first := s.peek()
		c.begun = c.begun || first != '%' && first != '(' && first != 0
		s.skip()
		c.at.pass(&s)
	}
}

func (t *tape) current() *call { return &t.calls[len(t.calls)-1] }

// programExtensions are the endings of files that are searched for an O number.
var programExtensions = []string{"", ".nc", ".cnc", ".txt", ".tap", ".iso", ".eia", ".fnc", ".prg", ".sub", ".mac", ".ngc", ".gcode"}

// program finds a program: in the calling file, in the main one, in a file named
// by its number, and then inside the library's other programs. It gives the
// reason if the file that is named for it cannot be read.
func (t *tape) program(number int, caller *source.File) (cursor, bool, error) {
	for _, file := range []*source.File{caller, t.calls[0].start.file} {
		if at, ok := t.index(file)[number]; ok {
			return at, true, nil
		}
	}
	if at, ok := t.found[search{number: number}]; ok {
		return at, at.file != nil, nil
	}
	var named, others []string
	for _, name := range t.library.Names() {
		lower := strings.ToLower(name)
		extension := path.Ext(lower)
		if n, err := strconv.Atoi(strings.TrimPrefix(source.Stem(lower), "o")); err == nil && n == number {
			named = append(named, name)
		} else if slices.Contains(programExtensions, extension) {
			others = append(others, name)
		}
	}
	var unreadable error
	for i, name := range append(named, others...) {
		file, err := t.open(name)
		if err != nil {
			if i < len(named) {
				unreadable = err
			}
			continue
		}
		at, ok := t.index(file)[number]
		if !ok && i < len(named) && len(t.index(file)) == 0 {
			at, ok = top(file), true
		}
		if ok {
			t.found[search{number: number}] = at
			return at, true, nil
		}
		if file != caller && file != t.calls[0].start.file {
			delete(t.files, name)
			delete(t.programs, file)
		}
	}
	t.found[search{number: number}] = cursor{}
	return cursor{}, false, unreadable
}

func (t *tape) open(name string) (*source.File, error) {
	if t.files[name] == nil {
		file, err := t.library.Open(name)
		if err != nil {
			return nil, err
		}
		t.files[name] = file
	}
	return t.files[name], nil
}

// index lists where the programs of a file begin.
func (t *tape) index(file *source.File) map[int]cursor {
	if t.programs[file] == nil {
		starts := map[int]cursor{}
		for at := top(file); !at.atEnd(); {
			s := at.scanner()
			if s.peek() == '%' {
				s.at++
			}
			if number, ok := s.label('O'); ok && starts[number].file == nil {
				starts[number] = at
			}
			s.skip()
			at.pass(&s)
		}
		t.programs[file] = starts
	}
	return t.programs[file]
}

// sequence finds a block of a running program by its N number. As the control
// does, it looks onwards first, and then from the program's start.
func (t *tape) sequence(in *call, number int) (cursor, bool) {
	if at, ok := t.found[search{in.at, number}]; ok {
		return at, true
	}
	for _, at := range []cursor{in.at, in.start} {
		for !at.atEnd() {
			s := at.scanner()
			if _, another := s.label('O'); (another || s.peek() == '%') && at.offset >= in.at.offset {
				break
			}
			if s.peek() == '/' {
				for s.at++; isDigit(s.peek()); {
					s.at++
				}
			}
			if n, ok := s.label('N'); ok && n == number {
				t.found[search{in.at, number}] = at
				return at, true
			}
			s.skip()
			at.pass(&s)
		}
	}
	return cursor{}, false
}
