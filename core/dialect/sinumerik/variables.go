package sinumerik

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"cavaco/core/dialect"
	"cavaco/core/geom"
	"cavaco/core/message"
	"cavaco/core/stream"
)

// variable is what DEF or PROC has named.
type variable struct {
	kind  string
	sizes []int
	cells []value
}

// reference is a place that holds a value: a cell of a variable, a system variable, or else a parameter.
type reference struct {
	name string
	// index is the cell's, or the parameter's number.
	index    int
	variable *variable
	// get and set are a system variable's. One that cannot be written has no set.
	get func() value
	set func(value)
}

const maxCells = 32767

var kinds = []string{"REAL", "INT", "BOOL", "CHAR", "STRING"}

func constant(name string, v float64) reference {
	return reference{name: name, get: func() value { return numeric(v) }}
}

// whole rounds an index or a count, which must lie in a range.
func (in *interpreter) whole(name string, v float64, lo, hi int, code string) int {
	if v = math.Round(v); v < float64(lo) || v > float64(hi) {
		in.fail(code, message.New("sinumerik.range", name, v, lo, hi))
		return lo
	}
	return int(v)
}

// indices reads the numbers in square brackets, if there are any.
func (in *interpreter) indices() (all []float64) {
	for more := in.accept("["); more && !in.failed(); {
		all = append(all, in.number())
		if more = in.accept(","); !more {
			in.expect("]")
		}
	}
	return all
}

// reference reads the name of a parameter or a variable.
func (in *interpreter) reference() reference {
	name := in.next().text
	if name == "R" {
		return in.parameter()
	}
	v := in.level().locals[name]
	switch {
	case strings.HasPrefix(name, "$"):
		return in.system(name)
	case v == nil:
		in.undefined(name)
		return constant(name, 0)
	}
	at, indices := 0, in.indices()
	if len(indices) != len(v.sizes) {
		in.fail(illegalIndex, message.New("sinumerik.indices", name, len(v.sizes)))
	}
	for i := 0; i < len(v.sizes) && !in.failed(); i++ {
		at = at*v.sizes[i] + in.whole(name+"[]", indices[i], 0, v.sizes[i]-1, illegalIndex)
	}
	return reference{name: name, index: at, variable: v}
}

// parameter is an R.
func (in *interpreter) parameter() reference {
	var number float64
	if in.ahead(0).kind == numberToken {
		number = in.next().value
	} else {
		in.expect("[")
		number = in.number()
		in.expect("]")
	}
	return reference{index: in.whole("R", number, 0, Parameters-1, illegalIndex)}
}

func (in *interpreter) load(from *reference) value {
	switch {
	case from.variable != nil:
		return from.variable.cells[from.index]
	case from.get != nil:
		return from.get()
	}
	return numeric(in.r[from.index])
}

func (in *interpreter) convert(v value, kind string) value {
	switch {
	case kind == "STRING":
		return textual(v.String())
	case kind == "CHAR" && len(v.text) == 1:
		return v
	case kind == "BOOL":
		return numeric(truth(in.numberOf(v) != 0))
	case kind == "REAL":
		return numeric(in.numberOf(v))
	}
	return numeric(math.Round(in.numberOf(v)))
}

func (in *interpreter) assign() {
	to := in.reference()
	in.expect("=")
	in.store(&to, in.expression())
}

func (in *interpreter) store(to *reference, v value) {
	was := in.load(to)
	switch {
	case in.failed():
		return
	case to.variable != nil:
		to.variable.cells[to.index] = in.convert(v, to.variable.kind)
	case to.get == nil:
		// The program is read ahead of the machine, so the control's own copy follows later.
		i, number := to.index, in.numberOf(v)
		in.r[i], in.assigned[i] = number, true
		in.emit(stream.Assign).Write = func() { in.R[i] = number }
	case to.set == nil:
		in.fail(wrongType, message.New("sinumerik.read-only", to.name))
		return
	default:
		to.set(v)
	}
	if in.load(to) != was {
		in.changes++
	}
	if in.run.Listen != nil {
		in.say(message.New("explain.assigns", cmp.Or(to.name, parameterName(to.index)), in.load(to).String()))
	}
}

// kind reads a type.
func (in *interpreter) kind() string {
	if t := in.ahead(0); t.is("AXIS") || t.is("FRAME") || t.is("NCK") || t.is("CHAN") {
		in.unsupported("DEF " + t.text)
	} else if !slices.ContainsFunc(kinds, t.is) {
		in.unexpected(strings.Join(kinds, ", "))
	}
	kind := in.next().text
	if kind == "STRING" {
		in.indices()
	}
	return kind
}

func (in *interpreter) newVariable(kind string, sizes []float64) *variable {
	v, count := &variable{kind: kind}, 1
	for _, size := range sizes {
		v.sizes = append(v.sizes, in.whole("DEF []", size, 1, maxCells/count, illegalIndex))
		count *= v.sizes[len(v.sizes)-1]
	}
	v.cells = slices.Repeat([]value{{isText: kind == "STRING"}}, count)
	return v
}

// define is DEF.
func (in *interpreter) define() {
	if in.level().acted {
		in.warn(message.New("sinumerik.late-def"))
	}
	kind := in.kind()
	for more := true; more && !in.failed(); more = in.accept(",") {
		name := in.name()
		in.need(in.level().locals[name] == nil && !isCode(name) && !slices.Contains(addresses, name), definedTwice, message.New("sinumerik.defined", name))
		v := in.newVariable(kind, in.indices())
		var first []value
		switch {
		case !in.accept("="):
		case in.accept("REP"):
			first = slices.Repeat([]value{in.operand()}, len(v.cells))
		case in.accept("SET") || v.sizes != nil:
			first = in.values()
		default:
			first = []value{in.expression()}
		}
		if in.need(len(first) <= len(v.cells), tooManyArguments, message.New("sinumerik.arguments", name, len(v.cells))) {
			for i, cell := range first {
				v.cells[i] = in.convert(cell, kind)
			}
		}
		in.level().locals[name] = v
		in.say(message.New("sinumerik.does.define", name, kind))
	}
}

