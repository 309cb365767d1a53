package contour_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"cavaco/core/geom"
	"cavaco/internal/trial"
)

var canonical = regexp.MustCompile(`(STRAIGHT_FEED|ARC_FEED)\(([^,]+), ([^,]+), ([^,]+), ([^,]+), ([^,]+)`)

// linuxCNC gives the curves that its interpreter makes of a program, with a Ø6.35 cutter.
func linuxCNC(t *testing.T, program string) (curves []geom.Curve) {
	var at geom.Vec2
	for _, match := range canonical.FindAllStringSubmatch(trial.RS274(t, "T1 P1 D0.25 Z0\n", program), -1) {
		var v [5]float64
		for i := range v {
			v[i], _ = strconv.ParseFloat(match[2+i], 64)
		}
		curve := geom.Curve{From: at, To: geom.Vec2{X: v[0], Y: v[1]}}
		if match[1] == "ARC_FEED" {
			curve = geom.ArcByCenter(at, curve.To, geom.Vec2{X: v[2], Y: v[3]}, v[4] < 0)
		}
		curves, at = append(curves, curve), curve.To
	}
	return curves
}

// Inside a convex pocket every corner is a crossing of two offsets, on any control.
// Entries differ between controls, so the first and the last side are left out.
func TestPocketsAgreeWithLinuxCNC(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 25 {
		sides, turn := 5+random.IntN(4), float64(1-2*random.IntN(2))
		side, arc := map[float64]string{1: "G41", -1: "G42"}[turn], map[float64]string{1: "G3", -1: "G2"}[turn]
		var text strings.Builder
		fmt.Fprintf(&text, "G21 G17 G90\nT1 M6\nG0 X0 Y0\n%s D1 G1 X60 Y0 F100\n", side)
		for i := 1; i <= sides; i++ {
			to := geom.Polar(60, turn*2*math.Pi*(float64(i)+0.3*random.Float64())/float64(sides))
			if random.IntN(2) == 0 {
				fmt.Fprintf(&text, "G1 X%.3f Y%.3f\n", to.X, to.Y)
			} else {
				fmt.Fprintf(&text, "%s X%.3f Y%.3f R%.3f\n", arc, to.X, to.Y, 90+100*random.Float64())
			}
		}
		program := text.String() + "G40\nG0 X0 Y0\nM30\n"
		theirs := linuxCNC(t, program)
		ours := trial.Trace(t, trial.Job(t, `{"tools": [{"number": 1, "diameter": 6.35}]}`, program)).Only("line", "arc")
		require.Len(t, ours, len(theirs), program)
		for i := 1; i < len(ours); i++ {
			require.Less(t, theirs[i].To.Dist(geom.Vec2{X: ours[i].To.X, Y: ours[i].To.Y}), 0.001, "move %d of\n%s", i, program)
			if i > 1 && theirs[i].IsArc() {
				require.Less(t, theirs[i].Center.Dist(geom.Vec2{X: ours[i].Center.X, Y: ours[i].Center.Y}), 0.001)
				require.InDelta(t, geom.Degrees(theirs[i].Sweep), ours[i].Sweep, 0.001)
			}
		}
	}
}

// Round a star, with corners of every sharpness, the cutter touches each side and enters none.
func TestCutterNeverEntersTheContour(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 100 {
		const points, radius = 8, 3
		var sides []geom.Curve
		at, program := geom.Vec2{X: 90}, "T1 M6|G0 X150 Y-80|G42 D1 G1 X90 Y0 F100"
		for i := 1; i < points; i++ {
			to := geom.Polar(30+60*random.Float64(), 2*math.Pi*float64(i)/points)
			program += fmt.Sprintf("|X%.6f Y%.6f", to.X, to.Y)
			sides, at = append(sides, geom.Curve{From: at, To: to}), to
		}
		moves := trial.Trace(t, trial.Job(t, `{"tools": [{"number": 1, "diameter": 6}]}`, program+"|G40|M30")).Only("line")
		for _, side := range sides {
			nearest := math.Inf(1)
			for i := 1; i < len(moves); i++ {
				for f := 0.0; f <= 1; f += 1.0 / 64 {
					p := geom.Vec2{X: moves[i-1].To.X, Y: moves[i-1].To.Y}.Lerp(geom.Vec2{X: moves[i].To.X, Y: moves[i].To.Y}, f)
					along := geom.Clamp(p.Sub(side.From).Dot(side.Tangent(p))/side.Len(), 0, 1)
					nearest = min(nearest, p.Dist(side.From.Lerp(side.To, along)))
				}
			}
			require.InDelta(t, radius, nearest, 1e-4, program)
		}
	}
}
