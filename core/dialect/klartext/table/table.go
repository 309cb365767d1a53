// Package table reads and writes the TNC's tables: text in columns of fixed width, between
// a BEGIN line and [END]. Columns that nothing acts on are kept as they are.
package table

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"cavaco/core/message"
	"cavaco/core/source"
)

// Table never changes: each edit gives a new one.
type Table struct {
	Name string
	Inch bool
	// preamble describes the columns of a freely defined table.
	preamble []string
	Columns  []string
	widths   []int
	// Rows have their key in the first column.
	Rows [][]string
}

var (
	begin      = regexp.MustCompile(`(?i)^\s*BEGIN\b`)
	inInches   = regexp.MustCompile(`(?i)\sINCH\b`)
	tabs       = regexp.MustCompile(`\t\s*`)
	columnName = regexp.MustCompile(`\S+\s*`)
)

// The control's own tool table has some 70 columns, and at most 32,767 tools.
const mostColumns, mostCells, longestPreamble = 500, 4_000_000, 2000

// Read parses a file.
func Read(file *source.File) (*Table, error) {
	lines := strings.Split(file.Text, "\n")
	at := max(0, slices.IndexFunc(lines, func(line string) bool { return strings.TrimSpace(line) != "" }))
	if !begin.MatchString(lines[at]) {
		return nil, message.New("table.no-begin", file.Name)
	}
	t := &Table{Name: file.Name, Inch: inInches.MatchString(lines[at])}
	for at++; at < len(lines) && t.inPreamble(strings.TrimSpace(lines[at])); at++ {
		if len(t.preamble) == longestPreamble {
			return nil, message.New("table.no-columns", file.Name)
		}
		t.preamble = append(t.preamble, lines[at])
	}
	if at == len(lines) {
		return nil, message.New("table.no-columns", file.Name)
	}
	for _, name := range columnName.FindAllString(lines[at], -1) {
		t.Columns, t.widths = append(t.Columns, strings.TrimSpace(name)), append(t.widths, utf8.RuneCountInString(name))
	}
	if len(t.Columns) > mostColumns || len(t.Columns)*(len(lines)-at) > mostCells {
		return nil, message.New("table.too-large", file.Name, mostColumns, mostCells)
	}
	indent := len(lines[at]) - len(strings.TrimLeft(lines[at], " "))
	t.widths[0] += indent
	keys := map[string]bool{}
	for i, line := range lines[at+1:] {
		if trimmed := strings.TrimSpace(line); strings.EqualFold(trimmed, "[END]") {
			return t, nil
		} else if trimmed == "" || trimmed[0] == ';' {
			continue
		}
		row, aligned := t.split(line, lines[at])
		if !aligned || len(strings.Fields(row[0])) != 1 {
			return nil, message.New("table.misaligned", file.Name, at+i+2)
		}
		if keys[row[0]] {
			return nil, message.New("table.row-twice", file.Name, at+i+2, row[0])
		}
		t.Rows, keys[row[0]] = append(t.Rows, row), true
	}
	// Shops keep tables that lack it. One that stops within a row may have lost digits.
	if !strings.HasSuffix(file.Text, "\n") {
		return nil, message.New("table.no-end", file.Name)
	}
	return t, nil
}

func (t *Table) inPreamble(line string) bool {
	all := strings.Join(t.preamble, "\n")
	open := strings.Count(all, "#STRUCTBEGIN") > strings.Count(all, "#STRUCTEND") ||
		strings.Contains(all, "TableDescription") && strings.Count(all, "(") > strings.Count(all, ")")
	return open || line == "" || line[0] == ';' || line == "#STRUCTBEGIN" || strings.Contains(line, "TableDescription")
}

// split reports whether every value lies within its column.
func (t *Table) split(line, heading string) (row []string, aligned bool) {
	row = make([]string, len(t.Columns))
	if strings.Contains(line, "\t") {
		// A spreadsheet puts one tab between cells. An editor puts as many as line them up, and an empty cell is then lost.
		cells := strings.Split(line, "\t")
		fromSheet := len(cells) == len(row) || len(strings.Split(strings.TrimSpace(heading), "\t")) == len(row)
		aligned = len(cells) <= len(row)
		if strings.Contains(heading, "\t\t") || !fromSheet && strings.Contains(line, "\t\t") {
			cells = tabs.Split(strings.TrimSpace(line), -1)
			aligned = len(cells) == len(row)
		}
		for i := range min(len(cells), len(row)) {
			row[i] = strings.TrimSpace(cells[i])
		}
		return row, aligned
	}
	rest := []rune(line)
	for i, width := range t.widths {
		if i == len(row)-1 || width >= len(rest) {
			width = len(rest)
		} else if rest[width-1] != ' ' && rest[width] != ' ' {
			return row, false
		}
		row[i], rest = strings.TrimSpace(string(rest[:width])), rest[width:]
	}
	return row, true
}

