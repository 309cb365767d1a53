package klartext

import (
	"cmp"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"cavaco/core/dialect"
	"cavaco/core/dialect/klartext/table"
	"cavaco/core/geom"
	"cavaco/core/message"
	"cavaco/core/source"
	"cavaco/core/tool"
)

const (
	// headBlocks is how far into a program its BLK FORM is looked for.
	headBlocks = 2000
	// nearby is how many blocks may lie between a TOOL CALL and a comment about it.
	nearby      = 4
	maxMentions = 200
)

// surveyor reads programs as text, for their tools and the files that they use.
type surveyor struct {
	dialect.Needs
	library source.Library
	tools   *table.Table // the one that came with the program, if any
}

func survey(main *source.File, library source.Library) dialect.Needs {
	v := surveyor{library: library}
	v.readToolTable()
	v.file(main)
	if main.Text != "" {
		c, _ := newControl(dialect.Build{References: make([]geom.Pose, 1)})
		control, _ := c.(*Control)
		v.Blank = control.read(main, library, headBlocks, true).blank.shape
	}
	return v.Needs
}

// readToolTable keeps all of such a table but its lengths, which are another machine's.
func (v *surveyor) readToolTable() {
	// One that cannot be read stops the first TOOL CALL.
	if v.tools, _ = toolTableIn(v.library); v.tools == nil {
		return
	}
	v.Remarks = append(v.Remarks, message.New("tnc.tool-table-read", v.tools.Name, len(v.tools.Rows)))
	v.Enter = func(control dialect.Control) {
		c, _ := control.(*Control)
		c.SetTable(merged(c.current.tools, v.tools))
	}
}

// toolTableIn is the TOOL.T that lies beside a program, if there is one.
func toolTableIn(library source.Library) (*table.Table, error) {
	name, ok := lookUp(library, "TOOL.T")
	if !ok {
		return nil, nil
	}
	file, err := library.Open(name)
	if err != nil {
		return nil, err
	}
	// With another extension, only its first line makes it the tool table.
	if !table.Is(name) && !strings.EqualFold(path.Ext(table.NameOf(file)), ".T") {
		return nil, nil
	}
	t, err := table.Read(file)
	if err == nil && t.Column("R") < 0 {
		return nil, message.New("tnc.no-column", name, "R", strings.Join(t.Columns, ", "))
	}
	return t, err
}

// merged has the rows of a user's table that say something, over those of the machine's.
func merged(own, users *table.Table) *table.Table {
	for i, cells := range users.Rows {
		if radius, fault := users.Number(i, "R"); fault == nil && radius == 0 && users.Cell(i, "NAME") == "" {
			continue
		}
		whole, _, _ := strings.Cut(cells[0], ".")
		length := own.Cell(own.Row(whole), "L")
		var row int
		own, row = own.WithRow(cells[0])
		for _, column := range users.Columns[1:] {
			column = strings.ReplaceAll(column, ".", "_")
			if v, fault := users.Number(i, column); table.IsLength(column) && fault == nil {
				own = own.WithNumber(row, column, v)
			} else if cell := users.Cell(i, column); cell != "" {
				own = own.With(row, column, cell)
			}
		}
		own = own.With(row, "L", cmp.Or(length, own.Cell(row, "L")))
	}
	return own
}

// usesOf are the tools that cycles suggest.
var usesOf = map[int]tool.Shape{
	1: tool.Drill, 200: tool.Drill, 203: tool.Drill, 205: tool.Drill, 241: tool.Drill, 240: tool.Chamfer,
	2: tool.Tap, 17: tool.Tap, 206: tool.Tap, 207: tool.Tap, 209: tool.Tap, 202: tool.Bore, 204: tool.Bore,
}

var (
	namedTool = regexp.MustCompile(`(?i)^\W*(?:T|TOOL|FERRAMENTA|FERR\.?)\s*#?\s*(\d{1,5})\b`)
	namesFile = regexp.MustCompile(`^(?:CALL PGM|SEL (?:PGM|CYCLE|TABLE|PATTERN|CORR-TABLE \w+)|CYCLE? DEF 12\.1 +PGM|FN *26 *: *TABOPEN|FN *16 *: *F-PRINT) *"?([^"/]+)`)
)

