package lessons

import (
	"cmp"
	"embed"
	"io/fs"
	"slices"
	"strings"
	"sync"

	"github.com/BurntSushi/toml"

	"cavaco/core/message"
	"cavaco/internal/pause"
)

//go:embed course
var course embed.FS

// Unit is a part of the course.
type Unit struct {
	ID    string
	Title *message.Message
}

// Units are in their order.
var Units = []Unit{
	{"foundations", message.New("unit.foundations")}, {"romi-operation", message.New("unit.romi-operation")},
	{"romi-programming", message.New("unit.romi-programming")}, {"tnc", message.New("unit.tnc")},
	{"lathe", message.New("unit.lathe")}, {"sinumerik", message.New("unit.sinumerik")},
	{"fadal", message.New("unit.fadal")}, {"apt", message.New("unit.apt")},
	{"repair", message.New("unit.repair")}, {"projects", message.New("unit.projects")},
}

// Builtin is the folder of a lesson of the course.
func Builtin(id string) (fs.FS, error) {
	if _, err := fs.Stat(course, "course/"+id+"/"+Manifest); err != nil {
		return nil, message.New("station.no-lesson", id)
	}
	return fs.Sub(course, "course/"+id)
}

// Entry is what a list tells of a lesson.
type Entry struct {
	ID                  string `toml:"-"`
	Kind, Machine, Unit string
	Order               int
	Title, Manual       Text
}

// Course lists the built-in lessons in their order. The list is shared.
func Course() []*Entry { return entries() }

var entries = sync.OnceValue(func() (all []*Entry) {
	folders, _ := course.ReadDir("course")
	for _, folder := range folders {
		// To open each would take a page seconds. A test has seen that this gives the same.
		manifest, _ := course.ReadFile("course/" + folder.Name() + "/" + Manifest)
		e := &Entry{ID: folder.Name()}
		_, _ = toml.Decode(entryLines(string(manifest)), e)
		all = append(all, e)
		pause.After(pause.Long)
	}
	unit := func(e *Entry) int { return slices.IndexFunc(Units, func(u Unit) bool { return u.ID == e.Unit }) }
	slices.SortStableFunc(all, func(a, b *Entry) int { return cmp.Or(unit(a)-unit(b), a.Order-b.Order) })
	return all
})

// entryLines are those of a manifest, before its first table, that set a key of an Entry.
func entryLines(manifest string) string {
	var kept strings.Builder
	head, _, _ := strings.Cut(manifest, "\n[")
	for line := range strings.Lines(head) {
		if end := strings.IndexAny(line, " ."); end > 0 && slices.Contains([]string{"kind", "machine", "unit", "order", "title", "manual"}, line[:end]) {
			kept.WriteString(line)
		}
	}
	return kept.String()
}
