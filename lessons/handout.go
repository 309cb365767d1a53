package lessons

import (
	"io/fs"
	"maps"
	"slices"
	"strings"
	"testing/fstest"

	"github.com/BurntSushi/toml"

	"cavaco/assets"
	"cavaco/core/message"
	"cavaco/core/panel"
)

// Handed lists the files that a student needs: those that the pages and the start use.
func Handed(folder fs.FS) ([]string, error) {
	opened := map[string]bool{}
	l, err := open(&Lesson{folder: folder, opened: opened})
	if err == nil {
		_, err = l.Begin(panel.Options{Rays: 1000})
	}
	for _, language := range []assets.Language{assets.English, assets.Portuguese} {
		if err == nil {
			_, err = l.Page(language)
		}
	}
	delete(opened, spelt(folder, Manifest))
	return slices.Sorted(maps.Keys(opened)), err
}

// KeepsSecret refuses a lesson that would hand one of its solutions out.
func KeepsSecret(l *Lesson, handed []string) error {
	for _, name := range append([]string{l.Solution}, l.Others...) {
		if slices.Contains(handed, spelt(l.folder, name)) {
			return message.New("lesson.shows-solution", name)
		}
	}
	return nil
}

// Handout is a lesson for one student's browser: the files that Handed lists with the values put in,
// and a manifest with no solution, no answer and no known mistake. For an exam it has no hints either.
func Handout(l *Lesson, handed []string, exam bool) (map[string][]byte, error) {
	filled, _ := l.fill(Manifest, l.source, tomlTemplate) // Open has done both
	var all map[string]any
	_, _ = toml.Decode(filled, &all)
	// Keys are read in any case, so only what is known to be harmless is kept.
	kept := map[string]any{"question": blankQuestions(l.Questions), "step": handedSteps(l.Steps, exam)}
	for key, value := range all {
		if key := strings.ToLower(key); slices.Contains(harmless, key) || key == "hints" && !exam {
			kept[key] = value
		}
	}
	manifest, err := toml.Marshal(kept)
	files := map[string][]byte{Manifest: manifest}
	for _, name := range handed {
		if err != nil {
			break
		}
		if strings.HasSuffix(strings.ToLower(name), ".png") {
			files[name], err = l.bytes(name)
		} else {
			file, fault := l.File(name)
			files[name], err = []byte(file.Text), fault
		}
	}
	return files, err
}

var harmless = strings.Fields("version kind machine title manual task setup start feature figure")

// Table is the text as a manifest has it.
func (t Text) Table() map[string]string { return map[string]string{"en": t.En, "pt": t.Pt} }

func blankQuestions(questions []Question) (blank []map[string]any) {
	for _, q := range questions {
		one := map[string]any{"id": q.ID, "text": q.Text.Table(), "unit": q.Unit.Table(), "columns": q.Columns}
		var choices []map[string]string
		for _, choice := range q.Choices {
			choices = append(choices, choice.Table())
		}
		var rows []map[string]any
		for _, row := range q.Rows {
			rows = append(rows, map[string]any{"label": row.Label, "answers": make([]float64, len(row.Answers))})
		}
		if one["choices"], one["rows"] = choices, rows; q.Answer != nil {
			one["answer"] = 1
		}
		blank = append(blank, one)
	}
	return blank
}

// handedSteps leave an exam only the word that a step takes a program, which Resume goes by.
func handedSteps(steps []Step, exam bool) (handed []map[string]any) {
	for _, step := range steps {
		if exam && step.takesProgram() {
			step.Keys = "program -"
		} else if exam {
			step.Keys = "//"
		}
		handed = append(handed, map[string]any{"text": step.Text.Table(), "keys": step.Keys, "done": step.Done})
	}
	return handed
}

// InMemory is a folder of some files.
func InMemory(files map[string][]byte) fs.FS {
	folder := fstest.MapFS{}
	for name, data := range files {
		folder[name] = &fstest.MapFile{Data: data}
	}
	return folder
}

// OpenHandout reads one. It cannot be graded.
func OpenHandout(files map[string][]byte) (*Lesson, error) {
	return open(&Lesson{folder: InMemory(files), handout: true})
}
