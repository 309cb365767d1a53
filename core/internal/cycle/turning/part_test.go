package turning_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/core/geom"
	"cavaco/core/job"
	"cavaco/core/machine"
	"cavaco/core/source"
)

// The tools: turning and boring; blades for outside, inside and the face; threading outside and inside; two pointed inserts, and a sharp one.
const tools = `{"number":1,"shape":"turn","nose_radius":0.8},{"number":2,"shape":"turn","orientation":2,"nose_radius":0.4},
{"number":3,"shape":"groove","width":3,"nose_radius":0.2},{"number":4,"shape":"groove","orientation":2,"width":2},{"number":5,"shape":"groove","orientation":7,"width":3},
{"number":6,"shape":"thread"},{"number":7,"shape":"thread","orientation":6},
{"number":8,"shape":"turn","angle":35,"nose_radius":0.4},{"number":9,"shape":"turn","orientation":2,"angle":35,"nose_radius":0.2},
{"number":10,"shape":"turn","nose_radius":0}`

type part struct {
	*machine.Machine
	t     *testing.T
	alarm *machine.Note
}

// run has blocks between semicolons, with X as a radius, on a Ø60 bar whose face is Z0. It may have a bore.
func run(t *testing.T, bore float64, blocks string) *part {
	t.Helper()
	setup := fmt.Sprintf(`{"tools":[%s],"stock":{"cylinder":{"axis":"z","outline":[[%v,-100],[30,-100],[30,0],[%[2]v,0]]}}}`, tools, bore/2)
	text := strings.ReplaceAll("G18 G90 G95 DIAMOF S1000 M3 F0.2;"+blocks+";M30;", ";", "\n")
	j, err := job.Prepare(job.Request{Control: "sinumerik-lathe", Program: &source.File{Name: "main.mpf", Text: text}, Setup: &source.File{Name: "setup", Text: setup}})
	require.NoError(t, err)
	m, err := j.Machine(job.Options{Unattended: true})
	require.NoError(t, err)
	return &part{m, t, job.Run(m, 1, func() {})}
}

func made(t *testing.T, bore float64, blocks string) *part {
	t.Helper()
	p := run(t, bore, blocks)
	require.Nil(t, p.alarm, "%s: %v", blocks, p.alarm)
	for _, finding := range p.Findings() {
		assert.True(t, finding.Mild, "%s: %v %v", blocks, finding.Code, finding.Message)
	}
	return p
}

// spans are the ends of the material along an axis, through a point of the section.
func (p *part) spans(axis geom.Axis, z, x float64) (ends []float64) {
	origin := p.Setup().Origin
	for _, span := range p.Stock().Material(axis, origin.Add(geom.Vec{X: x, Z: z})) {
		ends = append(ends, span[0]-origin.At(axis), span[1]-origin.At(axis))
	}
	return ends
}

func (p *part) outside(z float64) float64 { return -p.spans(geom.X, z, 0)[0] }
func (p *part) inside(z float64) float64  { return -p.spans(geom.X, z, 0)[1] }

// has holds a measure against pairs of a place and a size.
func (p *part) has(measure func(float64) float64, pairs ...float64) {
	p.t.Helper()
	for i := 0; i < len(pairs); i += 2 {
		assert.InDelta(p.t, pairs[i+1], measure(pairs[i]), 0.005, "at %v", pairs[i])
	}
}

// face is the Z of the front at a radius.
func (p *part) face(x float64) float64 { return p.spans(geom.Z, 0, x)[1] }

