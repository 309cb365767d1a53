package release

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestNoticesAreOfWhatIsLinked(t *testing.T) {
	page, err := Notices(Browser)
	require.NoError(t, err)
	windows, err := Notices(Target{"windows", "amd64"})
	require.NoError(t, err)
	for _, text := range []string{string(page), string(windows)} {
		assert.Regexp(t, `Go: LICENSE\s+Copyright \d+ The Go Authors`, text)
		assert.Regexp(t, `ebiten/v2 v2\S+ LICENSE\s+Apache License`, text)
		assert.Contains(t, text, "Bigelow & Holmes")
		assert.NotRegexp(t, `testify|chromedp|examples/`, text)
	}
	assert.NotContains(t, string(page), "sqlite")
	assert.Contains(t, string(windows), "LICENSE-SQLITE")
}

func TestAModuleWithoutALicenceIsRefused(t *testing.T) {
	root := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(root, "license.go"), nil, 0o600))
	_, err := licences(root, []string{root})
	assert.ErrorContains(t, err, "no licence")
}