func (v *surveyor) file(file *source.File) {
	v.Files = append(v.Files, file)
	var recent []string
	var b Block
	named, current, since, inch := map[int][]string{}, -1, nearby, false
	for at := top(file); at.next(&b); since++ {
		if _, comment, ok := strings.Cut(strings.Replace(b.Text, "*", ";", int(truth(b.Code == ""))), ";"); ok && !strings.HasPrefix(b.Code, "CYCL") {
			if match := namedTool.FindStringSubmatch(comment); match != nil && len(named) < maxMentions {
				number, _ := strconv.Atoi(match[1])
				named[number] = []string{strings.TrimPrefix(comment, match[0])}
			} else if recent = append([]string{comment}, recent[:min(len(recent), nearby)]...); since <= 1 && current >= 0 {
				v.Tools[current].Comments = append(v.Tools[current].Comments, comment)
			}
		} else if strings.HasPrefix(b.Code, "L X") {
			recent = nil
			continue
		}
		switch s := (scanner{text: b.Code}); {
		case s.accept("BEGIN PGM"):
			inch = strings.HasSuffix(b.Code, " INCH")
		case s.accept("TOOL DEF"):
			v.defined(v.mention(&s, inch), &s, inch)
		case s.accept("TOOL CALL"):
			if i := v.mention(&s, inch); i >= 0 {
				m := &v.Tools[i]
				m.Comments = slices.Concat(m.Comments, named[m.Known.Number], recent)
				m.Comments, current, since, recent = m.Comments[:min(len(m.Comments), 2*nearby)], i, 0, nil
			}
		case strings.HasPrefix(b.Code, "CYCL") && current >= 0 && cycleNumber.MatchString(b.Code):
			number, _ := strconv.Atoi(cycleNumber.FindStringSubmatch(b.Code)[1])
			v.Tools[current].Shape = cmp.Or(v.Tools[current].Shape, usesOf[number])
		}
		v.follow(b.Code, file)
	}
}

// follow takes in the file that a block names, if there is one.
func (v *surveyor) follow(code string, from *source.File) {
	if code == "" || !strings.ContainsAny(code[:1], "CSF") {
		return
	}
	match := namesFile.FindStringSubmatch(code)
	for _, extension := range []string{".H", ".D", ".PNT", ".TAB", ".A"} {
		if match == nil {
			return
		}
		name, ok := lookUp(v.library, resolve(match[1], from.Name, extension))
		if !ok || slices.ContainsFunc(v.Files, func(f *source.File) bool { return f.Name == name }) {
			continue
		}
		if file, err := v.library.Open(name); err == nil {
			v.file(file)
		}
	}
}

// mention takes a tool's number or name, and gives its index in Tools, or -1.
func (v *surveyor) mention(s *scanner, inch bool) int {
	name, _ := s.quoted()
	key := s.number()
	v.MoreTools = v.MoreTools || s.parameter() != ""
	m, row := dialect.ToolMention{Known: tool.Tool{Name: name}, Inch: inch}, -1
	if v.tools != nil {
		if row = v.tools.Row(key); name != "" {
			row = v.tools.Find("NAME", name)
		}
	}
	if row >= 0 {
		data, _ := readTool(v.tools, v.tools.Rows[row][0])
		key, m.Known.Name, m.Known.Diameter, m.Known.FluteLength = data.key, data.name, 2*data.radius, data.cutLength
		if data.corner > 0 && data.corner >= data.radius {
			m.Known.Shape = tool.Ball
		} else if data.corner > 0 {
			m.Known.Shape, m.Known.CornerRadius = tool.Bull, data.corner
		}
	}
	whole, _, _ := strings.Cut(key, ".")
	if m.Known.Number, _ = strconv.Atoi(whole); m.Known.Number > maxTool || m.Known.Number == 0 && name == "" || len(v.Tools) == maxMentions {
		return -1
	}
	if m.Known.Name != "" {
		m.Comments = []string{m.Known.Name}
	}
	i := slices.IndexFunc(v.Tools, func(other dialect.ToolMention) bool {
		return other.Known.Number == m.Known.Number && (m.Known.Number != 0 || strings.EqualFold(other.Known.Name, name))
	})
	if i < 0 {
		i, v.Tools = len(v.Tools), append(v.Tools, m)
	}
	return i
}

// defined takes a tool's sizes from its TOOL DEF. A length counts if a tool can have it.
func (v *surveyor) defined(i int, s *scanner, inch bool) {
	const shortest, longest = 15, 400
	for _, w := range s.words(nil) {
		size, err := strconv.ParseFloat(strings.NewReplacer(",", ".", " ", "").Replace(w.Value), 64)
		if size *= (&modal{inch: inch}).unit(); err != nil || i < 0 {
			continue
		}
		if stickout := tool.StickoutFor(size); w.Name == "L" && stickout >= shortest && stickout <= longest {
			v.Tools[i].Known.Stickout = stickout
		} else if w.Name == "R" && size > 0 {
			v.Tools[i].Known.Diameter = 2 * size
		}
	}
}
