package klartext

import (
	"math"
	"strconv"
	"strings"

	"cavaco/core/dialect/klartext/table"
	"cavaco/core/geom"
	"cavaco/core/message"
)

// cellUnit converts a column's numbers from the program's unit to mm.
func (in *interpreter) cellUnit(column string) float64 {
	if table.IsLength(column) {
		return in.unit()
	}
	return 1
}

func (in *interpreter) hasColumn(t *table.Table, row int, column string) bool {
	if row >= 0 && t.Column(column) < 0 {
		in.fail(message.New("tnc.no-column", t.Name, column, strings.Join(t.Columns, ", ")))
	}
	return !in.failed()
}

func (in *interpreter) readCell(into Parameter, t *table.Table, row int, column string, unit float64) {
	switch {
	case !in.hasColumn(t, row, column):
	case into.IsText():
		in.setText(into, t.Cell(row, column))
	default:
		in.set(into, in.cell(t, row, column)/unit)
	}
}

// rowNumber takes the number of a row.
func (in *interpreter) rowNumber() string {
	return strconv.Itoa(in.whole("NR", in.operand(), 0, math.MaxInt32))
}

// columns takes the row and the columns of FN 27 and FN 28.
func (in *interpreter) columns() (t *table.Table, row int, names []string) {
	key := in.rowNumber()
	in.need("/")
	for name := range strings.SplitSeq(in.needText(), ",") {
		names = append(names, strings.TrimSpace(name))
	}
	t = in.table(in.openTable, "FN 26")
	return t, in.rowOf(t, key), names
}

// following is the parameter some places on from another of its kind.
func (in *interpreter) following(first Parameter, places int) Parameter {
	prefix := strings.TrimRight(first.String(), "0123456789")
	zero, _ := ParameterNamed(prefix + "0")
	return in.parameterNamed(prefix + strconv.Itoa(int(first-zero)+places))
}

func (in *interpreter) openFreeTable() {
	in.need("TABOPEN")
	asked := in.path()
	if in.openTable = in.fileNamed(asked, ".TAB"); !strings.HasSuffix(strings.ToUpper(resolve(asked, "", ".TAB")), ".TAB") {
		in.unsupported(message.New("tnc.function.table-kind", in.openTable))
	}
	in.table(in.openTable, "")
}

// readFreeTable takes the numbers as they are written, whatever the units.
func (in *interpreter) readFreeTable() {
	in.need("TABREAD")
	first := in.result()
	t, row, names := in.columns()
	for i := 0; i < len(names) && !in.failed(); i++ {
		in.readCell(in.following(first, i), t, row, names[i], t.Unit(names[i]))
	}
}

func (in *interpreter) writeFreeTable() {
	in.need("TABWRITE")
	t, row, names := in.columns()
	in.need("=")
	first := in.parameterNamed(in.s.parameter())
	for i := 0; i < len(names) && in.hasColumn(t, row, names[i]); i++ {
		if p := in.following(first, i); p.IsText() {
			t = t.With(row, names[i], in.ahead.texts[p])
		} else {
			t = t.WithNumber(row, names[i], in.used(p)*t.Unit(names[i]))
		}
	}
	if !in.failed() {
		in.store(t)
	}
}

// tableCell takes the table, COLUMN and KEY of TABDATA.
func (in *interpreter) tableCell() (t *table.Table, row int, column string) {
	name := ""
	switch {
	case in.s.accept("TOOL"):
		name = ToolTable
	case in.s.accept("PRESET"):
		name = PresetTable
	case in.s.accept("CORR-TCS"):
		name = in.toolCorrections
	case in.s.accept("CORR-WPL"):
		name = in.planeCorrections
	default:
		in.expected("TOOL, PRESET, CORR-TCS, CORR-WPL")
	}
	in.need("COLUMN")
	column = in.needText()
	in.need("KEY")
	key := in.needText()
	t = in.table(name, "SEL CORR-TABLE")
	return t, in.rowOf(t, key), column
}

func (in *interpreter) tableData() {
	if in.s.accept("READ") {
		into := in.result()
		t, row, column := in.tableCell()
		in.readCell(into, t, row, column, in.cellUnit(column))
		return
	}
	adds := in.s.accept("ADD")
	if !adds {
		in.need("WRITE")
	}
	t, row, column := in.tableCell()
	if in.need("="); !in.hasColumn(t, row, column) || !in.unlocked(t, row) {
		return
	}
	if t.Name == ToolTable {
		in.fail(message.New("tnc.read-only", t.Name))
	} else if text, isText := in.text(); isText {
		in.store(t.With(row, column, text))
	} else if v := in.operand() * in.cellUnit(column); adds {
		in.store(t.WithNumber(row, column, v+in.cell(t, row, column)))
	} else {
		in.store(t.WithNumber(row, column, v))
	}
}

func (in *interpreter) selectCorrections() {
	if in.s.accept("TCS") {
		in.toolCorrections = in.fileNamed(in.path(), ".TCO")
		in.table(in.toolCorrections, "")
		return
	}
	in.need("WPL")
	in.planeCorrections = in.fileNamed(in.path(), ".WCO")
	in.table(in.planeCorrections, "")
}

// correct is FUNCTION CORRDATA.
func (in *interpreter) correct() {
	row := func(name string) (*table.Table, int) {
		in.s.prefix("#")
		key, t := in.rowNumber(), in.table(name, "SEL CORR-TABLE")
		return t, in.rowOf(t, key)
	}
	switch {
	case in.s.accept("TCS"):
		t, row := row(in.toolCorrections)
		in.deltas = deltas{in.cell(t, row, "DL"), in.cell(t, row, "DR"), in.cell(t, row, "DR2")}
	case in.s.accept("WPL"):
		in.transform.correction = in.pointIn(row(in.planeCorrections))
	default:
		in.need("RESET")
		tool, plane := in.s.accept("TCS"), in.s.accept("WPL")
		if tool || !plane {
			in.deltas = deltas{}
		}
		if plane || !tool {
			in.transform.correction = geom.Vec{}
		}
	}
	if in.reframe(); in.entered {
		in.fail(message.New("tnc.under-compensation", "FUNCTION CORRDATA"))
	}
}