func TestStockRemovalInEachVariant(t *testing.T) {
	const outer, inner = "X20 Z0;X22 Z-2;Z-10 RND=3;X30", "X24 Z0;X22 Z-2;Z-10 RND=3;X14"
	for variant := 1; variant <= 12; variant++ {
		t.Run(fmt.Sprint(variant), func(t *testing.T) {
			start, contour, sense := "T1 D1;G0 X35 Z5", outer, 1.0
			if (variant-1)&2 != 0 {
				start, contour, sense = "T2 D1;G0 X12 Z5", inner, -1
			}
			call := func(variant int) string {
				return fmt.Sprintf(`;CYCLE95("AA:BB",1.5,0.2,0.4,0.1,0.3,0.1,0.2,%d,,,0.5)`, variant)
			}
			if variant/5 == 1 && variant <= 8 {
				start += call(variant - 4)
			}
			p := made(t, 28, start+call(variant)+";G0 Z20;M30;AA: G1 "+contour+";BB:")
			radius := map[float64]func(float64) float64{1: p.outside, -1: p.inside}[sense]
			if variant <= 4 {
				p.has(radius, -5, 22+sense*0.5)
				p.has(p.face, 22+sense*6, -9.7)
				return
			}
			p.has(radius, -1, 22-sense, -5, 22, -9, 22+sense*(3-math.Sqrt(5)), -10.1, 22+sense*8)
			p.has(p.face, 22+sense*6, -10)
			assert.Empty(t, p.Warnings())
		})
	}
}

func TestStockRemovalClearsUndercuts(t *testing.T) {
	const contour = ";G0 X40;M30;AA: G1 X25 Z0;Z-5;X19 Z-17;Z-20;X27 Z-22;Z-25;G2 Z-41 X27 CR=17;G1 Z-44;X30;BB:"
	p := made(t, 0, `T1 D1;G0 X35 Z5;CYCLE95("AA:BB",2,0,0,0.3,0.3,0.1,0.2,1,0.05,10)`+contour)
	p.has(p.outside, -11, 22+0.3*math.Sqrt(1.25), -18.5, 19.3, -33, 25.3)
	p = made(t, 0, `T1 D1;G0 X35 Z5;CYCLE95("AA:BB",2,0,0,0.3,0.3,0.1,0.2,9)`+contour)
	p.has(p.outside, -3, 25, -11, 22, -18.5, 19, -21, 23, -33, 25, -42, 27)

	// A wall of 63° is more than the insert's 32°: roughing stays off it, and the student is told.
	p = made(t, 0, `T1 D1;G0 X35 Z5;CYCLE95("AA:BB",2,0,0,0,0.3,0.1,0.2,1);M30;AA: G1 X28 Z0;Z-5;X22 Z-8;Z-25;X30;BB:`)
	p.has(p.outside, -4.9, 28, -20, 22)
	require.Len(t, p.Warnings(), 1)
	assert.Equal(t, "turning.too-steep", p.Warnings()[0].Message.Key)
}

func TestASharpInsertLeavesASharpCorner(t *testing.T) {
	p := made(t, 0, `T10 D1;G0 X35 Z5;CYCLE95("AA:BB",2,0.1,0.1,0,0.3,0.1,0.2,9);M30;AA: G1 X26 Z0;Z-5;X30;BB:`)
	p.has(p.outside, -4.99, 26, -5.01, 30)
}

func TestGrooves(t *testing.T) {
	tan := math.Tan(geom.Radians(20))
	p := made(t, 0, "T3 D1;G0 X35 Z5;CYCLE93(30,-10,8,6,0,0,20,-1,2,1,0,0.2,0.2,2,0.1,15)")
	p.has(p.outside, -8.9, 30, -9.5, 29.5, -10.5, 25-math.Sqrt(0.75), -12, 24, -17.5, 24, -18-3*tan, 27, -23, 30)
	p.has(p.face, 27, -18-3*tan)
	// From the left, by the blade's other edge, with chamfers by their own length.
	p = made(t, 0, "T3 D2;G0 X35 Z5;CYCLE93(30,-20,3,4,0,0,0,-1.41421,0,0,0,0.2,0.2,0,0,1)")
	assert.InDeltaSlice(t, []float64{-100, -20, -17, 0}, p.spans(geom.Z, 0, 28), 0.005)
	p.has(p.outside, -20.5, 29.5, -18.5, 26)

	for variant, start := range map[int]int{3: -15, 7: -10} {
		p = made(t, 40, fmt.Sprintf("T4 D1;G0 X18 Z5;CYCLE93(20,%d,5,2,0,0,0,0,0,0,0,0.1,0.1,1,0,%d);G0 Z5", start, variant))
		assert.InDeltaSlice(t, []float64{-100, -15, -10, 0}, p.spans(geom.Z, 0, 21), 0.005)
		p.has(p.inside, -12, 22)
	}
	for variant, start := range map[int]int{6: 22, 8: 15} {
		p = made(t, 0, fmt.Sprintf("T5 D1;G0 X35 Z5;CYCLE93(%d,0,7,4,90,0,0,0,0,0,0,0.1,0.1,2,0,%d)", start, variant))
		p.has(p.face, 14.99, 0, 15.01, -4, 21.99, -4, 22.01, 0)
	}
}

