package scenes

import (
	"encoding/json"
	"strings"
	"time"

	"cavaco/core/panel"
	"cavaco/core/panel/models"
	"cavaco/core/source"
	"cavaco/game"
)

// The name and the version of the report's format.
const (
	reportFormat  = "cavaco-report"
	reportVersion = 1
)

// report is what it takes to bring a panic about again. Without a station it has no more than
// the saved work, in which the machines, programs and set-ups are too.
type report struct {
	Format  string     `json:"format"`
	Version int        `json:"version"`
	Build   string     `json:"build"`
	Time    string     `json:"time"`
	Stacks  [][]string `json:"stacks"`
	Machine string     `json:"machine,omitempty"`
	Lesson  string     `json:"lesson,omitempty"`
	Program string     `json:"program,omitempty"`
	Text    string     `json:"text,omitempty"`
	Setup   string     `json:"setup,omitempty"`
	// Typed has the editor's texts that the control has not taken, and Work is the panel's, saved or not.
	Typed map[string]string `json:"typed,omitempty"`
	Work  string            `json:"work,omitempty"`
	Saved map[string]string `json:"saved"`

	// workName is the store that Work belongs in.
	workName string
}

func newReport(options game.Options) *report {
	return &report{Format: reportFormat, Version: reportVersion, Build: options.Version, Time: time.Now().UTC().Format(time.RFC3339), Typed: map[string]string{}}
}

func (r *report) add(fault string) {
	const most = 8
	if len(r.Stacks) < most {
		r.Stacks = append(r.Stacks, strings.Split(strings.ReplaceAll(strings.TrimSpace(fault), "\t", "    "), "\n"))
	}
}

func (r *report) file(stores map[string]*game.Store) *source.File {
	r.Saved = map[string]string{}
	for name, store := range stores {
		if data := store.Latest(); len(data) > 0 {
			r.Saved[name] = string(data)
		}
	}
	text, _ := json.MarshalIndent(r, "", " ") // it has only texts
	return &source.File{Name: reportFormat + ".json", Text: string(text)}
}

// rescue stops what a broken station has going, fills a report in, and saves the work. Any step may
// panic again, and the others still run. It reports whether all the work has gone to its store.
func (s *Station) rescue(r *report) (kept bool) {
	for _, step := range []func(){
		s.lab.close,
		func() { s.speaker.Play(game.Sound{}) },
		s.endDemonstration,
		s.flushEditor,
		func() {
			for key, d := range s.editor.documents {
				if d.owed() {
					r.Typed[key.name] = d.Text.String()
				}
			}
		},
		func() {
			if r.Machine = s.panel.Job().Profile.ID; s.lesson != nil {
				r.Lesson = s.lesson.key
			}
			r.Setup = s.panel.Job().SetupText()
		},
		func() {
			if program := s.panel.Selected(); program != nil {
				r.Program, r.Text = program.Name, program.Text
			}
		},
		func() {
			model := models.ByControl[s.control]
			r.Work, r.workName = string(panel.Encode(s.panel.Stored())), model.Store
			// What would not open must not take the place of what does.
			if _, err := model.Restore(&source.File{Text: r.Work}, "", s.panelOptions()); err == nil {
				s.keeper.looked, s.keeper.notBefore = time.Time{}, time.Time{}
				s.keeper.keep(s.panel, time.Now().Add(retryEvery))
				kept = s.keeper.refusal == nil && len(r.Typed) == 0
			}
		},
	} {
		if fault := game.Attempt(step); fault != "" {
			r.add(fault)
		}
	}
	return kept
}

// openStores opens the stores of a station, and nothing that is in them.
func openStores(options game.Options) {
	s := &Station{options: options}
	_ = s.meetClass() // without the class they are this computer's, as they would be for a station
	game.OpenStore(s.options, "settings")
	game.OpenStore(s.options, "course")
	for _, model := range models.ByControl {
		game.OpenStore(s.options, model.Store)
	}
}

// afresh is what is left of a document that is set aside: nothing, but a course keeps its scores
// while it has work on a machine to lose.
func afresh(data []byte) []byte {
	var p progress
	hadWork := false
	if panel.Decode(string(data), courseFormat, courseVersion, &p) == nil {
		for _, r := range p.Lessons {
			if r != nil && r.Work != nil {
				r.Work, hadWork = nil, true
			}
		}
	}
	if hadWork {
		return panel.Encode(&p)
	}
	return []byte{}
}
