package post_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/core/geom"
	"cavaco/core/job"
	"cavaco/core/post"
	"cavaco/core/source"
	"cavaco/core/stream"
	"cavaco/internal/trial"
)

var targets = []string{post.GRBL, post.LinuxCNC, post.Fanuc, post.Klartext}

var canonical = regexp.MustCompile(`(?m)N\.{5} ([A-Z_0-9]+)\((.*)\)$`)

// byRS274 is the way of a posted program, from the origin of the job's first work system.
func byRS274(t *testing.T, j *job.Job, p *post.Program) (way trial.Way) {
	var tools strings.Builder
	for _, number := range p.Tools {
		fmt.Fprintf(&tools, "T%d P%d Z0\n", number, len(tools.String())/10+1)
	}
	control, plane, feed, shift := j.NewControl(), geom.XY, 0.0, geom.Vec{}
	way = way.Go(geom.Line(geom.Vec{}, geom.Vec{Z: 1000}), 0, 0)
	// With no offsets of its own, its machine zero would be on the part.
	text := strings.ReplaceAll(p.Text(), "G53 G0 Z0.", "G53 G0 Z1000.")
	for _, call := range canonical.FindAllStringSubmatch(trial.RS274(t, tools.String(), text), -1) {
		var v [9]float64
		for i, number := range strings.SplitN(call[2], ",", len(v)) {
			v[i], _ = strconv.ParseFloat(strings.TrimSpace(number), 64)
		}
		here, to := way[len(way)-1].To, geom.Vec{X: v[0], Y: v[1], Z: v[2]}.Add(shift)
		switch path := (geom.Path{To: geom.Pose{to.X, to.Y, to.Z, v[3]}}); call[1] {
		case "SET_G5X_OFFSET":
			shift = control.Origin(min(int(v[0]), len(j.WorkSystems())) - 1).Sub(control.Origin(0))
		case "SELECT_PLANE":
			plane = map[string]geom.Plane{"CANON_PLANE_XY": geom.XY, "CANON_PLANE_XZ": geom.ZX, "CANON_PLANE_YZ": geom.YZ}[call[2]]
		case "SET_FEED_RATE":
			feed = v[0]
		case "STRAIGHT_TRAVERSE":
			way = way.Go(path, 0, 0)
		case "STRAIGHT_FEED":
			way = way.Go(path, feed, 0)
		case "RIGID_TAP":
			way = way.Go(geom.Line(here, to), anyFeed, 0).Go(geom.Line(to, here), anyFeed, 0)
		case "ARC_FEED":
			to, path.Center = plane.Join(geom.Vec2{X: v[0], Y: v[1]}, v[5]).Add(shift), plane.Join(geom.Vec2{X: v[2], Y: v[3]}, 0).Add(shift)
			path.To, path.Axis = geom.Pose{to.X, to.Y, to.Z, v[6]}, plane.Join(geom.Vec2{}, 1)
			path.Sweep = geom.ArcByCenter(plane.Flat(here), plane.Flat(to), plane.Flat(path.Center), v[4] < 0).Sweep
			way = way.Go(path, feed, 0)
		}
	}
	return way
}

// anyFeed is that of a tap that follows the spindle.
const anyFeed = -1

// byDialect is the same, on a control whose work systems lie as the job's do.
func byDialect(t *testing.T, j *job.Job, p *post.Program) (way trial.Way) {
	posted, err := job.Prepare(job.Request{Program: &source.File{Name: "posted", Text: p.Text()}, Control: p.Target})
	require.NoError(t, err)
	theirs, control := j.NewControl(), posted.NewControl()
	zero := control.Origin(0)
	for i := 1; i < min(len(j.WorkSystems()), len(posted.WorkSystems())); i++ {
		control.SetOrigin(i, zero.Add(theirs.Origin(i).Sub(theirs.Origin(0))))
	}
	length := func(number int) float64 { l, _ := control.Tool(number); return l }
	loaded, touchedOff := posted.Loaded()
	if touchedOff {
		loaded = 0
	}
	var op stream.Op
	for program := posted.Start(control, posted.Profile.Parked()); !op.Last(); {
		switch program.Next(&op); {
		case op.Kind == stream.Alarm:
			require.Fail(t, "the posted program has an alarm", "line %d: %v\n%s", op.Place.Line, op.Message, p.Text())
		case op.Kind == stream.Tool && !touchedOff:
			loaded = op.Number
		case op.Moves():
			if op.Kind == stream.Rapid {
				op.Feed = 0
			}
			way = way.Go(op.Path.Move(zero.Add(geom.Vec{Z: length(loaded)}).Scale(-1)), op.Feed, op.Place.Line)
		}
	}
	return way
}