func TestUndercuts(t *testing.T) {
	step := func(radius int) string {
		return fmt.Sprintf(`T8 D1;G0 X35 Z5;CYCLE95("AA:BB",2,0,0,0,0.3,0.1,0.2,1);GOTOF CC;AA: G1 X%d Z0;Z-20;X30;BB:;CC:;`, radius)
	}
	// E 0.6 × 0.3 is 2.5 long, and its ramp has 15°.
	p := made(t, 0, step(25)+`CYCLE94(50,-20,"E")`)
	p.has(p.outside, -17.4, 25, -18, 25-0.5*math.Tan(geom.Radians(15)), -19, 24.7, -19.7, 25.3-math.Sqrt(0.27), -20.01, 30)
	assert.Empty(t, p.Warnings())
	p = made(t, 0, step(25)+`CYCLE94(50,-20,"F")`)
	p.has(p.face, 25.3, -20.2)
	p.has(p.outside, -19, 24.7)

	// M48 has a pitch of 5: its undercut is Ø41, and 17.5 or 12.5 long.
	ramp := math.Tan(geom.Radians(30))
	for form, length := range map[string]float64{"A": 17.5, "B": 12.5} {
		p = made(t, 0, step(24)+`CYCLE96(48,-20,"`+form+`")`)
		p.has(p.outside, length-19.9, 24, length-22, 24-2*ramp, -16, 20.5, -19, 23-2, -20.01, 30)
	}
	// In an M30 nut it is Ø30.5, and 17.7 or 12.7 long at the core.
	for form, length := range map[string]float64{"C": 17.7, "D": 12.7} {
		p = made(t, 26.211, `T9 D1;G0 X12 Z5;CYCLE96(30,-25,"`+form+`");G0 Z5`)
		p.has(p.inside, length-24.9, 13.1055, length-27, 13.1055+2*ramp, -21, 15.25, -25.01, 13.1055)
	}
}

// roots are the Zs of a thread's deepest places between two Zs, which must all be at a radius.
func (p *part) roots(radius func(float64) float64, from, to float64, want func(z float64) float64) (zs []float64) {
	const step = 0.005
	for z := from; z > to; z -= step {
		off := func(z float64) float64 { return math.Abs(radius(z) - want(z)) }
		if off(z) < 0.02 && off(z) <= off(z+step) && off(z) < off(z-step) {
			zs = append(zs, z)
		}
	}
	return zs
}

