package sinumerik

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"cavaco/core/geom"
	"cavaco/core/message"
)

// group is a set of codes that exclude each other. Those before oneShot stay in force.
type group int

const (
	motionGroup group = iota
	planeGroup
	radiusGroup
	workGroup
	pathGroup
	unitGroup
	distanceGroup
	feedGroup
	edgeFeedGroup
	cornerGroup
	diameterGroup
	drillGroup
	oneShot
	suppressOnce
	stopOnce
	// tuning has the codes for the drives' dynamics and for functions that are off anyway. The path is the same with them all.
	tuning
	groups
)

var codeTable = []struct {
	group   group
	codes   string
	meaning *message.Message
}{
	{motionGroup, "G0", message.New("sinumerik.g.rapid")},
	{motionGroup, "G1", message.New("sinumerik.g.line")},
	{motionGroup, "G2", message.New("explain.clockwise")},
	{motionGroup, "G3", message.New("explain.anticlockwise")},
	{motionGroup, "CIP CT", message.New("sinumerik.g.arc")},
	{motionGroup, "G33 G331 G332", message.New("sinumerik.g.thread")},
	{planeGroup, "G17", message.New("sinumerik.g.plane", "XY")},
	{planeGroup, "G18", message.New("sinumerik.g.plane", "ZX")},
	{planeGroup, "G19", message.New("sinumerik.g.plane", "YZ")},
	{radiusGroup, "G40", message.New("explain.no-side")},
	{radiusGroup, "G41", message.New("explain.left")},
	{radiusGroup, "G42", message.New("explain.right")},
	{workGroup, "G54 G55 G56 G57 G58 G59 G505 G506 G507 G508", message.New("sinumerik.g.work")},
	{workGroup, "G500", message.New("sinumerik.g.machine")},
	{pathGroup, "G60", message.New("sinumerik.g.exact")},
	{pathGroup, "G64 G641 G642 G645", message.New("sinumerik.g.continuous")},
	{unitGroup, "G70", message.New("sinumerik.g.inch")},
	{unitGroup, "G700", message.New("sinumerik.g.all-inch")},
	{unitGroup, "G71 G710", message.New("sinumerik.g.metric")},
	{distanceGroup, "G90", message.New("sinumerik.g.absolute")},
	{distanceGroup, "G91", message.New("sinumerik.g.incremental")},
	{feedGroup, "G94 G971", message.New("sinumerik.g.per-minute")},
	{feedGroup, "G95 G97", message.New("sinumerik.g.per-turn")},
	{feedGroup, "G96 G961", message.New("sinumerik.g.cutting-speed")},
	{edgeFeedGroup, "CFC", message.New("sinumerik.g.cfc")},
	{edgeFeedGroup, "CFTCP", message.New("sinumerik.g.cftcp")},
	{edgeFeedGroup, "CFIN", message.New("sinumerik.g.cfin")},
	{cornerGroup, "G450", message.New("sinumerik.g.round")},
	{cornerGroup, "G451", message.New("sinumerik.g.crossing")},
	{diameterGroup, "DIAMON DIAM90", message.New("sinumerik.g.diameter")},
	{diameterGroup, "DIAMOF", message.New("sinumerik.g.radius")},
	{drillGroup, "G80", message.New("sinumerik.g.no-cycle")},
	{drillGroup, "G81 G82 G83 G84 G85 G86 G87 G88 G89", message.New("sinumerik.g.cycle")},
	{oneShot, "G4", message.New("sinumerik.g.dwell")},
	{oneShot, "G26", message.New("sinumerik.g.limit")},
	{oneShot, "G63", message.New("sinumerik.g.thread")},
	{oneShot, "G74 G75", message.New("sinumerik.g.home")},
	{oneShot, "G110 G111 G112", message.New("sinumerik.g.pole")},
	{oneShot, "TRANS ROT SCALE MIRROR", message.New("sinumerik.g.frame")},
	{oneShot, "ATRANS AROT ASCALE AMIRROR", message.New("sinumerik.g.add-frame")},
	{suppressOnce, "G53 G153 SUPA", message.New("sinumerik.g.machine")},
	{stopOnce, "G9", message.New("sinumerik.g.exact")},
	{tuning, "G601 G602 G603 G290 NORM FNORM SOFT BRISK FFWON FFWOF COMPON COMPCURV COMPCAD COMPOF TRAFOOF CDON CDOF CUT2D RTLION " +
		"DYNNORM DYNPOS DYNROUGH DYNSEMIFIN DYNFINISH ORIWKS ORIAXES UPATH SPATH TOROTOF PAROTOF TOFRAMEOF DRFOF WALIMOF", message.New("sinumerik.g.tuning")},
}

var groupOf, meaningOf = func() (map[string]group, map[string]*message.Message) {
	in, meanings := map[string]group{}, map[string]*message.Message{}
	for _, row := range codeTable {
		for code := range strings.FieldsSeq(row.codes) {
			in[code], meanings[code] = row.group, row.meaning
		}
	}
	return in, meanings
}()

