package main

import (
	"encoding/json"
	"errors"
	"image/png"
	"io"
	"math"
	"slices"
	"strconv"
	"sync"

	"cavaco/core/dialect/apt"
	"cavaco/core/explain"
	"cavaco/core/job"
	"cavaco/core/machine"
	"cavaco/core/message"
	"cavaco/core/render"
)

type runCommand struct {
	programFlags
	JSON       bool     `name:"json"`
	STL        string   `name:"stl" placeholder:"FILE"`
	PNG        string   `name:"png" placeholder:"FILE"`
	Samples    string   `placeholder:"FILE"`
	Resolution *float64 `placeholder:"MM"`
	MaxHours   float64  `default:"24"`
}

func (r *runCommand) Run(c *console) error {
	options := job.Options{Unattended: true}
	if r.Resolution != nil {
		if options.Resolution = *r.Resolution; !positive(options.Resolution) {
			return message.New("cli.positive", "--resolution")
		}
	}
	if !positive(r.MaxHours) {
		return message.New("cli.positive", "--max-hours")
	}
	j, err := r.prepare()
	if err != nil {
		return err
	}
	m, err := j.Machine(options)
	if err != nil {
		return err
	}
	files := outputs{taken: []string{r.Program, r.Setup}}
	defer files.close()
	samples, stl, picture := files.create(r.Samples), files.create(r.STL), files.create(r.PNG)
	if files.err != nil {
		return files.err
	}
	c.tellAssumptions(j)

	if j.Language() == job.APT && !r.JSON {
		for _, record := range apt.Listing(j.Program) {
			c.tell(c.out, message.New("apt.record", record.Text))
		}
	}

	m.Stock().UseSecondCore()
	remarks := explain.Of(m, m.Setup().Program).Review()
	alarm := job.Run(m, r.MaxHours, sampler(m, samples))
	// A run that a limit has stopped may have cuts under way.
	part := m.Stock()
	part.Flush()
	var writing sync.WaitGroup
	if stl != nil {
		writing.Go(func() { err = part.WriteSTL(stl, m.Setup().Origin) })
	}
	removed := part.Removed()
	writing.Wait()
	if picture != nil {
		err = errors.Join(err, png.Encode(picture, render.Picture(m, 1200, 900)))
	}
	if files.close(); files.err != nil || err != nil {
		return errors.Join(files.err, err)
	}
	if err := r.report(c, m, removed, alarm, remarks); err != nil {
		return err
	}
	if alarm != nil || m.Harmed() {
		return errFailed
	}
	return nil
}

func positive(v float64) bool { return v > 0 && !math.IsInf(v, 0) }

// sampler writes the header and the first row, and gives the function that writes
// each further row. A failure to write shows when the file is closed.
func sampler(m *machine.Machine, out io.Writer) func() {
	if out == nil {
		return func() {}
	}
	row := []byte("t,x,y,z\n")
	sample := func() {
		tip := m.Tip()
		for _, v := range [4]float64{float64(m.Millis()) / 1000, tip.X, tip.Y, tip.Z} {
			row = append(strconv.AppendFloat(row, rounded(v, 1e6), 'f', 6, 64), ',')
		}
		row[len(row)-1] = '\n'
		_, _ = out.Write(row)
		row = row[:0]
	}
	sample()
	return sample
}

// rounded keeps so many parts of a unit, and never gives a negative zero.
func rounded(v, parts float64) float64 {
	if v = math.Round(v*parts) / parts; v == 0 {
		return 0
	}
	return v
}

// result is the output of --json.
type result struct {
	CycleSeconds float64 `json:"cycle_seconds"`
	Removed      float64 `json:"removed_mm3"`
	Alarm        *note   `json:"alarm"`
	Findings     []note  `json:"findings"`
	Warnings     []note  `json:"warnings"`
}

func (r *runCommand) report(c *console, m *machine.Machine, removed float64, alarm *machine.Note, remarks []machine.Note) error {
	out := result{CycleSeconds: float64(m.Millis()) / 1000, Removed: rounded(removed, 1000), Warnings: []note{}}
	text := c.out
	if r.JSON {
		text = io.Discard
	}
	for _, warning := range m.Warnings() {
		c.warn(warning.Place, warning.Message)
		out.Warnings = append(out.Warnings, c.worded(warning))
	}
	for _, line := range m.Reports() {
		c.tell(text, line.Message)
	}
	out.Findings, out.Alarm = c.faults(text, m, slices.Concat(m.Findings(), remarks), alarm)
	c.tell(text, message.New("cli.summary", out.CycleSeconds, rounded(out.Removed, 10), len(out.Findings)))
	if r.JSON {
		return json.NewEncoder(c.out).Encode(out)
	}
	return nil
}
