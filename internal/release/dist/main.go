// Command dist writes a release into a new folder: an archive for each target, one of the site,
// and their checksums. It runs at the module's root, once the site is in web/dist.
package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"cavaco/internal/release"
)

var (
	version = flag.String("version", "", "the release's name")
	ldflags = flag.String("ldflags", "", "for both programs")
	docs    = flag.Bool("docs", false, "write only the manual and this system's notices")
)

func main() {
	log.SetFlags(0)
	var err error
	switch flag.Parse(); {
	case flag.NArg() == 1 && *docs:
		err = writeDocs(flag.Arg(0), release.Target{OS: runtime.GOOS, Arch: runtime.GOARCH})
	case flag.NArg() > 1 && *version != "":
		err = writeRelease(flag.Arg(0), flag.Args()[1:])
	default:
		err = errors.New("usage: dist -version NAME [-ldflags FLAGS] FOLDER OS/ARCH..., or dist -docs FOLDER")
	}
	if err != nil {
		log.Fatal(err)
	}
}

func writeRelease(folder string, targets []string) error {
	if err := os.Mkdir(folder, 0o755); err != nil {
		return err
	}
	var sums []byte
	add := func(name, extension string, fill func(into string) error) error {
		name = "cavaco-" + *version + "-" + name
		content, err := archive(name, extension, fill)
		if err != nil {
			return err
		}
		path := filepath.Join(folder, name+extension)
		fmt.Println(path)
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(content), name+extension)
		return os.WriteFile(path, content, 0o644)
	}
	if err := add("site", ".zip", func(into string) error { return os.CopyFS(into, os.DirFS("web/dist")) }); err != nil {
		return err
	}
	for _, name := range targets {
		system, processor, _ := strings.Cut(name, "/")
		target, extension := release.Target{OS: system, Arch: processor}, ".tar.gz"
		if system == "windows" {
			extension = ".zip"
		}
		err := add(strings.Replace(system, "darwin", "macos", 1)+"-"+processor, extension, func(into string) error {
			_, err := target.Go("build", "-trimpath", "-tags=app", "-ldflags="+*ldflags, "-o", into+string(filepath.Separator), release.Command, release.Trainer)
			return errors.Join(err, writeDocs(into, target))
		})
		if err != nil {
			return err
		}
	}
	return os.WriteFile(filepath.Join(folder, "SHA256SUMS"), sums, 0o644)
}

// writeDocs adds the machine profiles, which the manual links to.
func writeDocs(folder string, target release.Target) error {
	notices, err := release.Notices(target, release.Browser)
	readme, readErr := os.ReadFile("README.md")
	if err := errors.Join(err, readErr); err != nil {
		return err
	}
	for _, name := range []string{"docs", "assets/machines"} {
		err = errors.Join(err, os.CopyFS(filepath.Join(folder, name), os.DirFS(name)))
	}
	return errors.Join(err, os.WriteFile(filepath.Join(folder, "README.md"), readme, 0o644), os.WriteFile(filepath.Join(folder, release.NoticesFile), notices, 0o644))
}

// archive has one folder, which fill makes.
func archive(name, extension string, fill func(into string) error) ([]byte, error) {
	stage, err := os.MkdirTemp("", "cavaco-dist")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(stage) }()
	if err := fill(filepath.Join(stage, name)); err != nil {
		return nil, err
	}
	var content bytes.Buffer
	if extension == ".zip" {
		w := zip.NewWriter(&content)
		err = errors.Join(w.AddFS(os.DirFS(stage)), w.Close())
	} else {
		zipped := gzip.NewWriter(&content)
		w := tar.NewWriter(zipped)
		err = errors.Join(w.AddFS(os.DirFS(stage)), w.Close(), zipped.Close())
	}
	return content.Bytes(), err
}
