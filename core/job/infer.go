package job

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"cavaco/core/dialect"
	"cavaco/core/dialect/apt"
	"cavaco/core/geom"
	"cavaco/core/machine"
	"cavaco/core/message"
	"cavaco/core/stock"
	"cavaco/core/stream"
	"cavaco/core/tool"
)

// inferTools adds the tools that the program names and the set-up lacks, and
// decides what is in the spindle at the start.
func (j *Job) inferTools() {
	j.guessed, j.unsized = map[int]tool.Tool{}, map[int]bool{}
	for _, mention := range j.needs.Tools {
		j.guess(mention)
	}
	if j.needs.MoreTools {
		j.read(func(op *stream.Op) bool {
			if op.Kind == stream.Tool && op.Number != 0 {
				j.guess(numbered(op.Number))
			}
			return true
		})
	}

	// A program that feeds before it changes tools counts on one being there.
	const mostBlocks = 300_000 // or a loop that does neither would be read up to the limit
	state, blocks := &stream.State{}, 0
	j.read(func(op *stream.Op) bool {
		switch op.Kind {
		case stream.Block:
			state, blocks = op.State, blocks+1
		case stream.Feed:
			j.loaded = cmp.Or(state.Length, state.Tool, state.Radius, append(j.ToolNumbers(), 1)[0])
			j.touchedOff = state.Length == 0 && !j.dialect.KnowsTool && !apt.Is(j.Program)
		}
		return op.Kind != stream.Tool && op.Kind != stream.Feed && blocks < mostBlocks
	})
	if j.loaded == 0 {
		return
	}
	j.guess(numbered(j.loaded))
	if j.touchedOff {
		j.Assumptions = append(j.Assumptions, message.New("assume.touched-off", j.loaded))
	} else {
		j.Assumptions = append(j.Assumptions, message.New("assume.loaded", j.loaded))
	}
}

func numbered(number int) dialect.ToolMention {
	return dialect.ToolMention{Known: tool.Tool{Number: number}}
}

// numberFor finds the tool of a name, or else a number that no tool has.
func (j *Job) numberFor(name string) int {
	for _, number := range j.ToolNumbers() {
		if strings.EqualFold(j.Tools[number].Name, name) {
			return number
		}
	}
	number := j.Profile.Pockets
	for j.Tools[number] != nil || slices.ContainsFunc(j.needs.Tools, func(m dialect.ToolMention) bool { return m.Known.Number == number }) {
		number++
	}
	return number
}

func (j *Job) guess(mention dialect.ToolMention) {
	known, number := mention.Known, mention.Known.Number
	if number == 0 {
		number = j.numberFor(known.Name)
	}
	if j.Tools[number] != nil {
		return
	}
	guess, sized := tool.Guess(number, mention.Comments, mention.Inch)
	comment := guess.Name
	guess.Name, guess.Shape = cmp.Or(known.Name, guess.Name), cmp.Or(known.Shape, guess.Shape, mention.Shape)
	guess.Diameter, guess.CornerRadius = cmp.Or(known.Diameter, guess.Diameter), cmp.Or(known.CornerRadius, guess.CornerRadius)
	guess.FluteLength, guess.Stickout, guess.Angle = known.FluteLength, known.Stickout, cmp.Or(known.Angle, guess.Angle)
	if j.Profile.Lathe {
		guess = onTurret(guess, mention)
	}
	t := guess
	if t.Complete() != nil {
		guess, sized, known.Diameter = tool.Tool{Number: number, Name: known.Name, Lathe: j.Profile.Lathe}, false, 0
		t = guess
		_ = t.Complete() // the usual tool is sound
	}
	switch j.Tools[number], j.guessed[number] = &t, guess; {
	case known.Diameter != 0:
		j.Assumptions = append(j.Assumptions, message.New("assume.tool-from-data", number, t.Describe()))
	case sized:
		j.Assumptions = append(j.Assumptions, message.New("assume.tool-from-comment", number, t.Describe(), comment))
	default:
		j.unsized[number] = true
		j.Assumptions = append(j.Assumptions, message.New("assume.tool", number, t.Describe()))
	}
}

