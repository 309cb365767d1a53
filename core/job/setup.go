package job

import (
	"encoding/json"
	"errors"
	"io"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"

	"cavaco/core/cutting"
	"cavaco/core/geom"
	"cavaco/core/machine"
	"cavaco/core/message"
	"cavaco/core/source"
	"cavaco/core/stock"
	"cavaco/core/tool"
)

// setupVersion is the newest version of the set-up format.
const setupVersion = 1

// The values of a set-up's offsets.
const (
	ready = "ready"
	shop  = "shop"
)

// setup is a set-up file. Every key is optional.
type setup struct {
	Version int         `json:"version"`
	Machine string      `json:"machine"`
	Tools   []tool.Tool `json:"tools,omitempty"`
	Stock   struct {
		Box      *boxStock      `json:"box,omitempty"`
		Cylinder *cylinderStock `json:"cylinder,omitempty"`
		// Grip is how much of its height the vise holds. With none, it stands on a riser.
		Grip     *float64 `json:"grip,omitempty"`
		Material string   `json:"material,omitempty"`
		Holding  string   `json:"holding,omitempty"`
		// Shift is X and Y from the middle of the table.
		Shift   []float64   `json:"shift,omitempty"`
		Earlier []operation `json:"earlier,omitempty"`
	} `json:"stock"`
	Offsets string `json:"offsets,omitempty"`
	// Rotary puts the stock in the rotary table's chuck, or keeps it out.
	Rotary *bool `json:"rotary,omitempty"`
	// WorkOffsets places work systems, by name, relative to the part's origin.
	WorkOffsets map[string][]float64 `json:"work_offsets,omitempty"`
	Parameters  map[string]float64   `json:"parameters,omitempty"`
	Limits      struct {
		Acceleration *float64 `json:"acceleration,omitempty"`
		Jerk         *float64 `json:"jerk,omitempty"`
		Tolerance    *float64 `json:"tolerance,omitempty"`
	} `json:"limits,omitzero"`
}

type boxStock struct {
	Min []float64 `json:"min"`
	Max []float64 `json:"max"`
}

type cylinderStock struct {
	Axis     string  `json:"axis"`
	Diameter float64 `json:"diameter"`
	From     float64 `json:"from"`
	To       float64 `json:"to"`
	// Center is a point of its axis, if that does not pass through the origin.
	Center []float64 `json:"center,omitempty"`
	// Outline is a turned blank's section, in place of the three sizes.
	Outline [][2]float64 `json:"outline,omitempty"`
}

// pointZero matches a text, or a whole number as scripts and spreadsheets write it.
var pointZero = regexp.MustCompile(`("(?:[^"\\]|\\.)*")|\b(\d+)\.0+\b`)

func parseSetup(file *source.File) (*setup, error) {
	s := &setup{}
	if file == nil {
		return s, nil
	}
	line := func(offset int64) int { return 1 + strings.Count(file.Text[:min(int(offset), len(file.Text))], "\n") }
	// The version decides what the other keys mean, so it is read first.
	var head struct{ Version float64 }
	if json.Unmarshal([]byte(file.Text), &head) == nil && head.Version > setupVersion {
		return nil, message.New("setup.version", head.Version, setupVersion)
	}
	// A null would quietly stand for the usual value.
	for tokens, depth := json.NewDecoder(strings.NewReader(file.Text)), 0; ; {
		token, err := tokens.Token()
		if err != nil {
			break
		} else if token == nil {
			return nil, message.New("setup.null", line(tokens.InputOffset()))
		}
		// A file of many values, such as a trace, is refused below by its first.
		if depth += map[json.Token]int{json.Delim('{'): 1, json.Delim('}'): -1}[token]; depth == 0 {
			break
		}
	}
	decoder := json.NewDecoder(strings.NewReader(file.Text))
	decoder.DisallowUnknownFields()
	err := decoder.Decode(s)
	if err == nil {
		s.keepSharp(file.Text)
		if _, err := decoder.Token(); !errors.Is(err, io.EOF) {
			return nil, message.New("setup.syntax", line(decoder.InputOffset()))
		}
		return s, nil
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		if whole := pointZero.ReplaceAllString(file.Text, "$1$2"); whole != file.Text {
			return parseSetup(&source.File{Name: file.Name, Text: whole})
		}
		return nil, message.New("setup.type", line(wrong.Offset), wrong.Field)
	}
	if key, unknown := strings.CutPrefix(err.Error(), "json: unknown field "); unknown {
		return nil, message.New("setup.unknown-key", key)
	}
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return nil, message.New("setup.syntax", line(syntax.Offset-1))
	}
	return nil, message.New("setup.syntax", line(int64(len(file.Text))))
}