func TestThreads(t *testing.T) {
	for _, c := range []struct {
		call         string
		bore, root   float64
		gap, nearest float64
	}{
		{"T6 D1;G0 X35 Z5;CYCLE97(2,,0,-20,60,60,4,0,1.2,0.05,30,0,5,1,3,1)", 0, 28.8, 2, -4},
		{"T6 D1;G0 X35 Z5;CYCLE97(4,,0,-20,60,60,4,0,1.2,0,-30,0,5,0,1,2)", 0, 28.8, 2, -4},
		{"T7 D1;G0 X18 Z5;CYCLE97(,10,0,-20,40,40,3,0,0.8,0,0,0,4,0,4,1);G0 Z5", 40, 20.8, 1.5, -4.5},
	} {
		p := made(t, c.bore, c.call)
		radius := map[bool]func(float64) float64{true: p.outside, false: p.inside}[c.bore == 0]
		roots := p.roots(radius, -3.5, -12.5, func(float64) float64 { return c.root })
		require.Len(t, roots, int((12.5+c.nearest)/c.gap)+1, c.call)
		for i, z := range roots {
			assert.InDelta(t, c.nearest-float64(i)*c.gap, z, 0.01, c.call)
		}
		// Infeed along a flank leaves the insert's own 60°.
		flank := math.Copysign(0.3*math.Sqrt(3), 25-c.root)
		p.has(radius, c.nearest+0.3, c.root-flank, c.nearest-0.3, c.root-flank)
	}
	p := made(t, 0, "T6 D1;G0 X35 Z5;CYCLE98(0,60,-9,60,-19,60,-31,60,3,0,0.9,,,,4,0,1.5,2,3,3,1)")
	roots := p.roots(p.outside, -4, -29, func(float64) float64 { return 29.1 })
	assert.InDeltaSlice(t, []float64{-4.5, -6, -7.5, -9, -11, -13, -15, -17, -19, -22, -25, -28}, roots, 0.01)
	assert.Len(t, roots, 12)
}

func TestAToolThatIsNotInTheSetUpSuitsItsCycle(t *testing.T) {
	for call, orientation := range map[string]int{
		`CYCLE95("AA:BB",2,,,,1,1,1,11)`: 2, `CYCLE95("AA:BB",2,,,,1,1,1,10)`: 3, `CYCLE96(30,0,"D")`: 2,
		"CYCLE93(9,0,4,2,90,,,,,,,,,,,18)": 7, "CYCLE93(9,0,4,2,,,,,,,,,,,,13)": 2, "CYCLE97(2,,0,-9,42,42,1,1,1,,,,3,,4)": 6,
	} {
		j, err := job.Prepare(job.Request{Control: "sinumerik-lathe", Program: &source.File{Name: "main.mpf", Text: "T1 D1\n" + call + "\nM30\n"}})
		require.NoError(t, err)
		assert.Equal(t, orientation, j.Tools[1].Orientation, call)
	}
}

func TestAlarms(t *testing.T) {
	const contour = ";M30;AA: G1 X20 Z0;Z-10;X25 Z-8;BB:"
	for blocks, code := range map[string]string{
		`T1 D1;CYCLE95("AA:BB",2,,,,1,1,1,13)`: "61002", `T1 D1;CYCLE95("AA:BB",0,,,,1,1,1,1)`: "61610", `T1 D1;CYCLE95("AA:BB",2,,,,1,1,1,1)`: "61606",
		`T1 D1;CYCLE95("AA:BB",2,,,,1,1,1,3)`: "61608", `T1 D0;CYCLE94(20,0,"E")`: "61000", `T1 D1;CYCLE94(3,0,"E")`: "61601", `T1 D1;CYCLE94(20,0,"A")`: "61609",
		`T6 D1;CYCLE96(20,0,"A")`: "61608", `T1 D1;CYCLE96(20,0,"C")`: "61608", `T1 D1;CYCLE96(70,0,"A")`: "61001",
		"T3 D1;CYCLE93(30,0,2.9,4,,,,,,,,,,,,5)": "61602", "T3 D1;CYCLE93(30,0,4,4,,,,,,1,1,,,,,5)": "61602", "T3 D1;CYCLE93(30,0,9,4,,,,3,,3,,,,,,5)": "61603",
		"T6 D1;CYCLE97(2,42,0,-9,42,42,1,1,1,,,,3,,1)": "61001", "T6 D1;CYCLE97(,,0,-9,42,42,1,1,1,,,,3,,1)": "61001", "T3 D1;CYCLE93(30,0,4,4,,,,,,,,,,0.00001,,5)": "limit",
	} {
		if p := run(t, 0, blocks+contour); assert.NotNil(t, p.alarm, blocks) {
			assert.Equal(t, code, p.alarm.Code, blocks)
			assert.Zero(t, p.Stock().Removed(), blocks)
		}
	}
}
