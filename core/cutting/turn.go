package cutting

import (
	"math"

	"cavaco/core/tool"
)

const (
	// edgeForce is what an insert takes for each mm of its edge, and bladeForce for each of a blade's width, in N.
	edgeForce, bladeForce = 700, 1200
	// chipForce is what each mm of the edge that is in the cut takes, in N. A chip narrower than one is spread over that.
	chipForce = 2000
	// A blade takes this part of that when it is fed sideways.
	sidewaysShare = 0.3
)

// Turn is an insert's engagement on a lathe, in mm, mm/min and rev/min.
type Turn struct {
	Tool     *tool.Tool
	Material *Material
	// Diameter is the part's at the cut. Width is the chip's, across the feed.
	Diameter, Width float64
	Feed, RPM       float64
	Sideways        bool
}

// Data works the cut out.
func (c *Turn) Data() (d Data) {
	rpm := math.Abs(c.RPM)
	if d.Speed = math.Pi * c.Diameter * rpm / 1000; rpm == 0 {
		return d
	}
	if d.ChipLoad = c.Feed / rpm; c.Width <= 0 {
		return d
	}
	thickness, bears := d.ChipLoad, edgeForce*c.Tool.FluteLength
	switch {
	case c.Tool.Shape == tool.Thread:
		// Its chip is as long as its flanks, and thin, whatever the lead.
		thickness = c.Width * d.ChipLoad / c.Tool.FluteLength
	case c.Sideways:
		bears = sidewaysShare * bladeForce * c.Tool.Width
	case c.Tool.Shape == tool.Groove:
		bears = bladeForce * c.Tool.Width
	default:
		bears = min(bears, chipForce*max(1, c.Width))
	}
	force := c.Material.Force * math.Pow(max(thickness, thinnestChip), -c.Material.Exponent) * c.Width * d.ChipLoad
	d.Removal, d.Power, d.Strain = c.Width*d.ChipLoad*d.Speed, force*d.Speed/60_000/efficiency, force/bears
	if d.Heat = d.Speed / c.Material.TopSpeed; c.Tool.IsSteel() {
		d.Heat /= steelSpeed
	}
	return d
}
