package job

import (
	"cmp"
	"math"
	"regexp"
	"strings"

	"cavaco/core/dialect"
	"cavaco/core/geom"
	"cavaco/core/machine"
	"cavaco/core/message"
	"cavaco/core/source"
	"cavaco/core/stock"
	"cavaco/core/stream"
	"cavaco/core/tool"
)

func roundBar(radius, from, to float64) stock.Blank {
	return stock.Blank{Box: geom.Box{Min: geom.Vec{X: -radius, Y: -radius, Z: from}, Max: geom.Vec{X: radius, Y: radius, Z: to}}, Cylinder: true, Axis: geom.Z, Spins: true}
}

// chuck puts the set-up's blank in a lathe, or else the program's own, or else a usual one.
func (j *Job) chuck(blank *stock.Blank) error {
	s := j.setup
	if s.Stock.Holding = cmp.Or(s.Stock.Holding, machine.InChuck); s.Stock.Holding != machine.InChuck || s.Stock.Shift != nil || s.Stock.Earlier != nil || s.Rotary != nil && *s.Rotary {
		return message.New("lathe.only-chuck")
	}
	j.stockGiven, j.described = blank != nil, blank == nil && j.needs.Blank != nil
	held := *cmp.Or(blank, j.needs.Blank, new(roundBar(25, -90, 0)))
	held.Spins = true
	return j.clamp(held)
}

var (
	grooving  = regexp.MustCompile(`(?i)BEDAME|SANGR|CANAL|GROOV|PARTING|CUT.?OFF`)
	threading = regexp.MustCompile(`(?i)ROSCA|ROSQUE|THREAD`)
	boring    = regexp.MustCompile(`(?i)INTERN|INSIDE|BORING`)
)

// onTurret makes a lathe's tool of what has been guessed for a mill.
func onTurret(guess tool.Tool, mention dialect.ToolMention) tool.Tool {
	if guess.Lathe = true; guess.Shape == tool.Drill || guess.Shape == tool.Tap {
		return guess
	}
	known, words := mention.Known, strings.Join(append([]string{mention.Known.Name}, mention.Comments...), " ")
	t := tool.Tool{Number: guess.Number, Name: known.Name, Lathe: true, Shape: tool.Turn, NoseRadius: known.NoseRadius, Orientation: known.Orientation, Width: known.Width}
	if guess.Shape == tool.Groove || grooving.MatchString(words) {
		t.Shape = tool.Groove
	} else if guess.Shape == tool.Thread || threading.MatchString(words) {
		t.Shape = tool.Thread
	}
	if boring.MatchString(words) {
		t.Orientation = cmp.Or(t.Orientation, map[tool.Shape]int{tool.Turn: 2, tool.Groove: 2, tool.Thread: 6}[t.Shape])
	}
	return t
}

// guessBar makes up a blank that ends at Z0, or else where the cuts begin. It is a little thicker than the
// outermost cut along it, and no rapid beside it runs into it.
func (j *Job) guessBar() error {
	if j.stockGiven || j.described {
		return nil
	}
	var moves []stream.Op
	cuts, along := geom.EmptyBox(), 0.0
	j.moves(func(op *stream.Op, t *tool.Tool) bool {
		const mostMoves = 20_000
		track := op.Path.Track()
		if box := track.Box(); t != nil && op.Kind == stream.Feed {
			if cuts = cuts.Join(box); t.HasInsert() && !t.Inside() && box.Size().Z > box.Size().X {
				along = max(along, box.Max.X)
			}
		}
		if t.HasInsert() && !t.Inside() && len(moves) < mostMoves {
			moves = append(moves, *op)
		}
		return true
	})
	if cuts.Empty() {
		return nil
	}
	top, radius, most := 0.0, cmp.Or(along, max(cuts.Max.X-2, 20))+1, j.Profile.MaxBlank()
	if cuts.Min.Z >= -1 {
		top = math.Floor(cuts.Max.Z - 2)
	}
	reached := top
	for _, op := range moves {
		if to := op.Path.To.Linear(); op.Kind == stream.Feed {
			reached = min(reached, to.Z)
		} else if to.Z < reached-1 && to.X > radius/2 {
			radius = min(radius, to.X-0.5)
		}
	}
	free := max(top-cuts.Min.Z, 0) + 15
	radius = geom.Clamp(math.Floor(2*radius)/2, 2, most.X/2)
	bar := roundBar(radius, top-min(most.Z, math.Ceil(min(free/0.6, free+35))), top)
	j.Assumptions = append(j.Assumptions, message.New("assume.round-bar", 2*radius, bar.Box.Min.Z, top))
	return j.clamp(bar)
}

// turnedRound is TurnedOver. The next blank is the part's outline, with its zero on the face that is then in front.
func (j *Job) turnedRound(d *Draft, part *stock.Stock) (*source.File, error) {
	outline := part.Outline()
	if outline == nil {
		return nil, message.New("lathe.not-turned-round")
	}
	back := stock.Revolve(geom.Z, outline).Box.Min.Z
	for i := range outline {
		outline[i].Y = math.Round((back-outline[i].Y)*1e4)/1e4 + 0
	}
	next := *d
	next.Blank, next.Holding.Grip = stock.Revolve(geom.Z, outline), -1
	return j.Drafted(&next), nil
}
