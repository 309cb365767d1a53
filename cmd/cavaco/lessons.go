package main

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"text/tabwriter"

	"cavaco/core/message"
	"cavaco/core/source"
	"cavaco/lessons"
)

type lessonsCommand struct {
	List  listCommand  `cmd:"" default:"withargs"`
	Check checkCommand `cmd:""`
	Draw  drawCommand  `cmd:""`
}

// findLesson takes a folder, a zip file, or the id of a lesson of the course.
func findLesson(name string) (folder fs.FS, id string, err error) {
	info, statErr := os.Stat(name)
	builtin, err := lessons.Builtin(name)
	if statErr != nil || err == nil && !lessons.HasManifest(os.DirFS(name), ".") {
		return builtin, name, err
	}
	if info.IsDir() {
		whole, _ := filepath.Abs(name)
		return os.DirFS(name), filepath.Base(whole), nil
	}
	file, err := source.AdmitPath(name)
	if err != nil {
		return nil, "", err
	}
	return lessons.Unpack(file)
}

func openLesson(name string, seed uint64) (*lessons.Lesson, error) {
	folder, id, err := findLesson(name)
	if err != nil {
		return nil, err
	}
	l, err := lessons.Open(folder, id, seed)
	if err != nil {
		return nil, err
	}
	return l, l.Build()
}

type listCommand struct {
	JSON bool `name:"json"`
}

func (l *listCommand) Run(c *console) error {
	type listed struct {
		ID      string `json:"id"`
		Machine string `json:"machine"`
		Title   string `json:"title"`
		Kind    string `json:"kind"`
		Unit    string `json:"unit"`
		Manual  string `json:"manual"`
	}
	all, table := []listed{}, tabwriter.NewWriter(c.out, 0, 0, 2, ' ', 0)
	for _, lesson := range lessons.Course() {
		all = append(all, listed{lesson.ID, lesson.Machine, lesson.Title.In(c.language), lesson.Kind, lesson.Unit, lesson.Manual.In(c.language)})
	}
	if l.JSON {
		return json.NewEncoder(c.out).Encode(all)
	}
	for _, row := range all {
		_, _ = fmt.Fprintf(table, "%s\t%s\t%s\t%s\n", row.ID, row.Machine, row.Kind, row.Title) // Flush has the error
	}
	return table.Flush()
}

type checkCommand struct {
	Folder []string `arg:""`
}

func (k *checkCommand) Run(c *console) (failed error) {
	for _, name := range k.Folder {
		folder, id, err := findLesson(name)
		if err != nil {
			return err
		}
		faults := lessons.Verify(folder, id)
		for _, fault := range faults {
			fault.File, failed = filepath.Join(name, fault.File), errFailed
			c.tell(c.out, fault.Message())
		}
		if faults == nil {
			c.tell(c.out, message.New("cli.lesson-sound", name))
		}
	}
	return failed
}

type drawCommand struct {
	Lesson  string `arg:""`
	Seed    uint64 `placeholder:"N"`
	Picture int    `placeholder:"N"`
}

func (d *drawCommand) Run(c *console) error {
	l, err := openLesson(d.Lesson, d.Seed)
	if err != nil {
		return err
	}
	page, err := l.Page(c.language)
	if err != nil {
		return err
	}
	drawn, count := l.Drawing(c.language), 0
	for _, block := range page {
		if block.Drawing != nil {
			if count++; count == d.Picture {
				drawn = block.Drawing
			}
		}
	}
	if drawn == nil || d.Picture < 0 || d.Picture > count {
		return message.New("cli.no-picture", d.Lesson, count)
	}
	_, err = fmt.Fprint(c.out, drawn.SVG())
	return err
}
