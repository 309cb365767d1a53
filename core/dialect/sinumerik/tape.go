package sinumerik

import (
	"path"
	"regexp"
	"slices"
	"strings"

	"cavaco/core/source"
	"cavaco/internal/pause"
)

// cursor is the start of a line of a file.
type cursor struct{ offset, line int }

// past is the start of the next line, if this one has so many bytes.
func (at cursor) past(bytes int) cursor { return cursor{at.offset + bytes + 1, at.line + 1} }

// program is a whole file, or the part of it that follows a header such as %_N_NAME_SPF.
type program struct {
	file  *source.File
	name  string
	start cursor
	end   int
	// labels and partners are found when they are first needed.
	labels   map[string][]cursor
	partners map[int]cursor
}

func (p *program) over(at cursor) bool { return at.offset >= p.end }

func (p *program) read(at cursor) (line string, next cursor) {
	pause.After(pause.Line)
	line, _, _ = strings.Cut(p.file.Text[min(at.offset, p.end):p.end], "\n")
	return line, at.past(len(line))
}

// each gives every line, with a reader that has passed its head, until visit gives false.
func (p *program) each(visit func(at cursor, h head, r reader, comment string) bool) {
	var tokens []token
	for at, more := p.start, true; more && !p.over(at); {
		line, next := p.read(at)
		var comment string
		tokens, comment = scan(tokens[:0], line)
		r := reader{tokens}
		h := r.head()
		more, at = visit(at, h, r, comment), next
	}
}

// places are the lines that bear a label or a block number.
func (p *program) places(label string) []cursor {
	found, known := p.labels[label]
	if !known {
		p.each(func(at cursor, h head, _ reader, _ string) bool {
			if h.label == label || h.digits != "" && numberLabel(h.digits) == label {
				found = append(found, at)
			}
			return true
		})
		p.labels[label] = found
	}
	return found
}

// closers has the word that each word of a structure follows.
var closers = map[string][]string{"ELSE": {"IF"}, "ENDIF": {"IF", "ELSE"}, "ENDWHILE": {"WHILE"}, "ENDFOR": {"FOR"}, "UNTIL": {"REPEAT"}, "ENDLOOP": {"LOOP"}}

// partner is the line that closes a line's structure; for the end of a loop, it is the loop's start.
func (p *program) partner(line int) (cursor, bool) {
	if p.partners == nil {
		p.partners = map[int]cursor{}
		var words []string
		var starts []cursor
		p.each(func(at cursor, _ head, r reader, _ string) bool {
			word, top := r.next().text, len(words)-1
			if top >= 0 && slices.Contains(closers[word], words[top]) {
				if p.partners[starts[top].line] = at; word != "ELSE" {
					p.partners[at.line] = starts[top]
				}
				words, starts = words[:top], starts[:top]
			}
			jumps := slices.ContainsFunc(r.rest, func(t token) bool { return t.kind == nameToken && slices.Contains(jumpWords, t.text) })
			if word == "IF" && !jumps || word == "REPEAT" && r.done() || word == "ELSE" || word == "WHILE" || word == "FOR" || word == "LOOP" {
				words, starts = append(words, word), append(starts, at)
			}
			return true
		})
	}
	at, ok := p.partners[line]
	return at, ok
}

// heading is the rest of the PROC line that a program opens with, if it has one.
func (p *program) heading() (rest []token) {
	p.each(func(_ cursor, _ head, r reader, _ string) bool {
		if r.accept("PROC") {
			rest = r.rest
		}
		return r.done() && rest == nil
	})
	return rest
}

// shelf finds programs, and reads each file once.
type shelf struct {
	library source.Library
	files   map[*source.File][]*program
	found   map[string]*program
}

var header = regexp.MustCompile(`(?i)^%(?:_N_(\w+)_[MS]PF)?`)

var siemensName = regexp.MustCompile(`(?i)\.[MS]PF(\.txt)?$`)

func stem(file string) string { return strings.ToUpper(strings.TrimSuffix(file, path.Ext(file))) }

// programs divides a file at the lines that start with %. There is at least one.
func (s *shelf) programs(file *source.File) []*program {
	if s.files[file] != nil {
		return s.files[file]
	}
	whole := program{file: file, name: stem(file.Name), start: cursor{0, 1}, end: len(file.Text)}
	var all []*program
	open, hasCode := whole, false
	for at := whole.start; !whole.over(at); {
		// Once there is code, only a header is of interest.
		if hasCode {
			mark := source.IndexFold(file.Text[at.offset:], "%")
			if mark < 0 {
				break
			}
			passed := file.Text[at.offset:][:mark]
			at = cursor{at.offset + strings.LastIndexByte(passed, '\n') + 1, at.line + source.Breaks(passed)}
		}
		line, next := whole.read(at)
		if line = strings.TrimSpace(line); strings.HasPrefix(line, "%") {
			if open.end = at.offset; hasCode {
				all = append(all, new(open))
			}
			open, hasCode = whole, false
			if open.start = next; header.FindStringSubmatch(line)[1] != "" {
				open.name = strings.ToUpper(header.FindStringSubmatch(line)[1])
			}
		} else if line != "" && line[0] != ';' {
			hasCode = true
		}
		at = next
	}
	if hasCode || all == nil {
		all = append(all, &open)
	}
	for _, p := range all {
		p.labels = map[string][]cursor{}
	}
	if s.files == nil {
		s.files, s.found = map[*source.File][]*program{}, map[string]*program{}
	}
	s.files[file] = all
	return all
}

// find looks in the caller's file, then for a file of that name, then inside the other .SPF files.
func (s *shelf) find(name string, from *source.File) (*program, error) {
	name = strings.TrimSuffix(strings.TrimSuffix(strings.TrimPrefix(strings.ToUpper(path.Base(name)), "_N_"), "_SPF"), ".SPF")
	own := s.programs(from)
	if i := slices.IndexFunc(own[1:], func(p *program) bool { return p.name == name }); i >= 0 {
		return own[i+1], nil
	}
	p, known := s.found[name]
	if known || s.library == nil {
		return p, nil
	}
	names := s.library.Names()
	named, ok := source.Find(slices.DeleteFunc(slices.Clone(names), func(other string) bool { return !siemensName.MatchString(other) }), name+".SPF")
	if !ok {
		named, ok = source.Find(names, name+".MPF")
	}
	if ok {
		file, err := s.library.Open(named)
		if err != nil {
			return nil, err
		}
		s.found[name] = s.programs(file)[0]
		return s.found[name], nil
	}
	for _, other := range names {
		if !strings.EqualFold(path.Ext(other), ".spf") {
			continue
		}
		if file, err := s.library.Open(other); err == nil {
			for _, inner := range s.programs(file) {
				if heading := inner.heading(); p == nil && (inner.name == name || len(heading) > 0 && heading[0].is(name)) {
					p = inner
				}
			}
		}
	}
	s.found[name] = p
	return p, nil
}
