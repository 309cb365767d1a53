package table_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/core/dialect/klartext/table"
	"cavaco/core/message"
	"cavaco/core/source"
)

func read(name, lines string) (*table.Table, error) {
	return table.Read(&source.File{Name: name, Text: strings.ReplaceAll(lines, "|", "\n")})
}

func TestTablesComeBackAsTheyWereStored(t *testing.T) {
	for name, lines := range map[string]string{
		"TOOL.T":    "T    NAME     L        R      TL  OWN    DOC|0             +0       +0|5.1  FRESA_Ø8 +88,25   -4     L   x      two words",
		"PRESET.PR": "NR  DOC    X         SPC   ACTNO|0          -400.125  +0    1",
		"ZERO.D":    "; a remark|D   X    Y|0        +2",
		"P.PNT":     "NR  X   FADE|0   +1  Y",
		"OWN.TAB":   "#STRUCTBEGIN|   NAME = A|     TYPE = N|#STRUCTEND|NR  A|0   7",
	} {
		lines = "BEGIN " + name + " MM|" + lines + "|[END]|"
		got, err := read(name, lines)
		require.NoError(t, err, name)
		assert.Equal(t, strings.ReplaceAll(lines, "|", "\n"), got.Text())
	}
}

func TestCells(t *testing.T) {
	for lines, want := range map[string]float64{
		"BEGIN TOOL  .T  MM|T   NAME   R       CUR.TIME|1          +4,125  9|[END]": 4.125,
		"|begin t.t inch|  T   R|  1   .5|[end]":                                    12.7,
		"BEGIN T.T MM|T\tNAME\tR|1\t\t-3|[END]":                                     -3,
		"BEGIN T.T MM|T   NAME   R|1   A|[END]":                                     0,
	} {
		tools, err := read("T.T", lines)
		require.NoError(t, err, lines)
		got, fault := tools.Number(tools.Row("1"), "R")
		assert.Nil(t, fault, lines)
		assert.InDelta(t, want, got, 1e-9, lines)
	}
}

func TestWhatCannotBeRead(t *testing.T) {
	for lines, key := range map[string]string{
		"":                         "table.no-begin",
		"D  X|0  1|[END]":          "table.no-begin",
		"BEGIN Z.D MM":             "table.no-columns",
		"BEGIN Z.D MM|D   X|0   1": "table.no-end",
		"BEGIN Z.D MM|D   X   Y|0   +12345|[END]":      "table.misaligned",
		"BEGIN Z.D MM|D        X        Y|0 1 2|[END]": "table.misaligned",
		"BEGIN Z.D MM|D   X|0   1|0   2|[END]":         "table.row-twice",
	} {
		_, err := read("Z.D", lines)
		var why *message.Message
		if assert.ErrorAs(t, err, &why, lines) {
			assert.Equal(t, key, why.Key, lines)
		}
	}
	for _, cell := range []string{"1.234,5", "NaN", "1 2", "5mm"} {
		datums, row := table.New("Z.D", false).WithRow("0")
		_, fault := datums.With(row, "X", cell).Number(row, "X")
		assert.NotNil(t, fault, cell)
	}
}

func TestEditsLeaveTheOldTable(t *testing.T) {
	old, err := read("Z.D", "BEGIN Z.D INCH|D  X  DOC|0  +1 a|2  +2|[END]")
	require.NoError(t, err)
	before := old.Text()
	edited, row := old.WithRow("1")
	edited = edited.WithNumber(row, "X", -31.75).With(row, "DOC", "two\nlines").WithNumber(row, "A", 90).Without(0)
	assert.Equal(t, "BEGIN Z.D INCH\nD  X     DOC       A\n1  -1.25 two lines +90\n2  +2\n[END]\n", edited.Text())
	assert.Equal(t, before, old.Text())
}

// What can be read is written so that it reads the same.
func FuzzRead(f *testing.F) {
	f.Add("BEGIN A.T MM|; remark| T  NAME  R| 1  A B   +4,5|2\t\t3|[END]")
	f.Fuzz(func(t *testing.T, lines string) {
		lines, _ = source.Decode("A.T", lines) // what is no text is empty, and no table
		first, err := read("A.T", lines)
		if err != nil {
			return
		}
		again, err := table.Read(&source.File{Name: "A.T", Text: first.Text()})
		require.NoError(t, err)
		require.Equal(t, first.Rows, again.Rows)
	})
}

func TestTabsThatLineColumnsUpShiftNoValue(t *testing.T) {
	const heading = "BEGIN TOOL.T MM\nT\tNAME\t\tL\tR\tDR\n"
	read, err := table.Read(&source.File{Text: heading + "1\tA\t\t+80\t+6\t+0\n2\tLONGER_NAME\t+90\t+4\t+0\n[END]\n"})
	require.NoError(t, err)
	assert.Equal(t, [][]string{{"1", "A", "+80", "+6", "+0"}, {"2", "LONGER_NAME", "+90", "+4", "+0"}}, read.Rows)
	_, err = table.Read(&source.File{Text: heading + "1\tA\t\t+80\t+6\n[END]\n"})
	assert.ErrorContains(t, err, "table.misaligned")
}
