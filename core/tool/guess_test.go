package tool

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestGuessReadsShopComments(t *testing.T) {
	for comment, want := range map[string]Tool{
		"FRESA TOPO D20":                           {Shape: Flat, Diameter: 20},
		"broca Ø8,5":                               {Shape: Drill, Diameter: 8.5},
		"MACHO M10X1.5":                            {Shape: Tap, Diameter: 10},
		"D=12. CR=2. - BULLNOSE END MILL":          {Shape: Bull, Diameter: 12, CornerRadius: 2},
		`1/4" BALL ENDMILL`:                        {Shape: Ball, Diameter: 6.35},
		"FRESA ESFÉRICA 6MM":                       {Shape: Ball, Diameter: 6},
		`1/2" DIA. 2 FLUTE E.M.`:                   {Shape: Flat, Diameter: 12.7},
		`1/2" DIA. X 1/8" RADIUS 4 FLUTE BULLNOSE`: {Shape: Bull, Diameter: 12.7, CornerRadius: 3.175},
		"ESCAREADOR":                               {Shape: Chamfer},
		"DESBASTE, DEIXAR 0.5MM NA PAREDE":         {},
	} {
		got, sized := Guess(0, []string{comment}, false)
		got.Name = ""
		assert.Equal(t, want, got, comment)
		assert.Equal(t, want.Diameter > 0, sized, comment)
	}
}

func TestDrillPointFollowsItsAngle(t *testing.T) {
	drill := Tool{Shape: Drill, Diameter: 10}
	assert.NoError(t, drill.Complete())
	assert.InDelta(t, 3.004, drill.Cutter().Point, 0.001, "5 / tan 59°")
}

func TestGuessTakesTheToolAndNotItsWork(t *testing.T) {
	for _, work := range []string{`CLEAR THE CORNERS LEFT BY 3/4" E.M.`, `MILL 2X Ø.750 BORES`} {
		got, _ := Guess(0, []string{work, `3/8" END MILL`}, true)
		assert.InDelta(t, 9.525, got.Diameter, 1e-9, work)
	}
}
