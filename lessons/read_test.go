package lessons

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/assets"
	"cavaco/core/source"
	"cavaco/internal/trial"
)

func zipped(tb testing.TB, files fstest.MapFS, prefix string, method uint16) *source.File {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		w, err := archive.CreateHeader(&zip.FileHeader{Name: prefix + name, Method: method})
		require.NoError(tb, err)
		_, err = w.Write(files[name].Data)
		require.NoError(tb, err)
	}
	require.NoError(tb, archive.Close())
	return &source.File{Name: "boss", Text: packed.String()}
}

func TestALessonIsReadHoweverItWasSaved(t *testing.T) {
	const page = "# Peça\n\nDesça até Z-4.\n"
	check := func(form string, folder fs.FS) {
		l, err := Open(folder, "boss", 0)
		require.NoError(t, err, form)
		assert.Equal(t, "Peça", l.Title.Pt, form)
		assert.Equal(t, []any{int64(-40), int64(-25), int64(-20)}, l.Setup["stock"].(map[string]any)["box"].(map[string]any)["min"], form)
		solution, err := l.solution()
		require.NoError(t, err, form)
		assert.Contains(t, solution.Text, "\nG43 H1 Z-4\nG1 G41 D1 X-30 F900\n", form)
		blocks, err := l.Page(assets.Portuguese)
		require.NoError(t, err, form)
		assert.Equal(t, "Desça até Z-4.", blocks[len(blocks)-1].Text(), form)
	}
	clean := folder(strings.Replace(bossManifest, "Boss", "Peça", 1), "pt.md", page, "en.md", page)
	for name, form := range trial.Forms {
		saved := fstest.MapFS{}
		for file, content := range clean {
			saved[file] = &fstest.MapFile{Data: []byte(form(string(content.Data)))}
		}
		check(name, saved)
	}
	renamed := fstest.MapFS{"Lesson.toml.txt": clean[Manifest], "A.NC": clean["a.nc"], "pt.md.txt": clean["pt.md"], "EN.MD": clean["en.md"]}
	for _, prefix := range []string{"", "aula/", `aula\`} {
		file := zipped(t, renamed, prefix, zip.Deflate)
		require.True(t, file.IsArchive())
		unpacked, _, err := Unpack(file)
		require.NoError(t, err)
		check("zipped under "+prefix, unpacked)
	}
}

func TestASecretIsNotHandedOutUnderAnotherSpelling(t *testing.T) {
	files := folder(bossManifest, "pt.md", "[a](A.NC)\n", "en.md", "[a](LESSON.TOML)\n")
	handed, err := Handed(files)
	require.NoError(t, err)
	assert.Equal(t, []string{"a.nc", "en.md", "pt.md"}, handed)
	l, err := Open(folder(strings.Replace(bossManifest, "a.nc", "A.nc", 1)), "boss", 0)
	require.NoError(t, err)
	assert.Error(t, KeepsSecret(l, handed))
}

func TestALessonPastALimitIsRefused(t *testing.T) {
	zeros, many := &fstest.MapFile{Data: make([]byte, 12<<20)}, fstest.MapFS{}
	for i := range mostFiles + 1 {
		many[plain(float64(i))] = &fstest.MapFile{}
	}
	for _, files := range []fstest.MapFS{{"a": zeros, "b": zeros, "c": zeros}, many} {
		_, _, err := Unpack(zipped(t, files, "", zip.Deflate))
		assert.ErrorContains(t, err, "lesson.zip-too-large")
	}
	// One that says that it is small is not believed.
	bomb := zipped(t, fstest.MapFS{Manifest: zeros}, "", zip.Deflate)
	bomb.Text = strings.ReplaceAll(bomb.Text, "\x00\x00\xc0\x00", "\x09\x00\x00\x00")
	unpacked, _, err := Unpack(bomb)
	require.NoError(t, err)
	_, err = Open(unpacked, "bomb", 0)
	assert.ErrorContains(t, err, "file.unreadable")

	for _, deep := range []string{"a = " + strings.Repeat("[", 100_000), "a = " + strings.Repeat("{b=", 30_000), strings.Repeat("a.", 50_000) + "b = 1"} {
		_, err := Open(folder(deep), "deep", 0)
		assert.ErrorContains(t, err, "lesson.too-deep")
	}
}

func TestALessonReadsNothingOutsideItsFolder(t *testing.T) {
	top := t.TempDir()
	own, secret := filepath.Join(top, "own"), filepath.Join(top, "secret.nc")
	require.NoError(t, os.CopyFS(own, folder(bossManifest)))
	require.NoError(t, os.WriteFile(secret, []byte("M30"), 0o600))
	require.NoError(t, os.Symlink(secret, filepath.Join(own, "link.nc")))
	require.NoError(t, os.Symlink(top, filepath.Join(own, "up")))
	l, err := Open(os.DirFS(own), "boss", 0)
	require.NoError(t, err)
	for name, key := range map[string]string{"../secret.nc": "outside", secret: "outside", `..\secret.nc`: "outside", "link.nc": "link", "LINK.NC": "link", "up/secret.nc": "link"} {
		_, err := l.File(name)
		assert.ErrorContains(t, err, "file."+key, name)
	}
}

// opens reads all of a lesson, or says why it cannot.
func opens(folder fs.FS) error {
	l, err := Open(folder, "f", 1)
	if err == nil {
		err = l.Build()
	}
	if err == nil && l.Part() != nil {
		l.Drawing(assets.English)
	}
	if err == nil {
		_, err = l.Page(assets.Portuguese)
	}
	return err
}

const oneQuestion = "version = 1\nkind = \"questions\"\ntitle = \"A\"\n[[question]]\nid = \"a\"\ntext = \"A\"\nanswer = 1\n"

const fuzzedPage = "# A\n\n- **b** `G0`\n\n![](keys:EOB,INSERT)\n\n![](a.nc)\n\n[c](a.nc)\n\n    G1 X{{w/2}}\n"

func FuzzZip(f *testing.F) {
	require.NoError(f, opens(folder(oneQuestion)))
	f.Add(zipped(f, folder(oneQuestion, "pt.md", "# A\n"), "a/", zip.Store).Text)
	f.Add(zipped(f, folder(oneQuestion, "pt.md", "# A\n"), "", zip.Deflate).Text)
	f.Fuzz(func(t *testing.T, content string) {
		unpacked, _, err := Unpack(&source.File{Name: "f.zip", Text: content})
		if trial.Worded(t, err); err == nil {
			trial.Worded(t, opens(unpacked))
		}
	})
}

func FuzzPage(f *testing.F) {
	const manifest = "machine = \"romi-d800\"\n" + oneQuestion + "[values]\nw = 60\n"
	require.NoError(f, opens(folder(manifest, "pt.md", fuzzedPage)))
	f.Add(fuzzedPage)
	f.Fuzz(func(t *testing.T, page string) { trial.Worded(t, opens(folder(manifest, "pt.md", page))) })
}

func FuzzPart(f *testing.F) {
	const (
		mill  = "machine = \"romi-d800\"|[setup]|stock.box = {min = [-40, -25, -20], max = [40, 25, 0]}|"
		lathe = "machine = \"skt-802d\"|[setup]|stock.cylinder = {axis = \"z\", diameter = 40, from = -80, to = 0}|"
	)
	with := func(features string) fs.FS {
		return folder(strings.ReplaceAll(`version = 1|kind = "program"|title = "A"|solution = "a.nc"|`+features, "|", "\n"))
	}
	for _, seed := range []string{
		mill + `[[feature]]|kind = "face"|depth = 1|[[feature]]|kind = "pocket"|at = [2, 1]|size = [40, 30]|corner = 5|depth = 4|islands = [{diameter = 8}]|tolerance = 0.1`,
		mill + `[[feature]]|kind = "slot"|from = [-20, 0]|to = [20, 5]|width = 8|depth = 3|[[feature]]|kind = "hole"|diameter = 5|through = true|grid = {at = [-30, -18], step = [60, 36], count = [2, 2]}`,
		mill + `[[feature]]|kind = "thread"|diameter = 8|pitch = 1.25|depth = 8|hole_depth = 12|circle = {at = [0, 0], diameter = 30, start = 10, count = 3}`,
		mill + `[[feature]]|kind = "profile"|outline = [{x = -30, y = -20}, {x = 30, y = -20, chamfer = 3}, {x = 30, y = 10}, {x = 20, y = 20, arc = 10}, {x = -30, y = 20, round = 5}]|depth = 5`,
		lathe + `[[feature]]|kind = "turned"|outline = [{x = 2, y = 0}, {x = 0, y = 0}, {x = 0, y = 24, chamfer = 1}, {x = -20, y = 24}, {x = -30, y = 42}]|[[feature]]|kind = "screw"|diameter = 24|pitch = 1.5|span = [0, -15]`,
	} {
		require.NoError(f, opens(with(seed)), seed)
		f.Add(seed, uint16(0), uint8(0))
	}
	f.Fuzz(func(t *testing.T, features string, which uint16, value uint8) {
		trial.Worded(t, opens(with(trial.Extreme(features, which, value))))
	})
}
