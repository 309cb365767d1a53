package table

import (
	"path"
	"regexp"
	"slices"
	"strings"

	"cavaco/core/source"
)

const usualWidth = 12

// kinds has the columns of a new table, by the file's extension.
var kinds = map[string]string{
	".T":   "T NAME L R R2 DL DR DR2 TL LCUTS ANGLE CUT T-ANGLE PITCH LIFTOFF DOC",
	".PR":  "NR DOC X Y Z SPC LOCKED ACTNO",
	".D":   "D X Y Z A B C U V W DOC",
	".PNT": "NR X Y Z FADE CLEARANCE",
	".TAB": "NR A B C D E DOC",
	".TCO": "NO DL DR DR2 DOC",
	".WCO": "NO X Y Z DOC",
}

// Is reports whether a file's name is that of a table.
func Is(name string) bool { return kinds[strings.ToUpper(path.Ext(name))] != "" }

// New is an empty table for such a name.
func New(name string, inch bool) *Table {
	t := &Table{Name: name, Inch: inch, Columns: strings.Fields(kinds[strings.ToUpper(path.Ext(name))])}
	for i, column := range t.Columns {
		switch {
		case i == 0:
			t.widths = append(t.widths, 8)
		case column == "NAME" || column == "DOC":
			t.widths = append(t.widths, 33)
		default:
			t.widths = append(t.widths, usualWidth)
		}
	}
	return t
}

var (
	lengths = strings.Fields("X Y Z U V W L R R2 DL DR DR2 LCUTS PITCH")
	numbers = strings.Fields("SPA SPB SPC ANGLE T-ANGLE CUT CLEARANCE")
)

// IsLength reports whether a column holds lengths.
func IsLength(column string) bool { return slices.Contains(lengths, strings.ToUpper(column)) }

// IsNumber reports whether a column may hold only numbers.
func IsNumber(column string) bool {
	return IsLength(column) || slices.Contains(numbers, strings.ToUpper(column))
}

// IsSet reads a column that is a switch.
func IsSet(cell string) bool { return cell != "" && cell != "0" && !strings.EqualFold(cell, "N") }

var opening = regexp.MustCompile(`(?i)^\s*BEGIN[ \t]+([\w$-]*)[ \t]*(\.\w+)`)

// NameOf is the name that a file gives itself if it is a table, whatever it is saved as. Else it is empty.
func NameOf(file *source.File) string {
	found := opening.FindStringSubmatch(file.Text[:min(len(file.Text), 512)])
	if found == nil || !Is(found[2]) || strings.EqualFold(found[1], "PGM") {
		return ""
	}
	return found[1] + found[2]
}