func isCode(name string) bool {
	_, is := groupOf[name]
	return is
}

// commonG has the names from G0 on, so that no block need spell them anew.
var commonG = func() (names [100]string) {
	for i := range names {
		names[i] = "G" + strconv.Itoa(i)
	}
	return names
}()

func gCode(number float64) string {
	if number >= 0 && number < float64(len(commonG)) && number == math.Trunc(number) {
		return commonG[int(number)]
	}
	return "G" + strconv.FormatFloat(number, 'f', -1, 64)
}

// addresses are those of several letters, which take their value after =.
var addresses = strings.Fields("CR AR AP RP TURN ANG CHF CHR RND RNDM FRC FRCM FB RPL LIMS SF SPOS FP ADIS ADISPOS CTOL")

// isUnbuilt knows functions of the real control that are not simulated.
var isUnbuilt = regexp.MustCompile(`^(CYCLE\d+|POCKET[12]|SLOT[12]|LONGHOLE|TRAORI|TRANSMIT|TRACYL|TRAANG|KONT[CT]?|[ABC]SPLINE|POLY|MEAS[AW]?|MEAW|OFFN|DISC|DIS[RC]L?|` +
	`CUT3D\w*|CUT2DF|ORI\w+|TOFRAME|TOROT|PAROT|WALIMON|RTLIOF|SPOSA|SPCO[NF]|WAIT\w+|POS[AP]?|FGROUP|FGREF|FLIN|FCUB|FZ|SVC|SETAL|WRITE|READ|DELETE|ISFILE|DEFINE|` +
	`WHEN|WHENEVER|EVERY|ID|C(TRANS|ROT|SCALE|MIRROR|FINE)|GETT|NUMBER|SUBSTR|INDEX|BOUND|INVC?CW|PCALL|EXECSTRING|PRESETON|MSG_\w+|` +
	`G(5|7|25|34|35|58|59|62|93|14[0-38]|147|24[78]|34[0178]|291|46[0-2]|5[0-9][0-9]|621|64[34]|9[4-7]2|973))$`).MatchString

func (in *interpreter) undefined(name string) {
	if isUnbuilt(name) {
		in.unsupported(name)
	}
	in.fail(unknownName, message.New("sinumerik.undefined", name))
}

// modal is all that stays in force from block to block. Lengths are mm.
type modal struct {
	g [oneShot]string
	// feed is for each minute or each turn. speed is rpm, and cutting is m/min for G96.
	feed, speed, cutting float64
	// limit is LIMS and ceiling is G26; 0 is none.
	limit, ceiling float64
	turning        float64 // 1 for M3, -1 for M4, 0 when stopped
	// tool is in the spindle or at work in the turret, and d is its edge.
	tool, selected, d int
	// frame is the programmable one. It acts before shift, which is from CYCLE800.
	frame geom.Frame
	shift geom.Vec
	// rounding is RNDM, and cornerFeed FRCM.
	rounding, cornerFeed float64
	// threadStart is SF, in degrees, and lead is of the last thread.
	threadStart, lead float64
	text              string // of MSG
}

func powerOn(lathe bool) modal {
	m := modal{g: [oneShot]string{"G1", "G17", "G40", "G54", "G60", "G71", "G90", "G94", "CFC", "G450", "DIAMOF", "G80"}, d: 1, frame: geom.Identity()}
	if lathe {
		m.g[planeGroup], m.g[feedGroup], m.g[diameterGroup] = "G18", "G95", "DIAMON"
	}
	return m
}

func (m *modal) plane() geom.Plane { return geom.Plane(m.g[planeGroup][2] - '7') }
func (m *modal) inch() bool        { return m.g[unitGroup] == "G70" || m.g[unitGroup] == "G700" }
func (m *modal) unit() float64     { return inches(m.inch()) }
func (m *modal) feedUnit() float64 { return inches(m.g[unitGroup] == "G700") }

func inches(on bool) float64 {
	if on {
		return 25.4
	}
	return 1
}

func (m *modal) perTurn() bool {
	return m.g[feedGroup] == "G95" || m.g[feedGroup] == "G96" || m.g[feedGroup] == "G97"
}

func (m *modal) constantSpeed() bool { return strings.HasPrefix(m.g[feedGroup], "G96") }

// side is 1 for the left of the contour, -1 for the right, and else 0.
func (m *modal) side() float64 {
	return truth(m.g[radiusGroup] == "G41") - truth(m.g[radiusGroup] == "G42")
}

// radial is the factor from a word of an axis to a true distance.
func (m *modal) radial(axis geom.Axis, incremental bool) float64 {
	if axis == geom.X && (m.g[diameterGroup] == "DIAMON" || m.g[diameterGroup] == "DIAM90" && !incremental) {
		return 0.5
	}
	return 1
}

// workSystem is -1 under G500.
func (in *interpreter) workSystem() int { return slices.Index(in.systems, in.g[workGroup]) }
