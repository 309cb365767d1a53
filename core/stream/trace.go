package stream

import (
	"encoding/json"
	"io"
	"math"
	"strconv"

	"cavaco/core/geom"
	"cavaco/core/message"
)

// Trace writes operations as JSON Lines, with positions of the tool tip in the
// first work system. Numbers are formatted by hand because they are nearly all
// of a long program's time.
type Trace struct {
	// Zero is the machine position that puts the tip of a tool on the origin.
	// Tool 0 is the empty spindle.
	Zero func(tool int) geom.Pose
	Say  message.Wording
	Out  io.Writer

	zero, at   geom.Pose
	buffer     []byte
	file       string
	quotedFile []byte
}

const traceBuffer = 64 << 10

// Start writes the first line.
func (t *Trace) Start(at geom.Pose, tool int) {
	t.zero, t.at, t.quotedFile = t.Zero(tool), at, []byte(`""`)
	t.raw(`{"op":"start"`)
	t.pose(`,"to":`, at.Sub(t.zero))
	t.raw("}\n")
}

// WriteAll writes a program to its last operation, and shows each that it writes to see.
// The program is read on another core meanwhile.
func (t *Trace) WriteAll(program Source, see func(*Op)) error {
	const batches, batchOps = 4, 256
	full, free := make(chan []Op, batches), make(chan []Op, batches)
	for range batches {
		free <- make([]Op, batchOps)
	}
	go func() {
		defer close(full)
		for last := false; !last; {
			batch, wanted := <-free
			if !wanted {
				return
			}
			n := 0
			for n < batchOps && !last {
				op := &batch[n]
				if program.Next(op); op.Kind != Block && op.Kind != Sync && op.Kind != Assign {
					n, last = n+1, op.Last()
				}
			}
			full <- batch[:n]
		}
	}()
	defer close(free)
	for batch := range full {
		for i := range batch {
			see(&batch[i])
			if err := t.write(&batch[i]); err != nil {
				return err
			}
		}
		free <- batch
	}
	return nil
}

// write adds one operation. The last one flushes the output.
func (t *Trace) write(op *Op) error {
	switch op.Kind {
	case End:
		t.raw(`{"op":"end","variables":{}`)
		if len(op.Variables) > 0 {
			t.buffer = t.buffer[:len(t.buffer)-len("{}")]
			t.value("", op.Variables)
		}
	case Rapid, Feed:
		t.move(op)
		t.place(op.Place)
	default:
		t.event(op)
		t.place(op.Place)
	}
	t.raw("}\n")
	if len(t.buffer) < traceBuffer && !op.Last() {
		return nil
	}
	_, err := t.Out.Write(t.buffer)
	t.buffer = t.buffer[:0]
	return err
}

func (t *Trace) move(op *Op) {
	switch {
	case op.Kind == Rapid:
		t.raw(`{"op":"rapid"`)
	case op.Path.IsArc():
		t.raw(`{"op":"arc"`)
	default:
		t.raw(`{"op":"line"`)
	}
	t.at = op.Path.To
	t.pose(`,"to":`, t.at.Sub(t.zero))
	if op.Path.IsArc() {
		t.pose(`,"center":`, op.Path.Center.Sub(t.zero.Linear()).Pose())
		t.pose(`,"axis":`, op.Path.Axis.Pose())
		t.number(`,"sweep":`, geom.Degrees(op.Path.Sweep))
	}
	if op.Kind == Feed {
		t.number(`,"feed":`, op.Feed)
	}
	if op.Flags&Skip != 0 {
		t.raw(`,"skip":true`)
	}
	if op.Lead != 0 {
		t.number(`,"lead":`, op.Lead)
	}
}

func (t *Trace) event(op *Op) {
	switch op.Kind {
	case Dwell:
		t.number(`{"op":"dwell","seconds":`, op.Value)
	case Tool:
		// The axes stand still, but the new tool's tip is somewhere else.
		t.zero = t.Zero(op.Number)
		t.number(`{"op":"tool","number":`, float64(op.Number))
		t.pose(`,"to":`, t.at.Sub(t.zero))
	case Spindle:
		t.number(`{"op":"spindle","rpm":`, op.Value)
	case Orient:
		t.number(`{"op":"orient","degrees":`, op.Value)
	case Switch:
		t.value(`{"op":"switch","device":`, op.Name)
		t.value(`,"on":`, op.Number != 0)
	case Stop:
		t.value(`{"op":"stop","reason":`, op.Name)
		if op.Message != nil {
			t.value(`,"message":`, t.Say(op.Message))
		}
	case Print:
		t.value(`{"op":"print","message":`, t.Say(op.Message))
	case Warning:
		t.value(`{"op":"warning","message":`, t.Say(op.Message))
	default:
		t.value(`{"op":"alarm","code":`, op.Name)
		t.value(`,"message":`, t.Say(op.Message))
	}
}

func (t *Trace) place(p Place) {
	if p.File != t.file {
		t.file, t.quotedFile = p.File, encode(p.File)
	}
	t.raw(`,"file":`)
	t.buffer = append(t.buffer, t.quotedFile...)
	t.raw(`,"line":`)
	t.buffer = strconv.AppendInt(t.buffer, int64(p.Line), 10)
}

func (t *Trace) pose(prefix string, p geom.Pose) {
	t.raw(prefix)
	t.number(`{"x":`, p[geom.X])
	t.number(`,"y":`, p[geom.Y])
	t.number(`,"z":`, p[geom.Z])
	for i, key := range [...]string{`,"a":`, `,"b":`, `,"c":`} {
		if v := p[int(geom.A)+i]; math.Abs(v) >= 5e-7 {
			t.number(key, v)
		}
	}
	t.raw("}")
}

// number writes v to six decimals, without trailing zeros.
func (t *Trace) number(prefix string, v float64) {
	t.raw(prefix)
	text := t.buffer
	if math.Abs(v) > 1e12 {
		t.buffer = strconv.AppendFloat(text, v, 'g', -1, 64)
		return
	}
	micro := int64(math.Abs(v)*1e6 + 0.5)
	if v < 0 && micro != 0 {
		text = append(text, '-')
	}
	text = strconv.AppendInt(text, micro/1e6, 10)
	if rest := uint32(micro % 1e6); rest != 0 {
		for text = append(text, '.'); rest != 0; rest = rest % 1e5 * 10 {
			text = append(text, '0'+byte(rest/1e5))
		}
	}
	t.buffer = text
}

func (t *Trace) value(prefix string, v any) {
	t.raw(prefix)
	t.buffer = append(t.buffer, encode(v)...)
}

func (t *Trace) raw(s string) { t.buffer = append(t.buffer, s...) }

// encode is only given texts, truth values and finite numbers, which always
// have a JSON form.
func encode(v any) []byte {
	data, _ := json.Marshal(v)
	return data
}
