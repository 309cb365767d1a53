package machine

import (
	"math"

	"cavaco/core/geom"
	"cavaco/core/internal/motion"
)

// spindle speeds are rpm, positive when clockwise.
type spindle struct {
	commanded, target, actual float64
	oriented                  bool
	angle                     float64 // degrees from +X, when oriented
}

func (s *spindle) command(rpm float64) { s.commanded, s.oriented = rpm, false }

// aim sets the speed that the spindle works towards.
func (s *spindle) aim(p *Profile, override float64) {
	s.target = geom.Clamp(s.commanded*override, -p.MaxRPM, p.MaxRPM)
}

// step ramps for one tick.
func (s *spindle) step(p *Profile) {
	most := p.SpindleAcceleration * motion.Tick
	if gap := s.target - s.actual; math.Abs(gap) > most {
		s.actual += math.Copysign(most, gap)
	} else {
		s.actual = s.target
	}
}

func (s *spindle) atSpeed() bool { return s.actual == s.target }
