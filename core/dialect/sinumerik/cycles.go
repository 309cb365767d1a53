package sinumerik

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"cavaco/core/geom"
	"cavaco/core/internal/contour"
	"cavaco/core/message"
	"cavaco/core/stream"
)

// machines says which machines have a cycle.
type machines uint8

const (
	onMill machines = 1 << iota
	onLathe
)

// Cycle is a call with a list of arguments that the control has built in.
type Cycle struct {
	Name  string
	Title *message.Message
	// Parameters are in the order of the call. The editor's form shows the first Shown of them.
	Parameters []string
	Shown      int
	// Meanings has, by name, those that are not as in commonMeanings.
	Meanings map[string]*message.Message
	// Texts are the parameters that are written between quotes.
	Texts    []string
	machines machines
	run      func(*call)
}

// cycles is filled by define, from each file of cycles.
var cycles = map[string]*Cycle{}

// define takes the parameters with spaces between them. Those after a | are left off the editor's
// form, and a cycle with none before it has no form.
func define(name, parameters string, on machines, title *message.Message, run func(*call)) *Cycle {
	shown, more, _ := strings.Cut(parameters, "|")
	cycles[name] = &Cycle{Name: name, Title: title, Parameters: strings.Fields(shown + " " + more), Shown: len(strings.Fields(shown)), machines: on, run: run}
	return cycles[name]
}

// Meaning explains a parameter.
func (c *Cycle) Meaning(parameter string) *message.Message {
	return cmp.Or(c.Meanings[parameter], commonMeanings[parameter], c.Title)
}

func (c *Control) has(cycle *Cycle) bool { return cycle.machines&(onMill<<int(truth(c.lathe))) != 0 }

// Cycles are those for which this machine's editor has a form.
func (c *Control) Cycles() (all []*Cycle) {
	for _, name := range slices.Sorted(maps.Keys(cycles)) {
		if c.has(cycles[name]) && cycles[name].Shown > 0 {
			all = append(all, cycles[name])
		}
	}
	return all
}

func (in *interpreter) readCycle(c *Cycle) func() {
	given := in.values()
	in.need(in.has(c), noProgram, message.New("sinumerik.other-machine", c.Name))
	for i := len(c.Parameters); i < len(given); i++ {
		if given[i].number != 0 || given[i].text != "" {
			in.unsupported(message.New("sinumerik.later-argument", i+1, c.Name, len(c.Parameters)))
		}
	}
	return func() { in.runCycle(c, given) }
}

func (in *interpreter) runCycle(c *Cycle, given []value) {
	const mostOperations = 400_000
	if !in.need(in.outline == nil, stream.Invalid, message.New("sinumerik.cycle-in-contour", c.Name)) {
		return
	}
	in.account.running, in.account.cycle = c, in.place
	in.say(message.New("sinumerik.does.cycle", c.Name, c.Title))
	c.run(&call{interpreter: in, cycle: c, given: given})
	in.account.running, in.heading = nil, geom.Vec2{}
	in.meter.Blocks += len(in.staged)
	in.need(len(in.staged) < mostOperations, stream.Limit, message.New("sinumerik.cycle-too-long", c.Name))
}

// call is one run of a cycle. Its points are the program's coordinates in mm, with X as a radius,
// and its feeds are as programmed: mm for each minute or each turn. After fail, nothing that it
// does is kept, so it need only see that its loops end.
type call struct {
	*interpreter
	cycle *Cycle
	given []value
	// Side is the compensation of the moves that follow: 1 is as G41, -1 as G42, and 0 none.
	Side float64
}

func (c *call) argument(name string) value {
	if i := slices.Index(c.cycle.Parameters, name); i >= 0 && i < len(c.given) {
		return c.given[i]
	}
	return value{omitted: true}
}

// gives is false for an argument that is left out, which counts as 0.
func (c *call) gives(name string) bool    { return !c.argument(name).omitted }
func (c *call) real(name string) float64  { return c.numberOf(c.argument(name)) }
func (c *call) string(name string) string { return c.argument(name).text }