// Text is the table as the control stores it.
func (t *Table) Text() string {
	widths := slices.Clone(t.widths)
	all := slices.Concat([][]string{t.Columns}, t.Rows)
	for _, row := range all {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell)+1)
		}
	}
	unit := " MM"
	if t.Inch {
		unit = " INCH"
	}
	lines := slices.Concat([]string{"BEGIN " + t.Name[strings.LastIndexAny(t.Name, `\/`)+1:] + unit}, t.preamble)
	for _, row := range all {
		var line strings.Builder
		for i, cell := range row {
			line.WriteString(cell + strings.Repeat(" ", widths[i]-utf8.RuneCountInString(cell)))
		}
		lines = append(lines, strings.TrimRight(line.String(), " "))
	}
	return strings.Join(lines, "\n") + "\n[END]\n"
}

// Column is the index of a column, or -1. Older controls write CUR.TIME for CUR_TIME.
func (t *Table) Column(name string) int {
	return slices.IndexFunc(t.Columns, func(c string) bool { return strings.EqualFold(strings.ReplaceAll(c, ".", "_"), name) })
}

// Find is the first row that has a text in a column, or -1.
func (t *Table) Find(column, text string) int {
	i := t.Column(column)
	return slices.IndexFunc(t.Rows, func(row []string) bool { return i >= 0 && strings.EqualFold(row[i], text) })
}

// Row is the row with a key, or -1.
func (t *Table) Row(key string) int {
	return slices.IndexFunc(t.Rows, func(row []string) bool { return row[0] == key })
}

// Cell is empty if there is no such row or column.
func (t *Table) Cell(row int, column string) string {
	if i := t.Column(column); i >= 0 && row >= 0 {
		return t.Rows[row][i]
	}
	return ""
}

// Number is 0 for an empty cell. Lengths come in mm.
func (t *Table) Number(row int, column string) (float64, *message.Message) {
	cell := t.Cell(row, column)
	if cell == "" || cell == "-" {
		return 0, nil
	}
	v, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	if err != nil || !(math.Abs(v) < 1e10) {
		return 0, message.New("table.not-number", t.Name, t.Rows[row][0], column, cell)
	}
	return v * t.Unit(column), nil
}

// Unit is the mm in one unit of a column.
func (t *Table) Unit(column string) float64 {
	if t.Inch && IsLength(column) {
		return 25.4
	}
	return 1
}

// With is the table with one cell changed. A column that is missing is added.
func (t *Table) With(row int, column, text string) *Table {
	next := *t
	next.Rows = slices.Clone(t.Rows)
	if t.Column(column) < 0 {
		next.Columns, next.widths = append(slices.Clip(t.Columns), column), append(slices.Clip(t.widths), usualWidth)
		for i, cells := range next.Rows {
			next.Rows[i] = append(slices.Clip(cells), "")
		}
	}
	next.Rows[row] = slices.Clone(next.Rows[row])
	next.Rows[row][next.Column(column)] = strings.Join(strings.Fields(text), " ")
	return &next
}

// WithNumber takes a length in mm.
func (t *Table) WithNumber(row int, column string, v float64) *Table {
	return t.With(row, column, Signed(v/t.Unit(column), 5))
}

// Signed writes a number as the control does, with at most some decimals.
func Signed(v float64, decimals int) string {
	text := strconv.FormatFloat(math.Abs(v), 'f', decimals, 64)
	if decimals > 0 {
		text = strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	if v < 0 && text != "0" {
		return "-" + text
	}
	return "+" + text
}

// WithRow gives the row of a key. One that is missing is added, in the order of the keys.
func (t *Table) WithRow(key string) (*Table, int) {
	if row := t.Row(key); row >= 0 {
		return t, row
	}
	number := func(key string) float64 { v, _ := strconv.ParseFloat(key, 64); return v }
	own := number(key)
	row := slices.IndexFunc(t.Rows, func(r []string) bool { return number(r[0]) > own })
	if row < 0 {
		row = len(t.Rows)
	}
	cells := make([]string, len(t.Columns))
	for i, column := range t.Columns {
		if cells[0] = key; IsLength(column) {
			cells[i] = "+0"
		}
	}
	next := *t
	next.Rows = slices.Insert(slices.Clone(t.Rows), row, cells)
	return &next, row
}

// Without is the table less a row.
func (t *Table) Without(row int) *Table {
	next := *t
	next.Rows = slices.Delete(slices.Clone(t.Rows), row, row+1)
	return &next
}