func inRange(key string, value, lo, hi float64) error {
	if value < lo || value > hi {
		return message.New("setup.range", key, value, lo, hi)
	}
	return nil
}

// farthest bounds every coordinate in a set-up, and maxGrip the vise's hold, in mm.
const (
	farthest = 10_000
	maxGrip  = 45
)

func point(key string, v []float64) (geom.Vec, error) {
	if len(v) != 3 {
		return geom.Vec{}, message.New("setup.point", key)
	}
	return geom.Vec{X: v[0], Y: v[1], Z: v[2]}, errors.Join(inRange(key, slices.Min(v), -farthest, farthest), inRange(key, slices.Max(v), -farthest, farthest))
}

func oneOf(key, value string, values ...string) error {
	if value != "" && !slices.Contains(values, value) {
		return message.New("setup.one-of", key, value, strings.Join(values, ", "))
	}
	return nil
}

// material is nil if the set-up names none.
func (s *setup) material() (*cutting.Material, error) {
	var ids []string
	for _, m := range cutting.Materials {
		if ids = append(ids, m.ID); m.ID == s.Stock.Material {
			return m, nil
		}
	}
	return nil, oneOf("stock.material", s.Stock.Material, ids...)
}

func (s *setup) checkHolding() error {
	const mostShift = 100
	if grip := s.Stock.Grip; grip != nil && (*grip < 0 || *grip > maxGrip) {
		return inRange("stock.grip", *grip, 0, maxGrip)
	}
	if shift := s.Stock.Shift; shift != nil && (len(shift) != 2 || max(slices.Max(shift), -slices.Min(shift)) > mostShift) {
		return message.New("setup.shift", mostShift)
	}
	if len(s.Stock.Earlier) > 0 && s.Stock.Box == nil && s.Stock.Cylinder == nil {
		return message.New("setup.earlier")
	}
	return errors.Join(oneOf("stock.holding", s.Stock.Holding, machine.Holdings...), oneOf("offsets", s.Offsets, ready, shop))
}

// blank is nil if the set-up has no stock.
func (s *setup) blank() (*stock.Blank, error) {
	var blank stock.Blank
	switch box, cylinder := s.Stock.Box, s.Stock.Cylinder; {
	case box != nil && cylinder != nil:
		return nil, message.New("setup.two-stocks")
	case box != nil:
		lo, errLo := point("stock.box.min", box.Min)
		hi, errHi := point("stock.box.max", box.Max)
		if err := errors.Join(errLo, errHi); err != nil {
			return nil, err
		}
		blank.Box = geom.Box{Min: lo, Max: hi}
	case cylinder != nil:
		axis := slices.Index([]string{"x", "y", "z"}, strings.ToLower(cylinder.Axis))
		if axis < 0 {
			return nil, message.New("setup.axis", cylinder.Axis)
		}
		r := cylinder.Diameter / 2
		half := geom.Vec{X: r, Y: r, Z: r}
		blank = stock.Blank{Cylinder: true, Axis: geom.Axis(axis)}
		blank.Box = geom.Box{Min: half.Scale(-1).With(blank.Axis, min(cylinder.From, cylinder.To)), Max: half.With(blank.Axis, max(cylinder.From, cylinder.To))}
		if cylinder.Outline != nil {
			var err error
			if blank, err = cylinder.turned(blank.Axis); err != nil {
				return nil, err
			}
		}
		if cylinder.Center != nil {
			center, err := point("stock.cylinder.center", cylinder.Center)
			if err != nil {
				return nil, err
			}
			blank = blank.Move(center.With(blank.Axis, 0))
		}
		if err := inRange("stock.cylinder", max(math.Abs(cylinder.From), math.Abs(cylinder.To)), 0, farthest); err != nil {
			return nil, err
		}
	default:
		return nil, nil
	}
	const thinnest = 0.1
	if size := blank.Box.Size(); min(size.X, size.Y, size.Z) < thinnest {
		return nil, message.New("setup.stock-size", size.X, size.Y, size.Z, thinnest)
	}
	return &blank, nil
}