// variables are those of the main program, for the end of the stream.
func (in *interpreter) variables() map[string]any {
	all := map[string]any{}
	for i, assigned := range in.assigned {
		if assigned {
			all[parameterName(i)] = in.r[i]
		}
	}
	for name, v := range in.levels[0].locals {
		for i, cell := range v.cells {
			key := name
			if len(v.sizes) == 1 {
				key += "[" + strconv.Itoa(i) + "]"
			} else if v.sizes != nil {
				key += "[" + strconv.Itoa(i/v.sizes[1]) + "," + strconv.Itoa(i%v.sizes[1]) + "]"
			}
			if all[key] = cell.number; cell.isText {
				all[key] = cell.text
			}
		}
	}
	return all
}

func (in *interpreter) axisName() geom.Axis {
	for axis := geom.X; axis <= geom.Z; axis++ {
		if (axis != geom.Y || !in.lathe) && in.accept(axis.String()) {
			return axis
		}
	}
	in.unexpected(message.New("sinumerik.an-axis"))
	return geom.X
}

// system reads a variable of the control's own. Its lengths are mm, or inches under G700.
func (in *interpreter) system(name string) reference {
	in.changes++ // it may differ on each pass of a loop
	unit, edge := in.feedUnit(), in.edge(in.tool, in.d)
	memory := func(at *float64, unit float64) reference {
		return reference{name: name, get: func() value { return numeric(*at / unit) }, set: func(v value) { *at = in.measure(name, in.numberOf(v)) * unit }}
	}
	index := func(lo, hi int) int {
		in.expect("[")
		return in.whole(name, in.number(), lo, hi, illegalIndex)
	}
	switch name {
	case "$AA_IW", "$P_EP", "$AA_IM":
		in.expect("[")
		axis := in.axisName()
		in.expect("]")
		if name == "$AA_IM" {
			return constant(name, in.at.At(axis)/unit)
		}
		return constant(name, in.position().At(axis)/unit/in.radial(axis, false))
	case "$P_TOOLL":
		i := index(1, 3) - 1
		in.expect("]")
		return constant(name, (edge.Length[i]+edge.Wear[i])/unit)
	case "$P_UIFR":
		origin := &in.Origins[index(1, len(in.Origins))-1]
		if !in.accept(",") {
			in.unsupported(name + "[n] = FRAME")
		}
		axis := in.axisName()
		if in.expect(","); !in.accept("TR") {
			in.unsupported(name + " " + in.next().text)
		}
		in.expect("]")
		return memory([]*float64{&origin.X, &origin.Y, &origin.Z}[axis], unit)
	case "$TC_DP2", "$TC_DP3", "$TC_DP4", "$TC_DP5", "$TC_DP6", "$TC_DP9", "$TC_DP12", "$TC_DP13", "$TC_DP14", "$TC_DP15", "$TC_DP24":
		number := index(0, MaxTool)
		in.expect(",")
		d := in.whole("D", in.number(), 0, MaxEdges, noSuchEdge)
		in.expect("]")
		if !in.need(d >= 1 && d <= len(in.Tools[number].Edges), noSuchEdge, message.New("sinumerik.no-edge", number, d)) {
			break
		}
		e := &in.Tools[number].Edges[d-1]
		switch n, _ := strconv.Atoi(name[len("$TC_DP"):]); n {
		case 2:
			return reference{name: name, get: constant(name, float64(e.Orientation)).get, set: func(v value) {
				e.Orientation = in.whole(name, in.numberOf(v), 0, 9, wrongType)
			}}
		case 24:
			return memory(&e.Clearance, 1)
		default:
			return memory(map[int]*float64{3: &e.Length[0], 4: &e.Length[1], 5: &e.Length[2], 6: &e.Radius, 9: &e.Width, 12: &e.Wear[0], 13: &e.Wear[1], 14: &e.Wear[2], 15: &e.RadiusWear}[n], unit)
		}
	}
	v, known := map[string]float64{
		"$PI": math.Pi, "$P_F": in.feed / unit, "$P_TOOLNO": float64(in.tool), "$P_TOOLP": float64(in.selected), "$P_TOOL": float64(in.d),
		"$P_TOOLR": edge.radius() / unit, "$P_UIFRNUM": float64(in.workSystem() + 1), "$P_SIM": 0, "$P_SEARCH": 0, "$P_ISTEST": 0,
		"$P_S": dialect.Shown(in.rpm() * sign(in.turning)), "$P_SDIR": [3]float64{4, 5, 3}[int(in.turning)+1],
	}[name]
	if !known {
		in.unsupported(name)
	} else if name == "$P_S" || name == "$P_SDIR" {
		index(0, 1)
		in.expect("]")
	}
	return constant(name, v)
}

// MaxMeasure bounds a cycle's lengths and the offsets.
const MaxMeasure = 99_999.999

// measure is 0 after an alarm, so that no cycle works on with what has been refused.
func (in *interpreter) measure(name string, v float64) float64 {
	if math.Abs(v) > MaxMeasure {
		in.fail(stream.Limit, message.New("fanuc.out-of-range", dialect.Valued(name+"=", v), -MaxMeasure, MaxMeasure))
		return 0
	}
	return v
}
