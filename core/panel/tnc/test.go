package tnc

import (
	"cavaco/core/dialect/klartext"
	"cavaco/core/job"
	"cavaco/core/machine"
	"cavaco/core/message"
	"cavaco/core/panel"
)

// testSpeed is how much faster than the machine a test runs.
const testSpeed = 5

// test is Test Run: the program on a machine of its own, with its BLK FORM as the blank,
// its datum in the right place, and a copy of the control's memory.
type test struct {
	m   *machine.Machine
	job *job.Job
	// over is true when the next START begins afresh.
	over, skips bool
	reported    int
}

func (p *Panel) newTest(d *document) hint {
	j, err := job.Prepare(p.requestFor(d.file))
	if err != nil {
		return message.New("tnc.hint.failed", err)
	}
	control, _ := p.control.Copy().(*klartext.Control)
	m, err := j.Machine(job.Options{Rays: p.options.Rays, Control: control})
	if err != nil {
		return message.New("tnc.hint.failed", err)
	}
	control.Select()
	j.SetOrigins(control)
	control.SetTable(withTrueLengths(control.Table(klartext.ToolTable), m.Setup().Tools))
	p.test, p.run.printed, d.at = test{m: m, job: j, skips: p.test.skips}, nil, 0
	return nil
}

func (p *Panel) startTest(afresh, single bool) hint {
	d, t := p.documents[testRun], &p.test
	switch {
	case d == nil:
		return message.New("tnc.screen.no-program")
	case afresh || t.m == nil || t.over || t.m.State() == machine.Ready || t.job.Program != d.file:
		if refusal := p.newTest(d); refusal != nil {
			return refusal
		}
	case t.m.Alarm() != nil:
		return message.New("tnc.hint.clear-error")
	}
	t.m.SingleBlock, t.m.BlockDelete = single, t.skips
	return t.m.CycleStart()
}

func (p *Panel) stepTest() {
	t, d := &p.test, p.documents[testRun]
	if t.m == nil || !t.m.Busy() {
		return
	}
	t.m.Step(testSpeed)
	p.showPrinted(t.m, &t.reported)
	if place := t.m.Place(); d != nil && place.File == d.name && place.Line != d.blocks.At(d.at).Line {
		d.at = d.blocks.Having(place.Line)
	}
}

func (p *Panel) testSoftKeys() []panel.Soft {
	starts := func(afresh, single bool) panel.Action { return func() hint { return p.startTest(afresh, single) } }
	stop := soft(word("STOP"), func() hint {
		if p.test.m == nil {
			return noUse("STOP")
		}
		p.test.m.FeedHold()
		return nil
	})
	return []panel.Soft{
		switchKey(message.New("tnc.soft.skip"), &p.test.skips, "/"), p.parametersKey(), p.tableKeys()[1], {},
		stop, soft(word("START"), starts(false, false)), soft(message.New("tnc.soft.start-single"), starts(false, true)),
		soft(word("RESET + START"), starts(true, false), "RESET + START", "RESET START"),
	}
}