// extent is where a program cuts, from the part's origin.
type extent struct {
	// below has the tool tip's feed moves that go under Z0, and all has the ends of every one.
	below, all geom.Box
	radius     float64 // of the widest tool that feeds
	lowest     map[int]float64
	// beside is the lowest move near the blank's front or back, where jaws and parallels are.
	beside float64
	// entries are where rapids come down to places that no feed has opened.
	entries []entry
}

type entry struct {
	at     geom.Vec
	radius float64
}

func (j *Job) measure() extent {
	const maxEntries = 1000
	e := extent{below: geom.EmptyBox(), all: geom.EmptyBox(), lowest: map[int]float64{}, beside: math.Inf(1)}
	var fed geom.Vec2
	j.moves(func(op *stream.Op, t *tool.Tool) bool {
		if t == nil || op.Flags&stream.Skip != 0 {
			return true
		}
		track, to := op.Path.Track(), op.Path.To.Linear()
		if swept, blank := track.Box().Grow(geom.Vec{Y: t.Diameter/2 + 4}), j.Blank.Box; op.Flags&stream.Machine == 0 && (swept.Min.Y < blank.Min.Y || swept.Max.Y > blank.Max.Y) {
			e.beside = min(e.beside, swept.Min.Z)
		}
		if op.Kind == stream.Rapid {
			if to.Z < 0 && to.XY() != fed && len(e.entries) < maxEntries {
				e.entries = append(e.entries, entry{to, t.Diameter / 2})
			}
			return true
		}
		box := track.Box()
		if fed, e.all, e.radius = to.XY(), e.all.Include(to), max(e.radius, t.Diameter/2); box.Min.Z < -geom.Epsilon {
			e.below = e.below.Join(box)
		}
		if low, ok := e.lowest[t.Number]; !ok || box.Min.Z < low {
			e.lowest[t.Number] = box.Min.Z
		}
		return true
	})
	return e
}

// blank is a block around the cuts, with all of them above the vise's jaws.
func (e *extent) blank(most geom.Vec) stock.Blank {
	cuts, top := e.below, 0.0
	if cuts.Empty() {
		// Z0 is not the top face. Take the deepest cut to be a light one.
		cuts, top = e.all, math.Ceil(e.all.Min.Z+1)
	}
	margin := e.radius + 5
	box := cuts.Grow(geom.Vec{X: margin, Y: margin})
	// A rapid that comes down at the edge of the cuts is taken to be beside the blank.
	for _, in := range e.entries {
		for axis := geom.X; axis <= geom.Y; axis++ {
			at, gap := in.at.At(axis), in.radius+1
			near := box.Nearest(in.at).XY().Dist(in.at.XY()) < gap
			if near && at <= cuts.Min.At(axis)+geom.Epsilon && box.Max.At(axis)-at > 2*gap+margin {
				box.Min = box.Min.With(axis, at+gap)
			} else if near && at >= cuts.Max.At(axis)-geom.Epsilon && at-box.Min.At(axis) > 2*gap+margin {
				box.Max = box.Max.With(axis, at-gap)
			}
		}
	}
	box.Max.Z, box.Min.Z = top, top-geom.Clamp(math.Ceil((top-cuts.Min.Z+1)/0.6), 20, math.Floor(most.Z))
	for axis := geom.X; axis <= geom.Y; axis++ {
		middle, half := box.Center().At(axis), min(box.Size().At(axis), most.At(axis))/2
		box.Min, box.Max = box.Min.With(axis, math.Ceil(middle-half-geom.Epsilon)), box.Max.With(axis, math.Floor(middle+half+geom.Epsilon))
	}
	return stock.Blank{Box: box}
}