// follow requires that some legs of a way lie on another, in their order.
func follow(t *testing.T, name string, way, other trial.Way, counts func(trial.Leg) bool, suits func(a, b trial.Leg) bool) {
	const tolerance = 0.002
	at := 0
	for _, leg := range way {
		if !counts(leg) || leg.From.Dist(leg.To) < 1e-9 {
			continue
		}
		for _, p := range []geom.Vec{leg.From, leg.From.Add(leg.To).Scale(0.5), leg.To} {
			at = other.Find(at, p, tolerance, func(b trial.Leg) bool { return leg.From.Dist(leg.To) < tolerance || suits(leg, b) })
			if at < 0 { // require would walk the stack for every point
				t.Fatalf("%s: %+v", name, leg)
			}
		}
	}
}

// readBack gives a refusal, if there is one.
func readBack(t *testing.T, j *job.Job, target string) *post.Remark {
	p, err := post.Write(j, post.Options{Target: target})
	if refusal, ok := errors.AsType[*post.Remark](err); ok {
		return refusal
	}
	require.NoError(t, err)
	read := byRS274
	if target == post.Fanuc || target == post.Klartext {
		read = byDialect
	}
	source, posted, top := trial.Trace(t, j).Way(), read(t, j, p), j.Blank.Box.Max.Z
	// A feed from home becomes one from the target's own safe height.
	low := func(l trial.Leg) bool { return max(l.From.Z, l.To.Z) < top+9 }
	follow(t, "not posted", source, posted, low, func(a, b trial.Leg) bool {
		return (a.Feed == 0 || b.Feed == anyFeed || math.Abs(a.Feed-b.Feed) <= 0.002*a.Feed) && math.Abs(a.A-b.A) < 0.002
	})
	follow(t, "not in the source", posted, source, low, func(_, _ trial.Leg) bool { return true })
	for _, leg := range posted {
		if lowest := map[bool]geom.Vec{true: leg.From, false: leg.To}[leg.From.Z < leg.To.Z]; !low(leg) && lowest.Z < top && lowest != (geom.Vec{}) {
			assert.GreaterOrEqual(t, source.Find(0, lowest, 0.002, nil), 0, "comes down elsewhere: %+v", leg)
		}
	}
	return nil
}