// length is in mm, and size is a length whose sign does not count.
func (c *call) length(name string) float64 {
	return c.measure(c.cycle.Name+" "+name, c.real(name)) * c.unit()
}
func (c *call) size(name string) float64 { return math.Abs(c.length(name)) }

// integer must lie in a range.
func (c *call) integer(name string, lo, hi int) int {
	return c.whole(c.cycle.Name+" "+name, c.real(name), lo, hi, wrongVariant)
}

// rate is a feed that must be given.
func (c *call) rate(name string) float64 {
	c.need(c.real(name) > 0, noFeed, message.New("sinumerik.argument-needed", c.cycle.Name, name))
	return c.real(name) * c.feedUnit()
}

// refuse stops at an argument whose function is not simulated.
func (c *call) refuse(name string) {
	c.unsupported(fmt.Sprint(c.cycle.Name, " ", name, "=", c.argument(name)))
}

// cutter is the edge at work, which there must be.
func (c *call) cutter() Edge {
	// A program that never changes tools is tried without one, to see which it counts on.
	c.need(c.d != 0 && (c.tool != 0 || c.run.Machine == nil), noToolOffset, message.New("sinumerik.no-tool"))
	return c.edge(c.tool, c.d)
}

func (c *call) rapidTo(to geom.Vec) { c.compensate(c.stage(to, c.plane(), geom.Curve{}, 0), c.Side) }

// follow feeds along a line or an arc of the plane, at whose start the tool is. On a lathe a Vec2 is (Z, X).
func (c *call) follow(curve geom.Curve, feed float64) {
	c.need(feed > 0, noFeed, message.New("sinumerik.no-feed", c.g[feedGroup]))
	c.compensate(c.stage(c.plane().Join(curve.To, c.plane().Height(c.position())), c.plane(), curve, feed), c.Side)
}

// wait dwells some seconds, or if they are negative, so many turns of the spindle.
func (c *call) wait(seconds float64) {
	if seconds < 0 && c.needSpindle() {
		seconds *= -60 / math.Abs(c.rpm())
	}
	if seconds > 0 {
		c.emit(stream.Dwell).Value = seconds
	}
}

// outline is a contour that is being read and not run.
type outline struct{ begun bool }

// beginOutline takes the end of the first move as the contour's start.
func (in *interpreter) beginOutline(at geom.Vec) {
	in.at, in.outline.begun, in.contour = at, true, contour.NewBuilder(at.Pose())
	in.breakCorner(&contour.Treatment{Plane: in.plane()}, 1)
}

// contourOf reads a subprogram, or the blocks between two labels written as START:END, as curves
// of the plane, with their chamfers and roundings. The first move only gives the start. It is nil after an alarm.
func (c *call) contourOf(name string) (curves []geom.Curve) {
	const mostBlocks = 20_000
	var l *level
	if from, to, labelled := strings.Cut(strings.ToUpper(strings.ReplaceAll(name, " ", "")), ":"); labelled {
		l = c.section(from, to)
	} else if p := c.subprogram(name); p != nil {
		l = newLevel(p)
	}
	if c.failed() {
		return nil
	}
	at := c.position()
	in := &interpreter{Control: c.Control, modal: c.modal, run: c.run, shelf: c.shelf, r: c.r, at: at, outline: &outline{}, contour: contour.NewBuilder(at.Pose())}
	in.levels, in.warned, in.run.MaxBlocks = []*level{c.level(), l}, c.warned, mostBlocks
	in.frame, in.shift, in.d, in.g[workGroup], in.g[motionGroup], in.g[drillGroup] = geom.Identity(), geom.Vec{}, 0, "G500", "G1", "G80"
	for len(in.levels) > 1 && in.last == nil {
		in.step()
	}
	if in.end(""); !in.failed() {
		in.report(in.contour.Finish())
	}
	if in.failed() {
		c.last = in.last
		return nil
	}
	for op := new(stream.Op); in.contour.Next(op); {
		if op.Kind == stream.Warning {
			c.staged = append(c.staged, staged{op: *op})
		} else if curve := op.Path.Curve(c.plane()); op.Moves() && curve.Len() > geom.Epsilon {
			curves = append(curves, curve)
		}
	}
	return curves
}
