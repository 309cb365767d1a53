package lzma

import (
	"bytes"
	"math/rand/v2"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/internal/needs"
)

func TestXZReadsBackWhatIsCompressed(t *testing.T) {
	xz := needs.Program(t, "xz-utils", "xz")
	self, err := os.ReadFile(os.Args[0])
	require.NoError(t, err)
	noise := make([]byte, 100_000)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise)
	for name, c := range map[string]struct {
		data []byte
		most int
	}{
		"nothing": {nil, 18}, "a byte": {[]byte{0xff}, 20}, "a run": {bytes.Repeat([]byte{0xff}, 1<<20), 1000},
		"a short text": {[]byte(strings.Repeat("G1 X1\n", 3)), 40}, "noise twice": {append(noise, noise...), 103_000},
		"a program": {self[:1<<20], 1 << 19},
	} {
		packed := Compress(c.data)
		assert.LessOrEqual(t, len(packed), c.most, name)
		peer := exec.Command(xz, "--format=lzma", "--decompress")
		peer.Stdin = bytes.NewReader(packed)
		back, err := peer.Output()
		require.NoError(t, err, name)
		assert.True(t, bytes.Equal(c.data, back), name)
	}
}