func TestSamplesAndCyclesReadBack(t *testing.T) {
	jobs := map[string]*job.Job{
		"planes":  trial.Job(t, "", "T1 M6|S900 M3|G0 X0 Y0|G43 H1 Z2|G1 Z-1 F200|G2 I7.3331 Z-3|G18 G3 X10 K0 I5|G19 G2 Y6 J3 X11|G17 G68 X0 Y0 R31|G1 X0 Y0|G2 X4 I2|G69|G0 Z9|M30"),
		"taps":    trial.Job(t, "", "T1 M6|S500 M3|G0 X0 Y0|G43 H1 Z5|G84 Z-8 R2 F500|G80|M29 S300|G84 X9 Z-8 R2 F450|X18|G80|M4 S200|G74 X30 Z-5 R3 F200|G80|M30"),
		"systems": trial.Job(t, `{"work_offsets": {"G55": [30, 7, 0]}}`, "T1 M6|S500 M3|G0 X0 Y0|G43 H1 Z5|G83 Z-8 R2 Q3 F90|G80|G55 G0 X0 Y0 Z5|G81 Z-4 R1|G80|G52 X5|G82 X0 Z-2 R1 P200|G80|M30"),
		"inch":    trial.Job(t, "", "G20|T1 M6|S900 M3|G0 X0 Y0|G43 H1 Z0.1|G95 G1 Z-0.1 F0.004|G3 X1.0001 R0.7|G0 Z1|M30"),
	}
	for _, sample := range []string{job.VisePart, job.RotaryPart, job.KlartextPart} {
		j, err := job.Prepare(job.Sample(sample, ""))
		require.NoError(t, err)
		jobs[sample] = j
	}
	for name, j := range jobs {
		for _, target := range targets {
			t.Run(name+"/"+target, func(t *testing.T) {
				refusal, turns := readBack(t, j, target), name == job.RotaryPart
				if target == post.GRBL && (name == "taps" || refusal != nil && refusal.Message.Key == "post.no-tapping") || turns && (target == post.GRBL || target == post.Klartext) {
					require.NotNil(t, refusal)
				} else {
					require.Nil(t, refusal)
				}
			})
		}
	}
}

// Arcs of every size, from a hair to almost a whole turn, with ends that do not round well.
func TestRandomArcsStayValid(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	program, at := "G20|T1 M6|S900 M3|G0 X0 Y0|G43 H1 Z0|G1 F9", geom.Vec2{}
	for range 150 {
		radius, from := math.Pow(10, 4*random.Float64()-3.5), 2*math.Pi*random.Float64()
		sweep := []float64{1e-3, math.Pi - 1e-4, math.Pi + 1e-4, 2*math.Pi - 1e-2, 6 * random.Float64()}[random.IntN(5)]
		way := 1 - 2*float64(random.IntN(2))
		center := geom.Polar(radius, from)
		at = at.Add(center).Sub(geom.Polar(radius, from+way*sweep))
		program += fmt.Sprintf("|G%.0f X%.7f Y%.7f I%.7f J%.7f", 2.5+way/2, at.X, at.Y, center.X, center.Y)
	}
	for _, target := range targets {
		require.Nil(t, readBack(t, trial.Job(t, "", program+"|G0 Z1|M30"), target))
	}
}

// CAVACO_CASES is a list of folders of conformance cases.
func TestConformanceCasesReadBack(t *testing.T) {
	folders := filepath.SplitList(os.Getenv("CAVACO_CASES"))
	if len(folders) == 0 {
		t.Skip("CAVACO_CASES names no folder")
	}
	refused, count := map[string]int{}, 0
	for _, folder := range folders {
		require.NoError(t, filepath.WalkDir(folder, func(name string, _ fs.DirEntry, err error) error {
			if err != nil || filepath.Base(name) != "case.json" {
				return err
			}
			var c struct {
				Control, Main string
				Setup         json.RawMessage
				Expect        struct{ Alarm any }
			}
			data, _ := os.ReadFile(name)
			require.NoError(t, json.Unmarshal(data, &c))
			if c.Expect.Alarm != nil || strings.HasSuffix(c.Control, "lathe") {
				return nil
			}
			request := job.Request{Control: c.Control, Library: source.Folder{FS: os.DirFS(filepath.Dir(name))}}
			if request.Program, err = request.Library.Open(c.Main); c.Setup != nil {
				request.Setup = &source.File{Name: "setup", Text: string(c.Setup)}
			}
			for _, target := range targets {
				count++
				t.Run(filepath.Base(filepath.Dir(name))+"/"+target, func(t *testing.T) {
					j, err := job.Prepare(request)
					require.NoError(t, err)
					if refusal := readBack(t, j, target); refusal != nil {
						refused[target+" "+refusal.Message.Key]++
						assert.Positive(t, refusal.Place.Line)
					}
				})
			}
			return err
		}))
	}
	t.Log(count, "posted, of which refused:", refused)
	assert.Positive(t, count)
}
