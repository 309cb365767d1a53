// Command pack builds the site: the page, and the app as WebAssembly, compressed
// beforehand. It takes the folder to write and the version, and runs inside the module.
package main

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"html/template"
	"log"
	"os"
	"path/filepath"
	"strings"

	"cavaco/assets"
	"cavaco/core/message"
	"cavaco/internal/release"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 3 {
		log.Fatal("usage: pack FOLDER VERSION")
	}
	if err := pack(os.Args[1], os.Args[2]); err != nil {
		log.Fatal(err)
	}
}

// digested names a file by its content, so that it can be cached for good, and no page meets another build's.
func digested(name string, content []byte) string {
	return strings.Replace(name, ".", fmt.Sprintf("-%.6x.", sha256.Sum256(content)), 1)
}

// site is a folder in the making.
type site struct {
	folder string
	err    error
}

func (s *site) put(name string, content []byte) string {
	s.err = errors.Join(s.err, os.WriteFile(filepath.Join(s.folder, name), content, 0o644))
	return name
}

func (s *site) read(path string) []byte {
	content, err := os.ReadFile(path)
	s.err = errors.Join(s.err, err)
	return content
}

func (s *site) putDigested(path string) string {
	content := s.read(path)
	return s.put(digested(filepath.Base(path), content), content)
}

// notice is something that the page may have to say while the app does not run.
type notice struct{ ID, Portuguese, English string }

func both(id string, m *message.Message) notice {
	return notice{id, assets.Portuguese.Say(m), assets.English.Say(m)}
}

func pack(folder, version string) error {
	where, err := release.Browser.Go("list", "-f", "{{.Module.Dir}}\n{{context.GOROOT}}", "cavaco/assets")
	if err != nil {
		return err
	}
	module, goRoot, _ := strings.Cut(where, "\n")
	page := func(name string) string { return filepath.Join(module, "web", "page", name) }
	app, size, appErr := buildApp(filepath.Join(module, "bin"))
	index, indexErr := template.ParseFiles(page("index.html"))
	licences, err := release.Notices(release.Browser)
	if err := errors.Join(appErr, indexErr, err, os.MkdirAll(folder, 0o755)); err != nil {
		return err
	}

	s := &site{folder: folder}
	s.put(release.NoticesFile, licences)
	for _, name := range []string{"sw.js", "manifest.json", "icon.svg"} {
		s.put(name, s.read(page(name)))
	}
	scripts := []string{s.putDigested(filepath.Join(goRoot, "lib", "wasm", "wasm_exec.js"))}
	for _, name := range []string{"store.js", "outbox.js", "unpack.js", "offline.js", "loader.js"} {
		scripts = append(scripts, s.putDigested(page(name)))
	}
	var html bytes.Buffer
	err = index.Execute(&html, map[string]any{
		"Version": version, "Style": s.putDigested(page("page.css")), "Scripts": scripts,
		// Every server knows this extension, and none takes it for an encoding.
		"App": s.put(digested("app.bin", app), app), "PackedBytes": len(app), "UnpackedBytes": size,
		"NoScript": both("", message.New("page.no-script")), "Reload": both("", message.New("page.reload")),
		"Notices": []notice{
			both("wait", message.New("page.loading")), both("no-webgl", message.New("page.no-webgl")),
			both("no-download", message.New("page.no-download")), both("stopped", message.New("page.stopped")),
		},
	})
	s.put("index.html", html.Bytes())
	return errors.Join(err, s.err)
}
