package klartext

import (
	"cmp"
	"fmt"
	"math"
	"strconv"

	"cavaco/core/dialect/klartext/table"
	"cavaco/core/geom"
	"cavaco/core/message"
	"cavaco/core/stream"
)

// toolColumns are by the NR of ID50 and ID950.
var toolColumns = map[int]string{
	1: "L", 2: "R", 3: "R2", 4: "DL", 5: "DR", 6: "DR2", 8: "RT", 9: "TIME1", 10: "TIME2", 11: "CUR_TIME",
	13: "LCUTS", 14: "ANGLE", 15: "CUT", 32: "T-ANGLE", 40: "PITCH",
}

// systemAddress takes ID, NR and IDX.
func (in *interpreter) systemAddress() (id, nr int, index float64) {
	in.meter.Looks++
	in.readWords()
	number, _ := in.take("NR")
	index, _ = in.take("IDX")
	return in.whole("ID", in.required("ID"), 0, math.MaxInt32), in.whole("NR", number, 0, math.MaxInt32), index
}

// readSystem is FN 18. Its lengths are always mm.
func (in *interpreter) readSystem() float64 {
	id, nr, index := in.systemAddress()
	along := func(v geom.Vec) float64 {
		if axis := geom.Axis(in.whole("IDX", index, 1, 9) - 1); axis <= geom.Z {
			return v.At(axis)
		}
		return 0
	}
	switch key := strconv.FormatFloat(index, 'f', -1, 64); id {
	case 15:
		if prefix, ok := map[int]string{11: "Q", 12: "QL", 13: "QR"}[nr]; ok {
			return in.get(in.numeric(prefix + key))
		}
	case 50, 950:
		if id == 950 {
			key = in.tool.key
		}
		if t := in.ahead.tools; nr == 7 {
			return truth(table.IsSet(t.Cell(in.rowOf(t, key), "TL")))
		} else if column, ok := toolColumns[nr]; ok {
			return in.cell(t, in.rowOf(t, key), column)
		}
	case 500:
		t := in.table(in.datumTable, "SEL TABLE")
		return along(in.pointIn(t, in.rowOf(t, strconv.Itoa(nr))))
	case 503:
		return along(in.pointIn(in.ahead.presets, in.presetNumbered(float64(nr))))
	case 504:
		return in.cell(in.ahead.presets, in.presetNumbered(float64(nr)), "SPC")
	}
	if v, ok := in.systemPoints()[[2]int{id, nr}]; ok {
		if id >= 240 {
			in.emit(stream.Sync).Name = stream.Reading
		}
		return along(v)
	}
	if v, ok := in.systemValues(index)[[2]int{id, nr}]; ok {
		return v
	}
	in.unsupported(fmt.Sprintf("FN 18 ID%d NR%d", id, nr))
	return 0
}

// systemPoints are the data whose IDX is an axis, by ID and NR.
func (in *interpreter) systemPoints() map[[2]int]geom.Vec {
	t := &in.transform
	return map[[2]int]geom.Vec{
		{210, 4}: {X: t.scale, Y: t.scale, Z: t.scale}, {220, 2}: t.shift, {220, 3}: in.preset.origin,
		{230, 2}: in.build.Reach.Min, {230, 3}: in.build.Reach.Max,
		{240, 1}: in.at, {241, 1}: in.at, {270, 1}: in.position(), {271, 1}: in.position(),
	}
}

func (in *interpreter) systemValues(index float64) map[[2]int]float64 {
	t, tool := &in.transform, &in.tool
	// IDX 1 is a size without deltas, 2 with the table's, and 3 with those of TOOL CALL too.
	size := func(plain, table, call float64) float64 {
		return plain + truth(index >= 2)*table + truth(index >= 3)*call
	}
	key, _ := strconv.ParseFloat(tool.key, 64)
	preset, _ := strconv.ParseFloat(in.preset.key, 64)
	_, exists := lookUp(in.run.Library, in.fileNamed(in.ahead.texts[firstQS+Parameter(index)], ""))
	rows := func(name string) float64 {
		if file := in.opened[name]; file != nil && in.tables[file] != nil {
			return float64(len(in.tables[file].Rows))
		}
		return 0
	}
	return map[[2]int]float64{
		{10, 3}: float64(cmp.Or(in.cycle, &definition{}).number), {10, 110}: truth(exists),
		{20, 1}: float64(tool.number), {20, 2}: float64(in.prepared), {20, 3}: float64(geom.Z), {20, 4}: in.speed, {20, 5}: in.spindleState(),
		{20, 8}: truth(in.coolant), {20, 9}: in.feed.value, {20, 11}: math.Round(10 * (key - float64(tool.number))),
		{30, 48}: in.tolerance, {35, 2}: truth(in.side != 0),
		{56, 1}: float64(len(in.ahead.tools.Rows)), {56, 2}: rows(in.datumTable), {56, 4}: rows(in.openTable),
		{60, 1}: float64(tool.number), {60, 2}: float64(geom.Z), {60, 3}: in.speed, {60, 4}: in.deltas.length, {60, 5}: in.deltas.radius,
		{60, 7}: in.deltas.corner, {60, 9}: in.autoFeed.value,
		{200, 1}: size(tool.radius, tool.dr, in.deltas.radius), {200, 2}: size(tool.length, tool.dl, in.deltas.length),
		{200, 3}: size(tool.corner, 0, in.deltas.corner),
		{210, 1}: in.preset.rotation, {210, 2}: t.angle, {210, 3}: truth(t.mirror.X < 0) + 2*truth(t.mirror.Y < 0) + 4*truth(t.mirror.Z < 0),
		{210, 5}: 0, {210, 6}: 0, {210, 7}: 0, {280, 1}: -truth(in.tcpm), {530, 1}: preset,
	}
}

// systemText is SYSSTR.
func (in *interpreter) systemText() string {
	id, nr, _ := in.systemAddress()
	onDrive := func(name string) string { return `TNC:\` + name }
	tools := in.ahead.tools
	text, ok := map[[2]int]string{
		{10_010, 1}: onDrive(in.run.Main.Name), {10_010, 2}: onDrive(in.running().program.file.Name), {10_010, 10}: in.selected,
		{10_060, 1}: in.tool.name, {10_950, 1}: in.tool.name, {10_950, 2}: tools.Cell(tools.Row(in.tool.key), "DOC"),
	}[[2]int{id, nr}]
	if !ok {
		in.fail(message.New("unsupported", fmt.Sprintf("SYSSTR ID%d NR%d", id, nr)))
	}
	return text
}
