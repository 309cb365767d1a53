package main

import (
	_ "embed"
	"errors"
	"os"
	"path/filepath"
	"strings"

	"cavaco/internal/release"
	"cavaco/web/internal/lzma"
)

// seldomRun are built without inlining, which makes them much smaller. None of them moves, cuts or paints.
//
//go:embed seldom-run.txt
var seldomRun string

// buildApp gives the app packed, and its size before. Both forms stay in a folder, so that
// the same app is neither linked nor compressed again.
func buildApp(workshop string) (packed []byte, size int, err error) {
	path := filepath.Join(workshop, "app.wasm")
	build := []string{"build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", path}
	for pattern := range strings.FieldsSeq(seldomRun) {
		build = append(build, "-gcflags="+pattern+"=-l")
	}
	if _, err := release.Browser.Go(append(build, release.Trainer)...); err != nil {
		return nil, 0, err
	}
	app, err := os.ReadFile(path)
	if err != nil {
		return nil, 0, err
	}
	kept := filepath.Join(workshop, digested("app.lzma", app))
	if packed, err := os.ReadFile(kept); err == nil {
		return packed, len(app), nil
	}
	older, _ := filepath.Glob(filepath.Join(workshop, "app-*.lzma")) // at worst they stay
	for _, name := range older {
		err = errors.Join(err, os.Remove(name))
	}
	packed = lzma.Compress(app)
	if err := errors.Join(err, os.WriteFile(path+".part", packed, 0o644)); err != nil {
		return nil, 0, err
	}
	return packed, len(app), os.Rename(path+".part", kept)
}
