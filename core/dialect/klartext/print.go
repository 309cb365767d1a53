package klartext

import (
	"fmt"
	"math"
	"path"
	"regexp"
	"slices"
	"strings"

	"cavaco/core/message"
	"cavaco/core/source"
	"cavaco/core/stream"
)

// PrintWindow is the device that is on while printed lines go to the screen.
const PrintWindow = "print-window"

// maxPrinted is the size of the largest file that FN 16 writes.
const maxPrinted = 20 << 10

var (
	formatLine  = regexp.MustCompile(`^"((?:%"|[^"])*)"\s*(?:,([^;]*))?;?\s*$`)
	placeholder = regexp.MustCompile(`%%|%"|\\\\|\\n|%([+\- 0]*)(\d{0,2}(?:\.\d{1,2})?) ?(?i:L?([FDI])|R?S)`)
	inQS        = regexp.MustCompile(`:'(Q[SLR]?\d+)'`)
)

// printer works through a format file.
type printer struct {
	*interpreter
	format                                         string
	lines                                          []string
	foreign, hideEmpty, appends, truncates, closes bool
}

// print is FN 16. Its lines go into the stream, and into a file if it names one.
func (in *interpreter) print() {
	in.need("F-PRINT")
	paths := inQS.ReplaceAllStringFunc(in.s.rest(), func(name string) string {
		if p := in.parameterNamed(strings.Trim(name, ":'")); p.IsText() {
			return in.ahead.texts[p]
		}
		return fmt.Sprint(in.get(in.parameterNamed(strings.Trim(name, ":'"))))
	})
	in.s = scanner{text: paths}
	from, quoted := in.s.quoted()
	before, to, ok := strings.Cut(in.s.rest(), "/")
	if to = strings.Trim(to, `" `); !quoted {
		from = strings.TrimSpace(before)
	}
	if !ok || to == "" {
		in.refuse(message.New("tnc.expected-at-end", "/ SCREEN:"))
	}
	if in.failed() || in.reading != nil || to == "SCLR:" {
		in.switchDevice(PrintWindow, false)
		return
	}
	p := printer{interpreter: in, format: in.fileNamed(from, ".A")}
	file := in.open(p.format)
	if file == nil {
		return
	}
	for line := range strings.SplitSeq(file.Text, "\n") {
		p.take(strings.TrimSpace(line))
	}
	in.switchDevice(PrintWindow, to == "SCREEN:")
	for _, line := range p.lines {
		in.emit(stream.Print).Message = message.New("tnc.printed", line)
	}
	if to != "SCREEN:" {
		name := in.fileNamed(to, ".A")
		if asked := resolve(to, in.place.File, ".A"); !strings.EqualFold(path.Ext(name), path.Ext(asked)) {
			name = asked // and not another file that would be read for it
		}
		p.save(name)
	}
}

func (p *printer) take(line string) {
	keyword := strings.ToUpper(strings.TrimRight(line, "; "))
	switch match := formatLine.FindStringSubmatch(line); {
	case line == "" || line[0] == '*':
	case match != nil:
		if text := p.fill(match[1], match[2]); !p.foreign && (text != "" || !p.hideEmpty) {
			p.lines = append(p.lines, strings.Split(text, "\n")...)
		}
	case strings.HasPrefix(keyword, "L_"):
		p.foreign = !slices.Contains([]string{"L_ALL", "L_ENGLISH", "L_PORTUGUE"}, keyword)
	case keyword == "M_EMPTY_HIDE" || keyword == "M_EMPTY_SHOW":
		p.hideEmpty = keyword == "M_EMPTY_HIDE"
	case strings.HasPrefix(keyword, "M_APPEND") || keyword == "M_TRUNCATE":
		p.appends, p.truncates = keyword != "M_TRUNCATE", keyword == "M_TRUNCATE"
	case keyword == "M_CLOSE":
		p.closes = true
	default:
		p.fail(message.New("tnc.format-line", p.format, shortened(line)))
	}
}

func (p *printer) fill(format, list string) string {
	arguments := strings.FieldsFunc(strings.ToUpper(list), func(r rune) bool { return r == ',' || r == ' ' })
	return placeholder.ReplaceAllStringFunc(format, func(mark string) string {
		if plain, ok := map[string]string{"%%": "%", `%"`: `"`, `\\`: `\`, `\n`: "\n"}[mark]; ok {
			return plain
		}
		if len(arguments) == 0 {
			p.fail(message.New("tnc.format-line", p.format, shortened(format)))
			return ""
		}
		name, parts := arguments[0], placeholder.FindStringSubmatch(mark)
		arguments = arguments[1:]
		// A plus sets the value to the right, which is usual anyway.
		verb := "%" + strings.ReplaceAll(parts[1], "+", "") + parts[2]
		switch q, ok := ParameterNamed(name); {
		case name == "CALL_PATH":
			return `TNC:\` + p.place.File
		case slices.Contains(strings.Fields("HOUR MIN SEC DAY MONTH STR_MONTH YEAR2 YEAR4"), name):
			p.warn(message.New("tnc.no-calendar"))
			return "--"
		case !ok || q.IsText() != (parts[3] == ""):
			p.fail(message.New("tnc.format-line", p.format, mark+", "+name))
			return ""
		case q.IsText():
			return fmt.Sprintf(verb+"s", p.ahead.texts[q])
		case strings.EqualFold(parts[3], "I") || strings.EqualFold(parts[3], "D") && !strings.Contains(verb, "."):
			return fmt.Sprintf(verb+"d", int(math.Round(p.get(q))))
		default:
			return fmt.Sprintf(verb+"f", p.get(q))
		}
	})
}

// save adds to a file that this run has begun and not closed, and else starts it anew.
func (p *printer) save(name string) {
	if extension := strings.ToUpper(name[strings.LastIndexByte(name, '.')+1:]); extension == "H" || extension == "T" || extension == "PR" {
		p.fail(message.New("tnc.read-only", name))
	}
	text := ""
	if _, exists := lookUp(p.run.Library, name); p.printed[name] && !p.truncates || p.appends && (exists || p.ahead.written[name] != nil) {
		if file := p.open(name); file != nil {
			text = file.Text
		}
	}
	if text += strings.Join(p.lines, "\n") + "\n"; len(text) > maxPrinted {
		p.fail(message.New("tnc.print-too-long", name, maxPrinted>>10))
	}
	p.printed[name] = !p.closes
	p.write(&source.File{Name: name, Text: text})
}
