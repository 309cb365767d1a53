package sinumerik

import (
	"encoding/json"
	"slices"

	"cavaco/core/dialect/sinumerik"
	"cavaco/core/job"
	"cavaco/core/machine"
	"cavaco/core/message"
	"cavaco/core/panel"
	"cavaco/core/source"
)

const savedVersion = 1

// Format is the name of a control's stored format.
func Format(control string) string { return "cavaco-" + control }

// saved is all of a student's work on the machine.
type saved struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
	// Setup is a set-up file with everything written out, and OwnSetup the student's own, if any.
	Setup    json.RawMessage    `json:"setup"`
	OwnSetup *panel.StoredFile  `json:"own_setup,omitempty"`
	Files    []panel.StoredFile `json:"files"`
	Selected string             `json:"selected"`
	Control  sinumerik.Memory   `json:"control"`
	Settings settings           `json:"settings"`
	Magazine machine.Magazine   `json:"magazine"`
}

func (p *Panel) Stored() any {
	s := &saved{
		Format: Format(p.language), Version: savedVersion, Setup: json.RawMessage(p.job.SetupText()), OwnSetup: (*panel.StoredFile)(p.OwnSetup()),
		Selected: p.selected, Control: p.control.Clone(), Settings: p.settings, Magazine: *p.m.Setup().Magazine,
	}
	s.Magazine.Pockets = slices.Clone(s.Magazine.Pockets)
	for _, file := range p.Programs() {
		s.Files = append(s.Files, panel.StoredFile(*file))
	}
	return s
}

// Restorer gives what makes a control's panel from the stored form. machineID, if not empty, replaces the stored model.
func Restorer(control string) func(text, machineID string, options panel.Options) (*Panel, error) {
	return func(text, machineID string, options panel.Options) (*Panel, error) {
		var s saved
		if err := panel.Decode(text, Format(control), savedVersion, &s); err != nil {
			return nil, err
		}
		p, err := Maker(control)(job.Request{Setup: &source.File{Name: "setup", Text: string(s.Setup)}, Machine: machineID, MachineFirst: true}, panel.Options{Rays: options.Rays})
		if err != nil {
			return nil, err
		}
		if !s.sound(len(p.control.Origins)) {
			return nil, message.New("saved.damaged")
		}
		if err := p.mount(p.job, p.control, &s.Magazine); err != nil {
			return nil, err
		}
		for _, file := range s.Files {
			p.store(new(source.File(file)))
		}
		p.control.Memory, p.settings = s.Control, s.Settings
		if p.KeepSetup((*source.File)(s.OwnSetup)); p.files[s.Selected] != nil {
			p.selected = s.Selected
		}
		if options.Off {
			p.leaveOff()
		}
		return p, nil
	}
}

// sound reports whether every number that is used as an index, a rate or a length is in range.
func (s *saved) sound(systems int) bool {
	const mmPerInch = 25.4
	measures := []float64{s.Settings.JogFeed, s.Settings.DryFeed, s.Settings.JogRPM}
	for _, origin := range s.Control.Origins {
		measures = append(measures, origin.X, origin.Y, origin.Z)
	}
	for number, t := range s.Control.Tools {
		for _, e := range t.Edges {
			if measures = append(measures, slices.Concat(e.Length[:], e.Wear[:], []float64{e.Radius, e.RadiusWear, e.Clearance, e.Width})...); e.Orientation < 0 || e.Orientation > 9 {
				return false
			}
		}
		if number < 1 || number > sinumerik.MaxTool || len(t.Edges) < 1 || len(t.Edges) > sinumerik.MaxEdges {
			return false
		}
	}
	return s.Control.Tools != nil && len(s.Control.Origins) == systems && s.Magazine.Ready >= 0 && s.Magazine.Ready < len(s.Magazine.Pockets) &&
		min(s.Settings.JogFeed, s.Settings.DryFeed, s.Settings.JogRPM) > 0 && max(slices.Max(measures), -slices.Min(measures)) <= mmPerInch*sinumerik.MaxMeasure
}
