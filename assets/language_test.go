package assets

import (
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/BurntSushi/toml"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/core/message"
)

func TestEveryMessageHasWordsAndEveryWordingAUse(t *testing.T) {
	used, project := map[string]bool{}, os.DirFS("..")
	literal := regexp.MustCompile(`(?:message\.New\(|\{\{t )"([^"]+)"`)
	require.NoError(t, fs.WalkDir(project, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, ".html") || strings.HasSuffix(name, "_test.go") {
			return err
		}
		text, err := fs.ReadFile(project, name)
		for _, match := range literal.FindAllStringSubmatch(string(text), -1) {
			used[match[1]] = true
			assert.NotNil(t, catalogue()[match[1]], "%s in %s", match[1], name)
		}
		return err
	}))
	places := func(text string) []string {
		return slices.Compact(slices.Sorted(slices.Values(regexp.MustCompile(`\{\d+\}`).FindAllString(text, -1))))
	}
	// Each file is sound TOML as a whole, and the catalogue finds all that is in it.
	whole := map[string]entry{}
	names, _ := fs.Glob(files, "text/*.toml")
	for _, name := range names {
		_, err := toml.DecodeFS(files, name, &whole)
		require.NoError(t, err)
	}
	require.Len(t, catalogue(), len(whole))
	for key, e := range whole {
		assert.Equal(t, e, catalogue()[key].decoded())
		assert.True(t, used[key] || strings.HasPrefix(key, "help."), "%s is not used", key)
		assert.True(t, e.En != "" && e.Pt != "", key)
		assert.Equal(t, places(e.En), places(e.Pt), key)
	}
}

func TestUsersTextStaysText(t *testing.T) {
	assert.Equal(t, "{1}: 2.5", English.Say(message.New("in-file", "{1}", 2.5)))
}

func TestChooseTakesTheFirstKnownLanguage(t *testing.T) {
	assert.Equal(t, Portuguese, Choose("", "de", "pt_PT.UTF-8", "en"))
	assert.Equal(t, English, Choose("es"))
}
