package machine

import (
	"fmt"
	"io/fs"
	"strings"

	"github.com/BurntSushi/toml"

	"cavaco/core/dialect"
	"cavaco/core/geom"
	"cavaco/core/internal/motion"
	"cavaco/core/message"
)

// Profile is the figures of one model of machine. Its file says what each means,
// and sorts them into those from a manual and those that are assumed.
type Profile struct {
	ID, Name, Control string
	Figures
}

// Figures are in mm, mm/min and seconds.
type Figures struct {
	Rapid, Travel, Acceleration, Jerk [3]float64

	MaxFeed             float64 `toml:"max_feed"`
	MaxTurn             float64 `toml:"max_turn"`
	MaxJog              float64 `toml:"max_jog"`
	TurnAcceleration    float64 `toml:"turn_acceleration"`
	FeedOverride        [2]int  `toml:"feed_override"`
	SpindleOverride     [2]int  `toml:"spindle_override"`
	Tolerance           float64
	MaxRPM              float64 `toml:"max_rpm"`
	Power               float64
	BaseRPM             float64 `toml:"base_rpm"`
	SpindleAcceleration float64 `toml:"spindle_acceleration"`
	OrientTime          float64 `toml:"orient_time"`
	ToolChangeTime      float64 `toml:"tool_change_time"`
	ToolChangeZ         float64 `toml:"tool_change_z"`
	Pockets             int
	// Lathe has its axis at X 0, and its chuck's face at ChuckZ. Home is at 0 unless it is given.
	Lathe           bool
	ChuckZ          float64 `toml:"chuck_z"`
	Home            [3]float64
	Start           [3]float64
	References      [][3]float64
	Table           [2]float64
	TableZ          float64 `toml:"table_z"`
	SpindleDiameter float64 `toml:"spindle_diameter"`
}

// LoadProfile reads the machine with an id from a folder of profiles.
func LoadProfile(profiles fs.FS, id string) (*Profile, error) {
	data, err := fs.ReadFile(profiles, id+".toml")
	if err != nil {
		names, _ := fs.Glob(profiles, "*.toml")
		return nil, message.New("machine.unknown", id, strings.ReplaceAll(strings.Join(names, ", "), ".toml", ""))
	}
	var file struct {
		Version             int
		Name, Control, Like string
		Manual, Assumed     toml.Primitive
	}
	meta, err := toml.Decode(string(data), &file)
	if err != nil {
		return nil, fmt.Errorf("profile %s: %w", id, err)
	}
	p := &Profile{Control: file.Control}
	if file.Like != "" {
		if p, err = LoadProfile(profiles, file.Like); err != nil {
			return nil, err
		}
	}
	p.ID, p.Name = id, file.Name
	for _, figures := range []toml.Primitive{file.Assumed, file.Manual} {
		if err := meta.PrimitiveDecode(figures, &p.Figures); err != nil {
			return nil, fmt.Errorf("profile %s: %w", id, err)
		}
	}
	if unknown := meta.Undecoded(); len(unknown) > 0 || file.Version != 1 {
		return nil, fmt.Errorf("profile %s: version %d, unknown keys %v", id, file.Version, unknown)
	}
	return p, nil
}

func vec(v [3]float64) geom.Vec { return geom.Vec{X: v[0], Y: v[1], Z: v[2]} }

// Reach is where the centre of the spindle's face can go.
func (p *Profile) Reach() geom.Box {
	return geom.Box{Min: vec(p.Travel).Scale(-1)}.Move(vec(p.Home))
}

// Parked is where the axes stand when a job begins.
func (p *Profile) Parked() geom.Pose { return vec(p.Start).Pose() }

// TableTop is the centre of the table's surface.
func (p *Profile) TableTop() geom.Vec { return p.Reach().Center().With(geom.Z, p.TableZ) }

// Nose is the part of the head that can run into things.
func (p *Profile) Nose() geom.Solid {
	if p.Lathe {
		return geom.Solid{Plate: &turret}
	}
	return geom.Solid{Height: 220, Radius: p.SpindleDiameter / 2, Corner: 4}
}

func (p *Profile) limits() motion.Limits {
	limits := motion.Limits{
		Speed: vec(p.Rapid).Scale(1.0 / 60).Pose(), Accel: vec(p.Acceleration).Pose(), Jerk: vec(p.Jerk).Pose(),
		Feed: p.MaxFeed / 60, Tolerance: p.Tolerance, SpindleAccel: p.SpindleAcceleration / 60,
	}
	if limits.Speed[geom.A], limits.Accel[geom.A] = p.MaxTurn/60, p.TurnAcceleration; limits.Jerk != (geom.Pose{}) {
		limits.Jerk[geom.A] = 50 * p.TurnAcceleration
	}
	return limits
}

// Build is what the control must know of the machine.
func (p *Profile) Build(parameters map[string]float64) dialect.Build {
	build := dialect.Build{
		MaxFeed: p.MaxFeed, MaxRPM: p.MaxRPM, Pockets: p.Pockets, ToolChangeZ: p.ToolChangeZ,
		Reach: p.Reach(), MaxTurn: p.MaxTurn, Table: p.TableTop(), Setter: p.setter(), SetterWidth: padWidth,
		References: []geom.Pose{vec(p.Home).Pose()}, Lathe: p.Lathe, Parameters: parameters,
	}
	for _, point := range p.References {
		build.References = append(build.References, vec(point).Pose())
	}
	return build
}
