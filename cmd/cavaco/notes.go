package main

import (
	"io"
	"slices"

	"cavaco/core/explain"
	"cavaco/core/machine"
	"cavaco/core/message"
)

// note is an alarm, a finding, a warning or a cause, as JSON has it.
type note struct {
	Code     string `json:"code,omitempty"`
	Kind     string `json:"kind,omitempty"`
	Severity string `json:"severity,omitempty"`
	File     string `json:"file"`
	Line     int    `json:"line,omitempty"`
	Message  string `json:"message"`
	Cause    *note  `json:"cause,omitempty"`
}

func (c *console) worded(n machine.Note) note {
	return note{Code: n.Code, File: n.Place.File, Line: n.Place.Line, Message: c.language.Say(n.Message)}
}

func (c *console) kinded(n machine.Note) note {
	worded := c.worded(n)
	worded.Code, worded.Kind = "", n.Code
	return worded
}

// faults writes findings and an alarm, which may be nil, with their causes as text, and gives them for JSON.
func (c *console) faults(text io.Writer, m *machine.Machine, findings []machine.Note, alarm *machine.Note) (found []note, stopped *note) {
	all, found := slices.Clone(findings), []note{}
	if alarm != nil {
		all = append(all, *alarm)
	}
	for i, cause := range explain.Of(m, m.Setup().Program).Causes(all...) {
		n := all[i]
		out, line := c.kinded(n), message.New("cli.finding", n.Place.Where(), n.Code, n.Message)
		switch out.Severity = "error"; {
		case i == len(findings):
			out, line = c.worded(n), message.New("cli.alarm", n.Place.Where(), n.Code, n.Message)
		case n.Mild:
			out.Severity, line = "warning", message.New("explain.cli.remark", n.Place.Where(), n.Code, n.Message)
		}
		if c.tell(text, line); cause != nil {
			out.Cause = new(c.kinded(*cause))
			c.tell(text, message.New("explain.cli.cause", cause.Place.Where(), cause.Message))
		}
		if i == len(findings) {
			return found, &out
		}
		found = append(found, out)
	}
	return found, nil
}
