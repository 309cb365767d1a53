package stock

import (
	"testing"

	"github.com/stretchr/testify/require"

	"cavaco/core/geom"
)

func TestThinningAnAlbumKeepsWhatItsOtherShotsShow(t *testing.T) {
	s, err := New(Blank{Box: geom.Box{Max: geom.Vec{X: 40, Y: 40, Z: 10}}}, 0.5)
	require.NoError(t, err)
	s.Remember()
	a, shown := s.album, map[int][3][]*page{0: s.album.upTo(0)}
	for i := range 11 {
		at := geom.Vec{X: 3 * float64(i), Y: 5, Z: 9 - float64(i)/2}
		s.Cut(geom.Solid{Height: 20, Radius: 3}, geom.Line(at, at.With(geom.Y, 8+2*float64(i%4))), 0, 1)
		a.shoot(s)
		require.Equal(t, a.pages, a.upTo(len(a.shots)-1))
		shown[len(s.history.sweeps)] = a.upTo(len(a.shots) - 1)
	}
	for len(a.shots) > 2 {
		a.thin()
		bytes := 0
		for i, shot := range a.shots {
			require.Equal(t, shown[shot.sweeps], a.upTo(i))
			for _, l := range shot.leaves {
				bytes += l.bytes()
			}
		}
		require.Equal(t, bytes, a.bytes)
		require.Equal(t, a.pages, a.upTo(len(a.shots)-1))
	}
}
