package sinumerik

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"cavaco/core/dialect"
	"cavaco/core/geom"
	"cavaco/core/message"
	"cavaco/core/source"
	"cavaco/core/stream"
)

// account gathers what the block at hand does, for Run.Listen.
type account struct {
	does dialect.Phrases
	move *dialect.Move
	// running is the cycle under way, and cycle is where the block's cycle was defined.
	running *Cycle
	cycle   stream.Place
}

func (in *interpreter) say(what *message.Message) {
	if in.run.Listen != nil && len(in.account.does) < 50 {
		in.account.does.Add(what)
	}
}

// written is a point as the program writes it.
func (in *interpreter) written(p geom.Vec) geom.Vec {
	return p.With(geom.X, p.X/in.radial(geom.X, false)).Scale(1 / in.unit())
}

func (in *interpreter) shownRate(feed float64) *message.Message {
	return dialect.Rate(feed/in.feedUnit(), in.feedUnit() != 1, in.perTurn())
}

func (in *interpreter) noteMove(from, to geom.Vec, c geom.Curve, named uint, feed float64) {
	if in.run.Listen == nil {
		return
	}
	plane := in.plane()
	m := &dialect.Move{From: in.written(from), To: in.written(to), Named: named, Relative: in.g[distanceGroup] == "G91", Inch: in.inch(), Plane: plane}
	if m.Sweep, m.Center = c.Sweep, in.written(plane.Join(c.Center, plane.Height(from))); feed != 0 {
		m.Rate = in.shownRate(feed)
	}
	if c.IsArc() {
		// The sentence takes the radius from the start, which a diameter would stretch.
		m.From, m.Relative = m.Center.Add(plane.Join(c.From.Sub(c.Center), 0).Scale(1/in.unit())), false
	}
	in.account.move = m
	in.say(m.Says())
}

func named(code string) *message.Message { return dialect.Meaning(code, meaningOf[code]) }

func (in *interpreter) explain() (does, inherits *message.Message) {
	b, moves := &in.block, in.account.move != nil
	var all, chosen, kept dialect.Phrases
	for g, code := range b.codes {
		if code != "" && (group(g) != motionGroup || !moves) && (group(g) != radiusGroup || code == "G40") && code != "G4" {
			chosen.Add(named(code))
		}
	}
	if len(chosen) > 0 {
		all.Add(message.New("explain.selects", chosen.List()))
	}
	if b.codes[radiusGroup] != "" && in.side() != 0 {
		all.Add(dialect.Compensates(in.side() > 0, dialect.Size(in.edge(in.tool, in.d).radius(), false), in.register()))
	}
	if b.has("F") && b.codes[oneShot] != "G4" && (!moves || in.account.move.Rate == nil) {
		all.Add(message.New("explain.sets-feed", in.shownRate(in.feed)))
	}
	all.Add(in.account.does...)
	for _, g := range []group{motionGroup, distanceGroup, radiusGroup, workGroup, diameterGroup} {
		if moves && b.codes[g] == "" && (g != diameterGroup || in.lathe) {
			kept.Add(named(in.g[g]))
		}
	}
	if moves && in.account.move.Rate != nil {
		kept.Add(dialect.Spindle(in.turning, in.rpm()*in.turning))
	}
	return cmp.Or(all.Spaced(), message.New("explain.nothing")), kept.Inherited()
}

func (in *interpreter) register() string { return fmt.Sprint("T", in.tool, " D", in.d) }

func (in *interpreter) tell() {
	edge, k := in.edge(in.tool, in.d), 1/in.unit()
	told := &dialect.Block{
		Place: in.place, Outline: in.outline != nil, Cycle: in.account.cycle, Side: in.side(), LengthOn: in.d != 0, Selected: in.selected,
		Frame:  in.mapping().Inverse().Then(geom.Scaling(geom.Vec{}, geom.Vec{X: k / in.radial(geom.X, false), Y: k, Z: k})),
		Length: dialect.Register{Number: in.tool, Name: in.register(), Value: in.reach(edge, geom.XY).Z},
		Radius: dialect.Register{Number: in.tool, Name: in.register(), Value: edge.radius()},
		Reach:  in.reach(edge, in.plane()),
		System: in.workSystem(), SystemName: message.New("explain.word", in.g[workGroup], ""), Selects: in.block.codes[workGroup] != "",
	}
	if told.System >= 0 {
		told.Origin = in.Origins[told.System]
	}
	for _, s := range in.staged {
		if s.how.Compensate {
			told.Contour, told.Offset = append(told.Contour, s.op.Path), s.how.Offset
		}
	}
	if !in.failed() {
		told.Explain = in.explain
	}
	in.run.Listen(told)
}

func (c *Control) Terms() dialect.Terms {
	return dialect.Terms{
		Rapid: "G0", Feed: "G1", Left: "G41", Right: "G42", NoSide: "G40", Inch: "G70", Metric: "G71", LengthOn: "D1", OwnLengths: true, CycleStart: "RFP", CycleTravel: "RTP",
		Offsets: message.New("sinumerik.offsets"), NeedsSpindle: []string{"sinumerik.no-spindle"}, Gouges: []string{"contour.gouge", "contour.arc-too-small", "contour.no-intersection"},
	}
}

var notCode = regexp.MustCompile(`"[^"]*"|;.*`)

func (c *Control) Words(line string) dialect.Words {
	return dialect.SplitWords(line, notCode.ReplaceAllStringFunc(line, func(s string) string { return strings.Repeat(" ", len(s)) }))
}

func (c *Control) Line(file *source.File, number int) dialect.Line {
	from, to := dialect.LineOf(file.Text, number)
	text := strings.TrimSpace(file.Text[from:to])
	tokens, _ := scan(nil, text)
	r := reader{tokens}
	switch h := r.head(); {
	case text == "":
		return dialect.Line{Says: message.New("explain.empty")}
	case text[0] == '%':
		return dialect.Line{Says: message.New("sinumerik.does.header")}
	case r.done() && h.label == "":
		return dialect.Line{Says: message.New("explain.comment")}
	}
	line := dialect.Line{First: number}
	var codes dialect.Phrases
	for !r.done() {
		t := r.next()
		if t.is("G") || t.is("M") {
			t.text += fmt.Sprint(r.ahead(0).value)
		}
		if line.Closes = line.Closes || slices.ContainsFunc([]string{"M2", "M17", "M30", "RET", "ENDIF"}, t.is); t.kind != nameToken {
			continue
		} else if meaningOf[t.text] != nil {
			codes.Add(named(t.text))
		} else if cycle := cycles[t.text]; cycle != nil {
			codes.Add(dialect.Meaning(t.text, cycle.Title))
		}
	}
	if len(codes) > 0 {
		line.Says = message.New("explain.holds", codes.List())
	}
	return line
}
