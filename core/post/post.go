// Package post writes a job's motion stream as a real controller's text, in work coordinates.
//
// Nothing of the virtual machine may reach the real one. So the program is read twice, on
// controls whose work offsets, tool lengths and starting places differ, and only coordinates on
// which both readings agree are written. That holds for every language, whatever way it has of
// asking where the machine is.
package post

import (
	"maps"
	"slices"
	"strings"

	"cavaco/core/dialect"
	"cavaco/core/geom"
	"cavaco/core/job"
	"cavaco/core/message"
	"cavaco/core/stream"
)

// The targets.
const (
	GRBL     = "grbl"
	LinuxCNC = "linuxcnc"
	Fanuc    = job.Fanuc
	Klartext = job.Klartext
)

// target is what a controller can do.
type target struct {
	name     string
	decimals int
	systems  int
	// bends is true if each axis of a rapid may travel at its own speed.
	rotary, taps, orients, throughCoolant, bends bool

	writer func(*sheet) writer
}

var targets = map[string]*target{
	GRBL:     {name: "GRBL", decimals: 3, systems: 6, writer: func(s *sheet) writer { return &grbl{gcode: gcode{sheet: s}} }},
	LinuxCNC: {name: "LinuxCNC", decimals: 4, systems: 6, rotary: true, taps: true, orients: true, writer: func(s *sheet) writer { return &linuxcnc{gcode: gcode{sheet: s}} }},
	Fanuc:    {name: "Fanuc", decimals: 3, systems: 54, rotary: true, taps: true, orients: true, throughCoolant: true, bends: true, writer: func(s *sheet) writer { return &fanuc{gcode: gcode{sheet: s}} }},
	Klartext: {name: "TNC 640", decimals: 4, systems: 99, taps: true, orients: true, writer: func(s *sheet) writer { return &klartext{sheet: s} }},
}

// Options say what is to be written.
type Options struct {
	Target string
	// Control has the offsets and variables to go by. nil is one that is set as the set-up says.
	Control dialect.Control
	// OnlyTool, if not 0, leaves out the work of all others.
	OnlyTool int
	// Fitted says that the operator has put the first tool in, on a machine with no changer.
	Fitted bool
}

// Program is a controller's text.
type Program struct {
	Target string
	// Name is the one that the text gives itself.
	Name  string
	Lines []Line
	Facts
}

// Facts are what an operator must know of a program.
type Facts struct {
	// Tools and Systems are in the order of their first use.
	Tools   []int
	Systems []string
	// Extent bounds the tool's tip, in work coordinates. Turns is true if A moves.
	Extent   geom.Box
	Turns    bool
	Warnings []*Remark
	// Bent has the blocks that became rapids of several axes.
	Bent map[stream.Place]bool
}

// Line is a block, with the state in which the controller runs it.
type Line struct {
	Text  string
	Place stream.Place
	Tool  int
	RPM   float64
	// To is where it leaves the tool's tip. That is known Across X and Y, or Placed in Z too.
	To             geom.Vec
	Across, Placed bool
	// Dips is true if Z may go beyond the heights of the block's ends.
	Dips bool
	// Dwell is in seconds.
	Dwell float64
	// Retracts is true for a move to the top of Z, and Stops for a wait for the operator.
	Retracts, Stops bool
}

// Remark is about a line of the source. As an error, it is a refusal.
type Remark struct {
	Place   stream.Place
	Message *message.Message
}

func (r *Remark) Error() string { return r.Message.Error() }

// Text is the whole program.
func (p *Program) Text() string {
	var text strings.Builder
	for i := range p.Lines {
		text.WriteString(p.Lines[i].Text + "\n")
	}
	return text.String()
}

// Write posts a whole job, or none of it.
func Write(j *job.Job, options Options) (*Program, error) {
	t := targets[options.Target]
	if t == nil {
		return nil, message.New("post.unknown", options.Target, strings.Join(slices.Sorted(maps.Keys(targets)), ", "))
	}
	if j.Profile.Lathe {
		return nil, &Remark{stream.Place{File: j.Program.Name}, message.New("post.lathe", t.name)}
	}
	if err := j.Settle(); err != nil {
		return nil, err
	}
	if options.Control == nil {
		options.Control = j.NewControl()
	}
	// An endless program is refused before its text can fill the memory.
	var last stream.Op
	for program := j.Start(options.Control.Copy(), j.Profile.Parked()); !last.Last(); {
		program.Next(&last)
	}
	if last.Kind == stream.Alarm && last.Name == stream.Limit {
		return nil, &Remark{last.Place, last.Message}
	}
	// A program's head depends on all of it, so the first pass only gathers the facts.
	var whole *Facts
	for {
		s := &sheet{target: t, Options: options, job: j, whole: whole, Program: Program{Target: options.Target}}
		if refusal := resolve(s); refusal != nil {
			return nil, refusal
		}
		if options.OnlyTool != 0 && len(s.Tools) == 0 {
			return nil, message.New("post.no-such-tool", options.OnlyTool)
		}
		if whole != nil {
			return &s.Program, nil
		}
		whole = &s.Facts
	}
}