func (c *cylinderStock) turned(axis geom.Axis) (stock.Blank, error) {
	const mostPoints = 10_000
	var section []geom.Vec2
	for _, p := range c.Outline {
		if p[0] >= 0 && p[0] <= farthest && math.Abs(p[1]) <= farthest {
			section = append(section, geom.Vec2{X: p[0], Y: p[1]})
		}
	}
	if len(section) < max(3, len(c.Outline)) || len(section) > mostPoints {
		return stock.Blank{}, message.New("setup.outline", mostPoints)
	}
	return stock.Revolve(axis, section), nil
}

// keepSharp tells a nose radius of 0 from one that is left out, and so is the usual one. It gives
// the sharp insert a radius that is less than a control resolves.
func (s *setup) keepSharp(text string) {
	const sharp = 0.0001
	var given struct {
		Tools []struct {
			NoseRadius *float64 `json:"nose_radius"`
		}
	}
	_ = json.Unmarshal([]byte(text), &given) // it has just been read
	for i, t := range given.Tools {
		if t.NoseRadius != nil && *t.NoseRadius == 0 && strings.EqualFold(string(s.Tools[i].Shape), string(tool.Turn)) {
			s.Tools[i].NoseRadius = sharp
		}
	}
}

func (s *setup) tools(registers int, lathe bool) (map[int]*tool.Tool, error) {
	tools := map[int]*tool.Tool{}
	for _, t := range s.Tools {
		if err := inRange("tools.number", float64(t.Number), 1, float64(registers)); err != nil {
			return nil, err
		}
		if tools[t.Number] != nil {
			return nil, message.New("setup.tool-twice", t.Number)
		}
		t.Lathe = lathe
		if err := t.Complete(); err != nil {
			return nil, err
		}
		tools[t.Number] = &t
	}
	return tools, nil
}

// workOffsets gives the places of work systems by their index among names.
func (s *setup) workOffsets(names []string) (map[int]geom.Vec, error) {
	offsets := map[int]geom.Vec{}
	for _, name := range slices.Sorted(maps.Keys(s.WorkOffsets)) {
		i := slices.Index(names, strings.ToUpper(name))
		if i < 0 {
			return nil, message.New("setup.work-system", name, names[0], names[len(names)-1])
		}
		var err error
		if offsets[i], err = point("work_offsets."+name, s.WorkOffsets[name]); err != nil {
			return nil, err
		}
	}
	return offsets, nil
}

func (s *setup) applyLimits(p *machine.Profile) error {
	var errs []error
	if a := s.Limits.Acceleration; a != nil {
		p.Acceleration, errs = [3]float64{*a, *a, *a}, append(errs, inRange("limits.acceleration", *a, 1, 1e9))
	}
	if j := s.Limits.Jerk; j != nil {
		if p.Jerk = [3]float64{*j, *j, *j}; *j != 0 {
			errs = append(errs, inRange("limits.jerk", *j, 100, 1e12))
		}
	}
	if t := s.Limits.Tolerance; t != nil {
		p.Tolerance, errs = *t, append(errs, inRange("limits.tolerance", *t, 0, 10))
	}
	return errors.Join(errs...)
}
