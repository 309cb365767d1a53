// Package apt is the APT language, and the CL files that CAM systems write in it. No control
// speaks APT, so it runs on any mill: a processor works out the cutter's locations, and
// takes them to the machine by the offsets of whichever control is there.
package apt

import (
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	"cavaco/core/dialect"
	"cavaco/core/geom"
	"cavaco/core/internal/contour"
	"cavaco/core/message"
	"cavaco/core/source"
	"cavaco/core/stream"
	"cavaco/core/tool"
)

const maxTool = 400

// Sign is a statement that no other language has, and Extensions are those of APT files.
var (
	Sign       = regexp.MustCompile(`(?im)^[ \t]*(\d+[ \t]+)?(PARTNO([ \t]*(/|$)|[ \t]+[^=\s])|(FROM|GOTO|CUTTER|FEDRAT|UNITS?)[ \t]*/|\w+[ \t]*=[ \t]*(POINT|LINE|CIRCLE)[ \t]*/)`)
	Extensions = []string{".apt", ".cl", ".cls"}
)

// Is tells an APT program by its start, or else by its name.
func Is(file *source.File) bool {
	const start = 8 << 10
	return file != nil && (source.AnyLine(file.Text[:min(len(file.Text), start)], "/p", Sign) || Named(strings.TrimSuffix(strings.ToLower(file.Name), ".txt")))
}

// Named reports whether a file's name says that it is APT.
func Named(name string) bool { return slices.Contains(Extensions, strings.ToLower(path.Ext(name))) }

// Template is a new program, with an empty line to begin at.
func Template(name string) string {
	return "PARTNO " + strings.TrimSuffix(name, path.Ext(name)) + "\nUNITS/MM\nCLPRNT\n\nFINI\n"
}

// Dialect registers the language, with a control that holds nothing but offsets.
func Dialect() dialect.Dialect {
	return dialect.Dialect{New: newControl, Survey: Survey, WorkSystems: []string{"G54"}, MaxTool: maxTool, KnowsTool: true}
}

// Start is for language.Start, through which every program begins. One in APT takes the control's offsets, and leaves them as they are.
func Start(host dialect.Control, build dialect.Build, run dialect.Run) stream.Source {
	if run.Typed || !Is(run.Main) {
		return host.Start(run)
	}
	return newProcessor(host, build, run)
}

func newProcessor(host dialect.Control, build dialect.Build, run dialect.Run) *processor {
	p := &processor{run: run, deck: deckOf(run.Main.Text), symbols: map[string]any{}, unit: 1, warned: map[string]bool{}, labels: map[labelIn]int{}}
	p.frames = []frame{{end: p.deck.len()}}
	p.mill = mill{host: host, build: build, idle: *host.Idle(), axes: run.From, tool: run.Tool, contour: contour.NewBuilder(run.From)}
	p.lists = p.deck.lists
	p.transform, p.tolerance = geom.Identity(), usualTolerance
	return p
}

type offset struct{ length, radius float64 }

type control struct {
	build  dialect.Build
	origin geom.Vec
	tools  map[int]offset
}

func newControl(build dialect.Build) (dialect.Control, error) {
	if len(build.Parameters) > 0 {
		return nil, message.New("apt.no-parameters")
	}
	return &control{build: build, tools: map[int]offset{}}, nil
}

func (c *control) SetOrigin(_ int, at geom.Vec) { c.origin = at }
func (c *control) Origin(int) geom.Vec          { return c.origin }
func (c *control) SetTool(t *tool.Tool)         { c.tools[t.Number] = offset{t.Length(), t.Diameter / 2} }
func (c *control) Idle() *stream.State          { return &stream.State{Zero: c.origin.Pose()} }
func (c *control) Reset(*stream.State)          {}

func (c *control) Lengthen(number int, by float64) {
	c.tools[number] = offset{c.tools[number].length + by, c.tools[number].radius}
}

func (c *control) Tool(number int) (length, radius float64) {
	return c.tools[number].length, c.tools[number].radius
}

func (c *control) Copy() dialect.Control { return &control{c.build, c.origin, maps.Clone(c.tools)} }

func (c *control) Start(run dialect.Run) stream.Source { return newProcessor(c, c.build, run) }