// bar is a round blank along X for the rotary table, with its axis at some Z.
func bar(from, to, radius, axisZ float64) stock.Blank {
	box := geom.Box{Min: geom.Vec{X: from, Z: axisZ}, Max: geom.Vec{X: to, Z: axisZ}}
	return stock.Blank{Box: box.Grow(geom.Vec{Y: radius, Z: radius}), Cylinder: true, Axis: geom.X, Turns: true}
}

// bar reaches past the cuts, far enough for the chuck. Cuts above Z0 put the origin
// on its axis, and cuts below put it on its top.
func (e *extent) bar(longest float64) stock.Blank {
	from := math.Floor(min(0, e.all.Min.X+e.radius+1))
	for _, in := range e.entries {
		if in.at.X <= e.all.Min.X+geom.Epsilon && math.Abs(in.at.Y) < in.radius {
			from = max(from, math.Ceil(in.at.X+in.radius+1))
		}
	}
	to := from + geom.Clamp(math.Ceil(e.all.Max.X+e.radius+60-from), 60, longest)
	if e.below.Empty() {
		return bar(from, to, min(math.Ceil(e.all.Min.Z+5), 80), 0)
	}
	radius := geom.Clamp(math.Ceil(10-e.all.Min.Z), 25, 80)
	return bar(from, to, radius, -radius)
}

func (j *Job) guessBlank(e *extent) error {
	blank := j.Blank
	if !e.all.Empty() && blank.Turns {
		blank = e.bar(math.Floor(j.Profile.Table[0] / 2))
	} else if !e.all.Empty() {
		blank = e.blank(j.Profile.MaxBlank())
	}
	lo, hi := blank.Box.Min, blank.Box.Max
	assumed := message.New("assume.stock", lo.X, hi.X, lo.Y, hi.Y, lo.Z, hi.Z)
	if blank.Turns {
		assumed = message.New("assume.bar", hi.Y-lo.Y, lo.X, hi.X, blank.Box.Center().Z)
	}
	j.Assumptions = append(j.Assumptions, assumed)
	return j.clamp(blank)
}

// leastGrip is the least height, in mm, that jaws hold a part by.
const leastGrip = 3

// freeSides holds the program's own blank low enough for its cuts to miss the jaws.
func (j *Job) freeSides(e *extent) error {
	room := math.Floor(e.beside - j.Blank.Box.Min.Z - 1)
	if room >= machine.UsualGrip(j.Blank) || j.setup.Stock.Grip != nil || j.holding().Kind != machine.InVise {
		return nil
	}
	assumed := message.New("assume.grip", room)
	if room < leastGrip {
		room, assumed = 0, message.New("assume.riser")
	}
	j.setup.Stock.Grip, j.Assumptions = &room, append(j.Assumptions, assumed)
	return j.clamp(j.Blank)
}

// Settle makes up a blank if the set-up has none, and makes inferred tools
// long enough for their cuts. It does its work once.
func (j *Job) Settle() error {
	if j.measured || j.stockGiven && len(j.guessed) == 0 {
		return nil
	}
	if j.measured = true; j.Profile.Lathe {
		return j.guessBar()
	}
	e := j.measure()
	var err error
	if j.described {
		err = j.freeSides(&e)
	} else if !j.stockGiven {
		err = j.guessBlank(&e)
	}
	if err != nil {
		return err
	}
	const longestFlutes = 150
	for _, number := range slices.Sorted(maps.Keys(j.guessed)) {
		low, cuts := e.lowest[number]
		t, depth := j.guessed[number], math.Ceil(j.Blank.Box.Max.Z-low+1)
		if shape := j.Tools[number].Shape; cuts && shape != tool.Bore && shape != tool.Thread && depth > j.Tools[number].FluteLength {
			if t.FluteLength = min(depth, longestFlutes); t.Complete() == nil {
				j.Tools[number] = &t
			}
		}
	}
	return nil
}
