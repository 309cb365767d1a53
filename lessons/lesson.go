// Package lessons reads lessons, follows a student through one, and grades the result. A lesson
// is a folder of TOML, Markdown and programs, as docs/lessons.md describes. The built-in course
// is such folders too.
package lessons

import (
	"cmp"
	"fmt"
	"io/fs"
	"math"
	"strconv"
	"strings"

	"cavaco/assets"
	"cavaco/core/message"
	"cavaco/lessons/part"
)

const (
	// Manifest is the file that makes a folder a lesson.
	Manifest = "lesson.toml"
	// version is the newest of the format.
	version = 1
)

// The kinds of lesson.
const (
	Questions = "questions"
	Guided    = "guided"
	Program   = "program"
	Repair    = "repair"
)

// Lesson is one student's form of a lesson: all its values have been put in.
type Lesson struct {
	ID   string `toml:"-"`
	Seed uint64 `toml:"-"`

	Version             int
	Kind, Machine, Unit string
	Order               int
	Title, Manual, Task Text
	Hints               []Text
	// Values are as the file has them: each a number, a formula, or a list to pick from.
	Values map[string]any
	// Setup has the keys of a set-up file, and the tools to take from the crib.
	Setup map[string]any
	Start struct {
		Program string
		Files   []string
		Off     bool
		Keys    string
	}
	Solution string
	// Others are further solutions, which must pass too.
	Others []string
	// Slowest is the longest cycle time that passes, as a multiple of the solution's. 0 is no limit.
	Slowest float64
	// Match, if not 0, makes the solution's own part the target, within so many mm, in the place of features.
	Match float64

	Features     []part.Feature    `toml:"feature"`
	Steps        []Step            `toml:"step"`
	Questions    []Question        `toml:"question"`
	Requirements []Requirement     `toml:"require"`
	Wrongs       []Wrong           `toml:"wrong"`
	Figures      map[string]figure `toml:"figure"`

	folder fs.FS
	// opened, unless it is nil, notes the files that are read, by the names that they are saved under.
	opened  map[string]bool
	source  string // of the manifest
	values  map[string]float64
	built   built
	handout bool
}

// Step is one of a guided lesson. Keys is a script that does it, and Done how the machine then is.
type Step struct {
	Text Text
	Keys string
	Done map[string]any
}

func (s Step) takesProgram() bool { return strings.Contains("\n"+s.Keys, "\nprogram ") }

// Wrong is a mistake that the lesson knows: the solution with something replaced, another file,
// or other answers. It must fail the check that Fails names.
type Wrong struct {
	Replace []string
	File    string
	Answers map[string]any
	Fails   string
	// Line, if not 0, is where the check must point. Measured, if given, is what it must read.
	Line     int
	Measured *float64
	// Feedback goes to a student whose work fails in the same way.
	Feedback Text
}

// Text is in both languages, or in one for both.
type Text struct{ En, Pt string }

// In takes the other language if the text lacks this one.
func (t Text) In(language assets.Language) string {
	if language == assets.Portuguese {
		return cmp.Or(t.Pt, t.En)
	}
	return cmp.Or(t.En, t.Pt)
}

// Message is the text as one.
func (t Text) Message() *message.Message { return message.New("tnc.printed", t) }

// UnmarshalTOML takes a text, a number, or a table with en and pt.
func (t *Text) UnmarshalTOML(data any) error {
	table, ok := data.(map[string]any)
	if !ok {
		t.En, t.Pt = plain(data), plain(data)
	}
	for key, value := range table {
		switch key {
		case "en":
			t.En = plain(value)
		case "pt":
			t.Pt = plain(value)
		default:
			return fmt.Errorf("%q: en, pt", key)
		}
	}
	return nil
}

func plain(value any) string {
	if v, ok := number(value); ok {
		return strconv.FormatFloat(math.Round(v*1e4)/1e4+0, 'f', -1, 64)
	}
	return fmt.Sprint(value)
}

// number takes either of TOML's kinds.
func number(value any) (float64, bool) {
	if whole, ok := value.(int64); ok {
		return float64(whole), true
	}
	v, ok := value.(float64)
	return v, ok
}
