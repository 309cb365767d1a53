// Package trial runs short programs for tests, and writes their moves as short text.
package trial

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"cavaco/assets"
	"cavaco/core/job"
	"cavaco/core/message"
	"cavaco/core/source"
	"cavaco/core/stream"
)

// Job prepares a program with a set-up, which may be empty. In the program, "|"
// stands for a line end. others are further files, as name and text in turn.
func Job(tb testing.TB, setup, program string, others ...string) *job.Job {
	tb.Helper()
	lines := strings.NewReplacer("|", "\n")
	request := job.Request{Program: &source.File{Name: "main.nc", Text: lines.Replace(program)}, MaxBlocks: 100_000}
	if setup != "" {
		request.Setup = &source.File{Name: "setup.json", Text: setup}
	}
	var library source.Files
	for i := 0; i < len(others); i += 2 {
		library = append(library, &source.File{Name: others[i], Text: lines.Replace(others[i+1])})
	}
	request.Library = library
	j, err := job.Prepare(request)
	require.NoError(tb, err)
	return j
}

// Point is a position of a trace.
type Point struct{ X, Y, Z, A float64 }

// Op is a line of a trace.
type Op struct {
	Op, File, Code, Message, Device, Reason  string
	Line, Number                             int
	To, Center, Axis                         Point
	Sweep, Feed, Lead, Seconds, RPM, Degrees float64
	On                                       bool
	Variables                                map[string]any
}

// Ops is a trace.
type Ops []Op

// Trace gives a job's trace, in English.
func Trace(tb testing.TB, j *job.Job) (ops Ops) {
	tb.Helper()
	var out bytes.Buffer
	_, err := j.Trace(&out, assets.English.Say, func(*stream.Op) {})
	require.NoError(tb, err)
	for line := range bytes.Lines(out.Bytes()) {
		var op Op
		require.NoError(tb, json.Unmarshal(line, &op), "%s", line)
		ops = append(ops, op)
	}
	return ops
}

// Last is the end or the alarm.
func (ops Ops) Last() Op { return ops[len(ops)-1] }

// Only keeps the operations of some kinds.
func (ops Ops) Only(kinds ...string) (kept Ops) {
	for _, op := range ops {
		for _, kind := range kinds {
			if op.Op == kind {
				kept = append(kept, op)
			}
		}
	}
	return kept
}

// String writes the operations between "|", to 0.001.
func (ops Ops) String() string {
	var all []string
	for _, op := range ops {
		all = append(all, op.String())
	}
	return strings.Join(all, "|")
}

func (op Op) String() string {
	switch op.Op {
	case "rapid", "line":
		return fmt.Sprint(op.Op, " ", op.To)
	case "arc":
		return fmt.Sprint("arc ", op.To, " about ", op.Center, " by ", short(op.Sweep))
	case "dwell", "spindle", "orient", "tool":
		return op.Op + " " + short(op.Seconds+op.RPM+op.Degrees+float64(op.Number))
	case "switch":
		return fmt.Sprint(op.Device, " ", op.On)
	default:
		return strings.TrimSpace(op.Op + " " + op.Code + op.Reason)
	}
}

func (p Point) String() string {
	text := short(p.X) + " " + short(p.Y) + " " + short(p.Z)
	if p.A != 0 {
		text += " A" + short(p.A)
	}
	return text
}

func short(v float64) string {
	if v = math.Round(v*1000) / 1000; v == 0 {
		return "0"
	}
	return strconv.FormatFloat(v, 'f', -1, 64)
}

// Worded fails a test unless an error is nil, or is a message that both languages have words for.
func Worded(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		m, ok := errors.AsType[*message.Message](err)
		require.True(tb, ok, "%v", err)
		require.NotEqual(tb, m.Error(), assets.Portuguese.Say(m))
	}
}

// Ends fails a test unless a job's trace is valid JSON, and has an end or an alarm that says why.
func Ends(tb testing.TB, j *job.Job) {
	tb.Helper()
	last := Trace(tb, j).Last()
	require.True(tb, last.Op == "end" || last.Op == "alarm" && last.Message != "", "%v", last)
}
