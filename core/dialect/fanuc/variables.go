package fanuc

import (
	"math"
	"strconv"

	"cavaco/core/message"
	"cavaco/core/stream"
)

const (
	localCount  = 33
	firstKept   = 500 // from here on, variables keep their values without power
	firstSystem = 1000
)

// variables holds the locals of the running level and the common variables, by number.
type variables [firstSystem]float64

// locals are #0 to #33.
type locals [localCount + 1]float64

func forget(values []float64) {
	for i := range values {
		values[i] = null
	}
}

// IsVariable reports whether a number is that of a local or a common variable.
func IsVariable(n int) bool {
	return n >= 1 && n <= localCount || n >= 100 && n < 200 || n >= firstKept && n < firstSystem
}

// Variable is a local or common variable as the machine has it now. NaN is no value.
func (c *Control) Variable(n int) float64 { return c.current[n] }

// SetVariable is the operator's entry of such a variable.
func (c *Control) SetVariable(n int, value float64) { c.current[n], c.ahead[n] = value, value }

func (in *interpreter) read(n int) float64 {
	if n == 0 || IsVariable(n) {
		return in.ahead[n]
	}
	in.computes = true
	in.meter.Looks++
	return in.readSystem(n)
}

func (in *interpreter) write(n int, value float64) {
	if !IsVariable(n) {
		in.writeSystem(n, orZero(value))
		return
	}
	if in.ahead[n] = value; in.run.Machine != nil {
		in.emit(stream.Assign).Write = func() { in.current[n] = value }
	}
}

func (in *interpreter) setLocals(to *locals) {
	for n := 1; n <= localCount; n++ {
		if !math.IsNaN(in.ahead[n]) || !math.IsNaN(to[n]) {
			in.write(n, to[n])
		}
	}
}

func (in *interpreter) noSuchVariable(n int) {
	in.fail(illegalVariable, message.New("macro.no-variable", n))
}

// assigned names the variables of the main level that have a value.
func (in *interpreter) assigned() map[string]any {
	values, named := in.ahead, map[string]any{}
	for _, c := range in.tape.calls {
		if c.macro != nil {
			copy(values[:], c.macro.callers[:])
			break
		}
	}
	for n, v := range values {
		if !math.IsNaN(v) {
			named["#"+strconv.Itoa(n)] = v
		}
	}
	return named
}
