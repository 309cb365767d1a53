package klartext

import (
	"maps"
	"math"
	"strconv"

	"cavaco/core/dialect/klartext/table"
	"cavaco/core/message"
	"cavaco/core/source"
	"cavaco/core/stream"
)

// Parameter is a Q, QL, QR or QS parameter. The four kinds are numbered on from each other.
type Parameter int

const (
	firstQL        = 2000
	firstQR        = 2500
	firstQS        = 3000
	parameterCount = 5000
)

var parameterKinds = [...]struct {
	prefix      string
	first, past Parameter
}{{"Q", 0, firstQL}, {"QL", firstQL, firstQR}, {"QR", firstQR, firstQS}, {"QS", firstQS, parameterCount}}

// ParameterNamed reads a name such as "QL7".
func ParameterNamed(name string) (Parameter, bool) {
	letters := 0
	for letters < len(name) && isLetter(name[letters]) {
		letters++
	}
	for i := range parameterKinds {
		if kind := &parameterKinds[i]; kind.prefix == name[:letters] {
			n, err := strconv.Atoi(name[letters:])
			return kind.first + Parameter(n), err == nil && n >= 0 && n < int(kind.past-kind.first)
		}
	}
	return 0, false
}

func (p Parameter) String() string {
	for _, kind := range parameterKinds {
		if p >= kind.first && p < kind.past {
			return kind.prefix + strconv.Itoa(int(p-kind.first))
		}
	}
	return ""
}

// IsText reports whether it is a QS parameter.
func (p Parameter) IsText() bool { return p >= firstQS }

// reserved reports whether it is one of those that the control fills.
func (p Parameter) reserved() bool { return p >= 100 && p <= 199 }

// memory is all that a program can write to. Its maps and tables are replaced and never
// changed, so a copy of it is independent.
type memory struct {
	values         [firstQS]float64 // NaN has never been set, and erased has been made undefined
	texts          map[Parameter]string
	tools, presets *table.Table
	// written has the files that programs have changed, by their names in the library.
	written       map[string]*source.File
	count, target int
}

// erased is what SET UNDEFINED leaves. No calculation can give it.
var erased = math.Inf(1)

func isSet(v float64) bool { return !math.IsNaN(v) && v != erased }

func forget(values []float64) {
	for i := range values {
		values[i] = math.NaN()
	}
}

// with is a map with one entry changed.
func with[K comparable, V any](old map[K]V, key K, value V) map[K]V {
	next := make(map[K]V, len(old)+1)
	maps.Copy(next, old)
	next[key] = value
	return next
}

// remember changes the memory now for what is read next, and for the operator when the
// machine comes to the block.
func (in *interpreter) remember(change func(*memory)) {
	if change(&in.ahead); in.run.Machine != nil {
		in.emit(stream.Assign).Write = func() { change(&in.current) }
	}
}

func (in *interpreter) set(p Parameter, value float64) {
	if _, live := in.preassigned(p); live {
		in.fail(message.New("tnc.preassigned", p))
	} else if p.reserved() {
		in.warn(message.New("tnc.preassigned", p))
	}
	if in.run.Machine == nil {
		in.ahead.values[p] = value
		return
	}
	in.remember(func(m *memory) { m.values[p] = value })
}

// get gives 0 for a parameter that is undefined.
func (in *interpreter) get(p Parameter) float64 {
	if v, live := in.preassigned(p); live {
		in.meter.Looks++
		return v
	}
	if v := in.ahead.values[p]; isSet(v) {
		return v
	}
	return 0
}

// used is get for a parameter that a block names.
func (in *interpreter) used(p Parameter) float64 {
	if v := in.ahead.values[p]; v == erased {
		in.fail(message.New("tnc.undefined", p))
	} else if !isSet(v) && !p.reserved() {
		in.warn(message.New("tnc.never-set", p))
	}
	return in.get(p)
}

// erasedIn gives the parameter of a value as scanned, if SET UNDEFINED has left it so.
func (in *interpreter) erasedIn(value string) (Parameter, bool) {
	p, ok := ParameterNamed(unsigned(value))
	return p, ok && !p.IsText() && in.ahead.values[p] == erased
}

const maxText = 255

func (in *interpreter) setText(p Parameter, text string) {
	if len([]rune(text)) > maxText {
		in.fail(message.New("tnc.text-too-long", p, maxText))
	}
	in.remember(func(m *memory) { m.texts = with(m.texts, p, text) })
}

// assigned names the parameters that have a value.
func (m *memory) assigned() map[string]any {
	named := map[string]any{}
	for p, v := range m.values {
		if isSet(v) {
			named[Parameter(p).String()] = v
		}
	}
	for p, text := range m.texts {
		named[p.String()] = text
	}
	return named
}

// Value is a parameter as the machine has it in some state: a number, a text, or nil.
func (c *Control) Value(p Parameter, state *stream.State) any {
	if text, ok := c.current.texts[p]; ok {
		return text
	}
	if v, live := modalOf(state).preassigned(p); live {
		return v
	}
	if p.IsText() || !isSet(c.current.values[p]) {
		return nil
	}
	return c.current.values[p]
}

// SetValue is the operator's entry of a number, or of a text for a QS parameter.
func (c *Control) SetValue(p Parameter, number float64, text string) {
	for _, m := range []*memory{&c.current, &c.ahead} {
		if p.IsText() {
			m.texts = with(m.texts, p, text)
		} else {
			m.values[p] = number
		}
	}
}

// Table is the ToolTable or the PresetTable, and nil for any other name.
func (c *Control) Table(name string) *table.Table {
	return map[string]*table.Table{ToolTable: c.current.tools, PresetTable: c.current.presets}[name]
}

// SetTable replaces one of those two, by its name.
func (c *Control) SetTable(t *table.Table) {
	for _, m := range []*memory{&c.current, &c.ahead} {
		if t.Name == ToolTable {
			m.tools = t
		} else {
			m.presets = t
		}
	}
	c.keep(c.kept)
}

// TakeWritten gives the files that programs have written since it was last called.
func (c *Control) TakeWritten() map[string]*source.File {
	written := c.current.written
	c.current.written = nil
	return written
}

// Counter is the state of FUNCTION COUNT.
func (c *Control) Counter() (count, target int) { return c.current.count, c.current.target }

// SetCounter is the operator's entry of it.
func (c *Control) SetCounter(count, target int) { c.current.count, c.current.target = count, target }

// Kept are the QR parameters that have a value, by number.
func (c *Control) Kept() map[int]float64 {
	kept := map[int]float64{}
	for n, v := range c.current.values[firstQR:] {
		if isSet(v) {
			kept[n] = v
		}
	}
	return kept
}
